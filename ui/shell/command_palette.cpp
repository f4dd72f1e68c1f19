#include "ui/shell/command_palette.hpp"

#include <QAction>
#include <QApplication>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QLineEdit>
#include <QMenu>
#include <QMenuBar>
#include <algorithm>

#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/sheet_view.hpp"

namespace viable::ui {

CommandPalette::CommandPalette(QWidget& window)
    : QDialog(&window, Qt::Popup),
      words_(filter_box("palette-words", tr("Type a few words of a command"))),
      list_(new SheetView(SheetView::Kind::list, "palette-list", tr("Commands"))) {
    named(this, "command-palette", tr("Find a command"));
    setAttribute(Qt::WA_DeleteOnClose);
    set_look(this, "popup");
    auto* column = new QVBoxLayout(this);
    column->addWidget(words_);
    column->addWidget(list_);
    list_->setFocusPolicy(Qt::NoFocus);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->set_placeholder(tr("No command that can be used now has these words."));
    list_->set_widths({38, 22});
    resize(QSize(44 * fontMetrics().height(), 22 * fontMetrics().height()).boundedTo(window.size()));
    move(window.mapToGlobal(QPoint((window.width() - width()) / 2, std::min(60, window.height() - height()))));

    collect(window.findChild<QMenuBar*>()->actions(), {});
    filter();
    words_->installEventFilter(this);
    words_->setFocus();
    connect(words_, &QLineEdit::textChanged, this, &CommandPalette::filter);
    connect(words_, &QLineEdit::returnPressed, this, [this] { run(list_->currentIndex().row()); });
    connect(list_, &QTableView::clicked, this, [this](const QModelIndex& index) { run(index.row()); });
}

void CommandPalette::collect(const QList<QAction*>& actions, const QString& menu) {
    for (QAction* action : actions) {
        if (action->isSeparator() || !action->isEnabled() || action->objectName() == "commands") continue;
        // "&&" is an ampersand, and a single one marks a mnemonic.
        QStringList parts = action->text().split("&&");
        const QString name = parts.replaceInStrings("&", "").join('&');
        if (action->menu() != nullptr) {
            collect(action->menu()->actions(), menu.isEmpty() ? name : menu + " ▸ " + name);
        } else {
            all_.push_back({action, name, menu, action->shortcut().toString(QKeySequence::NativeText)});
        }
    }
}

// Those that have all the words in their own names come first, and of those the ones that begin so.
void CommandPalette::filter() {
    const QStringList words = words_->text().split(' ', Qt::SkipEmptyParts);
    const auto has_words = [&](const QString& text) {
        return std::ranges::all_of(words,
                                   [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
    };
    found_ = all_;
    std::erase_if(found_, [&](const Command& one) { return !has_words(one.name + ' ' + one.menu); });
    std::stable_sort(found_.begin(), found_.end(), [&](const Command& one, const Command& other) {
        const auto fit = [&](const QString& name) {
            return std::pair(has_words(name), name.startsWith(words.value(0), Qt::CaseInsensitive));
        };
        return fit(one.name) > fit(other.name);
    });
    list_->set_sheet({static_cast<int>(found_.size()), 3, [found = found_](int row, int column, int role) -> QVariant {
                          if (role == Qt::ForegroundRole && column > 0) return theme().muted;
                          if (role != Qt::DisplayRole) return {};
                          return column == 0 ? found[row].name : column == 1 ? found[row].menu : found[row].keys;
                      }});
    list_->go_to(0);
}

// Once the focus is back where it was, since some commands act there.
void CommandPalette::run(int row) {
    if (row < 0) return;
    if (QAction* action = found_[row].action)
        QMetaObject::invokeMethod(action, &QAction::trigger, Qt::QueuedConnection);
    close();
}

bool CommandPalette::eventFilter(QObject* watched, QEvent* event) {
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key != Qt::Key_Up && key != Qt::Key_Down && key != Qt::Key_PageUp && key != Qt::Key_PageDown)
        return QDialog::eventFilter(watched, event);
    QCoreApplication::sendEvent(list_, event);
    return true;
}

}  // namespace viable::ui
