#include "ui/shell/menus.hpp"

#include <QApplication>
#include <QInputDialog>
#include <QMenu>
#include <QMessageBox>
#include <QSettings>
#include <cmath>

#include "ui/shell/document_tabs.hpp"
#include "ui/shell/shell.hpp"
#include "ui/support/settings.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"

namespace viable::ui {
namespace {

void add_recent_menu(Shell& shell) {
    QMenu* menu = shell.menu(Menu::file)->addMenu(Shell::tr("Open &Recent"));
    menu->setObjectName("recent-menu");
    DocumentTabs* tabs = shell.parts().tabs;
    const auto fill = [menu, tabs] {
        for (QAction* old : menu->actions()) {
            menu->removeAction(old);
            old->deleteLater();
        }
        for (const QString& path : DocumentTabs::recent_files())
            menu->addAction(caption_text(path), tabs, [tabs, path] { tabs->open_file(path); });
        menu->setEnabled(!menu->isEmpty());
    };
    QObject::connect(tabs, &DocumentTabs::recent_changed, menu, fill);
    fill();
}

// A submenu that sets one of the document's ReadOptions.
template <class Value>
void add_option_menu(Shell& shell, const QString& title, const QString& id, std::optional<Value> ReadOptions::*option,
                     std::vector<std::pair<std::optional<Value>, QString>> choices) {
    QMenu* menu = shell.menu(Menu::grammar)->addMenu(title);
    choices.insert(choices.begin(), {std::nullopt, Shell::tr("Automatic")});
    for (const auto& choice : choices) {
        QAction* action = menu->addAction(choice.second, &shell, [&shell, option, value = choice.first] {
            AnalysisOptions options = shell.document()->options();
            options.read.*option = value;
            shell.document()->set_options(options);
        });
        action->setObjectName(id + '-' + choice.second.toLower());
        action->setCheckable(true);
        QObject::connect(menu, &QMenu::aboutToShow, action, [&shell, action, option, value = choice.first] {
            action->setChecked(shell.document()->options().read.*option == value);
        });
    }
    QObject::connect(&shell, &Workbench::document_changed, menu,
                     [&shell, menu] { menu->setEnabled(shell.document() != nullptr); });
}

void ask_state_limit(Shell& shell) {
    auto* dialog = named(new QInputDialog(shell.window()), "limit-dialog", Shell::tr("Limit on states"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(Shell::tr("Limit on States"));
    dialog->setLabelText(Shell::tr("Give up on an automaton past this many states:"));
    dialog->setIntRange(1, 100'000'000);
    dialog->setIntValue(static_cast<int>(shell.document()->options().max_states));
    QObject::connect(dialog, &QInputDialog::intValueSelected, shell.document(),
                     [document = shell.document()](int most) {
                         AnalysisOptions options = document->options();
                         options.max_states = most;
                         document->set_options(options);
                     });
    dialog->open();
}

void change_appearance(Shell& shell, bool dark, double scale) {
    if (const auto failure = save_settings({{"look/dark", dark}, {"look/scale", scale}}))
        shell.report_failure(*failure);
    apply_saved_theme();
    Q_EMIT shell.theme_changed();
}

}  // namespace

void apply_saved_theme() {
    static const bool dark_desktop = QApplication::palette().window().color().lightness() < 128;
    const QSettings settings;
    const bool dark = settings.value("look/dark", dark_desktop).toBool();
    const double saved = settings.value("look/scale").toDouble();  // 0 if it is absent or no number
    const double scale = std::isnormal(saved) ? std::clamp(saved, 0.75, 3.0) : 1;
    if (qApp->styleSheet().isEmpty() || dark != theme().dark || scale != text_scale()) apply_theme(dark, scale);
}

void add_file_commands(Shell& shell, const std::vector<BundledExample>& examples) {
    DocumentTabs* tabs = shell.parts().tabs;
    shell.add_window_action(Menu::file, "new", Shell::tr("&New"), QKeySequence::New,
                            [tabs] { tabs->open_text(Shell::tr("Untitled"), {}, false); });
    shell.add_window_action(Menu::file, "open", Shell::tr("&Open…"), QKeySequence::Open,
                            [tabs] { tabs->ask_to_open(); });
    add_recent_menu(shell);
    QMenu* menu = shell.menu(Menu::file)->addMenu(Shell::tr("E&xamples"));
    for (const BundledExample& example : examples)
        menu->addAction(caption_text(example.title), tabs, [tabs, example] { tabs->open_example(example); });
    shell.add_window_action(Menu::file, "show-gallery", Shell::tr("Start and &Gallery"), Shell::tr("Ctrl+Shift+N"),
                            [tabs] { tabs->setCurrentIndex(0); });
    shell.menu(Menu::file)->addSeparator();
    shell.add_action(Menu::file, "save", Shell::tr("&Save"), QKeySequence::Save, [tabs] { tabs->save_current(false); });
    shell.add_action(Menu::file, "save-as", Shell::tr("Save &As…"), Shell::tr("Ctrl+Shift+S"),
                     [tabs] { tabs->save_current(true); });
    shell.menu(Menu::file)->addSeparator();
}

void add_reading_commands(Shell& shell) {
    std::vector<std::pair<std::optional<Format>, QString>> formats;
    for (const Format format : readable_formats()) formats.emplace_back(format, to_qt(format_name(format)));
    add_option_menu<Format>(shell, Shell::tr("&Notation"), "notation", &ReadOptions::format, formats);
    add_option_menu<Convention>(shell, Shell::tr("N&umbering"), "numbering", &ReadOptions::convention,
                                {{Convention::textbook, Shell::tr("Textbook")}, {Convention::bison, "Bison"}});
    QAction* names = shell.add_action(Menu::grammar, "merged-names", Shell::tr("Name Merged States as Books Do"),
                                      Shell::tr("Ctrl+Alt+N"), [&shell] {
                                          AnalysisOptions options = shell.document()->options();
                                          options.names_merged_states = !options.names_merged_states;
                                          shell.document()->set_options(options);
                                      });
    names->setCheckable(true);
    QObject::connect(&shell, &Workbench::document_changed, names, [&shell, names] {
        names->setChecked(shell.document() != nullptr && shell.document()->options().names_merged_states);
    });
    shell.add_action(Menu::grammar, "state-limit", Shell::tr("&Limit on States…"), Shell::tr("Ctrl+Alt+M"),
                     [&shell] { ask_state_limit(shell); });
    shell.menu(Menu::grammar)->addSeparator();
}

void add_appearance_commands(Shell& shell) {
    const auto add_zoom = [&shell](const QString& id, const QString& text, const QKeySequence& keys, double step) {
        return shell.add_window_action(Menu::view, id, text, keys, [&shell, step] {
            change_appearance(shell, theme().dark, step == 0 ? 1 : text_scale() + step);
        });
    };
    add_zoom("larger-text", Shell::tr("L&arger Text"), {}, 0.125)
        ->setShortcuts({Shell::tr("Ctrl++"), Shell::tr("Ctrl+=")});
    add_zoom("smaller-text", Shell::tr("Smaller Te&xt"), Shell::tr("Ctrl+-"), -0.125);
    add_zoom("normal-text", Shell::tr("&Normal Text"), Shell::tr("Ctrl+0"), 0);
    QAction* dark =
        shell.add_window_action(Menu::view, "dark-theme", Shell::tr("&Dark Theme"), Shell::tr("Ctrl+Shift+D"),
                                [&shell] { change_appearance(shell, !theme().dark, text_scale()); });
    dark->setCheckable(true);
    dark->setChecked(theme().dark);
}

void add_closing_commands(Shell& shell) {
    DocumentTabs* tabs = shell.parts().tabs;
    const auto turn = [tabs](int step) {
        return [tabs, step] { tabs->setCurrentIndex((tabs->currentIndex() + step + tabs->count()) % tabs->count()); };
    };
    shell.menu(Menu::go)->addSeparator();
    shell.add_window_action(Menu::go, "next-tab", Shell::tr("Next Tab"), Shell::tr("Ctrl+PgDown"), turn(+1));
    shell.add_window_action(Menu::go, "previous-tab", Shell::tr("Previous Tab"), Shell::tr("Ctrl+PgUp"), turn(-1));
    shell.menu(Menu::file)->addSeparator();
    shell.add_action(Menu::file, "close", Shell::tr("&Close"), Shell::tr("Ctrl+W"), [tabs] { tabs->close_current(); });
    shell.add_window_action(Menu::file, "quit", Shell::tr("&Quit"), Shell::tr("Ctrl+Q"),
                            [&shell] { shell.window()->close(); });
    shell.add_window_action(Menu::help, "about", Shell::tr("&About Viable"), Shell::tr("Ctrl+F1"), [&shell] {
        auto* box = new QMessageBox(
            QMessageBox::NoIcon, Shell::tr("About Viable"),
            Shell::tr("<h3>Viable %1</h3><p>A workbench for context-free grammars.</p>"
                      "<p>This program uses Qt and QScintilla, and is distributed under the GNU GPL, version 3. "
                      "Graphviz lays out its graphs.</p>")
                .arg(QApplication::applicationVersion()),
            QMessageBox::Close, shell.window());
        box->setIconPixmap(icon("viable").pixmap(64));
        box->setAttribute(Qt::WA_DeleteOnClose);
        box->open();
    });
}

}  // namespace viable::ui
