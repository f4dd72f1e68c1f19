#include "core/notation/bnf/bnf.hpp"
#include "core/notation/bnf/wrapping.hpp"

namespace viable {
namespace {

using namespace notation;

Evidence recognise_bnf(std::string_view, std::string_view) {
    return Evidence::any_text;
}

constexpr RuleSpelling bnf_spelling{.arrow = "->", .empty = "ε", .varies = true, .expect = "%expect {}\n"};

}  // namespace

extern const Notation bnf_notation{
    .format = Format::bnf,
    .name = "bnf",
    .suffixes = ".bnf .cfg",
    .shared_suffixes = ".txt",
    .recognise = recognise_bnf,
    .read = read_bnf,
    .unwrap = unwrap_bnf,
    .sample_rule = "S -> a S b | ε",
    .comments = {"#"},
    .print = write_bnf,
    .spelling = &bnf_spelling,
    .has_textbook_names = true,
};

}  // namespace viable
