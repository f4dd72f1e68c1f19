// Text and places in it. Inside the program all text is UTF-8 with "\n" line ends.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace viable {

// Byte offsets; the end is excluded.
struct Span {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;

    bool empty() const { return begin == end; }
    bool contains(std::size_t offset) const { return begin <= offset && offset < end; }
    bool operator==(const Span&) const = default;
};

inline Span make_span(std::size_t begin, std::size_t end) {
    return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

// Both count from 1, the column in characters.
struct Position {
    std::uint32_t line = 1;
    std::uint32_t column = 1;

    bool operator==(const Position&) const = default;
};

struct TextEdit {
    Span span;
    std::string text;

    bool operator==(const TextEdit&) const = default;
};

// Edits must not overlap. Insertions at one place appear in the order given.
std::string apply_edits(std::string_view text, std::vector<TextEdit> edits);

class Source {
public:
    // `path` is for messages, for the suffix and for includes; it may be empty.
    explicit Source(std::string text, std::string path = {});

    const std::string& text() const { return text_; }
    const std::string& path() const { return path_; }
    std::string_view slice(Span span) const;
    Position position(std::size_t offset) const;
    // The line alone, which costs the same however long the line is.
    std::uint32_t line_of(std::size_t offset) const;
    std::size_t line_count() const { return line_starts_.size(); }
    // Without its line end.
    Span line_span(std::uint32_t line) const;

private:
    std::string text_;
    std::string path_;
    std::vector<std::uint32_t> line_starts_;
};

}  // namespace viable
