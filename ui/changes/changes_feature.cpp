#include "ui/changes/changes_feature.hpp"

#include "ui/changes/changes_view.hpp"
#include "ui/changes/compare_dialog.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

void install_changes_feature(Workbench& workbench) {
    auto* view = new ChangesView(workbench);
    workbench.add_pane("changes", ChangesView::tr("Changes"), view);
    const auto add = [&](const QString& id, const QString& text, const QKeySequence& keys, Baseline::Kind kind) {
        workbench.add_action(Menu::grammar, id, text, keys, [&workbench, view, kind] {
            view->choose(kind);
            workbench.reveal("changes");
        });
    };
    add("baseline-saved", ChangesView::tr("Changes Since Saving"), ChangesView::tr("Ctrl+Alt+C"),
        Baseline::Kind::saved);
    add("baseline-head", ChangesView::tr("Changes Since git's HEAD"), ChangesView::tr("Ctrl+Alt+H"),
        Baseline::Kind::head);
    add("baseline-file", ChangesView::tr("Changes from Another File…"), ChangesView::tr("Ctrl+Alt+Shift+C"),
        Baseline::Kind::file);
    workbench.add_action(Menu::grammar, "compare", ChangesView::tr("Compare Languages…"),
                         ChangesView::tr("Ctrl+Alt+Shift+M"), [&workbench] { offer_comparison(workbench); });
}

}  // namespace viable::ui
