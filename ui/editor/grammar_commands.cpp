#include "ui/editor/grammar_commands.hpp"

#include <QInputDialog>
#include <QMenu>

#include "core/edit/companion_edits.hpp"
#include "core/edit/involved_rules.hpp"
#include "core/edit/state_search.hpp"
#include "core/edit/typing.hpp"
#include "core/rewrite/refactoring.hpp"
#include "core/support/text.hpp"
#include "ui/document/document.hpp"
#include "ui/editor/editor_area.hpp"
#include "ui/editor/grammar_editor.hpp"
#include "ui/support/text.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

GrammarCommands::GrammarCommands(Workbench& workbench, EditorArea& area)
    : QObject(&area), workbench_(workbench), area_(area) {
    workbench.add_action(Menu::edit, "complete", tr("C&omplete the Name"), tr("Ctrl+Space"),
                         [this] { area_.current()->complete(true); });
    workbench.add_action(Menu::edit, "rename", tr("Rena&me Symbol…"), tr("F2"), [this] { ask_new_name(); });
    workbench.add_action(Menu::edit, "quick-fix", tr("&Quick Fix…"), tr("Ctrl+."), [this] { offer_fixes(); });
    workbench.add_action(Menu::edit, "comment", tr("Comment or Uncomment &Lines"), tr("Ctrl+/"), [this] { comment(); });
    workbench.add_action(Menu::edit, "format", tr("Format the &Grammar"), tr("Ctrl+Shift+F"), [this] { format({}); });
    workbench.add_action(Menu::edit, "format-rule", tr("Format T&his Rule"), tr("Ctrl+Alt+Shift+F"),
                         [this] { format(area_.current()->caret()); });
    workbench.add_action(Menu::go, "go-to-definition", tr("&Definition"), tr("F12"), [this] { go_to_definition(); });
    workbench.add_action(Menu::go, "find-uses", tr("&Uses"), tr("Shift+F12"), [this] {
        if (const auto mention = mention_at_caret()) Q_EMIT uses_wanted(current(), mention->symbol);
    });
    workbench.add_action(Menu::go, "state-at-caret", tr("State with the Dot at the C&aret"), tr("Ctrl+I"),
                         [this] { show_state_at_caret(); });
    workbench.add_action(Menu::go, "next-problem", tr("&Next Problem"), tr("F8"), [this] { go_to_problem(true); });
    workbench.add_action(Menu::go, "previous-problem", tr("&Previous Problem"), tr("Shift+F8"),
                         [this] { go_to_problem(false); });
    workbench.menu(Menu::go)->addSeparator();

    connect(&area, &EditorArea::definition_wanted, this, &GrammarCommands::go_to_definition);
    connect(&workbench, &Workbench::document_changed, &job_, &Job::cancel);
    connect(&job_, &Job::failed, this,
            [this](const QString& reason) { workbench_.report_failure(tr("%1: %2.").arg(failure_, reason)); });
}

SnapshotPtr GrammarCommands::current() const {
    if (!workbench_.document()->latest_stale()) return workbench_.document()->latest();
    workbench_.notify(tr("The text is still being analysed."));
    return nullptr;
}

SnapshotPtr GrammarCommands::readable() const {
    SnapshotPtr snapshot = current();
    if (!snapshot || snapshot->analysis.grammar) return snapshot;
    workbench_.notify(tr("Mend the errors in the text first."));
    return nullptr;
}

std::optional<Mention> GrammarCommands::mention_at_caret() const {
    const SnapshotPtr snapshot = current();
    if (!snapshot) return std::nullopt;
    const std::optional<Mention> mention = snapshot->mentions->at(area_.current()->caret());
    if (!mention) workbench_.notify(tr("Put the caret on a symbol first."));
    return mention;
}

void GrammarCommands::go_to_definition() {
    const std::optional<Mention> mention = mention_at_caret();
    if (!mention) return;
    const SnapshotPtr snapshot = current();
    const FileSpan place = snapshot->mentions->definition_of(mention->symbol).place;
    if (place.file == main_file) return workbench_.show_in_editor(place.span);
    const Source& file = *snapshot->syntax->files[place.file];
    workbench_.show_in_editor(snapshot->syntax->draft.symbols[mention->symbol].span);
    workbench_.notify(
        tr("It is defined in %1, line %2.").arg(to_qt(file.path()), QString::number(file.line_of(place.span.begin))));
}

void GrammarCommands::show_state_at_caret() {
    const SnapshotPtr snapshot = readable();
    if (!snapshot) return;
    const Analysis& analysis = snapshot->analysis;
    const std::size_t caret = area_.current()->caret();
    const RuleId rule = snapshot->rule_at(caret);
    if (!analysis.lr || !rule.valid())
        return workbench_.notify(tr("This needs an LR method, and the caret in a rule."));
    const StateId state = state_with_item(*analysis.lr, item_at(*analysis.grammar, rule, caret));
    if (!state.valid()) return workbench_.notify(tr("No state has this item."));
    workbench_.select({.rule = rule, .state = state});
    workbench_.reveal("graph");
}

void GrammarCommands::go_to_problem(bool forward) {
    Diagnostics diagnostics = workbench_.document()->diagnostics();
    if (diagnostics.empty()) return workbench_.notify(tr("There are no problems."));
    if (!forward) std::ranges::reverse(diagnostics);
    const std::uint32_t here = area_.current()->selected().begin;
    auto next = std::ranges::find_if(
        diagnostics, [&](const Diagnostic& one) { return forward ? one.span.begin > here : one.span.begin < here; });
    if (next == diagnostics.end()) next = diagnostics.begin();
    workbench_.show_in_editor(next->span);
    workbench_.notify(to_qt(next->message));
}

void GrammarCommands::edit_in_background(const SnapshotPtr& snapshot, const QString& failure,
                                         const std::function<std::vector<TextEdit>()>& work,
                                         const std::function<void(std::size_t)>& applied) {
    failure_ = failure;
    job_.start([work](Control) { return work(); },
               [this, snapshot, applied](const std::vector<TextEdit>& edits) {
                   GrammarEditor& editor = *area_.current();
                   editor.beginUndoAction();
                   if (workbench_.apply_edits(edits, *snapshot->analysis.source)) applied(edits.size());
                   editor.endUndoAction();
               });
}

void GrammarCommands::format(std::optional<std::size_t> only_at) {
    const SnapshotPtr snapshot = readable();
    if (!snapshot) return;
    if (snapshot->scanner_file) return workbench_.notify(tr("Only a grammar can be formatted."));
    edit_in_background(
        snapshot, tr("Not formatted"),
        [=] { return rewrite::format_grammar(snapshot->syntax, snapshot->analysis.options.read, only_at); },
        [this, only_at](std::size_t count) {
            workbench_.notify(count > 0 ? tr("Formatted.")
                              : only_at ? tr("The rule is already tidy.")
                                        : tr("The grammar is already tidy."));
        });
}

void GrammarCommands::ask_new_name() {
    const SnapshotPtr snapshot = readable();
    const std::optional<Mention> mention = snapshot ? mention_at_caret() : std::nullopt;
    if (!mention) return;
    const std::string old_name = snapshot->syntax->draft.symbols[mention->symbol].name;
    auto* dialog = named(new QInputDialog(workbench_.window()), "rename-dialog", tr("Rename the symbol"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Rename Symbol"));
    const QString warning = to_qt(rewrite::uses_in_code_text(*snapshot->syntax, mention->symbol));
    dialog->setLabelText(warning.isEmpty() ? tr("New name:") : warning + "\n\n" + tr("New name:"));
    dialog->setTextValue(to_qt(old_name));
    connect(dialog, &QInputDialog::textValueSelected, this,
            [this, snapshot, old_name, warning, symbol = mention->symbol](const QString& text) {
                const std::string name = text.trimmed().toStdString();
                edit_in_background(
                    snapshot, tr("Not renamed"),
                    [=] {
                        return rewrite::rename_symbol(*snapshot->syntax, snapshot->analysis.options.read, symbol, name);
                    },
                    [this, old_name, name, warning](std::size_t count) {
                        rename_patterns(old_name, name);
                        workbench_.notify(tr("Places renamed: %L1.").arg(count));
                        if (!warning.isEmpty()) workbench_.report_failure(warning);
                    });
            });
    dialog->open();
}

void GrammarCommands::rename_patterns(const std::string& old_name, const std::string& name) {
    Document& document = *workbench_.document();
    const auto& tokens = document.companion().token_table.tokens;
    if (std::ranges::find(tokens, old_name, &TokenTable::Entry::terminal) == tokens.end()) return;
    area_.current()->apply_undoable([&document, old_name, name](bool done) {
        Companion companion = document.companion();
        rename_terminal(companion.token_table, done ? old_name : name, done ? name : old_name);
        document.set_companion(std::move(companion));
    });
}

void GrammarCommands::offer_fixes() {
    const Document& document = *workbench_.document();
    GrammarEditor& editor = *area_.current();
    if (document.latest_stale()) return workbench_.notify(tr("The text is still being analysed."));
    auto* menu = named(new QMenu(&editor), "quick-fixes", tr("Quick fixes"));
    menu->setAttribute(Qt::WA_DeleteOnClose);
    const int line = editor.line_of(editor.caret());
    for (const Diagnostic& diagnostic : document.diagnostics()) {
        if (diagnostic.edits.empty() || line < editor.line_of(diagnostic.span.begin) ||
            line > editor.line_of(diagnostic.span.end))
            continue;
        menu->addAction(caption_text(to_qt(diagnostic.suggestion)), this,
                        [this, edits = diagnostic.edits, source = document.latest()->analysis.source] {
                            workbench_.apply_edits(edits, *source);
                        });
    }
    if (menu->isEmpty()) {
        delete menu;
        return workbench_.notify(tr("There is no quick fix on this line."));
    }
    menu->popup(editor.reveal_caret());
    menu->setActiveAction(menu->actions().front());
}

void GrammarCommands::comment() {
    try {
        area_.current()->apply(
            toggle_comment(workbench_.document()->text(), area_.current()->selected(), workbench_.latest().format));
    } catch (const Failure& failure) {
        workbench_.notify(to_qt(failure.what()) + '.');
    }
}

}  // namespace viable::ui
