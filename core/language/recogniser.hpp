// Earley's recogniser, for any grammar: ambiguous, cyclic, or full of ε-rules.
//
// A chart column is kept once, without its finished items, and points to the columns where its items began. So it
// stands for every prefix that leaves the same work to do, and a search over many sentences shares that work.
#pragma once

#include <deque>
#include <span>
#include <unordered_map>
#include <vector>

#include "core/language/bare_grammar.hpp"
#include "core/support/interner.hpp"

namespace viable {

using ColumnId = Index<struct ColumnTag>;

class Recogniser {
public:
    explicit Recogniser(BareGrammar grammar);
    explicit Recogniser(const Grammar& grammar) : Recogniser(BareGrammar(bare_rules(grammar, Recovery::kept))) {}

    const BareGrammar& grammar() const { return grammar_; }
    // Without $end. The input may hold nonterminals, each of which stands for itself.
    bool derives(std::span<const SymbolId> sentence) { return derives(grammar_.start(), sentence); }
    bool derives(SymbolId root, std::span<const SymbolId> form);

    ColumnId begin(SymbolId root);
    // None once no sentence starts this way; none stays none.
    ColumnId shift(ColumnId column, SymbolId symbol);
    bool accepts(ColumnId column) const { return column.valid() && keys_[column.value][0] != 0; }

    struct Continuation {
        SymbolId token;
        std::uint32_t length;  // of the shortest way to end a sentence by this token, itself included
    };
    // In the order of the tokens. Stays valid as long as the recogniser.
    std::span<const Continuation> continuations(ColumnId column);

    // The work done so far, which also bounds the memory used.
    std::size_t steps() const { return steps_; }

private:
    struct Entry {
        SymbolId next;
        ItemId item;
        ColumnId origin;  // none in a prediction, for the column itself
        auto operator<=>(const Entry&) const = default;
    };
    // What a set of nonterminals predicts, shared by all columns that wait for that set. Both lists are sorted.
    struct Prediction {
        std::vector<SymbolId> nonterminals;
        std::vector<Entry> entries;
    };
    struct Column {
        SymbolId root;  // only in a first column
        std::vector<Entry> kernel;
        const Prediction* prediction = nullptr;
        // For each predicted nonterminal, the fewest tokens that must follow it.
        std::vector<std::uint32_t> owed;
        std::vector<Continuation> continuations;
    };

    ColumnId column_of(SymbolId root, std::vector<Entry> kernel, bool accepting);
    const Prediction& prediction_of(ColumnId id);
    ColumnId advance(ColumnId from, SymbolId symbol);
    std::uint32_t& owed(ColumnId id, SymbolId nonterminal);
    std::uint32_t length_after(ColumnId id, const Entry& entry);
    void measure(ColumnId id);
    void find_owed(ColumnId id);

    BareGrammar grammar_;
    SequenceInterner<std::uint32_t> keys_;
    std::deque<Column> columns_;
    std::size_t measured_ = 0;
    SequenceInterner<SymbolId> awaited_;
    std::deque<Prediction> predictions_;
    IdVector<SymbolId, std::uint32_t> predicted_in_;
    std::unordered_map<std::uint64_t, ColumnId> shifts_;
    std::size_t steps_ = 0;
};

}  // namespace viable
