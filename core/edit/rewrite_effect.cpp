#include "core/edit/rewrite_effect.hpp"

namespace viable {

ReadOptions settled_options(const Analysis& analysis) {
    ReadOptions options = analysis.options.read;
    options.format = analysis.format;
    options.convention = analysis.grammar->convention();
    options.top_down = analysis.method == Method::ll1;
    return options;
}

Classification classify_text(const Source& source, ReadOptions options, Method method, std::size_t max_states,
                             Control control) {
    options.top_down = method == Method::ll1;
    const GrammarPtr grammar = read_grammar(source, options).grammar;
    if (!grammar || !grammar->productive(grammar->start_symbol())) return {method, true};
    return classify(grammar, method, max_states, control);
}

}  // namespace viable
