#include "core/teach/keys/state_names.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/teach/spelling/words.hpp"

namespace viable::teach {
namespace {

constexpr std::size_t no_row = SIZE_MAX;

}  // namespace

StateNames::StateNames(const Exercise& exercise, const Answers& answers, const Spelling& spelling) {
    if (!exercise.lr) return;
    const Automaton& automaton = exercise.lr->automaton();
    const std::size_t count = automaton.state_count();
    states_.resize(count);
    rows_.assign(count, no_row);
    read_rows(exercise, answers, spelling);
    match_items(automaton, true);
    if (written_[0].empty()) pair_off(0, Automaton::start_state);
    follow_links(automaton);
    match_items(automaton, false);
    follow_links(automaton);
    for (const StateId state : states_) recognised_.push_back(state.valid());
    for (std::size_t row = 0; row < count; ++row) pair_off(row, StateId(row));
    StateId spare(0);
    for (std::size_t row = 0; row < count; ++row) {
        while (!states_[row].valid() && !pair_off(row, spare)) spare = spare.next();
    }
}

bool StateNames::pair_off(std::size_t row, StateId state) {
    if (!state.valid() || states_[row].valid() || rows_[state] != no_row) return false;
    states_[row] = state;
    rows_[state] = row;
    return true;
}

void StateNames::read_rows(const Exercise& exercise, const Answers& answers, const Spelling& spelling) {
    std::vector<std::size_t> unnamed;
    for (std::size_t row = 0; row < states_.size(); ++row) {
        const std::string key = std::to_string(row);
        names_.push_back(plain_answer(answers.text({Part::items, key, state_name_column})));
        if (names_.back().empty()) {
            unnamed.push_back(row);
        } else {
            named_.emplace(state_key(names_.back()), row);
        }
        Facts& facts = written_.emplace_back();
        for (const SpelledItem& item : spelling.items(answers.text({Part::items, key, {}})).members) {
            facts.emplace(item.item, SymbolId());
            for (const SymbolId token : item.lookaheads) facts.emplace(item.item, token);
        }
        const auto first = static_cast<std::size_t>(std::ranges::find(written_, facts) - written_.begin());
        duplicates_.push_back(first < row && !facts.empty() ? std::optional(first) : std::nullopt);
    }
    // A row keeps its own number unless the student gave that to another; then it takes the next free one.
    for (const std::size_t row : unnamed) {
        std::size_t number = row;
        while (!named_.emplace(std::to_string(number), row).second) ++number;
        names_[row] = std::to_string(number);
    }
    links_.resize(states_.size());
    for (const auto& [question, answer] : answers.given) {
        if (question.part != Part::transitions && question.part != Part::table) continue;
        const std::size_t row = question.row_number();
        if (row >= links_.size()) continue;
        const SymbolId symbol = exercise.grammar->find_symbol(question.column);
        const auto link = [&](const std::string& key) {
            if (const auto to = named_.find(key); to != named_.end() && symbol.valid())
                links_[row].push_back({symbol, to->second});
        };
        link(state_key(answer.text));
        for (const SpelledMove& move : spelling.moves(answer.text).members) link(move.state);
    }
}

// The likest pairs go first. A row's kernel is those of its items that no closure could have added.
void StateNames::match_items(const Automaton& automaton, bool whole_kernel) {
    const Grammar& grammar = automaton.grammar();
    std::vector<std::vector<ItemId>> kernels(states_.size());
    for (std::size_t row = 0; row < states_.size(); ++row) {
        for (const auto& [item, token] : written_[row]) {
            if (!token.valid() && (item == ItemId(0) || grammar.dot(item) > 0)) kernels[row].push_back(item);
        }
    }
    std::vector<std::tuple<std::size_t, std::size_t, StateId>> offers;
    for (const StateId state : automaton.states()) {
        if (rows_[state] != no_row) continue;
        Facts real;
        for (const StateItem& entry : automaton.items(state)) {
            real.emplace(entry.item, SymbolId());
            for (const SymbolId token : automaton.method() > Method::slr ? entry.lookahead : TokenSet())
                real.emplace(entry.item, token);
        }
        for (std::size_t row = 0; row < states_.size(); ++row) {
            const auto kernel = automaton.kernel(state);
            const bool fits = whole_kernel ? std::ranges::equal(kernel, kernels[row])
                                           : std::ranges::find_first_of(kernel, kernels[row]) != kernel.end();
            if (!fits) continue;
            const auto shared = static_cast<std::size_t>(
                std::ranges::count_if(written_[row], [&](const auto& fact) { return real.contains(fact); }));
            offers.emplace_back(real.size() + written_[row].size() - 2 * shared, row, state);
        }
    }
    std::ranges::sort(offers);
    for (const auto& [distance, row, state] : offers) pair_off(row, state);
}

void StateNames::follow_links(const Automaton& automaton) {
    for (bool changed = true; std::exchange(changed, false);) {
        for (std::size_t row = 0; row < states_.size(); ++row) {
            if (!states_[row].valid()) continue;
            for (const Link& link : links_[row]) {
                if (!duplicate(link.row))
                    changed = pair_off(link.row, automaton.successor(states_[row], link.symbol)) || changed;
            }
        }
    }
}

StateId StateNames::state_named(const std::string& key) const {
    const auto found = named_.find(key);
    return found == named_.end() ? StateId() : states_[found->second];
}

std::optional<std::size_t> StateNames::namesake(std::size_t row) const {
    const std::size_t owner = named_.at(state_key(names_[row]));
    return owner == row ? std::nullopt : std::optional(owner);
}

}  // namespace viable::teach
