#include "app/lsp/subject.hpp"

#include "core/report/ci_formats.hpp"
#include "core/scan/lex/lex_program.hpp"
#include "core/syntax/mentions.hpp"

namespace viable::lsp {
namespace {

const LexProgram* program_of(const ServedFile& grammar) {
    const ScannerPtr scanner = grammar.has_table() ? grammar.document().scanner() : nullptr;
    return scanner ? scanner->program() : nullptr;
}

DraftSymbolId token_called(const ServedFile& grammar, std::string_view word) {
    const Scanner& scanner = *grammar.document().scanner();
    const SymbolId token = scanner.terminal_called(word);
    return token.valid() && token != scanner.grammar().error_symbol() ? scanner.grammar().draft_symbol(token)
                                                                      : DraftSymbolId();
}

}  // namespace

const ServedFile* grammar_beside(const Query& query) {
    for (const auto& file : query.files) {
        const LexProgram* program = program_of(*file);
        if (program != nullptr && program->file().source->path() == query.file.path()) return file.get();
    }
    return nullptr;
}

std::optional<Subject> subject_at(const Query& query) {
    const Snapshot& snapshot = *query.file.document().latest();
    const std::size_t offset = query.file.places().offset(query.parameters.at("position"));
    if (!snapshot.scanner_file) {
        const std::optional<Mention> mention = snapshot.mentions->at(offset);
        return mention ? std::optional(Subject{mention->place.span, &query.file, mention->symbol}) : std::nullopt;
    }
    const auto touches = [&](Span span) { return span.begin <= offset && offset <= span.end; };
    for (const LexName& name : lex_names(*snapshot.scanner_file)) {
        if (const auto place = std::ranges::find_if(name.places, touches); place != name.places.end())
            return Subject{.span = *place, .lex_name = name};
    }
    const ServedFile* grammar = grammar_beside(query);
    const std::vector<Span> words = words_in_code(*snapshot.scanner_file);
    const auto word = std::ranges::find_if(words, touches);
    if (grammar == nullptr || word == words.end()) return std::nullopt;
    const DraftSymbolId token = token_called(*grammar, snapshot.analysis.source->slice(*word));
    return token.valid() ? std::optional(Subject{*word, grammar, token}) : std::nullopt;
}

std::pair<Places, std::vector<Span>> uses_in_scanner(const Query& query, const Subject& subject) {
    const LexProgram* program = program_of(*subject.grammar);
    if (program == nullptr) return {};
    const auto& source = program->file().source;
    Places places{file_uri(source->path()), source, query.file.places().abilities};
    for (const auto& file : query.files) {
        if (file->path() == source->path()) places.uri = file->uri();
    }
    std::vector<Span> words = words_in_code(program->file());
    std::erase_if(words,
                  [&](Span word) { return token_called(*subject.grammar, source->slice(word)) != subject.symbol; });
    return {places, words};
}

}  // namespace viable::lsp
