#include "core/teach/grading.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "core/support/encoding.hpp"
#include "core/support/files.hpp"
#include "core/support/paths.hpp"
#include "core/support/text.hpp"
#include "core/table/method_grammar.hpp"

namespace viable::teach {
namespace {

namespace fs = std::filesystem;

// `answers` is null if the work is a grammar.
const Analysis& grammar_set_for(const Assignment& assignment, const Source& work, const Answers* answers,
                                Grade& grade) {
    const std::vector<Analysis>& grammars = assignment.grammars;
    const auto has_its_name = [&](const Analysis& set) {
        return native_path(set.source->path()).stem() == native_path(work.path()).stem();
    };
    const auto has_its_rules = [&](const Analysis& set) {
        return answers != nullptr && rule_lines(*grammar_for(set, answers->method)) == answers->rules;
    };
    auto found = grammars.size() == 1 ? grammars.begin() : std::ranges::find_if(grammars, has_its_name);
    if (found == grammars.end()) found = std::ranges::find_if(grammars, has_its_rules);
    if (found == grammars.end()) throw Failure("none of the teacher's grammars has its name or its rules");
    grade.grammar = utf8_path(native_path(found->source->path()).filename());
    return *found;
}

void grade_answers(const Assignment& assignment, const Source& work, Grade& grade, Control control) {
    Answers answers = read_answers(work.text());
    grade.kind = "answers";
    grade.student = answers.student;
    grade.method = answers.method;
    const GrammarPtr grammar = grammar_for(grammar_set_for(assignment, work, &answers, grade), answers.method);
    check_answers_fit(answers, *grammar, assignment.method.value_or(answers.method));
    for (const auto& [question, answer] : answers.given) grade.hints += answer.hints;
    // The student does not get to pick an easier input than the worksheet's.
    const Exercise exercise = make_exercise(grammar, answers.method, assignment.input, control);
    std::vector<Part> parts = assignment.parts.empty() ? parts_of(answers.method) : assignment.parts;
    check_parts(parts, answers.method);
    const bool other_input = answers.input.value_or(exercise.input) != exercise.input;
    const std::string mismatch =
        fmt::format("The moves are for “{}”, not “{}”.", answers.input.value_or(""), exercise.input);
    if (other_input) answers.clear(Part::moves);
    grade.score = Marker(exercise, std::move(answers)).score(parts, control);
    grade.note = grade.score->first_mistake;
    if (other_input && std::ranges::count(parts, Part::moves) > 0) grade.note = mismatch + " " + grade.note;
}

void grade_grammar(const Assignment& assignment, const std::shared_ptr<const Source>& work, Grade& grade,
                   Control control) {
    const Analysis& set = grammar_set_for(assignment, *work, nullptr, grade);
    AnalysisOptions options;
    options.build_table = false;
    options.read.follow_includes = false;  // or a student could include the teacher's answer
    const Analysis analysis = analyse(work, options, control);
    for (const Diagnostic& diagnostic : analysis.diagnostics) {
        if (diagnostic.severity != Severity::error) continue;
        const Position place = work->position(diagnostic.span.begin);
        throw Failure(fmt::format("line {}, column {}: {}", place.line, place.column, diagnostic.message));
    }
    grade.kind = "grammar";
    grade.method = assignment.method;
    const Comparison comparison = compare_languages(*set.grammar, *analysis.grammar, assignment.comparison, control);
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
        if (result.past_limit)
            throw LimitExceeded("its automaton is past the limit of " + counted(limits::default_states, "state"));
        score.points += result.conflicts == 0 ? 1 : 0;
        if (result.conflicts > 0)
            grade.note +=
                fmt::format(" It has {} under {}.", counted(result.conflicts, "conflict"), method_title(result.method));
    }
    grade.score = score;
}

bool can_enter(const fs::directory_entry& entry) {
    std::error_code error;
    if (!fs::is_directory(entry.symlink_status(error))) return false;
    const fs::directory_iterator trial(entry.path(), error);
    return !error;
}

std::string not_marked(const Failure& failure) {
    return fmt::format("Not marked: {}.", failure.what());
}

}  // namespace

Grade grade_work(const Assignment& assignment, const std::shared_ptr<const Source>& work, Control control) {
    Grade grade;
    try {
        if (ascii_lower(work->path()).ends_with(".json") || looks_like_answers(work->text())) {
            grade_answers(assignment, *work, grade, control);
        } else {
            grade_grammar(assignment, work, grade, control);
        }
    } catch (const Failure& failure) {
        grade.note = not_marked(failure);
    }
    return grade;
}

Grade grade_file(const Assignment& assignment, const std::string& path, Control control) {
    try {
        std::error_code ignored;
        if (!fs::is_regular_file(native_path(path), ignored))
            throw Failure("it is neither an ordinary file nor a folder that can be entered");
        return grade_work(assignment, std::make_shared<const Source>(decode_text(read_file(path)).text, path), control);
    } catch (const Failure& failure) {
        return {.note = not_marked(failure)};
    }
}

std::vector<std::string> work_in_folder(const std::string& folder) {
    const fs::path root = native_path(folder);
    std::vector<std::string> names;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(root, error); !error && entry != fs::end(entry);
         entry.increment(error)) {
        const std::string name = utf8_path(entry->path().filename());
        if (name.starts_with('.') || name == "__MACOSX") {
            entry.disable_recursion_pending();
            continue;
        }
        // A folder that cannot be entered is listed, so that its student does not just go missing.
        if (can_enter(*entry)) continue;
        entry.disable_recursion_pending();
        if (!name.ends_with(".viable")) names.push_back(utf8_path(entry->path().lexically_relative(root)));
    }
    if (error) throw Failure(fmt::format("cannot read the folder {}: {}", folder, error.message()));
    std::ranges::sort(names);
    return names;
}

}  // namespace viable::teach
