// A document in each format. The same document gives the same bytes.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/report/documents/document.hpp"
#include "core/support/control.hpp"

namespace viable::documents {

enum class FileType { svg, pdf, png, dot, latex, mermaid, html, markdown, csv, json, text };

// Without the dot: "tex".
std::string_view type_suffix(FileType type);
// For people: "LaTeX".
std::string_view type_title(FileType type);
// By a suffix or a path's suffix, in any case.
std::optional<FileType> type_of(std::string_view path);

struct Output {
    FileType type = FileType::svg;
    diagram::PictureStyle style;
    bool standalone = false;  // LaTeX: a whole file, not a fragment
};

inline constexpr std::size_t most_pdf_pages = 1'000;

// As HTML, Markdown, LaTeX, text, CSV or PDF. Throws Failure for another type, LimitExceeded past the pages above,
// and as pdf_bytes() does.
std::string document_bytes(const Document& document, const Output& output, Control control = {});

// One file, which loads nothing else.
std::string html_text(const Document& document, const diagram::PictureStyle& style = {});
// In GitHub's dialect.
std::string markdown_text(const Document& document);
std::string latex_text(const Document& document, const diagram::PictureStyle& style = {}, bool standalone = false);
std::string plain_text(const Document& document);
inline constexpr std::string_view csv_byte_order_mark = "\xEF\xBB\xBF";
// Its tables alone. A cell that a spreadsheet would take for a formula starts with an apostrophe.
std::string csv_text(const Document& document);
// A4 pages, up to the number given.
std::vector<diagram::Scene> pages_of(const Document& document, std::size_t most_pages = SIZE_MAX, Control control = {});

}  // namespace viable::documents
