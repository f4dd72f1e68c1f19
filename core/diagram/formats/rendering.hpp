// PDF and PNG, painted by the child process viable-render so that the caller need not load Qt.
// Both block and can be cancelled. They throw LimitExceeded past most_painted or the time limit, and Failure if the
// child is missing, fails, or gives anything but a whole file.
#pragma once

#include <chrono>
#include <cstddef>
#include <string>
#include <vector>

#include "core/diagram/scene.hpp"
#include "core/support/control.hpp"

namespace viable::diagram {

// Viewers refuse pages past 200 inches, so larger scenes are scaled down to that.
inline constexpr double largest_page = 200 * 96;
// Shapes and lines of text, on all pages together.
inline constexpr std::size_t most_painted = 300'000;
// Qt's raster engine keeps coordinates in 16 bits.
inline constexpr std::size_t largest_png_side = 32'000;
inline constexpr std::size_t most_png_pixels = 128'000'000;

struct RenderOptions {
    std::chrono::milliseconds time_limit{60'000};
    std::string program;  // default: helper_program("viable-render")
};

// Each page is cropped to its scene.
std::string pdf_bytes(std::vector<Scene> pages, const PictureStyle& style = {}, const RenderOptions& options = {},
                      Control control = {});
// At two pixels to the unit, times the scale. Also throws LimitExceeded past the sizes of a PNG above.
std::string png_bytes(Scene scene, const PictureStyle& style = {}, const RenderOptions& options = {},
                      Control control = {});

}  // namespace viable::diagram
