#include "core/support/source.hpp"

#include <algorithm>

#include "core/support/utf8.hpp"

namespace viable {

std::string apply_edits(std::string_view text, std::vector<TextEdit> edits) {
    std::stable_sort(edits.begin(), edits.end(), [](const TextEdit& a, const TextEdit& b) {
        return std::pair(a.span.begin, a.span.end) < std::pair(b.span.begin, b.span.end);
    });
    std::string result;
    std::size_t copied = 0;
    for (const TextEdit& edit : edits) {
        if (edit.span.begin > copied) result += text.substr(copied, edit.span.begin - copied);
        result += edit.text;
        copied = std::min(text.size(), std::max<std::size_t>(copied, edit.span.end));
    }
    return result += text.substr(copied);
}

Source::Source(std::string text, std::string path) : text_(std::move(text)), path_(std::move(path)), line_starts_{0} {
    for (std::size_t at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1)) {
        line_starts_.push_back(static_cast<std::uint32_t>(at + 1));
    }
}

std::string_view Source::slice(Span span) const {
    return std::string_view(text_).substr(std::min<std::size_t>(span.begin, text_.size()), span.end - span.begin);
}

Position Source::position(std::size_t offset) const {
    offset = std::min(offset, text_.size());
    const std::uint32_t line = line_of(offset);
    return {line, static_cast<std::uint32_t>(count_characters(slice(make_span(line_starts_[line - 1], offset))) + 1)};
}

std::uint32_t Source::line_of(std::size_t offset) const {
    return static_cast<std::uint32_t>(std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) -
                                      line_starts_.begin());
}

Span Source::line_span(std::uint32_t line) const {
    return make_span(line_starts_[line - 1], line < line_starts_.size() ? line_starts_[line] - 1 : text_.size());
}

}  // namespace viable
