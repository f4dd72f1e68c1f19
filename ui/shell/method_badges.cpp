#include "ui/shell/method_badges.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QMenu>
#include <thread>

#include "core/table/method_grammar.hpp"
#include "ui/document/document.hpp"
#include "ui/shell/badge.hpp"
#include "ui/support/text.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

// On a large grammar, lets the user type on before costly work starts.
void wait_for_quiet(const Grammar& grammar, int milliseconds, Control control) {
    constexpr std::size_t large = 1'000;
    for (int waited = 0; grammar.rule_count() > large && waited < milliseconds; waited += 5) {
        control.throw_if_cancelled();
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
}

Badge::Face settled_face(const MethodBadges::Figures& figures, bool stale) {
    if (!figures.known) return {"…"};
    const Classification& known = *figures.known;
    if (known.past_limit) {
        return {.figures = MethodBadges::tr("past the limit"),
                .dimmed = stale || !figures.fresh,
                .remark = as_sentence(MethodBadges::tr("Out of reach: %1").arg(to_qt(known.limit)))};
    }
    const QString size =
        known.method == Method::ll1 ? MethodBadges::tr("predictive") : MethodBadges::tr("%L1 states").arg(known.states);
    return {size, known.conflicts, stale || !figures.fresh};
}

bool same_reading(const Analysis& a, const Analysis& b) {
    return a.grammar && b.grammar && a.source->text() == b.source->text() && a.format == b.format &&
           a.grammar->convention() == b.grammar->convention() && a.options.max_states == b.options.max_states;
}

}  // namespace

MethodBadges::MethodBadges(Workbench& workbench) : workbench_(workbench) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(4);
    const QString short_titles[] = {"LL(1)", "LR(0)", "SLR", "LALR", tr("Minimal"), "LR(1)"};
    for (const Method method : all_methods) {
        const auto at = static_cast<std::size_t>(method);
        const QString name = to_qt(method_name(method));
        QAction* action =
            workbench.add_action(Menu::grammar, "method-" + name, to_qt(method_title(method)),
                                 tr("Ctrl+%1").arg(at + 1), [this, method] { workbench_.set_method(method); });
        action->setCheckable(true);
        const QString hint = tr("Show every view under %1 (%2). ✗ counts its conflicts.")
                                 .arg(action->text(), action->shortcut().toString(QKeySequence::NativeText));
        Badge* badge = badges_[at] = new Badge(short_titles[at], hint);
        badge->setObjectName("badge-" + name);
        connect(badge, &Badge::clicked, action, &QAction::trigger);
        connect(action, &QAction::triggered, badge, [action, badge] { action->setChecked(badge->isChecked()); });
        connect(badge, &Badge::toggled, action, &QAction::setChecked);
        connect(badge, &Badge::stop_clicked, this, &MethodBadges::stop);
        row->addWidget(badge);
    }
    workbench.add_action(Menu::grammar, "stop", tr("&Stop Long Work"), tr("Shift+Esc"), [this] { stop(); });
    workbench.menu(Menu::grammar)->addSeparator();

    ticker_.setInterval(150);
    connect(&ticker_, &QTimer::timeout, this, &MethodBadges::refresh);
    connect(&workbench, &Workbench::document_changed, this, [this] {
        figures_ = {};
        classified_ = {};
        canonical_stopped_ = false;
    });
    connect(&workbench, &Workbench::analysis_changed, this, &MethodBadges::follow_analysis);
    connect(&workbench, &Workbench::status_changed, this, &MethodBadges::follow_status);
    canonical_job_.setObjectName("canonical-job");
    connect(&canonical_job_, &Job::failed, this, [this] { canonical_stopped_ = true; });
}

void MethodBadges::follow_analysis() {
    const Analysis& analysis = workbench_.analysis();
    if (!same_reading(analysis, classified_)) {
        cheap_job_.cancel();
        canonical_job_.cancel();
        for (Figures& one : figures_) one.fresh = false;
    }
    classified_ = {analysis.source, analysis.options, analysis.format, analysis.method, {}, analysis.grammar};
    if (!analysis.grammar) return;
    figures(analysis.method) = {
        Classification{analysis.method, false, analysis.lr ? analysis.lr->state_count() : 0, analysis.conflict_count()},
        true};
}

// The analysis that the views wait for gets the processor to itself.
void MethodBadges::follow_status() {
    const Document* document = workbench_.document();
    const bool busy = document != nullptr && document->analysing();
    if (!classified_.grammar || (busy && document->stale())) {
        cheap_job_.cancel();
        canonical_job_.cancel();
    } else if (busy && document->options().method == Method::lr1) {
        canonical_job_.cancel();
    } else if (!busy) {
        if (!cheap_job_.running()) classify_next();
        if (!canonical_job_.running()) classify_canonical();
    }
    refresh();
}

void MethodBadges::classify_next() {
    const auto* next = std::ranges::find_if(all_methods, [&](Method method) { return !figures(method).fresh; });
    if (next == all_methods.end() || *next == Method::lr1) return;
    cheap_job_.start(
        [shown = classified_, method = *next](Control control) {
            if (method == Method::ll1) wait_for_quiet(*shown.grammar, 150, control);
            return classify(grammar_for(shown, method), method, shown.options.max_states, control);
        },
        [this](const Classification& result) {
            figures(result.method) = {result, true};
            classify_next();
            refresh();
        });
}

void MethodBadges::classify_canonical() {
    if (figures(Method::lr1).fresh || canonical_stopped_) return;
    canonical_job_.start(
        [shown = classified_](Control control) {
            wait_for_quiet(*shown.grammar, 800, control);
            return classify(grammar_for(shown, Method::lr1), Method::lr1, shown.options.max_states, control);
        },
        [this](const Classification& result) {
            figures(Method::lr1) = {result, true};
            refresh();
        });
}

// The badge stays stopped through later edits, until the user asks for the method.
void MethodBadges::stop() {
    canonical_stopped_ = canonical_stopped_ || canonical_job_.running() || workbench_.document()->analysing();
    canonical_job_.cancel();
    workbench_.document()->cancel_analysis();
    refresh();
}

void MethodBadges::refresh() {
    const Document* document = workbench_.document();
    const bool busy = document != nullptr && document->analysing();
    const Method chosen =
        document != nullptr ? document->options().method.value_or(workbench_.analysis().method) : Method::lalr;
    // Work that is over before the first tick shows no progress, so nothing flickers under the keys.
    const bool slow = sender() == &ticker_;
    for (const Method method : all_methods) {
        Badge::Face face =
            classified_.grammar ? settled_face(figures(method), workbench_.stale() && !busy) : Badge::Face{"–"};
        const bool building = method == Method::lr1 && canonical_job_.running();
        const bool awaited = method == chosen && busy;
        Badge& badge = *badges_[static_cast<std::size_t>(method)];
        if ((building || awaited) && (slow || !badge.stop_area().isEmpty())) {
            const std::size_t built = awaited ? document->progress() : canonical_job_.progress();
            face = {built == 0 ? tr("building…") : tr("%L1…").arg(built), {}, false, true};
        } else if (method == Method::lr1 && canonical_stopped_ && !figures(method).fresh) {
            face = {tr("stopped")};
        }
        badge.set_face(face);
        badge.setChecked(method == chosen);
    }
    setVisible(document != nullptr && !workbench_.answers_hidden());
    if (!busy && !canonical_job_.running()) {
        ticker_.stop();
    } else if (!ticker_.isActive()) {
        ticker_.start();
    }
}

}  // namespace viable::ui
