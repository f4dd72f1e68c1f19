#include "ui/transform/transform_feature.hpp"

#include "ui/transform/transform_dialog.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

void open_rewriting_dialog(Workbench& workbench, TransformDialog::Purpose purpose, bool at_cursor) {
    if (!workbench.latest().grammar)
        return workbench.report_failure(
            TransformDialog::tr("The grammar has errors. Mend them first; Problems lists them."));
    (new TransformDialog(workbench, purpose, at_cursor))->open();
}

}  // namespace

void install_transform_feature(Workbench& workbench) {
    using enum TransformDialog::Purpose;
    workbench.add_action(Menu::grammar, "transform", TransformDialog::tr("Trans&form…"), QKeySequence("Ctrl+Alt+R"),
                         [&workbench] { open_rewriting_dialog(workbench, transform, false); });
    workbench.add_action(Menu::grammar, "transform-rule", TransformDialog::tr("Transform Rule at C&ursor…"),
                         QKeySequence("Ctrl+Alt+Shift+R"),
                         [&workbench] { open_rewriting_dialog(workbench, transform, true); });
    workbench.add_action(Menu::grammar, "convert", TransformDialog::tr("Con&vert to Another Notation…"),
                         QKeySequence("Ctrl+Shift+T"),
                         [&workbench] { open_rewriting_dialog(workbench, convert, false); });
}

}  // namespace viable::ui
