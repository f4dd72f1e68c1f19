#include "ui/shell/dock_settings.hpp"

#include <QDockWidget>
#include <QMainWindow>
#include <QSplitter>
#include <algorithm>

namespace viable::ui {
namespace {

void take_over_editor_width(Arrangement& write, const QByteArray& saved) {
    QSplitter splitter;
    splitter.resize(1'000, 100);
    splitter.addWidget(new QWidget);
    splitter.addWidget(new QWidget);
    if (!splitter.restoreState(saved)) return;
    const QList<int> sizes = splitter.sizes();
    write.widths[0] = std::clamp(100 * sizes[0] / std::max(1, sizes[0] + sizes[1]), 10, 90);
    write.widths[1] = 100 - write.widths[0];
}

std::size_t slot_for_dock(const QMainWindow& window, QDockWidget* dock) {
    if (dock->isFloating()) return 5;
    const Qt::DockWidgetArea area = window.dockWidgetArea(dock);
    return area == Qt::LeftDockWidgetArea ? 1 : area == Qt::RightDockWidgetArea ? 4 : 3;
}

}  // namespace

void take_over_docks(Arrangement& write, const QByteArray& docks, const QByteArray& editor) {
    take_over_editor_width(write, editor);

    // Only Qt can read its format, and only into docks of the same names.
    QMainWindow window;
    std::vector<std::pair<QDockWidget*, std::size_t>> usual_slots;
    for (const QString pane : {"conflicts", "state", "outline", "trace", "problems", "samples", "sentences", "uses"}) {
        auto* dock = new QDockWidget(pane, &window);
        dock->setObjectName(pane + "-dock");
        dock->setAttribute(Qt::WA_DontShowOnScreen);
        window.addDockWidget(usual_slots.size() < 3 ? Qt::RightDockWidgetArea : Qt::BottomDockWidgetArea, dock);
        usual_slots.emplace_back(dock, slot_for_dock(window, dock));
    }
    if (!window.restoreState(docks)) return;

    // Someone who closed one panel has chosen to keep the others.
    if (std::ranges::any_of(usual_slots, [](const auto& entry) { return entry.first->isHidden(); }))
        write.closed.clear();
    for (const auto& [dock, usual] : usual_slots) {
        if (slot_for_dock(window, dock) != usual) write.put(dock->windowTitle(), slot_for_dock(window, dock));
        if (dock->isHidden()) write.close(dock->windowTitle());
    }
}

}  // namespace viable::ui
