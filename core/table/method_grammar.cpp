#include "core/table/method_grammar.hpp"

namespace viable {

GrammarPtr grammar_for(const Analysis& analysis, Method method) {
    ReadOptions options = analysis.options.read;
    if (!has_phrases(analysis.format) || options.top_down == (method == Method::ll1)) return analysis.grammar;
    options.top_down = method == Method::ll1;
    const GrammarPtr other = read_grammar(*analysis.source, options).grammar;
    return other ? other : analysis.grammar;
}

}  // namespace viable
