#include "core/scan/lex/lex_checker.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/grammar/display.hpp"
#include "core/notation/common/lexical.hpp"
#include "core/scan/matcher.hpp"

namespace viable {

void LexProgram::Checker::warn(Severity severity, std::string code, std::string message, Span span,
                               std::string suggestion) {
    Diagnostics& all = program_.diagnostics_;
    span = make_span(std::min<std::size_t>(span.begin, file_.source->text().size()),
                     std::min<std::size_t>(span.end, file_.source->text().size()));
    // Rules may share an action, and actions a function.
    if (std::ranges::none_of(all, [&](const Diagnostic& known) { return known.span == span && known.code == code; }))
        all.push_back({severity, std::move(code), std::move(message), span, std::move(suggestion)});
}

void LexProgram::Checker::note_return(SymbolId terminal, std::uint32_t rule) {
    if (!terminal.valid()) return;
    std::vector<std::uint32_t>& rules = program_.returned_by_[terminal];
    if (std::ranges::count(rules, rule) == 0) rules.push_back(rule);
}

void LexProgram::Checker::check_returned_name(const code::CodeNode& statement) {
    using Kind = code::CodeNode::Kind;
    const code::CodeNode* value = &program_.code_.nodes[statement.parts[0]];
    if ((value->kind == Kind::other_call || value->kind == Kind::call) && !value->parts.empty())
        value = &program_.code_.nodes[value->parts[0]];
    if (statement.kind != Kind::yield || value->span.empty()) return;
    const std::string_view written = file_.source->slice(value->span);
    const bool is_lacking = value->kind == Kind::missing || (value->kind == Kind::number && written.starts_with('\'') &&
                                                             !program_.terminal_of(value->number).valid());
    if (!is_lacking) return;
    warn(Severity::warning, "unknown-token",
         fmt::format("the scanner returns {}, which the grammar does not have",
                     value->kind == Kind::missing ? value->text : written),
         value->span, "The parser meets it as a syntax error.");
}

void LexProgram::Checker::find_named_tokens() {
    using Kind = code::CodeNode::Kind;
    for (std::uint32_t rule = 0; rule < program_.rules_.size(); ++rule) {
        control_.throw_if_cancelled();
        std::vector<code::CodeId> nodes = nodes_that_matter(program_.code_, program_.rules_[rule].action);
        // The code before the first rule counts as its own.
        if (rule == 0)
            std::ranges::copy(nodes_that_matter(program_.code_, program_.entry_.action), std::back_inserter(nodes));
        for (const code::CodeId id : nodes) {
            const code::CodeNode& node = program_.code_.nodes[id];
            if (node.kind == Kind::number && node.number >= code::first_token_number)
                note_return(program_.terminal_of(node.number), rule);
            if ((node.kind != Kind::yield && node.kind != Kind::give && node.kind != Kind::assignment) ||
                node.parts.empty())
                continue;
            const code::CodeNode& value = program_.code_.nodes[node.parts[0]];
            if (value.kind == Kind::number && value.number >= ' ')
                note_return(program_.terminal_of(value.number), rule);
            check_returned_name(node);
        }
    }
}

// By rule. Breadth first, and by plain characters where those will do.
std::vector<std::optional<LexProgram::Checker::Match>> LexProgram::Checker::shortest_matches() const {
    const Dfa& dfa = program_.dfa_;
    std::vector<char32_t> characters(dfa.alphabet.class_count, 0);
    for (const char32_t start : dfa.alphabet.starts) characters[dfa.alphabet.class_of(start)] = start;
    for (char32_t character = ' '; character <= 'z'; ++character)
        characters[dfa.alphabet.class_of(character)] = character;
    constexpr std::size_t longest = 200;
    std::vector<std::optional<Match>> found(program_.rules_.size());
    std::vector<bool> seen(dfa.state_count(), false);
    std::vector<std::pair<std::uint32_t, Match>> reached;
    for (std::uint32_t mode = 0; mode < dfa.starts.size(); ++mode)
        reached.push_back({dfa.starts[mode], {static_cast<std::uint32_t>(mode % file_.conditions.size())}});
    for (std::size_t at = 0; at < reached.size(); ++at) {
        const auto [state, match] = reached[at];
        if (dfa.accepts[state] != Dfa::none && !found[dfa.accepts[state]]) found[dfa.accepts[state]] = match;
        for (std::uint32_t column = 0; column < characters.size() && match.text.size() < longest; ++column) {
            const std::uint32_t next = dfa.move(state, column);
            if (next == Dfa::none || seen[next]) continue;
            seen[next] = true;
            std::string& text = reached.emplace_back(next, match).second.text;
            file_.is_jflex ? append_character(text, characters[column])
                           : text.push_back(static_cast<char>(characters[column]));
        }
    }
    return found;
}

std::vector<code::Ending> LexProgram::Checker::try_action(std::uint32_t rule, const Match& match, Variables variables) {
    Budget budget(Budget::unlimited, control_);
    code::ActionFollower follower(program_.code_, match.text, file_.conditions.size(), file_.is_jflex, budget);
    if (variables == Variables::unknown) follower.forget_variables();
    const auto endings =
        follower.endings(program_.rules_[rule].action,
                         {.condition = match.condition, .end = match.text.size(), .next = match.text.size()});
    program_.decide(program_.rules_[rule], endings, match.text, decision_);
    return {endings.begin(), endings.end()};
}

void LexProgram::Checker::check_action(std::uint32_t rule, const Match& match) {
    const LexRule& written = file_.rules[rule];
    const std::vector<code::Ending> endings = try_action(rule, match);
    for (const SymbolId terminal : decision_.candidates) note_return(terminal, rule);
    if (!decision_.candidates.empty()) {
        program_.lexicon_.rules[rule].kind = TokenPattern::Kind::token;
        program_.lexicon_.rules[rule].terminal = decision_.candidates.front();
    }
    const std::string advice = fmt::format("A line of the token table can supply it: rule {} -> return TOKEN;",
                                           file_.source->slice(written.pattern_span));
    // With unknown variables any "BEGIN(saved)" is unclear.
    for (const code::Ending& ending : try_action(rule, match, Variables::as_at_first)) {
        // A loop that reads on finds no end in so short a text.
        if (ending.kind == code::Ending::Kind::unclear && !reads_on(rule))
            warn(Severity::warning, "unclear-action", "this action is not understood, so what it matches is no token",
                 ending.blamed.empty() ? written.span : ending.blamed, advice);
    }
    for (const code::Ending& ending : endings) {
        if (ending.kind != code::Ending::Kind::returns || ending.value.kind != code::Value::Kind::unknown) continue;

        if (!program_.lines_->keywords().empty() || !program_.listed_.empty()) continue;
        warn(Severity::note, "guessed-token",
             "which token this returns cannot be seen, so it is guessed: the one that is spelt like the text, else one "
             "that the parser can take",
             ending.blamed, "A line of the token table can name a list: keywords FILE");
    }
}

bool LexProgram::Checker::reads_on(std::uint32_t rule) const {
    return std::ranges::any_of(nodes_that_matter(program_.code_, program_.rules_[rule].action), [&](code::CodeId id) {
        return program_.code_.nodes[id].builtin == code::Builtin::input;
    });
}

// For "return yytext[0]", and for keywords.
void LexProgram::Checker::try_own_text(SymbolId terminal) {
    for (const std::string& text : {program_.keyword_text(terminal), terminal_text(*program_.grammar_, terminal)}) {
        Matcher matcher(program_.dfa_, text, file_.is_jflex ? Matcher::Unit::character : Matcher::Unit::byte);
        for (std::uint32_t mode = 0; mode < program_.dfa_.starts.size() && program_.returned_by_[terminal].empty();
             ++mode) {
            const Matcher::Match found = matcher.longest(0, mode);
            if (found.rule == Dfa::none || found.end != text.size()) continue;
            try_action(found.rule, {static_cast<std::uint32_t>(mode % file_.conditions.size()), text});
            if (std::ranges::count(decision_.candidates, terminal) > 0) note_return(terminal, found.rule);
        }
    }
}

void LexProgram::Checker::check_entry() {
    Budget budget(Budget::unlimited, control_);
    code::ActionFollower follower(program_.code_, {}, file_.conditions.size(), false, budget);
    // The first call may hand over a token that picks the start symbol.
    follower.endings(program_.entry_.action, {});
    follower.settle(0);
    const auto endings = follower.endings(program_.entry_.action, {});
    for (const code::Ending& ending : endings) {
        const bool is_idle = ending.kind == code::Ending::Kind::goes_on && ending.place == code::ScanPlace();
        if (!is_idle && (endings.size() > 1 || ending.kind == code::Ending::Kind::unclear))
            warn(Severity::warning, "unclear-action",
                 "this code before the first rule depends on what cannot be seen, and is taken to do nothing",
                 ending.blamed.empty() ? file_.entry.front() : ending.blamed,
                 "A list of tokens or a log shows what it does.");
    }
}

void LexProgram::Checker::check(const std::vector<RuleFate>& fates, Diagnostics& of_grammar) {
    if (has_errors(program_.diagnostics_)) return;
    const std::vector<std::optional<Match>> matches = shortest_matches();
    for (std::uint32_t rule = 0; rule < file_.rules.size(); ++rule) {
        const LexRule& written = file_.rules[rule];
        if (!written.pattern && !written.conditions.empty()) check_action(rule, {written.conditions.front()});
        if (matches[rule]) check_action(rule, *matches[rule]);
        if (!written.pattern || fates[rule].wins) continue;
        const std::uint32_t winner = fates[rule].loses_to;
        warn(Severity::warning, "never-matches",
             winner == Dfa::none ? "this rule matches nothing but the empty text"
                                 : fmt::format("this rule can never match: the rule in line {} comes first",
                                               file_.source->line_of(file_.rules[winner].span.begin)),
             written.span,
             winner == Dfa::none ? "" : "Of two matches of one length the earlier rule wins; put the narrower first.");
    }
    check_entry();
    const Grammar& grammar = *program_.grammar_;
    // One that only gives its precedence to a rule is never read.
    IdVector<SymbolId, bool> is_in_a_rule(grammar.symbol_count(), false);
    for (const RuleId rule : grammar.rules()) {
        for (const SymbolId symbol : grammar.useful(rule) ? grammar.rhs(rule) : std::span<const SymbolId>())
            is_in_a_rule[symbol] = true;
    }
    for (const SymbolId terminal : grammar.terminals()) {
        if (terminal == Grammar::end_symbol || terminal == grammar.error_symbol()) continue;
        try_own_text(terminal);
        const bool is_supplied = program_.lines_->is_rewritten_to(terminal) || terminal == grammar.wildcard() ||
                                 std::ranges::count(program_.table_, terminal, &TablePattern::terminal) > 0;
        if (!program_.returned_by_[terminal].empty() || is_supplied || !is_in_a_rule[terminal]) continue;
        of_grammar.push_back({Severity::warning, "never-returned",
                              fmt::format("no rule of the scanner returns {}", display_name(grammar, terminal)),
                              grammar.info(terminal).span,
                              "If code between the scanner and the parser makes it, a line of the token table can say "
                              "so: A before B -> " +
                                  grammar.name(terminal)});
    }
}

}  // namespace viable
