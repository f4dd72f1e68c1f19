#include "ui/scanner/scanner_bar.hpp"

#include <QDialog>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QVBoxLayout>

#include "core/grammar/display.hpp"
#include "core/scan/lex/lex_program.hpp"
#include "core/support/text.hpp"
#include "core/trace/companion_keys.hpp"
#include "ui/document/document.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_choice.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

const LexProgram* shown_program(const Workbench& workbench) {
    const Document* document = workbench.document();
    return document != nullptr && document->scanner() ? document->scanner()->program() : nullptr;
}

}  // namespace

ScannerBar::ScannerBar(Workbench& workbench)
    : workbench_(workbench), label_(named(plain_label(), "scanner-file", tr("The scanner's file"))) {
    const auto button = [this](const QString& id, const QString& text, const std::function<void()>& run) {
        auto* made = named(new QPushButton(text), id, text);
        made->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
        connect(made, &QPushButton::clicked, this, run);
        return made;
    };
    label_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    open_ = button("scanner-open", tr("Open"), [this] { open_rule({}); });
    none_ = button("scanner-none", tr("Use None"), [this] { store(no_scanner); });
    stack_widgets(this,
                  {tool_row({label_, open_, button("scanner-choose", tr("Choose…"), [this] { choose(); }), none_,
                             button("token-lines", tr("Lines…"), [this] { edit_lines(); })})},
                  nullptr);
    workbench.add_action(Menu::trace, "choose-scanner", tr("Choose a Scanner &File…"), tr("Ctrl+Shift+F12"),
                         [this] { choose(); });
    workbench.add_action(Menu::go, "go-to-scanner", tr("The Token's Rule in the S&canner"), tr("Ctrl+F12"),
                         [this] { open_rule(workbench_.selection().symbol); });
    connect(&workbench, &Workbench::samples_changed, this, &ScannerBar::refresh);
}

void ScannerBar::refresh() {
    const Document* document = workbench_.document();
    if (document != nullptr && document->snapshot()->has_table() && !document->scanner()) return;  // it is being built
    const LexProgram* program = shown_program(workbench_);
    open_->setVisible(program != nullptr);
    none_->setVisible(program != nullptr);
    if (program == nullptr) return label_->setText(tr("No Flex or JFlex file."));
    const QString name = QFileInfo(to_qt(program->file().source->path())).fileName();
    const std::size_t problems = program->diagnostics().size();
    label_->setText(problems == 0 ? name : tr("%1: %2").arg(name, to_qt(counted(problems, "finding"))));
    label_->setToolTip(tooltip_text(to_qt(program->file().source->path())));
}

void ScannerBar::open_rule(SymbolId terminal) {
    const LexProgram* program = shown_program(workbench_);
    if (program == nullptr)
        return workbench_.notify(tr("This grammar has no scanner file. Choose one in the Trace menu."));
    const Grammar& grammar = workbench_.document()->scanner()->grammar();
    std::optional<Span> rule;
    if (grammar.is_terminal(terminal)) {
        if (program->rules_of(terminal).empty())
            return workbench_.notify(
                tr("No rule of the scanner returns %1.").arg(to_qt(display_name(grammar, terminal))));
        rule = program->file().rules[program->rules_of(terminal).front()].span;
    }
    workbench_.open_file(to_qt(program->file().source->path()), rule);
}

void ScannerBar::choose() {
    const QString patterns = '*' + to_qt(scanner_suffixes).replace(" ", " *");
    choose_files(
        workbench_.window(), "scanner-dialog", tr("Choose a Scanner"), workbench_.document()->path(), FileChoice::file,
        [this](const QStringList& paths) {
            if (const Document* document = workbench_.document())
                store(written_for_grammar(document->path().toStdString(), paths[0].toStdString()));
        },
        tr("Flex and JFlex (%1)").arg(patterns));
}

void ScannerBar::store(const std::string& written) {
    workbench_.document()->change_companion(
        [&](Companion& companion) { set_key(companion.other, companion_key::scanner, written); });
}

void ScannerBar::edit_lines() {
    Document* document = workbench_.document();
    auto* dialog = named(new QDialog(workbench_.window()), "token-lines-dialog", tr("Lines of the Token Table"));
    dialog->setWindowTitle(dialog->accessibleName());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    auto* lines = named(
        new QPlainTextEdit(to_qt(join(texts_at_key(document->companion().other, companion_key::token_lines), "\n"))),
        "token-lines-text", tr("Lines"));
    lines->setFont(code_font());
    lines->setLineWrapMode(QPlainTextEdit::NoWrap);
    QLabel* help =
        plain_label(tr("keywords kwlist.h              each \"text\" and TOKEN in that file\n"
                       "\"select\" -> SELECT             one keyword\n"
                       "NOT before IN LIKE -> NOT_LA   a rewrite by the next token\n"
                       "rule {ident} -> return NAME;   in place of that rule's action"));
    help->setFont(code_font());
    set_look(help, "muted");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* layout = new QVBoxLayout(dialog);
    for (QWidget* part : std::initializer_list<QWidget*>{
             plain_label(tr("These lines supply what the scanner's file does not show.")), help, lines, buttons})
        layout->addWidget(part);
    connect(dialog, &QDialog::accepted, document, [document, lines] {
        std::vector<std::string> texts;
        for (const QString& line : lines->toPlainText().split('\n', Qt::SkipEmptyParts))
            texts.push_back(line.toStdString());
        document->change_companion(
            [&](Companion& companion) { set_key(companion.other, companion_key::token_lines, texts); });
    });
    dialog->open();
}

}  // namespace viable::ui
