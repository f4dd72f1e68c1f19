// The Trace panel: a debugger for the parser.
#pragma once

#include <QTimer>
#include <QWidget>

#include "ui/trace/trace_session.hpp"

class QLabel;
class QSlider;
class QTabWidget;

namespace viable::ui {

class GrowingTree;
class InputBox;
class RichText;
class SheetView;

class TracePanel : public QWidget {
    Q_OBJECT
public:
    explicit TracePanel(Workbench& workbench);
    TraceSession& session() { return session_; }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    QAction* add_command(const QString& id, const QString& text, const QKeySequence& shortcut,
                         const std::function<void()>& run);
    QWidget* make_tools();
    QWidget* make_views();
    void add_breakpoint_commands();
    void connect_views();
    void follow_trace();
    void follow_step();
    void fit_columns();
    void set_playing(bool playing);
    void play_step();
    void run_to_stop();
    void offer_another();
    void keep_sample();
    void ask_for_file();

    Workbench& workbench_;
    TraceSession session_;
    InputBox* input_;
    SheetView* steps_;
    SheetView* derivation_;
    SheetView* other_derivation_;
    QTabWidget* pictures_ = nullptr;
    RichText* reason_;
    GrowingTree* tree_;
    QSlider* slider_;
    QLabel* counter_;
    QLabel* verdict_;
    QAction* play_ = nullptr;
    std::shared_ptr<const std::vector<std::size_t>> derivation_steps_;
    std::uint64_t seed_ = 0;
    QTimer player_;
    Job derivation_job_;
    Job search_job_;
};

}  // namespace viable::ui
