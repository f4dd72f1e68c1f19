// The bundled grammars. Each file of resources/examples has a .viable file with its samples and
// "example": {"title", "blurb", "order"}.
#pragma once

#include <QString>
#include <vector>

#include "core/trace/companion.hpp"

namespace viable::ui {

struct BundledExample {
    QString file_name;
    QString title;
    QString blurb;
    int order = 0;
    bool opens_first = false;  // "first": true; the one shown when no file is given
    std::string text;
    Companion companion;  // without the "example" key
};

// In their order.
std::vector<BundledExample> bundled_examples();

}  // namespace viable::ui
