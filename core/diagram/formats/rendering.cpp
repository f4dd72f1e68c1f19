#include "core/diagram/formats/rendering.hpp"

#include <fmt/core.h>

#include "core/diagram/child.hpp"
#include "core/diagram/formats/scene_codec.hpp"

namespace viable::diagram {
namespace {

std::string rendered(RenderJob job, Control control) {
    return run_child({helper_program("viable-render")}, encode(std::move(job)), std::chrono::minutes(5), control);
}

}  // namespace

std::string pdf_bytes(std::vector<Scene> pages, const PictureStyle& style, Control control) {
    return rendered({false, style, std::move(pages)}, control);
}

std::string png_bytes(Scene scene, const PictureStyle& style, Control control) {
    RenderJob job{true, {style.palette, 2 * style.scale}};
    const double width = scene.frame().width * job.style.scale;
    const double height = scene.frame().height * job.style.scale;
    if (std::max(width, height) > 32'000 || width * height > 128e6) {
        throw LimitExceeded(
            fmt::format("a PNG of {:.0f} × {:.0f} pixels is too large; choose SVG, PDF, a smaller scale "
                        "or a part of the picture",
                        width, height));
    }
    job.pages.push_back(std::move(scene));
    return rendered(std::move(job), control);
}

}  // namespace viable::diagram
