#include "core/run/tree_shape.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/notation/common/lexical.hpp"
#include "core/scan/characters.hpp"
#include "core/support/tree_walk.hpp"
#include "core/trace/trace_tree.hpp"

namespace viable {
namespace {

std::size_t shape_word_end(std::string_view shape, std::size_t at) {
    if (notation::is_one_of(shape[at], "()")) return at + 1;
    const std::size_t quoted = notation::is_quote(shape[at]) ? notation::quoted_end(shape, at) : notation::nowhere;
    if (quoted != notation::nowhere) return quoted;
    return notation::skip_while(shape, at, [](char c) { return !notation::is_space(c) && c != '(' && c != ')'; });
}

}  // namespace

std::string tree_shape(const Trace& trace) {
    if (trace.steps.back().kind != Step::Kind::accept) return {};
    const TraceTree tree = final_tree(trace);
    const auto has_tokens = [&](NodeId node) { return !trace.span(node).empty(); };
    const auto has_brackets = [&](NodeId node) { return std::ranges::count_if(tree[node].children, has_tokens) > 1; };
    std::string shape;
    const auto add = [&](std::string_view word) {
        if (!shape.empty() && shape.back() != '(') shape += ' ';
        shape += word;
    };
    const auto enter = [&](TreeVisit<NodeId> visit) {
        if (has_brackets(visit.node)) add("(");
        if (tree[visit.node].rule.valid() || !has_tokens(visit.node)) return;
        const std::string text =
            trace.input->text_between(trace.nodes[visit.node].first_token, trace.nodes[visit.node].end_token);
        add(text.find_first_of("()'\" \t\n") == notation::nowhere ? text : notation::in_quotes(text, '\''));
    };
    if (!tree.roots.empty())
        walk_tree(tree, tree.roots.front(), enter, [&](NodeId node) { shape += has_brackets(node) ? ")" : ""; });
    return shape;
}

std::string shape_difference(std::string_view expected, std::string_view found) {
    const auto next_word = [](std::string_view shape, std::size_t& at) {
        const std::size_t begin = at = notation::skip_while(shape, at, notation::is_space);
        if (at == shape.size()) return std::string();
        const std::string_view word = shape.substr(begin, (at = shape_word_end(shape, at)) - begin);
        const bool is_quoted = word.size() > 1 && notation::is_quote(word[0]) && word.back() == word[0];
        return word == "(" || word == ")" ? std::string(word)
                                          : ' ' + (is_quoted ? notation::unquoted(word) : std::string(word));
    };
    constexpr std::size_t shown = 60;
    for (std::size_t in_expected = 0, in_found = 0;;) {
        const std::string_view rest_expected =
            notation::trimmed(expected.substr(in_expected < shown / 2 ? 0 : in_expected));
        const std::string_view rest_found = notation::trimmed(found.substr(in_expected < shown / 2 ? 0 : in_found));
        const char* cut = in_expected < shown / 2 ? "" : "… ";
        const std::string word = next_word(expected, in_expected);
        if (word != next_word(found, in_found))
            return fmt::format("{0}{1} in place of {0}{2}", cut, visible_text(rest_found, shown),
                               visible_text(rest_expected, shown));
        if (word.empty()) return {};
    }
}

}  // namespace viable
