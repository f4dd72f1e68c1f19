#include "ui/widgets/rich_text.hpp"

#include <QScrollBar>

#include "core/grammar/display.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

// A rule may have thousands of symbols.
constexpr std::size_t symbols_beside_dot = 24;

QString link_html(const char* kind, std::uint32_t number, const QString& html) {
    return QString("<a href='%1:%2'>%3</a>").arg(kind, QString::number(number), html);
}

QString dotted_html(const Grammar& grammar, RuleId rule, std::optional<std::size_t> dot) {
    const auto rhs = grammar.rhs(rule);
    const std::size_t middle = dot.value_or(symbols_beside_dot);
    const std::size_t first = middle - std::min(middle, symbols_beside_dot);
    const std::size_t end = std::min(rhs.size(), middle + symbols_beside_dot);
    QString html = symbol_html(grammar, grammar.lhs(rule)) + (first > 0 ? " → …" : " →");
    for (std::size_t at = first; at <= end; ++at) {
        if (dot == at) html += " <span class='dot'>•</span>";
        if (at < end) html += ' ' + symbol_html(grammar, rhs[at]);
    }
    if (end < rhs.size()) html += " …";
    if (rhs.empty() && !dot) html += " ε";
    return "<code class='rule'>" + html + "</code>";
}

QString prose_style() {
    const Theme& colours = theme();
    QString style =
        QString(
            "a { color: %1; text-decoration: none; } code { font-family: '%2'; } .rule { color: %5; }"
            "h3 { margin: 10px 0 3px 0; font-size: medium; } p { margin: 3px 0; }"
            ".handle { background-color: %3; text-decoration: underline; } .aside { background-color: %4; }")
            .arg(colours.accent.name(), code_font().family(), colours.warning_wash.name(), colours.window.name(),
                 colours.text.name());
    const std::pair<const char*, QColor> classes[] = {
        {"muted", colours.muted},     {"error", colours.error},       {"warning", colours.warning},
        {"success", colours.success}, {"terminal", colours.terminal}, {"nonterminal", colours.nonterminal},
        {"dot", colours.error}};
    for (const auto& [name, colour] : classes) style += QString(".%1 { color: %2; }").arg(name, colour.name());
    return style;
}

}  // namespace

QString state_link(StateId state, const QString& html) {
    return link_html("state", state.value, html);
}

QString state_link(const LrTable& table, StateId state) {
    return state_link(state, RichText::tr("state %1").arg(to_qt(table.state_name(state))));
}

QString rule_link(const Grammar& grammar, RuleId rule) {
    return link_html("rule", rule.value, rule_html(grammar, rule));
}

QString symbol_link(const Grammar& grammar, SymbolId symbol) {
    return link_html("symbol", symbol.value, symbol_html(grammar, symbol));
}

QString symbol_html(const std::string& name, bool terminal) {
    return QString("<code class='%1'>%2</code>").arg(terminal ? "terminal" : "nonterminal", html_text(name));
}

QString symbol_html(const Grammar& grammar, SymbolId symbol) {
    return symbol_html(display_name(grammar, symbol), grammar.is_terminal(symbol));
}

QString rule_html(const Grammar& grammar, RuleId rule) {
    return dotted_html(grammar, rule, std::nullopt);
}

QString item_html(const Grammar& grammar, ItemId item) {
    return dotted_html(grammar, grammar.rule_of(item), grammar.dot(item));
}

QString styled_html(const QString& html) {
    return "<html><head><style>" + prose_style() + "</style></head><body>" + html + "</body></html>";
}

RichText::RichText(Workbench& workbench, QWidget* parent) : QTextBrowser(parent), workbench_(workbench) {
    setOpenLinks(false);
    setFrameShape(QFrame::NoFrame);
    document()->setDocumentMargin(8);
    connect(this, &QTextBrowser::anchorClicked, this, &RichText::follow);
    connect(&workbench, &Workbench::theme_changed, this, &RichText::restyle);
    restyle();
}

void RichText::show_html(const QString& html) {
    if (html == html_) return;
    html_ = html;
    setHtml(html_);
}

void RichText::restyle() {
    const int scrolled = verticalScrollBar()->value();
    document()->setDefaultStyleSheet(prose_style());
    setHtml(html_);
    verticalScrollBar()->setValue(scrolled);
}

// The text may be a moment older than the analysis, so its numbers are checked.
void RichText::follow(const QUrl& link) {
    const QString kind = link.scheme();
    const std::size_t number = link.path().toUInt();
    const Analysis& analysis = workbench_.analysis();
    if (kind == "state") {
        if (analysis.lr && number < analysis.lr->state_count()) workbench_.select({.state = StateId(number)}, this);
    } else if (kind == "rule") {
        if (analysis.grammar && number < analysis.grammar->rule_count()) workbench_.point_at({}, RuleId(number), this);
    } else if (kind == "symbol") {
        if (analysis.grammar && number < analysis.grammar->symbol_count())
            workbench_.point_at(SymbolId(number), {}, this);
    } else {
        Q_EMIT link_clicked(kind, link.path());
    }
}

}  // namespace viable::ui
