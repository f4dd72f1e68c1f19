// DeRemer and Pennello's method, as one relation. Its nodes are the gotos, which hold Follow, and the kernel items,
// so `includes` and `lookback` are paths through it and every item gets a lookahead to show. FIRST stands in for
// `reads`, which is the same on useful rules.
#include "core/automaton/lalr.hpp"

#include "core/support/digraph.hpp"

namespace viable {
namespace {

class LookaheadGraph {
public:
    LookaheadGraph(const Machine& machine, SetPool& pool)
        : cores_(*machine.cores),
          links_(*machine.links),
          grammar_(*cores_.grammar),
          openings_(cores_.openings),
          pool_(pool),
          first_goto_(links_.kernel_start.back()),
          sets_(first_goto_ + links_.gotos.elements().size(), SetPool::empty_set),
          first_node_(grammar_.item_count(), no_node),
          target_(grammar_.symbol_count()),
          goto_node_(grammar_.symbol_count()),
          listed_(grammar_.terminal_count()),
          own_(grammar_.terminal_count()) {
        if (grammar_.convention() == Convention::textbook) sets_[0] = pool.singleton(Grammar::end_symbol);
    }

    void add_state(StateId state) {
        listed_.clear();
        for (const Transition& move : links_.listed_shifts[state.value]) {
            target_[move.symbol] = move.target;
            listed_.add(move.symbol);
        }
        std::uint32_t node = first_goto_ + links_.gotos.offset(state.value);
        for (const Transition& move : links_.gotos[state.value]) {
            target_[move.symbol] = move.target;
            goto_node_[move.symbol] = node++;
        }

        node = links_.kernel_start[state];
        for (const ItemId item : kernel(state)) {
            if (const SymbolId symbol = grammar_.after_dot(item); symbol.valid()) {
                const ItemId moved = item.next();
                pass_along({&moved, 1}, target_[symbol], node);
                if (!grammar_.is_terminal(symbol)) pass_down({&moved, 1}, symbol, node);
            }
            ++node;
        }
        for (const Transition& move : links_.gotos[state.value]) add_closure_items(move.symbol);
    }

    Lookaheads solve() {
        for (std::size_t share = 0; share < shares_.size(); ++share) {
            const auto [owner, excepted, node] = shares_[share];
            for (const OpeningId opening : openings_.on_tokens(owner)) {
                if (pool_[excepted].contains(openings_.symbol(opening))) continue;
                pass_along(openings_.items(opening), links_.usual[opening], node);
            }
        }
        close_sets(Relation::grouped(sets_.size(), takes_from_), sets_, pool_, grammar_.terminal_count());
        Lookaheads result;
        const auto gotos = sets_.begin() + first_goto_;
        result.closure.assign(gotos, gotos + static_cast<std::ptrdiff_t>(links_.gotos.elements().size()));
        sets_.resize(first_goto_);
        result.kernel = std::move(sets_);
        return result;
    }

private:
    static constexpr std::uint32_t no_node = UINT32_MAX;
    // The gotos on one nonterminal that use the same of its shared shifts feed them through one node.
    struct Share {
        SymbolId owner;
        SetId excepted;
        std::uint32_t node;
    };

    std::span<const ItemId> kernel(StateId state) const { return cores_.kernels[links_.core[state].value]; }

    std::uint32_t add_node(SetId set) {
        sets_.push_back(set);
        return static_cast<std::uint32_t>(sets_.size() - 1);
    }

    void add_closure_items(SymbolId owner) {
        const std::uint32_t node = goto_node_[owner];
        for (const OpeningId opening : openings_.on_nonterminals(owner)) {
            pass_along(openings_.items(opening), target_[openings_.symbol(opening)], node);
            pass_down(openings_.items(opening), openings_.symbol(opening), node);
        }
        if (openings_.tokens(owner).empty()) return;
        own_.clear();
        own_.add_common(openings_.tokens(owner), listed_.view());
        const TokenSet own = own_.view();
        for (const SymbolId token : own)
            pass_along(openings_.items(openings_.find(owner, token)), target_[token], node);

        const SetId excepted = pool_.intern(own);
        const auto [share, fresh] = share_numbers_.insert(
            hash_step(hash_step(0, owner.value), excepted.value),
            [&](auto known) { return shares_[known].owner == owner && shares_[known].excepted == excepted; });
        if (fresh) shares_.push_back({owner, excepted, add_node(SetPool::empty_set)});
        takes_from_.emplace_back(shares_[share].node, node);
    }

    // The items, which have just moved their dot, keep the lookahead of `source` in the kernel of `target`.
    void pass_along(std::span<const ItemId> items, StateId target, std::uint32_t source) {
        const auto arrived = kernel(target);
        std::size_t at = arrived.size() == items.size() ? 0 : position_of(arrived, items.front());
        for (const ItemId item : items) {
            while (arrived[at] != item) ++at;
            takes_from_.emplace_back(links_.kernel_start[target] + at, source);
        }
    }

    // What the items have left follows `nonterminal`, and so does their own lookahead if that can vanish.
    void pass_down(std::span<const ItemId> items, SymbolId nonterminal, std::uint32_t source) {
        const auto may_vanish = [&](ItemId item) { return cores_.first.rest_nullable(item); };
        if (std::any_of(items.begin(), items.end(), may_vanish))
            takes_from_.emplace_back(goto_node_[nonterminal], source);
        // An item is passed down either alone or as the first of its opening, so it can name the group.
        std::uint32_t& first = first_node_[items.front()];
        if (first == no_node) {
            own_.clear();
            for (const ItemId item : items) own_.add(cores_.first.first_of_rest(item));
            first = add_node(pool_.intern(own_.view()));
        }
        SetId& base = sets_[goto_node_[nonterminal]];
        if (base == SetPool::empty_set) {
            base = sets_[first];
        } else if (sets_[first] != base && sets_[first] != SetPool::empty_set) {
            takes_from_.emplace_back(goto_node_[nonterminal], first);
        }
    }

    const Cores& cores_;
    const Links& links_;
    const Grammar& grammar_;
    const Openings& openings_;
    SetPool& pool_;
    std::uint32_t first_goto_;
    std::vector<SetId> sets_;
    Edges takes_from_;
    IdVector<ItemId, std::uint32_t> first_node_;
    NumberTable share_numbers_;
    std::vector<Share> shares_;

    // Of the state in hand.
    IdVector<SymbolId, StateId> target_;
    IdVector<SymbolId, std::uint32_t> goto_node_;
    TokenBuffer listed_;
    TokenBuffer own_;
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
