#include "core/notation/common/recognition.hpp"
#include "core/notation/yacc/references.hpp"
#include "core/notation/yacc/yacc.hpp"

namespace viable {
namespace {

using namespace notation;

Evidence recognise_yacc(std::string_view, std::string_view text) {
    const bool has_sections =
        has_line_from(text, {"%%", "%{"}) || (trimmed(text).starts_with('%') && holds(text, " %%"));
    return has_sections ? Evidence::declarations : Evidence::none;
}

constexpr RuleSpelling yacc_spelling{
    .shape = RuleSpelling::Shape::column,
    .arrow = ":",
    .terminator = ";",
    .empty = "%empty",
    .has_bare_levels = true,
    .typed_nonterminal = "%type <{1}> {0}\n",
    .expect = "%expect {}\n",
    .method = "%define lr.type {}\n",
    .minimal_lr1 = "ielr",
};

}  // namespace

extern const Notation yacc_notation{
    .format = Format::yacc,
    .name = "yacc",
    .suffixes = ".y .yy .ypp .yacc",
    .recognise = recognise_yacc,
    .read = read_yacc,
    .comments = {"//", "/*", "*/"},
    .actions = {yacc_references, yacc_reference_name, ActionRules::FirstValue::copied, yacc_value_types},
    .token_prefixes = yacc_token_prefixes,
    .parser_traits = yacc_parser_traits,
    .print = write_yacc,
    .holds_more_than_rules = true,
    .spelling = &yacc_spelling,
};

}  // namespace viable
