// Scores what a student handed in: saved answers, or a grammar that should have the teacher's language.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/language/compare.hpp"
#include "core/teach/marker.hpp"

namespace viable::teach {

// With no method, each file of answers says its own. With no input, it is the one that a worksheet would have.
struct Assignment {
    GrammarPtr grammar;
    std::optional<Method> method;  // a grammar gets a second point for having no conflict under it
    std::optional<std::string> input;
    std::vector<Part> parts;  // empty: all those of the method
    CompareOptions comparison;
};

struct Grade {
    std::string kind = "unreadable";  // or "answers", "grammar"
    std::string student;
    std::optional<Method> method;
    std::optional<Score> score;  // none if the work could not be marked
    std::size_t hints = 0;
    std::string note;  // the first mistake, a differing sentence, or why there is no score
};

// Whether the work is a file of answers to an exercise on this grammar.
bool is_answered_by(const Grammar& grammar, const Source& work);

// Throws only Cancelled: any other trouble goes into the note.
Grade grade_work(const Assignment& assignment, const std::shared_ptr<const Source>& work, Control control = {});

}  // namespace viable::teach
