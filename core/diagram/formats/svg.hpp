#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "core/diagram/scene.hpp"

namespace viable::diagram {

// A whole file, with real text. The same scene gives the same bytes.
std::string svg_text(const Scene& scene, const PictureStyle& style = {});
// Where a part with this target leads; empty for nowhere.
using LinkOf = std::function<std::string(const Target&)>;
// The <svg> element alone, for a page.
std::string svg_element(const Scene& scene, const PictureStyle& style = {}, const LinkOf& link_of = {});

// For XML and HTML, in text and in attributes.
std::string xml_escaped(std::string_view text);
// To two decimals, whatever the locale.
std::string number_text(double number);

}  // namespace viable::diagram
