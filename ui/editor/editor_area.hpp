// The editors of all documents, with the one in front showing, and the commands that act on plain text.
#pragma once

#include <QWidget>

#include "ui/editor/colouring.hpp"

class QStackedWidget;

namespace viable::ui {

class Document;
class FindBar;
class GrammarEditor;
class Workbench;

class EditorArea : public QWidget {
    Q_OBJECT
public:
    explicit EditorArea(Workbench& workbench);

    GrammarEditor& add_editor(Document& document);
    // Null with no document.
    GrammarEditor* current() const { return current_; }

Q_SIGNALS:
    void caret_moved();
    void definition_wanted();

private:
    void follow_document();
    void add_clipboard_commands();
    void add_search_commands();
    void add_look_commands();

    Workbench& workbench_;
    QStackedWidget* editors_;
    FindBar* find_bar_;
    EditorLook look_;
    GrammarEditor* current_ = nullptr;
};

}  // namespace viable::ui
