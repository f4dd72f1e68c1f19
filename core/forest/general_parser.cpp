// Tomita's algorithm, with a reduction taken one symbol at a time, as in Scott, Johnstone and Economopoulos's BRNGLR.
//
// A walk is a rule being reduced: it stands at a vertex, with its dot before the symbols that it has popped. Two walks
// that meet at one vertex with one item go on as one, which makes the whole cubic. Empty rules and cycles add links to
// vertices of the present position after walks have passed them. So each such vertex remembers its walks, and sends
// them down each link that it gains later. Thus every walk goes down every link exactly once.
#include "core/forest/general_parser.hpp"

#include <cassert>

#include "core/grammar/sets.hpp"
#include "core/support/pair_numbers.hpp"
#include "core/support/text.hpp"

namespace viable {
namespace {

class GeneralParser {
public:
    GeneralParser(const LrTable& table, const GeneralOptions& options, Control control)
        : table_(table),
          automaton_(table.automaton()),
          grammar_(table.grammar()),
          options_(options),
          budget_(options.most_size, control,
                  "the forest of this input is past the limit of " + counted(options.most_size, "alternative")),
          vertices_(result_.stacks.vertices),
          links_(result_.stacks.links),
          vertex_in_(table.state_count()),
          position_(options.position) {}

    GeneralParse run(std::span<const Token> tokens) && {
        VertexId top = vertices_.add({Automaton::start_state});
        for (const SymbolId symbol : options_.stack) {
            const StateId state = successor(vertices_[top].state, symbol);
            assert(state.valid());
            top = vertices_.add({state, 0, links_.add({top})});
        }
        // The first top is made anew, as each later one is, so that a position can be tried with several tokens.
        arrivals_ = {{vertices_[top].state, options_.stack.empty() ? VertexId() : links_[vertices_[top].first].below}};
        // Rules may read the end of input, but hardly this often.
        constexpr int most_ends = 100;
        for (int ends = 0; ends < most_ends;) {
            const SymbolId token = tokens[position_].terminal;
            std::vector<Arrival> next = read(token, options_.keeps_trees);
            if (token == Grammar::end_symbol && accept()) return std::move(result_);
            if (next.empty()) break;
            arrivals_ = std::move(next);
            arrived_symbol_ = token;
            token == Grammar::end_symbol ? ++ends : static_cast<int>(++position_);
        }
        fail();
        return std::move(result_);
    }

private:
    struct Arrival {
        StateId state;
        VertexId below;
    };
    struct Walk {
        VertexId vertex;
        ItemId item;
        ForestId tail;  // of the symbols after the dot
    };

    StateId successor(StateId state, SymbolId symbol) const {
        return options_.ignores_precedence ? automaton_.successor(state, symbol) : table_.successor(state, symbol);
    }

    // Whether the lookaheads allow it. Before a nonterminal, any token may come that it can begin with.
    bool allows(TokenSet lookahead, SymbolId token) const {
        if (grammar_.is_terminal(token)) return lookahead.contains(token);
        return grammar_.nullable(token) ? !lookahead.empty()
                                        : lookahead.intersects(automaton_.first_sets().first(token));
    }

    // Makes all reductions at the present position, and returns the shifts.
    std::vector<Arrival> read(SymbolId token, bool is_recorded) {
        for (const VertexId vertex : tops_) vertex_in_[vertices_[vertex].state] = {};
        tops_.clear();
        waiting_.clear();
        first_top_ = vertices_.size();
        link_numbers_ = tail_numbers_ = {};
        phrases_.clear();
        tails_.clear();
        for (const Arrival& arrival : arrivals_) arrive(arrival);
        std::vector<Arrival> shifts;
        for (std::size_t at = 0; at < tops_.size() && token.valid(); ++at) {
            act(tops_[at], token, shifts, is_recorded);
            while (!walks_.empty()) {
                const Walk walk = walks_.back();
                walks_.pop_back();
                grammar_.dot(walk.item) == 0 ? finish(walk) : go_down(walk);
            }
        }
        if (!is_recorded) return shifts;
        for (const Arrival& shift : shifts) result_.readers.push(shift.below);
        result_.readers.end_row();
        return shifts;
    }

    void arrive(const Arrival& arrival) {
        const VertexId top = top_in(arrival.state);
        if (!arrival.below.valid()) return;
        const ForestId leaf = phrase_between(top, arrival.below, arrived_symbol_);
        if (grammar_.is_nonterminal(arrived_symbol_)) add_alternative(leaf, {});
    }

    void act(VertexId top, SymbolId token, std::vector<Arrival>& shifts, bool is_recorded) {
        const StateId state = vertices_[top].state;
        token = table_.stand_in(state, token);
        if (!options_.ignores_precedence && table_.error_tokens(state).contains(token)) return;
        const auto reduce = [&](RuleId rule, TokenSet lookahead) {
            if (rule != Grammar::start_rule && allows(lookahead, token))
                walks_.push_back({top, grammar_.last_item(rule)});
        };
        if (options_.ignores_precedence) {
            for (const RuleId rule : automaton_.reduced_rules(state))
                reduce(rule, automaton_.reduction_lookahead(state, rule));
        } else {
            for (const Reduction& reduction : table_.reductions(state)) reduce(reduction.rule, reduction.lookahead);
        }
        const StateId target = successor(state, token);
        if (target.valid()) shifts.push_back({target, top});
        if (is_recorded && walks_.size() + (target.valid() ? 1 : 0) > 1) result_.splits.push_back({position_, state});
    }

    VertexId top_in(StateId state) {
        if (!vertex_in_[state].valid()) {
            tops_.push_back(vertex_in_[state] = vertices_.add({state, position_}));
            waiting_.emplace_back();
        }
        return vertex_in_[state];
    }

    ForestId add_node(SymbolId symbol, VertexId below) {
        return options_.keeps_trees ? result_.forest.nodes.add({symbol, vertices_[below].position, position_})
                                    : ForestId();
    }

    void add_alternative(ForestId node, const Pack& pack) {
        budget_.charge();
        if (options_.keeps_trees) result_.forest.add_alternative(node, pack);
    }

    ForestId phrase_between(VertexId top, VertexId below, SymbolId symbol) {
        const auto [number, is_new] = link_numbers_.insert(top, below);
        if (!is_new) return phrases_[number];
        const StackGraph::Link link{below, phrases_.emplace_back(add_node(symbol, below))};
        const LinkId added = links_.add(link);
        LinkId& place = vertices_[top].first.valid() ? links_[vertices_[top].first].next : vertices_[top].first;
        links_[added].next = std::exchange(place, added);
        for (const Walk& walk : waiting_[top.value - first_top_]) follow(walk, link);
        return link.phrase;
    }

    void go_down(const Walk& walk) {
        if (walk.vertex.value >= first_top_) waiting_[walk.vertex.value - first_top_].push_back(walk);
        for (LinkId link = vertices_[walk.vertex].first; link.valid(); link = links_[link].next)
            follow(walk, links_[link]);
    }

    void follow(const Walk& walk, const StackGraph::Link& link) {
        const auto [number, is_new] = tail_numbers_.insert(walk.item, link.below);
        if (is_new) walks_.push_back({link.below, walk.item.previous(), tails_.emplace_back(add_node({}, link.below))});
        add_alternative(tails_[number], {{}, link.phrase, walk.tail});
    }

    void finish(const Walk& walk) {
        const RuleId rule = grammar_.rule_of(walk.item);
        const StateId target = successor(vertices_[walk.vertex].state, grammar_.lhs(rule));
        assert(target.valid() && "the state under a right side has a goto on its left side");
        add_alternative(phrase_between(top_in(target), walk.vertex, grammar_.lhs(rule)), {rule, walk.tail});
    }

    // Only state 0 leads to the state that has read a whole start symbol.
    bool accept() {
        const VertexId top = vertex_in_[successor(Automaton::start_state, grammar_.start_symbol())];
        if (!top.valid()) return false;
        result_.root = links_[vertices_[top].first].phrase;
        result_.position = position_;
        return result_.accepted = true;
    }

    void fail() {
        result_.position = position_;
        if (!options_.keeps_trees) return;
        for (VertexId top = tops_.front(); vertices_[top].first.valid(); top = links_[vertices_[top].first].below) {
            const StackGraph::Link link = links_[vertices_[top].first];
            const ForestId tail = add_node({}, link.below);
            add_alternative(tail, {{}, link.phrase, std::exchange(result_.root, tail)});
        }
        for (const SymbolId token : grammar_.terminals()) {
            if (token == grammar_.error_symbol()) continue;
            const bool is_read = !read(token, false).empty();
            const StateId whole = successor(Automaton::start_state, grammar_.start_symbol());
            if (is_read || (token == Grammar::end_symbol && vertex_in_[whole].valid()))
                result_.expected.push_back(token);
        }
    }

    const LrTable& table_;
    const Automaton& automaton_;
    const Grammar& grammar_;
    const GeneralOptions& options_;
    Budget budget_;
    GeneralParse result_;
    IdVector<VertexId, StackGraph::Vertex>& vertices_;
    IdVector<LinkId, StackGraph::Link>& links_;

    // Of the present position.
    IdVector<StateId, VertexId> vertex_in_;
    std::uint32_t position_;
    std::vector<Arrival> arrivals_;
    SymbolId arrived_symbol_;
    std::vector<VertexId> tops_;
    std::size_t first_top_ = 0;
    std::vector<std::vector<Walk>> waiting_;  // for each top
    std::vector<Walk> walks_;
    PairNumbers link_numbers_;
    std::vector<ForestId> phrases_;
    PairNumbers tail_numbers_;
    std::vector<ForestId> tails_;
};

}  // namespace

GeneralParse parse_generally(const LrTable& table, std::span<const Token> tokens, const GeneralOptions& options,
                             Control control) {
    return GeneralParser(table, options, control).run(tokens);
}

}  // namespace viable
