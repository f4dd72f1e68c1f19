#include "core/teach/grading.hpp"

#include <fmt/core.h>

#include "core/support/text.hpp"
#include "core/table/method_grammar.hpp"

namespace viable::teach {
namespace {

bool holds_answers(const Source& work) {
    return ascii_lower(work.path()).ends_with(".json") || work.text().find("\"viable-answers\"") != std::string::npos;
}

void grade_answers(const Assignment& assignment, const Source& work, Grade& grade, Control control) {
    Answers answers = read_answers(work.text());
    grade.kind = "answers";
    grade.student = answers.student;
    grade.method = answers.method;
    if (answers.rules != rule_lines(*assignment.grammar)) throw Failure("the answers are for another grammar");
    if (assignment.method.value_or(answers.method) != answers.method)
        throw Failure(fmt::format("the answers are for {}, not {}", method_title(answers.method),
                                  method_title(*assignment.method)));
    for (const auto& [question, answer] : answers.given) grade.hints += answer.hints;
    // The student does not get to pick an easier input than the worksheet's.
    const Exercise exercise = make_exercise(assignment.grammar, answers.method, assignment.input, control);
    std::vector<Part> parts = assignment.parts.empty() ? parts_of(answers.method) : assignment.parts;
    check_parts(parts, answers.method);
    const bool other_input = answers.input.value_or(exercise.input) != exercise.input;
    const std::string mismatch =
        fmt::format("The moves are for “{}”, not “{}”.", answers.input.value_or(""), exercise.input);
    if (other_input) std::erase_if(answers.given, [](const auto& entry) { return entry.first.part == Part::moves; });
    grade.score = Marker(exercise, std::move(answers)).score(parts);
    grade.note = grade.score->first_mistake;
    if (other_input && std::ranges::count(parts, Part::moves) > 0) grade.note = mismatch + " " + grade.note;
}

void grade_grammar(const Assignment& assignment, const std::shared_ptr<const Source>& work, Grade& grade,
                   Control control) {
    AnalysisOptions options;
    options.build_table = false;
    const Analysis analysis = analyse(work, options, control);
    for (const Diagnostic& diagnostic : analysis.diagnostics) {
        if (diagnostic.severity != Severity::error) continue;
        const Position place = work->position(diagnostic.span.begin);
        throw Failure(fmt::format("line {}, column {}: {}", place.line, place.column, diagnostic.message));
    }
    grade.kind = "grammar";
    grade.method = assignment.method;
    const Comparison comparison =
        compare_languages(*assignment.grammar, *analysis.grammar, assignment.comparison, control);
    Score score{comparison.difference ? 0U : 1U, assignment.method ? 2U : 1U, {}};
    if (comparison.difference) {
        const Difference& difference = *comparison.difference;
        grade.note =
            fmt::format("{} “{}”.", difference.only_in_first ? "It lacks the sentence" : "It wrongly has the sentence",
                        difference.sentence.empty() ? "ε" : join(difference.sentence, " "));
    } else {
        grade.note = comparison.proved_same
                         ? "The same language."
                         : fmt::format("The same sentences up to {}.", counted(comparison.length, "token"));
    }
    if (assignment.method && !comparison.difference && analysis.grammar->productive(analysis.grammar->start_symbol())) {
        const Classification result =
            classify(grammar_for(analysis, *assignment.method), *assignment.method, limits::default_states, control);
        if (result.past_limit) throw LimitExceeded("its automaton is past the limit of states");
        score.points += result.conflicts == 0 ? 1 : 0;
        if (result.conflicts > 0)
            grade.note +=
                fmt::format(" It has {} under {}.", counted(result.conflicts, "conflict"), method_title(result.method));
    }
    grade.score = score;
}

}  // namespace

bool is_answered_by(const Grammar& grammar, const Source& work) {
    try {
        return holds_answers(work) && read_answers(work.text()).rules == rule_lines(grammar);
    } catch (const Failure&) {
        return false;
    }
}

Grade grade_work(const Assignment& assignment, const std::shared_ptr<const Source>& work, Control control) {
    Grade grade;
    try {
        if (holds_answers(*work)) {
            grade_answers(assignment, *work, grade, control);
        } else {
            grade_grammar(assignment, work, grade, control);
        }
    } catch (const Failure& failure) {
        grade.note = fmt::format("Not marked: {}.", failure.what());
    }
    return grade;
}

}  // namespace viable::teach
