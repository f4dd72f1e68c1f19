#include "ui/shell/scanner_links.hpp"

#include "core/document/scanner_links.hpp"
#include "ui/document/document.hpp"

namespace viable::ui {

void ScannerLinks::add(Document& document) {
    const auto share = [this] { share_scanners(documents_); };
    OpenDocument* added = documents_.emplace_back(&document);
    connect(&document, &QObject::destroyed, this, [this, share, added] {
        std::erase(documents_, added);
        QMetaObject::invokeMethod(this, share, Qt::QueuedConnection);
    });
    connect(&document, &Document::diagnostics_changed, this, share);
    connect(&document, &Document::scanner_changed, this, [this, added] { share_problems(*added, documents_); });
    share();
}

}  // namespace viable::ui
