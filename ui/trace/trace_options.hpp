// The controls of how input is parsed: whose parser, what the input is, and which of its trees.
#pragma once

#include <QWidget>

#include "core/run/input_parser.hpp"

class QActionGroup;
class QLabel;
class QToolButton;

namespace viable::ui {

class TraceSession;
class Workbench;

class TraceOptionsBar : public QWidget {
    Q_OBJECT
public:
    TraceOptionsBar(Workbench& workbench, TraceSession& session);

private:
    void add_commands();
    void refresh();
    // Of trees, or of the parses in a log.
    std::uint64_t count() const;

    Workbench& workbench_;
    TraceSession& session_;
    QToolButton* button_;
    QActionGroup* runtimes_;
    QActionGroup* kinds_;
    QAction* all_ = nullptr;
    QAction* previous_ = nullptr;
    QAction* next_ = nullptr;
    QLabel* number_;
    QWidget* stepper_ = nullptr;
};

}  // namespace viable::ui
