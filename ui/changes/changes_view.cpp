#include "ui/changes/changes_view.hpp"

#include <QComboBox>
#include <QFileInfo>
#include <QLabel>
#include <QPointer>
#include <QSplitter>

#include "core/diagram/trees/folding.hpp"
#include "core/diagram/trees/parse_tree.hpp"
#include "ui/document/follow.hpp"
#include "ui/explain/readings_view.hpp"
#include "ui/support/text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_choice.hpp"
#include "ui/widgets/rich_text.hpp"

namespace viable::ui {
namespace {

QString classed(const char* look, const QString& html) {
    return QString("<p class='%1'>%2</p>").arg(look, html);
}

QString failure_html(const QString& reason) {
    return classed("warning", ChangesView::tr("Not compared: %1.").arg(reason.toHtmlEscaped()));
}

// While there is nothing to list.
QString waiting_html(const Document& document) {
    if (!document.baseline_failure().isEmpty()) return failure_html(document.baseline_failure());
    switch (document.tracker().status()) {
        case ChangeTracker::Status::failed: return failure_html(to_qt(document.tracker().failure()));
        case ChangeTracker::Status::unchanged:
            return classed(
                "muted",
                ChangesView::tr("The text is the baseline's. Edit it, and this shows the conflicts that come and go, "
                                "and the input that is gained, lost or parsed differently."));
        case ChangeTracker::Status::no_baseline:
            return classed("muted", ChangesView::tr("There is no baseline. Save the grammar, or choose one above."));
        default:
            return classed("muted", document.snapshot()->has_table()
                                        ? ChangesView::tr("Comparing…")
                                        : ChangesView::tr("Changes appear once the grammar has a table."));
    }
}

QString behaviour_html(const ChangeTracker& tracker) {
    if (!tracker.failure().empty()) return failure_html(to_qt(tracker.failure()));
    if (!tracker.review()) return classed("muted", ChangesView::tr("Running both parsers…"));
    const BehaviourEffect behaviour = tracker.review()->behaviour();
    return classed(behaviour == BehaviourEffect::changed ? "error"
                   : behaviour == BehaviourEffect::same  ? "success"
                                                         : "",
                   "<b>" + html_text(review_verdict(*tracker.review())) + "</b>");
}

// A line that leads somewhere is the link "entry:N", and is added to `links` there.
QString sections_html(const Review& review, std::vector<ReviewLine>& links) {
    QString html;
    for (const ReviewSection& section : review_sections(review)) {
        html += "<h3>" + html_text(section.title) + "</h3>";
        for (const ReviewLine& line : section.lines) {
            QString text = "<code>" + html_text(line.text) + "</code>";
            if (line.line != 0) text = ChangesView::tr("Line %1: %2").arg(QString::number(line.line), text);
            if (line.line != 0 || line.conflict || line.sentence || line.reparse) {
                text = QString("<a href='entry:%1'>%2</a>").arg(QString::number(links.size()), text);
                links.push_back(line);
            }
            html += "<p style='margin-left:24px; text-indent:-14px'>" + text + "</p>";
        }
    }
    return html;
}

}  // namespace

ChangesView::ChangesView(Workbench& workbench)
    : workbench_(workbench),
      baseline_(named(new QComboBox, "changes-baseline", tr("Baseline"))),
      report_(named(new RichText(workbench), "changes-report", tr("What the edits do"))),
      trees_(new ReadingsView("changes-trees")) {
    // In the order of Baseline::Kind.
    baseline_->addItems({tr("the saved file"), tr("git's HEAD"), tr("another file…"), tr("nothing")});
    baseline_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    auto* halves = new QSplitter(Qt::Vertical);
    halves->addWidget(report_);
    halves->addWidget(trees_);
    halves->setSizes({1'000, 1'000});
    stack_widgets(this, {tool_row({plain_label(tr("Compare with")), baseline_, nullptr}), halves}, nullptr);
    setFocusProxy(report_);
    connect(baseline_, &QComboBox::activated, this, [this](int at) { choose(static_cast<Baseline::Kind>(at)); });
    connect(report_, &RichText::link_clicked, this,
            [this](const QString&, const QString& number) { follow_link(number.toUInt()); });
    connect(&workbench, &Workbench::document_changed, this, &ChangesView::refresh);
    follow_document(workbench, &Document::review_changed, this, &ChangesView::refresh);
}

void ChangesView::showEvent(QShowEvent*) {
    refresh();
}

void ChangesView::hideEvent(QHideEvent*) {
    if (Document* document = workbench_.document()) document->tracker().want_behaviour(false);
}

void ChangesView::choose(Baseline::Kind kind) {
    Document* document = workbench_.document();
    if (kind != Baseline::Kind::file) return document->choose_baseline({kind});
    show_baseline(document->baseline());
    choose_files(workbench_.window(), "baseline-dialog", tr("Compare with an Older Grammar"), document->path(),
                 FileChoice::file, [alive = QPointer(document)](const QStringList& paths) {
                     if (alive) alive->choose_baseline({Baseline::Kind::file, paths[0]});
                 });
}

void ChangesView::show_baseline(const Baseline& baseline) {
    baseline_->setItemText(static_cast<int>(Baseline::Kind::file),
                           baseline.path.isEmpty() ? tr("another file…") : QFileInfo(baseline.path).fileName() + "…");
    baseline_->setCurrentIndex(static_cast<int>(baseline.kind));
}

void ChangesView::refresh() {
    Document* document = workbench_.document();
    if (document == nullptr || !isVisible()) return;
    show_baseline(document->baseline());
    ChangeTracker& tracker = document->tracker();
    tracker.want_behaviour(true);
    // The old report stays for the moment that the new one takes, so that nothing flickers under the keys.
    if (std::exchange(changes_, tracker.changes()) && tracker.status() == ChangeTracker::Status::working) return;
    links_.clear();
    trees_job_.cancel();
    const bool has_trees = tracker.review() && !tracker.review()->sentences.reparsed.empty();
    has_trees ? show_trees(0) : trees_->hide();
    if (!changes_) return report_->show_html(waiting_html(*document));
    report_->show_html(behaviour_html(tracker) +
                       sections_html(tracker.review() ? *tracker.review() : Review{*changes_}, links_));
}

void ChangesView::show_trees(std::size_t reparse) {
    trees_job_.start(
        [review = workbench_.document()->tracker().review(), reparse](Control) {
            const auto [was, is] = review->both_parses(reparse);
            std::vector<diagram::CaptionedTree> trees{{tr("Was").toStdString(), diagram::parse_tree(*was)},
                                                      {tr("Now").toStdString(), diagram::parse_tree(*is)}};
            diagram::focus_on_difference(trees[0].tree, trees[1].tree);
            diagram::fold_shared({&trees[0].tree, &trees[1].tree});
            return trees;
        },
        [this](const std::vector<diagram::CaptionedTree>& trees) {
            trees_->show();
            trees_->show_trees(trees);
        });
}

void ChangesView::follow_link(std::size_t number) {
    if (!changes_ || number >= links_.size()) return;
    const ReviewLine line = links_[number];
    if (line.reparse) return show_trees(*line.reparse);
    if (line.sentence) return workbench_.trace(*line.sentence);
    if (line.conflict) {
        workbench_.select({.conflict = line.conflict});
        workbench_.reveal("conflicts");
    } else if (!workbench_.stale()) {
        workbench_.show_in_editor(changes_->after.source->line_span(line.line));
    }
}

}  // namespace viable::ui
