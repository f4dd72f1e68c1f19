// Holds a scanner against its grammar, and finds which rule returns which token.
#pragma once

#include "core/scan/lex/lex_program.hpp"

namespace viable {

class LexProgram::Checker {
public:
    Checker(LexProgram& program, Control control) : program_(program), file_(*program.file_), control_(control) {}

    // The tokens that each action names.
    void find_named_tokens();
    // Needs the keywords.
    void check(const std::vector<RuleFate>& fates, Diagnostics& of_grammar);

private:
    struct Match {
        std::uint32_t condition = 0;
        std::string text;
    };

    std::vector<std::optional<Match>> shortest_matches() const;
    enum class Variables { unknown, as_at_first };
    // What the action may do with the match. The decision is left in `decision_`.
    std::vector<code::Ending> try_action(std::uint32_t rule, const Match& match,
                                         Variables variables = Variables::unknown);
    void check_entry();
    bool reads_on(std::uint32_t rule) const;
    void note_return(SymbolId terminal, std::uint32_t rule);
    void check_returned_name(const code::CodeNode& statement);
    void check_action(std::uint32_t rule, const Match& match);
    void try_own_text(SymbolId terminal);
    void warn(Severity severity, std::string code, std::string message, Span span, std::string suggestion);

    LexProgram& program_;
    const LexFile& file_;
    Control control_;
    Decision decision_;
};

}  // namespace viable
