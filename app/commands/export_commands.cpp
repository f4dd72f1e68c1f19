#include <fmt/core.h>

#include <locale>
#include <sstream>

#include "app/commands/commands.hpp"
#include "app/commands/export_choices.hpp"
#include "app/commands/sample_input.hpp"
#include "core/support/files.hpp"
#include "core/support/paths.hpp"
#include "core/support/text.hpp"
#include "core/trace/wording.hpp"

namespace viable::cli {
namespace {

using documents::FileType;
using documents::Subject;

struct ExportOption {
    Option option;
    std::vector<Subject> subjects;  // that it applies to; none for all
};

std::vector<ExportOption> export_options() {
    using Kind = Option::Kind;
    using enum Subject;
    std::vector<ExportOption> options{
        {{"--what",
          Kind::text,
          "What to write",
          {documents::subject_names.begin(), documents::subject_names.end()},
          true}},
        {{"-o,--output",
          Kind::text,
          "The file to write, or - for standard output; its suffix picks the type",
          {},
          true}},
        {{"--type",
          Kind::text,
          "The type, whatever the suffix",
          {"svg", "pdf", "png", "dot", "tex", "mmd", "html", "md", "csv", "json", "txt"}}},
        {{"--theme", Kind::text, "The colours; print is black and white", {"light", "dark", "print"}}},
        {{"--scale", Kind::text, "The size of a picture, from 0.05 to 20"}},
        {{"--standalone", Kind::flag, "LaTeX: a whole file, not a fragment"}},
        {{"--direction", Kind::text, "Which way the picture runs", {"right", "down"}}, {graph, scanner, conflict}},
        {{"--around", Kind::number, "Only this state, a shortest path to it and its neighbours"}, {graph}},
        {{"--radius", Kind::number, "With --around: how many transitions away neighbours may be (default 1)"}, {graph}},
        {{"--states", Kind::text, "Only these states, as in 0,4,7-9"}, {graph}},
        {{"--conflict", Kind::text, "One conflict, as STATE:TOKEN (under ll1, NONTERMINAL:TOKEN)"}, {graph, conflict}},
        {{"--detail", Kind::text, "What a state shows (default closures)", {"numbers", "kernels", "closures"}},
         {graph}},
        {{"--lookaheads", Kind::text, "How many lookaheads an item shows (default some)", {"none", "some", "all"}},
         {graph}},
        {{"--items", Kind::number, "Cut a state's items after this many"}, {graph}},
        {{"--all-edges", Kind::flag, "Draw every transition as a line, however tangled"}, {graph}},
        {{"--whole", Kind::flag, "Each counterexample's whole tree, not only the part that differs"}, {conflict}},
        {{"--align-leaves", Kind::flag, "Put all leaves in one row"}, {tree, conflict}},
        {{"--why", Kind::flag, "Add the reason for each step"}, {trace}},
        {{"--symbol", Kind::text, "Only this nonterminal's diagram, or the scanner's states for this token"},
         {railroad, scanner}}};
    for (const Option& option : input_options()) {
        options.push_back(
            {option, option.name == "--scanner" ? std::vector{tree, trace, scanner} : std::vector{tree, trace}});
    }
    return options;
}

// An option that does nothing is a mistake, which the file would not show.
void refuse_idle_options(const Invocation& call, Subject subject) {
    for (const ExportOption& one : export_options()) {
        if (!call.has(one.option.name) || one.subjects.empty() || std::ranges::count(one.subjects, subject) != 0)
            continue;
        throw Failure(fmt::format("{} does not apply to --what {}", one.option.name, call.text("--what")));
    }
}

// Not every standard library has from_chars for fractions.
double scale_of(const std::string& text) {
    std::istringstream stream(text);
    stream.imbue(std::locale::classic());
    double scale = 0;
    if (stream >> scale && stream.eof() && scale >= 0.05 && scale <= 20) return scale;
    throw Failure(fmt::format("--scale takes a number from 0.05 to 20, not “{}”", text));
}

documents::Output output_of(const Invocation& call, Subject subject) {
    const std::string path = call.text("--output");
    const std::optional<FileType> type =
        documents::type_of(call.text("--type", utf8_path(native_path(path).extension())));
    if (path == "-" && !call.has("--type")) throw Failure("standard output has no suffix; give --type");
    documents::require_type(subject, type);
    documents::Output output{type.value_or(FileType::svg), {}, call.has("--standalone")};
    const std::string theme = call.text("--theme");
    output.style.palette = theme == "dark"    ? diagram::Palette::dark
                           : theme == "print" ? diagram::Palette::print
                                              : diagram::Palette::light;
    output.style.scale = scale_of(call.text("--scale", "1"));
    return output;
}

void refuse_to_overwrite_input(const Invocation& call) {
    for (const char* input : {"grammar", "--input"}) {
        if (!call.has(input) || call.text(input) == "-" || !same_file(call.text(input), call.text("--output")))
            continue;
        throw Failure(fmt::format("{} is read by this command; choose another file to write", call.text("--output")));
    }
}

void choose_subject(Invocation& call, documents::Export& job) {
    switch (job.subject) {
        case Subject::graph: choose_graph(call, job); break;
        case Subject::conflict: job.conflict = chosen_conflict(call); break;
        case Subject::railroad:
            if (call.has("--symbol"))
                job.nonterminals = {chosen_symbol(*job.analysis.grammar, call.text("--symbol"), false)};
            break;
        case Subject::scanner:
            job.scanner = scanner_of(call, job.analysis);
            if (call.has("--symbol")) job.token = chosen_symbol(*job.analysis.grammar, call.text("--symbol"), true);
            break;
        case Subject::tree:
        case Subject::trace:
            job.trace = run_input(call, job.analysis, true).trace;
            if (!job.trace->accepted() && call.text("--output") != "-") call.print(outcome_text(*job.trace) + '\n');
            break;
        default: break;
    }
}

Exit run_export(Invocation& call) {
    documents::Export job;
    job.subject = static_cast<Subject>(std::ranges::find(documents::subject_names, call.text("--what")) -
                                       documents::subject_names.begin());
    refuse_idle_options(call, job.subject);
    job.output = output_of(call, job.subject);
    refuse_to_overwrite_input(call);
    const std::string path = call.text("--output");
    if (path == "-" && call.wants_json()) throw Failure("--json and the file cannot both go to standard output");
    job.analysis = documents::needs_table(job.subject) ? call.with_table() : call.grammar_only();
    // Without its folder, so that the bytes do not depend on where the command runs.
    job.name = call.text("grammar") == "-" ? "standard input" : utf8_path(native_path(call.text("grammar")).filename());
    if (call.has("--direction"))
        job.direction = call.text("--direction") == "down" ? diagram::Direction::down : diagram::Direction::right;
    job.reasons = call.has("--why");
    job.leaves_in_a_row = call.has("--align-leaves");
    job.whole_derivation = call.has("--whole");
    choose_subject(call, job);

    const std::string bytes = documents::export_bytes(job, call.control());
    if (path == "-") {
        call.print(bytes);
        return Exit::ok;
    }
    write_file(path, bytes);
    call.json().field("what", call.text("--what")).field("type", documents::type_suffix(job.output.type));
    call.json().field("output", path).field("bytes", bytes.size());
    return Exit::ok;
}

}  // namespace

std::vector<Command> export_commands() {
    Command command{"export", "Write a picture or a document", {}, run_export};
    for (ExportOption& one : export_options()) command.options.push_back(std::move(one.option));
    return {std::move(command)};
}

}  // namespace viable::cli
