// Between the open grammars and the open scanners: a grammar reads input with the scanner's text as it is typed, and
// the scanner shows what is wrong with the pair.
#pragma once

#include <span>

#include "core/document/open_document.hpp"

namespace viable {

// For when any of them has new diagnostics, and when one has come or gone.
void share_scanners(std::span<OpenDocument* const> documents);
// For when the grammar has a new scanner.
void share_problems(const OpenDocument& grammar, std::span<OpenDocument* const> documents);

}  // namespace viable
