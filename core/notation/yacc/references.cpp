#include "core/notation/yacc/references.hpp"

#include <algorithm>

#include "core/notation/common/lexical.hpp"

namespace viable::notation {

std::vector<ActionReference> action_references(std::string_view code) {
    std::vector<ActionReference> references;
    for (std::size_t at = 0; at < code.size();) {
        if (code[at] != '$' && code[at] != '@') {
            at = std::max(at + 1, skip_code_literal(code, at));
            continue;
        }
        const bool location = code[at++] == '@';
        if (char_at(code, at) == '<') {
            at = skip_while(code, at, [](char c) { return c != '>' && c != '\n'; });
            at = skip_while(code, at, [](char c) { return c == '>'; });
        }
        std::size_t begin = at;
        const char first = char_at(code, at);
        if (first == '$') {
            ++at;
        } else if (first == '[') {
            at = skip_while(code, ++begin, [](char c) { return is_word(c) || c == '.' || c == '-'; });
        } else if (first == '-' || is_digit(first)) {
            at = skip_while(code, at + 1, is_digit);
        } else {
            at = skip_while(code, at, is_word);
        }
        if (at > begin) references.push_back({make_span(begin, at), location, code.substr(begin, at - begin)});
    }
    return references;
}

}  // namespace viable::notation
