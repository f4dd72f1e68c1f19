#include <fmt/core.h>

#include <filesystem>

#include "app/commands/commands.hpp"
#include "app/commands/teaching_options.hpp"
#include "core/report/documents/writers.hpp"
#include "core/report/marks.hpp"
#include "core/support/files.hpp"
#include "core/support/paths.hpp"
#include "core/support/text.hpp"
#include "core/teach/grading.hpp"

namespace viable::cli {
namespace {

std::string path_in(const std::string& folder, const std::string& name) {
    return utf8_path(native_path(folder) / native_path(name));
}

std::vector<Analysis> teachers_grammars(Invocation& call) {
    const std::string folder = call.text("grammar");
    std::error_code ignored;
    if (!std::filesystem::is_directory(native_path(folder), ignored)) return {call.grammar_with_sentences()};
    AnalysisOptions options = call.options();
    options.build_table = false;
    std::vector<Analysis> grammars;
    for (const std::string& name : teach::work_in_folder(folder)) {
        // Worksheets and keys may lie beside their grammars.
        if (documents::type_of(name)) continue;
        const std::string path = path_in(folder, name);
        grammars.push_back(analyse(Invocation::load(path), options, call.control()));
        if (has_errors(grammars.back().diagnostics))
            throw Failure(fmt::format("{} has an error; check it first", path));
    }
    if (grammars.empty()) throw Failure(fmt::format("there is no grammar in {}", folder));
    return grammars;
}

std::string method_of(const teach::Grade& grade) {
    return std::string(grade.method ? method_name(*grade.method) : "");
}

void write_mark(JsonWriter& json, const std::string& file, const teach::Grade& grade) {
    json.begin_object().field("file", file).field("student", grade.student).field("kind", grade.kind);
    json.field("grammar", grade.grammar)
        .field("method", method_of(grade))
        .field("hints", grade.hints)
        .field("note", grade.note);
    if (const auto& score = grade.score)
        json.field("score", score->points).field("possible", score->possible).field("percent", score->percent());
    json.end_object();
}

Exit run_mark(Invocation& call) {
    teach::Assignment assignment{
        teachers_grammars(call), call.options().method, chosen_input(call), chosen_parts(call), {}};
    assignment.comparison.length = call.number("--length").value_or(assignment.comparison.length);
    if (assignment.method) teach::check_parts(assignment.parts, *assignment.method);
    const std::string folder = call.text("folder");
    const std::string output = call.text("--output");
    if (call.has("--output") && documents::type_of(output) != documents::FileType::csv)
        throw Failure("the marks are written as CSV, so the name must end in .csv");
    check_output_path(call, output);

    const std::vector<MarkedFile> marks =
        mark_folder(assignment, folder, {output, call.text("grammar")}, call.control());
    JsonWriter& json = call.json().key("marks").begin_array();
    for (const MarkedFile& one : marks) write_mark(json, one.name, one.grade);
    json.end_array();
    const std::string files = counted(marks.size(), "file");
    const std::string csv = marks_csv(marks);
    if (call.has("--output")) write_file(output, csv);
    call.print(call.has("--output") ? fmt::format("Wrote the marks of {} to {}\n", files, output) : csv);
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
