#include "core/scan/code/macros.hpp"

#include <algorithm>

#include "core/notation/common/lexical.hpp"
#include "core/support/control.hpp"
#include "core/support/text.hpp"

namespace viable::code {
namespace {

// Those past `most` belong to the last, as __VA_ARGS__ wants.
std::vector<CodeTokens> macro_arguments(const CodeTokens& tokens, std::size_t open, std::size_t close,
                                        std::size_t most) {
    std::vector<CodeTokens> arguments(1);
    std::size_t depth = 0;
    for (std::size_t at = open + 1; at < close; ++at) {
        depth += tokens[at].text == "(" ? 1 : 0;
        depth -= tokens[at].text == ")" ? 1 : 0;
        if (depth == 0 && tokens[at].text == "," && arguments.size() < most) {
            arguments.emplace_back();
        } else {
            arguments.back().push_back(tokens[at]);
        }
    }
    arguments.resize(std::max(arguments.size(), most));
    return arguments;
}

}  // namespace

CodeTokens Macros::expanded(Span part) {
    CodeTokens result;
    CodeTokens pending;
    for (const CodeToken& token : notation::code_tokens(text_, part)) {
        if (token.kind == CodeToken::Kind::directive) {
            expand(std::exchange(pending, {}), result, 0);
            obey(token);
        } else if (branches_.empty() || branches_.back().is_taken) {
            pending.push_back(token);
        }
    }
    expand(pending, result, 0);
    return result;
}

CodeTokens Macros::expansion_of(std::string_view name) {
    CodeTokens result;
    if (macros_.contains(name)) expand({{CodeToken::Kind::word, name}}, result, 0);
    return result;
}

void Macros::obey(const CodeToken& directive) {
    const CodeTokens words = notation::code_tokens(text_, {directive.offset + 1, directive.span().end});
    const std::string_view name = words.empty() ? "" : words[0].text;
    const bool is_active = branches_.empty() || branches_.back().is_taken;
    if (name.starts_with("if")) {
        const bool is_taken = is_active && holds(words);
        branches_.push_back({is_taken, is_taken || !is_active});
    } else if ((name == "else" || name == "elif") && !branches_.empty()) {
        Branch& branch = branches_.back();
        branch.is_taken = !branch.was_taken && (name == "else" || holds(words));
        branch.was_taken = branch.was_taken || branch.is_taken;
    } else if (name == "endif" && !branches_.empty()) {
        branches_.pop_back();
    } else if (is_active && words.size() > 1) {
        if (name == "undef") macros_.erase(words[1].text);
        if (name == "define" && !is_kept_(words[1].text)) define(words);
    }
}

// Only the first name or number of a condition counts, and a name that this file does not define is 0.
bool Macros::holds(const CodeTokens& words) const {
    bool wanted = words[0].text != "ifndef";
    bool asks_if_defined = words[0].text.ends_with("def");
    for (const CodeToken& word : std::span(words).subspan(1)) {
        if (word.text == "!") wanted = !wanted;
        if (word.kind == CodeToken::Kind::number) return (word.text != "0") == wanted;
        if (word.text == "defined") {
            asks_if_defined = true;
        } else if (word.kind == CodeToken::Kind::word) {
            const auto found = macros_.find(word.text);
            const bool is_zero = found == macros_.end() ||
                                 (!asks_if_defined && !found->second.body.empty() && found->second.body[0].text == "0");
            return is_zero != wanted;
        }
    }
    return false;
}

void Macros::define(const CodeTokens& words) {
    Macro macro;
    std::size_t at = 2;
    macro.takes_arguments = at < words.size() && words[at].text == "(" && words[at].offset == words[1].span().end;
    for (; macro.takes_arguments && at < words.size() && words[at - 1].text != ")"; ++at) {
        if (words[at].kind == CodeToken::Kind::word) macro.parameters.push_back(words[at].text);
        if (words[at].text == "..." && words[at - 1].kind != CodeToken::Kind::word)
            macro.parameters.emplace_back("__VA_ARGS__");
    }
    macro.body.assign(words.begin() + static_cast<std::ptrdiff_t>(at), words.end());
    macros_[words[1].text] = std::move(macro);
}

void Macros::count(std::size_t tokens) {
    constexpr std::size_t most_tokens = 4'000'000;
    if ((made_tokens_ += tokens) > most_tokens)
        throw LimitExceeded("the scanner's macros expand to more than " + counted(most_tokens, "token"));
}

void Macros::expand(const CodeTokens& tokens, CodeTokens& result, std::size_t depth) {
    constexpr std::size_t most_depth = 100;
    count(tokens.size());
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const CodeToken& use = tokens[at];
        const auto found =
            use.kind == CodeToken::Kind::word && depth < most_depth ? macros_.find(use.text) : macros_.end();
        if (found == macros_.end() || found->second.is_open ||
            (found->second.takes_arguments && (at + 1 == tokens.size() || tokens[at + 1].text != "("))) {
            result.push_back(use);
            continue;
        }
        Macro& macro = found->second;
        std::vector<CodeTokens> arguments;
        if (macro.takes_arguments) {
            const std::size_t close = notation::closing_bracket(tokens, at + 1);
            arguments = macro_arguments(tokens, at + 1, close, macro.parameters.size());
            at = close;
        }
        CodeTokens body = substituted(macro, arguments, depth);
        for (CodeToken& token : body) token.offset = use.offset;
        macro.is_open = true;
        expand(body, result, depth + 1);
        macro.is_open = false;
    }
}

CodeTokens Macros::substituted(const Macro& macro, const std::vector<CodeTokens>& arguments, std::size_t depth) {
    CodeTokens result;
    const CodeTokens& body = macro.body;
    for (std::size_t at = 0; at < body.size(); ++at) {
        if (body[at].text == "#" || body[at].text == "##") continue;
        const std::string_view before = at > 0 ? body[at - 1].text : "";
        const auto parameter = std::ranges::find(macro.parameters, body[at].text);
        CodeTokens part = parameter == macro.parameters.end() ? CodeTokens{body[at]}
                                                              : arguments[parameter - macro.parameters.begin()];
        count(part.size());
        if (before == "#") {
            std::string text;
            for (const CodeToken& token : part) text += token.text;
            count(text.size());
            part = {{CodeToken::Kind::string, made_texts_.emplace_back(notation::in_quotes(text, '"'))}};
        } else if (before == "##" && !result.empty() && !part.empty() && result.back().text != ",") {
            count(result.back().text.size() + part[0].text.size());
            result.back().text = made_texts_.emplace_back(std::string(result.back().text).append(part[0].text));
            part.erase(part.begin());
        } else if (parameter != macro.parameters.end() && (at + 1 == body.size() || body[at + 1].text != "##")) {
            expand(std::exchange(part, {}), part, depth + 1);
        }
        result.insert(result.end(), part.begin(), part.end());
    }
    return result;
}

}  // namespace viable::code
