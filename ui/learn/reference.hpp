// What stands beside a step or an exercise: the rules as it numbers them, over the sets or items that it draws on.
#pragma once

#include <QSplitter>

#include "core/teach/construction.hpp"

namespace viable::ui {

class RichText;
class RuleList;
class Workbench;

class Reference : public QSplitter {
public:
    // Its parts are named "ID-rules" and "ID-reference".
    Reference(Workbench& workbench, const QString& id);

    // The grammar may be null, and the HTML empty.
    void show_material(const GrammarPtr& grammar, bool with_start_rule, const QString& html);
    void light(RuleId rule);

private:
    RuleList* rules_;
    RichText* text_;
};

// The sets that the construction takes as given. Safe on any thread.
QString given_sets_html(const teach::Construction& construction);
// The items of the state whose row of a table the step fills; empty for other steps.
QString given_items_html(const teach::Construction& construction, teach::StepId step);

}  // namespace viable::ui
