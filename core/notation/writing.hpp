// From a grammar to text in a notation.
#pragma once

#include <string>
#include <vector>

#include "core/notation/notation.hpp"

namespace viable {

struct Written {
    std::string text;
    Diagnostics remarks;  // what was renamed, and what the notation cannot hold; placed in the draft's source
};

std::vector<Format> writable_formats();
// The usual one, with its dot.
std::string_view format_suffix(Format format);
// Throws Failure if the format is not writable.
Written write_grammar(const Draft& draft, Format format);
// As write_grammar, but a file with actions or phrases that already is in that notation stays as it is.
Written convert_grammar(const Source& source, Format from, const Grammar& grammar, Format to);

}  // namespace viable
