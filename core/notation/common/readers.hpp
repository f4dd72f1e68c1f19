// The readers. Each reports what it can, and may throw ReadingStopped; a draft counts only if there was no error.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/grammar/draft.hpp"
#include "core/notation/common/problems.hpp"

namespace viable::notation {

struct ReaderInput {
    std::string_view text;  // with plain characters for typographic ones
    std::string_view path;
    bool top_down = false;
    std::span<const std::string> defines;
    bool follow_includes = true;
};

Draft read_yacc(const ReaderInput& input, Problems& problems);
Draft read_bnf(const ReaderInput& input, Problems& problems);
Draft read_ebnf(const ReaderInput& input, Problems& problems);
Draft read_bobs(const ReaderInput& input, Problems& problems);
Draft read_oopg(const ReaderInput& input, Problems& problems);
Draft read_yacco(const ReaderInput& input, Problems& problems);
Draft read_javacc(const ReaderInput& input, Problems& problems);
Draft read_cup(const ReaderInput& input, Problems& problems);
Draft read_lemon(const ReaderInput& input, Problems& problems);
Draft read_xml(const ReaderInput& input, Problems& problems);

}  // namespace viable::notation
