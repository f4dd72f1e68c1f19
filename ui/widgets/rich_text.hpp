// Prose with links into the grammar and the automaton.
#pragma once

#include <QTextBrowser>

#include "core/grammar/grammar.hpp"
#include "core/table/lr_table.hpp"

namespace viable::ui {

class Workbench;

// Pieces of HTML with the user's text escaped. A click on a link selects what it names.
QString state_link(StateId state, const QString& html);
QString state_link(const LrTable& table, StateId state);
QString rule_link(const Grammar& grammar, RuleId rule);
QString symbol_link(const Grammar& grammar, SymbolId symbol);
// Coloured, and not links.
QString symbol_html(const std::string& name, bool terminal);
QString symbol_html(const Grammar& grammar, SymbolId symbol);
QString rule_html(const Grammar& grammar, RuleId rule);
QString item_html(const Grammar& grammar, ItemId item);

// The HTML with the styles of a RichText, for a tooltip.
QString styled_html(const QString& html);

// Styles <h3>, <code>, and the classes muted, error, warning and success; follows the theme by itself.
class RichText : public QTextBrowser {
    Q_OBJECT
public:
    explicit RichText(Workbench& workbench, QWidget* parent = nullptr);
    void show_html(const QString& html);

Q_SIGNALS:
    // For a link of the owner's own, such as <a href="fix:2">: "fix" and "2".
    void link_clicked(const QString& kind, const QString& value);

private:
    void follow(const QUrl& link);
    void restyle();

    Workbench& workbench_;
    QString html_;
};

}  // namespace viable::ui
