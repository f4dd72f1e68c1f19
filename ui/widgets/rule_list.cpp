#include "ui/widgets/rule_list.hpp"

#include "core/grammar/display.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"

namespace viable::ui {

RuleList::RuleList(const QString& id) : SheetView(Kind::list, id, tr("The numbered rules")) {
    connect(this, &SheetView::chosen, this,
            [this](int row) { Q_EMIT rule_chosen(RuleId(static_cast<std::size_t>(row + first_))); });
}

void RuleList::show_rules(const GrammarPtr& grammar, bool with_start_rule) {
    first_ = with_start_rule ? 0 : 1;
    const int count = grammar ? static_cast<int>(grammar->rule_count()) : first_;
    Sheet sheet{count - first_};
    sheet.set_titles({"#", tr("Rule")});
    sheet.cell = [grammar, first = first_](int row, int column, int role) -> QVariant {
        const RuleId rule(static_cast<std::size_t>(row + first));
        if (role == Qt::FontRole) return code_font();
        if (role == Qt::ForegroundRole && column == 0) return theme().muted;
        if (role == Qt::ToolTipRole) return tooltip_text(to_qt(rule_text(*grammar, rule)));
        if (role != Qt::DisplayRole) return {};
        return column == 0 ? QString::number(rule.value) : to_qt(rule_text(*grammar, rule));
    };
    set_sheet(std::move(sheet));
    set_widths({static_cast<int>(QString::number(count).size()), 4});
}

void RuleList::light(RuleId rule) {
    go_to(rule.valid() ? static_cast<int>(rule.value) - first_ : -1);
}

}  // namespace viable::ui
