#pragma once

#include <string_view>
#include <vector>

#include "core/transform/workshop.hpp"

namespace viable::transform {

// The span, grown to whole lines if nothing else stands on them.
Span with_its_lines(std::string_view text, Span span);
// Takes the nonterminals that went out of Yacc's and CUP's declarations, and declares CUP's new ones.
std::vector<TextEdit> declaration_edits(const Workshop& shop, std::string_view text, Format format);
// Names the workshop's start symbol in the file.
TextEdit start_edit(const Workshop& shop, Format format);

}  // namespace viable::transform
