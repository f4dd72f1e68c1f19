#include "core/document/change_tracker.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace viable {

ChangeTracker::ChangeTracker(TaskQueue& tasks, std::function<void()> changed)
    : changed_(std::move(changed)),
      baseline_lane_(tasks, Pace::patient, [this](const std::string& reason) { fail(reason); }),
      table_lane_(tasks, Pace::patient, [this](const std::string& reason) { fail(reason); }),
      behaviour_lane_(tasks, Pace::patient, [this](const std::string& reason) { fail(reason); }) {}

void ChangeTracker::set_baseline(std::shared_ptr<const Source> baseline) {
    if (baseline && baseline_ ? baseline->text() == baseline_->text() && baseline->path() == baseline_->path()
                              : baseline == baseline_)
        return;
    baseline_ = std::move(baseline);
    forget_baseline_analysis();
    start_again();
    changed_();
}

void ChangeTracker::follow(SnapshotPtr snapshot) {
    snapshot_ = std::move(snapshot);
    start_again();
}

void ChangeTracker::forget_baseline_analysis() {
    before_.reset();
    baseline_lane_.cancel();
}

void ChangeTracker::set_companion(Companion companion) {
    companion_ = std::move(companion);
    behaviour_lane_.cancel();
    review_ = nullptr;
    compare_behaviour();
}

void ChangeTracker::want_behaviour(bool wanted) {
    wants_behaviour_ = wanted;
    wanted ? compare_behaviour() : behaviour_lane_.cancel();
}

void ChangeTracker::start_again() {
    table_lane_.cancel();
    behaviour_lane_.cancel();
    changes_ = nullptr;
    review_ = nullptr;
    failure_.clear();
    status_ = baseline_ ? Status::working : Status::no_baseline;
    if (!baseline_ || !snapshot_) return;
    if (baseline_->text() == snapshot_->analysis.source->text()) {
        status_ = Status::unchanged;
    } else if (!snapshot_->analysis.lr) {
        status_ = Status::failed;
        failure_ = "only LR parsers are compared; choose an LR method";
    } else if (before_) {
        compare_tables();
    } else if (!baseline_lane_.busy()) {
        // In a lane of its own, so that it is finished while the user types on.
        baseline_lane_.start([source = baseline_, options = snapshot_->analysis.options](
                                 Control control) { return analyse_with_syntax(source, options, control); },
                             [this](SyntaxAnalysis before) {
                                 before_ = std::move(before);
                                 start_again();
                                 changed_();
                             });
    }
}

void ChangeTracker::compare_tables() {
    assert(before_);
    if (const Analysis& old = before_->analysis; !old.lr) {
        const auto error = std::ranges::find(old.diagnostics, Severity::error, &Diagnostic::severity);
        status_ = Status::failed;
        failure_ = error == old.diagnostics.end() ? "the baseline asks for LL(1); choose an LR method"
                                                  : fmt::format("the baseline has an error in line {}: {}",
                                                                old.source->line_of(error->span.begin), error->message);
        return;
    }
    table_lane_.start(
        [before = *before_, after = SyntaxAnalysis{snapshot_->syntax, snapshot_->analysis}](Control control) {
            Changes changes{review_tables(before, after, control)};
            changes.lines = line_marks(changes);
            changes.states = state_marks(*changes.before.lr, *changes.after.lr, control);
            return std::make_shared<const Changes>(std::move(changes));
        },
        [this](std::shared_ptr<const Changes> changes) {
            changes_ = std::move(changes);
            status_ = Status::compared;
            compare_behaviour();
            changed_();
        });
}

void ChangeTracker::compare_behaviour() {
    if (!wants_behaviour_ || !changes_ || review_ || behaviour_lane_.busy()) return;
    failure_.clear();
    behaviour_lane_.start(
        [changes = changes_, companion = companion_](Control control) {
            const TableReview& tables = *changes;
            return std::make_shared<const Review>(review_edit(tables, companion, control));
        },
        [this](std::shared_ptr<const Review> review) {
            review_ = std::move(review);
            changed_();
        });
}

void ChangeTracker::fail(std::string reason) {
    failure_ = std::move(reason);
    if (!changes_) status_ = Status::failed;
    changed_();
}

}  // namespace viable
