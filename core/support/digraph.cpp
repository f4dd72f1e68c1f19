#include "core/support/digraph.hpp"

namespace viable {
namespace {

// Tarjan's algorithm, with its own stack.
template <class Visit>
void for_each_component(const Relation& relation, Visit visit) {
    constexpr std::uint32_t finished = UINT32_MAX;
    struct Frame {
        std::uint32_t node;
        std::uint32_t edge;
        std::uint32_t depth;
    };
    const auto& targets = relation.elements();
    std::vector<std::uint32_t> low(relation.size(), 0);
    std::vector<std::uint32_t> open;
    std::vector<Frame> frames;
    const auto enter = [&](std::uint32_t node) {
        open.push_back(node);
        low[node] = static_cast<std::uint32_t>(open.size());
        frames.push_back({node, relation.offset(node), low[node]});
    };
    for (std::uint32_t root = 0; root < relation.size(); ++root) {
        if (low[root] == 0) enter(root);
        while (!frames.empty()) {
            Frame& frame = frames.back();
            const std::uint32_t last = relation.offset(frame.node + 1);
            while (frame.edge < last && low[targets[frame.edge]] != 0) {
                low[frame.node] = std::min(low[frame.node], low[targets[frame.edge++]]);
            }
            if (frame.edge < last) {
                enter(targets[frame.edge]);
                continue;
            }
            if (low[frame.node] == frame.depth) {
                const auto members = std::span<const std::uint32_t>(open).subspan(frame.depth - 1);
                visit(members);
                for (const std::uint32_t member : members) low[member] = finished;
                open.resize(frame.depth - 1);
            }
            frames.pop_back();
        }
    }
}

}  // namespace

Jagged<std::uint32_t> strong_components(const Relation& relation) {
    Jagged<std::uint32_t> components;
    for_each_component(relation, [&](std::span<const std::uint32_t> members) { components.add_row(members); });
    return components;
}

std::vector<bool> nodes_on_cycles(const Relation& relation) {
    std::vector<bool> cyclic(relation.size());
    for_each_component(relation, [&](std::span<const std::uint32_t> members) {
        const auto targets = relation[members[0]];
        if (members.size() == 1 && std::find(targets.begin(), targets.end(), members[0]) == targets.end()) return;
        for (const std::uint32_t member : members) cyclic[member] = true;
    });
    return cyclic;
}

void close_sets(const Relation& relation, std::vector<SetId>& sets, SetPool& pool, std::size_t capacity) {
    SetUnion sum(pool, capacity);
    for_each_component(relation, [&](std::span<const std::uint32_t> members) {
        for (const std::uint32_t member : members) {
            sum.add(sets[member]);
            for (const std::uint32_t target : relation[member]) sum.add(sets[target]);
        }
        const SetId result = sum.take();
        for (const std::uint32_t member : members) sets[member] = result;
    });
}

}  // namespace viable
