#pragma once

#include "core/support/source.hpp"
#include "core/support/utf8.hpp"

namespace viable {

// The positions of ascending offsets in linear time, however long the lines are.
class PlaceCursor {
public:
    explicit PlaceCursor(const Source& source) : text_(source.text()) {}

    Position advance_to(std::size_t offset) {
        while (at_ < offset) {
            const bool line_ends = next_character(text_, at_) == '\n';
            place_ = line_ends ? Position{place_.line + 1, 1} : Position{place_.line, place_.column + 1};
        }
        return place_;
    }

private:
    std::string_view text_;
    std::size_t at_ = 0;
    Position place_;
};

}  // namespace viable
