#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include "core/scan/dfa.hpp"
#include "core/support/jagged.hpp"

namespace viable {
namespace {

// Blocks of states, each a slice of one array with its marked states in front.
class Partition {
public:
    explicit Partition(std::size_t size) : members_(size), place_(size), block_of_(size, 0) {
        std::iota(members_.begin(), members_.end(), 0);
        std::iota(place_.begin(), place_.end(), 0);
        blocks_.push_back({0, 0, static_cast<std::uint32_t>(size)});
    }

    std::size_t size() const { return blocks_.size(); }
    std::uint32_t block_of(std::uint32_t state) const { return block_of_[state]; }
    std::span<const std::uint32_t> members(std::size_t block) const {
        return {members_.data() + blocks_[block].first, members_.data() + blocks_[block].end};
    }

    // Parts the given states, which must differ, from the others of their blocks. The smaller part is the new block.
    void split_off(std::span<const std::uint32_t> states) {
        for (const std::uint32_t state : states) mark(state);
        for (const std::uint32_t number : touched_) {
            const Block old = blocks_[number];
            blocks_[number].unmarked = old.first;
            if (old.unmarked == old.end) continue;
            Block kept{old.first, old.first, old.unmarked};
            Block added{old.unmarked, old.unmarked, old.end};
            if (kept.end - kept.first < added.end - added.first) std::swap(kept, added);
            blocks_[number] = kept;
            blocks_.push_back(added);
            for (const std::uint32_t state : members(size() - 1)) block_of_[state] = size() - 1;
        }
        touched_.clear();
    }

private:
    struct Block {
        std::uint32_t first;
        std::uint32_t unmarked;
        std::uint32_t end;
    };

    void mark(std::uint32_t state) {
        Block& block = blocks_[block_of_[state]];
        if (block.unmarked == block.first) touched_.push_back(block_of_[state]);
        const std::uint32_t displaced = members_[block.unmarked++];
        std::swap(members_[place_[state]], members_[place_[displaced]]);
        std::swap(place_[state], place_[displaced]);
    }

    std::vector<std::uint32_t> members_;
    std::vector<std::uint32_t> place_;
    std::vector<std::uint32_t> block_of_;
    std::vector<Block> blocks_;
    std::vector<std::uint32_t> touched_;
};

Partition by_effect(const Dfa& dfa, const Lexicon& lexicon) {
    std::map<std::tuple<TokenPattern::Kind, SymbolId, std::uint32_t, std::uint32_t>, std::vector<std::uint32_t>> groups;
    for (std::uint32_t state = 0; state < dfa.state_count(); ++state) {
        if (dfa.accepts[state] == Dfa::none) continue;
        const LexicalRule& rule = lexicon.rules[dfa.accepts[state]];
        const std::uint32_t action = rule.origin == LexicalRule::Origin::file ? dfa.accepts[state] : Dfa::none;
        groups[{rule.kind, rule.terminal, rule.next_mode, action}].push_back(state);
    }
    Partition partition(dfa.state_count());
    for (const auto& group : groups) partition.split_off(group.second);
    return partition;
}

void refine(Partition& partition, const Dfa& dfa, Control control) {
    const std::uint32_t width = dfa.alphabet.class_count;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> cells;
    for (std::uint32_t cell = 0; cell < dfa.moves.size(); ++cell) {
        if (dfa.moves[cell] != Dfa::none) cells.emplace_back(dfa.moves[cell], cell);
    }
    const auto incoming = Jagged<std::uint32_t>::grouped(dfa.state_count(), cells);
    std::vector<std::vector<std::uint32_t>> sources(width);
    for (std::size_t splitter = 0; splitter < partition.size(); ++splitter) {
        control.throw_if_cancelled();
        for (const std::uint32_t state : partition.members(splitter)) {
            for (const std::uint32_t cell : incoming[state]) sources[cell % width].push_back(cell / width);
        }
        for (auto& states : sources) {
            partition.split_off(states);
            states.clear();
        }
    }
}

}  // namespace

Dfa minimise(const Dfa& dfa, const Lexicon& lexicon, Control control) {
    Partition partition = by_effect(dfa, lexicon);
    refine(partition, dfa, control);

    Dfa result{.alphabet = dfa.alphabet,
               .empty_matches = dfa.empty_matches,
               .nfa_states = dfa.nfa_states,
               .subset_states = dfa.subset_states};
    std::vector<std::uint32_t> numbers(partition.size(), Dfa::none);
    std::vector<std::uint32_t> originals;
    const auto number_of = [&](std::uint32_t state) {
        if (state == Dfa::none) return state;
        std::uint32_t& number = numbers[partition.block_of(state)];
        if (number == Dfa::none) {
            number = static_cast<std::uint32_t>(originals.size());
            originals.push_back(state);
        }
        return number;
    };
    for (const std::uint32_t start : dfa.starts) result.starts.push_back(number_of(start));
    while (result.accepts.size() < originals.size()) {
        const std::uint32_t original = originals[result.accepts.size()];
        result.accepts.push_back(dfa.accepts[original]);
        for (std::uint32_t column = 0; column < dfa.alphabet.class_count; ++column) {
            result.moves.push_back(number_of(dfa.move(original, column)));
        }
    }
    return result;
}

}  // namespace viable
