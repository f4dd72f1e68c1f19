// What the tests of the window's own panels share.
#pragma once

#include <QMessageBox>
#include <QPoint>

#include "core/diagram/scene.hpp"
#include "tests/ui/window_fixture.hpp"

namespace viable::ui {
class CodeEdit;
class GraphCanvas;
}  // namespace viable::ui

namespace viable::test {

inline const std::string expressions = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n";
inline const std::string dangling_else = "S -> if e then S\n   | if e then S else S\n   | other\n";

// Commands "c0 x0 end", "c1 x1 end", ...: state 0 has a transition for each.
std::string many_commands(int count);
// LALR(1) is small, and canonical LR(1) has about 2^`depth` states.
std::string exploding_grammar(int depth);

class WorkbenchTest : public WindowTest {
protected:
    ui::CodeEdit& editor() const;
    ui::GraphCanvas& canvas() const;
    // Puts the caret at the first `text`, plus `offset`, by a click.
    void click_text(const std::string& text, std::size_t offset = 0);
    void append_text(const QString& text);
    // Presses keys, such as "Ctrl+G", wherever the focus is.
    void shortcut(const QString& keys);
    // The question whether to save before closing.
    void answer(QMessageBox::StandardButton button);
    void choose_file(const QString& dialog, const std::string& path);

    // Of a label, a button or a RichText.
    std::string text_of(const QString& name) const;
    std::string tab_title(const QString& pane) const;
    std::string notices() const;
    bool has_recovery_copy(const std::string& text) const;
    int rows(const QString& view) const;
    std::string cell(const QString& view, int row, int column, int role = Qt::DisplayRole) const;
    int column_named(const QString& view, const QString& title) const;

    SymbolId symbol(const std::string& name) const;
    // The state that these symbols lead to.
    StateId state_after(const std::string& names) const;
    StateId selected_state() const { return workbench().selection().state; }

    // Scrolls the graph to a point that hits such a target, and returns it.
    QPoint point_on(const std::function<bool(const diagram::Target&)>& wanted);
    QPoint point_on(const diagram::Target& target);
    void click_graph(QPoint point);
    void drag(QWidget& widget, QPoint from, QPoint to);
};

}  // namespace viable::test
