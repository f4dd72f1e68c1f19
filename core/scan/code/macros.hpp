// As much of the C preprocessor as a scanner's own file needs. It reads no other file.
#pragma once

#include <deque>
#include <map>
#include <string>

#include "core/notation/common/code_tokens.hpp"

namespace viable::code {

using notation::CodeToken;
using CodeTokens = std::vector<CodeToken>;

class Macros {
public:
    // The text must outlive this, and this the tokens. A name that `is_kept` is never expanded.
    Macros(std::string_view text, bool (*is_kept)(std::string_view)) : text_(text), is_kept_(is_kept) {}

    // Takes the parts of a file in order. What a macro brings has the place of its use. Throws LimitExceeded.
    CodeTokens expanded(Span part);
    // Empty if there is no such macro.
    CodeTokens expansion_of(std::string_view name);

private:
    struct Macro {
        bool takes_arguments = false;
        std::vector<std::string_view> parameters;
        CodeTokens body;
        bool is_open = false;  // it is being expanded
    };
    struct Branch {
        bool is_taken = false;
        bool was_taken = false;
    };

    void obey(const CodeToken& directive);
    void define(const CodeTokens& words);
    bool holds(const CodeTokens& words) const;
    void expand(const CodeTokens& tokens, CodeTokens& result, std::size_t depth);
    CodeTokens substituted(const Macro& macro, const std::vector<CodeTokens>& arguments, std::size_t depth);
    void count(std::size_t tokens);

    std::string_view text_;
    bool (*is_kept_)(std::string_view);
    std::map<std::string_view, Macro> macros_;
    std::vector<Branch> branches_;
    std::deque<std::string> made_texts_;  // by # and ##
    std::size_t made_tokens_ = 0;
};

}  // namespace viable::code
