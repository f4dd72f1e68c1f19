// What every reader is given.
#pragma once

#include <span>
#include <string>

#include "core/grammar/draft.hpp"
#include "core/notation/common/problems.hpp"
#include "core/notation/common/syntax_builder.hpp"

namespace viable::notation {

struct ReaderInput {
    std::string_view text;  // with plain characters for typographic ones, and with the files that it includes
    bool top_down = false;
    std::span<const std::string> defines;
    bool is_guessed = false;  // neither the user nor the suffix has named the notation
};

}  // namespace viable::notation
