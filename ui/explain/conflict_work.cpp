#include "ui/explain/conflict_work.hpp"

#include <algorithm>

#include "core/explain/fixes/fixer.hpp"

namespace viable::ui {

// A Fixer begins by sampling the language. That is done once for all groups, and only if fixes are wanted.
// Only the fix job touches it, and a job has one thread at a time.
class ConflictWork::LazyFixer {
public:
    explicit LazyFixer(std::shared_ptr<const Explainer> explainer) : explainer_(std::move(explainer)) {}

    const Fixer& get() {
        if (!fixer_) fixer_ = std::make_unique<const Fixer>(*explainer_);
        return *fixer_;
    }

private:
    std::shared_ptr<const Explainer> explainer_;
    std::unique_ptr<const Fixer> fixer_;
};

ConflictWork::ConflictWork() {
    for (Job* job : {&setup_job_, &sketch_job_, &verdict_job_, &harder_job_, &fix_job_})
        connect(job, &Job::failed, this, &ConflictWork::failed);
}

void ConflictWork::start(const Analysis& analysis) {
    for (Job* job : {&setup_job_, &sketch_job_, &verdict_job_, &harder_job_, &fix_job_}) job->cancel();
    if (analysis.conflict_count() == 0) return adopt(nullptr, {});
    setup_job_.start(
        [analysis](Control control) {
            auto explainer = std::make_shared<const Explainer>(analysis, control);
            return std::pair(explainer, group_conflicts(*explainer));
        },
        [this](auto found) { adopt(std::move(found.first), std::move(found.second)); });
}

void ConflictWork::adopt(std::shared_ptr<const Explainer> explainer, std::vector<ConflictGroup> groups) {
    Q_EMIT about_to_reset();
    for (Job* job : {&sketch_job_, &verdict_job_, &harder_job_, &fix_job_}) job->cancel();
    explainer_ = std::move(explainer);
    fixer_ = std::make_shared<LazyFixer>(explainer_);
    groups_ = std::move(groups);
    group_of_.resize(analysis().conflict_count());
    for (std::size_t group = 0; group < groups_.size(); ++group) {
        for (const std::size_t conflict : groups_[group].conflicts) group_of_[conflict] = group;
    }
    explanations_.clear();
    fixes_.clear();
    attended_.reset();
    fixing_.reset();
    Q_EMIT reset();
    decide_more();
}

const Analysis& ConflictWork::analysis() const {
    return explainer_ ? explainer_->analysis() : nothing_;
}

const Explanation* ConflictWork::explanation(std::size_t conflict) const {
    const auto found = explanations_.find(conflict);
    return found == explanations_.end() ? nullptr : &found->second;
}

const std::vector<Fix>* ConflictWork::fixes(std::size_t group) const {
    const auto found = fixes_.find(group);
    return found == fixes_.end() ? nullptr : &found->second;
}

bool ConflictWork::decides_all() const {
    return group_of_.size() <= 2'000;
}

bool ConflictWork::decided(std::size_t conflict) const {
    const Explanation* known = explanation(conflict);
    return known != nullptr && known->verdict != Verdict::pending;
}

void ConflictWork::keep(std::size_t conflict, Explanation explanation) {
    explanations_[conflict] = std::move(explanation);
    Q_EMIT explained(conflict);
}

void ConflictWork::attend_to(std::size_t conflict) {
    attended_ = conflict;
    if (explanation(conflict) == nullptr) {
        sketch_job_.start(
            [explainer = explainer_, conflict](Control control) { return explainer->sketch(conflict, control); },
            [this, conflict](Explanation sketch) {
                if (explanation(conflict) == nullptr) keep(conflict, std::move(sketch));
            });
    }
    decide_more();
}

// Small, so that verdicts arrive one by one and the user's choice is never far back in the queue.
std::vector<std::size_t> ConflictWork::next_batch() const {
    if (attended_ && !decided(*attended_)) return {*attended_};
    std::vector<std::size_t> batch;
    const std::size_t size = 2 + group_of_.size() / 100;
    const auto take_from = [&](std::size_t group) {
        for (const std::size_t conflict : groups_[group].conflicts) {
            if (batch.size() < size && !decided(conflict)) batch.push_back(conflict);
        }
    };
    if (!decides_all()) return batch;
    const std::size_t first = attended_ ? group_of(*attended_) : 0;
    for (std::size_t at = 0; at < groups_.size() && batch.size() < size; ++at) take_from((first + at) % groups_.size());
    return batch;
}

void ConflictWork::decide_more() {
    find_fixes();
    if (verdict_job_.running()) return;
    const std::vector<std::size_t> batch = next_batch();
    if (batch.empty()) return;
    const std::size_t effort = default_effort(decides_all() ? group_of_.size() : 1);
    verdict_job_.start(
        [explainer = explainer_, batch, effort](Control control) {
            Results results;
            const auto collect = [&](std::size_t conflict, Explanation found) {
                results.emplace_back(conflict, std::move(found));
            };
            explainer->decide_all(batch, effort, collect, control);
            return results;
        },
        [this](Results&& results) {
            for (auto& [conflict, found] : results) keep(conflict, std::move(found));
            decide_more();
        });
}

void ConflictWork::search_harder(std::size_t conflict) {
    const std::size_t effort =
        std::min(most_effort, 10 * std::max(explanations_.at(conflict).steps, default_effort(1) / 10));
    harder_job_.start([explainer = explainer_, conflict,
                       effort](Control control) { return explainer->decide(conflict, effort, control); },
                      [this, conflict](Explanation found) {
                          fixes_.erase(group_of(conflict));
                          keep(conflict, std::move(found));
                          find_fixes();
                      });
}

void ConflictWork::find_fixes() {
    if (!attended_) return;
    const std::size_t group = group_of(*attended_);
    const auto& members = groups_[group].conflicts;
    const bool ready = decides_all() ? std::all_of(members.begin(), members.end(),
                                                   [&](std::size_t conflict) { return decided(conflict); })
                                     : decided(*attended_);
    if (!ready || fixes_.contains(group) || (fixing_ == group && fix_job_.running())) return;
    fixing_ = group;
    Results known;
    for (const std::size_t conflict : members) {
        if (const Explanation* found = explanation(conflict)) known.emplace_back(conflict, *found);
    }
    fix_job_.start(
        [fixer = fixer_, conflicts = group_of_.size(), wanted = groups_[group], known = std::move(known),
         count = groups_.size()](Control control) {
            std::vector<Explanation> explanations(conflicts);
            for (const auto& [conflict, found] : known) explanations[conflict] = found;
            return fixer->get().find(wanted, explanations, count, control);
        },
        [this, group](std::vector<Fix> found) {
            fixes_[group] = std::move(found);
            Q_EMIT fixes_found();
        });
}

}  // namespace viable::ui
