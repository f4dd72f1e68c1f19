#include "ui/explain/fix_dialog.hpp"

#include <QDialogButtonBox>
#include <QListWidget>
#include <QPushButton>
#include <QVBoxLayout>

#include "core/explain/fixes/fixer.hpp"
#include "ui/explain/conflict_html.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/rich_text.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

FixDialog::FixDialog(Workbench& workbench, Analysis analysis, const QString& cause, std::vector<Fix> fixes)
    : QDialog(workbench.window()), workbench_(workbench), analysis_(std::move(analysis)), fixes_(std::move(fixes)) {
    setObjectName("fix-dialog");
    setWindowTitle(tr("Fix: %1").arg(cause));
    setAttribute(Qt::WA_DeleteOnClose);
    if (auto edits = expect_edits(analysis_); !edits.empty()) {
        fixes_.push_back({tr("Not a fix: declare the conflicts with %expect").toStdString(),
                          tr("The conflicts stay and the parser does what it does now, but the check no longer fails.")
                              .toStdString(),
                          std::move(edits)});
    }

    auto* choices = named(new QListWidget, "fix-choices", tr("Fixes"));
    choices->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    for (const Fix& fix : fixes_) {
        const bool changes = fix.language == LanguageEffect::changed;
        auto* row = new QListWidgetItem(
            changes ? tr("%1 (changes the language)").arg(to_qt(fix.title)) : to_qt(fix.title), choices);
        if (changes || fix.removed == 0) row->setForeground(theme().muted);
    }
    choices->setFixedHeight(std::min(choices->count(), 6) * choices->sizeHintForRow(0) + 8);
    auto* preview = named(new RichText(workbench), "fix-preview", tr("What the fix changes"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* accept_button = buttons->addButton(tr("Apply"), QDialogButtonBox::AcceptRole);
    accept_button->setObjectName("fix-apply");
    accept_button->setDefault(true);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(choices);
    layout->addWidget(preview, 1);
    layout->addWidget(buttons);

    connect(choices, &QListWidget::currentRowChanged, this, [this, preview](int row) {
        if (row >= 0) preview->show_html(fix_html(*analysis_.source, fixes_[row]));
    });
    connect(buttons, &QDialogButtonBox::accepted, this, [this, choices] { apply(fixes_[choices->currentRow()]); });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    choices->setCurrentRow(0);
    resize(680, 520);
}

void FixDialog::apply(const Fix& fix) {
    const bool edited = fix.edits.empty() || workbench_.apply_edits(fix.edits, *analysis_.source);
    // A method that the user chose outranks the one that the file asks for.
    if (edited && fix.method && (fix.edits.empty() || analysis_.options.method)) workbench_.set_method(*fix.method);
    accept();
}

}  // namespace viable::ui
