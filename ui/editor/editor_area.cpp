#include "ui/editor/editor_area.hpp"

#include <QAction>
#include <QApplication>
#include <QInputDialog>
#include <QKeyEvent>
#include <QMenu>
#include <QSettings>
#include <QStackedWidget>

#include "ui/editor/find_bar.hpp"
#include "ui/editor/grammar_editor.hpp"
#include "ui/support/settings.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

EditorArea::EditorArea(Workbench& workbench)
    : workbench_(workbench), editors_(new QStackedWidget), find_bar_(new FindBar) {
    stack_widgets(this, {editors_, find_bar_}, editors_);
    connect(&workbench, &Workbench::document_changed, this, &EditorArea::follow_document);
    workbench.add_action(Menu::edit, "undo", tr("&Undo"), QKeySequence::Undo, [this] { current_->undo(); });
    workbench.add_action(Menu::edit, "redo", tr("&Redo"), tr("Ctrl+Shift+Z"), [this] { current_->redo(); });
    workbench.menu(Menu::edit)->addSeparator();
    add_clipboard_commands();
    add_search_commands();
    add_look_commands();
}

GrammarEditor& EditorArea::add_editor(Document& document) {
    auto* editor = new GrammarEditor(workbench_, document);
    editors_->addWidget(editor);
    editor->set_editor_look(look_);
    connect(editor, &QsciScintilla::cursorPositionChanged, this, &EditorArea::caret_moved);
    connect(editor, &GrammarEditor::definition_wanted, this, &EditorArea::definition_wanted);
    return *editor;
}

void EditorArea::follow_document() {
    current_ = nullptr;
    for (int at = 0; at < editors_->count(); ++at) {
        auto* editor = static_cast<GrammarEditor*>(editors_->widget(at));
        if (&editor->document() == workbench_.document()) current_ = editor;
    }
    if (current_ != nullptr) editors_->setCurrentWidget(current_);
    setFocusProxy(current_);
    find_bar_->set_editor(current_);
    Q_EMIT caret_moved();
}

// Each widget knows these keys itself, so the menu only presses them.
void EditorArea::add_clipboard_commands() {
    const auto add = [this](const QString& id, const QString& text, Qt::Key key) {
        const auto press = [this, key] {
            QKeyEvent event(QEvent::KeyPress, key, Qt::ControlModifier);
            QApplication::sendEvent(window()->focusWidget() != nullptr ? window()->focusWidget() : current_, &event);
        };
        workbench_.add_action(Menu::edit, id, text, Qt::CTRL | key, press)->setShortcutContext(Qt::WidgetShortcut);
    };
    add("cut", tr("Cu&t"), Qt::Key_X);
    add("copy", tr("&Copy"), Qt::Key_C);
    add("paste", tr("&Paste"), Qt::Key_V);
    add("select-all", tr("Select &All"), Qt::Key_A);
    workbench_.menu(Menu::edit)->addSeparator();
}

void EditorArea::add_look_commands() {
    const auto add = [this](const QString& id, const QString& text, const QKeySequence& keys, bool EditorLook::*part) {
        look_.*part = QSettings().value("editor/" + id).toBool();
        QAction* action = workbench_.add_action(Menu::view, id, text, keys, [this, id, part] {
            look_.*part = !(look_.*part);
            if (const auto failure = save_settings({{"editor/" + id, look_.*part}}))
                workbench_.report_failure(*failure);
            for (GrammarEditor* editor : editors_->findChildren<GrammarEditor*>()) editor->set_editor_look(look_);
        });
        action->setCheckable(true);
        action->setChecked(look_.*part);
    };
    add("fold-actions", tr("F&old Actions"), tr("Ctrl+Shift+J"), &EditorLook::folds_actions);
    add("dim-actions", tr("D&im Actions"), tr("Ctrl+Shift+I"), &EditorLook::dims_actions);
    add("rule-numbers", tr("R&ule Numbers"), tr("Ctrl+Shift+K"), &EditorLook::numbers_rules);
    workbench_.menu(Menu::view)->addSeparator();
}

void EditorArea::add_search_commands() {
    workbench_.add_action(Menu::edit, "find", tr("&Find…"), QKeySequence::Find, [this] { find_bar_->open(false); });
    workbench_.add_action(Menu::edit, "replace", tr("R&eplace…"), tr("Ctrl+H"), [this] { find_bar_->open(true); });
    workbench_.add_action(Menu::edit, "find-next", tr("Find &Next"), tr("F3"), [this] { find_bar_->find_next(true); });
    workbench_.add_action(Menu::edit, "find-previous", tr("Find Pre&vious"), tr("Shift+F3"),
                          [this] { find_bar_->find_next(false); });
    workbench_.menu(Menu::edit)->addSeparator();
    workbench_.add_action(Menu::go, "go-to-line", tr("&Line…"), tr("Ctrl+L"), [this] {
        auto* dialog = named(new QInputDialog(current_), "line-dialog", tr("Go to line"));
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        dialog->setWindowTitle(tr("Go to Line"));
        dialog->setLabelText(tr("Line:"));
        dialog->setIntRange(1, current_->lines());
        dialog->setIntValue(current_->line_of(current_->caret()) + 1);
        connect(dialog, &QInputDialog::intValueSelected, this, [this](int line) {
            const std::size_t start = current_->send(CodeEdit::SCI_POSITIONFROMLINE, line - 1);
            workbench_.show_in_editor(make_span(start, start));
        });
        dialog->open();
    });
}

}  // namespace viable::ui
