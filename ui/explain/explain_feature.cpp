#include "ui/explain/explain_feature.hpp"

#include "ui/explain/audit_dialog.hpp"
#include "ui/explain/conflict_panel.hpp"
#include "ui/explain/fix_all_dialog.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

void install_explain_feature(Workbench& workbench) {
    auto* panel = new ConflictPanel(workbench);

    workbench.add_action(Menu::go, "next-conflict", ConflictPanel::tr("Next Conflict"), Qt::Key_F4,
                         [panel] { panel->step(1); });
    workbench.add_action(Menu::go, "previous-conflict", ConflictPanel::tr("Previous Conflict"), Qt::SHIFT | Qt::Key_F4,
                         [panel] { panel->step(-1); });
    workbench.add_action(Menu::trace, "replay-conflict", ConflictPanel::tr("Replay the Conflict"), Qt::CTRL | Qt::Key_R,
                         [panel] { panel->replay(); });
    workbench.add_action(Menu::grammar, "fix-conflict", ConflictPanel::tr("Fix the Conflict…"),
                         Qt::CTRL | Qt::SHIFT | Qt::Key_F4, [panel] { panel->offer_fixes(); });
    workbench.add_action(Menu::grammar, "fix-all", ConflictPanel::tr("Fix All…"),
                         Qt::CTRL | Qt::ALT | Qt::SHIFT | Qt::Key_A, [&workbench] { offer_fix_all(workbench); });
    workbench.add_action(Menu::grammar, "audit", ConflictPanel::tr("Audit Precedence…"), Qt::CTRL | Qt::ALT | Qt::Key_A,
                         [&workbench] {
                             if (!workbench.analysis().lr)
                                 return workbench.notify(ConflictPanel::tr("The audit needs an LR table."));
                             (new AuditDialog(workbench))->show();
                         });
}

}  // namespace viable::ui
