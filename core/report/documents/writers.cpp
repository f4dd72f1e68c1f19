#include "core/report/documents/writers.hpp"

#include <fmt/core.h>

#include <array>

#include "core/diagram/formats/rendering.hpp"
#include "core/support/text.hpp"

namespace viable::documents {
namespace {

struct TypeNames {
    std::string_view title;
    std::array<std::string_view, 2> suffixes;
};

// In the order of FileType.
constexpr std::array<TypeNames, 11> type_names{{{"SVG", {"svg"}},
                                                {"PDF", {"pdf"}},
                                                {"PNG", {"png"}},
                                                {"DOT", {"dot", "gv"}},
                                                {"LaTeX", {"tex", "tikz"}},
                                                {"Mermaid", {"mmd", "mermaid"}},
                                                {"HTML", {"html", "htm"}},
                                                {"Markdown", {"md", "markdown"}},
                                                {"CSV", {"csv"}},
                                                {"JSON", {"json"}},
                                                {"Text", {"txt", "text"}}}};

std::string document_pdf(const Document& document, const diagram::PictureStyle& style, Control control) {
    std::vector<diagram::Scene> pages = pages_of(document, most_pdf_pages + 1, control);
    if (pages.size() > most_pdf_pages) {
        throw LimitExceeded(fmt::format("the PDF would have too many pages (the limit is {}); choose HTML or text",
                                        with_commas(most_pdf_pages)));
    }
    return diagram::pdf_bytes(std::move(pages), style, {}, control);
}

}  // namespace

std::string_view type_suffix(FileType type) {
    return type_names[static_cast<std::size_t>(type)].suffixes[0];
}

std::string_view type_title(FileType type) {
    return type_names[static_cast<std::size_t>(type)].title;
}

std::optional<FileType> type_of(std::string_view path) {
    const std::string suffix = ascii_lower(path.substr(path.rfind('.') + 1));
    for (std::size_t at = 0; at < type_names.size() && !suffix.empty(); ++at) {
        if (std::ranges::count(type_names[at].suffixes, suffix) != 0) return static_cast<FileType>(at);
    }
    return std::nullopt;
}

std::string document_bytes(const Document& document, const Output& output, Control control) {
    switch (output.type) {
        case FileType::html: return html_text(document, output.style);
        case FileType::markdown: return markdown_text(document);
        case FileType::latex: return latex_text(document, output.style, output.standalone);
        case FileType::text: return plain_text(document);
        case FileType::csv: return csv_text(document);
        case FileType::pdf: return document_pdf(document, output.style, control);
        default: throw Failure(fmt::format("a document cannot be written as {}", type_title(output.type)));
    }
}

}  // namespace viable::documents
