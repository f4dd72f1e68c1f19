#include "ui/details/symbol_page.hpp"

#include <QCoreApplication>

#include "core/support/text.hpp"
#include "ui/support/text.hpp"
#include "ui/widgets/rich_text.hpp"

namespace viable::ui {
namespace {

struct SymbolPage {
    Q_DECLARE_TR_FUNCTIONS(SymbolPage)
};

QString token_names_html(const TokenNames& tokens) {
    if (tokens.names.empty() && tokens.left_out == 0) return "∅";
    return "<code class='terminal'>" + html_text(join(tokens.names, " ")) + "</code>" +
           (tokens.left_out > 0 ? SymbolPage::tr(" <span class='muted'>and %L1 more</span>").arg(tokens.left_out)
                                : QString());
}

}  // namespace

QString tokens_html(const Grammar& grammar, TokenSet tokens, std::size_t most) {
    return token_names_html(token_names(grammar, tokens, most));
}

QString summary_html(const SymbolSummary& symbol) {
    const QString name = "<p><b>" + symbol_html(symbol.name, symbol.terminal) + "</b> ";
    if (symbol.terminal)
        return name + SymbolPage::tr("is a terminal") + to_qt(precedence_text(symbol.precedence)) + ".</p>";
    QString html = name +
                   (symbol.nullable ? SymbolPage::tr("is a nullable nonterminal with %1.")
                                    : SymbolPage::tr("is a nonterminal with %1."))
                       .arg(to_qt(counted(symbol.rule_count, "rule"))) +
                   "</p><table>";
    for (const auto& [title, tokens] :
         {std::pair("FIRST", &symbol.first), {"FOLLOW", &symbol.follow}, {"LAST", &symbol.last}}) {
        html +=
            QString("<tr><td class='muted'>%1&nbsp;&nbsp;</td><td>%2</td></tr>").arg(title, token_names_html(*tokens));
    }
    return html + "</table>";
}

QString symbol_page(const Snapshot& snapshot, SymbolId symbol) {
    constexpr std::size_t most_rules = 40;
    constexpr std::size_t most_tokens = 20;
    const Grammar& grammar = *snapshot.analysis.grammar;
    QString html = summary_html(summarise_symbol(snapshot, symbol, most_tokens));
    if (grammar.is_terminal(symbol)) return html;
    html += SymbolPage::tr("<h3>Rules</h3>");
    const auto rules = grammar.rules_of(symbol);
    for (const RuleId rule : rules.first(std::min(rules.size(), most_rules))) {
        html += "<p>" + rule_link(grammar, rule);
        if (snapshot.analysis.ll) {
            html += SymbolPage::tr(" <span class='muted'>on</span> %1")
                        .arg(tokens_html(grammar, snapshot.analysis.ll->predict(rule), most_tokens));
        }
        html += "</p>";
    }
    if (rules.size() > most_rules)
        html += SymbolPage::tr("<p class='muted'>and %L1 more</p>").arg(rules.size() - most_rules);
    return html;
}

}  // namespace viable::ui
