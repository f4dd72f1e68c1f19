#include "ui/shell/workspace.hpp"

#include <QApplication>
#include <QMenu>
#include <QPointer>
#include <QSettings>
#include <QTabBar>
#include <QTabWidget>
#include <QToolButton>
#include <algorithm>
#include <cassert>
#include <utility>

#include "ui/shell/dock_settings.hpp"
#include "ui/support/text.hpp"
#include "ui/widgets/controls.hpp"

namespace viable::ui {

Workspace::Workspace() {
    setObjectName("workspace");
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        QSplitter* rows = columns_[column] = new QSplitter(Qt::Vertical);
        for (const std::size_t slot : {2 * column, 2 * column + 1}) rows->addWidget(slots_[slot] = make_slot(slot));
        addWidget(rows);
    }
    for (QSplitter* splitter : findChildren<QSplitter*>() + QList<QSplitter*>{this}) {
        splitter->setHandleWidth(1);
        splitter->setChildrenCollapsible(false);
        connect(splitter, &QSplitter::splitterMoved, this, &Workspace::note_sizes);
    }
    const QString saved = QSettings().value("layout/task").toString();
    for (const UserTask task : all_tasks) task_ = task_name(task) == saved ? task : task_;
}

QTabWidget* Workspace::make_slot(std::size_t slot) {
    auto* tabs = named(new QTabWidget, QString("slot-%1").arg(slot), tr("Panes"));
    // No pane may make the window larger than the screen.
    tabs->setMinimumSize(200, 90);
    QToolButton* handle = icon_button("options", QString("slot-%1-handle").arg(slot), tr("Move or close this pane"));
    tabs->setCornerWidget(handle);
    tabs->tabBar()->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(handle, &QToolButton::clicked, this, [this, slot, handle] {
        offer_moves(slot, shown_.fronts[slot], handle->mapToGlobal(handle->rect().bottomLeft()));
    });
    connect(tabs->tabBar(), &QWidget::customContextMenuRequested, this, [this, slot, tabs](const QPoint& at) {
        offer_moves(slot, shown_.tabs[slot].value(tabs->tabBar()->tabAt(at), shown_.fronts[slot]),
                    tabs->tabBar()->mapToGlobal(at));
    });
    connect(tabs, &QTabWidget::currentChanged, this, [this, slot](int at) {
        if (!is_arranging_ && at >= 0) reveal(shown_.tabs[slot][at]);
    });
    return tabs;
}

void Workspace::add_pane(const QString& id, const QString& title, QWidget* widget) {
    // The editors have the name "editor" themselves.
    named(widget, id == "editor" ? "editors" : id, title);
    // A splitter would take a child of its own for a fourth column.
    widget->setParent(slots_[0]);
    widget->hide();
    panes_[id].widget = widget;
    panes_[id].title = title;
}

void Workspace::set_title(const QString& id, const QString& title) {
    if (std::exchange(panes_[id].title, title) == title) return;
    if (const auto slot = shown_.slot_of(id))
        slots_[*slot]->setTabText(static_cast<int>(shown_.tabs[*slot].indexOf(id)), caption_text(title));
}

void Workspace::set_empty(const QString& id, bool empty) {
    if (std::exchange(panes_[id].empty, empty) == empty) return;
    panes_[id].asked_for = false;
    arrange();
}

bool Workspace::is_wide() const {
    return window()->width() >= 100 * fontMetrics().height();
}

Arrangement& Workspace::arrangement_of(UserTask task) {
    if (const auto found = arrangements_.find(task); found != arrangements_.end()) return found->second;
    const QSettings settings;
    const auto saved = read_arrangement(settings.value("layout/" + task_name(task)).toString().toUtf8());
    Arrangement& arrangement = arrangements_[task] = usual_arrangement(task, is_wide());
    if (saved) {
        const Arrangement usual = std::exchange(arrangement, *saved);
        // Those that a later release has added.
        for (std::size_t slot = 0; slot < Arrangement::slot_count; ++slot) {
            for (const QString& id : usual.tabs[slot]) {
                if (!arrangement.slot_of(id)) arrangement.tabs[slot] << id;
            }
        }
    } else if (task == UserTask::write) {
        take_over_docks(arrangement, settings.value("layout/docks").toByteArray(),
                        settings.value("layout/editor").toByteArray());
    }
    return arrangement;
}

void Workspace::reveal(const QString& id) {
    const auto home = std::ranges::find_if(
        all_tasks, [&](UserTask task) { return usual_arrangement(task, true).slot_of(id).has_value(); });
    assert(home != all_tasks.end());
    if (!arrangement_of(task_).slot_of(id)) task_ = *home;
    Arrangement& arrangement = arrangement_of(task_);
    arrangement.put(id, arrangement.slot_of(id).value_or(0));
    // Practice would keep it out of sight.
    if (const auto slot = arrangement.slot_of("practice");
        slot && id != "practice" && id != "editor" && arrangement.fronts[*slot] == "practice")
        arrangement.fronts[*slot].clear();
    panes_[id].asked_for = true;
    if (!alone_.isEmpty()) alone_ = id;
    arrange();
}

void Workspace::close_pane(const QString& id) {
    Arrangement& arrangement = arrangement_of(task_);
    if (const auto slot = shown_.slot_of(id);
        slot && std::ranges::count(shown_.tabs, QStringList()) + 1 == Arrangement::slot_count &&
        shown_.tabs[*slot].size() == 1)
        return;
    arrangement.close(id);
    // The outline only shares the room of the details.
    if (id == "state" && arrangement.slot_of("outline") == arrangement.slot_of(id)) arrangement.close("outline");
    arrange();
}

bool Workspace::shows(const QString& id) const {
    return std::ranges::find(shown_.fronts, id) != shown_.fronts.end();
}

void Workspace::set_task(UserTask task) {
    task_ = task;
    for (auto& [id, one] : panes_) one.asked_for = false;
    const bool was_alone = !std::exchange(alone_, {}).isEmpty();
    arrange();
    const QString focused = task == UserTask::write && shows("editor")          ? "editor"
                            : task == UserTask::conflicts && shows("conflicts") ? "conflicts"
                                                                                : main_pane();
    if (!focused.isEmpty()) pane(focused)->setFocus();
    if (was_alone) show_alone(true);
}

// The one in front in the largest slot that is not the editor's, if there is such a slot.
QString Workspace::main_pane() const {
    QString found;
    int largest = -1;
    for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
        const int height = shown_.tabs[slot ^ 1U].isEmpty() ? 100
                           : slot % 2 == 0                  ? shown_.upper[slot / 2]
                                                            : 100 - shown_.upper[slot / 2];
        const int area = shown_.fronts[slot] == "editor" ? 0 : shown_.widths[slot / 2] * height;
        if (shown_.fronts[slot].isEmpty() || area <= largest) continue;
        largest = area;
        found = shown_.fronts[slot];
    }
    return found;
}

void Workspace::show_alone(bool alone) {
    alone_ = alone ? main_pane() : QString();
    const QWidget* focus = window()->focusWidget();
    for (const QString& id : shown_.fronts) {
        // From these two one only steers.
        if (!alone || id.isEmpty() || id == "editor" || id == "conflicts") continue;
        if (pane(id) == focus || pane(id)->isAncestorOf(focus)) alone_ = id;
    }
    arrange();
    if (!alone_.isEmpty()) pane(alone_)->setFocus();
}

void Workspace::show_views(bool shown) {
    if (std::exchange(has_views_, shown) != shown) arrange();
}

void Workspace::show_handles(bool shown) {
    has_handles_ = shown;
    arrange();
}

void Workspace::reset() {
    arrangements_[task_] = usual_arrangement(task_, is_wide());
    shown_.widths = {};
    arrange();
}

void Workspace::showEvent(QShowEvent* event) {
    QSplitter::showEvent(event);
    if (!std::exchange(has_been_shown_, true)) arrange();
}

bool Workspace::is_open(const Arrangement& arrangement, const QString& id) const {
    const auto found = panes_.find(id);
    return found != panes_.end() && found->second.widget != nullptr && !arrangement.closed.contains(id) &&
           (!found->second.empty || found->second.asked_for);
}

Arrangement Workspace::effective_arrangement() {
    if (!alone_.isEmpty() && has_views_) return {{{{alone_}}}, {1, 1, 1}, {50, 50, 50}, {}, {alone_}};
    Arrangement result =
        has_views_
            ? arrangement_of(task_)
            : Arrangement{
                  {{{"editor"}, {"problems", "uses"}}}, {1, 1, 1}, {76, 50, 50}, {}, arrangement_of(task_).fronts};
    for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
        result.tabs[slot].removeIf([&](const QString& id) { return !is_open(result, id); });
        if (!result.tabs[slot].contains(result.fronts[slot])) result.fronts[slot] = result.tabs[slot].value(0);
    }
    // The other panes hold the answers.
    const bool practising = std::ranges::find(result.fronts, "practice") != result.fronts.end();
    for (std::size_t slot = 0; practising && slot < slots_.size(); ++slot) {
        if (result.fronts[slot] == "practice") continue;
        result.tabs[slot].removeIf([](const QString& id) { return id != "editor"; });
        result.fronts[slot] = result.tabs[slot].value(0);
    }
    return result;
}

// A pane that is shown here may turn out to be empty, or ask for another, so this goes on until nothing changes.
void Workspace::arrange() {
    is_outdated_ = true;
    if (is_arranging_ || !has_been_shown_) return;
    is_arranging_ = true;
    const QPointer<QWidget> focus = window()->focusWidget();
    while (std::exchange(is_outdated_, false)) {
        const Arrangement before = std::exchange(shown_, effective_arrangement());
        for (std::size_t slot = 0; slot < slots_.size(); ++slot) fill_slot(slot);
        bool moved = before.widths != shown_.widths;
        QList<int> widths;
        for (std::size_t column = 0; column < columns_.size(); ++column) {
            const auto used = [column](const Arrangement& one) {
                return std::pair(!one.tabs[2 * column].isEmpty(), !one.tabs[2 * column + 1].isEmpty());
            };
            const bool has_panes = used(shown_) != std::pair(false, false);
            columns_[column]->setVisible(has_panes);
            moved = moved || used(before) != used(shown_) || before.upper != shown_.upper;
            if (moved) columns_[column]->setSizes({100 * shown_.upper[column], 100 * (100 - shown_.upper[column])});
            widths << 100 * shown_.widths[column];
        }
        if (moved) setSizes(widths);
    }
    if (focus && focus->isVisible() && window()->focusWidget() != focus) focus->setFocus();
    is_arranging_ = false;
    Q_EMIT arranged();
}

// Panes that stay are left alone, so that they are not hidden and shown again.
void Workspace::fill_slot(std::size_t slot) {
    QTabWidget& tabs = *slots_[slot];
    const QStringList& wanted = shown_.tabs[slot];
    if (wanted.isEmpty()) tabs.hide();
    const auto add = [&](const QString& id, int at) {
        if (tabs.indexOf(pane(id)) < 0) tabs.insertTab(at, pane(id), caption_text(panes_[id].title));
    };
    if (!wanted.isEmpty()) {
        add(shown_.fronts[slot], 0);
        tabs.setCurrentWidget(pane(shown_.fronts[slot]));
    }
    for (int at = tabs.count() - 1; at >= 0; --at) {
        if (std::ranges::none_of(wanted, [&](const QString& id) { return pane(id) == tabs.widget(at); }))
            tabs.removeTab(at);
    }
    for (int at = 0; at < wanted.size(); ++at) {
        add(wanted[at], at);
        tabs.tabBar()->moveTab(tabs.indexOf(pane(wanted[at])), at);
    }
    const bool has_handle = has_handles_ && alone_.isEmpty() && has_views_;
    tabs.cornerWidget()->setVisible(has_handle);
    tabs.tabBar()->setVisible(has_handle || (alone_.isEmpty() && wanted != QStringList{"editor"}));
    tabs.setVisible(!wanted.isEmpty());
}

void Workspace::note_sizes() {
    if (!alone_.isEmpty() || !has_views_) return;
    Arrangement& arrangement = arrangement_of(task_);
    int shares = 0;
    for (std::size_t column = 0; column < columns_.size(); ++column)
        shares += columns_[column]->isHidden() ? 0 : arrangement.widths[column];
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        const QSplitter& rows = *columns_[column];
        if (!rows.isHidden()) arrangement.widths[column] = std::max(1, qRound(1.0 * shares * rows.width() / width()));
        if (rows.widget(0)->isVisible() && rows.widget(1)->isVisible())
            arrangement.upper[column] = qRound(100.0 * rows.widget(0)->height() / rows.height());
    }
    shown_.widths = arrangement.widths;
    shown_.upper = arrangement.upper;
}

void Workspace::offer_moves(std::size_t slot, const QString& id, const QPoint& at) {
    if (!alone_.isEmpty() || !has_views_) return;
    auto* menu = named(new QMenu(window()), "pane-menu", tr("Move or close this pane"));
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const auto add_move = [this](QMenu* into, const QString& text, const QString& moved, std::size_t to) {
        QAction* action = into->addAction(text, this, [this, moved, to] {
            arrangement_of(task_).put(moved, to);
            reveal(moved);
        });
        action->setObjectName(QString("move-%1-to-%2").arg(moved).arg(to));
    };
    const std::array places{tr("Upper Left"),   tr("Lower Left"),  tr("Upper Middle"),
                            tr("Lower Middle"), tr("Upper Right"), tr("Lower Right")};
    for (std::size_t to = 0; to < places.size(); ++to) {
        if (to != slot) add_move(menu, tr("Move to the %1").arg(places[to]), id, to);
    }
    menu->addSeparator();
    QMenu* others = menu->addMenu(tr("Bring Here"));
    for (const auto& [other, one] : panes_) {
        if (!shown_.tabs[slot].contains(other))
            add_move(others, caption_text(one.widget->accessibleName()), other, slot);
    }
    menu->addAction(tr("Close"), this, [this, id] { close_pane(id); })->setObjectName("close-pane");
    menu->popup(at);
}

QVariantMap Workspace::layout_settings() const {
    QVariantMap settings{{"layout/task", task_name(task_)}, {"layout/handles", has_handles_}};
    for (const auto& [task, arrangement] : arrangements_)
        settings["layout/" + task_name(task)] = QString::fromUtf8(arrangement_json(arrangement));
    return settings;
}

}  // namespace viable::ui
