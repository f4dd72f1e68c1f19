#include "app/commands/commands.hpp"
#include "app/lsp/serve.hpp"

namespace viable::cli {
namespace {

Exit run_lsp(Invocation& call) {
    return lsp::serve({call.options(), call.warning_flags(), call.text("--against")}) ? Exit::ok : Exit::found;
}

}  // namespace

Command lsp_command() {
    return {.name = "lsp",
            .summary = "A language server on standard input and output",
            .options = {{"--against", Option::Kind::text,
                         "Blame the edits since this git revision (default: since the file was saved)"},
                        {"--stdio", Option::Kind::flag, "Has no effect; some editors pass it"}},
            .run = run_lsp,
            .takes_grammar = false};
}

}  // namespace viable::cli
