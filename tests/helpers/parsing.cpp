#include "tests/helpers/parsing.hpp"

#include "core/grammar/display.hpp"
#include "core/run/scanner_choice.hpp"
#include "core/support/text.hpp"
#include "core/table/syntax_analysis.hpp"
#include "core/trace/open_tokens.hpp"

namespace viable::test {
namespace {

InputParser parser_from(const ProjectTexts& texts, ScannerPtr& scanner) {
    const auto [syntax, analysis] =
        analyse_with_syntax(std::make_shared<const Source>(texts.grammar), {.method = texts.method});
    if (has_errors(analysis.diagnostics)) throw Failure(analysis.diagnostics.front().message + " in\n" + texts.grammar);
    ScannerSetup setup =
        scanner_setup(*syntax, {}, texts.scanner.empty() ? nullptr : std::make_shared<const Source>(texts.scanner));
    setup.lines = texts.lines;
    scanner = std::make_shared<const Scanner>(analysis.grammar, texts.table, setup, Control());
    return {analysis, scanner, parser_traits_of(*syntax), texts.choice};
}

}  // namespace

Project::Project(const ProjectTexts& texts) : parser_(parser_from(texts, scanner_)) {}

std::string Project::tokens(const std::string& input) const {
    const InputPtr scanned = settle_open_tokens(parser_.analysis(), scanner_->scan(Source(input)));
    std::vector<std::string> words;
    for (const Token& token : std::span(scanned->tokens).first(scanned->tokens.size() - 1)) {
        const std::string text(scanned->text_of(token));
        const bool is_plain =
            token.terminal.valid() && ascii_lower(text) == ascii_lower(terminal_text(grammar(), token.terminal));
        words.push_back((token.terminal.valid() ? grammar().name(token.terminal) : "?") + (is_plain ? "" : ':' + text));
    }
    return join(words, " ");
}

std::vector<std::string> Project::problems() const {
    std::vector<std::string> found;
    if (const LexProgram* program = scanner_->program()) {
        for (const Diagnostic& one : program->diagnostics())
            found.push_back(one.code + '@' + std::to_string(program->file().source->line_of(one.span.begin)));
    }
    for (const Diagnostic& one : scanner_->diagnostics()) found.push_back(one.code);
    return found;
}

std::string reductions_of(const ParseRun& run) {
    std::vector<std::string> numbers;
    run.tally.for_each_rule([&](RuleId rule) { numbers.push_back(std::to_string(rule.value)); });
    return join(numbers, " ");
}

std::vector<std::string> note_codes(const ParseRun& run) {
    std::vector<std::string> codes;
    codes.reserve(run.notes.size());
    for (const Diagnostic& note : run.notes) codes.push_back(note.code);
    return codes;
}

bool passes(const Analysis& analysis, const Sample& sample, const TokenTable& table) {
    const InputParser parser(analysis, std::make_shared<Scanner>(analysis.grammar, table), {}, {});
    return run_corpus(parser, {sample}).results.at(0).passed;
}

}  // namespace viable::test
