#include "ui/explain/conflict_panel.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QTreeView>
#include <algorithm>
#include <set>

#include "core/diagram/trees/conflict_trees.hpp"
#include "core/diagram/trees/folding.hpp"
#include "core/edit/involved_rules.hpp"
#include "core/explain/examples.hpp"
#include "core/explain/fixes/reading_choice.hpp"
#include "core/explain/verdict_text.hpp"
#include "ui/document/follow.hpp"
#include "ui/explain/audit_dialog.hpp"
#include "ui/explain/conflict_html.hpp"
#include "ui/explain/fix_all_dialog.hpp"
#include "ui/explain/fix_dialog.hpp"
#include "ui/explain/fix_html.hpp"
#include "ui/explain/readings_view.hpp"
#include "ui/support/text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/rich_text.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
ConflictPanel::ConflictPanel(Workbench& workbench) : workbench_(workbench) {
    build();
    connect_signals();
    show_detail();
}

void ConflictPanel::build() {
    list_ = named(new QTreeView, "conflict-list", tr("Conflicts, by cause"));
    list_->setModel(&model_);
    list_->setUniformRowHeights(true);
    list_->setHeaderHidden(true);
    list_->setIndentation(14);
    list_->header()->setStretchLastSection(false);
    list_->header()->setResizeContentsPrecision(0);
    list_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    list_->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    text_ = named(new RichText(workbench_), "conflict-text", tr("The verdict"));
    trees_ = new ReadingsView("conflict");
    whole_ = named(new QCheckBox(tr("Whole trees")), "conflict-whole", tr("Show whole trees"));
    whole_->setToolTip(tr("Also what the readings have in common"));
    replay_ = named(new QPushButton(tr("Replay")), "conflict-replay", tr("Replay the conflict"));
    replay_->setToolTip(tr("Parse the counterexample up to the conflict, then pick either action (Ctrl+R)"));
    harder_ = named(new QPushButton(tr("Search Harder")), "conflict-harder", tr("Search harder for a verdict"));
    verdict_ = named(plain_label(), "conflict-verdict", tr("The verdict"));
    verdict_->setWordWrap(true);
    verdict_->setContentsMargins(8, 6, 8, 6);
    set_look(verdict_, "strip");
    auto* readings = new QWidget;
    stack_widgets(readings, {trees_, verdict_, wrapping_row({replay_, harder_, nullptr, whole_})}, trees_);
    readings->setFocusProxy(replay_);

    fixes_ = named(new RichText(workbench_), "conflict-fixes", tr("The fixes, each with its effect"));
    fix_ = named(new QPushButton(tr("Fix…")), "conflict-fix", tr("Fix the conflict"));
    fix_all_ = named(new QPushButton(tr("Fix All…")), "conflict-fix-all", tr("Fix all conflicts"));
    fix_all_->setToolTip(tr("Every fix that keeps the behaviour, as one diff"));
    auto* fixes = new QWidget;
    stack_widgets(fixes, {fixes_, wrapping_row({fix_, fix_all_})}, fixes_);
    auto* why = new QWidget;
    stack_widgets(why, {text_}, nullptr);
    stack_widgets(this, {list_}, nullptr);
    list_->setFrameShape(QFrame::NoFrame);

    workbench_.add_pane("conflicts", tr("Conflicts"), this);
    workbench_.add_pane("readings", tr("Readings"), readings);
    workbench_.add_pane("fixes", tr("Fixes"), fixes);
    workbench_.add_pane("verdict", tr("Why"), why);
}

void ConflictPanel::connect_signals() {
    connect(&workbench_, &Workbench::analysis_changed, this, [this] {
        const std::size_t count = workbench_.analysis().conflict_count();
        workbench_.set_title("conflicts", count == 0 ? tr("Conflicts") : tr("Conflicts (%L1)").arg(count));
        for (const char* pane : {"conflicts", "readings", "fixes"}) workbench_.set_empty(pane, count == 0);
        work_.start(workbench_.analysis());
        update_buttons();
    });
    connect(&workbench_, &Workbench::selection_changed, this, [this](const QObject* origin) {
        if (origin != this) follow_selection();
    });
    connect(&workbench_, &Workbench::status_changed, this, &ConflictPanel::update_buttons);
    follow_document(workbench_, &Document::review_changed, this, &ConflictPanel::follow_changes);
    connect(&workbench_, &Workbench::document_changed, this, &ConflictPanel::follow_changes);
    connect(&workbench_, &Workbench::document_changed, this, [this] { is_arriving_ = true; });
    connect(&work_, &ConflictWork::about_to_reset, this, [this] {
        shown_.reset();
        has_turned_to_news_ = false;
    });
    connect(&work_, &ConflictWork::reset, this, &ConflictPanel::show_list);
    connect(&work_, &ConflictWork::explained, this, [this](std::size_t conflict) {
        if (conflict == shown_) show_detail();
        update_buttons();
    });
    connect(&work_, &ConflictWork::fixes_found, this, &ConflictPanel::update_buttons);
    connect(&work_, &ConflictWork::failed, this, [this](const QString& message) {
        workbench_.report_failure(as_sentence(tr("The conflicts could not be explained: %1").arg(message)));
    });

    const auto pick = [this](const QModelIndex& index) {
        if (index.isValid() && !following_) choose(model_.conflict_at(index));
    };
    connect(list_->selectionModel(), &QItemSelectionModel::currentRowChanged, this, pick);
    connect(list_, &QTreeView::clicked, this, pick);
    connect(text_, &RichText::link_clicked, this,
            [this](const QString& kind) { kind == "blame" ? go_to_blame() : (new AuditDialog(workbench_))->show(); });
    connect(replay_, &QPushButton::clicked, this, &ConflictPanel::replay);
    connect(fix_, &QPushButton::clicked, this, [this] { offer_fixes(); });
    connect(fixes_, &RichText::link_clicked, this,
            [this](const QString&, const QString& number) { offer_fixes(number.toInt()); });
    connect(fix_all_, &QPushButton::clicked, this, [this] { offer_fix_all(workbench_); });
    connect(trees_, &ReadingsView::picked, this, &ConflictPanel::pick_reading);
    connect(whole_, &QCheckBox::toggled, this, &ConflictPanel::show_trees);
    connect(harder_, &QPushButton::clicked, this, [this] {
        work_.search_harder(*shown_);
        update_buttons();
    });
}

bool ConflictPanel::current() const {
    const Analysis& own = work_.analysis();
    return own.conflict_count() > 0 && own.lr == workbench_.analysis().lr && own.ll == workbench_.analysis().ll;
}

const Explanation* ConflictPanel::shown_explanation() const {
    return shown_ ? work_.explanation(*shown_) : nullptr;
}

void ConflictPanel::show_list() {
    if (work_.groups().empty()) return show_detail();
    if (work_.analysis().conflict_count() <= 6) list_->expandAll();
    follow_selection();
    const Changes* changes = model_.changes();
    // Each edit turns to what is new, once.
    const bool turns =
        changes != nullptr && !std::exchange(has_turned_to_news_, true) && !changes->conflicts.added.empty();
    show_conflict(!shown_ || (turns && !changes->is_new(*shown_)) ? model_.order().front() : *shown_);
    select_on_arrival();
}

void ConflictPanel::showEvent(QShowEvent*) {
    is_arriving_ = true;
    QMetaObject::invokeMethod(this, &ConflictPanel::select_on_arrival, Qt::QueuedConnection);
}

// Not after each edit too, since the editor would scroll away under the user's hands.
void ConflictPanel::select_on_arrival() {
    if (!isVisible() || !current() || !shown_ || !std::exchange(is_arriving_, false)) return;
    if (!workbench_.selection().conflict) choose(*shown_);
}

void ConflictPanel::follow_changes() {
    const Document* document = workbench_.document();
    if (document != nullptr && document->tracker().status() == ChangeTracker::Status::working) return;
    model_.set_changes(document != nullptr ? document->tracker().changes() : nullptr);

    if (current()) show_list();
}

const Blame* ConflictPanel::shown_blame() const {
    return shown_ && model_.changes() != nullptr ? model_.changes()->blame_of(*shown_) : nullptr;
}

void ConflictPanel::go_to_blame() {
    if (const Blame* blame = shown_blame(); blame != nullptr && current() && !workbench_.stale())
        workbench_.show_in_editor({blame->span.begin, blame->span.begin});
}

void ConflictPanel::follow_selection() {
    if (!current()) return;
    const Selection& selection = workbench_.selection();
    std::optional<std::size_t> wanted = selection.conflict;
    const LrTablePtr& table = work_.analysis().lr;
    if (!wanted && table && selection.state.valid() && !table->conflicts(selection.state).empty()) {
        const bool already_there = shown_ && table->conflicts()[*shown_].state == selection.state;
        if (!already_there) wanted = table->conflicts(selection.state).data() - table->conflicts().data();
    }
    if (wanted && wanted != shown_) show_conflict(*wanted);
}

void ConflictPanel::choose(std::size_t conflict) {
    if (!current()) return;
    workbench_.select({.conflict = conflict}, this);
    shown_ = conflict;
    work_.attend_to(conflict);
    show_detail();
}

void ConflictPanel::show_conflict(std::size_t conflict) {
    const QScopedValueRollback following(following_, true);
    shown_ = conflict;
    // A group stands for its first conflict, and while it is closed the other groups are in sight.
    const QModelIndex row = model_.index_of(conflict);
    list_->setCurrentIndex(row.row() == 0 && !list_->isExpanded(row.parent()) ? row.parent() : row);
    list_->scrollTo(list_->currentIndex());
    work_.attend_to(conflict);
    show_detail();
}

void ConflictPanel::step(int direction) {
    if (!current() || !shown_) return;
    const std::vector<std::size_t> order = model_.order();
    std::size_t at = std::find(order.begin(), order.end(), *shown_) - order.begin();
    if (workbench_.selection().conflict == shown_) at = (at + order.size() + direction) % order.size();
    show_conflict(order[at]);
    choose(order[at]);
    workbench_.reveal("conflicts");
    go_to_blame();
}

void ConflictPanel::show_detail() {
    if (!shown_) {
        show_trees();
        update_buttons();
        return text_->show_html(workbench_.analysis().conflict_count() == 0 ? no_conflict_html(workbench_.analysis())
                                                                            : QString());
    }
    const Blame* blame = shown_blame();
    if (blame == nullptr && shown_explanation() != nullptr && current()) work_.seek_needed_rules(*shown_);
    const std::vector<NeededRule>* needed = blame == nullptr ? work_.needed_rules(*shown_) : nullptr;
    text_->show_html(
        (blame != nullptr ? blame_html(*blame) : QString()) +
        conflict_html(work_.analysis(), *shown_, work_.groups()[work_.group_of(*shown_)], shown_explanation()) +
        (needed != nullptr ? needed_rules_html(work_.analysis(), *needed) : QString()));
    show_trees();
    light_example();
    update_buttons();
}

void ConflictPanel::show_trees() {
    const Explanation* explanation = shown_explanation();
    verdict_->setText(explanation != nullptr ? to_qt(explanation->sentence)
                      : shown_               ? tr("Looking for a counterexample…")
                                             : QString());
    if (explanation == nullptr) return trees_->show_trees({});
    const Grammar& grammar = *work_.analysis().grammar;
    std::vector<diagram::CaptionedTree> trees =
        diagram::conflict_trees(work_.analysis(), *explanation, whole_->isChecked());
    std::vector<diagram::Tree*> all;
    std::vector<std::string> words;
    for (std::size_t at = 0; at < trees.size(); ++at) {
        all.push_back(&trees[at].tree);
        const bool is_reading = explanation->verdict == Verdict::ambiguous && at < 2 && trees.size() >= 2;
        words.push_back(is_reading ? reading_in_brackets(grammar, *explanation, at)
                                   : sentence_text(grammar, explanation->examples[at]));
    }
    if (!whole_->isChecked() && trees.size() > 1) diagram::fold_shared(all);
    trees_->show_trees(trees, words);
}

void ConflictPanel::light_example() {
    const Explanation* explanation = shown_explanation();
    Selection selection = workbench_.selection();
    if (!current() || explanation == nullptr || explanation->examples.empty() || selection.conflict != shown_) return;
    if (const LrTablePtr& table = work_.analysis().lr)
        selection.path = states_to_dot(*table, explanation->examples.front());
    const std::set<RuleId> lit(selection.lit_rules.begin(), selection.lit_rules.end());
    for (const RuleId rule : example_rules(*explanation)) {
        if (!lit.contains(rule)) selection.lit_rules.push_back(rule);
    }
    if (selection != workbench_.selection()) workbench_.select(std::move(selection), this);
}

void ConflictPanel::update_buttons() {
    const Explanation* explanation = shown_explanation();
    const std::vector<Fix>* fixes = shown_ ? work_.fixes(work_.group_of(*shown_)) : nullptr;
    replay_->setEnabled(current() && explanation != nullptr && !explanation->examples.empty());
    fixes_->show_html(shown_ ? fix_list_html(fixes) : QString());
    fix_->setEnabled(current() && !workbench_.stale() && fixes != nullptr && !fixes->empty());
    fix_all_->setEnabled(current() && !workbench_.stale() && work_.analysis().lr);
    trees_->offer_picks(explanation != nullptr && has_readings(work_.analysis(), *explanation),
                        current() && !workbench_.stale());
    const bool open = explanation != nullptr && explanation->verdict == Verdict::undecided && work_.analysis().lr;
    harder_->setVisible(open && explanation->steps < most_effort);

    harder_->setEnabled(current() && !work_.searching_harder());
}

void ConflictPanel::replay() {
    if (!replay_->isEnabled() || !shown_) return;
    const Explanation& explanation = *shown_explanation();
    if (work_.analysis().ll) return workbench_.trace(explanation.examples.front().sentence);
    std::vector<Replay> readings;
    for (const Example& example : explanation.examples)
        readings.push_back(replay_of(*work_.analysis().grammar, example));
    workbench_.replay(readings);
}

void ConflictPanel::offer_fixes(int chosen) {
    if (!fix_->isEnabled() || !shown_) return;
    const std::size_t group = work_.group_of(*shown_);
    (new FixDialog(workbench_, work_.fixer_of(group), to_qt(work_.groups()[group].title), *work_.fixes(group), chosen))
        ->open();
}

void ConflictPanel::pick_reading(std::size_t reading) {
    (new FixDialog(workbench_, work_.fixer_of(work_.group_of(*shown_)), *shown_, reading))->open();
}

}  // namespace viable::ui
