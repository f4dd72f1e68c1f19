// An exercise on paper: the worksheet with its blank tables, and the answer key with the same tables filled in.
#pragma once

#include <string>
#include <vector>

#include "core/report/documents/writers.hpp"
#include "core/teach/exercise.hpp"

namespace viable {

enum class SheetSide { worksheet, key };

struct Worksheet {
    teach::Exercise exercise;
    std::vector<teach::Part> parts;
    std::string title;  // empty: after the method
};

documents::Document worksheet_document(const Worksheet& sheet, SheetSide side);

struct NamedBytes {
    std::string path;
    std::string bytes;
};

// "week3.pdf" and "-key" give "week3-key.pdf".
std::string path_with_tag(const std::string& path, const std::string& tag);
// The suffix picks the type. Throws Failure unless it is that of PDF, LaTeX, HTML, Markdown or text.
NamedBytes worksheet_file(const Worksheet& sheet, SheetSide side, const std::string& path, Control control = {});

}  // namespace viable
