// The marks of a folder of work, as a table.
#pragma once

#include "core/report/documents/document.hpp"
#include "core/teach/grading.hpp"

namespace viable {

struct MarkedFile {
    std::string name;  // from the folder on
    teach::Grade grade;
};

// Throws Failure if there is nothing to mark. The files at `passed_over` are nobody's work.
std::vector<MarkedFile> mark_folder(const teach::Assignment& assignment, const std::string& folder,
                                    const std::vector<std::string>& passed_over, Control control = {});
documents::Table marks_table(const std::vector<MarkedFile>& marks);
std::string marks_csv(const std::vector<MarkedFile>& marks);

}  // namespace viable
