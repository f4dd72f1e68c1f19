#include "core/explain/audit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>

#include "core/explain/search/any_choice.hpp"
#include "core/explain/search/losses.hpp"
#include "core/explain/verdict_text.hpp"
#include "core/grammar/display.hpp"
#include "core/support/parallel.hpp"
#include "core/support/text.hpp"
#include "core/trace/lr_driver.hpp"
#include "core/trace/recognise.hpp"

namespace viable {
namespace {

class Auditor {
public:
    Auditor(const Analysis& analysis, Control control)
        : table_(*analysis.lr), graph_(with_all_states(analysis.lr, control)), control_(control) {
        // Dropping states keeps the order of the rest.
        std::size_t kept = 0;
        for (const StateId state : graph_.table().states()) {
            shown_number_.emplace_back(kept);
            if (graph_.reachable(state) || graph_.table().state_count() == table_.state_count()) ++kept;
        }
        const std::size_t max_states = std::max(analysis.options.max_states, limits::default_states);
        for (const Method method : {Method::slr, Method::lalr, Method::minimal}) {
            if (method > table_.method())
                stronger_.push_back(build_lr_table(analysis.grammar, method, max_states, control));
        }
    }

    Audit run(std::optional<std::size_t> effort) {
        const std::vector<RemovedAction> removed = removed_actions(graph_);
        constexpr std::size_t most_actions = 50'000;
        if (removed.size() > most_actions) {
            throw LimitExceeded(fmt::format("precedence removes {}, past the limit of {} that an audit takes",
                                            counted(removed.size(), "action"), with_commas(most_actions)));
        }
        Audit audit{.actions = removed.size()};
        audit.effort = effort.value_or(std::clamp<std::size_t>(20'000'000 / (removed.size() + 1), 1'000, 200'000));
        std::vector<std::vector<LostSentence>> found(removed.size());
        std::atomic<std::size_t> done = 0;
        for_each_in_parallel(removed.size(), [&](std::size_t at) {
            found[at] = examine(removed[at], audit.effort);
            control_.report(++done);
        });
        for (std::size_t at = 0; at < removed.size(); ++at) {
            for (LostSentence& entry : found[at]) {
                auto& list = removed[at].by_nonassoc() && !entry.cured_by ? audit.intended : audit.lost;
                const bool repeats = !list.empty() && list.back().state == entry.state &&
                                     list.back().token == entry.token && list.back().cured_by == entry.cured_by;
                if (!repeats) list.push_back(std::move(entry));
            }
        }
        add_shortest(audit);
        audit.sentences_parsed = parsed_;
        return audit;
    }

private:
    std::optional<Method> accepting_method(const Sentence& sentence) const {
        for (const LrTablePtr& table : stronger_) {
            if (accepts_by_some_choice(*table, sentence) == true) return table->method();
        }
        return std::nullopt;
    }

    std::vector<Sentence> first_sentences() const {
        constexpr std::size_t count = 300;
        constexpr std::size_t most_extra_tokens = 12;
        try {
            return short_sentences(table_.grammar(), count, most_extra_tokens, control_);
        } catch (const LimitExceeded&) {
            return {};
        }
    }

    // The search from an action fills in one sentence for each form, and the parser may accept that one another way.
    void add_shortest(Audit& audit) {
        constexpr std::size_t most_traced = 20;
        std::size_t traced = 0;
        for (const Sentence& sentence : first_sentences()) {
            ++parsed_;
            // Without conflicts there is no choice to try, and a parser that reduces for ever rejects too.
            const bool is_lost = table_.conflicts().empty() ? !accepts(table_, sentence)
                                                            : accepts_by_some_choice(table_, sentence) == false;
            if (!is_lost) continue;
            const auto method = accepting_method(sentence);
            // Such a sentence is lost on purpose, whichever other action could have saved it. One is enough.
            const bool on_purpose = !method && stops_by_nonassoc(sentence);
            if (on_purpose && !audit.intended.empty()) continue;
            if (const auto needed = first_removed_action(graph_.table(), sentence)) {
                const bool by_nonassoc = graph_.table().error_tokens(needed->state).contains(needed->token);
                keep_shorter(on_purpose || (by_nonassoc && !method) ? audit.intended : audit.lost,
                             {shown_number_[needed->state],
                              needed->token,
                              {needed->action.kind, {}, needed->action.rule},
                              sentence,
                              method});
            }
            if (++traced == most_traced) return;
        }
    }

    bool stops_by_nonassoc(const Sentence& sentence) const {
        StateStack stack;
        LrDriver driver(table_);
        Budget effort(Budget::unlimited, control_);
        for (const SymbolId token : sentence) {
            if (driver.shift(stack, token, effort) != LrResult::shifted)
                return table_.error_tokens(stack.top()).contains(token);
        }
        return false;
    }

    static void keep_shorter(std::vector<LostSentence>& losses, const LostSentence& lost) {
        const auto cell = [](const LostSentence& entry) { return std::pair(entry.state, entry.token); };
        const auto first = std::ranges::lower_bound(losses, cell(lost), {}, cell);
        const auto last = std::ranges::upper_bound(losses, cell(lost), {}, cell);
        const auto known = std::ranges::find(first, last, lost.cured_by, &LostSentence::cured_by);
        if (known == last) {
            losses.insert(known, lost);
        } else if (lost.sentence.size() < known->sentence.size()) {
            *known = lost;
        }
    }

    // At most one sentence that a stronger method accepts, and one that none does.
    std::vector<LostSentence> examine(const RemovedAction& removed, std::size_t steps) {
        const bool stronger_may_accept =
            !stronger_.empty() &&
            (table_.method() < Method::lalr || stronger_.back()->state_count() != table_.state_count());
        std::vector<LostSentence> found;
        StateSets sets(graph_);
        Budget effort(steps, control_);
        offer_suspects(graph_, sets, removed, effort, [&](const Sentence& sentence) {
            ++parsed_;
            if (accepts_by_some_choice(table_, sentence) != false) return false;
            const auto method = accepting_method(sentence);
            if (found.empty() || found.front().cured_by.has_value() != method.has_value()) {
                found.push_back({shown_number_[removed.state],
                                 removed.token,
                                 {removed.action.kind, {}, removed.action.rule},
                                 sentence,
                                 method});
            }
            return found.size() == (stronger_may_accept ? 2 : 1);
        });
        return found;
    }

    const LrTable& table_;
    ParserGraph graph_;
    Control control_;
    IdVector<StateId, StateId> shown_number_;
    std::vector<LrTablePtr> stronger_;
    std::atomic<std::size_t> parsed_ = 0;
};

}  // namespace

Audit audit_precedence(const Analysis& analysis, std::optional<std::size_t> effort, Control control) {
    return analysis.lr->resolutions().empty() ? Audit() : Auditor(analysis, control).run(effort);
}

void sort_by_length(std::vector<LostSentence>& losses) {
    std::stable_sort(losses.begin(), losses.end(),
                     [](const auto& a, const auto& b) { return a.sentence.size() < b.sentence.size(); });
}

std::string loss_reason(const Grammar& grammar, const LostSentence& lost) {
    const std::string elsewhere =
        lost.cured_by ? fmt::format(" It is accepted under {}.", method_title(*lost.cured_by)) : "";
    return fmt::format("In state {}, on {}, it needs to {}.{}", lost.state.value, display_name(grammar, lost.token),
                       action_words(grammar, lost.removed), elsewhere);
}

std::string audit_extent(const Audit& audit) {
    if (audit.actions == 0) return "Precedence removes no action from this table.";
    return fmt::format(
        "Searched from the {} that precedence removed, for up to {} each, and parsed {}, the shortest of the grammar "
        "among them.",
        counted(audit.actions, "action"), counted(audit.effort, "step"), counted(audit.sentences_parsed, "sentence"));
}

}  // namespace viable
