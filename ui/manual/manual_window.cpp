#include "ui/manual/manual_window.hpp"

#include <QAction>
#include <QClipboard>
#include <QGuiApplication>
#include <QLineEdit>
#include <QListWidget>
#include <QScreen>
#include <QSplitter>
#include <QToolButton>

#include "ui/manual/page_view.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/notices.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

ManualWindow::ManualWindow(Workbench& workbench)
    : QWidget(workbench.window(), Qt::Window),
      search_(filter_box("manual-search", tr("Search the manual"))),
      list_(named(new QListWidget, "manual-list", tr("Pages"))),
      notices_(new Notices),
      page_(named(new ManualPageView, "manual-page", tr("The page"))) {
    setObjectName("manual-window");
    auto* reading = new QWidget;
    stack_widgets(reading, {notices_, page_}, page_);
    auto* splitter = new QSplitter;
    splitter->setHandleWidth(1);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(make_side());
    splitter->addWidget(reading);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({260, 840});
    stack_widgets(this, {splitter}, splitter);
    setFocusProxy(page_);
    resize(QSize(1100, 800).boundedTo(screen()->availableSize() * 0.9));

    add_command("find", tr("Search"), {QKeySequence::Find}, [this] {
        search_->setFocus();
        search_->selectAll();
    });
    add_command("close", tr("Close"), {tr("Ctrl+W"), tr("Esc")}, [this] { close(); });
    connect(page_, &QTextBrowser::anchorClicked, this, &ManualWindow::follow_link);
    connect(&workbench, &Workbench::theme_changed, page_, &ManualPageView::restyle);
    fill_list();
    show_visit();
    page_->setFocus();
}

QAction* ManualWindow::add_command(const QString& id, const QString& text, const QList<QKeySequence>& keys,
                                   const std::function<void()>& run) {
    QAction* action = addAction(text, this, run);
    action->setObjectName("manual-" + id);
    action->setShortcuts(keys);
    return action;
}

QWidget* ManualWindow::make_side() {
    back_ = add_command("back", tr("Back"), {tr("Alt+Left"), Qt::Key_Back}, [this] { travel(-1); });
    forward_ = add_command("forward", tr("Forward"), {tr("Alt+Right"), Qt::Key_Forward}, [this] { travel(+1); });
    set_look(list_, "contents");
    list_->setFrameShape(QFrame::NoFrame);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    const auto choose = [this](int row) {
        if (row < 0 || row >= std::ssize(listed_)) return;
        go_to(listed_[row]);
        page_->mark_words(sought_words());
    };
    connect(list_, &QListWidget::currentRowChanged, this, choose);
    connect(list_, &QListWidget::clicked, this, [choose](const QModelIndex& index) { choose(index.row()); });
    connect(search_, &QLineEdit::textChanged, this, &ManualWindow::fill_list);
    connect(search_, &QLineEdit::returnPressed, this, [this, choose] {
        if (listed_.empty()) return;
        const QSignalBlocker quiet(list_);
        list_->setCurrentRow((list_->currentRow() + 1) % list_->count());
        choose(list_->currentRow());
    });

    auto* side = new QWidget;
    stack_widgets(side, {tool_row({action_button(back_, "back"), action_button(forward_, "forward"), search_}), list_},
                  list_);
    return side;
}

QStringList ManualWindow::sought_words() const {
    return search_->text().simplified().split(' ', Qt::SkipEmptyParts);
}

void ManualWindow::fill_list() {
    const QSignalBlocker quiet(list_);
    list_->clear();
    listed_.clear();
    const QStringList words = sought_words();
    if (words.isEmpty()) {
        for (const ManualPage& page : manual_.pages()) {
            listed_.push_back({listed_.size()});
            list_->addItem(page.title);
        }
        list_->setCurrentRow(static_cast<int>(history_[visit_].place.page));
        return page_->mark_words({});
    }
    for (const ManualHit& hit : manual_.search(words)) {
        const QString& title = manual_.pages()[hit.place.page].title;
        listed_.push_back(hit.place);
        list_->addItem(hit.heading == title ? title : title + " › " + hit.heading);
    }
    if (listed_.empty()) (new QListWidgetItem(tr("Nothing matches."), list_))->setFlags(Qt::NoItemFlags);
}

void ManualWindow::follow_link(const QUrl& link) {
    const QString address = link.toString();
    if (const auto place = manual_.resolve(history_[visit_].place.page, address)) return go_to(*place);
    const QString text = link.isRelative() ? tr("%1 is not part of this manual. It is a file of Viable's source.")
                                           : tr("%1 is not part of this manual, and has not been opened.");
    notices_->post(
        {text.arg(address),
         "note",
         {{"copy-address", tr("Copy the Address"), [address] { QGuiApplication::clipboard()->setText(address); }}},
         page_});
}

void ManualWindow::go_to(const ManualPlace& place) {
    if (place != history_[visit_].place) {
        history_[visit_].top_position = page_->top_position();
        history_.resize(++visit_);
        history_.push_back({place});
    }
    show_visit();
    if (!place.anchor.isEmpty()) page_->scrollToAnchor(place.anchor);
}

void ManualWindow::travel(int steps) {
    history_[visit_].top_position = page_->top_position();
    visit_ += steps;
    show_visit();
    page_->scroll_to_position(history_[visit_].top_position);
}

void ManualWindow::show_visit() {
    const std::size_t page = history_[visit_].place.page;
    notices_->withdraw(page_);
    page_->show_html(manual_.pages()[page].html);
    setWindowTitle(tr("%1 — Viable Manual").arg(manual_.pages()[page].title));
    back_->setEnabled(visit_ > 0);
    forward_->setEnabled(visit_ + 1 < history_.size());
    const QSignalBlocker quiet(list_);
    if (sought_words().isEmpty()) list_->setCurrentRow(static_cast<int>(page));
}

}  // namespace viable::ui
