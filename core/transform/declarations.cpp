#include "core/transform/declarations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/notation/common/cursor.hpp"
#include "core/notation/spelling/manuscript.hpp"
#include "core/notation/yacc/lexer.hpp"

namespace viable::transform {
namespace {

using namespace notation;
using Names = std::set<std::string_view>;

TextEdit removal_with_blanks(std::string_view text, Span span) {
    while (span.begin > 0 && is_one_of(text[span.begin - 1], " \t")) --span.begin;
    return {span, ""};
}

// The tokens after %type, %nterm, %printer or %destructor.
void prune_yacc_list(std::string_view text, Span keyword, const std::vector<YaccToken>& list, const Names& gone,
                     std::vector<TextEdit>& edits) {
    using Kind = YaccToken::Kind;
    const bool tags_are_members = !list.empty() && list[0].kind == Kind::code;
    std::vector<TextEdit> removals;
    bool any_stays = false;
    bool stays_under_tag = false;
    for (auto token = list.rbegin(); token != list.rend() && token->kind != Kind::code; ++token) {
        const bool is_heading = token->kind == Kind::tag && !tags_are_members;
        const bool stays = is_heading ? stays_under_tag : !gone.contains(slice(text, token->span));
        if (!stays) removals.push_back(removal_with_blanks(text, token->span));
        any_stays = any_stays || stays;
        stays_under_tag = !is_heading && (stays_under_tag || stays);
    }
    if (!any_stays && !removals.empty()) {
        const std::size_t next = skip_blanks(text, list.back().span.end);
        removals = {{with_its_lines(text, make_span(keyword.begin, char_at(text, next) == ';' ? next + 1 : next)), ""}};
    }
    edits.insert(edits.end(), removals.begin(), removals.end());
}

void prune_yacc(std::string_view text, const Names& gone, Problems& problems, std::vector<TextEdit>& edits) {
    using Kind = YaccToken::Kind;
    YaccLexer lexer(text, problems);
    int sections = 0;
    for (YaccToken token = lexer.next(); token.kind != Kind::end && (token.kind != Kind::section || ++sections < 2);) {
        const Span keyword = std::exchange(token, lexer.next()).span;
        if (!Names{"%type", "%nterm", "%printer", "%destructor"}.contains(slice(text, keyword))) continue;
        std::vector<YaccToken> list;
        while (std::set{Kind::name, Kind::character, Kind::string, Kind::tag, Kind::code}.contains(token.kind))
            list.push_back(std::exchange(token, lexer.next()));
        prune_yacc_list(text, keyword, list, gone, edits);
    }
}

void prune_cup(std::string_view text, const Names& gone, Problems& problems, std::vector<TextEdit>& edits) {
    for (Cursor in(text, problems, "$"); !in.at_end();) {
        const std::size_t begin = in.offset();
        if (!in.take_word("nonterminal") && !(in.take_word("non") && in.take_word("terminal"))) {
            in.sees("{:") ? void(in.take_closed(past(text, begin, ":}"), "block of code", ":}")) : in.take_any();
            continue;
        }
        std::vector<Span> names;
        for (int depth = 0; !in.at_end() && !in.take(";");) {
            depth += in.sees("<") ? 1 : in.sees(">") ? -1 : 0;
            in.take_any();
            if (depth == 0 && (in.sees(",") || in.sees(";"))) names.push_back(in.last());
        }
        const auto stays = [&](Span name) { return !gone.contains(slice(text, name)); };
        const std::size_t first = std::find_if(names.begin(), names.end(), stays) - names.begin();
        if (first == names.size()) {
            edits.push_back({with_its_lines(text, make_span(begin, in.last().end)), ""});
            continue;
        }
        if (first > 0) edits.push_back({{names[0].begin, names[first].begin}, ""});
        for (std::size_t i = first + 1; i < names.size(); ++i) {
            if (!stays(names[i])) edits.push_back({{names[i - 1].end, names[i].end}, ""});
        }
    }
}

}  // namespace

Span with_its_lines(std::string_view text, Span span) {
    const std::size_t next = skip_blanks(text, span.end);
    if (!begins_line(text, span.begin) || !at_line_end(text, next)) return span;
    return make_span(line_start(text, span.begin), std::min(next + 1, text.size()));
}

std::vector<TextEdit> declaration_edits(const Workshop& shop, std::string_view text, Format format) {
    const Draft& draft = shop.original();
    Names gone;
    std::vector<std::string> added;
    for (const Symbol symbol : shop.symbols().ids()) {
        const bool is_new = symbol.value >= draft.symbols.size();
        if (!is_new && !shop.is_terminal(symbol) && shop.rules(symbol).empty()) gone.insert(shop.name(symbol));
        if (is_new && !shop.rules(symbol).empty()) added.push_back(shop.name(symbol) + ',');
    }
    std::vector<TextEdit> edits;
    Diagnostics ignored;
    Problems problems(ignored);
    try {
        if (format == Format::yacc && !gone.empty()) prune_yacc(text, gone, problems, edits);
        if (format == Format::cup && !gone.empty()) prune_cup(text, gone, problems, edits);
    } catch (const ReadingStopped&) {
        // Typographic quotes can hide the end of a block from this plain scan; a leftover declaration is harmless.
        edits.clear();
    }
    if (format == Format::cup && !added.empty()) {
        added.back().back() = ';';
        const std::size_t place = draft.precedence_declarations.empty()
                                      ? draft.declarations_end
                                      : line_start(text, draft.precedence_declarations[0].span.begin);
        edits.push_back({make_span(place, place), wrapped("non terminal", added, "   ") + '\n'});
    }
    return edits;
}

TextEdit start_edit(const Workshop& shop, Format format) {
    const Draft& draft = shop.original();
    const std::string& name = shop.name(shop.start);
    if (!draft.start_span.empty()) return {draft.start_span, name};
    return {{draft.declarations_end, draft.declarations_end},
            format == Format::cup ? fmt::format("start with {};\n", name)
                                  : fmt::format("%start{} {}\n", format == Format::lemon ? "_symbol" : "", name)};
}

}  // namespace viable::transform
