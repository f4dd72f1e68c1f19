// Shows each fix with its diff, and applies the chosen one as one undo step.
#pragma once

#include <QDialog>
#include <optional>

#include "core/document/group_fixer.hpp"
#include "ui/support/job.hpp"

class QListWidget;
class QPushButton;

namespace viable::ui {

class OperatorChooser;
class RichText;
class Workbench;

// Deletes itself when closed.
class FixDialog : public QDialog {
    Q_OBJECT
public:
    // The fixes of a group.
    FixDialog(Workbench& workbench, const GroupFixer& fixer, const QString& cause, std::vector<Fix> fixes, int row);
    // Works out those that give an ambiguity one of its readings.
    FixDialog(Workbench& workbench, const GroupFixer& fixer, std::size_t conflict, std::size_t reading);

private:
    FixDialog(Workbench& workbench, Analysis analysis, const QString& title);
    void show_fixes(std::vector<Fix> fixes);
    void follow_chooser();
    // Null while the user's choice of places has none.
    const Fix* chosen() const;
    void show_chosen();
    void apply();

    Workbench& workbench_;
    Analysis analysis_;
    std::vector<Fix> fixes_;
    QListWidget* choices_;
    RichText* preview_;
    QPushButton* apply_ = nullptr;
    OperatorChooser* chooser_ = nullptr;
    std::optional<int> operators_row_;  // the fix that the chooser changes
    Job job_;
};

}  // namespace viable::ui
