#include "core/diagram/formats/scene_codec.hpp"

#include <cstring>
#include <type_traits>

#include "core/support/control.hpp"

namespace viable::diagram {
namespace {

constexpr std::string_view codec_mark = "viable-scenes-1\n";

// One description of the fields serves both directions.
class Archive {
public:
    Archive() : output_(codec_mark) {}
    explicit Archive(std::string_view input) : input_(input), reading_(true) {
        need(input_.starts_with(codec_mark));
        input_.remove_prefix(codec_mark.size());
    }

    std::string take() { return std::move(output_); }
    void pass(RenderJob& job) { pass_all(job.png, job.style.palette, job.style.scale, job.pages); }

private:
    static void need(bool condition) {
        if (!condition) throw Failure("the request is malformed, or from another version of Viable");
    }

    template <class... Fields>
    void pass_all(Fields&... fields) {
        (pass(fields), ...);
    }
    void pass(Scene& scene) { pass_all(scene.bounds, scene.title, scene.parts); }
    void pass(Part& part) { pass_all(part.bounds, part.shapes, part.texts); }
    void pass(Shape& shape) {
        pass_all(shape.rect, shape.radius, shape.curve.points, shape.pen.ink, shape.pen.width, shape.pen.dash,
                 shape.fill);
    }
    void pass(Text& text) { pass_all(text.start, text.size, text.label.runs); }
    void pass(Run& run) { pass_all(run.text, run.ink, run.bold, run.italic, run.prose); }

    template <class Value>
    void pass(Value& value) {
        if constexpr (std::is_trivially_copyable_v<Value>) {
            pass_bytes(&value, sizeof value);
        } else {
            std::size_t count = value.size();
            pass_bytes(&count, sizeof count);
            need(!reading_ || count <= input_.size());
            value.resize(count);
            for (auto& element : value) pass(element);
        }
    }

    void pass_bytes(void* bytes, std::size_t count) {
        if (!reading_) {
            output_.append(static_cast<const char*>(bytes), count);
            return;
        }
        need(count <= input_.size());
        std::memcpy(bytes, input_.data(), count);
        input_.remove_prefix(count);
    }

    std::string output_;
    std::string_view input_;
    bool reading_ = false;
};

}  // namespace

std::string encode(RenderJob job) {
    Archive archive;
    archive.pass(job);
    return archive.take();
}

RenderJob decode(std::string_view bytes) {
    RenderJob job;
    Archive(bytes).pass(job);
    return job;
}

}  // namespace viable::diagram
