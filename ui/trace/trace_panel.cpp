#include "ui/trace/trace_panel.hpp"

#include <QLabel>
#include <QMenu>
#include <QSlider>
#include <QStyledItemDelegate>
#include <QTabWidget>
#include <QToolButton>

#include "core/language/sentences.hpp"
#include "core/trace/derivation.hpp"
#include "core/trace/wording.hpp"
#include "ui/document/follow.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/trace/findings.hpp"
#include "ui/trace/growing_tree.hpp"
#include "ui/trace/input_box.hpp"
#include "ui/trace/trace_options.hpp"
#include "ui/trace/trace_pages.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_choice.hpp"
#include "ui/widgets/rich_text.hpp"
#include "ui/widgets/sheet_view.hpp"

namespace viable::ui {
namespace {

template <class Id>
void toggle_member(std::set<Id>& ids, Id id) {
    if (ids.erase(id) == 0) ids.insert(id);
}

// Leaves out whole entries: those deepest in the stack, and the tokens that are furthest ahead.
class EntryDelegate : public QStyledItemDelegate {
public:
    explicit EntryDelegate(TraceSession& session) : QStyledItemDelegate(&session), session_(session) {}

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        constexpr std::size_t most_entries = 24;
        constexpr int padding = 8;
        QStyledItemDelegate::initStyleOption(option, index);
        const TracePtr& trace = session_.trace();
        if (!trace || std::cmp_greater(index.row(), session_.last_step())) return;
        for (std::size_t entries = most_entries; entries > 0; --entries) {
            option->text = to_qt((index.column() == 0 ? stack_text : input_text)(*trace, index.row(), entries));
            if (option->fontMetrics.horizontalAdvance(option->text) + padding <= option->rect.width()) return;
        }
        if (index.column() == 0 && trace->lr) option->textElideMode = Qt::ElideLeft;
    }

private:
    const TraceSession& session_;
};

QString verdict_html(const TraceSession& session) {
    if (!session.trace() || session.keeps_secret()) return {};
    const Trace& trace = *session.trace();
    const bool is_accepted = session.parse_run() != nullptr ? session.parse_run()->accepted : trace.accepted();
    const QString word = is_accepted            ? TracePanel::tr("✓ Accepted")
                         : trace.accepted()     ? TracePanel::tr("✗ Ambiguous")
                         : trace.errors.empty() ? TracePanel::tr("✗ Stopped")
                                                : TracePanel::tr("✗ Rejected");
    return QString("<b style='color:%1'>%2</b>").arg((is_accepted ? theme().success : theme().error).name(), word);
}

}  // namespace

TracePanel::TracePanel(Workbench& workbench)
    : workbench_(workbench),
      session_(workbench),
      input_(new InputBox(session_)),
      steps_(new SheetView(SheetView::Kind::list, "trace-steps", tr("Steps of the parse"))),
      derivation_(new SheetView(SheetView::Kind::list, "trace-derivation", tr("Derivation"))),
      other_derivation_(new SheetView(SheetView::Kind::list, "trace-other-derivation", tr("The other derivation"))),
      reason_(named(new RichText(workbench), "trace-reason", tr("Why the parser does this"))),
      tree_(new GrowingTree(session_)),
      slider_(named(new QSlider(Qt::Horizontal), "trace-slider", tr("Step"))),
      counter_(named(plain_label(), "trace-counter", tr("Step number"))),
      verdict_(named(new QLabel, "trace-verdict", tr("Verdict"))) {
    stack_widgets(this, {make_tools(), make_views()}, nullptr);
    setFocusProxy(input_);
    connect(input_, &CodeEdit::paste_refused, &workbench, &Workbench::notify);
    add_breakpoint_commands();
    connect_views();
    player_.setInterval(700);
    connect(&player_, &QTimer::timeout, this, &TracePanel::play_step);
    connect(&session_, &TraceSession::trace_changed, this, &TracePanel::follow_trace);
    connect(&session_, &TraceSession::step_changed, this, &TracePanel::follow_step);
    connect(&workbench, &Workbench::analysis_changed, &search_job_, &Job::cancel);
    connect(&search_job_, &Job::failed, &workbench, &Workbench::notify);
    connect(&workbench, &Workbench::theme_changed, this, [this] {
        input_->restyle();
        verdict_->setText(verdict_html(session_));
    });
}

QAction* TracePanel::add_command(const QString& id, const QString& text, const QKeySequence& shortcut,
                                 const std::function<void()>& run) {
    return workbench_.add_action(Menu::trace, "trace-" + id, text, shortcut, [this, run, id] {
        if (!isVisible() && workbench_.pane_alone().isEmpty()) workbench_.reveal("trace");
        if (id != "play") set_playing(false);
        if (session_.trace()) run();
    });
}

QWidget* TracePanel::make_tools() {
    QAction* first = add_command("first", tr("&First Step"), tr("Shift+F5"), [this] { session_.seek(0); });
    QAction* back = add_command("back", tr("Step &Back"), tr("Shift+F7"),
                                [this] { session_.seek(std::max<std::size_t>(session_.step(), 1) - 1); });
    play_ = add_command("play", tr("&Play or Pause"), tr("F6"), [this] { set_playing(!player_.isActive()); });
    // A new trace stands at its end, where a step forward can only mean "from the start".
    QAction* forward = add_command("step", tr("&Step"), tr("F7"), [this] {
        const bool fresh = session_.step() == session_.last_step() && !workbench_.selection().step;
        session_.seek(fresh ? 0 : session_.step() + 1);
    });
    QAction* last =
        add_command("last", tr("&Last Step"), tr("Ctrl+F5"), [this] { session_.seek(session_.last_step()); });
    QAction* run =
        add_command("run", tr("&Run to a Conflict, Error or Breakpoint"), tr("F5"), [this] { run_to_stop(); });
    workbench_.menu(Menu::trace)->addSeparator();
    QAction* another = add_command("another", tr("&Another Sentence"), tr("Ctrl+J"), [this] { offer_another(); });
    QAction* keep = add_command("keep", tr("&Keep as a Sample"), tr("Ctrl+K"), [this] { keep_sample(); });
    QAction* open = workbench_.add_action(Menu::trace, "open-input", tr("&Open Input or a Log…"), tr("Ctrl+Shift+O"),
                                          [this] { ask_for_file(); });
    auto* options = new TraceOptionsBar(workbench_, session_);
    QAction* secret = workbench_.add_action(Menu::trace, "hide-future", tr("&Hide Future Steps"), tr("Ctrl+Shift+H"),
                                            [this] { session_.hide_future(!session_.hides_future()); });
    secret->setCheckable(true);
    counter_->setMinimumWidth(counter_->fontMetrics().horizontalAdvance("00 / 00"));
    set_look(counter_, "muted");
    verdict_->setContentsMargins(4, 0, 10, 0);
    input_->setMinimumWidth(14 * fontMetrics().height());
    auto* tools = new QWidget;
    stack_widgets(
        tools,
        {wrapping_row({input_, word_button(open, tr("Open"), "open"), word_button(another, tr("Another"), "dice"),
                       word_button(keep, tr("Keep"), "keep"), options}),
         wrapping_row({action_button(first, "first"), action_button(back, "back"), action_button(play_, "play"),
                       word_button(forward, tr("Step"), "forward"), action_button(last, "last"),
                       word_button(run, tr("Run"), "run"), slider_, counter_, verdict_,
                       word_button(secret, tr("Hide the Future"))})},
        nullptr);
    return tools;
}

QWidget* TracePanel::make_views() {
    auto* pictures = pictures_ = named(new QTabWidget, "trace-pictures", tr("Tree or derivation"));

    pictures->addTab(tree_, tr("Tree"));
    pictures->addTab(derivation_, tr("Rightmost"));
    pictures->addTab(other_derivation_, tr("Leftmost"));
    other_derivation_->set_placeholder(tr("This derivation is shown once the parse comes to its end."));
    steps_->set_placeholder(tr("The steps of a parse appear here as soon as the text is a grammar."));
    for (const int column : {0, 1}) steps_->setItemDelegateForColumn(column, new EntryDelegate(session_));
    steps_->viewport()->installEventFilter(this);
    reason_->document()->setDocumentMargin(4);
    return with_margin(with_strip(steps_, reason_, 5), pictures, 34);
}

void TracePanel::add_breakpoint_commands() {
    const auto add = [this](const QString& id, const QString& text, const QKeySequence& keys,
                            const std::function<bool(Breakpoints&)>& change) {
        workbench_.add_action(Menu::trace, id, text, keys, [this, change] {
            Breakpoints breakpoints = workbench_.document()->breakpoints();
            if (!change(breakpoints)) return workbench_.notify(tr("Select the rule or the state first."));
            workbench_.notify(tr("Breakpoints: %1.").arg(breakpoints.rules.size() + breakpoints.states.size()));
            workbench_.document()->set_breakpoints(std::move(breakpoints));
        });
    };
    workbench_.menu(Menu::trace)->addSeparator();
    add("break-on-rule", tr("Breakpoint on the R&ule"), tr("F9"), [this](Breakpoints& breakpoints) {
        toggle_member(breakpoints.rules, workbench_.selection().rule);
        return workbench_.selection().rule.valid();
    });
    add("break-on-state", tr("Breakpoint on the S&tate"), tr("Shift+F9"), [this](Breakpoints& breakpoints) {
        toggle_member(breakpoints.states, workbench_.selection().state);
        return workbench_.selection().state.valid();
    });
    add("clear-breakpoints", tr("&Clear Breakpoints"), tr("Ctrl+Shift+F9"), [](Breakpoints& breakpoints) {
        breakpoints = {};
        return true;
    });
}

void TracePanel::connect_views() {
    follow_finding_links(*reason_, session_, workbench_);
    connect(slider_, &QSlider::valueChanged, &session_, &TraceSession::seek);
    connect(steps_, &SheetView::chosen, &session_, &TraceSession::seek);
    connect(derivation_, &SheetView::chosen, this, [this](int row) { session_.seek((*derivation_steps_)[row]); });
    connect(tree_, &GrowingTree::node_clicked, this, [this](NodeId id) {
        const TreeNode& node = session_.trace()->nodes[id];
        if (session_.current()) workbench_.point_at(node.symbol, node.rule, this);
        input_->point_at(session_.trace()->span(id));
    });
    connect(reason_, &RichText::link_clicked, this, [this](const QString& kind, const QString& value) {
        if (kind == "reading") session_.take_reading(value.toUInt());
        if (kind == "choice") session_.take_choice(session_.trace()->alternatives(session_.step()).at(value.toUInt()));
    });
}

void TracePanel::follow_trace() {
    const TracePtr& trace = session_.trace();
    set_playing(false);
    search_job_.cancel();
    steps_->set_sheet(steps_sheet(trace, {}));
    const QSignalBlocker quiet(slider_);
    slider_->setRange(0, static_cast<int>(session_.last_step()));

    verdict_->setToolTip(trace ? tooltip_text(to_qt(outcome_text(*trace))) : QString());
    derivation_->set_sheet({});
    other_derivation_->set_sheet({});
    derivation_job_.cancel();
    if (!trace) return;
    fit_columns();
    for (const int tab : {1, 2}) {
        pictures_->setTabEnabled(tab, !session_.hides_future());
        const bool is_rightmost = (tab == 1) == (trace->lr != nullptr);
        pictures_->setTabText(tab, is_rightmost ? tr("Rightmost") : tr("Leftmost"));
        pictures_->setTabToolTip(tab, is_rightmost ? tr("The rightmost derivation") : tr("The leftmost derivation"));
    }
    derivation_job_.start(
        [trace](Control) {
            return std::pair(
                std::make_shared<const std::vector<std::size_t>>(derivation_steps(*trace)),
                std::make_shared<const std::vector<NodeId>>(expanded_nodes(*trace, other_derivation(*trace))));
        },
        [this, trace](auto both) {
            derivation_steps_ = std::move(both.first);
            other_derivation_->set_sheet(other_derivation_sheet(trace, both.second));
            derivation_->set_sheet(derivation_sheet(trace, derivation_steps_));
            follow_step();
        });
}

void TracePanel::fit_columns() {
    constexpr std::size_t measured_steps = 40;
    const Trace& trace = *session_.trace();
    qsizetype stack = 8;
    for (std::size_t step = 0; step <= session_.last_step(); step += 1 + session_.last_step() / measured_steps) {
        stack = std::max(stack, to_qt(stack_text(trace, step, 24)).size());
    }
    const qsizetype input = std::max<qsizetype>(8, to_qt(input_text(trace, 0)).size());
    const double room = steps_->viewport()->width() / QFontMetricsF(code_font()).horizontalAdvance('0') - 6;
    const int input_width = std::min(static_cast<int>(input), qRound(room * 0.22));
    steps_->set_widths({std::min(static_cast<int>(stack), qRound(room * 0.66) - input_width), input_width});
}

bool TracePanel::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Resize && session_.trace()) fit_columns();
    return false;
}

void TracePanel::follow_step() {
    const QSignalBlocker quiet(slider_);
    const std::size_t step = session_.step();
    slider_->setValue(static_cast<int>(step));
    const bool is_secret = session_.keeps_secret();
    counter_->setText(!session_.trace() ? QString()
                      : is_secret       ? tr("%L1 / ?").arg(step + 1)
                                        : tr("%L1 / %L2").arg(step + 1).arg(session_.last_step() + 1));
    verdict_->setText(verdict_html(session_));
    if (session_.hides_future())
        steps_->set_sheet(steps_sheet(session_.trace(), is_secret ? std::optional(step) : std::nullopt));
    steps_->go_to(static_cast<int>(step));
    reason_->show_html(step_html(session_));
    if (derivation_->model()->rowCount() == 0) return;
    // An LR parser goes through its derivation backwards.
    const std::vector<std::size_t>& forms = *derivation_steps_;
    const auto row = session_.trace()->lr ? std::ranges::upper_bound(forms, step, std::greater()) - forms.begin() - 1
                                          : std::ranges::lower_bound(forms, step) - forms.begin();
    derivation_->go_to(static_cast<int>(row));
}

void TracePanel::set_playing(bool playing) {
    if (playing == player_.isActive()) return;
    play_->setIcon(icon(playing ? "pause" : "play"));
    if (!playing) return player_.stop();
    player_.start();
    session_.seek(session_.step() == session_.last_step() ? 0 : session_.step());
}

void TracePanel::play_step() {
    session_.seek(session_.step() + 1);
    const bool stop =
        session_.current() && at_breakpoint(*session_.trace(), session_.step(), workbench_.document()->breakpoints());
    if (stop || session_.step() == session_.last_step()) set_playing(false);
}

void TracePanel::run_to_stop() {
    if (!session_.current()) return;
    search_job_.start(
        [trace = session_.trace(), from = session_.step() == session_.last_step() ? 0 : session_.step(),
         breakpoints = workbench_.document()->breakpoints()](Control) { return next_stop(*trace, from, breakpoints); },
        [this](std::size_t step) { session_.seek(step); });
}

void TracePanel::keep_sample() {
    Document& document = *workbench_.document();
    const TraceSession::Asked& asked = session_.asked();
    if (asked.kind != InputKind::text) return workbench_.notify(tr("A sample is text or a log."));
    const bool is_file = !asked.file.isEmpty() && !asked.is_edited;
    Sample sample =
        is_file ? document.file_sample(asked.file)
                : Sample{tr("Sample %1").arg(document.companion().samples.size() + 1).toStdString(), input_->bytes()};
    sample.should_accept = session_.trace()->accepted();
    document.change_companion([&](Companion& companion) { companion.samples.push_back(sample); });
    workbench_.notify(tr("Kept as “%1”. It is run again after every edit.").arg(to_qt(sample.name)));
}

void TracePanel::ask_for_file() {
    const QString near = session_.asked().file.isEmpty() ? workbench_.document()->path() : session_.asked().file;
    choose_files(workbench_.window(), "input-dialog", tr("Open Input or a Parser's Log"), near, FileChoice::file,
                 [this](const QStringList& paths) {
                     session_.open_file(paths[0]);
                     workbench_.reveal("trace");
                 });
}

void TracePanel::offer_another() {
    search_job_.start([grammar = workbench_.analysis().grammar, seed = ++seed_](
                          Control control) { return random_sentences(*grammar, 1, seed, control).sentences; },
                      [this](const std::vector<Sentence>& sentences) {
                          if (!sentences.empty()) session_.set_sentence(sentences.front());
                      });
}

}  // namespace viable::ui
