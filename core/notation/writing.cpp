#include "core/notation/writing.hpp"

#include <fmt/core.h>

#include <array>

#include "core/notation/common/mapped_text.hpp"
#include "core/notation/spelling/writers.hpp"
#include "core/support/control.hpp"

namespace viable {

std::vector<Format> writable_formats() {
    using enum Format;
    return {bnf, ebnf, yacc, cup, lemon, bobs, oopg, xml};
}

std::string_view format_suffix(Format format) {
    constexpr std::array<std::string_view, 10> suffixes{".y",     ".bnf", ".ebnf", ".bobs",  ".oopg",
                                                        ".yacco", ".jj",  ".cup",  ".lemon", ".xml"};
    return suffixes.at(static_cast<std::size_t>(format));
}

Written write_grammar(const Draft& draft, Format format) {
    notation::Manuscript manuscript(draft, format);
    const auto finished = [&](std::string text) { return Written{std::move(text), manuscript.take_remarks()}; };
    switch (format) {
        case Format::bnf: return finished(write_bnf(manuscript));
        case Format::ebnf: return finished(write_ebnf(manuscript));
        case Format::yacc: return finished(write_yacc(manuscript));
        case Format::cup: return finished(write_cup(manuscript));
        case Format::lemon: return finished(write_lemon(manuscript));
        case Format::bobs: return finished(write_bobs(manuscript));
        case Format::oopg: return finished(write_oopg(manuscript));
        case Format::xml: return finished(write_xml(manuscript));
        default: throw Failure(fmt::format("{} can be read, but not written", format_name(format)));
    }
}

Written convert_grammar(const Source& source, Format from, const Grammar& grammar, Format to) {
    const bool holds_more_than_rules =
        to == Format::yacc || to == Format::cup || to == Format::lemon || to == Format::ebnf;
    if (from == to && holds_more_than_rules) {
        const GrammarPtr as_written = read_grammar(source, {.format = from}).grammar;
        if (as_written && as_written->name(as_written->start_symbol()) == grammar.name(grammar.start_symbol())) {
            const auto plain = notation::without_typography(source.text());
            return {plain ? plain->text() : source.text()};
        }
    }
    return write_grammar(grammar.draft(), to);
}

}  // namespace viable
