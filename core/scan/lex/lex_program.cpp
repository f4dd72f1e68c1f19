#include "core/scan/lex/lex_program.hpp"

#include <algorithm>

#include "core/grammar/display.hpp"
#include "core/notation/common/lexical.hpp"
#include "core/scan/code/code_reader.hpp"
#include "core/scan/lex/lex_checker.hpp"
#include "core/scan/nfa.hpp"
#include "core/scan/usual_names.hpp"
#include "core/support/text.hpp"

namespace viable {
namespace {

bool holds_any(std::string_view name, std::initializer_list<std::string_view> parts) {
    const std::string lower = ascii_lower(name);
    return std::ranges::any_of(parts, [&](std::string_view part) { return lower.find(part) != notation::nowhere; });
}

// As in downcase(), strcasecmp() or toUpperCase().
bool speaks_of_case(const code::CodeTokens& tokens) {
    return std::ranges::any_of(tokens, [](const code::CodeToken& token) {
        return token.kind == code::CodeToken::Kind::word && ascii_lower(token.text) != "case" &&
               holds_any(token.text, {"case", "lower", "upper", "stricmp"});
    });
}

}  // namespace

LexProgram::LexProgram(GrammarPtr grammar, LexFilePtr file, const TokenTable& table,
                       std::shared_ptr<const TokenLines> lines, Diagnostics& of_grammar, Control control)
    : grammar_(std::move(grammar)),
      file_(std::move(file)),
      lines_(std::move(lines)),
      rules_(file_->rules.size()),
      diagnostics_(file_->diagnostics),
      returned_by_(grammar_->terminal_count()) {
    for (const SymbolId terminal : grammar_->terminals()) {
        const SymbolInfo& info = grammar_->info(terminal);
        if (info.name.starts_with('\'') && !info.literal.empty())
            characters_.emplace(code::literal_value({code::CodeToken::Kind::character, info.name}).value_or(0),
                                terminal);
        is_fault_.push_back(terminal != Grammar::end_symbol &&
                            (!grammar_->useful(terminal) || holds_any(info.name, {"error", "invalid", "illegal"})));
    }
    characters_.insert(lines_->numbered().begin(), lines_->numbered().end());
    read_code();

    std::vector<RuleFate> fates;
    build_dfa(fates, control);
    Checker checker(*this, control);
    checker.find_named_tokens();
    find_keywords();
    read_table(table);
    checker.check(fates, of_grammar);
    sort_by_place(diagnostics_);
}

void LexProgram::read_code() {
    const std::string& text = file_->source->text();
    code::Macros macros(text, code::is_scanner_word);
    code::Outline outline;
    bool helpers_speak_of_case = false;
    const auto add_code = [&](Span span) {
        code::CodeTokens tokens = macros.expanded(span);
        outline.add(tokens);
        lines_->gather_keywords(tokens, listed_);
        helpers_speak_of_case = helpers_speak_of_case || std::ranges::any_of(tokens, [](const code::CodeToken& token) {
                                    return code::builtin_named(token.text) == code::Builtin::compare_caseless;
                                });
        return tokens;
    };
    for (const Span span : file_->prologue) add_code(span);
    code::CodeTokens entry;
    for (const Span span : file_->entry) std::ranges::copy(add_code(span), std::back_inserter(entry));
    code::CodeTokens first_entry = macros.expansion_of("YY_USER_INIT");
    const code::CodeTokens before_each = macros.expansion_of("YY_USER_ACTION");
    std::vector<code::CodeTokens> actions;
    for (const LexRule& rule : file_->rules) {
        auto supplied = lines_->actions().find(file_->source->slice(rule.span));
        if (supplied == lines_->actions().end())
            supplied = lines_->actions().find(file_->source->slice(rule.pattern_span));
        const bool is_supplied = rules_[actions.size()].is_supplied = supplied != lines_->actions().end();
        code::CodeTokens own = is_supplied
                                   ? notation::code_tokens(supplied->second, make_span(0, supplied->second.size()))
                                   : macros.expanded(rule.action);
        for (code::CodeToken& token : is_supplied ? std::span(own) : std::span<code::CodeToken>())
            token.offset = rule.action.begin;
        if (rule.pattern) own.insert(own.begin(), before_each.begin(), before_each.end());
        actions.push_back(std::move(own));
    }
    add_code(file_->epilogue);

    // Java's "sym.STRING" is a token, and its "STRING" a start condition.
    code::CodeReader reader(std::move(outline), [&](std::string_view name) -> std::optional<std::int64_t> {
        const auto condition = std::ranges::find(file_->conditions, name);
        if (condition != file_->conditions.end()) return condition - file_->conditions.begin();
        if (name.ends_with("YYEOF") || name.ends_with(".EOF") || (file_->is_jflex && name == "EOF"))
            return code::first_token_number + Grammar::end_symbol.value;
        name.remove_prefix(name.rfind('.') + 1);
        if (name.ends_with("YYUNDEF") || name.ends_with("YYerror")) return code::first_token_number - 1;
        const SymbolId terminal = lines_->terminal_called(name);
        return terminal.valid() ? std::optional(code::first_token_number + terminal.value) : std::nullopt;
    });
    std::vector<code::CodeId> roots{first_entry_.action = reader.read_action(std::move(first_entry)),
                                    entry_.action = reader.read_entry(std::move(entry))};
    for (std::size_t at = 0; at < rules_.size(); ++at) {
        rules_[at].ignores_case = file_->ignores_case || helpers_speak_of_case || speaks_of_case(actions[at]);
        roots.push_back(rules_[at].action = reader.read_action(std::move(actions[at])));
    }
    code_ = std::move(reader).finish(roots);
}

void LexProgram::build_dfa(std::vector<RuleFate>& fates, Control control) {
    has_anchors_ = std::ranges::any_of(file_->rules,
                                       [](const LexRule& rule) { return rule.pattern && rule.pattern->at_line_start; });
    lexicon_.modes = file_->conditions;
    for (const std::string& name : has_anchors_ ? file_->conditions : std::vector<std::string>())
        lexicon_.modes.push_back(name + " ^");
    end_rules_.assign(file_->conditions.size(), Dfa::none);
    Nfa nfa;
    for (const LexRule& rule : file_->rules) {
        const auto number = static_cast<std::uint32_t>(lexicon_.rules.size());
        LexicalRule& lexical =
            lexicon_.rules.emplace_back(LexicalRule{.kind = TokenPattern::Kind::skip,
                                                    .pattern = std::string(file_->source->slice(rule.pattern_span)),
                                                    .origin = LexicalRule::Origin::file,
                                                    .span = rule.span});
        for (const std::uint32_t condition : rule.conditions) {
            if (!rule.pattern) end_rules_[condition] = std::min(end_rules_[condition], number);
            if (rule.pattern && !rule.pattern->at_line_start) lexical.modes.push_back(condition);
            if (rule.pattern && has_anchors_) lexical.modes.push_back(mode_of(condition, true));
        }
        const LexPattern pattern = rule.pattern.value_or(LexPattern());
        try {
            nfa.add_rule(pattern.tail ? '(' + pattern.head + ")(" + *pattern.tail + ')' : pattern.head, false);
            if (!pattern.tail) continue;
            rules_[number].head = single_dfa(pattern.head);
            rules_[number].tail = single_dfa(*pattern.tail);
        } catch (const BadPattern& fault) {
            // Its places are those of the translation.
            const std::string_view reason = fault.what();
            diagnostics_.push_back(
                {Severity::error, "pattern", std::string(reason.substr(0, reason.find(", at it"))), rule.pattern_span});
        }
    }
    dfa_ = minimise(determinise(nfa, lexicon_, fates, control), lexicon_, control);
}

// A terminal that no action names must come from a value that we cannot know, as from a table in another file.
void LexProgram::find_keywords() {
    const bool has_list = !lines_->keywords().empty() || !listed_.empty();
    IdVector<SymbolId, char> is_listed(grammar_->terminal_count(), 0);
    for (const Keywords* list : {&lines_->keywords(), &std::as_const(listed_)}) {
        for (const auto& entry : *list) is_listed[entry.second] = 1;
    }
    const bool names_identifier = std::ranges::any_of(grammar_->draft().symbols, [&](const SymbolInfo& info) {
        const SymbolId terminal =
            info.terminal && names_identifiers(info.name) ? lines_->terminal_called(info.name) : SymbolId();
        return terminal.valid() && !returned_by_[terminal].empty();
    });
    std::vector<SymbolId> others;
    for (const SymbolId terminal : grammar_->terminals()) {
        const SymbolInfo& info = grammar_->info(terminal);
        if (terminal == Grammar::end_symbol || terminal == grammar_->error_symbol() || !grammar_->useful(terminal) ||
            !returned_by_[terminal].empty() || is_listed[terminal] != 0 || lines_->is_rewritten_to(terminal))
            continue;
        const bool is_name = info.literal.empty() && (names_identifiers(info.name) ||
                                                      holds_any(info.name, {"ident", "_name", "typeid", "type_id"}));
        if (!info.name.starts_with('\'')) (is_name ? unnamed_ : others).push_back(terminal);
        if (is_name && !names_identifier) continue;
        if (!info.literal.empty()) spelt_.emplace(ascii_lower(info.literal), terminal);
        if (!info.literal.empty() || has_list) continue;
        spelt_[ascii_lower(info.name)] = terminal;
        for (const std::string_view text : {bare_name(info.name), obvious_sign(info.name)}) {
            if (!text.empty()) spelt_.emplace(ascii_lower(text), terminal);
        }
    }
    if (unnamed_.empty()) unnamed_ = std::move(others);
    std::ranges::stable_sort(unnamed_, std::greater(),
                             [&](SymbolId terminal) { return names_identifiers(grammar_->name(terminal)); });
}

void LexProgram::read_table(const TokenTable& table) {
    for (const TokenTable::Entry& entry : table.tokens) {
        const SymbolId terminal = grammar_->find_symbol(entry.terminal);
        if (!grammar_->is_terminal(terminal)) continue;
        try {
            table_.push_back({terminal, single_dfa(entry.pattern), !returned_by_[terminal].empty()});
        } catch (const BadPattern& fault) {
            throw Failure("cannot read the pattern of " + entry.terminal + " in the token table: " + fault.what());
        }
    }
}

std::string LexProgram::keyword_text(SymbolId terminal) const {
    std::string shortest;
    for (const Keywords* list : {&lines_->keywords(), &listed_, &spelt_}) {
        for (const auto& [text, listed] : *list) {
            if (listed == terminal && (shortest.empty() || text.size() < shortest.size())) shortest = text;
        }
    }
    return shortest;
}

}  // namespace viable
