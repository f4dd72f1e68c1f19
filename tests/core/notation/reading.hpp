#pragma once

#include <gmock/gmock.h>

#include <string>

#include "core/grammar/display.hpp"
#include "core/notation/notation.hpp"

namespace viable::test {

inline Reading read_as(Format format, const std::string& text) {
    return read_grammar(Source(text), {.format = format});
}

// "line:column code message" of each diagnostic, one a line.
inline std::string said(Format format, const std::string& text) {
    const Source source(text);
    std::string lines;
    for (const Diagnostic& one : read_as(format, text).diagnostics) {
        const Position place = source.position(one.span.begin);
        lines +=
            std::to_string(place.line) + ':' + std::to_string(place.column) + ' ' + one.code + ' ' + one.message + '\n';
    }
    return lines;
}

// "S → a S; S → ε"
inline std::string rules_text(const Grammar& grammar) {
    std::string text;
    for (const RuleId rule : grammar.rules()) {
        if (rule != Grammar::start_rule) text += (text.empty() ? "" : "; ") + rule_text(grammar, rule);
    }
    return text;
}

// The rules, or else the errors.
inline std::string rules_read(Format format, const std::string& text) {
    const GrammarPtr grammar = read_as(format, text).grammar;
    return grammar ? rules_text(*grammar) : said(format, text);
}

}  // namespace viable::test
