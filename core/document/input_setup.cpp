#include "core/document/input_setup.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/scan/lex/lex_program.hpp"
#include "core/support/files.hpp"

namespace viable {

InputSetupPtr prepare_input(const Snapshot& snapshot, const Companion& companion,
                            const std::vector<std::shared_ptr<const Source>>& unsaved, Control control) {
    const GrammarPtr& grammar = snapshot.analysis.grammar;
    InputSetup setup{nullptr, choose_scanner(*snapshot.syntax, *grammar, companion),
                     parser_traits_of(*snapshot.syntax)};
    if (!setup.choice.passed_over.empty())
        setup.diagnostics.push_back(
            {Severity::note, "scanner", passed_over_text(setup.choice), {}, "Choose it, or none, in the Scanner tab."});
    std::shared_ptr<const Source> file;

    try {
        for (const auto& text : unsaved) {
            if (!setup.choice.path.empty() && same_file(text->path(), setup.choice.path)) file = text;
        }
        if (!file && !setup.choice.path.empty()) file = load_project_file(setup.choice.path);
    } catch (const Failure& failure) {
        setup.diagnostics.push_back({Severity::warning,
                                     "scanner",
                                     failure.what(),
                                     {},
                                     "Input is read without it. Choose another in the Scanner tab."});
    }
    setup.scanner = std::make_shared<const Scanner>(grammar, companion.token_table,
                                                    scanner_setup(*snapshot.syntax, companion, file), control);
    std::ranges::copy(setup.scanner->diagnostics(), std::back_inserter(setup.diagnostics));
    if (const LexProgram* program = setup.scanner->program()) {
        const auto error = std::ranges::find(program->diagnostics(), Severity::error, &Diagnostic::severity);
        if (error != program->diagnostics().end()) {
            setup.diagnostics.push_back({Severity::warning,
                                         "scanner",
                                         fmt::format("{} has an error in line {}: {}", file->path(),
                                                     file->line_of(error->span.begin), error->message),
                                         {},
                                         "Input is read without that rule."});
        }
    }
    return std::make_shared<const InputSetup>(std::move(setup));
}

}  // namespace viable
