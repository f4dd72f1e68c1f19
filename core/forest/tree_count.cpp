#include <boost/multiprecision/cpp_int.hpp>

#include "core/forest/all_trees.hpp"

namespace viable {

std::string exact_tree_count(const Forest& forest, const std::vector<ForestId>& order, Control control) {
    using Count =
        boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;
    const auto for_each_pack = [&](ForestId node, auto visit) {
        for (PackId pack = forest.nodes[node].first; pack.valid(); pack = forest.packs[pack].next)
            visit(forest.packs[pack]);
    };
    // A count has as many digits as its phrase has choices, so each is freed after its last use.
    IdVector<ForestId, std::uint32_t> uses(forest.nodes.size(), 0);
    for (const ForestId node : order) {
        for_each_pack(node, [&](const Pack& pack) {
            for (const ForestId part : {pack.left, pack.right}) {
                if (part.valid()) ++uses[part];
            }
        });
    }
    IdVector<ForestId, std::unique_ptr<Count>> counts(forest.nodes.size());
    for (const ForestId node : order) {
        control.throw_if_cancelled();
        Count sum = forest.nodes[node].first.valid() ? 0 : 1;
        for_each_pack(node, [&](const Pack& pack) {
            Count product = 1;
            for (const ForestId part : {pack.left, pack.right}) {
                if (!part.valid()) continue;
                product *= *counts[part];
                if (--uses[part] == 0) counts[part].reset();
            }
            sum += product;
        });
        counts[node] = std::make_unique<Count>(std::move(sum));
    }
    return counts[order.back()]->str();
}

}  // namespace viable
