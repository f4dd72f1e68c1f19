#include "core/forest/all_trees.hpp"

#include <algorithm>
#include <map>

#include "core/trace/lr_recorder.hpp"

namespace viable {
namespace {

std::uint64_t capped_sum(std::uint64_t a, std::uint64_t b) {
    return a > AllTrees::endless - b ? AllTrees::endless : a + b;
}

std::uint64_t capped_product(std::uint64_t a, std::uint64_t b) {
    return a > AllTrees::endless / b ? AllTrees::endless : a * b;
}

Ambiguity ambiguity_of(const Forest& forest, ForestId phrase, const IdVector<RuleId, RuleTraits>& traits) {
    const ForestNode& node = forest.nodes[phrase];
    Ambiguity found{node.symbol, node.first_token, node.end_token};
    for (PackId pack = node.first; pack.valid(); pack = forest.packs[pack].next) {
        if (forest.packs[pack].rule.valid()) found.rules.push_back(forest.packs[pack].rule);
    }
    std::ranges::sort(found.rules);
    found.is_merged = std::ranges::all_of(found.rules, [&](RuleId rule) {
        return !traits[rule].merger.empty() && traits[rule].merger == traits[found.rules.front()].merger;
    });
    return found;
}

}  // namespace

AllTrees::AllTrees(LrTablePtr table, InputPtr input, const IdVector<RuleId, RuleTraits>& traits, Control control)
    : table_(std::move(table)),
      input_(std::move(input)),
      parse_(parse_generally(*table_, input_->tokens, {}, control)) {
    counts_.assign(parse_.forest.nodes.size(), 0);
    if (!parse_.root.valid()) return;
    const std::vector<ForestId> order = survey(traits, control);
    if (!parse_.accepted) {
        ambiguities_.clear();
        return;
    }
    count_text_ = has_cycle_          ? "infinite"
                  : count() < endless ? std::to_string(count())
                                      : exact_tree_count(parse_.forest, order, control);
}

void AllTrees::drop_by_dprec(ForestId phrase, const IdVector<RuleId, RuleTraits>& traits) {
    Forest& forest = parse_.forest;
    const auto dprec = [&](PackId pack) {
        return forest.packs[pack].rule.valid() ? traits[forest.packs[pack].rule].dprec : 0;
    };
    std::uint32_t highest = 0;
    for (PackId pack = forest.nodes[phrase].first; pack.valid(); pack = forest.packs[pack].next)
        highest = std::max(highest, dprec(pack));
    for (PackId* link = &forest.nodes[phrase].first; link->valid();) {
        const bool is_dropped = dprec(*link) != 0 && dprec(*link) < highest;
        has_dropped_trees_ = has_dropped_trees_ || is_dropped;
        is_dropped ? static_cast<void>(*link = forest.packs[*link].next)
                   : static_cast<void>(link = &forest.packs[*link].next);
    }
}

// Depth first from the root. A node's count is endless while it is open, so a cycle makes all above it endless too.
std::vector<ForestId> AllTrees::survey(const IdVector<RuleId, RuleTraits>& traits, Control control) {
    struct Open {
        ForestId node;
        ForestId phrase;  // itself, or the one whose tail it is
        PackId pack;
        std::uint64_t sum = 0;
    };
    const Forest& forest = parse_.forest;
    std::vector<ForestId> order;
    std::vector<Open> open;
    IdVector<ForestId, bool> is_open(forest.nodes.size(), false);
    std::map<std::tuple<std::uint32_t, std::int64_t, SymbolId>, Ambiguity> found;
    const auto enter = [&](ForestId node, ForestId owner) {
        const bool is_phrase = forest.nodes[node].symbol.valid();
        if (is_phrase) drop_by_dprec(node, traits);
        const PackId first = forest.nodes[node].first;
        open.push_back({node, is_phrase ? node : owner, first, first.valid() ? 0U : 1U});
        counts_[node] = endless;
        is_open[node] = true;
        if (!first.valid() || !forest.packs[first].next.valid() || !open.back().phrase.valid()) return;
        const Ambiguity one = ambiguity_of(forest, open.back().phrase, traits);
        found.try_emplace({one.first_token, -std::int64_t{one.end_token}, one.symbol}, one);
    };
    for (enter(parse_.root, {}); !open.empty(); control.throw_if_cancelled()) {
        Open& top = open.back();
        if (!top.pack.valid()) {
            counts_[top.node] = top.sum;
            is_open[top.node] = false;
            order.push_back(top.node);
            open.pop_back();
            continue;
        }
        const Pack& pack = forest.packs[top.pack];
        if (const ForestId part = count_of(pack.left) == 0 ? pack.left : pack.right; count_of(part) == 0) {
            enter(part, top.phrase);
            continue;
        }
        has_cycle_ =
            has_cycle_ || (pack.left.valid() && is_open[pack.left]) || (pack.right.valid() && is_open[pack.right]);
        top.sum = capped_sum(top.sum, capped_product(count_of(pack.left), count_of(pack.right)));
        top.pack = pack.next;
    }
    for (auto& entry : found) ambiguities_.push_back(std::move(entry.second));
    return order;
}

// The trees of a node are numbered through its alternatives, and within one as digits: the right part runs fastest.
TracePtr AllTrees::trace(std::uint64_t tree, Control control) const {
    struct Work {
        ForestId node;
        std::uint64_t number = 0;
        RuleId reduced;  // if so, it is all that is left to do
    };
    const Forest& forest = parse_.forest;
    std::vector<Work> todo;
    if (parse_.root.valid()) todo.push_back({parse_.root, tree});
    LrRecorder recorder(table_, input_, {}, control, {});
    recorder.trace().is_scripted = true;
    const auto shift = [&] {
        const SymbolId token = table_->stand_in(recorder.top(), recorder.next_token());
        recorder.move(Action::shift(table_->successor(recorder.top(), token)));
    };
    return recorder.run([&] {
        if (todo.empty() && !parse_.accepted) {
            recorder.fail(true);
            recorder.trace().errors.back().expected = parse_.expected;
            return false;
        }
        if (todo.empty()) {
            if (table_->grammar().convention() == Convention::bison) shift();
            recorder.accept();
            return false;
        }
        auto [node, number, reduced] = todo.back();
        todo.pop_back();
        if (reduced.valid()) return recorder.move(Action::reduce(reduced)), true;
        Pack pack;
        for (PackId next = forest.nodes[node].first; next.valid(); next = pack.next) {
            pack = forest.packs[next];
            const std::uint64_t trees = capped_product(count_of(pack.left), count_of(pack.right));
            if (number < trees) break;
            number -= trees;
        }
        if (pack.rule.valid()) todo.push_back({.reduced = pack.rule});
        if (pack.right.valid()) todo.push_back({pack.right, number % count_of(pack.right)});
        if (pack.left.valid()) todo.push_back({pack.left, number / count_of(pack.right)});
        if (!pack.rule.valid() && !pack.left.valid()) shift();
        // Where %dprec prefers a cycle, no tree ends.
        if (todo.size() > Trace::max_steps)
            throw LimitExceeded(
                "this tree is past the limit of a trace, or has no end since a rule in it derives its own left side");
        return true;
    });
}

std::vector<AllTrees::Stack> AllTrees::stacks_at(std::uint32_t position, std::size_t most, std::size_t depth) const {
    const StackGraph& graph = parse_.stacks;
    std::vector<Stack> found;
    if (position >= parse_.readers.size()) return found;
    std::vector<std::pair<VertexId, Stack>> todo;
    for (const VertexId top : parse_.readers[position]) todo.insert(todo.begin(), {top, {}});
    while (!todo.empty() && found.size() < most) {
        auto [vertex, stack] = std::move(todo.back());
        todo.pop_back();
        const LinkId first = graph.vertices[vertex].first;
        if (!first.valid() || stack.entries.size() == depth) {
            stack.is_cut = first.valid();
            found.push_back(std::move(stack));
            continue;
        }
        stack.entries.insert(stack.entries.begin(),
                             {parse_.forest.nodes[graph.links[first].phrase].symbol, graph.vertices[vertex].state});
        for (LinkId link = first; link.valid(); link = graph.links[link].next)
            todo.emplace_back(graph.links[link].below, stack);
    }
    return found;
}

}  // namespace viable
