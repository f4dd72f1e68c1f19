// What an edit does to a parser, for people and for scripts.
#pragma once

#include "core/report/json_writer.hpp"
#include "core/report/style.hpp"
#include "core/review/review.hpp"

namespace viable {

// The members of an object that is open.
void write_review(JsonWriter& json, const Review& review);
std::string review_listing(const Review& review, const Style& style);
// For a pull request. Whatever comes from the grammar stands in blocks of code.
std::string review_markdown(const Review& review);

}  // namespace viable
