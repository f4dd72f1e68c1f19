// What a command of `viable` is, and what it is given to work with.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/report/json_writer.hpp"
#include "core/report/style.hpp"
#include "core/review/warning_policy.hpp"
#include "core/support/encoding.hpp"
#include "core/table/analysis.hpp"

namespace viable::cli {

enum class Exit { ok = 0, found = 1, failed = 2 };

struct Option {
    enum class Kind { flag, text, number };
    std::string name;  // "--state", "-o,--output" (known by the last), or "other" for a positional argument
    Kind kind = Kind::flag;
    std::string help;
    std::vector<std::string> choices;
    bool required = false;
};

// Thrown once the diagnostics already say why the command cannot go on.
struct Stopped {};

// One run of a command. Output is collected and printed when the command returns. A command that throws Failure
// exits with 2 and prints its diagnostics alone.
class Invocation {
public:
    Invocation(std::map<std::string, std::string> arguments, Style style, Control control);

    bool has(const std::string& option) const { return arguments_.contains(option); }
    std::string text(const std::string& option, const std::string& fallback = {}) const;
    std::optional<std::size_t> number(const std::string& option) const;
    // The common flags.
    AnalysisOptions options() const;
    WarningCodes warning_flags() const;
    // Decoded; "-" is standard input.
    static std::shared_ptr<const Source> load(const std::string& path);
    // The same. A program's output `may_be_binary` in places; those bytes become question marks.
    static Source load_owned(const std::string& path, bool may_be_binary = false);

    // For a command that is about its second file.
    void take_grammar_from(const std::string& option) { arguments_["grammar"] = text(option); }
    // These read the grammar file once, and throw Stopped if it has an error.
    const Analysis& grammar_only() { return analysis(false); }
    const Analysis& with_table() { return analysis(true); }
    // As grammar_only(), but an unproductive start is an error.
    const Analysis& grammar_with_sentences();
    // Also throws Failure under --method ll1.
    const LrTable& lr_table();
    // The encoding and line ends of the grammar file, once it has been read.
    TextForm form() const { return form_; }
    // A state's number from an option; throws Failure if there is no such state.
    StateId state(std::size_t number);
    // Exit::found if conflicts remain that %expect does not cover.
    Exit conflict_status() { return with_table().conflicts_expected() ? Exit::ok : Exit::found; }

    bool wants_json() const { return has("--json"); }
    // Inside the top-level object, to which the common keys are added.
    JsonWriter& json() { return json_; }
    // For people; ignored under --json.
    void print(std::string_view text) { output_ += text; }
    const Style& style() const { return style_; }
    Control control() const { return control_; }
    // Adds to the grammar's diagnostics. `source` is the text it points into, if that is not the grammar.
    void report(Diagnostic diagnostic, std::shared_ptr<const Source> source = nullptr);

    // These have no place in a file. The second is a note.
    void remark(Diagnostic diagnostic) { diagnostics_.push_back({std::move(diagnostic), nullptr}); }
    void inform(std::string code, std::string message);

    // Drops warnings or makes them errors, as the flags and the .viable file say. True if one became an error.
    bool judge_warnings();
    // What goes to standard output and to standard error.
    std::string final_output(bool failed);
    std::string final_messages(const Style& style) const;
    // What goes to standard error after the output.
    std::string closing_messages(const Style& style) const;
    // A failure that has no place in a file.
    void fail(std::string code, std::string message);

private:
    struct Placed {
        Diagnostic diagnostic;
        std::shared_ptr<const Source> source;
    };
    const Analysis& analysis(bool build_table);
    bool defers_unused_tokens() const;

    std::map<std::string, std::string> arguments_;
    Style style_;
    Control control_;
    std::optional<Analysis> analysis_;
    TextForm form_;
    std::vector<Placed> diagnostics_;
    JsonWriter json_;
    std::string output_;
};

struct Command {
    std::string name;
    std::string summary;
    std::vector<Option> options;  // beside the grammar file and the common flags
    Exit (*run)(Invocation&) = nullptr;
    bool needs_grammar = true;  // false if the grammar file may be left out
    bool takes_grammar = true;
};

}  // namespace viable::cli
