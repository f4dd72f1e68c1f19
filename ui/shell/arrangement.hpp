// Where the panes stand for one task: three columns of two slots, each slot a row of tabs. A plain value.
#pragma once

#include <QByteArray>
#include <QStringList>
#include <array>
#include <optional>

#include "ui/workbench/workbench.hpp"

namespace viable::ui {

inline constexpr std::array all_tasks{UserTask::write, UserTask::conflicts, UserTask::trace, UserTask::learn};
// As in the settings and in the names of controls.
QString task_name(UserTask task);

struct Arrangement {
    static constexpr std::size_t column_count = 3;
    // Slot 2c is the upper one of column c, and 2c + 1 the lower.
    static constexpr std::size_t slot_count = 2 * column_count;

    std::array<QStringList, slot_count> tabs;
    std::array<int, column_count> widths{};  // shares
    std::array<int, column_count> upper{};   // percent of the column's height
    QStringList closed;                      // these keep their slots, to come back to
    std::array<QString, slot_count> fronts;

    std::optional<std::size_t> slot_of(const QString& pane) const;
    // From wherever it is, if anywhere, to the front of that slot.
    void put(const QString& pane, std::size_t slot);
    void close(const QString& pane);
};

// On a wide screen more panes are open.
Arrangement usual_arrangement(UserTask task, bool wide);

QByteArray arrangement_json(const Arrangement& arrangement);
// None if it is absent or damaged.
std::optional<Arrangement> read_arrangement(const QByteArray& json);

}  // namespace viable::ui
