#include "core/notation/common/writers.hpp"

#include <fmt/core.h>

#include "core/notation/bnf/heads.hpp"
#include "core/notation/common/directives.hpp"
#include "core/notation/common/lexical.hpp"
#include "core/notation/common/line_directives.hpp"
#include "core/notation/common/mapped_text.hpp"

namespace viable::notation {
namespace {

std::string slashed(const TokenPattern& pattern) {
    std::string text = "/";
    for (std::size_t at = 0; at < pattern.pattern.size(); ++at) {
        const char c = pattern.pattern[at];
        if (c == '\\' && at + 1 < pattern.pattern.size()) {
            text += {c, pattern.pattern[++at]};
        } else {
            text += c == '/' ? "\\/" : c == '\n' ? "\\n" : std::string{c};
        }
    }
    // Two slashes would start a comment.
    return (pattern.pattern.empty() ? "/()" : text) + (pattern.ignore_case ? "/i" : "/");
}

}  // namespace

bool is_textbook_name(std::string_view name) {
    if (name.empty() || is_empty_sign(name) || without_typography(name)) return false;
    for (std::size_t at = 0; at < name.size(); ++at) {
        if (arrow_end(name, at) > at || text_at(name, at, "…") || text_at(name, at, "⟨")) return false;
    }
    if (angle_name_end(name, 0) == name.size()) return tidy_name(name) == name && name.find_first_of("#/\"") == nowhere;
    const std::string_view stem = name.substr(0, name.find_last_not_of('\'') + 1);
    const std::size_t end = skip_while(stem, 0, [](char c) { return is_word(c) || c == '-'; });
    return !stem.empty() && end == stem.size() && is_word(stem.front()) && is_word(stem.back()) &&
           stem.find("--") == nowhere;
}

std::string prec_text(const Manuscript& grammar, const DraftRule& rule) {
    return rule.precedence_symbol.valid() ? " %prec " + grammar.name(rule.precedence_symbol) : "";
}

std::string write_line_directives(Manuscript& grammar, const std::function<bool(DraftSymbolId)>& declare) {
    const Draft& draft = grammar.draft();
    grammar.lose_labels();
    grammar.lose_method();
    const std::vector<const TokenPattern*> patterns = grammar.simple_patterns();
    std::set<DraftSymbolId> with_pattern;
    for (const TokenPattern* pattern : patterns) with_pattern.insert(pattern->terminal);
    std::string text;
    std::vector<std::string> plain;
    for (const DraftSymbolId id : draft.symbols.ids()) {
        const std::string& name = grammar.name(id);
        if (!grammar.info(id).terminal || name.empty() || grammar.info(id).role != SymbolRole::plain) continue;
        const bool idle = !grammar.used(id) && grammar.info(id).precedence.level == 0;
        if (declare && !grammar.alias_text(id).empty()) {
            text += fmt::format("%token {} {}\n", name, in_quotes(grammar.alias_text(id), '"'));
        } else if (!with_pattern.contains(id) && is_word(name[0]) && (idle || (declare && declare(id)))) {
            plain.push_back(name);
        } else if (!with_pattern.contains(id) && (idle || (declare && declare(id)))) {
            text += fmt::format("%token {}\n", name);
        }
    }
    if (!plain.empty()) text += wrapped("%token", plain, "%token") + '\n';
    for (const TokenPattern* pattern : patterns) {
        text +=
            fmt::format("{} {}\n", pattern->terminal.valid() ? "%token " + grammar.name(pattern->terminal) : "%skip",
                        slashed(*pattern));
    }
    for (const auto& level : grammar.levels()) {
        text += '%' + std::string(associativity_keyword(grammar.info(level[0]).precedence.associativity));
        for (const DraftSymbolId terminal : level) text += ' ' + grammar.name(terminal);
        text += '\n';
    }
    if (draft.start != draft.rules.front().lhs) text += fmt::format("%start {}\n", grammar.name(draft.start));
    if (draft.expect) text += fmt::format("%expect {}\n", draft.expect->count);
    if (draft.expect_rr) text += fmt::format("%expect-rr {}\n", draft.expect_rr->count);
    return text.empty() ? text : text + '\n';
}

}  // namespace viable::notation
