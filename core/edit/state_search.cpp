#include "core/edit/state_search.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/edit/words.hpp"
#include "core/grammar/display.hpp"
#include "core/support/text.hpp"
#include "core/support/unicode.hpp"
#include "core/trace/lr_driver.hpp"

namespace viable {
namespace {

using StatePath = std::vector<StateId>;

// A path may be only the top of a stack, as that of a long trace is, so a reduction may reach below it.
struct PathStack : StateStack {
    struct TooShort {};

    void pop(std::size_t count) {
        if (count >= height()) throw TooShort();
        StateStack::pop(count);
    }
};

// Whether the symbol can come next. If it cannot, the stack is of no further use.
bool advance(const LrTable& table, PathStack& stack, SymbolId symbol) {
    if (table.grammar().is_nonterminal(symbol)) {
        const StateId target = table.successor(stack.top(), symbol);
        if (target.valid()) stack.push(symbol, target);
        return target.valid();
    }
    // The reductions of one token can be exponentially many without a loop, and a search must keep up with typing.
    constexpr std::size_t most_moves = 100'000;
    Budget budget(most_moves);
    try {
        const LrResult result = LrDriver(table).shift(stack, symbol, budget);
        // A textbook parser accepts without a move, so there the end of input leads to no state.
        return result == LrResult::shifted || (result == LrResult::accepted && accepts_on_entry(table, stack.top()));
    } catch (const Budget::Exceeded&) {
        return false;
    } catch (const PathStack::TooShort&) {
        return false;
    }
}

bool is_typed_arrow(const std::string& word) {
    return word == "->" || word == "→" || word == ":" || word == "::=" || word == ":=";
}

class StateSearch {
public:
    StateSearch(const LrTable& table, std::string_view query, const SearchContext& context)
        : table_(table),
          grammar_(table.grammar()),
          context_(context),
          words_(typed_words(query)),
          open_ended_(query.ends_with(' ')) {}

    SearchResult run() {
        if (words_.empty()) return {};
        if (words_.size() == 1) by_number();
        by_walking({Automaton::start_state}, SearchHit::Kind::prefix);
        const bool has_path = context_.path.size() > 1 && is_path(table_, context_.path);
        if (has_path) by_walking(context_.path, SearchHit::Kind::from_here);
        by_completing({Automaton::start_state});
        if (has_path) by_completing(context_.path);
        if (words_.size() == 1) by_symbol();
        by_rule();
        if (!result_.hits.empty()) result_.problem.clear();
        return std::move(result_);
    }

private:
    bool full() const { return result_.hits.size() >= context_.most; }
    void complain(std::string problem) {
        if (result_.problem.empty()) result_.problem = std::move(problem);
    }

    void add(SearchHit hit) {
        const auto same = [&](const SearchHit& other) { return other.state == hit.state; };
        if (!full() && std::ranges::none_of(result_.hits, same)) result_.hits.push_back(std::move(hit));
    }
    void add_state(SearchHit::Kind kind, StateId state, ItemId item = {}) {
        if (!full())
            add({kind, state, {}, item_text(grammar_, item.valid() ? item : table_.automaton().kernel(state)[0])});
    }
    void add_path(SearchHit::Kind kind, const StatePath& path) {
        if (!full()) add({kind, path.back(), path, path_text(path)});
    }

    std::string path_text(const StatePath& path) const {
        constexpr std::size_t most_symbols = 8;
        std::vector<SymbolId> symbols;
        const std::size_t first = path.size() > most_symbols ? path.size() - most_symbols : 1;
        for (std::size_t at = first; at < path.size(); ++at)
            symbols.push_back(table_.automaton().accessing_symbol(path[at]));
        return (first > 1 ? "… " : "") + symbols_text(grammar_, symbols);
    }

    std::vector<SymbolId> scanned(const std::string& word) const {
        std::vector<SymbolId> symbols;
        if (context_.scanner == nullptr) return symbols;
        const InputPtr input = context_.scanner->scan(Source(word));
        for (const Token& token : input->tokens) {
            if (!token.terminal.valid()) return {};
            if (!token.span.empty()) symbols.push_back(token.terminal);
        }
        return symbols;
    }

    // The word may name a symbol exactly, be input, or name a symbol loosely; the first that goes on is taken.
    bool read_word(StatePath& path, const std::string& word) {
        const std::vector<SymbolId> readings[] = {
            {grammar_.find_symbol(word)}, scanned(word), {typed_symbol(grammar_, word)}};
        bool known = false;
        for (const std::vector<SymbolId>& symbols : readings) {
            if (symbols.empty() || !symbols[0].valid()) continue;
            known = true;
            PathStack further{{path}};
            if (std::ranges::all_of(symbols, [&](SymbolId symbol) { return advance(table_, further, symbol); })) {
                path = std::move(further.states);
                return true;
            }
        }
        if (!known) {
            complain(fmt::format("“{}” is not a symbol of this grammar.", word));
        } else if (path.size() == 1) {
            complain(fmt::format("No sentence starts with “{}”.", word));
        } else {
            complain(fmt::format("“{}” cannot follow {}, in state {}.", word, path_text(path),
                                 table_.state_name(path.back())));
        }
        return false;
    }

    bool read_words(StatePath& path, std::size_t count) {
        return std::ranges::all_of(std::span(words_).first(count),
                                   [&](const auto& word) { return read_word(path, word); });
    }

    // A merged state is also found by the number of any state that it merges.
    void by_name() {
        for (const StateId state : table_.states()) {
            const std::string name = table_.state_name(state);
            if (name == words_[0]) add_state(SearchHit::Kind::number, state);
        }
        for (const StateId state : table_.states()) {
            const std::string name = table_.state_name(state);
            if (name != words_[0] && name.find(words_[0]) != std::string::npos && typed_number(words_[0]))
                add_state(SearchHit::Kind::number, state);
        }
    }

    void by_number() {
        if (table_.has_state_names()) return by_name();
        const auto number = typed_number(words_[0]);
        if (number && *number < table_.state_count()) {
            add_state(SearchHit::Kind::number, StateId(*number));
        } else if (number) {
            complain(fmt::format("The last state is {}.", table_.state_count() - 1));
        }
    }

    void by_walking(StatePath path, SearchHit::Kind kind) {
        if (read_words(path, words_.size())) add_path(kind, path);
    }

    void by_completing(StatePath path) {
        if (!read_words(path, words_.size() - (open_ended_ ? 0 : 1))) return;
        const std::string begun = open_ended_ ? "" : case_folded(words_.back());
        for (const Transition& transition : table_.transitions(path.back())) {
            if (!transition.target.valid() || !case_folded(grammar_.name(transition.symbol)).starts_with(begun))
                continue;
            path.push_back(transition.target);
            add_path(SearchHit::Kind::completion, path);
            path.pop_back();
        }
    }

    void by_symbol() {
        const SymbolId symbol = typed_symbol(grammar_, words_[0]);
        if (!symbol.valid()) return;
        for (const StateId state : table_.states()) {
            if (table_.automaton().accessing_symbol(state) == symbol) add_state(SearchHit::Kind::symbol, state);
        }
    }

    IdVector<RuleId, bool> asked_rules() const {
        IdVector<RuleId, bool> asked(grammar_.rule_count());
        const bool spelt_out = words_.size() == 2 && words_[0] == "rule";
        if (spelt_out || (words_.size() == 1 && words_[0].starts_with('r'))) {
            const auto number = typed_number(spelt_out ? words_[1] : words_[0].substr(1));
            if (number && *number < asked.size()) asked[RuleId(*number)] = true;
        }
        const bool joined = words_[0].size() > 1 && words_[0].ends_with(':');
        if (!joined && (words_.size() < 2 || !is_typed_arrow(words_[1]))) return asked;
        const SymbolId lhs = typed_symbol(grammar_, words_[0].substr(0, words_[0].size() - (joined ? 1 : 0)));
        if (!grammar_.is_nonterminal(lhs)) return asked;
        std::vector<SymbolId> begun;
        for (std::size_t at = joined ? 1 : 2; at < words_.size(); ++at)
            begun.push_back(typed_symbol(grammar_, words_[at]));
        for (const RuleId rule : grammar_.rules_of(lhs)) {
            asked[rule] = std::ranges::mismatch(begun, grammar_.rhs(rule)).in1 == begun.end();
        }
        return asked;
    }

    void by_rule() {
        const IdVector<RuleId, bool> asked = asked_rules();
        if (std::find(asked.begin(), asked.end(), true) == asked.end()) return;
        for (const StateId state : table_.states()) {
            for (const RuleId rule : table_.automaton().reduced_rules(state)) {
                if (asked[rule]) add_state(SearchHit::Kind::rule, state, grammar_.last_item(rule));
            }
        }
        for (const StateId state : table_.states()) {
            for (const ItemId item : table_.automaton().kernel(state)) {
                if (asked[grammar_.rule_of(item)]) add_state(SearchHit::Kind::rule, state, item);
            }
        }
    }

    const LrTable& table_;
    const Grammar& grammar_;
    const SearchContext& context_;
    std::vector<std::string> words_;
    bool open_ended_;
    SearchResult result_;
};

}  // namespace

SearchResult search_states(const LrTable& table, std::string_view query, const SearchContext& context) {
    return StateSearch(table, query, context).run();
}

StateId state_with_item(const LrTable& table, ItemId item) {
    const Grammar& grammar = table.grammar();
    const RuleId rule = grammar.rule_of(item);
    if (!grammar.useful(rule)) return {};
    const bool in_closure = grammar.dot(item) == 0 && rule != Grammar::start_rule;
    for (const StateId state : table.states()) {
        if (in_closure ? table.automaton().successor(state, grammar.lhs(rule)).valid()
                       : std::ranges::binary_search(table.automaton().kernel(state), item)) {
            return state;
        }
    }
    return {};
}

std::vector<StateId> shortest_state_path(const ShortestPaths& paths, StateId state) {
    std::vector<StateId> path{Automaton::start_state};
    for (const Transition& step : paths.path_to(state)) path.push_back(step.target);
    return path;
}

bool is_path(const LrTable& table, const std::vector<StateId>& states) {
    const Automaton& automaton = table.automaton();
    const auto broken = [&](StateId from, StateId to) {
        return to == Automaton::start_state || automaton.successor(from, automaton.accessing_symbol(to)) != to;
    };
    return std::ranges::all_of(states, &StateId::valid) && std::ranges::adjacent_find(states, broken) == states.end();
}

}  // namespace viable
