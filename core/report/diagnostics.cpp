#include "core/report/diagnostics.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/report/columns.hpp"
#include "core/support/unicode.hpp"

namespace viable {
namespace {

std::string coloured_by_severity(const Style& style, Severity severity, std::string_view text) {
    if (severity == Severity::error) return style.bad(text);
    return severity == Severity::warning ? style.warning(text) : style.accent(text);
}

// A very long line is cut to the part around the place.
std::string excerpt_with_caret(const Diagnostic& diagnostic, const Source& source, const Style& style) {
    constexpr std::size_t margin = 80;
    const std::string& text = source.text();
    const std::uint32_t number = source.position(diagnostic.span.begin).line;
    const Span line = source.line_span(number);
    const std::size_t place = std::min(diagnostic.span.begin, line.end);
    const auto inside_character = [&](std::size_t at) {
        return (static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80;
    };
    std::size_t begin = std::max<std::size_t>(line.begin, place - std::min(place, margin));
    while (begin < place && inside_character(begin)) ++begin;
    std::size_t end = std::min<std::size_t>(line.end, place + margin);
    while (end < line.end && inside_character(end)) ++end;

    const std::string shown = without_controls(source.slice(make_span(begin, end)));
    const std::string indent = blanks_for(source.slice(make_span(begin, place)));
    const Span marked = make_span(place, std::clamp<std::size_t>(diagnostic.span.end, place, end));
    const std::string caret = '^' + std::string(std::max<std::size_t>(display_width(source.slice(marked)), 1) - 1, '~');
    return fmt::format("{} {}\n{} {}{}\n", style.faint(fmt::format("{:>5} |", number)), shown, style.faint("      |"),
                       indent, coloured_by_severity(style, diagnostic.severity, caret));
}

}  // namespace

std::string diagnostic_headline(const Diagnostic& diagnostic, const Source* source, const Style& style) {
    std::string place = "viable";
    if (source != nullptr) {
        const Position position = source->position(diagnostic.span.begin);
        place = fmt::format("{}:{}:{}", source->path().empty() ? "<input>" : source->path(), position.line,
                            position.column);
    }
    return fmt::format("{}: {}: {} [{}]\n", style.strong(place),
                       coloured_by_severity(style, diagnostic.severity, severity_name(diagnostic.severity)),
                       diagnostic.message, diagnostic.code);
}

std::string diagnostic_text(const Diagnostic& diagnostic, const Source* source, const Style& style) {
    std::string text = diagnostic_headline(diagnostic, source, style);
    if (source != nullptr && !source->text().empty()) text += excerpt_with_caret(diagnostic, *source, style);
    if (!diagnostic.suggestion.empty()) text += fmt::format("{} {}\n", style.faint("      ="), diagnostic.suggestion);
    return text;
}

void write_diagnostic(JsonWriter& json, const Diagnostic& diagnostic, const Source* source, bool names_file) {
    const Position position = source != nullptr ? source->position(diagnostic.span.begin) : Position();
    json.begin_object().field("severity", severity_name(diagnostic.severity)).field("code", diagnostic.code);
    json.field("message", diagnostic.message).field("line", position.line).field("column", position.column);
    if (names_file) json.field("file", source->path());
    if (!diagnostic.suggestion.empty()) json.field("suggestion", diagnostic.suggestion);
    if (source != nullptr && !diagnostic.edits.empty()) write_edits(json.key("edits"), diagnostic.edits, *source);
    json.end_object();
}

void write_edits(JsonWriter& json, const std::vector<TextEdit>& edits, const Source& source) {
    json.begin_array();
    for (const TextEdit& edit : edits) {
        const Position begin = source.position(edit.span.begin);
        const Position end = source.position(edit.span.end);
        json.begin_object().field("line", begin.line).field("column", begin.column);
        json.field("end_line", end.line).field("end_column", end.column).field("text", edit.text).end_object();
    }
    json.end_array();
}

}  // namespace viable
