#include "ui/shell/document_tabs.hpp"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>
#include <QToolButton>

#include "core/edit/typing.hpp"
#include "ui/editor/editor_area.hpp"
#include "ui/editor/grammar_editor.hpp"
#include "ui/shell/notices.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"

namespace viable::ui {
namespace {

constexpr qsizetype most_recent_files = 10;

QString as_sentence(QString text) {
    // A message may start with a path, whose letters must stay as they are.
    if (text.startsWith("cannot ")) text[0] = 'C';
    return text + '.';
}

QFileDialog* file_dialog(QWidget* parent, const QString& id, const QString& title) {
    const QStringList recent = DocumentTabs::recent_files();
    auto* dialog =
        named(new QFileDialog(parent->window(), title, recent.isEmpty() ? QString() : QFileInfo(recent[0]).path()), id,
              title);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setNameFilters({DocumentTabs::tr("Grammars (*.bnf *.cfg *.txt *.ebnf *.y *.yy *.ypp *.cup *.lemon *.jj "
                                             "*.jjt *.oopg *.bobs *.yacco *.lex *.syn *.xml)"),
                            DocumentTabs::tr("All files (*)")});
    return dialog;
}

}  // namespace

struct DocumentTabs::Tab {
    Tab(std::unique_ptr<Document> owned, DecodedText saved, const QString& copy, EditorArea& editors)
        : document(std::move(owned)),
          file(*document, std::move(saved)),
          recovery(*document, file, copy),
          editor(&editors.add_editor(*document)) {}

    void reload() const { editor->apply({smallest_edit(document->text(), file.saved_text())}); }

    std::unique_ptr<Document> document;
    DocumentFile file;
    RecoveryCopy recovery;
    std::unique_ptr<GrammarEditor> editor;
};

DocumentTabs::DocumentTabs(EditorArea& editors, Notices& notices) : editors_(editors), notices_(notices) {
    named(this, "document-tabs", tr("Open grammars"));
    setExpanding(false);
    setElideMode(Qt::ElideNone);
    setUsesScrollButtons(true);
    addTab(icon("home"), tr("Start"));
    connect(this, &QTabBar::currentChanged, this, &DocumentTabs::current_changed);
}

DocumentTabs::~DocumentTabs() = default;

DocumentTabs::Tab* DocumentTabs::tab_at(int index) const {
    return index > 0 && index <= std::ssize(tabs_) ? tabs_[index - 1].get() : nullptr;
}

int DocumentTabs::index_of(const Tab& tab) const {
    return static_cast<int>(std::ranges::find(tabs_, &tab, &std::unique_ptr<Tab>::get) - tabs_.begin()) + 1;
}

Document* DocumentTabs::current() const {
    return tab_at(currentIndex()) != nullptr ? tab_at(currentIndex())->document.get() : nullptr;
}

const DocumentFile* DocumentTabs::current_file() const {
    return tab_at(currentIndex()) != nullptr ? &tab_at(currentIndex())->file : nullptr;
}

bool DocumentTabs::any_modified() const {
    return std::ranges::any_of(tabs_, [](const auto& tab) { return tab->file.modified(); });
}

DocumentTabs::Tab& DocumentTabs::add(std::unique_ptr<Document> document, DecodedText saved,
                                     const QString& recovery_copy) {
    Tab& tab =
        *tabs_.emplace_back(std::make_unique<Tab>(std::move(document), std::move(saved), recovery_copy, editors_));
    QToolButton* close = icon_button("close", "close-tab", tr("Close this grammar"));
    close->setFixedSize(18, 18);
    close->setFocusPolicy(Qt::NoFocus);
    connect(
        close, &QToolButton::clicked, &tab.file, [this, &tab] { ask_to_close(tab, [] {}); }, Qt::QueuedConnection);
    setTabButton(addTab({}), RightSide, close);
    watch(tab);
    relabel(tab);
    setCurrentIndex(index_of(tab));
    tab.editor->setFocus();
    return tab;
}

void DocumentTabs::watch(Tab& tab) {
    const auto complain = [this](const QString& message) { notices_.post({as_sentence(message.chopped(1))}); };
    connect(tab.document.get(), &Document::failed, this, complain);
    connect(&tab.file, &DocumentFile::failed, this, complain);
    connect(&tab.recovery, &RecoveryCopy::failed, this, complain);
    connect(&tab.file, &DocumentFile::modified_changed, this, [this, &tab] { relabel(tab); });
    connect(&tab.file, &DocumentFile::removed, this, [this, &tab] {
        notices_.post({tr("%1 is no longer on disk. Its text is still here.").arg(tab.document->name()),
                       "warning",
                       {},
                       &tab.file});
    });
    connect(&tab.file, &DocumentFile::changed_on_disk, this, [this, &tab](bool edited) {
        notices_.withdraw(&tab.file);
        if (!edited) return tab.reload();
        notices_.post(
            {tr("%1 has changed on disk, and has unsaved edits here.").arg(tab.document->name()),
             "warning",
             {{"reload", tr("Load the File"), [&tab] { tab.reload(); }}, {"keep-mine", tr("Keep My Edits"), nullptr}},
             &tab.file});
    });
}

void DocumentTabs::relabel(const Tab& tab) {
    const QString label = caption_text(tab.document->name()) + (tab.file.modified() ? " •" : "");
    if (tabText(index_of(tab)) == label) return;
    setTabText(index_of(tab), label);
    setTabToolTip(index_of(tab),
                  tooltip_text(tab.document->path().isEmpty() ? tr("Not saved yet") : tab.document->path()));
    Q_EMIT labels_changed();
}

QStringList DocumentTabs::recent_files() {
    return QSettings().value("recent").toStringList();
}

void DocumentTabs::remember(const QString& path) {
    QStringList paths = recent_files();
    paths.removeAll(path);
    paths.prepend(path);
    QSettings().setValue("recent", paths.mid(0, most_recent_files));
    Q_EMIT recent_changed();
}

std::optional<QString> DocumentTabs::open_file(const QString& path) {
    const QFileInfo info(path);
    for (const auto& tab : tabs_) {
        if (tab->document->path().isEmpty() || !info.exists() || QFileInfo(tab->document->path()) != info) continue;
        setCurrentIndex(index_of(*tab));
        return std::nullopt;
    }
    try {
        DecodedText saved = read_text_file(path);
        auto document = std::make_unique<Document>(info.fileName(), saved.text);
        document->set_path(info.absoluteFilePath());
        add(std::move(document), std::move(saved)).file.check_disk();
        remember(info.absoluteFilePath());
        return std::nullopt;
    } catch (const Failure& failure) {
        notices_.post({as_sentence(failure.what())});
        return failure.what();
    }
}

void DocumentTabs::open_text(const QString& name, const std::string& text, bool precious) {
    Q_EMIT add(std::make_unique<Document>(name, text), {precious ? "" : text}).file.modified_changed();
}

void DocumentTabs::open_example(const Example& example) {
    add(std::make_unique<Document>(example.file_name, example.text, example.companion), {example.text});
}

void DocumentTabs::recover() {
    for (const RecoveredWork& work : abandoned_work()) {
        DecodedText saved;
        auto document = std::make_unique<Document>(work.name, work.text);
        try {
            if (!work.path.isEmpty()) saved = read_text_file(work.path);
            if (!work.path.isEmpty()) document->set_path(work.path);
        } catch (const Failure&) {
            saved = {};  // the text comes back as a document with no file
        }
        Tab& tab = add(std::move(document), std::move(saved), work.copy);
        if (tab.document->path().isEmpty()) tab.document->set_companion(work.companion);
        tab.file.check_disk();
        notices_.post(
            {tr("Unsaved edits to %1 were recovered. Save them, or close the tab to drop them.").arg(work.name),
             "note",
             {},
             &tab.file});
    }
}

void DocumentTabs::ask_to_open() {
    QFileDialog* dialog = file_dialog(this, "open-dialog", tr("Open a Grammar"));
    dialog->setFileMode(QFileDialog::ExistingFiles);
    connect(dialog, &QFileDialog::filesSelected, this, [this](const QStringList& paths) {
        for (const QString& path : paths) open_file(path);
    });
    dialog->open();
}

void DocumentTabs::save_current(bool ask_for_path) {
    Tab& tab = *tab_at(currentIndex());
    if (ask_for_path || tab.document->path().isEmpty()) return ask_to_save_as(tab, [] {});
    save(tab, tab.document->path(), tab.file.form(), [] {});
}

void DocumentTabs::save(Tab& tab, const QString& path, TextForm form, const Then& then) {
    try {
        tab.file.save(path, form);
    } catch (const Failure& failure) {
        Notice notice{tr("%1 is not saved: %2. Its text is still here.").arg(tab.document->name(), failure.what()),
                      "failure",
                      {{"save-elsewhere", tr("Save As…"), [this, &tab] { ask_to_save_as(tab, [] {}); }}},
                      &tab.file};
        if (form.encoding == Encoding::windows_1252) {
            notice.answers.push_back({"save-as-utf8", tr("Save as UTF-8"),
                                      [=, this, &tab] { save(tab, path, {.line_end = form.line_end}, [] {}); }});
        }
        return notices_.post(notice);
    }
    notices_.withdraw(&tab.file);
    remember(path);
    Q_EMIT labels_changed();
    if (!tab.file.modified()) then();
}

void DocumentTabs::ask_to_save_as(Tab& tab, const Then& then) {
    QFileDialog* dialog = file_dialog(this, "save-dialog", tr("Save the Grammar"));
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    const Format format = tab.document->latest()->analysis.format;
    const QString suffix =
        format == Format::yacc ? "y" : (format == Format::javacc ? "jj" : to_qt(format_name(format)));
    const QString name =
        tab.document->name().contains('.') ? tab.document->name() : tab.document->name() + '.' + suffix;
    dialog->selectFile(tab.document->path().isEmpty() ? name : tab.document->path());
    connect(dialog, &QFileDialog::fileSelected, &tab.file,
            [this, &tab, then](const QString& path) { save(tab, path, tab.file.form(), then); });
    dialog->open();
}

void DocumentTabs::close_current() {
    ask_to_close(*tab_at(currentIndex()), [] {});
}

void DocumentTabs::close_all(const Then& then) {
    const auto edited = std::ranges::find_if(tabs_, [](const auto& tab) { return tab->file.modified(); });
    if (edited == tabs_.end()) return then();
    ask_to_close(**edited, [this, then] { close_all(then); });
}

void DocumentTabs::ask_to_close(Tab& tab, const Then& then) {
    const Then close = [this, &tab, then] {
        remove(tab);
        then();
    };
    if (!tab.file.modified()) return close();
    setCurrentIndex(index_of(tab));
    auto* box = new QMessageBox(QMessageBox::Question, tr("Unsaved Changes"),
                                tr("Save the changes to %1?").arg(tab.document->name()),
                                QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window());
    box->setObjectName("close-dialog");
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    connect(box, &QMessageBox::finished, &tab.file, [this, &tab, close](int answer) {
        if (answer == QMessageBox::Discard) return close();
        if (answer != QMessageBox::Save) return;
        if (tab.document->path().isEmpty()) return ask_to_save_as(tab, close);
        save(tab, tab.document->path(), tab.file.form(), close);
    });
    box->open();
}

// The views turn to another document before this one goes.
void DocumentTabs::remove(Tab& tab) {
    const int index = index_of(tab);
    if (index == currentIndex()) setCurrentIndex(index + 1 < count() ? index + 1 : index - 1);
    tab.recovery.discard();
    const std::unique_ptr<Tab> gone = std::move(tabs_[index - 1]);
    tabs_.erase(tabs_.begin() + index - 1);
    removeTab(index);
}

}  // namespace viable::ui
