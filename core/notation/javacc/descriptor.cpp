#include "core/notation/common/recognition.hpp"
#include "core/notation/javacc/javacc.hpp"
#include "core/support/text.hpp"
#include "core/syntax/parser_traits.hpp"

namespace viable {
namespace {

using namespace notation;

Evidence recognise_javacc(std::string_view, std::string_view text) {
    return has_line_from(text, {"PARSER_BEGIN"}) ? Evidence::keyword : Evidence::none;
}

ParserTraits javacc_parser_traits(const Syntax& syntax) {
    ParserTraits traits;
    for (std::size_t at = 0; at + 2 < syntax.tokens.size(); ++at) {
        if (ascii_upper(syntax.text_of(syntax.tokens[at].place())) == "JAVA_UNICODE_ESCAPE")
            traits.reads_unicode_escapes = syntax.text_of(syntax.tokens[at + 2].place()) == "true";
    }
    return traits;
}

}  // namespace

extern const Notation javacc_notation{
    .format = Format::javacc,
    .name = "javacc",
    .suffixes = ".jj .jjt .javacc",
    .recognise = recognise_javacc,
    .read = read_javacc,
    .lists_characters = true,
    .comments = {"//", "/*", "*/"},
    .has_phrases = true,
    .parser_traits = javacc_parser_traits,
};

}  // namespace viable
