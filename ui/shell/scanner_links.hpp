// Keeps the window's grammars and scanners linked, as core/document/scanner_links.hpp describes.
#pragma once

#include <QObject>
#include <vector>

#include "core/document/open_document.hpp"

namespace viable::ui {

class Document;

class ScannerLinks : public QObject {
public:
    // Until it is destroyed.
    void add(Document& document);

private:
    std::vector<OpenDocument*> documents_;
};

}  // namespace viable::ui
