// Scenes as bytes, for the way to viable-render. Both ends are of one build, so this is no file format.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/diagram/scene.hpp"

namespace viable::diagram {

struct RenderJob {
    bool png = false;  // else PDF
    PictureStyle style;
    std::vector<Scene> pages;  // only what is painted is kept
};

std::string encode(RenderJob job);
// Throws Failure on bytes that encode() did not write.
RenderJob decode(std::string_view bytes);

}  // namespace viable::diagram
