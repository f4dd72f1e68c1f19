// Longest matches of a DFA in one text, in linear time for all of them together.
#pragma once

#include <algorithm>
#include <array>

#include "core/scan/characters.hpp"
#include "core/scan/dfa.hpp"
#include "core/support/utf8.hpp"

namespace viable {

class Matcher {
public:
    struct Match {
        std::uint32_t rule = Dfa::none;
        std::size_t end = 0;
    };

    // Flex reads bytes, and all others characters. For JavaCC "\u0041" may be one too.
    enum class Unit { character, byte, character_or_escape };

    Matcher(const Dfa& dfa, std::string_view text, Unit unit = Unit::character) : dfa_(dfa), text_(text), unit_(unit) {}

    // Moves `at` past one unit.
    std::uint32_t advance(std::uint32_t state, std::size_t& at) const {
        const auto byte = static_cast<unsigned char>(text_[at]);
        if (byte == '\\' && unit_ == Unit::character_or_escape)
            return dfa_.move(state, dfa_.alphabet.class_of(next_java_character(text_, at)));
        if (byte >= dfa_.alphabet.ascii.size() && unit_ != Unit::byte)
            return dfa_.move(state, dfa_.alphabet.class_of(next_character(text_, at)));
        ++at;
        return dfa_.move(state,
                         byte < dfa_.alphabet.ascii.size() ? dfa_.alphabet.ascii[byte] : dfa_.alphabet.class_of(byte));
    }

    Match longest(std::size_t begin, std::uint32_t mode) {
        Match match{Dfa::none, begin};
        std::uint32_t last_good = dfa_.starts[mode];
        std::size_t at = begin;
        for (std::uint32_t state = last_good; at < text_.size();) {
            const std::size_t block = at / block_size;
            state = advance(state, at);
            if (state == Dfa::none || (at / block_size != block && is_dead_end(state, at))) break;
            if (dfa_.accepts[state] == Dfa::none) continue;
            match = {dfa_.accepts[state], at};
            last_good = state;
        }
        if (at - match.end > block_size) remember_dead_end(last_good, match.end, at);
        return match;
    }

private:
    static constexpr std::size_t block_size = 64;
    // The states that are known to find no match from the start of one block of text on, the latest first. There may be
    // several, as with two kinds of comment.
    using DeadEnds = std::array<std::uint32_t, 16>;

    bool is_dead_end(std::uint32_t state, std::size_t at) const {
        if (dead_ends_.empty()) return false;
        const DeadEnds& known = dead_ends_[at / block_size];
        return std::find(known.begin(), known.end(), state) != known.end();
    }

    // Else each of many unclosed comments would be read to the end of the text.
    void remember_dead_end(std::uint32_t state, std::size_t at, std::size_t end) {
        DeadEnds blank;
        blank.fill(Dfa::none);
        dead_ends_.resize(text_.size() / block_size + 1, blank);
        while (at < end) {
            const std::size_t block = at / block_size;
            state = advance(state, at);
            if (at / block_size == block || is_dead_end(state, at)) continue;
            DeadEnds& known = dead_ends_[at / block_size];
            std::copy_backward(known.begin(), known.end() - 1, known.end());
            known.front() = state;
        }
    }

    const Dfa& dfa_;
    std::string_view text_;
    Unit unit_;
    std::vector<DeadEnds> dead_ends_;
};

}  // namespace viable
