#include "core/report/export/report_states.hpp"

#include <fmt/core.h>

#include <map>

#include "core/grammar/display.hpp"
#include "core/report/export/phrases.hpp"
#include "core/support/control.hpp"
#include "core/support/text.hpp"
#include "core/table/reasons.hpp"

namespace viable::documents {
namespace {

constexpr std::size_t short_list = 12;
constexpr std::size_t long_list = 40;

// The size of a report can grow with the square of the grammar.
Budget entry_budget() {
    return Budget(
        most_state_entries, {},
        fmt::format("the states have too many items, transitions and lookaheads for a report (the limit is {})",
                    with_commas(most_state_entries)));
}

// Numbers distinct sets of tokens from 1, in the order in which they come.
class SetNumbers {
public:
    SetNumbers(char letter, Budget& budget) : letter_(letter), budget_(budget) {}

    Phrase link(TokenSet tokens) {
        const auto [found, added] = numbers_.emplace(pool_.intern(tokens), sets_.size());
        if (added) {
            budget_.charge(tokens.size());
            sets_.push_back({found->first, 0});
        }
        ++sets_[found->second].second;
        return Phrase().add(name(found->second), Face::plain, name(found->second));
    }
    bool empty() const { return sets_.empty(); }

    // In parts, each of which a page lays out only when it is in sight.
    void add_tables(Document& report, const Grammar& grammar, const char* uses) const {
        constexpr std::size_t part = 50;
        constexpr auto right = Column::Align::right;
        for (std::size_t first = 0; first < sets_.size(); first += part) {
            const std::size_t last = std::min(first + part, sets_.size());
            if (sets_.size() > part) report.add(Heading{2, name(first) + " to " + name(last - 1)});
            std::vector<Row> rows;
            for (std::size_t at = first; at < last; ++at) {
                const TokenSet tokens = pool_[sets_[at].first];
                rows.push_back({anchored(name(at), name(at)), with_commas(sets_[at].second), with_commas(tokens.size()),
                                tokens_phrase(grammar, tokens)});
            }
            report.add(Table::of({{"Set"}, {uses, right}, {"Size", right}, {"Tokens"}}, std::move(rows)));
        }
    }

private:
    std::string name(std::size_t index) const { return letter_ + std::to_string(index + 1); }

    char letter_;
    Budget& budget_;
    SetPool pool_;
    std::map<SetId, std::size_t> numbers_;
    std::vector<std::pair<SetId, std::size_t>> sets_;  // each with the number of its uses
};

// States that have exactly the same predecessors, as hundreds of keywords do in SQL.
struct Family {
    std::vector<StateId> members;
    std::size_t number = 0;  // from 1, if it is written once for all
};

class StateWriter {
public:
    StateWriter(Document& report, const diagram::Selector& selector)
        : report_(report),
          selector_(selector),
          table_(selector.table()),
          grammar_(table_.grammar()),
          family_of_(table_.state_count()) {
        for (const StateId state : table_.states()) {
            const std::span<const StateId> sources = selector.predecessors().of(state);
            if (sources.size() <= short_list) continue;
            Family& family = families_[{sources.begin(), sources.end()}];
            family.members.push_back(state);
            family_of_[state] = &family;
            if (family.members.size() == 3) {
                shared_.push_back(&family);
                family.number = shared_.size();
            }
        }
    }

    void add_state(StateId state) {
        const Automaton& automaton = table_.automaton();
        Phrase title(fmt::format("State {}{}", table_.state_name(state), automaton.is_split(state) ? "*" : ""));
        if (automaton.is_accepting(state)) title.add(" (accepting)", Face::faint);
        report_.add(Heading{2, std::move(title), state_anchor(state)});
        add_items(state);
        add_transitions(state);
        add_reductions(state);
        add_predecessors(state);
    }

    void add_appendices() {
        if (!shared_.empty()) report_.add(Heading{1, "Shared transitions", "shared"});
        for (const Family* family : shared_) {
            report_.add(Heading{2, family_name(*family), family_name(*family)});
            add_list("Transitions", transitions_phrase(family->members), family->members.size());
            add_sources(family->members.front());
        }
        report_.add(Heading{1, "Expected tokens", "expected"});
        report_.add(Paragraph{"The distinct sets of tokens on which states shift or reduce."});
        expected_.add_tables(report_, grammar_, "States");
        if (lookaheads_.empty()) return;
        report_.add(Heading{1, "Lookahead sets", "lookaheads"});
        lookaheads_.add_tables(report_, grammar_, "Uses");
    }

private:
    static std::string family_name(const Family& family) { return "T" + std::to_string(family.number); }
    static Phrase family_link(const Family& family) {
        return Phrase().add(family_name(family), Face::plain, family_name(family));
    }
    static Phrase lead(const std::string& title) { return {title + ": ", Face::faint}; }
    const Family* shared_family(StateId state) const {
        return family_of_[state] != nullptr && family_of_[state]->number > 0 ? family_of_[state] : nullptr;
    }

    // Colours would double the size of a large report.
    Phrase sparing(const Phrase& phrase) const {
        return table_.state_count() > 1000 ? Phrase(phrase.text(), Face::code) : phrase;
    }

    Phrase set_phrase(TokenSet tokens) {
        if (tokens.size() <= short_list) return tokens_phrase(grammar_, tokens);
        return lookaheads_.link(tokens).add(fmt::format(" ({})", counted(tokens.size(), "token")));
    }

    void add_list(const std::string& title, const Phrase& list, std::size_t count) {
        budget_.charge(count);
        report_.add(Paragraph{lead(title).append(list),
                              count > long_list ? fmt::format("{} ({})", title, with_commas(count)) : ""});
    }

    // A long closure is left out, but for its empty rules.
    void add_items(StateId state) {
        const std::vector<StateItem> items = table_.automaton().items(state);
        const bool in_full = items.size() - table_.automaton().kernel(state).size() <= short_list + short_list / 2;
        std::vector<Row> rows;
        for (const StateItem& item : items) {
            if (!item.kernel && !in_full && grammar_.after_dot(item.item).valid()) continue;
            rows.push_back(
                {rule_link(grammar_.rule_of(item.item)),
                 sparing(Phrase(item.kernel ? "" : "+ ", Face::code).append(item_phrase(grammar_, item.item))),
                 set_phrase(item.lookahead)});
        }
        budget_.charge(rows.size());
        if (rows.size() < items.size())
            rows.push_back(
                {{}, Phrase("and " + counted(items.size() - rows.size(), "more closure item"), Face::faint)});
        report_.add(Table::of({{{}, Column::Align::right}, {}, {}}, std::move(rows)));
    }

    Phrase transitions_phrase(const std::vector<StateId>& targets) const {
        Phrase phrase;
        for (const StateId target : targets) {
            if (!phrase.empty()) phrase.add(", ");
            const std::string symbol = display_name(grammar_, table_.automaton().accessing_symbol(target));
            phrase.add(fmt::format("{} → {}", symbol, table_.state_name(target)), Face::plain, state_anchor(target));
        }
        return phrase;
    }

    void add_transitions(StateId state) {
        std::vector<StateId> shifts;
        std::vector<StateId> gotos;
        Phrase shared;
        for (const Transition& step : table_.transitions(state)) {
            const Family* family = shared_family(step.target);
            if (family == nullptr) {
                (grammar_.is_terminal(step.symbol) ? shifts : gotos).push_back(step.target);
            } else if (family->members.front() == step.target) {
                shared.add(shared.empty() ? "" : ", ")
                    .append(family_link(*family))
                    .add(fmt::format(" ({})", family->members.size()));
            }
        }
        if (!shifts.empty()) add_list("Shift", transitions_phrase(shifts), shifts.size());
        if (!gotos.empty()) add_list("Goto", transitions_phrase(gotos), gotos.size());
        if (!shared.empty()) report_.add(Paragraph{lead("Shared transitions").append(shared)});
    }

    void add_reductions(StateId state) {
        scratch_.assign(table_.shift_tokens(state));
        for (const Reduction& reduction : table_.reductions(state)) {
            if (reduction.lookahead.empty()) continue;
            scratch_.add(reduction.lookahead);
            const Phrase what = reduction.rule == Grammar::start_rule
                                    ? lead("Accept")
                                    : lead("Reduce").add("by rule ").append(rule_link(reduction.rule)).add(" ");
            report_.add(Paragraph{Phrase(what).add("on ").append(set_phrase(reduction.lookahead))});
        }
        scratch_.remove(table_.error_tokens(state));
        if (!table_.error_tokens(state).empty())
            report_.add(
                Paragraph{lead("Error, by %nonassoc").add("on ").append(set_phrase(table_.error_tokens(state)))});
        add_conflicts(state);
        report_.add(Paragraph{lead("Expects").append(expected_.link(scratch_.view()))});
    }

    void add_conflicts(StateId state) {
        const std::span<const Conflict> conflicts = table_.conflicts(state);
        for (std::size_t at = 0; at < conflicts.size(); ++at) {
            const Conflict& conflict = conflicts[at];
            const auto index = static_cast<std::size_t>(&conflict - table_.conflicts().data());
            if (index >= most_explained_conflicts && at >= short_list) {
                report_.add(Paragraph{Phrase("and " + counted(conflicts.size() - at, "more conflict"), Face::alert)});
                return;
            }
            const std::string anchor = index < most_explained_conflicts ? conflict_anchor(index) : "";
            Phrase line = Phrase()
                              .add("Conflict", Face::alert, anchor)
                              .add(" on ")
                              .append(symbol_phrase(grammar_, conflict.token));
            report_.add(Paragraph{
                line.add(": the parser will " + action_phrase(table_, table_.action(state, conflict.token)))});
        }
    }

    void add_sources(StateId state) {
        const std::span<const StateId> sources = selector_.predecessors().of(state);
        Phrase list;
        for (const StateId source : sources) list.add(list.empty() ? "" : ", ").append(state_link(table_, source));
        if (!sources.empty()) add_list("From", list, sources.size());
    }

    void add_predecessors(StateId state) {
        if (const Family* family = shared_family(state)) {
            const std::string count = counted(selector_.predecessors().of(state).size(), "state");
            report_.add(Paragraph{lead("From")
                                      .append(state_link(table_, selector_.paths().parent(state)))
                                      .add(" first, of the " + count + " with ")
                                      .append(family_link(*family))});
        } else {
            add_sources(state);
        }
        if (state == Automaton::start_state || selector_.paths().distance(state) > long_list) return;
        report_.add(Paragraph{
            lead("Shortest path").append(sparing(symbols_phrase(grammar_, selector_.paths().symbols_to(state))))});
    }

    Document& report_;
    const diagram::Selector& selector_;
    const LrTable& table_;
    const Grammar& grammar_;
    std::map<std::vector<StateId>, Family> families_;
    IdVector<StateId, const Family*> family_of_;
    std::vector<const Family*> shared_;
    Budget budget_ = entry_budget();
    SetNumbers expected_{'E', budget_};
    SetNumbers lookaheads_{'L', budget_};
    TokenBuffer scratch_{grammar_.terminal_count()};
};

}  // namespace

std::string conflict_anchor(std::size_t index) {
    return "conflict-" + std::to_string(index + 1);
}

void add_states(Document& report, const diagram::Selector& selector, Control control) {
    report.add(Heading{1, "States", "states"});
    report.add(
        Paragraph{"Each item has its rule's number before it and its lookaheads after it; “+” marks a closure item."});
    StateWriter writer(report, selector);
    for (const StateId state : selector.table().states()) {
        control.report(state.value);
        writer.add_state(state);
    }
    writer.add_appendices();
}

}  // namespace viable::documents
