// Pictures for LaTeX: a fragment to \input, or a file of its own.
#pragma once

#include <string>
#include <vector>

#include "core/diagram/trees/tree.hpp"

namespace viable::diagram {

// With the scene's own geometry. Throws LimitExceeded if it is larger than TeX can measure.
std::string tikz_text(const Scene& scene, const PictureStyle& style = {}, bool standalone = false);
// Laid out by the forest package, and easy to edit by hand.
std::string forest_text(const std::vector<CaptionedTree>& trees, const PictureStyle& style = {},
                        bool standalone = false);

}  // namespace viable::diagram
