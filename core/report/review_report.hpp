// What an edit does to a parser, for people and for scripts.
#pragma once

#include "core/report/json_writer.hpp"
#include "core/report/style.hpp"
#include "core/review/review.hpp"

namespace viable {

struct ReviewLine {
    std::string text;
    // What it is about, if anything, in the new grammar.
    std::uint32_t line = 0;
    std::optional<std::size_t> conflict;
    std::optional<Sentence> sentence;
    std::optional<std::size_t> reparse;  // in SentenceChanges::reparsed
};

struct ReviewSection {
    std::string title;  // has none of the user's text
    std::vector<ReviewLine> lines;
};

// None is empty, and long ones are cut.
std::vector<ReviewSection> review_sections(const Review& review);
std::string review_verdict(const Review& review);

// The members of an object that is open.
void write_review(JsonWriter& json, const Review& review);
std::string review_listing(const Review& review, const Style& style, bool with_trees = false);
// For a pull request. Whatever comes from the grammar stands in blocks of code.
std::string review_markdown(const Review& review);

}  // namespace viable
