// A picture's pages and its scale, as its job and its type of file allow.
#pragma once

#include "core/report/export/export.hpp"

namespace viable::documents {

struct FittedPicture {
    std::vector<diagram::Scene> pages;  // one, unless the type is PDF
    diagram::PictureStyle style;
};

// Throws Failure if it cannot be fitted without type that is too small.
FittedPicture fitted_picture(const Export& job, ExportFacts& facts, Control control);

}  // namespace viable::documents
