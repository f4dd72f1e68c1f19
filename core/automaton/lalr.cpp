// DeRemer and Pennello's method, as one relation. Its nodes are the slots: the gotos, which hold Follow, and the
// prefixes of kernels, so `includes` and `lookback` are paths through it and every item gets a lookahead to show.
// FIRST stands in for `reads`, which is the same on useful rules.
#include "core/automaton/lalr.hpp"

#include "core/support/digraph.hpp"
#include "core/support/pair_numbers.hpp"
#include "core/support/pair_unions.hpp"

namespace viable {
namespace {

class LookaheadGraph {
public:
    LookaheadGraph(const Machine& machine, SetPool& pool)
        : cores_(*machine.cores),
          links_(*machine.links),
          grammar_(*cores_.grammar),
          tree_(cores_.tree),
          pool_(pool),
          next_tokens_(cores_, pool),
          unions_(pool, grammar_.terminal_count(), links_.gotos.elements().size()),
          first_goto_(links_.kernel_start.back()),
          sets_(first_goto_ + links_.gotos.elements().size(), SetPool::empty_set),
          last_share_(tree_.size(), no_share),
          target_(grammar_.symbol_count()),
          goto_node_(grammar_.symbol_count()),
          scratch_(grammar_.terminal_count()) {
        takes_from_.reserve(4 * sets_.size() + 2 * links_.listed_shifts.stored_count());
        if (grammar_.convention() == Convention::textbook) sets_[0] = pool.singleton(Grammar::end_symbol);
    }

    void add_state(StateId state) {
        const RowId row = links_.listed_shifts.row_of(state);
        std::uint32_t node = first_goto_ + links_.gotos.offset(state.value);
        for (const Transition& move : links_.gotos[state.value]) {
            target_[move.symbol] = move.target;
            goto_node_[move.symbol] = node++;
        }
        node = links_.kernel_start[state];
        for (const PrefixId prefix : kernel_prefixes(cores_, links_, state)) add_slot(prefix, node++, row);
        for (const Transition& move : links_.gotos[state.value]) {
            add_slot(tree_.root(move.symbol), goto_node_[move.symbol], row);
        }
    }

    Lookaheads solve() {
        for (const PrefixId prefix : last_share_.ids()) {
            if (last_share_[prefix] != no_share) add_shared_shifts(prefix);
        }
        const Relation relation = Relation::grouped(sets_.size(), takes_from_);
        takes_from_ = Edges();
        close_sets(relation, sets_, pool_, grammar_.terminal_count());
        Lookaheads result;
        const auto gotos = sets_.begin() + first_goto_;
        result.closure.assign(gotos, gotos + static_cast<std::ptrdiff_t>(links_.gotos.elements().size()));
        sets_.resize(first_goto_);
        result.kernel = std::move(sets_);
        return result;
    }

private:
    static constexpr std::uint32_t no_share = UINT32_MAX;
    // The slots of one prefix that use the same of its shared shifts feed them through one node.
    struct Share {
        SetId excepted;
        std::uint32_t node;
        std::uint32_t previous;  // of the same prefix
    };

    std::uint32_t add_node() {
        sets_.push_back(SetPool::empty_set);
        return static_cast<std::uint32_t>(sets_.size() - 1);
    }

    // The prefix, which has just grown, keeps the lookahead of `source` in the kernel of `target`.
    void pass_along(PrefixId prefix, StateId target, std::uint32_t source) {
        const std::size_t position = position_of(kernel_prefixes(cores_, links_, target), prefix);
        takes_from_.emplace_back(links_.kernel_start[target] + position, source);
    }

    void add_slot(PrefixId prefix, std::uint32_t node, RowId row) {
        for (const PrefixId longer : tree_.on_nonterminals(prefix)) {
            const SymbolId nonterminal = tree_.symbol(longer);
            pass_along(longer, target_[nonterminal], node);
            // What the rules have left follows the nonterminal, and so does their own lookahead if that can vanish.
            SetId& follow = sets_[goto_node_[nonterminal]];
            follow = unions_.of(follow, next_tokens_.after(longer));
            if (tree_.may_end(longer)) takes_from_.emplace_back(goto_node_[nonterminal], node);
        }
        constexpr std::size_t least_shared = 3;
        if (row != ListedShifts::empty_row && tree_.tokens(prefix).intersects(links_.listed_shifts.tokens(row))) {
            takes_from_.emplace_back(listing_node(prefix, row), node);
        } else if (tree_.on_tokens(prefix).size() >= least_shared) {
            takes_from_.emplace_back(share_node(prefix, SetPool::empty_set), node);
        } else {
            for (const PrefixId longer : tree_.on_tokens(prefix)) pass_along(longer, links_.usual[longer], node);
        }
    }

    // The slots of one prefix, in the states that list one row, feed their shifts through one node.
    std::uint32_t listing_node(PrefixId prefix, RowId row) {
        const auto [number, fresh] = listings_.insert(prefix, row);
        if (!fresh) return listing_nodes_[number];
        const std::uint32_t node = listing_nodes_.emplace_back(add_node());
        if (std::exchange(loaded_row_, row) != row) {
            for (const Transition& move : links_.listed_shifts[row]) target_[move.symbol] = move.target;
        }
        scratch_.clear();
        tree_.for_each_extension(prefix, links_.listed_shifts.tokens(row), [&](PrefixId longer) {
            scratch_.add(tree_.symbol(longer));
            pass_along(longer, target_[tree_.symbol(longer)], node);
        });
        if (scratch_.view() != tree_.tokens(prefix)) {
            takes_from_.emplace_back(share_node(prefix, pool_.intern(scratch_.view())), node);
        }
        return node;
    }

    std::uint32_t share_node(PrefixId prefix, SetId excepted) {
        const auto [share, fresh] = share_numbers_.insert(prefix, excepted);
        if (fresh) shares_.push_back({excepted, add_node(), std::exchange(last_share_[prefix], share)});
        return shares_[share].node;
    }

    // Most tokens are excepted in no share, and take from all of them through one more node.
    void add_shared_shifts(PrefixId prefix) {
        const std::uint32_t all = add_node();
        scratch_.clear();
        for (std::uint32_t at = last_share_[prefix]; at != no_share; at = shares_[at].previous) {
            takes_from_.emplace_back(all, shares_[at].node);
            scratch_.add(pool_[shares_[at].excepted]);
        }
        for (const PrefixId longer : tree_.on_tokens(prefix)) {
            const SymbolId token = tree_.symbol(longer);
            if (!scratch_.contains(token)) {
                pass_along(longer, links_.usual[longer], all);
                continue;
            }
            for (std::uint32_t at = last_share_[prefix]; at != no_share; at = shares_[at].previous) {
                if (!pool_[shares_[at].excepted].contains(token))
                    pass_along(longer, links_.usual[longer], shares_[at].node);
            }
        }
    }

    const Cores& cores_;
    const Links& links_;
    const Grammar& grammar_;
    const PrefixTree& tree_;
    SetPool& pool_;
    NextTokens next_tokens_;
    PairUnions unions_;
    std::uint32_t first_goto_;
    std::vector<SetId> sets_;
    Edges takes_from_;
    PairNumbers listings_;
    std::vector<std::uint32_t> listing_nodes_;
    PairNumbers share_numbers_;
    std::vector<Share> shares_;
    IdVector<PrefixId, std::uint32_t> last_share_;

    // Of the state in hand.
    RowId loaded_row_;
    IdVector<SymbolId, StateId> target_;
    IdVector<SymbolId, std::uint32_t> goto_node_;
    TokenBuffer scratch_;
};

}  // namespace

std::shared_ptr<const Lookaheads> lalr_lookaheads(const Machine& machine, Control control) {
    auto pool = std::make_shared<SetPool>();
    LookaheadGraph graph(machine, *pool);
    for (const StateId state : machine.links->core.ids()) {
        control.throw_if_cancelled();
        graph.add_state(state);
    }
    auto result = std::make_shared<Lookaheads>(graph.solve());
    result->pool = std::move(pool);
    return result;
}

}  // namespace viable
