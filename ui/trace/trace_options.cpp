#include "ui/trace/trace_options.hpp"

#include <QActionGroup>
#include <QBoxLayout>
#include <QLabel>
#include <QMenu>
#include <QToolButton>

#include "ui/document/document.hpp"
#include "ui/support/text.hpp"
#include "ui/trace/trace_session.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

TraceOptionsBar::TraceOptionsBar(Workbench& workbench, TraceSession& session)
    : workbench_(workbench),
      session_(session),
      button_(named(new QToolButton, "trace-parser", tr("Which parser"))),
      runtimes_(new QActionGroup(this)),
      kinds_(new QActionGroup(this)),
      number_(named(plain_label(), "trace-number", tr("Which tree"))) {
    add_commands();
    button_->setPopupMode(QToolButton::InstantPopup);
    button_->setToolTip(tr("Whose parser this is, and what the input is"));
    stepper_ = new QWidget;
    auto* steps = new QHBoxLayout(stepper_);
    auto* row = new QHBoxLayout(this);
    for (QHBoxLayout* layout : {steps, row}) {
        layout->setContentsMargins(0, 0, 0, 0);
        layout->setSpacing(2);
    }
    for (QWidget* part :
         std::initializer_list<QWidget*>{action_button(previous_, "up"), number_, action_button(next_, "down")})
        steps->addWidget(part);
    row->addWidget(button_);
    row->addWidget(stepper_);
    connect(&session, &TraceSession::trace_changed, this, &TraceOptionsBar::refresh);
    refresh();
}

void TraceOptionsBar::add_commands() {
    QMenu* menu = workbench_.menu(Menu::trace)->addMenu(tr("Parse &With"));
    button_->setMenu(menu);
    const auto add = [&](const QString& id, const QString& text, const QKeySequence& keys, QActionGroup* group,
                         const std::function<void()>& run) {
        QAction* action = workbench_.add_action(Menu::trace, id, text, keys, run);
        workbench_.menu(Menu::trace)->removeAction(action);
        menu->addAction(action);
        action->setCheckable(true);
        action->setActionGroup(group);
        return action;
    };
    // Both lists are in the order of their enumerations.
    const std::pair<RuntimeKind, QString> runtimes[] = {{RuntimeKind::exact, tr("The &Exact Table")},
                                                        {RuntimeKind::bison, tr("&Bison's Parser")},
                                                        {RuntimeKind::lemon, tr("&Lemon's Parser")}};
    for (const auto& entry : runtimes)
        add("runtime-" + to_qt(runtime_name(entry.first)), entry.second,
            tr("Ctrl+Alt+Shift+%1").arg(entry.second.section('&', 1).front()), runtimes_,
            [this, kind = entry.first] { session_.set_runtime(kind); });
    menu->addSeparator();
    all_ = add("trace-all", tr("Find All T&rees"), tr("Ctrl+Alt+Shift+G"), nullptr,
               [this] { session_.set_all(all_->isChecked()); });
    menu->addSeparator();
    add("input-is-text", tr("The Input Is &Text, or a Parser's Log"), tr("Ctrl+Alt+Shift+T"), kinds_,
        [this] { session_.set_kind(InputKind::text); });
    add("input-is-form", tr("The Input Is a Se&ntential Form"), tr("Ctrl+Alt+Shift+N"), kinds_,
        [this] { session_.set_kind(InputKind::form); });
    add("input-is-tokens", tr("The Input Is a List of To&kens"), tr("Ctrl+Alt+Shift+K"), kinds_,
        [this] { session_.set_kind(InputKind::tokens); });
    const auto add_step = [&](const QString& id, const QString& text, const QKeySequence& keys, int by) {
        return workbench_.add_action(Menu::trace, id, text, keys, [this, by] {
            const std::uint64_t number = session_.asked().number;
            if (by < 0 ? number > 0 : number + 1 < count()) session_.set_number(number + by);
        });
    };
    previous_ = add_step("previous-tree", tr("Pre&vious Tree or Logged Parse"), tr("Alt+PgUp"), -1);
    next_ = add_step("next-tree", tr("&Next Tree or Logged Parse"), tr("Alt+PgDown"), 1);
}

std::uint64_t TraceOptionsBar::count() const {
    const ParseRun* run = session_.parse_run();
    return run == nullptr ? 0 : run->trees ? run->trees->count() : run->logged_parses;
}

void TraceOptionsBar::refresh() {
    const ParseRun* run = session_.parse_run();
    const TracePtr& trace = session_.trace();
    runtimes_->actions()[static_cast<int>(session_.runtime())]->setChecked(true);
    kinds_->actions()[static_cast<int>(session_.asked().kind)]->setChecked(true);
    all_->setChecked(session_.asked().all);
    const QString names[] = {tr("Exact"), tr("Bison"), tr("Lemon")};
    QString text = names[static_cast<int>(trace && trace->runtime ? trace->runtime->kind() : RuntimeKind::exact)];
    if (run != nullptr && !run->tree_count.empty()) text = tr("All trees");
    if (run != nullptr && run->logged_parses > 0) text = tr("%1 log").arg(text);
    button_->setText(text + "   ");

    stepper_->setVisible(count() > 1);
    if (count() <= 1) return;
    const qulonglong shown = std::min(session_.asked().number + 1, count());
    const QString all = !run->trees                     ? QString::number(count())
                        : run->tree_count == "infinite" ? "∞"
                                                        : to_qt(run->tree_count);
    constexpr qsizetype most_digits = 9;
    const QString brief =
        all.size() > most_digits ? QString("%1.%2e%3").arg(all[0]).arg(all[1]).arg(all.size() - 1) : all;
    number_->setText((run->trees ? tr("Tree %L1 of %2") : tr("Parse %L1 of %2")).arg(shown).arg(brief));
    number_->setToolTip(all.left(200));
}

}  // namespace viable::ui
