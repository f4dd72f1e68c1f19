#include "core/explain/fixes/proposal.hpp"

#include "core/grammar/display.hpp"

namespace viable {

Analysis analyse_edited(const Analysis& before, const std::vector<TextEdit>& edits, Method method, Control control) {
    AnalysisOptions options = before.options;
    options.read.format = before.format;
    options.method = method;
    Analysis after = analyse(std::make_shared<Source>(apply_edits(before.source->text(), edits), before.source->path()),
                             options, control);
    const auto start = [](const Analysis& analysis) {
        return analysis.grammar->name(analysis.grammar->start_symbol());
    };
    if (after.lr && start(after) != start(before)) after.lr = nullptr;
    return after;
}

std::string conflict_key(const LrTable& table, const Conflict& conflict) {
    std::string key = table.grammar().name(conflict.token);
    for (const Action& action : conflict.actions)
        key += '\n' + (action.rule.valid() ? rule_text(table.grammar(), action.rule) : "");
    for (const ItemId item : table.automaton().kernel(conflict.state)) key += '\n' + item_text(table.grammar(), item);
    return key;
}

TextEdit insert_before_line(const Source& source, std::size_t offset, std::string lines) {
    const std::uint32_t begin = source.line_span(source.line_of(offset)).begin;
    const bool alone = source.slice(make_span(begin, offset)).find_first_not_of(" \t") == std::string_view::npos;
    // What stands before it on its line may be the end of a comment or of a block of code.
    return alone ? TextEdit{{begin, begin}, std::move(lines)} : TextEdit{make_span(offset, offset), '\n' + lines};
}

TextEdit insert_after_line(const Source& source, std::size_t offset, std::string lines) {
    const std::uint32_t end = source.line_span(source.line_of(offset)).end;
    const std::string_view rest = source.slice(make_span(offset, end));
    const bool opens_more =
        rest.find_first_of("%{") != std::string_view::npos ||
        (rest.find("/*") != std::string_view::npos && rest.find("*/", rest.rfind("/*")) == std::string_view::npos);
    if (opens_more || end == source.text().size()) return {make_span(offset, offset), '\n' + lines};
    return {make_span(end + 1, end + 1), std::move(lines)};
}

TextEdit insert_declaration(const Analysis& analysis, std::string lines) {
    const std::string& text = analysis.source->text();
    std::size_t at = analysis.grammar->draft().declarations_end;
    // Above the blank lines that set the declarations off.
    while (at > 1 && text[at - 1] == '\n' && text[at - 2] == '\n') --at;
    return {make_span(at, at), std::move(lines)};
}

}  // namespace viable
