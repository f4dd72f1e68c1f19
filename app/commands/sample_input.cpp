#include "app/commands/sample_input.hpp"

#include "core/support/encoding.hpp"
#include "core/trace/companion.hpp"

namespace viable::cli {

std::vector<Option> input_options() {
    return {{"--text", Option::Kind::text, "The input itself"},
            {"--input", Option::Kind::text, "The file that holds the input; - is standard input"}};
}

ScannerPtr scanner_of(Invocation& call) {
    return scanner_of(call, call.grammar_only());
}

ScannerPtr scanner_of(Invocation& call, const Analysis& analysis) {
    auto scanner = std::make_shared<Scanner>(analysis.grammar, load_companion(analysis.source->path()).token_table,
                                             call.control());
    for (const Diagnostic& diagnostic : scanner->diagnostics()) call.report(diagnostic);
    if (has_errors(scanner->diagnostics())) throw Stopped();
    return scanner;
}

InputPtr input_of(Invocation& call, const Scanner& scanner) {
    if (call.has("--text") == call.has("--input"))
        throw Failure("give the input with either --text TEXT or --input FILE");
    if (call.has("--text")) return scanner.scan(Source(decode_text(call.text("--text")).text), call.control());
    if (call.text("--input") == "-" && call.text("grammar") == "-") {
        throw Failure("the grammar and the input cannot both come from standard input");
    }
    return scanner.scan(*Invocation::load(call.text("--input")), call.control());
}

}  // namespace viable::cli
