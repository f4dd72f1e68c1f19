// States are gathered into clusters: each starts at the lowest state that is left, and grows along transitions for as
// long as its layout fits the free part of a page. A cluster that is wide takes a band of the page, and what is left
// beside and below it is filled in the same way.
//
// Page numbers are known only at the end. Labels have a fixed width, so tags are laid out with zeros in their place.
#include "core/diagram/automata/paged_graph.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "core/diagram/automata/state_box.hpp"
#include "core/diagram/layout/layout.hpp"
#include "core/diagram/layout/ranks.hpp"
#include "core/diagram/legend.hpp"
#include "core/support/text.hpp"

namespace viable::diagram {
namespace {

constexpr double page_heading_height = 40;

class Paginator {
public:
    Paginator(const Selector& selector, const std::set<StateId>& states, const GraphStyle& style, const PagePlan& plan,
              Control control)
        : selector_(selector),
          table_(selector.table()),
          all_(states),
          left_(states),
          style_(style),
          plan_(plan),
          control_(control),
          page_of_(table_.state_count(), 0),
          digits_(std::to_string(states.size()).size()) {}

    std::vector<Scene> run() {
        Scene legend;
        if (plan_.has_legend) {
            BoxGraph whole = state_graph(selector_, {all_}, style_);
            whole.boxes.front().footer.push_back({});
            legend = legend_of(whole, plan_.room.width);
        }
        while (!left_.empty()) {
            const double below = pages_ == 0 ? legend.bounds.height : 0;
            fill_page({0, page_heading_height, plan_.room.width, plan_.room.height - page_heading_height - below});
        }
        std::vector<Scene> pages(pages_);
        for (Cluster& cluster : clusters_) {
            write_links(cluster.graph, cluster.states);
            pages[page_of_[*cluster.states.begin()] - 1].insert(draw(cluster.graph, cluster.placement), cluster.corner);
        }
        pages.front().insert(legend, {0, plan_.room.height - legend.bounds.height});
        for (std::size_t page = 0; page < pages_; ++page) finish(pages[page], page + 1);
        return pages;
    }

private:
    struct Cluster {
        std::set<StateId> states;
        BoxGraph graph;
        Placement placement;
        Size size;
        Point corner;
    };

    void fill_page(Rect page) {
        ++pages_;
        const std::size_t before = clusters_.size();
        for (std::vector<Rect> free{page}; !free.empty() && !left_.empty();) {
            const Rect area = free.back();
            free.pop_back();
            std::optional<Cluster> cluster = grow_cluster(area.size());
            if (!cluster) continue;
            const Size size = cluster->size;
            cluster->corner = {area.x, area.y};
            for (const StateId state : cluster->states) {
                page_of_[state] = pages_;
                left_.erase(state);
            }
            clusters_.push_back(std::move(*cluster));
            free.push_back({area.x, area.y + size.height, area.width, area.height - size.height});
            free.push_back({area.x + size.width, area.y, area.width - size.width, size.height});
        }
        if (clusters_.size() > before) return;
        --pages_;
        if (abridged_.insert(*left_.begin()).second) return;
        throw LimitExceeded(
            fmt::format("state {} alone is too large for the page; choose a larger page, smaller type or less detail",
                        table_.state_name(*left_.begin())));
    }

    std::optional<Cluster> grow_cluster(Size room) const {
        constexpr int most_misfits = 4;
        std::optional<Cluster> best;
        std::set<StateId> tried;
        int misfits = 0;
        for (std::deque<StateId> next{*left_.begin()}; !next.empty() && misfits < most_misfits; next.pop_front()) {
            if (!tried.insert(next.front()).second) continue;
            std::set<StateId> states = best ? best->states : std::set<StateId>();
            states.insert(next.front());
            std::optional<Cluster> larger = laid_out(states, room);
            misfits += larger ? 0 : 1;
            if (!larger) continue;
            best = std::move(larger);
            std::vector<Transition> steps = table_.transitions(next.front());
            std::ranges::sort(steps, {}, &Transition::target);
            for (const Transition& step : steps) {
                if (left_.contains(step.target)) next.push_back(step.target);
            }
        }
        return best;
    }

    std::optional<Cluster> laid_out(const std::set<StateId>& states, Size room) const {
        Cluster cluster{states, state_graph(selector_, {states}, style_)};
        for (Box& box : cluster.graph.boxes) {
            if (!abridged_.contains(box.target.state)) continue;
            box.lines = state_box(table_, box.target.state, {states}, style_, true).lines;
        }
        write_links(cluster.graph, states);
        const auto fits = [&](Size size) { return size.width <= room.width && size.height <= room.height; };
        if (!std::ranges::all_of(cluster.graph.boxes, fits, box_size) || !can_lay_out(cluster.graph))
            return std::nullopt;
        const Direction first = plan_.direction.value_or(best_direction(cluster.graph));
        for (const Direction direction : {first, first == Direction::right ? Direction::down : Direction::right}) {
            cluster.graph.direction = direction;
            cluster.placement = lay_out(cluster.graph, {}, control_);
            cluster.size = draw(cluster.graph, cluster.placement).bounds.size();
            if (fits(cluster.size)) return cluster;
            if (plan_.direction || states.size() == 1) break;
        }
        return std::nullopt;
    }

    // Replaces each box's bundles by tags for the transitions that leave the cluster, and one for where it is entered
    // from.
    void write_links(BoxGraph& graph, const std::set<StateId>& cluster) const {
        const auto page_run = [&](StateId state) {
            return Run{fmt::format(" p.{:<{}}", page_of_[state], digits_), Ink::focus};
        };
        for (Box& box : graph.boxes) {
            const StateId state = box.target.state;
            std::erase_if(box.footer, [&](const BoxLine& tag) {
                return tag.target.kind != Target::Kind::edge || !cluster.contains(tag.target.to);
            });
            const StateId parent = selector_.paths().parent(state);
            if (parent.valid() && !cluster.contains(parent) && all_.contains(parent))
                box.footer.push_back({Label("from ", Ink::faint)
                                          .add({table_.state_name(parent), Ink::text, true})
                                          .add(page_run(parent))});
            for (const Transition& step : table_.transitions(state)) {
                if (cluster.contains(step.target)) continue;
                Label tag(symbol_run(table_.grammar(), step.symbol));
                tag.add({" → ", Ink::faint}).add({table_.state_name(step.target), Ink::text, true});
                if (all_.contains(step.target)) tag.add(page_run(step.target));
                box.footer.push_back(
                    {.label = std::move(tag), .target = Target::of_edge(state, step.symbol, step.target)});
            }
        }
    }

    void finish(Scene& scene, std::size_t page) const {
        std::vector<std::string> names;
        for (const StateId state : all_) {
            if (page_of_[state] == page) names.push_back(table_.state_name(state));
        }
        const auto add_line = [&](double level, Run run, double size) {
            while (run.width(size) > plan_.room.width - 2 * Scene::margin && run.text.rfind(' ') != std::string::npos)
                run.text = run.text.substr(0, run.text.rfind(' ')) + "…";
            scene.add({.texts = {Text::from_left({Scene::margin, level}, Label(std::move(run)), size)}});
        };
        add_line(10, {.text = fmt::format("Page {} of {}: {}", page, pages_, plan_.title), .bold = true, .prose = true},
                 font_size);
        if (!names.empty())
            add_line(28, {.text = "States " + join(names, ", "), .ink = Ink::faint, .prose = true}, small_font_size);
        scene.bounds = {0, 0, plan_.room.width, plan_.room.height};
        scene.title = plan_.title;
    }

    const Selector& selector_;
    const LrTable& table_;
    const std::set<StateId>& all_;
    std::set<StateId> left_;
    std::set<StateId> abridged_;  // in full, each is larger than a page
    const GraphStyle& style_;
    const PagePlan& plan_;
    Control control_;
    IdVector<StateId, std::size_t> page_of_;  // from 1
    std::size_t digits_;
    std::size_t pages_ = 0;
    std::vector<Cluster> clusters_;
};

}  // namespace

std::vector<Scene> paged_graph(const Selector& selector, const std::set<StateId>& states, const GraphStyle& style,
                               const PagePlan& plan, Control control) {
    if (states.size() > most_paged_states) {
        throw LimitExceeded(fmt::format("{} are too many to print (the limit is {}); choose a part",
                                        counted(states.size(), "state"), with_commas(most_paged_states)));
    }
    return Paginator(selector, states, style, plan, control).run();
}

}  // namespace viable::diagram
