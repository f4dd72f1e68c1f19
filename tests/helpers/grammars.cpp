#include "tests/helpers/grammars.hpp"

#include <sstream>
#include <stdexcept>

#include "core/support/files.hpp"
#include "tests/helpers/files.hpp"

namespace viable::test {
namespace {

GrammarPtr read_or_throw(const Source& source) {
    const Reading reading = read_grammar(source);
    if (!reading.grammar) throw std::runtime_error(reading.diagnostics.front().message + " in\n" + source.text());
    return reading.grammar;
}

std::string random_text(Random& random, const GrammarShape& shape) {
    const auto letter = [](char first, std::size_t offset) {
        return std::string{' ', static_cast<char>(first + offset)};
    };
    std::string text = "%token";
    for (std::size_t token = 0; token < shape.terminals; ++token) text += letter('a', token);
    const std::vector<std::string> keywords{"\n%left", "\n%right", "\n%nonassoc", "\n%precedence"};
    for (std::size_t token = 0; shape.precedence && token < shape.terminals; ++token) {
        if (random.below(3) != 0) text += keywords[random.below(keywords.size())] + letter('a', token);
    }
    text += "\n%%\n";
    for (std::size_t lhs = 0; lhs < shape.nonterminals; ++lhs) {
        text += letter('A', lhs) + ':';
        for (std::size_t left = 1 + random.below(3); left-- > 0;) {
            for (std::size_t length = random.below(shape.longest_rule + 1); length-- > 0;) {
                text += random.below(2) == 0 ? letter('a', random.below(shape.terminals))
                                             : letter('A', random.below(shape.nonterminals));
            }
            if (shape.precedence && random.below(4) == 0) text += " %prec" + letter('a', random.below(shape.terminals));
            text += left > 0 ? " |" : " ;\n";
        }
    }
    return text;
}

}  // namespace

Analysis analysis_of(const std::string& text, const AnalysisOptions& options) {
    return analyse(std::make_shared<Source>(text), options);
}

GrammarPtr grammar_of(const std::string& text) {
    return read_or_throw(Source(text));
}

GrammarPtr data_grammar(const std::string& name) {
    return read_or_throw(Source(read_file(data_path(name)), data_path(name)));
}

LrTablePtr table_of(const std::string& text, Method method) {
    return build_lr_table(grammar_of(text), method);
}

std::vector<SymbolId> symbols_named(const Grammar& grammar, const std::string& names) {
    std::vector<SymbolId> symbols;
    std::istringstream words(names);
    for (std::string word; words >> word;) {
        symbols.push_back(grammar.find_symbol(word));
        if (!symbols.back().valid()) throw std::runtime_error("no symbol " + word);
    }
    return symbols;
}

std::string names_of(const Grammar& grammar, const std::vector<SymbolId>& symbols) {
    std::string names;
    for (const SymbolId symbol : symbols) names += (names.empty() ? "" : " ") + grammar.name(symbol);
    return names;
}

std::string random_grammar(Random& random, const GrammarShape& shape) {
    for (;;) {
        std::string text = random_text(random, shape);
        const GrammarPtr grammar = grammar_of(text);
        if (grammar->productive(grammar->start_symbol())) return text;
    }
}

std::vector<std::vector<SymbolId>> all_strings(const Grammar& grammar, std::size_t length) {
    std::vector<std::vector<SymbolId>> strings(1);
    for (std::size_t at = 0; at < strings.size() && strings[at].size() < length; ++at) {
        for (const SymbolId token : grammar.terminals()) {
            if (token == Grammar::end_symbol) continue;
            std::vector<SymbolId> longer = strings[at];
            longer.push_back(token);
            strings.push_back(std::move(longer));
        }
    }
    return strings;
}

bool derives(const Grammar& grammar, const std::vector<SymbolId>& sentence) {
    if (sentence.size() > 62) throw std::runtime_error("too long for the plain recogniser");
    // For each symbol and start, the ends that it reaches, as bits; grown until nothing changes.
    const std::size_t places = sentence.size() + 1;
    std::vector<std::uint64_t> ends(grammar.symbol_count() * places);
    for (std::size_t at = 0; at < sentence.size(); ++at) ends[sentence[at].value * places + at] = 2ULL << at;
    for (std::size_t start = places; start-- > 0;) {
        for (bool changed = true; changed;) {
            changed = false;
            for (std::size_t rule = 1; rule < grammar.rule_count(); ++rule) {
                std::uint64_t reached = 1ULL << start;
                for (const SymbolId symbol : grammar.rhs(RuleId(rule))) {
                    std::uint64_t next = 0;
                    for (std::uint64_t from = reached; from != 0; from &= from - 1) {
                        next |= ends[symbol.value * places + std::countr_zero(from)];
                    }
                    reached = next;
                }
                std::uint64_t& known = ends[grammar.lhs(RuleId(rule)).value * places + start];
                changed = changed || (reached & ~known) != 0;
                known |= reached;
            }
        }
    }
    return ((ends[grammar.start_symbol().value * places] >> sentence.size()) & 1U) != 0;
}

}  // namespace viable::test
