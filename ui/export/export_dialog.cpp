#include "ui/export/export_dialog.hpp"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QStackedWidget>

#include "core/support/files.hpp"
#include "ui/export/clip.hpp"
#include "ui/export/export_options.hpp"
#include "ui/export/export_preview.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/preview_layout.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

constexpr std::size_t previewed_bytes = 30'000;

bool is_source_text(documents::FileType type) {
    using enum documents::FileType;
    return type != svg && type != pdf && type != png && type != html;
}

QLabel* wrapping_label(const QString& id) {
    QLabel* label = plain_label();
    label->setObjectName(id);
    label->setWordWrap(true);
    return label;
}

}  // namespace

ExportDialog::ExportDialog(Workbench& workbench, documents::Subject subject)
    : QDialog(workbench.window()),
      workbench_(workbench),
      source_(workbench),
      options_(new ExportOptions(source_, subject, [this] { refresh(); })),
      previews_(new QStackedWidget),
      picture_(new ExportPreview),
      text_(new QPlainTextEdit),
      message_(wrapping_label("export-message")),
      status_(wrapping_label("export-status")) {
    setObjectName("export-dialog");
    setWindowTitle(tr("Export"));
    setAttribute(Qt::WA_DeleteOnClose);
    picture_->setObjectName("export-picture");
    picture_->setAccessibleName(tr("Preview"));
    text_->setObjectName("export-text");
    text_->setAccessibleName(tr("Preview"));
    text_->setReadOnly(true);
    text_->setFont(code_font());
    text_->setLineWrapMode(QPlainTextEdit::NoWrap);
    message_->setAlignment(Qt::AlignCenter);
    message_->setMargin(40);
    for (QWidget* page : std::initializer_list<QWidget*>{message_, picture_, text_}) previews_->addWidget(page);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    copy_ = buttons->addButton(tr("Co&py"), QDialogButtonBox::ActionRole);
    copy_->setObjectName("export-copy");
    save_ = buttons->addButton(tr("&Save…"), QDialogButtonBox::ActionRole);
    save_->setObjectName("export-save");
    save_->setDefault(true);
    lay_out_with_preview(*this, options_, previews_, status_, buttons);

    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(copy_, &QPushButton::clicked, this, &ExportDialog::copy);
    connect(save_, &QPushButton::clicked, this, &ExportDialog::ask_for_path);
    connect(&preview_job_, &Job::failed, this, [this](const QString& reason) {
        show_message(tr("This cannot be exported: %1.").arg(reason));
        allow_output(false);
    });
    connect(&output_job_, &Job::failed, this,
            [this](const QString& reason) { status_->setText(tr("Nothing was exported: %1.").arg(reason)); });
    refresh();
}

void ExportDialog::show_message(const QString& text) {
    message_->setText(text);
    previews_->setCurrentWidget(message_);
}

void ExportDialog::allow_output(bool allowed) {
    copy_->setEnabled(allowed);
    save_->setEnabled(allowed);
}

void ExportDialog::refresh() {
    const std::optional<documents::Export> job = options_->job();
    allow_output(job.has_value());
    status_->setText(job && source_.stale() ? tr("This shows the last version of the text that could be analysed.")
                                            : QString());
    show_message(job ? tr("Preparing the preview…") : tr("There is nothing to export until the grammar can be read."));
    if (!job) return;
    if (is_source_text(job->output.type)) {
        preview_job_.start(
            [wanted = *job](Control control) {
                documents::ExportFacts facts;
                const std::string bytes = export_bytes(wanted, facts, control);
                return std::pair(exported_text(std::string_view(bytes).substr(0, previewed_bytes)) +
                                     (bytes.size() > previewed_bytes ? "\n…" : ""),
                                 facts);
            },
            [this](const auto& made) {
                text_->setPlainText(made.first);
                previews_->setCurrentWidget(text_);
                show_facts(made.second);
            });
        return;
    }
    preview_job_.start(
        [wanted = *job](Control control) {
            documents::ExportFacts facts;
            diagram::Scene scene = export_preview(wanted, facts, control);
            return std::pair(std::move(scene), facts);
        },
        [this, colours = job->output.style.palette](auto made) {
            previews_->setCurrentWidget(picture_);
            picture_->show_scene(std::move(made.first), colours);
            show_facts(made.second);
        });
}

void ExportDialog::show_facts(const documents::ExportFacts& facts) {
    QStringList sentences{status_->text()};
    const auto add = [&](QString text) {
        if (!text.isEmpty()) sentences << as_sentence(text.replace(0, 1, text[0].toUpper()));
    };
    add(to_qt(fit_text(facts)));
    for (const Diagnostic& remark : facts.remarks) add(to_qt(remark.message));
    status_->setText(sentences.join(' ').trimmed());
}

void ExportDialog::copy() {
    const std::optional<documents::Export> job = options_->job();
    if (!job) return;
    status_->setText(tr("Copying…"));
    output_job_.start([wanted = *job](Control control) { return clip_of(wanted, control); },
                      [this, type = job->output.type](const Clip& clip) {
                          put_on_clipboard(clip);
                          status_->setText(tr("Copied as %1.").arg(to_qt(type_title(type))));
                      });
}

void ExportDialog::ask_for_path() {
    const std::optional<documents::Export> job = options_->job();
    if (!job) return;
    const QString suffix = to_qt(type_suffix(job->output.type));
    auto* chooser =
        new QFileDialog(this, tr("Export"), source_.path().isEmpty() ? QString() : QFileInfo(source_.path()).path(),
                        QString("%1 (*.%2)").arg(to_qt(type_title(job->output.type)), suffix));
    chooser->setObjectName("export-chooser");
    chooser->setAttribute(Qt::WA_DeleteOnClose);
    chooser->setAcceptMode(QFileDialog::AcceptSave);
    chooser->setDefaultSuffix(suffix);
    chooser->selectFile(QString("%1-%2.%3")
                            .arg(QFileInfo(to_qt(job->name)).completeBaseName(),
                                 documents::subject_names[static_cast<std::size_t>(job->subject)], suffix));
    connect(chooser, &QFileDialog::fileSelected, this, &ExportDialog::save);
    chooser->open();
}

void ExportDialog::save(const QString& path) {
    const std::optional<documents::Export> job = options_->job();
    if (!job) return;
    if (!source_.path().isEmpty() && same_file(path.toStdString(), source_.path().toStdString())) {
        status_->setText(tr("Nothing was exported: that file is the grammar itself."));
        return;
    }
    status_->setText(tr("Saving…"));
    output_job_.start(
        [wanted = *job, file = path.toStdString()](Control control) {
            const std::string bytes = export_bytes(wanted, control);
            control.throw_if_cancelled();
            write_file(file, bytes);
            return to_qt(file);
        },
        [this](const QString& file) {
            workbench_.notify(tr("Exported %1").arg(QDir::toNativeSeparators(file)));
            accept();
        });
}

}  // namespace viable::ui
