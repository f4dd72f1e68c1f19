#include <fmt/core.h>

#include <filesystem>

#include "app/commands/teaching_commands.hpp"
#include "core/report/documents/writers.hpp"
#include "core/support/files.hpp"
#include "core/support/text.hpp"
#include "core/teach/grading.hpp"

namespace viable::cli {
namespace {

namespace fs = std::filesystem;

// In order of name, subfolders too. Hidden files and the samples beside a grammar are nobody's work.
std::vector<fs::path> files_under(const std::string& folder) {
    std::vector<fs::path> paths;
    std::error_code error;
    fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error);
    for (; !error && entry != fs::end(entry); entry.increment(error)) {
        const std::string name = entry->path().filename().string();
        std::error_code ignored;
        if (name.starts_with('.') || name == "__MACOSX") {
            entry.disable_recursion_pending();
        } else if (!entry->is_directory(ignored) && !name.ends_with(".viable")) {
            paths.push_back(entry->path());
        }
    }
    if (error) throw Failure(fmt::format("cannot read the folder {}: {}", folder, error.message()));
    std::ranges::sort(paths);
    return paths;
}

struct SetGrammar {
    fs::path path;
    GrammarPtr grammar;
};

std::vector<SetGrammar> teachers_grammars(Invocation& call) {
    std::error_code ignored;
    if (!fs::is_directory(call.text("grammar"), ignored))
        return {{call.text("grammar"), call.grammar_with_sentences().grammar}};
    std::vector<SetGrammar> grammars;
    for (const fs::path& path : files_under(call.text("grammar"))) {
        // Worksheets and keys may lie beside their grammars.
        if (documents::type_of(path.string())) continue;
        const Reading reading = read_grammar(*Invocation::load(path.string()), call.options().read);
        if (!reading.grammar) throw Failure(fmt::format("{} has an error; check it first", path.string()));
        grammars.push_back({path, reading.grammar});
    }
    if (grammars.empty()) throw Failure(fmt::format("there is no grammar in {}", call.text("grammar")));
    return grammars;
}

const SetGrammar& grammar_for(const std::vector<SetGrammar>& grammars, const Source& work) {
    if (grammars.size() == 1) return grammars.front();
    auto found = std::ranges::find(grammars, fs::path(work.path()).stem(),
                                   [](const SetGrammar& set) { return set.path.stem(); });
    if (found == grammars.end())
        found = std::ranges::find_if(grammars,
                                     [&](const SetGrammar& set) { return teach::is_answered_by(*set.grammar, work); });
    if (found == grammars.end()) throw Failure("none of the teacher's grammars has its name or its rules");
    return *found;
}

struct Marked {
    std::string file;
    std::string against;
    teach::Grade grade;
};

Marked mark_file(const Invocation& call, const std::vector<SetGrammar>& grammars, teach::Assignment assignment,
                 const fs::path& path) {
    Marked marked{path.lexically_relative(call.text("folder")).string(), {}, {}};
    try {
        std::error_code ignored;
        if (!fs::is_regular_file(path, ignored)) throw Failure("it is not an ordinary file");
        const auto work = Invocation::load(path.string());
        const SetGrammar& set = grammar_for(grammars, *work);
        assignment.grammar = set.grammar;
        marked.against = set.path.filename().string();
        marked.grade = teach::grade_work(assignment, work, call.control());
    } catch (const Failure& failure) {
        marked.grade.note = fmt::format("Not marked: {}.", failure.what());
    }
    return marked;
}

documents::Row report(JsonWriter& json, const Marked& marked) {
    const teach::Grade& grade = marked.grade;
    const std::string method(grade.method ? method_name(*grade.method) : "");
    json.begin_object().field("file", marked.file).field("student", grade.student).field("kind", grade.kind);
    json.field("grammar", marked.against).field("method", method).field("hints", grade.hints).field("note", grade.note);
    const teach::Score score = grade.score.value_or(teach::Score());
    const std::size_t percent = 100 * score.points / std::max<std::size_t>(score.possible, 1);
    if (grade.score) json.field("score", score.points).field("possible", score.possible).field("percent", percent);
    json.end_object();
    const auto figure = [&](std::size_t number) { return grade.score ? std::to_string(number) : std::string(); };
    return {marked.file,     grade.student,      figure(score.points), figure(score.possible),
            figure(percent), grade.note,         grade.kind,           marked.against,
            method,          figure(grade.hints)};
}

Exit run_mark(Invocation& call) {
    const std::vector<SetGrammar> grammars = teachers_grammars(call);
    teach::Assignment assignment{{}, call.options().method, chosen_input(call), chosen_parts(call), {}};
    assignment.comparison.length = call.number("--length").value_or(assignment.comparison.length);
    if (call.has("--output")) check_output_path(call, call.text("--output"));
    if (call.has("--output") && documents::type_of(call.text("--output")) != documents::FileType::csv)
        throw Failure("the marks are written as CSV, so the name must end in .csv");
    std::vector<documents::Row> rows;
    JsonWriter& json = call.json().key("marks").begin_array();
    for (const fs::path& path : files_under(call.text("folder"))) {
        std::error_code ignored;
        if (fs::equivalent(path, call.text("--output"), ignored) || fs::equivalent(path, call.text("grammar"), ignored))
            continue;
        rows.push_back(report(json, mark_file(call, grammars, assignment, path)));
    }
    json.end_array();
    if (rows.empty()) throw Failure(fmt::format("there is nothing to mark in {}", call.text("folder")));
    const std::size_t count = rows.size();
    documents::Document marks;
    marks.add(documents::Table::of({{"file"},
                                    {"student"},
                                    {"score"},
                                    {"possible"},
                                    {"percent"},
                                    {"note"},
                                    {"kind"},
                                    {"grammar"},
                                    {"method"},
                                    {"hints"}},
                                   std::move(rows)));
    const std::string csv = documents::csv_text(marks);
    if (call.has("--output")) write_file(call.text("--output"), csv);
    call.print(call.has("--output")
                   ? fmt::format("Wrote the marks of {} to {}\n", counted(count, "file"), call.text("--output"))
                   : csv);
    return Exit::ok;
}

}  // namespace

Command mark_command() {
    using Kind = Option::Kind;
    std::vector<Option> options{
        {"folder", Kind::text, "The students' saved answers or grammars", {}, true},
        {"-o,--output", Kind::text, "The CSV file (default: standard output)"},
        {"--length", Kind::number, "Compare grammars on sentences of up to this many tokens (default: 12)"}};
    for (Option& option : exercise_options()) options.push_back(std::move(option));
    return {"mark", "Score a folder of answers or grammars against a grammar, or a folder of them", options, run_mark};
}

}  // namespace viable::cli
