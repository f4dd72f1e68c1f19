#include "core/diagram/layout/ranks.hpp"

#include <climits>
#include <deque>
#include <map>

namespace viable::diagram {
namespace {

constexpr int unranked = INT_MAX;

// Graphviz draws edges within a rank badly, and can abort on them, so only sideways edges join boxes of one rank.
class Ranker {
public:
    explicit Ranker(const BoxGraph& graph)
        : graph_(graph), touching_(graph.boxes.size()), ranks_(graph.boxes.size(), unranked) {
        for (const Edge& edge : graph.edges) {
            if (edge.listed) continue;
            touching_[edge.from].push_back(&edge);
            touching_[edge.to].push_back(&edge);
        }
    }

    std::vector<int> run() {
        for (const Edge& edge : graph_.edges) {
            if (!edge.sideways) continue;
            has_column_ = true;
            for (const std::size_t box : {edge.from, edge.to}) {
                ranks_[box] = 0;
                queue_.push_back(box);
            }
        }
        spread();
        while (std::ranges::count(ranks_, unranked) != 0) {
            add_root();
            spread();
        }
        start_parts_together();
        return std::move(ranks_);
    }

private:
    void settle(std::size_t box, int rank, int step) {
        const auto joins_rank = [&](const Edge* edge) {
            return ranks_[edge->from == box ? edge->to : edge->from] == rank;
        };
        while ((has_column_ && rank == 0) || std::ranges::any_of(touching_[box], joins_rank)) rank += step;
        ranks_[box] = rank;
        queue_.push_back(box);
    }

    // Graphviz begins each connected part in its first column. Ranks that said otherwise would have draw_fans() move
    // the
    // boxes of one part on to those of another.
    void start_parts_together() {
        std::vector<bool> seen(ranks_.size());
        for (std::size_t root = 0; root < ranks_.size(); ++root) {
            if (seen[root]) continue;
            seen[root] = true;
            std::vector<std::size_t> part{root};
            int least = ranks_[root];
            for (std::size_t at = 0; at < part.size(); ++at) {
                least = std::min(least, ranks_[part[at]]);
                for (const Edge* edge : touching_[part[at]]) {
                    const std::size_t other = edge->from == part[at] ? edge->to : edge->from;
                    if (!seen[other]) part.push_back(other);
                    seen[other] = true;
                }
            }
            for (const std::size_t box : part) ranks_[box] -= least;
        }
    }

    void spread() {
        for (; !queue_.empty(); queue_.pop_front()) {
            for (const Edge* edge : touching_[queue_.front()]) {
                if (ranks_[edge->to] == unranked) settle(edge->to, ranks_[edge->from] + 1, 1);
            }
        }
    }

    // The start, else the head of a straight path, else a box one step before the ranked ones, else any.
    void add_root() {
        for (std::size_t box = 0; box < ranks_.size(); ++box) {
            if (ranks_[box] == unranked && graph_.boxes[box].start) return settle(box, 0, 1);
        }
        for (const Edge& edge : graph_.edges) {
            const auto leads_here = [&edge](const Edge* other) { return other->straight && other->to == edge.from; };
            if (edge.straight && ranks_[edge.from] == unranked &&
                std::ranges::none_of(touching_[edge.from], leads_here)) {
                return settle(edge.from, 0, 1);
            }
        }
        for (const Edge& edge : graph_.edges) {
            if (!edge.listed && ranks_[edge.from] == unranked && ranks_[edge.to] != unranked)
                return settle(edge.from, ranks_[edge.to] - 1, -1);
        }
        settle(std::ranges::find(ranks_, unranked) - ranks_.begin(), 0, 1);
    }

    const BoxGraph& graph_;
    std::vector<std::vector<const Edge*>> touching_;
    std::vector<int> ranks_;
    std::deque<std::size_t> queue_;
    bool has_column_ = false;
};

}  // namespace

std::vector<int> ranks_of(const BoxGraph& graph) {
    return Ranker(graph).run();
}

Direction best_direction(const BoxGraph& graph) {
    if (graph.boxes.empty() || std::ranges::any_of(graph.edges, &Edge::sideways)) return Direction::right;
    constexpr double gap = 50;
    const std::vector<int> ranks = ranks_of(graph);
    std::map<int, std::pair<Size, Size>> layers;  // each rank as a column and as a row
    for (std::size_t box = 0; box < ranks.size(); ++box) {
        const Size size = box_size(graph.boxes[box]);
        auto& [column, row] = layers[ranks[box]];
        column = {std::max(column.width, size.width + 2 * gap), column.height + size.height + gap};
        row = {row.width + size.width + gap, std::max(row.height, size.height + gap)};
    }
    Size across;
    Size down;
    for (const auto& [rank, layer] : layers) {
        across = {across.width + layer.first.width, std::max(across.height, layer.first.height)};
        down = {std::max(down.width, layer.second.width), down.height + layer.second.height};
    }
    const auto page_needed = [](Size size) { return std::max(size.width, size.height * 1.3); };
    return page_needed(down) < 0.8 * page_needed(across) ? Direction::down : Direction::right;
}

}  // namespace viable::diagram
