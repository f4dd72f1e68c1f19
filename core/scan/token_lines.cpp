#include "core/scan/token_lines.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/notation/common/lexical.hpp"
#include "core/scan/characters.hpp"
#include "core/support/control.hpp"

namespace viable {

std::string keyword_file_of(std::string_view line) {
    constexpr std::string_view word = "keywords ";
    line = notation::trimmed(line);
    const bool names_file = line.starts_with(word) && line.find(" -> ") == notation::nowhere;
    return names_file ? std::string(notation::trimmed(line.substr(word.size()))) : "";
}

TokenLines::TokenLines(const Grammar& grammar, const ScannerSetup& setup, Diagnostics& diagnostics)
    : prefixes_(setup.token_prefixes) {
    if (!setup.file && setup.lines.empty()) return;
    for (const SymbolId terminal : grammar.terminals()) by_name_.emplace(grammar.name(terminal), terminal);
    for (const auto& [number, name] : setup.token_numbers) {
        if (const SymbolId terminal = terminal_called(name); terminal.valid()) numbered_[number] = terminal;
    }
    for (const std::string& line : setup.lines) {
        try {
            if (!notation::trimmed(line).empty() && line[0] != '#') read(notation::trimmed(line), grammar, setup);
        } catch (const Failure& failure) {
            diagnostics.push_back({Severity::warning, "token-line",
                                   fmt::format("the line “{}” of the token table is not used: {}",
                                               visible_text(line, 60), failure.what())});
        }
    }
}

void TokenLines::read(std::string_view line, const Grammar& grammar, const ScannerSetup& setup) {
    if (const std::string name = keyword_file_of(line); !name.empty()) {
        const auto file = setup.keyword_files.find(name);
        if (file == setup.keyword_files.end()) throw Failure("that file cannot be read");
        const std::size_t known = keywords_.size();
        gather_keywords(notation::code_tokens(file->second, make_span(0, file->second.size())), keywords_);
        if (keywords_.size() == known) throw Failure("no text in quotes stands beside a token's name in that file");
        return;
    }
    const std::size_t arrow = (std::string(line) + ' ').find(" -> ");
    if (arrow == notation::nowhere) throw Failure("it has no “ -> ”");
    const std::string_view left = notation::trimmed(line.substr(0, arrow));
    const std::string_view right = notation::trimmed(line.substr(arrow + 3));
    const auto terminal = [&](std::string_view name) {
        const SymbolId symbol = grammar.find_symbol(name);
        if (!grammar.is_terminal(symbol)) throw Failure(fmt::format("the grammar has no token {}", visible_text(name)));
        return symbol;
    };
    if (left.starts_with("rule ")) {
        const std::string_view pattern = notation::trimmed(left.substr(5));
        const auto has_it = [&](const LexRule& rule) {
            return setup.file->source->slice(rule.span) == pattern ||
                   setup.file->source->slice(rule.pattern_span) == pattern;
        };
        if (!setup.file || std::ranges::none_of(setup.file->rules, has_it))
            throw Failure("the scanner has no rule with that pattern");
        const bool is_name = !right.empty() && right.find(';') == notation::nowhere && terminal(right).valid();
        actions_[std::string(pattern)] =
            is_name ? fmt::format("return {};", grammar.name(terminal(right))) : std::string(right);
    } else if (left.size() > 2 && left.front() == '"' && left.back() == '"') {
        keywords_[notation::unquoted(left)] = terminal(right);
    } else {
        std::vector<std::string_view> names;
        for (std::string_view rest = left; !rest.empty(); rest = notation::trimmed(rest.substr(names.back().size())))
            names.push_back(rest.substr(0, rest.find(' ')));
        if (names.size() != 1 && (names.size() < 3 || names[1] != "before"))
            throw Failure("a rewrite reads: A before B C -> D");
        Rewrite rewrite{terminal(names[0]), {}, terminal(right)};
        for (std::size_t at = 2; at < names.size(); ++at) rewrite.before.push_back(terminal(names[at]));
        if (rewrite.token == Grammar::end_symbol || rewrite.result == Grammar::end_symbol)
            throw Failure("the end of input cannot be rewritten");
        rewrites_.push_back(std::move(rewrite));
    }
}

SymbolId TokenLines::terminal_called(std::string_view name) const {
    if (const auto found = by_name_.find(name); found != by_name_.end()) return found->second;
    for (const std::string& prefix : prefixes_) {
        const auto found = name.starts_with(prefix) ? by_name_.find(name.substr(prefix.size())) : by_name_.end();
        if (found != by_name_.end()) return found->second;
    }
    return {};
}

void TokenLines::gather_keywords(const std::vector<notation::CodeToken>& code, Keywords& found) const {
    const auto text = [&](std::size_t at) { return at < code.size() ? code[at].text : std::string_view(); };
    for (std::size_t at = 1; at < code.size(); ++at) {
        if (code[at].kind != notation::CodeToken::Kind::string) continue;
        const std::string word = notation::unquoted(code[at].text);
        if (word.empty() || std::ranges::any_of(word, notation::is_space)) continue;
        std::size_t name = at + 2;
        while (text(name + 1) == "::" || text(name + 1) == ".") name += 2;
        const bool is_first = text(at - 1) == "{" || text(at - 1) == "(";
        SymbolId terminal = text(at + 1) == "," ? terminal_called(text(name)) : SymbolId();
        if (!is_first && at >= 3 && text(at - 1) == "," && (text(at - 3) == "{" || text(at - 3) == "("))
            terminal = terminal_called(text(at - 2));
        if (terminal.valid() && terminal != Grammar::end_symbol) found.emplace(word, terminal);
    }
}

SymbolId TokenLines::rewritten(SymbolId token, SymbolId next) const {
    for (const Rewrite& rewrite : rewrites_) {
        if (rewrite.token == token && (rewrite.before.empty() || std::ranges::count(rewrite.before, next) > 0))
            return rewrite.result;
    }
    return token;
}

bool TokenLines::is_rewritten_to(SymbolId token) const {
    return std::ranges::count(rewrites_, token, &Rewrite::result) > 0;
}

}  // namespace viable
