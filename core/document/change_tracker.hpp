// What a document's edits do to its parser, held against a baseline. The tables are compared after each analysis, and
// the parsers' behaviour while a client wants it.
#pragma once

#include "core/document/snapshot.hpp"
#include "core/document/tasks.hpp"
#include "core/review/change_marks.hpp"

namespace viable {

struct Changes : TableReview {
    std::vector<LineMark> lines;
    IdVector<StateId, StateMark> states;
};

class ChangeTracker {
public:
    enum class Status { no_baseline, unchanged, working, compared, failed };

    // `changed` is called whenever one of the results below may be another.
    ChangeTracker(TaskQueue& tasks, std::function<void()> changed);

    // Null for none.
    void set_baseline(std::shared_ptr<const Source> baseline);
    const std::shared_ptr<const Source>& baseline() const { return baseline_; }
    // The snapshot has a table.
    void follow(SnapshotPtr snapshot);
    // For the baseline to be read under new options.
    void forget_baseline_analysis();
    void set_companion(Companion companion);
    void want_behaviour(bool wanted);

    Status status() const { return status_; }
    // Why the tables, or the behaviour, could not be compared. Else empty.
    const std::string& failure() const { return failure_; }
    // Both have the numbers of the last snapshot, and are null until they are known.
    const std::shared_ptr<const Changes>& changes() const { return changes_; }
    const std::shared_ptr<const Review>& review() const { return review_; }

private:
    void start_again();
    void compare_tables();
    void compare_behaviour();
    void fail(std::string reason);

    std::function<void()> changed_;
    std::shared_ptr<const Source> baseline_;
    std::optional<SyntaxAnalysis> before_;
    SnapshotPtr snapshot_;
    Companion companion_;
    bool wants_behaviour_ = false;
    Status status_ = Status::no_baseline;
    std::string failure_;
    std::shared_ptr<const Changes> changes_;
    std::shared_ptr<const Review> review_;
    TaskLane baseline_lane_;
    TaskLane table_lane_;
    TaskLane behaviour_lane_;
};

}  // namespace viable
