// Quick looks at a text, by which a notation knows its own files.
#pragma once

#include <algorithm>
#include <initializer_list>

#include "core/notation/common/lexical.hpp"
#include "core/support/text.hpp"

namespace viable::notation {

inline bool holds(std::string_view text, std::string_view part) {
    return text.find(part) != nowhere;
}

// With its dot, in small letters; empty if there is none.
inline std::string suffix_of(std::string_view path) {
    return ascii_lower(path.substr(std::min(path.rfind('.'), path.size())));
}

// `test` gets each line without the blanks around it.
template <class Test>
std::size_t count_lines(std::string_view text, Test test) {
    std::size_t count = 0;
    for (std::size_t at = 0; at < text.size(); at = line_end(text, at) + 1) {
        if (test(trimmed(rest_of_line(text, at)))) ++count;
    }
    return count;
}

inline bool has_line_from(std::string_view text, std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts, [&](std::string_view start) {
        for (std::size_t at = text.find(start); at != nowhere; at = text.find(start, line_end(text, at))) {
            if (begins_line(text, at)) return true;
        }
        return false;
    });
}

// Whether the first word is this one, and the sign follows it.
inline bool opens_with(std::string_view text, std::string_view word, char sign) {
    const std::size_t first = skip_space_and_comments(text, 0);
    return text_at(text, first, word) && char_at(text, skip_space_and_comments(text, first + word.size())) == sign;
}

}  // namespace viable::notation
