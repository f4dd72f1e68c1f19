// The shifts that states list themselves. States with like closures list the same ones, and share a row.
#pragma once

#include <span>

#include "core/automaton/automaton.hpp"

namespace viable {

using RowId = Index<struct RowTag>;

class ListedShifts {
public:
    static constexpr RowId empty_row{0};

    ListedShifts() : tokens_(1) { rows_.end_row(); }

    // `moves` are ascending by token. Equal rows get one number.
    RowId intern(std::span<const Transition> moves);
    // For a row that is unlikely to recur. `tokens` are those of `moves`, and must outlive this.
    RowId add(std::span<const Transition> moves, TokenSet tokens);
    // States are added in order.
    void add_state(RowId row) { row_of_.push_back(row); }

    RowId row_of(StateId state) const { return row_of_[state]; }
    std::span<const Transition> operator[](RowId row) const { return rows_[row.value]; }
    std::span<const Transition> of(StateId state) const { return (*this)[row_of(state)]; }
    TokenSet tokens(RowId row) const { return tokens_[row]; }
    std::size_t row_count() const { return rows_.size(); }
    std::size_t stored_count() const { return rows_.elements().size(); }

private:
    IdVector<StateId, RowId> row_of_;
    Jagged<Transition> rows_;
    IdVector<RowId, TokenSet> tokens_;
    NumberTable numbers_;
    std::vector<RowId> interned_;
    SetPool pool_;
};

}  // namespace viable
