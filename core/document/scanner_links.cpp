#include "core/document/scanner_links.hpp"

#include "core/scan/lex/lex_program.hpp"

namespace viable {

void share_scanners(std::span<OpenDocument* const> documents) {
    std::vector<std::shared_ptr<const Source>> texts;
    for (const OpenDocument* document : documents) {
        if (const auto& file = document->latest()->scanner_file) texts.push_back(file->source);
    }
    for (OpenDocument* document : documents) document->set_open_scanners(texts);
}

void share_problems(const OpenDocument& grammar, std::span<OpenDocument* const> documents) {
    const LexProgram* program = grammar.scanner() ? grammar.scanner()->program() : nullptr;
    for (OpenDocument* document : documents) {
        if (program != nullptr && document->latest()->analysis.source == program->file().source)
            document->set_pair_diagnostics(grammar.warning_policy().applied_to(program->diagnostics()));
    }
}

}  // namespace viable
