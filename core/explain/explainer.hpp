// Explains the conflicts of one analysis, in any order and from any thread.
#pragma once

#include <functional>
#include <memory>

#include "core/explain/explanation.hpp"

namespace viable {

class ParserGraph;

// The most steps that one search may be given. Its memory grows with them.
inline constexpr std::size_t most_effort = 20'000'000;

class Explainer {
public:
    // The analysis must have a table.
    explicit Explainer(Analysis analysis, Control control = {});
    ~Explainer();

    const Analysis& analysis() const { return analysis_; }
    std::size_t conflict_count() const { return analysis_.conflict_count(); }
    // Only for an LR table with conflicts.
    const ParserGraph& graph() const;
    // The weakest stronger method that has no conflict in the cell, if there is one.
    std::optional<Method> cure(std::size_t conflict) const;

    // Examples alone, which are quick; the verdict is `pending`.
    Explanation sketch(std::size_t conflict, Control control = {}) const;
    Explanation decide(std::size_t conflict, std::size_t effort, Control control = {}) const;
    // Uses all cores. `deliver` is called from any of their threads, one call at a time. Throws LimitExceeded if
    // the conflicts are too many, or their examples too large, to be kept together.
    void decide_all(const std::vector<std::size_t>& conflicts, std::size_t effort,
                    const std::function<void(std::size_t, Explanation)>& deliver, Control control = {}) const;

private:
    struct Tables;
    Analysis analysis_;
    std::unique_ptr<const Tables> tables_;
};

}  // namespace viable
