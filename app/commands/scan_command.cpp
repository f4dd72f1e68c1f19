#include <fmt/core.h>

#include <algorithm>

#include "app/commands/commands.hpp"
#include "app/commands/sample_input.hpp"
#include "core/run/run_notes.hpp"
#include "core/scan/dfa.hpp"
#include "core/scan/lex/lex_program.hpp"
#include "core/scan/places.hpp"
#include "core/scan/token_list.hpp"
#include "core/support/text.hpp"
#include "core/support/unicode.hpp"
#include "core/trace/log_replay.hpp"
#include "core/trace/open_tokens.hpp"

namespace viable::cli {
namespace {

SymbolId wanted_kind(const Invocation& call, const Grammar& grammar) {
    if (!call.has("--only")) return {};
    const SymbolId terminal = grammar.find_symbol(call.text("--only"));
    if (!grammar.is_terminal(terminal)) throw Failure(fmt::format("the grammar has no token {}", call.text("--only")));
    return terminal;
}

void list_tokens(Invocation& call, const Grammar& grammar, const Input& input) {
    const SymbolId only = wanted_kind(call, grammar);
    const auto is_listed = [&](const Token& token) {
        const bool is_supplied = token.terminal == Grammar::end_symbol ||
                                 token.terminal == grammar.symbol_of(grammar.draft().supplied_first) ||
                                 token.terminal == grammar.symbol_of(grammar.draft().supplied_last);
        return !(token.span.empty() && is_supplied) && (!only.valid() || token.terminal == only);
    };
    const auto name_of = [&](const Token& token) {
        return token.terminal.valid() ? grammar.name(token.terminal) : "(no token)";
    };
    std::size_t width = 0;
    for (const Token& token : input.tokens) {
        if (is_listed(token)) width = std::max(width, display_width(name_of(token)));
    }
    PlaceCursor cursor(input.source);
    JsonWriter& json = call.json().key("tokens").begin_array();
    for (const Token& token : input.tokens) {
        if (!is_listed(token)) continue;
        const Position place = cursor.advance_to(token.span.begin);
        if (call.wants_json()) {
            json.begin_object().field("line", place.line).field("column", place.column).key("token");
            (token.terminal.valid() ? json.value(name_of(token)) : json.null())
                .field("text", input.text_of(token))
                .end_object();
            continue;
        }
        if (!only.valid()) {
            call.print(call.style().faint(fmt::format("{:>5}:{:<4} ", place.line, place.column)));
            call.print(call.style().accent(padded(name_of(token), width + 2)));
        }
        call.print(visible_text(input.text_of(token), SIZE_MAX) + '\n');
    }
    json.end_array();
}

// Without input there is only the scanner to check.
InputPtr tokens_of(Invocation& call, const Scanner& scanner) {
    const auto given = {"--text", "--input", "--tokens", "--log"};
    if (scanner.program() != nullptr &&
        std::ranges::none_of(given, [&](const char* option) { return call.has(option); }))
        return std::make_shared<const Input>();
    GivenInput input = input_of(call);
    if (input.kind == InputKind::tokens) return read_token_list(scanner.grammar(), std::move(input.source));
    if (input.kind == InputKind::log) {
        const ParserLog log = read_log(input.source.text());
        const std::size_t number = call.number("--number").value_or(1);
        if (number == 0 || number > log.parses.size())
            throw Failure("the log has " + counted(log.parses.size(), "parse") + ", counted from 1");
        return logged_tokens(scanner.grammar(), std::move(input.source), log.parses[number - 1]);
    }
    InputPtr scanned = scanner.scan(std::move(input.source), call.control());
    if (scanned->open_tokens.empty()) return scanned;
    const Analysis analysis = analyse(call.grammar_only().source, call.options(), call.control());
    return analysis.lr || analysis.ll ? settle_open_tokens(analysis, scanned, call.control()) : scanned;
}

Exit run_scan(Invocation& call) {
    constexpr std::size_t most_reported = 20;
    const ScannerPtr scanner = scanner_of(call, call.grammar_only(), ScannerFaults::all);
    const InputPtr input = tokens_of(call, *scanner);
    Diagnostics doubts;
    note_doubts(input->doubts, input->source, doubts);
    for (Diagnostic& doubt : doubts) call.report(std::move(doubt), {input, &input->source});
    const Dfa& dfa = scanner->dfa();
    call.json().key("scanner").begin_object().field("nfa", dfa.nfa_states).field("dfa", dfa.subset_states);
    call.json().field("minimal", dfa.state_count()).end_object();
    list_tokens(call, scanner->grammar(), *input);
    if (input->tokens.empty()) {
        const LexFile& file = scanner->program()->file();
        call.print(fmt::format("{}, {}.\n", counted(file.rules.size(), "rule"),
                               counted(file.conditions.size(), "start condition")));
    }

    std::size_t faults = 0;
    for (const Token& token : input->tokens) {
        if (token.terminal.valid() || ++faults > most_reported) continue;
        call.report({Severity::warning, "no-token",
                     fmt::format("“{}” is no token", visible_text(input->text_of(token))), token.span},
                    {input, &input->source});
    }
    call.json().field("unmatched", faults);
    return faults == 0 ? Exit::ok : Exit::found;
}

}  // namespace

Command scan_command() {
    std::vector<Option> options = input_options();
    std::erase_if(options, [](const Option& option) {
        return option.name == "--runtime" || option.name == "--all" || option.name == "--form";
    });

    options.push_back({"--only", Option::Kind::text, "List only the text of this kind of token"});
    return {"scan", "List the tokens of sample input", std::move(options), run_scan};
}

}  // namespace viable::cli
