#include "ui/learn/worksheet_dialog.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include "core/report/documents/writers.hpp"
#include "core/report/export/export.hpp"
#include "core/support/files.hpp"
#include "core/table/method_grammar.hpp"
#include "ui/export/export_preview.hpp"
#include "ui/learn/widgets.hpp"
#include "ui/support/text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/preview_layout.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

// The user has been asked only about the worksheet's own file, so the key takes a name that is free.
std::string free_key_path(const std::string& path) {
    std::string key = path_with_tag(path, "-key");
    for (int number = 2; QFileInfo::exists(to_qt(key)); ++number)
        key = path_with_tag(path, "-key-" + std::to_string(number));
    return key;
}

}  // namespace

WorksheetDialog::WorksheetDialog(Workbench& workbench)
    : QDialog(workbench.window()),
      workbench_(workbench),
      analysis_(workbench.analysis()),
      method_(named(new QComboBox, "worksheet-method", tr("Method"))),
      side_(named(new QComboBox, "worksheet-side", tr("Preview"))),
      type_(named(new QComboBox, "worksheet-type", tr("Format"))),
      title_(named(new QLineEdit, "worksheet-title", tr("Title"))),
      input_(named(new QLineEdit, "worksheet-input", tr("Input"))),
      preview_(named(new ExportPreview, "worksheet-preview", tr("The first pages"))),
      status_(named(plain_label(), "worksheet-status", {})) {
    setObjectName("worksheet-dialog");
    setWindowTitle(tr("Worksheet and Key"));
    setAttribute(Qt::WA_DeleteOnClose);
    status_->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    save_ = buttons->addButton(tr("&Save Both…"), QDialogButtonBox::ActionRole);
    save_->setObjectName("worksheet-save");
    save_->setDefault(true);
    lay_out_with_preview(*this, make_choices(), preview_, status_, buttons);

    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(save_, &QPushButton::clicked, this, [this] {
        const QString suffix = type_->currentData().toString();
        choose_file(*this, tr("Save a Worksheet and Its Key"), {QString("%1 (*.%2)").arg(type_->currentText(), suffix)},
                    "worksheet." + suffix, [this](const QString& path) { save(path.toStdString()); });
    });
    connect(&preview_job_, &Job::failed, this, [this](const QString& reason) {
        status_->setText(tr("There is no worksheet: %1.").arg(reason));
        preview_->show_scene({}, diagram::Palette::print);
    });
    connect(&save_job_, &Job::failed, this,
            [this](const QString& reason) { status_->setText(tr("Nothing was saved: %1.").arg(reason)); });
    refresh();
}

QWidget* WorksheetDialog::make_choices() {
    for (const Method method : all_methods) method_->addItem(to_qt(method_title(method)));
    method_->setCurrentIndex(static_cast<int>(analysis_.method));
    side_->addItems({tr("The worksheet"), tr("The key")});
    for (const auto& [title, suffix] :
         {std::pair("PDF", "pdf"), {"LaTeX", "tex"}, {"HTML", "html"}, {"Markdown", "md"}})
        type_->addItem(title, suffix);
    title_->setPlaceholderText(tr("After the method"));
    input_->setPlaceholderText(tr("A short sentence"));
    auto* choices = new QWidget;
    auto* form = new QFormLayout(choices);
    form->setContentsMargins({});
    for (QWidget* field : std::initializer_list<QWidget*>{method_, title_, input_, type_, side_})
        form->addRow(field->accessibleName(), field);
    for (const auto& info : teach::all_parts) {
        QCheckBox* box = parts_[info.part] =
            named(new QCheckBox(to_qt(info.title)), "worksheet-" + to_qt(info.name), to_qt(info.title));
        box->setChecked(true);
        form->addRow(box);
        connect(box, &QCheckBox::toggled, this, &WorksheetDialog::refresh);
    }
    for (QComboBox* choice : {method_, side_})
        connect(choice, &QComboBox::currentIndexChanged, this, &WorksheetDialog::refresh);
    for (QLineEdit* field : {title_, input_}) connect(field, &QLineEdit::textChanged, this, &WorksheetDialog::refresh);
    return choices;
}

std::function<Worksheet(Control)> WorksheetDialog::maker() const {
    const auto method = static_cast<Method>(method_->currentIndex());
    std::vector<teach::Part> parts = teach::parts_of(method);
    for (const auto& [part, box] : parts_) box->setVisible(std::ranges::count(parts, part) > 0);
    std::erase_if(parts, [this](teach::Part part) { return !parts_.at(part)->isChecked(); });
    const std::string input = input_->text().trimmed().toStdString();
    return [=, analysis = analysis_, title = title_->text().toStdString()](Control control) {
        if (parts.empty()) throw Failure("choose at least one part");
        return Worksheet{teach::make_exercise(grammar_for(analysis, method), method,
                                              input.empty() ? std::nullopt : std::optional(input), control),
                         parts, title};
    };
}

void WorksheetDialog::refresh() {
    save_->setEnabled(false);
    preview_job_.start(
        [make = maker(), side = static_cast<SheetSide>(side_->currentIndex())](Control control) {
            return documents::preview_of(
                pages_of(worksheet_document(make(control), side), documents::previewed_pages, control));
        },
        [this](diagram::Scene pages) {
            preview_->show_scene(std::move(pages), diagram::Palette::print);
            status_->clear();
            save_->setEnabled(true);
        });
}

void WorksheetDialog::save(const std::string& path) {
    save_job_.start(
        [make = maker(), path, key = free_key_path(path)](Control control) {
            const Worksheet sheet = make(control);
            const NamedBytes blank = worksheet_file(sheet, SheetSide::worksheet, path, control);
            const NamedBytes filled = worksheet_file(sheet, SheetSide::key, key, control);
            write_files({{path, blank.bytes}, {key, filled.bytes}});
            return tr("Wrote %1 and %2.").arg(to_qt(path), to_qt(key));
        },
        [this](const QString& message) {
            workbench_.notify(message);
            accept();
        });
}

}  // namespace viable::ui
