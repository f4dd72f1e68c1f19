// Works out which state of the automaton a student means in each row, whatever order and numbers they chose.
#pragma once

#include "core/teach/answers.hpp"
#include "core/teach/spelling/spelling.hpp"

namespace viable::teach {

// Rows are matched by their items, then by the transitions that lead to them. Those left over take the states left
// over, in order, so rows and states always pair off.
class StateNames {
public:
    StateNames(const Exercise& exercise, const Answers& answers, const Spelling& spelling);

    StateId state_in(std::size_t row) const { return states_[row]; }
    // Whether something that the student wrote tells which state the row is.
    bool recognised(std::size_t row) const { return recognised_[row]; }
    const std::string& name_of_row(std::size_t row) const { return names_[row]; }
    const std::string& name_of(StateId state) const { return names_[rows_[state]]; }
    // By state_key; none if no row has that name.
    StateId state_named(const std::string& key) const;
    // Another row with the same name, or an earlier one with the same items.
    std::optional<std::size_t> namesake(std::size_t row) const;
    std::optional<std::size_t> duplicate(std::size_t row) const { return duplicates_[row]; }

private:
    using Facts = std::set<std::pair<ItemId, SymbolId>>;  // an item has one pair with no symbol, and one a lookahead
    struct Link {
        SymbolId symbol;
        std::size_t row;
    };

    void read_rows(const Exercise& exercise, const Answers& answers, const Spelling& spelling);
    void match_items(const Automaton& automaton, bool whole_kernel);
    void follow_links(const Automaton& automaton);
    bool pair_off(std::size_t row, StateId state);

    std::vector<std::string> names_;
    std::map<std::string, std::size_t> named_;
    std::vector<Facts> written_;
    std::vector<std::optional<std::size_t>> duplicates_;
    std::vector<std::vector<Link>> links_;
    std::vector<StateId> states_;
    std::vector<bool> recognised_;
    IdVector<StateId, std::size_t> rows_;
};

}  // namespace viable::teach
