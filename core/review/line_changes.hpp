// Which lines of a text an edit left, and where.
#pragma once

#include <vector>

#include "core/support/source.hpp"

namespace viable {

// Lines count from 1.
class LineChanges {
public:
    LineChanges(const Source& before, const Source& after);

    // For a line that is gone, the one that stands in its place.
    std::uint32_t new_line(std::uint32_t old_line) const { return new_lines_[old_line]; }
    bool is_removed(std::uint32_t old_line) const { return is_removed_[old_line]; }
    bool is_added(std::uint32_t line) const { return is_added_[line]; }

private:
    std::vector<std::uint32_t> new_lines_;
    std::vector<bool> is_removed_;
    std::vector<bool> is_added_;
};

}  // namespace viable
