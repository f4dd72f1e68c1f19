#pragma once

#include <gmock/gmock.h>

#include "core/scan/scanner.hpp"
#include "core/trace/trace.hpp"
#include "core/trace/wording.hpp"
#include "tests/helpers/grammars.hpp"

namespace viable::test {

inline constexpr const char* sums = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
inline constexpr const char* predictive_sums = "E -> T R\nR -> + T R | ε\nT -> ( E ) | id";

inline TracePtr trace_of(const std::string& grammar, const std::string& text, Method method = Method::lalr,
                         std::vector<Choice> choices = {}) {
    const Analysis analysis = analysis_of(grammar, {.method = method});
    return trace_parse(analysis, Scanner(grammar_of(grammar)).scan(Source(text)), std::move(choices));
}

inline std::vector<std::string> actions_of(const Trace& trace) {
    std::vector<std::string> actions;
    for (std::size_t step = 0; step < trace.steps.size(); ++step) actions.push_back(action_text(trace, step));
    return actions;
}

inline std::vector<std::uint32_t> rule_numbers(const Trace& trace) {
    std::vector<std::uint32_t> numbers;
    for (const RuleId rule : trace.rules()) numbers.push_back(rule.value);
    return numbers;
}

inline std::string expected_at(const Trace& trace, std::size_t error = 0) {
    return names_of(trace.grammar(), trace.errors.at(error).expected);
}

}  // namespace viable::test
