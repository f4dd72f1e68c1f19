// What is known so far about the conflicts of one analysis, and the order in which the rest is worked out: first the
// counterexamples and the verdict of the conflict that the user looks at, then the verdicts of its group, and then
// that group's fixes beside the other verdicts. A client starts it again on each new snapshot of its document.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/document/tasks.hpp"
#include "core/explain/fixes/fix.hpp"
#include "core/explain/groups.hpp"
#include "core/review/needed_rules.hpp"

namespace viable {

class GroupFixer;
class LazyFixer;

class ConflictQueue {
public:
    // Each may be left out.
    struct Client {
        std::function<void()> about_to_reset;  // the old groups can still be read
        std::function<void()> reset;
        std::function<void(std::size_t conflict)> explained;
        std::function<void()> fixes_found;
        std::function<void(const std::string& reason)> failed;
    };

    explicit ConflictQueue(TaskQueue& tasks, Client client = {});

    // The old results stay until the new conflicts have been grouped.
    void start(const Analysis& analysis);
    // Its counterexamples, verdict and fixes come before the others'.
    void attend_to(std::size_t conflict);
    // Searches again with ten times the effort. The conflict has an explanation.
    void search_harder(std::size_t conflict);
    bool searching_harder() const { return harder_lane_.busy(); }

    // Has no table while there are no conflicts.
    const Analysis& analysis() const;
    const std::vector<ConflictGroup>& groups() const { return groups_; }
    std::size_t group_of(std::size_t conflict) const { return group_of_[conflict]; }
    // Null until it has counterexamples.
    const Explanation* explanation(std::size_t conflict) const;
    // Null until they have been tried.
    const std::vector<Fix>* fixes(std::size_t group) const;
    // Works out the rules without which the conflict would go, which has an explanation; `explained` then tells of it.
    void seek_needed_rules(std::size_t conflict);
    // Null until then.
    const std::vector<NeededRule>* needed_rules(std::size_t conflict) const;
    // For fixes that the user chooses, with the explanations that there are so far.
    GroupFixer fixer_of(std::size_t group) const;
    // With very many conflicts, only those that the user looks at get a verdict.
    bool decides_all() const;

private:
    using Results = std::vector<std::pair<std::size_t, Explanation>>;

    void cancel_searches();
    void adopt(std::shared_ptr<const Explainer> explainer, std::vector<ConflictGroup> groups);
    bool decided(std::size_t conflict) const;
    std::vector<std::size_t> next_batch() const;
    void decide_more();
    void find_fixes();
    void keep(std::size_t conflict, Explanation explanation);

    Client client_;
    std::shared_ptr<const Explainer> explainer_;
    std::shared_ptr<LazyFixer> fixer_;
    Analysis nothing_;
    std::vector<ConflictGroup> groups_;
    std::vector<std::size_t> group_of_;
    std::map<std::size_t, Explanation> explanations_;
    std::map<std::size_t, std::vector<Fix>> fixes_;
    std::map<std::size_t, std::vector<NeededRule>> needed_;
    std::optional<std::size_t> seeking_;
    std::optional<std::size_t> attended_;
    std::optional<std::size_t> fixing_;
    TaskLane setup_lane_;
    TaskLane sketch_lane_;
    TaskLane verdict_lane_;
    TaskLane harder_lane_;
    TaskLane fix_lane_;
    TaskLane needed_lane_;
};

}  // namespace viable
