#include "core/grammar/code_page.hpp"

#include "core/support/utf8.hpp"

namespace viable {

std::optional<Diagnostic> code_page_note(const Grammar& grammar, Encoding encoding) {
    if (encoding != Encoding::windows_1252) return std::nullopt;
    for (const SymbolId symbol : grammar.symbols()) {
        const std::string& name = grammar.name(symbol);
        if (count_characters(name) == name.size()) continue;
        return Diagnostic{Severity::note, "reading",
                          "the file is not UTF-8, so it was read as Windows-1252, which gives the name " + name,
                          grammar.info(symbol).span, "if that is not what you wrote, save the file as UTF-8"};
    }
    return std::nullopt;
}

}  // namespace viable
