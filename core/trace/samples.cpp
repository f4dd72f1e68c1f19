#include "core/trace/samples.hpp"

#include <algorithm>

#include "core/grammar/shortest.hpp"
#include "core/support/random.hpp"

namespace viable {
namespace {

// A leftmost derivation that takes rules it has not used yet while `spare` tokens last, and else the shortest way.
std::vector<SymbolId> varied_sentence(const Grammar& grammar, const Shortest& shortest, std::size_t spare,
                                      Random& random) {
    constexpr std::size_t max_expansions = 2'000;
    IdVector<RuleId, bool> used(grammar.rule_count(), false);
    std::vector<SymbolId> sentence;
    std::vector<SymbolId> todo{grammar.start_symbol()};
    for (std::size_t expansions = 0; !todo.empty() && expansions < max_expansions; ++expansions) {
        const SymbolId symbol = todo.back();
        todo.pop_back();
        if (grammar.is_terminal(symbol)) {
            sentence.push_back(symbol);
            continue;
        }
        const auto extra = [&](RuleId rule) {
            return shortest.cost_of_rest(grammar.first_item(rule)) - shortest.cost(symbol);
        };
        std::vector<RuleId> fresh;
        for (const RuleId rule : grammar.useful_rules_of(symbol)) {
            if (!used[rule] && extra(rule) <= spare) fresh.push_back(rule);
        }
        const RuleId rule = fresh.empty() ? shortest.rule(symbol) : fresh[random.below(fresh.size())];
        used[rule] = true;
        spare -= std::min<std::size_t>(spare, extra(rule));
        const auto body = grammar.rhs(rule);
        todo.insert(todo.end(), body.rbegin(), body.rend());
    }
    std::reverse(todo.begin(), todo.end());
    const std::vector<SymbolId> rest = shortest.sentence(todo);
    sentence.insert(sentence.end(), rest.begin(), rest.end());
    return sentence;
}

}  // namespace

InputPtr offer_sample(const Analysis& analysis, const Scanner& scanner) {
    constexpr std::size_t attempts = 16;
    constexpr std::size_t longest = 20'000;
    const Grammar& grammar = scanner.grammar();
    const Shortest shortest(grammar);
    InputPtr best = scanner.spell({});
    if (shortest.cost(grammar.start_symbol()) >= endless_length) return best;
    Random random(1);
    std::pair<bool, std::size_t> best_merit;
    try {
        for (std::size_t attempt = 0; attempt < attempts && best->tokens.size() < longest; ++attempt) {
            const InputPtr spelt = scanner.spell(varied_sentence(grammar, shortest, attempt == 0 ? 0 : 8, random));
            // It is the text that people will edit and parse again.
            const TracePtr trace = trace_parse(analysis, scanner.scan(spelt->source));
            if (trace->outcome == Trace::Outcome::too_long) return attempt == 0 ? spelt : best;
            const std::pair merit(trace->accepted(), spelt->tokens.size());
            if (merit <= best_merit) continue;
            best_merit = merit;
            best = spelt;
        }
    } catch (const LimitExceeded&) {
        return best;  // even the shortest sentence is too long to show
    }
    return best;
}

}  // namespace viable
