// Takes tokens as they are scanned, so that a long input need not be kept.
#pragma once

#include <span>

#include "core/scan/input.hpp"

namespace viable {

class TokenStream {
public:
    virtual ~TokenStream() = default;
    // False to stop the scan. `candidates` is empty unless the token is open, and is valid for the call.
    virtual bool take(const Token& token, std::span<const SymbolId> candidates) = 0;

    ScanDoubts doubts;
};

}  // namespace viable
