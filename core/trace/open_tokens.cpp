#include "core/trace/open_tokens.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "core/trace/probe.hpp"

namespace viable {
namespace {

class TokenSettler {
public:
    TokenSettler(const Analysis& analysis, const Input& input, Control control)
        : input_(input), budget_(max_trial_moves + 100 * input.tokens.size(), control), probe_(analysis, budget_) {}

    // By their places among the open ones, those that are not to be their first candidate.
    std::map<std::size_t, SymbolId> run() && {
        try {
            for (std::size_t at = 0; at < input_.tokens.size();) at = go_on(at);
        } catch (const Budget::Exceeded&) {
            // The rest keep theirs.
        }
        return std::move(changed_);
    }

private:
    static constexpr std::size_t most_revised = 8;
    struct Checkpoint {
        std::size_t open;
        Probe before;
    };

    std::size_t position_of(std::size_t open) const {
        return open < input_.open_tokens.size() ? input_.open_tokens[open].position : input_.tokens.size();
    }

    // Reads up to the next open token but one, and returns where it has come to.
    std::size_t go_on(std::size_t at) {
        // After an error, the open token at which it failed may be read again.
        open_ = std::ranges::lower_bound(input_.open_tokens, at, {}, &OpenToken::position) - input_.open_tokens.begin();
        const Probe before = probe_.charged_copy();
        if (position_of(open_) == at) checkpoints_.push_back({open_++, before});
        if (checkpoints_.size() > most_revised) checkpoints_.pop_front();
        const std::size_t failure = probe_.read(input_.tokens, at, position_of(open_));
        if (failure == position_of(open_)) return failure;
        tries_left_ = 2'000;
        if (!checkpoints_.empty() && revise(0, Probe(checkpoints_.front().before), failure)) return failure + 1;
        probe_ = before;
        probe_.read(input_.tokens, at, failure);
        checkpoints_.clear();
        return probe_.resume(failure, input_.tokens.size(), std::bind_front(&TokenSettler::can_read, this));
    }

    // With any of the candidates.
    bool can_read(const Probe& from, std::size_t begin, std::size_t end) const {
        if (begin == end) return true;
        const auto open = std::ranges::lower_bound(input_.open_tokens, begin, {}, &OpenToken::position);
        const bool is_open = open != input_.open_tokens.end() && open->position == begin;
        const auto candidates =
            is_open ? std::span(input_.candidates[open->candidates]) : std::span(&input_.tokens[begin].terminal, 1);
        return std::ranges::any_of(candidates, [&](SymbolId candidate) {
            Probe probe = from.charged_copy();
            return ((is_open && !candidate.valid()) || probe.takes(candidate)) && can_read(probe, begin + 1, end);
        });
    }

    // Depth first, so that the latest is changed first. True once the token at `failure` is read.
    bool revise(std::size_t checkpoint, const Probe& before, std::size_t failure) {
        const std::size_t open = checkpoints_[checkpoint].open;
        const bool is_last = checkpoint + 1 == checkpoints_.size();
        const std::size_t end = is_last ? failure + 1 : position_of(open + 1);
        const std::vector<SymbolId>& candidates = input_.candidates[input_.open_tokens[open].candidates];
        for (const SymbolId candidate : candidates) {
            if (tries_left_ == 0) return false;
            --tries_left_;
            Probe probe = before.charged_copy();
            if (candidate.valid() && !probe.takes(candidate)) continue;
            if (probe.read(input_.tokens, position_of(open) + 1, end) < end) continue;
            if (!is_last && !revise(checkpoint + 1, probe, failure)) continue;
            (is_last ? probe_ : checkpoints_[checkpoint + 1].before) = std::move(probe);
            changed_.erase(open);
            if (candidate != candidates.front()) changed_[open] = candidate;
            return true;
        }
        return false;
    }

    const Input& input_;
    Budget budget_;
    Probe probe_;
    std::size_t open_ = 0;  // the next
    std::deque<Checkpoint> checkpoints_;
    std::size_t tries_left_ = 0;
    std::map<std::size_t, SymbolId> changed_;
};

}  // namespace

InputPtr settle_open_tokens(const Analysis& analysis, InputPtr input, Control control) {
    if (input->open_tokens.empty()) return input;
    const std::map<std::size_t, SymbolId> changed = TokenSettler(analysis, *input, control).run();
    if (changed.empty()) return input;
    auto settled = std::make_shared<Input>(Input{.source = input->source, .doubts = input->doubts});
    auto change = changed.begin();
    for (std::size_t at = 0; at < input->tokens.size(); ++at) {
        const bool is_changed = change != changed.end() && input->open_tokens[change->first].position == at;
        const SymbolId terminal = is_changed ? (change++)->second : input->tokens[at].terminal;
        if (terminal.valid() || !is_changed) settled->tokens.push_back({terminal, input->tokens[at].span});
    }
    return settled;
}

}  // namespace viable
