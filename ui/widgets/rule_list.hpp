// A grammar's rules under their numbers.
#pragma once

#include "core/grammar/grammar.hpp"
#include "ui/widgets/sheet_view.hpp"

namespace viable::ui {

class RuleList : public SheetView {
    Q_OBJECT

public:
    explicit RuleList(const QString& id);

    // The grammar may be null. An LL(1) parser has no start rule.
    void show_rules(const GrammarPtr& grammar, bool with_start_rule);
    // Or none.
    void light(RuleId rule);

Q_SIGNALS:
    void rule_chosen(viable::RuleId rule);

private:
    int first_ = 0;
};

}  // namespace viable::ui
