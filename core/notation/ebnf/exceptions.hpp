#pragma once

#include <vector>

#include "core/notation/common/phrases.hpp"

namespace viable::notation {

// "kept - removed", for which `helper` stands.
struct Exception {
    DraftSymbolId helper;
    Phrase kept;
    Phrase removed;
    Span span;
};

// Gives the helpers their rules, once all others are in the draft. An exception is carried out if both its sides are
// choices of single terminals; any other may not be context-free, and is passed over with a warning.
void resolve_exceptions(std::vector<Exception> exceptions, DraftBuilder& builder);

}  // namespace viable::notation
