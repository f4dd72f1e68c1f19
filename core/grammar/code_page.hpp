#pragma once

#include <optional>

#include "core/grammar/grammar.hpp"
#include "core/support/diagnostic.hpp"
#include "core/support/encoding.hpp"

namespace viable {

// A file does not say which code page it is in. This tells of the guess where a symbol's name depends on it.
std::optional<Diagnostic> code_page_note(const Grammar& grammar, Encoding encoding);

}  // namespace viable
