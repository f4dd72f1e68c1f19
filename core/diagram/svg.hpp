#pragma once

#include <string>

#include "core/diagram/scene.hpp"

namespace viable::diagram {

struct PictureStyle {
    Palette palette = Palette::light;
    double scale = 1;
};

// A whole file, with real text. The same scene gives the same bytes.
std::string svg_text(const Scene& scene, const PictureStyle& style = {});

}  // namespace viable::diagram
