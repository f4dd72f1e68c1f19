#include "core/grammar/edits.hpp"

#include <algorithm>

namespace viable {

bool shares_its_text(const Grammar& grammar, RuleId rule) {
    const auto siblings = grammar.rules_of(grammar.lhs(rule));
    return std::any_of(siblings.begin(), siblings.end(), [&](RuleId other) {
        return other != rule && grammar.written(other).source.body == grammar.written(rule).source.body;
    });
}

std::optional<TextEdit> remove_alternative(const Grammar& grammar, const Source& source, RuleId rule) {
    constexpr std::string_view blank = " \t\n";
    const std::string& text = source.text();
    const Span body = grammar.written(rule).source.body;
    const bool of_phrase = grammar.info(grammar.lhs(rule)).role == SymbolRole::helper;
    if (body.begin == 0 || of_phrase || shares_its_text(grammar, rule)) return std::nullopt;
    const std::size_t before = text.find_last_not_of(blank, body.begin - 1);
    if (before != std::string::npos && before > 0 && text[before] == '|') {
        // Whatever ends the line above may be a comment, so its line end stays.
        std::size_t begin = text.find_last_not_of(" \t", before - 1) + 1;
        std::size_t end = body.end;
        if (begin > 0 && text[begin - 1] == '\n') {
            end = std::min(text.size(), text.find_first_not_of(" \t", end));
            if (end < text.size() && text[end] == '\n') {
                ++end;
            } else {
                begin = before;
            }
        }
        return TextEdit{make_span(begin, end), ""};
    }
    const std::size_t after = text.find_first_not_of(blank, body.end);
    if (after == std::string::npos || text[after] != '|') return std::nullopt;
    return TextEdit{make_span(body.begin, std::min(text.size(), text.find_first_not_of(" \t", after + 1))), ""};
}

}  // namespace viable
