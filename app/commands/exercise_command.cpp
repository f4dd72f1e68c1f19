#include <fmt/core.h>

#include <algorithm>

#include "app/commands/commands.hpp"
#include "app/commands/teaching_options.hpp"
#include "core/report/worksheet.hpp"
#include "core/support/files.hpp"
#include "core/teach/invent.hpp"
#include "core/teach/marker.hpp"

namespace viable::cli {
namespace {

struct Task {
    Analysis analysis;
    std::optional<std::uint64_t> seed;
};

void check_flags(const Invocation& call) {
    if (call.has("--generate") == call.has("grammar"))
        throw Failure("name a grammar file, or give --generate, but not both");
    for (const char* flag : {"--seed", "--count", "--save-grammar"}) {
        if (call.has(flag) && !call.has("--generate")) throw Failure(fmt::format("{} goes with --generate", flag));
    }
    for (const char* flag : {"--key", "--count", "--save-grammar"}) {
        if (call.has(flag) && !call.has("--output")) throw Failure(fmt::format("{} goes with -o", flag));
    }
    if (call.has("--print") && call.has("--output")) throw Failure("give --print or -o, not both");
    if (call.number("--count") == 0U) throw Failure("--count must be at least 1");
}

std::vector<Task> invented_tasks(const Invocation& call) {
    const teach::ClassInfo& info =
        *std::ranges::find(teach::all_classes, call.text("--generate"), &teach::ClassInfo::name);
    AnalysisOptions options;
    options.read.format = Format::bnf;
    options.method = call.options().method.value_or(info.method);
    std::vector<Task> tasks;
    for (const auto& [seed, text] : teach::invent_grammars(info.kind, call.number("--seed").value_or(1),
                                                           call.number("--count").value_or(1), call.control()))
        tasks.push_back({analyse(std::make_shared<const Source>(text), options), seed});
    return tasks;
}

Worksheet worksheet_of(const Invocation& call, const Task& task) {
    const Method method = task.analysis.method;
    Worksheet sheet{teach::make_exercise(task.analysis.grammar, method, chosen_input(call), call.control()),
                    chosen_parts(call), call.text("--title")};
    if (sheet.parts.empty()) sheet.parts = teach::parts_of(method);
    teach::check_parts(sheet.parts, method);
    if (task.seed)
        sheet.title = fmt::format("{}, sheet {}", call.text("--title", fmt::format("{} parsing", method_title(method))),
                                  *task.seed);
    return sheet;
}

std::string printed(const Invocation& call, const Task& task, const Worksheet& sheet) {
    const std::string what = call.text("--print");
    if (what == "grammar") return task.analysis.source->text();
    if (what == "answers") {
        std::string answers = teach::write_answers(teach::model_answers(sheet.exercise, sheet.parts));
        teach::read_answers(answers);  // refuses now what `mark` would refuse later
        return answers;
    }
    return documents::plain_text(worksheet_document(sheet, what == "key" ? SheetSide::key : SheetSide::worksheet));
}

std::vector<NamedBytes> files_of(const Invocation& call, const Task& task, const Worksheet& sheet) {
    const std::string tag = call.has("--count") ? fmt::format("-{}", task.seed.value_or(0)) : "";
    const std::string path = path_with_tag(call.text("--output"), tag);
    const std::string key = call.has("--key") ? path_with_tag(call.text("--key"), tag) : path_with_tag(path, "-key");
    if (same_file(path, key)) throw Failure("the key needs a file of its own");
    std::vector<NamedBytes> files{worksheet_file(sheet, SheetSide::worksheet, path, call.control()),
                                  worksheet_file(sheet, SheetSide::key, key, call.control())};
    if (call.has("--save-grammar"))
        files.push_back({path.substr(0, path.rfind('.')) + ".bnf", task.analysis.source->text()});
    return files;
}

Exit run_exercise(Invocation& call) {
    check_flags(call);
    const std::vector<Task> tasks =
        call.has("--generate") ? invented_tasks(call) : std::vector<Task>{{call.grammar_with_sentences(), {}}};
    std::vector<NamedBytes> files;
    JsonWriter& json = call.json().key("exercises").begin_array();
    for (const Task& task : tasks) {
        const Worksheet sheet = worksheet_of(call, task);
        json.begin_object().field("method", method_name(task.analysis.method)).field("input", sheet.exercise.input);
        if (task.seed) json.field("seed", *task.seed).field("grammar", task.analysis.source->text());
        if (call.has("--output")) {
            for (NamedBytes& file : files_of(call, task, sheet)) files.push_back(std::move(file));
        } else {
            const std::string text = printed(call, task, sheet);
            json.field("text", text);
            call.print(text);
        }
        json.end_object();
    }
    json.end_array().key("files").begin_array();
    std::vector<FileToWrite> writes;
    for (const NamedBytes& file : files) {
        check_output_path(call, file.path);
        writes.push_back({file.path, file.bytes});
        json.value(file.path);
        call.print(fmt::format("Wrote {}\n", file.path));
    }
    json.end_array();
    write_files(writes);
    return Exit::ok;
}

}  // namespace

Command exercise_command() {
    using Kind = Option::Kind;
    std::vector<Option> options{
        {"-o,--output", Kind::text, "The worksheet: a .pdf, .tex, .html, .md or .txt file"},
        {"--key", Kind::text, "The answer key (default: beside the worksheet, as NAME-key)"},
        {"--print",
         Kind::text,
         "What to print when there is no -o (default: worksheet)",
         {"worksheet", "key", "grammar", "answers"}},
        {"--title", Kind::text, "The worksheet's title"},
        {"--generate", Kind::text, "Invent a grammar of this class", names_in(teach::all_classes)},
        {"--seed", Kind::number, "The same seed invents the same grammar (default: 1)"},
        {"--count", Kind::number, "Write this many different worksheets, each as NAME-SEED"},
        {"--save-grammar", Kind::flag, "Also write each invented grammar, as NAME.bnf"}};
    for (Option& option : exercise_options()) options.push_back(std::move(option));
    return {"exercise", "Write a worksheet and its answer key", options, run_exercise, false};
}

}  // namespace viable::cli
