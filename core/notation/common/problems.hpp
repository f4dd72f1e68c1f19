// Where a reader puts what it has to say.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/support/diagnostic.hpp"

namespace viable::notation {

// Thrown when reading cannot go on; the diagnostics say why.
struct ReadingStopped {};
// Thrown after a syntax error was reported, to go on from the next declaration or rule.
struct Resume {};

// The text for a message: its first line, shortened if it is long.
std::string cited(std::string_view text);
// The candidate that is most likely meant by a misspelt name; empty if none is near.
std::string_view nearest_spelling(std::string_view name, const std::vector<std::string_view>& candidates);
// The error for a start symbol that is no left side. The span is empty if the file does not name it.
Diagnostic start_without_rule(std::string_view name, Span span, const std::vector<std::string_view>& nonterminals);

class Problems {
public:
    // A reader that is `persistent` goes on in silence where another would stop, so that an editor gets the rest of the
    // text. Both report the same.
    explicit Problems(Diagnostics& diagnostics, bool persistent = false)
        : diagnostics_(&diagnostics), persistent_(persistent) {}

    void syntax(Span span, std::string message, std::string suggestion = {}, std::vector<TextEdit> edits = {});
    // `uses` are all the places of the name, the first of which is reported.
    void undefined(std::string_view name, const std::vector<Span>& uses, const std::vector<std::string_view>& known,
                   std::string suggestion, std::vector<TextEdit> edits = {});
    void warning(Span span, std::string message, std::string suggestion = {}, std::vector<TextEdit> edits = {});
    // A guess between two readings. Each says how to ask for it plainly.
    struct Spelling {
        std::string suggestion;
        std::vector<TextEdit> edits;
    };
    void doubt(Span span, std::string message, Spelling taken, Spelling other);
    // How something was read that has no other likely reading, or that makes no difference to the rules.
    void note(Span span, std::string message, std::string suggestion = {});
    // These stop the reading when the count is past its limit.
    void limit(std::size_t count, std::size_t most, std::string_view what, Span span);
    void limit_rules(std::size_t count, Span span);
    void limit_symbols(std::size_t count, Span span);
    // All right sides together.
    void limit_rule_symbols(std::size_t count, Span span);
    void limit_patterns(std::size_t count, Span span);
    void limit_nesting(std::size_t depth, Span span);
    [[noreturn]] void past_limit(std::string message, Span span);

    // The rest of the file is inside it, so all else that could be said would be wrong: this gives up. If it returns,
    // the reader takes the thing to end with its line.
    void never_closed(std::size_t opener, std::string_view what, std::string_view closer);
    // Nothing more is reported. Stops the reading, unless that is persistent.
    void give_up();

    void report(Diagnostic diagnostic);

    bool failed() const { return errors_ > 0; }

private:
    void pass_in_silence(std::size_t cost);

    Diagnostics* diagnostics_;
    bool persistent_;
    bool silent_ = false;
    std::size_t passed_ = 0;  // the cost of the errors since then
    std::size_t errors_ = 0;
    std::size_t warnings_ = 0;
    std::size_t notes_ = 0;
};

}  // namespace viable::notation
