#include "core/review/revision.hpp"

#include <fmt/core.h>

#include "core/support/child/child.hpp"
#include "core/support/encoding.hpp"
#include "core/support/paths.hpp"

namespace viable {

std::shared_ptr<const Source> source_at_revision(const std::string& path, const std::string& revision,
                                                 Control control) {
    // Git would take it for an option.
    if (revision.empty() || revision.starts_with('-')) throw Failure(fmt::format("“{}” is no revision", revision));
    std::error_code error;
    // Git keeps a link as the name that it points to.
    const std::filesystem::path file =
        std::filesystem::weakly_canonical(std::filesystem::absolute(native_path(path), error), error);
    try {
        std::string bytes = run_child({"git", "-C", utf8_path(file.parent_path()), "cat-file", "blob",
                                       revision + ":./" + utf8_path(file.filename())},
                                      {}, std::chrono::seconds(30), control);
        return std::make_shared<const Source>(decode_text(std::move(bytes)).text, path);
    } catch (const Failure& failure) {
        throw Failure(fmt::format("cannot read {} at {}: {}", path, revision, failure.what()));
    }
}

}  // namespace viable
