// PDF and PNG, painted by the child process viable-render so that the caller need not load Qt.
// Both block, can be cancelled, and throw Failure if the child is missing or fails.
#pragma once

#include <string>
#include <vector>

#include "core/diagram/formats/svg.hpp"
#include "core/support/control.hpp"

namespace viable::diagram {

// Viewers refuse pages past 200 inches, so larger scenes are scaled down to that.
inline constexpr double largest_page = 200 * 96;

// Each page is cropped to its scene.
std::string pdf_bytes(std::vector<Scene> pages, const PictureStyle& style = {}, Control control = {});
// At two pixels to the unit, times the scale. Throws LimitExceeded past 32,000 pixels a side or 128 million in all.
std::string png_bytes(Scene scene, const PictureStyle& style = {}, Control control = {});

}  // namespace viable::diagram
