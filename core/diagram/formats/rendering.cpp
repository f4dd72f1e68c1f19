#include "core/diagram/formats/rendering.hpp"

#include <fmt/core.h>

#include "core/diagram/formats/scene_codec.hpp"
#include "core/support/child/child.hpp"
#include "core/support/text.hpp"

namespace viable::diagram {
namespace {

void refuse_too_much(const std::vector<Scene>& pages) {
    std::size_t count = 0;
    for (const Scene& page : pages) {
        for (const Part& part : page.parts) count += part.shapes.size() + part.texts.size();
    }
    if (count <= most_painted) return;
    throw LimitExceeded(fmt::format(
        "{} shapes and texts are too many to paint (the limit is {}); choose a part, or another type of file",
        with_commas(count), with_commas(most_painted)));
}

bool is_whole_png(std::string_view bytes) {
    return bytes.starts_with("\x89PNG\r\n\x1A\n") && bytes.ends_with("IEND\xAE\x42\x60\x82");
}

bool is_whole_pdf(std::string_view bytes) {
    return bytes.starts_with("%PDF-") && bytes.substr(0, bytes.find_last_not_of(" \r\n") + 1).ends_with("%%EOF");
}

std::string rendered(RenderJob job, const RenderOptions& options, Control control) {
    refuse_too_much(job.pages);
    const bool png = job.png;
    const std::string program = options.program.empty() ? helper_program("viable-render") : options.program;
    const std::string request = encode(std::move(job));
    std::string bytes = run_child({program}, request, options.time_limit, control);
    if (png ? is_whole_png(bytes) : is_whole_pdf(bytes)) return bytes;
    throw Failure(
        fmt::format("viable-render gave an incomplete or garbled {}; it may be from another version of Viable",
                    png ? "PNG" : "PDF"));
}

}  // namespace

std::string pdf_bytes(std::vector<Scene> pages, const PictureStyle& style, const RenderOptions& options,
                      Control control) {
    return rendered({false, style, std::move(pages)}, options, control);
}

std::string png_bytes(Scene scene, const PictureStyle& style, const RenderOptions& options, Control control) {
    RenderJob job{true, {style.palette, 2 * style.scale}};
    const auto width = static_cast<std::size_t>(std::ceil(scene.frame().width * job.style.scale));
    const auto height = static_cast<std::size_t>(std::ceil(scene.frame().height * job.style.scale));
    if (std::max(width, height) > largest_png_side || width * height > most_png_pixels) {
        throw LimitExceeded(fmt::format(
            "a PNG of {} × {} pixels is too large (the limits are {} a side and {} in all); choose SVG, PDF, a smaller "
            "scale or a part of the picture",
            with_commas(width), with_commas(height), with_commas(largest_png_side), with_commas(most_png_pixels)));
    }
    job.pages.push_back(std::move(scene));
    return rendered(std::move(job), options, control);
}

}  // namespace viable::diagram
