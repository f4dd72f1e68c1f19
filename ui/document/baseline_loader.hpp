// Gives a document the text of the baseline that was chosen for it, and remembers the choice for its file.
#pragma once

#include "ui/document/document_file.hpp"

namespace viable::ui {

class BaselineLoader : public QObject {
public:
    BaselineLoader(Document& document, const DocumentFile& file);

private:
    void load();
    void remember() const;

    Document& document_;
    const DocumentFile& file_;
    Job job_{Pace::patient};
};

}  // namespace viable::ui
