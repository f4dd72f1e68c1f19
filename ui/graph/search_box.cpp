#include "ui/graph/search_box.hpp"

#include <QCoreApplication>
#include <QKeyEvent>
#include <QListWidget>

#include "ui/document/follow.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"

namespace viable::ui {
namespace {

constexpr int hit_role = Qt::UserRole;
constexpr int most_visible_rows = 11;

QString hit_text(const LrTable& table, const SearchHit& hit) {
    const QString state = SearchBox::tr("state %1").arg(to_qt(table.state_name(hit.state)));
    return hit.path.empty() ? state + ":  " + to_qt(hit.text) : to_qt(hit.text) + "  ⇒ " + state;
}

}  // namespace

SearchBox::SearchBox(Workbench& workbench, QWidget* host)
    : workbench_(workbench), list_(named(new QListWidget(host), "graph-hits", tr("States found"))) {
    named(this, "graph-search", tr("Search the states"));
    setToolTip(tr("A state's number, a symbol, a rule such as “r3” or “E -> E +”, or a prefix such as “if e then”"));
    addAction(icon("search"), LeadingPosition);
    set_look(list_, "popup");
    list_->setFocusPolicy(Qt::NoFocus);
    list_->setUniformItemSizes(true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(this, &QLineEdit::textEdited, this, &SearchBox::search);
    connect(list_, &QListWidget::clicked, this, [this](const QModelIndex& index) { take(index.row()); });
    connect(&workbench, &Workbench::analysis_changed, this, &SearchBox::close_list);
    close_list();
}

void SearchBox::offer(std::vector<SearchHit> members, std::function<void()> draw_some) {
    job_.cancel();
    clear();
    setFocus();
    members_ = std::move(members);
    draw_some_ = std::move(draw_some);
    setPlaceholderText(tr("Type to choose among %L1").arg(members_.size()));
    filter_members();
}

void SearchBox::search() {
    take_first_ = false;
    if (draw_some_) return filter_members();
    if (text().trimmed().isEmpty() || !workbench_.analysis().lr) return close_list();
    job_.start(
        [table = workbench_.analysis().lr, scanner = workbench_.document()->scanner(),
         path = workbench_.selection().path, query = text().toStdString()](Control) {
            return search_states(*table, query, {scanner.get(), path});
        },
        [this](SearchResult result) { show_result(std::move(result)); });
}

void SearchBox::filter_members() {
    const QString wanted = text().trimmed();
    SearchResult result{{}, tr("Nothing in this bundle matches.").toStdString()};
    for (const SearchHit& member : members_) {
        const QString name = to_qt(member.text);
        if (!wanted.isEmpty() && name.compare(wanted, Qt::CaseInsensitive) == 0) {
            result.hits.insert(result.hits.begin(), member);
        } else if (hit_text(*workbench_.analysis().lr, member).contains(wanted, Qt::CaseInsensitive)) {
            result.hits.push_back(member);
        }
    }
    show_result(std::move(result));
}

void SearchBox::show_result(SearchResult result) {
    hits_ = std::move(result.hits);
    list_->clear();
    list_->setFont(code_font());
    if (draw_some_ && text().isEmpty()) new QListWidgetItem(icon("add"), tr("Draw the next few here"), list_);
    for (std::size_t at = 0; at < hits_.size(); ++at) {
        (new QListWidgetItem(hit_text(*workbench_.analysis().lr, hits_[at]), list_))
            ->setData(hit_role, static_cast<int>(at));
    }
    if (list_->count() == 0) {
        const QString problem = result.problem.empty() ? tr("No state matches.") : to_qt(result.problem);
        (new QListWidgetItem(problem, list_))->setFlags(Qt::NoItemFlags);
    } else {
        list_->setCurrentRow(0);
    }
    const QWidget* host = list_->parentWidget();
    const QPoint corner = mapTo(host, QPoint(0, height() + 2));
    const int rows_height = std::min(list_->count(), most_visible_rows) * list_->sizeHintForRow(0) + 4;
    list_->setGeometry(corner.x(), corner.y(), host->width() - corner.x() - 8,
                       std::min(rows_height, host->height() - corner.y()));
    list_->show();
    list_->raise();
    if (std::exchange(take_first_, false)) take(0);
}

void SearchBox::take(int row) {
    const QListWidgetItem* item = list_->item(row);
    if (item == nullptr || item->flags() == Qt::NoItemFlags) return;
    const QVariant place = item->data(hit_role);
    const auto draw_some = draw_some_;
    const SearchHit hit = place.isValid() ? hits_[place.toInt()] : SearchHit();
    clear();
    close_list();
    Q_EMIT dismissed();
    if (place.isValid()) {
        Q_EMIT chosen(hit);
    } else {
        draw_some();
    }
}

void SearchBox::close_list() {
    job_.cancel();
    list_->hide();
    members_.clear();
    draw_some_ = nullptr;
    setPlaceholderText(tr("State, symbol, rule or prefix"));
}

void SearchBox::keyPressEvent(QKeyEvent* event) {
    switch (event->key()) {
        case Qt::Key_Up:
        case Qt::Key_Down:
        case Qt::Key_PageUp:
        case Qt::Key_PageDown: QCoreApplication::sendEvent(list_, event); break;
        case Qt::Key_Return:
        case Qt::Key_Enter:
            if (list_->isHidden() && !job_.running()) search();
            take_first_ = job_.running();
            if (!take_first_ && !list_->isHidden()) take(list_->currentRow());
            break;
        case Qt::Key_Escape:
            clear();
            close_list();
            Q_EMIT dismissed();
            break;
        default: QLineEdit::keyPressEvent(event);
    }
}

void SearchBox::focusOutEvent(QFocusEvent* event) {
    QLineEdit::focusOutEvent(event);
    if (event->reason() != Qt::ActiveWindowFocusReason) close_list();
}

}  // namespace viable::ui
