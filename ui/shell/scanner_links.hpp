// Between the open grammars and the open scanners: a grammar reads input with the scanner's text as it is typed, and
// the scanner shows what is wrong with the pair.
#pragma once

#include <QObject>
#include <vector>

namespace viable::ui {

class Document;

class ScannerLinks : public QObject {
public:
    // Until it is destroyed.
    void add(Document& document);

private:
    void share_scanners();
    void share_problems(const Document& grammar);

    std::vector<Document*> documents_;
};

}  // namespace viable::ui
