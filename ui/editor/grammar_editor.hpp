// The editor of one document. It keeps the undo history, and tells the document of each change.
#pragma once

#include "ui/editor/action_folds.hpp"
#include "ui/editor/annotations.hpp"
#include "ui/editor/colouring.hpp"
#include "ui/widgets/code_edit.hpp"

namespace viable::ui {

class Workbench;

class GrammarEditor : public CodeEdit {
    Q_OBJECT
public:
    GrammarEditor(Workbench& workbench, Document& document);

    Document& document() const { return document_; }

    void restyle() override;
    void set_editor_look(const EditorLook& look);
    // Selects the symbol and the rule at the caret in every view.
    void point_at_caret();
    // Return takes a completion only from a list that was `asked` for or moved in; Tab always does.
    void complete(bool asked);

Q_SIGNALS:
    void definition_wanted();

protected:
    bool viewportEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;

private:
    void note_modification(int position, int type, const char* text, int length);
    void follow_selection(const QObject* origin);
    void click_margin(int margin, int line);
    void fit_line_numbers();
    void number_rules();
    int margins_width() const;

    Workbench& workbench_;
    Document& document_;
    Colouring colouring_;
    ActionFolds folds_;
    Annotations annotations_;
    EditorLook look_;
    std::vector<RuleId> lit_rules_;
    bool completion_asked_ = false;
};

}  // namespace viable::ui
