#include "ui/explain/fix_dialog.hpp"

#include <QDialogButtonBox>
#include <QListWidget>
#include <QPushButton>
#include <QVBoxLayout>
#include <algorithm>

#include "core/report/conflict_text.hpp"
#include "ui/explain/fix_html.hpp"
#include "ui/explain/operator_chooser.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/rich_text.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

FixDialog::FixDialog(Workbench& workbench, Analysis analysis, const QString& title)
    : QDialog(workbench.window()),
      workbench_(workbench),
      analysis_(std::move(analysis)),
      choices_(named(new QListWidget, "fix-choices", tr("Fixes"))),
      preview_(named(new RichText(workbench), "fix-preview", tr("What the fix changes"))) {
    setObjectName("fix-dialog");
    setWindowTitle(title);
    setAttribute(Qt::WA_DeleteOnClose);
    choices_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    choices_->setTextElideMode(Qt::ElideMiddle);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    apply_ = buttons->addButton(tr("Apply"), QDialogButtonBox::AcceptRole);
    apply_->setObjectName("fix-apply");
    apply_->setDefault(true);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(choices_);
    layout->addWidget(preview_, 1);
    layout->addWidget(buttons);

    connect(choices_, &QListWidget::currentRowChanged, this, &FixDialog::show_chosen);
    connect(buttons, &QDialogButtonBox::accepted, this, &FixDialog::apply);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    resize(740, 580);
}

FixDialog::FixDialog(Workbench& workbench, const GroupFixer& fixer, const QString& cause, std::vector<Fix> fixes,
                     int row)
    : FixDialog(workbench, fixer.analysis(), tr("Fix: %1").arg(cause)) {
    if (auto edits = expect_edits(analysis_); !edits.empty()) {
        fixes.push_back({tr("Not a fix: declare the conflicts with %expect").toStdString(),
                         tr("The conflicts stay and the parser does what it does now, but the check no longer fails.")
                             .toStdString(),
                         std::move(edits)});
    }
    chooser_ = new OperatorChooser(fixer);
    static_cast<QVBoxLayout*>(layout())->insertWidget(1, chooser_);
    connect(chooser_, &OperatorChooser::started, this, [this] { apply_->setEnabled(chosen() != nullptr); });
    connect(chooser_, &OperatorChooser::placed, this, &FixDialog::follow_chooser);
    show_fixes(std::move(fixes));
    choices_->setCurrentRow(row);
}

FixDialog::FixDialog(Workbench& workbench, const GroupFixer& fixer, std::size_t conflict, std::size_t reading)
    : FixDialog(workbench, fixer.analysis(), tr("Pick This Reading")) {
    show_fixes({});
    preview_->show_html("<p class='muted'>" + tr("Looking for the smallest edit that gives this reading…") + "</p>");
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        preview_->show_html("<p class='error'>" + as_sentence(message).toHtmlEscaped() + "</p>");
    });
    job_.start([=](Control control) { return fixer.pick(conflict, reading, control); },
               [this](std::vector<Fix> found) {
                   preview_->show_html("<p>" +
                                       tr("No edit was found that gives this reading and leaves fewer conflicts. "
                                          "If the same rules have other conflicts, decide those first.") +
                                       "</p>");
                   show_fixes(std::move(found));
               });
}

void FixDialog::show_fixes(std::vector<Fix> fixes) {
    fixes_ = std::move(fixes);
    for (const Fix& fix : fixes_) {
        auto* row = new QListWidgetItem(to_qt(fix_label(fix)), choices_);
        if (fix.removed == 0) row->setForeground(theme().muted);
    }
    choices_->setVisible(!fixes_.empty());
    apply_->setEnabled(!fixes_.empty());
    if (fixes_.empty()) return;
    choices_->setFixedHeight(std::min(choices_->count(), 6) * choices_->sizeHintForRow(0) + 8);
    choices_->setCurrentRow(0);
    choices_->setFocus();
}

void FixDialog::follow_chooser() {
    const std::optional<Fix>& fix = chooser_->placement().fix;
    if (fix && !operators_row_) {
        const auto result = [&](const Fix& one) { return apply_edits(analysis_.source->text(), one.edits); };
        const auto same = std::ranges::find(fixes_, result(*fix), result);
        if (same != fixes_.end()) operators_row_ = static_cast<int>(same - fixes_.begin());
    }
    if (!operators_row_) return;
    if (fix) choices_->item(*operators_row_)->setText(to_qt(fix_label(*fix)));
    show_chosen();
}

const Fix* FixDialog::chosen() const {
    const int row = choices_->currentRow();
    if (row != operators_row_) return row < 0 ? nullptr : &fixes_[row];
    const std::optional<Fix>& fix = chooser_->placement().fix;
    return fix ? &*fix : nullptr;
}

void FixDialog::show_chosen() {
    const Fix* fix = chosen();
    if (chooser_ != nullptr) chooser_->setVisible(choices_->currentRow() == operators_row_);
    apply_->setEnabled(fix != nullptr);
    if (fix != nullptr) return preview_->show_html(fix_html(*analysis_.source, *fix));
    const bool busy = chooser_ != nullptr && chooser_->busy();
    preview_->show_html("<p class='muted'>" + (busy ? tr("Trying…") : tr("This choice removes no conflict.")) + "</p>");
}

void FixDialog::apply() {
    const Fix& fix = *chosen();
    const bool edited = fix.edits.empty() || workbench_.apply_edits(fix.edits, *analysis_.source);
    // A method that the user chose outranks the one that the file asks for.
    if (edited && fix.method && (fix.edits.empty() || analysis_.options.method)) workbench_.set_method(*fix.method);
    accept();
}

}  // namespace viable::ui
