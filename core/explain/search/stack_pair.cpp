#include "core/explain/search/stack_pair.hpp"

#include <algorithm>

namespace viable {

void StackPair::encode(std::vector<std::uint32_t>& key) const {
    const auto size = [](const auto& list) { return static_cast<std::uint32_t>(list.size()); };
    const std::uint32_t flags = (linked ? 1U : 0U) | (sides[0].ready ? 2U : 0U) | (sides[1].ready ? 4U : 0U) |
                                (sides[0].base > 0 ? 8U : 0U) | (sides[1].base > 0 ? 16U : 0U);
    key.assign({flags | size(levels) << 5U, size(sides[0].above), next.value});
    for (const StateSetId level : levels) key.push_back(level.value);
    for (const Side& side : sides) {
        for (const StateId state : side.above) key.push_back(state.value);
    }
}

void StackPair::decode(std::span<const std::uint32_t> key) {
    const std::uint32_t count = key[0] >> 5U;
    linked = (key[0] & 1U) != 0;
    next = SetId(key[2]);
    levels.clear();
    for (const std::uint32_t level : key.subspan(3, count)) levels.emplace_back(level);
    const auto states = key.subspan(3 + count);
    for (std::size_t at = 0; at < 2; ++at) {
        sides[at].ready = (key[0] & (2U << at)) != 0;
        sides[at].base = (key[0] & (8U << at)) != 0 ? count - 1 : 0;
        sides[at].above.clear();
        for (const std::uint32_t state : at == 0 ? states.first(key[1]) : states.subspan(key[1]))
            sides[at].above.emplace_back(state);
    }
}

PairMoves::PairMoves(const ParserGraph& graph, StateSets& sets)
    : graph_(graph),
      sets_(sets),
      scratch_(graph.grammar().terminal_count()),
      any_token_(pool_.intern(graph.all_tokens())) {}

StateId PairMoves::top(const StackPair& pair, std::size_t side) const {
    const StackPair::Side& stack = pair.sides[side];
    return stack.above.empty() ? sets_[pair.levels[stack.base]].front() : stack.above.back();
}

SymbolId PairMoves::symbol_at(const StackPair& pair, std::size_t side, std::size_t height) const {
    const StackPair::Side& stack = pair.sides[side];
    return graph_.accessing_symbol(height <= stack.base ? sets_[pair.levels[height]].front()
                                                        : stack.above[height - stack.base - 1]);
}

bool PairMoves::merged(const StackPair& pair) const {
    if (!pair.linked || pair.height(0) != pair.height(1)) return false;
    for (std::size_t height = pair.height(0); height > 0; --height) {
        if (symbol_at(pair, 0, height) != symbol_at(pair, 1, height)) return false;
    }
    return true;
}

bool PairMoves::stuck(const StackPair& pair, std::size_t side) const {
    return !graph_.acted_on(top(pair, side)).intersects(pool_[pair.next]);
}

std::size_t PairMoves::turn(const StackPair& pair) {
    return pair.sides[0].ready || (!pair.sides[1].ready && pair.height(1) > pair.height(0)) ? 1 : 0;
}

SetId PairMoves::narrowed(SetId next, TokenSet allowed) {
    if (!pool_[next].intersects(allowed)) return SetPool::empty_set;
    if (pool_[next].subset_of(allowed)) return next;
    scratch_.clear();
    scratch_.add_common(pool_[next], allowed);
    return pool_.intern(scratch_.view());
}

SetId PairMoves::without(SetId next, TokenSet excluded) {
    scratch_.assign(pool_[next]);
    scratch_.remove(excluded);
    return pool_.intern(scratch_.view());
}

std::vector<StackPair> PairMoves::start(StateId state, SymbolId token, const std::array<Action, 2>& actions) {
    std::vector<StackPair> pairs;
    if (graph_.reachable(state)) pairs.push_back({.levels = {sets_.only(state)}, .next = pool_.singleton(token)});
    for (std::size_t side = 0; side < 2; ++side) {
        for (StackPair& pair : std::exchange(pairs, {})) {
            if (actions[side].kind == Action::Kind::shift || actions[side].rule == Grammar::start_rule) {
                pair.sides[side].ready = true;
                pairs.push_back(pair);
            } else {
                reduce(pair, side, actions[side].rule, pair.next,
                       [&](const StackPair& after, const PairMove&) { pairs.push_back(after); });
            }
        }
    }
    return pairs;
}

void PairMoves::choose(const StackPair& pair, std::size_t side, const Emit& emit) {
    const StateId state = top(pair, side);
    if (const SetId next = narrowed(pair.next, graph_.consumed(state)); next != SetPool::empty_set) {
        result_ = pair;
        result_.next = next;
        result_.sides[side].ready = true;
        emit(result_, {PairMove::Kind::get_ready, static_cast<std::uint8_t>(side)});
    }
    for (const Reduction& reduction : graph_.table().reductions(state)) {
        const SetId next = narrowed(pair.next, reduction.lookahead);
        if (next != SetPool::empty_set && reduction.rule != Grammar::start_rule)
            reduce(pair, side, reduction.rule, next, emit);
    }
}

// Pops `count` levels under a side that has nothing above them.
void PairMoves::reach_down(StackPair& pair, std::size_t side, std::size_t count) const {
    std::uint32_t& base = pair.sides[side].base;
    for (; count > 0; --count) {
        if (!pair.linked) {
            pair.levels[base] = sets_.sources(pair.levels[base]);
        } else if (base > 0) {
            --base;
        } else {
            pair.levels.insert(pair.levels.begin(), sets_.sources(pair.levels.front()));
            ++pair.sides[1 - side].base;
        }
    }
    pair.levels.resize(std::max(pair.sides[0].base, pair.sides[1].base) + 1);
}

// Keeps every state of every level on some path through all of them.
void PairMoves::narrow_level(StackPair& pair, std::size_t level, StateSetId members) const {
    auto& levels = pair.levels;
    if (std::exchange(levels[level], members) == members || !pair.linked) return;
    for (std::size_t up = level + 1; up < levels.size(); ++up) {
        const StateSetId reached = sets_.targets(levels[up - 1], graph_.accessing_symbol(sets_[levels[up]].front()));
        if (std::exchange(levels[up], reached) == reached) break;
    }
    for (std::size_t down = level; down-- > 0;) {
        const StateSetId kept = sets_.common(levels[down], sets_.sources(levels[down + 1]));
        if (std::exchange(levels[down], kept) == kept) break;
    }
}

void PairMoves::reduce(const StackPair& pair, std::size_t side, RuleId rule, SetId next, const Emit& emit) {
    const PairMove move{PairMove::Kind::reduce, static_cast<std::uint8_t>(side), rule};
    const SymbolId lhs = graph_.grammar().lhs(rule);
    const std::size_t length = graph_.grammar().rhs(rule).size();
    popped_ = pair;
    popped_.next = next;
    std::vector<StateId>& above = popped_.sides[side].above;
    if (length < above.size()) {
        above.resize(above.size() - length);
        above.push_back(graph_.go(above.back(), lhs));
        emit(popped_, move);
        return;
    }
    reach_down(popped_, side, length - above.size());
    const std::size_t base = popped_.sides[side].base;
    for (const StateSets::Part& part : sets_.split(popped_.levels[base], lhs)) {
        above.assign(1, part.target);
        result_ = popped_;
        narrow_level(result_, base, part.members);
        emit(result_, move);
    }
}

void PairMoves::shift(const StackPair& pair, SymbolId symbol, StateId first, StateId second, const Emit& emit) {
    result_ = pair;
    result_.next = any_token_;
    for (std::size_t side = 0; side < 2; ++side) {
        result_.sides[side].above.push_back(side == 0 ? first : second);
        result_.sides[side].ready = false;
    }
    emit(result_, {PairMove::Kind::shift, 0, {}, symbol});
}

void PairMoves::for_each_shift(const StackPair& pair,
                               const std::function<void(SymbolId, StateId, StateId)>& visit) const {
    auto few = graph_.moves(top(pair, 0));
    auto many = graph_.moves(top(pair, 1));
    const bool swapped = few.size() > many.size();
    if (swapped) std::swap(few, many);
    const TokenSet next = pool_[pair.next];
    auto other = many.begin();
    for (const Transition& move : few) {
        if (!graph_.first().first(move.symbol).intersects(next)) continue;
        while (other != many.end() && other->symbol < move.symbol) ++other;
        if (other == many.end()) break;
        if (other->symbol == move.symbol)
            visit(move.symbol, swapped ? other->target : move.target, swapped ? move.target : other->target);
    }
}

void PairMoves::truncate(StackPair& pair, std::size_t most) const {
    const auto too_tall = [&](const StackPair::Side& side) { return side.above.size() > most; };
    if (pair.levels.size() <= most + 1 && std::none_of(pair.sides.begin(), pair.sides.end(), too_tall)) return;
    const std::array own{pair.levels[pair.sides[0].base], pair.levels[pair.sides[1].base]};
    pair.levels.assign(own.begin(), own.end());
    pair.linked = false;
    for (std::uint32_t side = 0; side < 2; ++side) {
        auto& above = pair.sides[side].above;
        pair.sides[side].base = side;
        if (above.size() <= most) continue;
        const auto kept = above.end() - static_cast<std::ptrdiff_t>(most);
        pair.levels[side] = sets_.only(kept[-1]);
        above.erase(above.begin(), kept);
    }
}

}  // namespace viable
