#include <algorithm>
#include <pugixml.hpp>
#include <sstream>

#include "core/notation/common/directives.hpp"
#include "core/notation/common/lexical.hpp"
#include "core/notation/common/mapped_text.hpp"
#include "core/notation/spelling/identifiers.hpp"
#include "core/notation/spelling/printout.hpp"
#include "core/notation/xml/xml.hpp"
#include "core/support/unicode.hpp"
#include "core/support/utf8.hpp"

namespace viable::notation {
namespace {

bool fits_xml(std::string_view text) {
    return std::none_of(text.begin(), text.end(),
                        [](char c) { return is_ascii(c) && c < ' ' && !is_one_of(c, "\t\n\r"); });
}

std::string xml_name(const SymbolInfo& symbol) {
    if (symbol.role == SymbolRole::error) return "error";
    if (symbol.role == SymbolRole::end) return "$end";
    return fits_xml(symbol.name) && trimmed(symbol.name) == symbol.name ? symbol.name : "";
}

void set(pugi::xml_node node, const char* attribute, const std::string& value) {
    if (!value.empty()) node.append_attribute(attribute) = value.c_str();
}

void add_symbols(pugi::xml_node parent, const std::vector<std::string>& names) {
    for (const std::string& name : names) parent.append_child("symbol").text() = name.c_str();
}

void add_terminals(Printout& grammar, pugi::xml_node root) {
    for (const DraftSymbolId id : grammar.draft().symbols.ids()) {
        const std::string& name = grammar.name(id);
        // The reader takes a quoted name to have C's escapes, which the '\in' of a bnf file has not.
        const std::string& literal = grammar.info(id).literal;
        const bool is_misread = !name.empty() && is_quote(name[0]) && !literal.empty() &&
                                (quoted_end(name, 0) != name.size() || unquoted(name) != literal);
        const std::string wanted = is_misread ? literal : grammar.alias_text(id);
        const std::string text = fits_xml(wanted) ? wanted : "";
        if (!grammar.info(id).terminal || name.empty() || (grammar.used(id) && text.empty())) continue;
        const pugi::xml_node node = root.append_child("terminal");
        set(node, "name", name);
        set(node, "text", text);
    }
    for (const TokenPattern* pattern : grammar.simple_patterns()) {
        pugi::xml_node node = root.append_child(pattern->terminal.valid() ? "terminal" : "skip");
        if (pattern->terminal.valid()) set(node, "name", grammar.name(pattern->terminal));
        node.append_attribute("pattern") = pattern->pattern.c_str();
        if (pattern->ignore_case) set(node, "ignore-case", "true");
    }
}

// Else reading would take a curly quote or a dash for the plain one.
std::string with_typography_by_number(std::string_view xml) {
    std::string safe;
    for (std::size_t at = 0; at < xml.size();) {
        const std::size_t begin = at;
        const auto number = static_cast<std::uint32_t>(next_character(xml, at));
        const std::string_view written = xml.substr(begin, at - begin);
        safe += has_typography(written) || display_width(written) == 0 ? "&#" + std::to_string(number) + ';'
                                                                       : std::string(written);
    }
    return safe;
}

// Each child of the root on a line of its own.
std::string printed(pugi::xml_document& document, pugi::xml_node root) {
    for (pugi::xml_node child = root.first_child(); !child.empty(); child = child.next_sibling()) {
        root.insert_child_before(pugi::node_pcdata, child).set_value("\n  ");
    }
    root.append_child(pugi::node_pcdata).set_value("\n");
    std::ostringstream text;
    text << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    document.save(text, "", pugi::format_raw | pugi::format_no_declaration);
    return with_typography_by_number(text.str()) + '\n';
}

}  // namespace

std::string write_xml(Printout& grammar) {
    const Draft& draft = grammar.draft();
    grammar.adapt_precedence(PrecedenceStyle::yacc, true);
    grammar.choose_names(
        xml_name, [](const SymbolInfo& symbol) { return identifier_for(symbol); }, " error ");
    grammar.lose_method();
    pugi::xml_document document;
    pugi::xml_node root = document.append_child("grammar");
    set(root, "start", grammar.name(draft.start));
    if (draft.expect) set(root, "expect", std::to_string(draft.expect->count));
    if (draft.expect_rr) set(root, "expect-rr", std::to_string(draft.expect_rr->count));
    add_terminals(grammar, root);
    for (const auto& level : grammar.levels()) {
        const pugi::xml_node node = root.append_child("precedence");
        set(node, "associativity", std::string(associativity_keyword(grammar.info(level[0]).precedence.associativity)));
        add_symbols(node, grammar.names(level));
    }
    for (const DraftRule& rule : draft.rules) {
        const pugi::xml_node node = root.append_child("production");
        set(node, "lhs", grammar.name(rule.lhs));
        set(node, "label", rule.label);
        if (rule.precedence_symbol.valid()) set(node, "precedence", grammar.name(rule.precedence_symbol));
        add_symbols(node, grammar.names(rule.rhs));
    }
    return printed(document, root);
}

}  // namespace viable::notation
