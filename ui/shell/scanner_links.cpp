#include "ui/shell/scanner_links.hpp"

#include "core/scan/lex/lex_program.hpp"
#include "ui/document/document.hpp"

namespace viable::ui {

void ScannerLinks::add(Document& document) {
    documents_.push_back(&document);
    connect(&document, &QObject::destroyed, this, [this, gone = &document] {
        std::erase(documents_, gone);
        QMetaObject::invokeMethod(this, &ScannerLinks::share_scanners, Qt::QueuedConnection);
    });
    connect(&document, &Document::diagnostics_changed, this, &ScannerLinks::share_scanners);
    connect(&document, &Document::scanner_changed, this, [this, &document] { share_problems(document); });
    share_scanners();
}

void ScannerLinks::share_scanners() {
    std::vector<std::shared_ptr<const Source>> texts;
    for (const Document* document : documents_) {
        if (const auto& file = document->latest()->scanner_file) texts.push_back(file->source);
    }
    for (Document* document : documents_) document->set_open_scanners(texts);
}

void ScannerLinks::share_problems(const Document& grammar) {
    const LexProgram* program = grammar.scanner() ? grammar.scanner()->program() : nullptr;
    for (Document* document : documents_) {
        if (program != nullptr && document->latest()->analysis.source == program->file().source)
            document->set_pair_diagnostics(program->diagnostics());
    }
}

}  // namespace viable::ui
