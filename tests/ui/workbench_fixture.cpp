#include "tests/ui/workbench_fixture.hpp"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QApplication>
#include <QDirIterator>
#include <QLabel>
#include <QTabWidget>
#include <QTest>
#include <QTextDocumentFragment>
#include <QTextEdit>

#include "core/support/files.hpp"
#include "tests/helpers/grammars.hpp"
#include "ui/graph/graph_canvas.hpp"
#include "ui/paint/scene_painter.hpp"
#include "ui/widgets/code_edit.hpp"

namespace viable::test {

std::string many_commands(int count) {
    std::string text;
    for (int at = 0; at < count; ++at) text += "S -> c" + std::to_string(at) + " x" + std::to_string(at) + " end\n";
    return text;
}

// Each level may add a token of its own to what can follow the innermost.
std::string exploding_grammar(int depth) {
    QString text;
    for (int at = 0; at < depth; ++at)
        text += QString("A%1 -> l A%2 | r A%2 O%1\nO%1 -> t%1 | ε\n").arg(at).arg(at + 1);
    return (text + QString("A%1 -> x\n").arg(depth)).toStdString();
}

ui::CodeEdit& WorkbenchTest::editor() const {
    return find<ui::CodeEdit>("editor");
}

ui::GraphCanvas& WorkbenchTest::canvas() const {
    return find<ui::GraphCanvas>("graph-canvas");
}

void WorkbenchTest::click_text(const std::string& text, std::size_t offset) {
    const std::size_t at = editor_text().find(text);
    ASSERT_NE(at, std::string::npos) << text;
    QTest::mouseClick(editor().viewport(), Qt::LeftButton, {}, editor().point_of(at + offset) + QPoint(1, 4));
    settle();
}

void WorkbenchTest::append_text(const QString& text) {
    editor().setFocus();
    press(editor(), Qt::Key_End, Qt::ControlModifier);
    type(editor(), text);
}

void WorkbenchTest::shortcut(const QString& keys) {
    QTest::keySequence(window().focusWidget() != nullptr ? window().focusWidget() : &window(), QKeySequence(keys));
    settle();
}

void WorkbenchTest::answer(QMessageBox::StandardButton button) {
    click(*find<QMessageBox>("close-dialog").button(button));
}

void WorkbenchTest::choose_file(const QString& dialog, const std::string& path) {
    find(dialog).findChild<QWidget*>("fileNameEdit")->setProperty("text", QString::fromStdString(path));
    find<QDialog>(dialog).accept();
    settle();
}

std::string WorkbenchTest::text_of(const QString& name) const {
    QWidget& widget = find(name);
    if (const auto* edit = qobject_cast<QTextEdit*>(&widget)) return edit->toPlainText().toStdString();
    const QString text = widget.property("text").toString();
    const auto* label = qobject_cast<QLabel*>(&widget);
    const bool rich = label != nullptr && label->textFormat() != Qt::PlainText;
    return (rich ? QTextDocumentFragment::fromHtml(text).toPlainText() : text).toStdString();
}

std::string WorkbenchTest::tab_title(const QString& pane) const {
    const auto& tabs = dynamic_cast<QTabWidget&>(*find(pane).parentWidget()->parentWidget());
    return tabs.tabText(tabs.indexOf(&find(pane))).toStdString();
}

std::string WorkbenchTest::notices() const {
    std::string all;
    for (const QLabel* label : window().findChildren<QLabel*>("notice-text")) all += label->text().toStdString() + '\n';
    return all;
}

bool WorkbenchTest::has_recovery_copy(const std::string& text) const {
    for (QDirIterator copies(QString::fromStdString(folder.path(".data")), {"*.json"}, QDir::Files,
                             QDirIterator::Subdirectories);
         copies.hasNext();) {
        if (read_file(copies.next().toStdString()).find(text) != std::string::npos) return true;
    }
    return false;
}

int WorkbenchTest::rows(const QString& view) const {
    return find<QAbstractItemView>(view).model()->rowCount();
}

std::string WorkbenchTest::cell(const QString& view, int row, int column, int role) const {
    return find<QAbstractItemView>(view).model()->index(row, column).data(role).toString().toStdString();
}

int WorkbenchTest::column_named(const QString& view, const QString& title) const {
    const QAbstractItemModel& model = *find<QAbstractItemView>(view).model();
    for (int column = 0; column < model.columnCount(); ++column) {
        if (model.headerData(column, Qt::Horizontal) == title) return column;
    }
    return -1;
}

SymbolId WorkbenchTest::symbol(const std::string& name) const {
    return workbench().analysis().grammar->find_symbol(name);
}

StateId WorkbenchTest::state_after(const std::string& names) const {
    StateId state = Automaton::start_state;
    for (const SymbolId next : symbols_named(*workbench().analysis().grammar, names))
        state = workbench().analysis().lr->successor(state, next);
    return state;
}

QPoint WorkbenchTest::point_on(const std::function<bool(const diagram::Target&)>& wanted) {
    const diagram::Scene& scene = canvas().scene();
    for (const diagram::Part& part : scene.parts) {
        for (const diagram::Hotspot& spot : part.hotspots) {
            for (const diagram::Point point : {spot.area.centre(), {spot.area.centre().x, spot.area.y + 6}}) {
                if (!wanted(scene.hit(point))) continue;
                canvas().pan_by(QPointF(canvas().rect().center()) - canvas().to_view(ui::to_qt(point)));
                return canvas().rect().center();
            }
        }
    }
    throw std::runtime_error("the graph shows no such thing");
}

QPoint WorkbenchTest::point_on(const diagram::Target& target) {
    return point_on([&](const diagram::Target& hit) { return hit == target; });
}

void WorkbenchTest::click_graph(QPoint point) {
    QTest::mouseClick(&canvas(), Qt::LeftButton, {}, point);
    settle();
}

void WorkbenchTest::drag(QWidget& widget, QPoint from, QPoint to) {
    QTest::mousePress(&widget, Qt::LeftButton, {}, from);
    QMouseEvent move(QEvent::MouseMove, to, widget.mapToGlobal(to), Qt::NoButton, Qt::LeftButton, {});
    QApplication::sendEvent(&widget, &move);
    QTest::mouseRelease(&widget, Qt::LeftButton, {}, to);
    settle();
}

}  // namespace viable::test
