// What is known so far about the conflicts of one analysis, and the background work that adds to it.
#pragma once

#include <QObject>
#include <map>
#include <memory>
#include <optional>

#include "core/explain/fixes/fix.hpp"
#include "core/explain/groups.hpp"
#include "ui/support/job.hpp"

namespace viable::ui {

class ConflictWork : public QObject {
    Q_OBJECT
public:
    ConflictWork();

    // The old results stay until about_to_reset().
    void start(const Analysis& analysis);
    // Its examples, verdict and fixes come before the others'.
    void attend_to(std::size_t conflict);
    // Searches again with ten times the effort.
    void search_harder(std::size_t conflict);
    bool searching_harder() const { return harder_job_.running(); }

    // Has no table while there are no conflicts.
    const Analysis& analysis() const;
    const std::vector<ConflictGroup>& groups() const { return groups_; }
    std::size_t group_of(std::size_t conflict) const { return group_of_[conflict]; }
    // Null until it has examples.
    const Explanation* explanation(std::size_t conflict) const;
    // Null until they have been tried.
    const std::vector<Fix>* fixes(std::size_t group) const;
    // With very many conflicts, only those that the user looks at get a verdict.
    bool decides_all() const;

Q_SIGNALS:
    void about_to_reset();
    void reset();
    void explained(std::size_t conflict);
    void fixes_found();
    void failed(const QString& message);

private:
    class LazyFixer;
    using Results = std::vector<std::pair<std::size_t, Explanation>>;

    void adopt(std::shared_ptr<const Explainer> explainer, std::vector<ConflictGroup> groups);
    bool decided(std::size_t conflict) const;
    std::vector<std::size_t> next_batch() const;
    void decide_more();
    void find_fixes();
    void keep(std::size_t conflict, Explanation explanation);

    std::shared_ptr<const Explainer> explainer_;
    std::shared_ptr<LazyFixer> fixer_;
    Analysis nothing_;
    std::vector<ConflictGroup> groups_;
    std::vector<std::size_t> group_of_;
    std::map<std::size_t, Explanation> explanations_;
    std::map<std::size_t, std::vector<Fix>> fixes_;
    std::optional<std::size_t> attended_;
    std::optional<std::size_t> fixing_;
    Job setup_job_;
    Job sketch_job_;
    Job verdict_job_{Job::Pace::patient};
    Job harder_job_{Job::Pace::patient};
    Job fix_job_{Job::Pace::patient};
};

}  // namespace viable::ui
