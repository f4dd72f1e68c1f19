#include "core/report/comparison_text.hpp"

#include <fmt/core.h>

#include <cstdint>

#include "core/scan/characters.hpp"
#include "core/support/text.hpp"

namespace viable {

std::string sentence_line(const std::vector<std::string>& words) {
    return words.empty() ? "ε" : visible_text(join(words, " "), SIZE_MAX);
}

std::string comparison_text(const Comparison& comparison) {
    if (comparison.difference) {
        return fmt::format(
            "The languages differ. Only the {} grammar has this sentence, and none shorter tells them apart:",
            comparison.difference->only_in_first ? "first" : "second");
    }
    if (comparison.proved_same) return "The two grammars have the same sentences, at every length.";
    return fmt::format("The two grammars have the same sentences of up to {}.", counted(comparison.length, "token"));
}

}  // namespace viable
