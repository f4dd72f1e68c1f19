// Shows each fix with its diff, and applies the chosen one as one undo step.
#pragma once

#include <QDialog>

#include "core/explain/fixes/fix.hpp"
#include "core/table/analysis.hpp"

namespace viable::ui {

class Workbench;

// Deletes itself when closed.
class FixDialog : public QDialog {
    Q_OBJECT
public:
    FixDialog(Workbench& workbench, Analysis analysis, const QString& cause, std::vector<Fix> fixes);

private:
    void apply(const Fix& fix);

    Workbench& workbench_;
    Analysis analysis_;
    std::vector<Fix> fixes_;
};

}  // namespace viable::ui
