#include "core/notation/notation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/notation/common/drafts.hpp"
#include "core/notation/common/mapped_text.hpp"
#include "core/notation/common/readers.hpp"

namespace viable {
namespace {

using namespace notation;

struct Notation {
    Format format;
    std::string_view name;
    Draft (*read)(const ReaderInput&, Problems&);
};

// In the order of Format.
constexpr std::array notations{
    Notation{Format::yacc, "yacc", read_yacc},       Notation{Format::bnf, "bnf", read_bnf},
    Notation{Format::ebnf, "ebnf", read_ebnf},       Notation{Format::bobs, "bobs", read_bobs},
    Notation{Format::oopg, "oopg", read_oopg},       Notation{Format::yacco, "yacco", read_yacco},
    Notation{Format::javacc, "javacc", read_javacc}, Notation{Format::cup, "cup", read_cup},
    Notation{Format::lemon, "lemon", read_lemon},    Notation{Format::xml, "xml", read_xml},
};

void choose_start(Draft& draft, const std::string& name, Diagnostics& diagnostics) {
    std::vector<std::string_view> nonterminals;
    for (const DraftSymbolId id : draft.symbols.ids()) {
        const SymbolInfo& symbol = draft.symbols[id];
        if (symbol.terminal) continue;
        if (symbol.name == name || symbol.name == "<" + name + ">") {
            // The marks that the scanner supplies belong to the file's own start rule.
            if (id != start_of(draft)) draft.supplied_first = {};
            draft.start = id;
            if (!start_ends_with(draft, draft.supplied_last)) draft.supplied_last = {};
            return;
        }
        nonterminals.push_back(symbol.name);
    }
    const std::string_view near = nearest_spelling(name, nonterminals);
    diagnostics.push_back({Severity::error,
                           "undefined",
                           fmt::format("the start symbol {} has no rule", cited(name)),
                           {},
                           near.empty() ? "name one of the left sides" : fmt::format("did you mean {}?", near)});
}

std::optional<Draft> read_draft(Format format, const ReaderInput& input, Diagnostics& diagnostics) {
    Problems problems(diagnostics);
    try {
        Draft draft = notations.at(static_cast<std::size_t>(format)).read(input, problems);
        if (problems.failed()) return {};
        if (draft.rules.empty()) {
            problems.syntax({}, "the grammar has no rules",
                            format == Format::bnf ? "write one, such as: S -> a S b | ε"
                                                  : fmt::format("it was read as {}; --format names another notation",
                                                                format_name(format)));
        } else if (draft.start.valid() && draft.symbols[draft.start].terminal) {
            problems.syntax(draft.start_span,
                            fmt::format("the start symbol {} is a terminal", cited(draft.symbols[draft.start].name)),
                            "name one of the left sides");
        }
        if (!problems.failed()) return draft;
    } catch (const ReadingStopped&) {
        return {};
    }
    return {};
}

}  // namespace

std::string_view format_name(Format format) {
    return notations.at(static_cast<std::size_t>(format)).name;
}

std::optional<Format> format_named(std::string_view name) {
    for (const Notation& known : notations) {
        if (known.name == name) return known.format;
    }
    return {};
}

std::vector<Format> readable_formats() {
    std::vector<Format> formats;
    formats.reserve(notations.size());
    for (const Notation& known : notations) formats.push_back(known.format);
    return formats;
}

Reading read_grammar(const Source& source, const ReadOptions& options) {
    Reading reading{.format = options.format ? *options.format : detect_format(source)};
    const std::optional<MappedText> plain = without_typography(source.text());
    std::optional<Draft> draft = read_draft(reading.format,
                                            {plain ? plain->text() : source.text(), source.path(), options.top_down,
                                             options.defines, options.follow_includes},
                                            reading.diagnostics);
    if (plain) plain->restore(reading.diagnostics);
    if (draft && !options.start.empty()) choose_start(*draft, options.start, reading.diagnostics);
    sort_by_place(reading.diagnostics);
    if (!draft || has_errors(reading.diagnostics)) return reading;
    if (plain) plain->restore(*draft);
    if (options.convention) draft->convention = *options.convention;
    reading.grammar = std::make_shared<const Grammar>(std::move(*draft));
    return reading;
}

}  // namespace viable
