// The readers. Each reports what it can, and may throw ReadingStopped; a draft counts only if there was no error.
#pragma once

#include <string_view>

#include "core/grammar/draft.hpp"
#include "core/notation/common/problems.hpp"

namespace viable::notation {

struct ReaderInput {
    std::string_view text;  // with plain characters for typographic ones
    std::string_view path;
};

Draft read_yacc(const ReaderInput& input, Problems& problems);
Draft read_bnf(const ReaderInput& input, Problems& problems);

}  // namespace viable::notation
