// What a file says about the parser that its generator makes, beyond the rules.
#pragma once

#include <cstdint>
#include <map>
#include <string>

#include "core/syntax/syntax.hpp"

namespace viable {

// Whose parser is imitated. The exact one follows the table, and has no default reductions.
enum class RuntimeKind { exact, bison, lemon };

struct RuleTraits {
    // How an action that runs to its end leaves the parser.
    enum class Ending : std::uint8_t { usual, error, abort, accept };

    std::uint32_t dprec = 0;  // 0 is none
    std::string merger;       // of %merge
    // What the action calls whatever happens: yyerrok, yyclearin, and YYERROR, YYABORT or YYACCEPT.
    bool ends_recovery = false;
    bool drops_lookahead = false;
    Ending ending = Ending::usual;
    std::string doubtful_call;  // one of them that it calls under a condition

    // Even where the input has no error.
    bool steers_parser() const { return drops_lookahead || ending != Ending::usual; }
};

struct ParserTraits {
    enum class DefaultReductions { by_method, most, consistent, accepting };

    RuntimeKind runtime = RuntimeKind::exact;
    bool is_general = false;             // a GLR parser
    bool has_lac = false;                // lookahead correction
    bool reads_unicode_escapes = false;  // in its input, as Java does
    DefaultReductions default_reductions = DefaultReductions::by_method;
    IdVector<WrittenId, RuleTraits> rules;               // empty if the notation has none
    std::map<std::uint32_t, std::string> token_numbers;  // that the file gives, with the tokens' names
};

}  // namespace viable
