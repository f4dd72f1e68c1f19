// Phrases set in lines, for pages.
#pragma once

#include <vector>

#include "core/report/documents/document.hpp"

namespace viable::documents {

struct Type {
    double size = 12;
    bool bold = false;
    bool fixed_width = false;  // for all faces
};

// Breaks at spaces, and inside a word only if that is wider than a line. Gives at least one line.
std::vector<diagram::Label> set_lines(const Phrase& phrase, const Type& type, double width);
double natural_width(const Phrase& phrase, const Type& type);

}  // namespace viable::documents
