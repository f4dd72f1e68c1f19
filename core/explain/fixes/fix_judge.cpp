#include "core/explain/fixes/fix_judge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/grammar/display.hpp"
#include "core/scan/typed_text.hpp"
#include "core/support/text.hpp"
#include "core/table/expectations.hpp"
#include "core/trace/trace.hpp"

namespace viable {
namespace {

std::string rules_named(const Grammar& grammar, const std::vector<RuleId>& rules) {
    std::vector<std::string> texts;
    texts.reserve(rules.size());
    for (const RuleId rule : rules) texts.push_back("“" + rule_text(grammar, rule) + "”");
    return listed(texts, "or", 3);
}

// The tree of an LL(1) parse, as the moves that would build it from the bottom. None if it rejects the sentence.
std::optional<std::vector<RuleId>> top_down_moves(const LlTablePtr& table, const Sentence& sentence) {
    auto input = std::make_shared<Input>();
    for (const SymbolId token : sentence) input->tokens.push_back({token, {}});
    input->tokens.push_back({Grammar::end_symbol, {}});
    const TracePtr trace =
        trace_ll(table, std::move(input), {}, {}, {.most_steps = 1'000 + 100 * sentence.size(), .recover = false});
    if (!trace->accepted()) return std::nullopt;
    const Grammar& grammar = table->grammar();
    const std::vector<RuleId> expanded = trace->rules();
    auto next = expanded.begin();
    std::vector<RuleId> moves;
    for (std::vector<ItemId> open{grammar.first_item(Grammar::start_rule)};;) {
        const SymbolId symbol = grammar.after_dot(open.back());
        if (!symbol.valid() && open.size() == 1) return moves;
        if (!symbol.valid()) {
            moves.push_back(grammar.rule_of(open.back()));
            open.pop_back();
            continue;
        }
        open.back() = open.back().next();
        grammar.is_terminal(symbol) ? static_cast<void>(moves.emplace_back())
                                    : open.push_back(grammar.first_item(*next++));
    }
}

// A conflict whose rules are rewritten has another key, but is not cured if a new one on its token takes its place.
std::vector<std::size_t> cured_conflicts(const FixRequest& request, const LrTable& after) {
    const LrTable& before = *request.analysis().lr;
    std::vector<std::string> key_of;
    key_of.reserve(before.conflicts().size());
    for (const Conflict& conflict : before.conflicts()) key_of.push_back(conflict_key(before, conflict));
    const std::set<std::string_view> old_keys(key_of.begin(), key_of.end());
    std::set<std::string> remaining;
    std::map<std::string_view, std::ptrdiff_t> moved;  // by token
    for (const Conflict& conflict : after.conflicts()) {
        if (!old_keys.contains(*remaining.insert(conflict_key(after, conflict)).first))
            ++moved[after.grammar().name(conflict.token)];
    }
    std::vector<std::size_t> gone;
    for (std::size_t index = 0; index < before.conflicts().size(); ++index) {
        const Conflict& conflict = before.conflicts()[index];
        if (remaining.contains(key_of[index])) continue;
        if (std::ranges::binary_search(request.group.conflicts, index)) {
            gone.push_back(index);
        } else {
            --moved[before.grammar().name(conflict.token)];
        }
    }
    std::erase_if(
        gone, [&](std::size_t index) { return moved[before.grammar().name(before.conflicts()[index].token)]-- > 0; });
    return gone;
}

void record_change(const Grammar& grammar, const Sentence& sentence, Bracketings bracketings, Fix& fix) {
    fix.behaviour = BehaviourEffect::changed;
    fix.changed_sentence = terminal_names(grammar, sentence);
    fix.parsed_before = std::move(bracketings.before);
    fix.parsed_after = std::move(bracketings.after);
    if (!fix.parsed_after.empty()) return;
    fix.language = LanguageEffect::changed;
    fix.sentence = fix.changed_sentence;
    fix.sentence_gained = false;
    fix.sentence_parses_today = true;
}

// The proof is about one choice at each conflict. A GLR parser accepts today whatever some choice would.
void judge_as_general(const Grammar& grammar, Fix& fix) {
    if (fix.behaviour == BehaviourEffect::changed) return;
    if (fix.language == LanguageEffect::changed && !fix.sentence_gained) {
        const Sentence lost = sentence_named(grammar, fix.sentence);
        return record_change(grammar, lost, {typed_text(grammar, lost), ""}, fix);
    }
    fix.behaviour = BehaviourEffect::same_so_far;
    fix.warnings.emplace_back(
        "This is a GLR parser. What %dprec and %merge do with an ambiguous input was not compared.");
}

}  // namespace

void judge_from_top_down(const Analysis& before, const Analysis& after, Fix& fix) {
    // An LR method without conflicts takes the whole language, and each sentence has one tree unless precedence chose.
    fix.language = LanguageEffect::same;
    fix.behaviour = after.lr->resolutions().empty() ? BehaviourEffect::same : BehaviourEffect::same_so_far;
    if (fix.behaviour == BehaviourEffect::same) return;
    constexpr std::size_t samples = 500;
    const Lineage lineage(*before.grammar, *after.grammar);
    for (const Sentence& sentence : sample_sentences(*before.grammar, samples, 1)) {
        const auto moves = top_down_moves(before.ll, sentence);
        if (auto difference =
                moves ? parse_difference(*moves, *after.lr, lineage, sentence, NewPhrases::groups) : std::nullopt)
            return record_change(*before.grammar, sentence, std::move(*difference), fix);
    }
}

std::vector<TextEdit> expectation_updates(const Grammar& grammar, const LrTable& table) {
    std::vector<TextEdit> edits;
    for (const Expectation& one : unmet_expectations(grammar, table)) {
        if (!one.is_implied) edits.push_back({one.expected.span, std::to_string(one.found)});
    }
    return edits;
}

std::optional<Analysis> try_out(const FixRequest& request, Fix& fix, Control control) {
    const Analysis& before = request.analysis();
    Analysis after = analyse_edited(before, fix.edits, fix.method.value_or(before.method), control);
    if (!after.lr || after.conflict_count() >= before.conflict_count()) return std::nullopt;
    fix.removed = before.conflict_count() - after.conflict_count();
    fix.cured = before.lr ? cured_conflicts(request, *after.lr) : request.group.conflicts;
    if (fix.cured.empty()) return std::nullopt;
    std::ranges::move(expectation_updates(*before.grammar, *after.lr), std::back_inserter(fix.edits));
    return after;
}

FixJudge::FixJudge(const Explainer& explainer, bool is_general)
    : before_(explainer.analysis()),
      behaviour_(explainer.graph()),
      language_(before_, behaviour_),
      is_general_(is_general) {}

std::vector<RuleId> FixJudge::dead_losers(const std::vector<std::size_t>& conflicts, Control control) const {
    std::set<RuleId> losers;
    for (const std::size_t index : conflicts) {
        for (const Action& action : std::span(before_.lr->conflicts()[index].actions).subspan(1))
            losers.insert(action.rule);
    }
    std::erase_if(losers,
                  [&](RuleId rule) { return behaviour_.live(control).is_live(fragment_of(*before_.grammar, rule)); });
    return {losers.begin(), losers.end()};
}

void FixJudge::warn_of_dead_rules(const Proposal& proposal, const Analysis& after, const Lineage& lineage, Fix& fix,
                                  Control control) const {
    if (proposal.kind != Proposal::Kind::precedence || !lineage.is_identity()) return;
    const Grammar& grammar = *before_.grammar;
    if (fix.behaviour != BehaviourEffect::changed) {
        if (const auto dead = dead_losers(fix.cured, control); !dead.empty()) {
            fix.warnings.push_back(
                fmt::format("No input can use {}, today or after this fix, and no conflict will show that any more.",
                            rules_named(grammar, dead)));
        }
        return;
    }
    const IdVector<RuleId, char> was = reduced_somewhere(*before_.lr);
    const IdVector<RuleId, char> is = reduced_somewhere(*after.lr);
    std::vector<RuleId> dead;
    for (const RuleId rule : after.grammar->rules()) {
        const Fragment& fragment = lineage.fragment(rule);
        if (is[rule] == 0 && !fragment.empty() && was[fragment.back().rule] != 0) dead.push_back(fragment.back().rule);
    }
    if (!dead.empty())
        fix.warnings.push_back(fmt::format("After this fix no input can use {}.", rules_named(grammar, dead)));
}

bool FixJudge::judge(Proposal& proposal, const Analysis& after, const std::vector<Sentence>& examples,
                     std::size_t effort, LossyCells* lossy, Control control) const {
    const Grammar& grammar = *before_.grammar;
    Fix& fix = proposal.fix;
    language_.judge(proposal, after, examples, effort, lossy, control);

    std::vector<Sentence> tried = examples;
    if (fix.sentence_parses_today) tried.push_back(sentence_named(grammar, fix.sentence));
    const Lineage lineage(grammar, *after.grammar, proposal.succession);
    const NewPhrases new_phrases = proposal.kind == Proposal::Kind::rules ? NewPhrases::tails : NewPhrases::groups;
    BehaviourVerdict verdict = behaviour_.judge(*after.lr, lineage, tried, new_phrases, control);
    fix.behaviour =
        verdict.kind == BehaviourVerdict::Kind::proved ? BehaviourEffect::same : BehaviourEffect::same_so_far;
    if (verdict.kind == BehaviourVerdict::Kind::changed)
        record_change(grammar, verdict.sentence, std::move(verdict.bracketings), fix);
    if (fix.language == LanguageEffect::changed) {
        const Sentence sentence = sentence_named(grammar, fix.sentence);
        if (std::ranges::all_of(sentence, &SymbolId::valid)) fix.typed_sentence = typed_text(grammar, sentence);
    }
    fix.is_by_precedence = proposal.kind == Proposal::Kind::precedence;
    if (is_general_) {
        judge_as_general(grammar, fix);
    } else {
        warn_of_dead_rules(proposal, after, lineage, fix, control);
    }
    return !verdict.is_doubtful;
}

}  // namespace viable
