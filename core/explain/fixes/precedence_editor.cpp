#include "core/explain/fixes/precedence_editor.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/explain/fixes/proposal.hpp"
#include "core/grammar/edits.hpp"
#include "core/support/text.hpp"

namespace viable {
namespace {

std::string declaration(Format format, Associativity associativity, const std::vector<std::string>& names) {
    // Only Bison has a level without associativity. Elsewhere "right" is the same, for want of ties.
    const char* keyword = associativity == Associativity::left       ? "left"
                          : associativity == Associativity::nonassoc ? "nonassoc"
                                                                     : "right";
    if (associativity == Associativity::unspecified && format == Format::yacc) keyword = "precedence";
    if (format == Format::cup) return fmt::format("precedence {} {};\n", keyword, join(names, ", "));
    return fmt::format("%{} {}{}\n", keyword, join(names, " "), format == Format::lemon ? "." : "");
}

}  // namespace

bool PrecedenceEditor::supports(Format format) {
    return format == Format::yacc || format == Format::bnf || format == Format::ebnf || format == Format::cup ||
           format == Format::lemon;
}

bool PrecedenceEditor::can_mark(RuleId rule) const {
    return rule != Grammar::start_rule && grammar_.info(grammar_.lhs(rule)).role == SymbolRole::plain &&
           !shares_its_text(grammar_, rule);
}

void PrecedenceEditor::add_level(End end, Associativity associativity, const std::vector<std::string>& names) {
    if (!names.empty())
        (end == End::lowest ? lowest_ : highest_) += declaration(analysis_.format, associativity, names);
}

void PrecedenceEditor::add_rule_level(End end, Associativity associativity, const std::string& wanted_name,
                                      const std::vector<RuleId>& rules) {
    if (rules.empty()) return;
    std::string name = wanted_name;
    for (int number = 2; grammar_.find_symbol(name).valid() || made_up_.contains(name); ++number)
        name = fmt::format("{}_{}", wanted_name, number);
    made_up_.insert(name);
    add_level(end, associativity, {name});

    const std::string& text = analysis_.source->text();
    const std::string mark = analysis_.format == Format::lemon ? '[' + name + ']' : "%prec " + name;
    for (const RuleId rule : rules) {
        const RuleSource& source = grammar_.written(rule).source;
        if (!source.precedence.empty()) {
            marks_.push_back({source.precedence, mark});
        } else if (!source.action.empty() && analysis_.format != Format::cup) {
            marks_.push_back({{source.action.begin, source.action.begin}, mark + ' '});
        } else {
            std::size_t at = source.body.end;
            if (analysis_.format == Format::lemon && (at == 0 || text[at - 1] != '.'))
                at = std::min(text.find('.', at), text.size() - 1) + 1;
            const bool spaced = at > 0 && (text[at - 1] == ' ' || text[at - 1] == '\t');
            const bool followed = at < text.size() && text[at] != ' ' && text[at] != '\n' && text[at] != '\t';
            marks_.push_back({make_span(at, at), (spaced ? "" : " ") + mark + (followed ? " " : "")});
        }
    }
}

std::vector<TextEdit> PrecedenceEditor::edits() const {
    std::string lowest = lowest_;
    if (analysis_.format == Format::cup && !made_up_.empty()) {
        lowest.insert(0, fmt::format("terminal {};\n", join({made_up_.begin(), made_up_.end()}, ", ")));
    }
    std::vector<TextEdit> edits;
    const auto& existing = grammar_.draft().precedence_declarations;
    if (existing.empty()) {
        edits.push_back(insert_declaration(analysis_, lowest + highest_));
    } else {
        if (!lowest.empty())
            edits.push_back(insert_before_line(*analysis_.source, existing.front().span.begin, lowest));
        if (!highest_.empty())
            edits.push_back(insert_after_line(*analysis_.source, existing.back().span.end, highest_));
    }
    edits.insert(edits.end(), marks_.begin(), marks_.end());
    return edits;
}

}  // namespace viable
