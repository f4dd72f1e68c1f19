// Text made from a file's text, which remembers where each of its parts came from.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/grammar/draft.hpp"
#include "core/support/diagnostic.hpp"

namespace viable::notation {

class MappedText {
public:
    // Edits are in order and do not overlap.
    MappedText(std::string_view original, const std::vector<TextEdit>& edits);

    const std::string& text() const { return text_; }
    // A place inside a replacement grows to all of what was replaced.
    Span original(Span span) const;
    void restore(Draft& draft) const;
    void restore(Diagnostics& diagnostics) const;

private:
    struct Replacement {
        Span made;
        Span original;
    };
    std::uint32_t original_offset(std::uint32_t offset, bool is_end) const;

    std::string text_;
    std::vector<Replacement> replacements_;
};

// The text with plain characters for those that slides and PDFs put in their place; nothing if it has none.
std::optional<MappedText> without_typography(std::string_view text);

}  // namespace viable::notation
