#include "ui/scanner/scanner_feature.hpp"

#include "ui/scanner/scanner_view.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

void install_scanner_feature(Workbench& workbench) {
    workbench.add_pane("scanner", ScannerView::tr("Scanner"), new ScannerView(workbench));
}

}  // namespace viable::ui
