#include "ui/graph/path_bar.hpp"

#include "core/diagram/automata/selection.hpp"
#include "core/grammar/display.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

PathBar::PathBar(Workbench& workbench) : workbench_(workbench) {
    named(this, "graph-path", tr("Path to the selected state"));
    set_look(this, "strip");
    setTextFormat(Qt::RichText);
    setTextInteractionFlags(Qt::LinksAccessibleByMouse);
    setContentsMargins(8, 4, 8, 4);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(&workbench, &Workbench::selection_changed, this, &PathBar::refresh);
    connect(&workbench, &Workbench::theme_changed, this, &PathBar::refresh);
    connect(this, &QLabel::linkActivated, this, [this](const QString& link) {
        std::vector<StateId> path = workbench_.selection().path;
        path.resize(std::min<std::size_t>(path.size(), link.toUInt() + 1));
        if (!path.empty()) workbench_.select({.state = path.back(), .path = path}, this);
    });
}

void PathBar::resizeEvent(QResizeEvent* event) {
    QLabel::resizeEvent(event);
    refresh();
}

// Built from the end, as far as it fits.
void PathBar::refresh() {
    const std::vector<StateId>& path = workbench_.selection().path;
    const LrTablePtr& table = workbench_.analysis().lr;
    const auto coloured = [](const QColor& colour, const QString& text) {
        return QString("<span style='color:%1'>%2</span>").arg(colour.name(), text.toHtmlEscaped());
    };
    double room = contentsRect().width() / QFontMetricsF(code_font()).horizontalAdvance('0') - 8;
    QString html;
    std::size_t at = table ? path.size() : 0;
    // The graph draws no more of it than this.
    for (; at > 0 && path.size() - at < diagram::longest_path; --at) {
        const StateId state = path[at - 1];
        const SymbolId symbol = table->automaton().accessing_symbol(state);
        const QString number = to_qt(table->state_name(state));
        const QString name = symbol.valid() ? to_qt(display_name(table->grammar(), symbol)) : QString();
        room -= number.size() + (symbol.valid() ? name.size() + 4 : 0);
        if (room < 0 && !html.isEmpty()) break;
        html.prepend(QString("<a href='%1' style='text-decoration:none'><b>%2</b></a>")
                         .arg(at - 1)
                         .arg(coloured(theme().accent, number)));
        if (!symbol.valid()) continue;
        const QColor ink = table->grammar().is_terminal(symbol) ? theme().terminal : theme().nonterminal;
        html.prepend(coloured(theme().muted, " ─") + coloured(ink, name) + coloured(theme().muted, "→ "));
    }
    if (!html.isEmpty() && path[at] != Automaton::start_state) html.prepend("…");
    if (!html.isEmpty()) html.prepend(coloured(theme().muted, tr("Path: ")));
    setText(QString("<span style=\"font-family:'%1'\">%2&nbsp;</span>").arg(code_font().family(), html));
}

}  // namespace viable::ui
