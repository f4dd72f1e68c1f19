#include "core/review/line_changes.hpp"

#include <algorithm>

#include "core/transform/diff.hpp"

namespace viable {

LineChanges::LineChanges(const Source& before, const Source& after)
    : new_lines_(1), is_removed_(before.line_count() + 1), is_added_(after.line_count() + 1) {
    const auto last = static_cast<std::uint32_t>(after.line_count());
    std::uint32_t line = 1;
    const auto keep_up_to = [&](std::size_t old_line) {
        while (new_lines_.size() < old_line) new_lines_.push_back(std::min(line++, last));
    };
    for (const DiffHunk& hunk : diff_lines(before.text(), after.text(), 0)) {
        keep_up_to(hunk.old_line);
        const auto added =
            static_cast<std::uint32_t>(std::ranges::count(hunk.lines, DiffLine::Kind::added, &DiffLine::kind));
        for (std::uint32_t into = 0; into + added < hunk.lines.size(); ++into) {
            is_removed_[new_lines_.size()] = true;
            new_lines_.push_back(std::min(line + std::min(into, std::max(added, 1U) - 1), last));
        }
        for (std::uint32_t count = 0; count < added; ++count) is_added_[line++] = true;
    }
    keep_up_to(before.line_count() + 1);
}

}  // namespace viable
