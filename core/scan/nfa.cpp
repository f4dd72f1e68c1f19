#include "core/scan/nfa.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/scan/pattern_reader.hpp"
#include "core/support/limits.hpp"
#include "core/support/text.hpp"

namespace viable {

class Nfa::Builder {
public:
    // `exit` has no `next` yet.
    struct Fragment {
        std::uint32_t entry = none;
        std::uint32_t exit = none;
    };

    Builder(Nfa& nfa, std::string_view pattern, bool ignore_case) : nfa_(nfa), reader_(pattern, ignore_case) {}

    std::uint32_t build(std::uint32_t rule) {
        const Fragment whole = alternatives(0);
        if (!reader_.at_end()) reader_.fail("a ) has no (");
        return joined(whole, single({.rule = rule})).entry;
    }

private:
    Fragment single(State state) {
        if (nfa_.states_.size() >= max_states) {
            throw LimitExceeded(
                fmt::format("the token patterns need more than {} NFA states", with_commas(max_states)));
        }
        const auto number = static_cast<std::uint32_t>(nfa_.states_.size());
        nfa_.states_.push_back(state);
        return {number, number};
    }

    Fragment joined(Fragment first, Fragment second) {
        if (first.entry == none) return second;
        nfa_.states_[first.exit].next = second.entry;
        return {first.entry, second.exit};
    }

    Fragment alternatives(std::size_t depth) {
        if (depth > limits::nesting)
            throw PatternPastLimit(
                fmt::format("its groups are nested more than {} deep", with_commas(limits::nesting)));
        Fragment result = sequence(depth);
        if (reader_.sees("|")) result = joined(result, single({}));
        while (reader_.take("|")) {
            const Fragment option = joined(sequence(depth), {result.exit, result.exit});
            result.entry = single({.next = result.entry, .other = option.entry}).entry;
        }
        return result;
    }

    Fragment sequence(std::size_t depth) {
        Fragment result;
        while (!reader_.at_end() && !reader_.sees("|") && !reader_.sees(")")) {
            const std::size_t first_state = nfa_.states_.size();
            Fragment part = atom(depth);
            while (const auto repeat = reader_.read_repeat()) part = repeated(part, first_state, *repeat);
            result = joined(result, part);
        }
        return result.entry == none ? single({}) : result;
    }

    Fragment atom(std::size_t depth) {
        if (reader_.take("(?:") || reader_.take("(")) {
            const Fragment group = alternatives(depth + 1);
            if (!reader_.take(")")) reader_.fail("a ( is not closed");
            return group;
        }
        const auto [known, is_new] = nfa_.set_numbers_.try_emplace(reader_.read_set(), nfa_.sets_.size());
        if (is_new) nfa_.sets_.push_back(known->first);
        return single({.set = known->second});
    }

    // The part must be all the states from `first_state` on.
    std::vector<Fragment> copies(Fragment part, std::size_t first_state, std::size_t count) {
        const std::size_t end_state = nfa_.states_.size();
        std::vector<Fragment> parts{part};
        while (parts.size() < count) {
            const auto distance = static_cast<std::uint32_t>(nfa_.states_.size() - first_state);
            for (std::size_t at = first_state; at < end_state; ++at) {
                State state = nfa_.states_[at];
                if (state.next != none) state.next += distance;
                if (state.other != none) state.other += distance;
                single(state);
            }
            parts.push_back({part.entry + distance, part.exit + distance});
        }
        return parts;
    }

    Fragment repeated(Fragment part, std::size_t first_state, PatternReader::Repeat repeat) {
        if (repeat.most == 0) return single({});
        const bool endless = repeat.most == PatternReader::Repeat::endless;
        const std::vector<Fragment> parts = copies(part, first_state, endless ? repeat.least : repeat.most);
        const Fragment end = single({});
        Fragment result;
        for (std::size_t at = 0; at < parts.size(); ++at) {
            if (at >= repeat.least) result = joined(result, single({.other = end.entry}));
            result = joined(result, parts[at]);
        }
        if (endless) result = joined(result, single({.other = parts.back().entry}));
        return joined(result, end);
    }

    Nfa& nfa_;
    PatternReader reader_;
};

void Nfa::add_rule(std::string_view pattern, bool ignore_case) {
    const auto rule = static_cast<std::uint32_t>(starts_.size());
    starts_.push_back(none);
    starts_.back() = Builder(*this, pattern, ignore_case).build(rule);
}

}  // namespace viable
