#include "core/scan/dfa.hpp"

#include <algorithm>
#include <map>

#include "core/support/utf8.hpp"

namespace viable {
namespace {

CharacterRange run_of(const Alphabet& alphabet, std::size_t run) {
    return {alphabet.starts[run], run + 1 < alphabet.starts.size() ? alphabet.starts[run + 1] - 1 : last_character};
}

}  // namespace

std::uint32_t Alphabet::class_of(char32_t character) const {
    if (character < ascii.size()) return ascii[character];
    return classes[std::upper_bound(starts.begin(), starts.end(), character) - starts.begin() - 1];
}

std::vector<CharacterSet> Alphabet::members() const {
    std::vector<CharacterSet> sets(class_count);
    for (std::size_t run = 0; run < starts.size(); ++run) sets[classes[run]].push_back(run_of(*this, run));
    return sets;
}

std::vector<DfaEdge> Dfa::edges(std::uint32_t state) const {
    std::map<std::uint32_t, CharacterSet> by_target;
    for (std::size_t run = 0; run < alphabet.starts.size(); ++run) {
        const std::uint32_t target = move(state, alphabet.classes[run]);
        if (target != none) by_target[target].push_back(run_of(alphabet, run));
    }
    std::vector<DfaEdge> result;
    result.reserve(by_target.size());
    for (const auto& [target, characters] : by_target) result.push_back({target, normalised(characters)});
    return result;
}

std::uint32_t Dfa::rule_for(std::string_view text) const {
    std::uint32_t state = starts[0];
    for (std::size_t at = 0; at < text.size() && state != none;) {
        state = move(state, alphabet.class_of(next_character(text, at)));
    }
    return state == none || text.empty() ? none : accepts[state];
}

}  // namespace viable
