#include "ui/tables/table_bands.hpp"

#include <QEvent>
#include <QHeaderView>
#include <QPainter>
#include <QScrollBar>
#include <QTableView>
#include <algorithm>

#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"

namespace viable::ui {

TableBands::TableBands(QTableView& view) : view_(view), divider_(new QWidget(&view)) {
    setObjectName("table-bands");
    divider_->setObjectName("table-divider");
    divider_->setAttribute(Qt::WA_TransparentForMouseEvents);
    set_look(divider_, "divider");
    view.viewport()->installEventFilter(this);
    connect(view.horizontalScrollBar(), &QScrollBar::valueChanged, this, &TableBands::follow_view);
    connect(view.horizontalScrollBar(), &QScrollBar::rangeChanged, this, &TableBands::follow_view);
    connect(view.horizontalHeader(), &QHeaderView::sectionResized, this, [this] {
        if (view_.horizontalHeader()->updatesEnabled()) follow_view();
    });
}

void TableBands::set_first_goto(int column) {
    first_goto_ = column;
    follow_view();
}

int TableBands::edge_of(int column) const {
    const QHeaderView& header = *view_.horizontalHeader();
    return view_.viewport()->x() + (column < header.count() ? header.sectionPosition(column) : header.length()) -
           header.offset();
}

void TableBands::follow_view() {
    const int edge = edge_of(first_goto_);
    const QRect cells = view_.viewport()->geometry();
    divider_->setGeometry(edge - 1, 0, 2, cells.top() + std::min(cells.height(), view_.verticalHeader()->length()));
    divider_->setVisible(!isHidden() && first_goto_ < view_.model()->columnCount() && edge > cells.left() &&
                         edge < cells.right());
    update();
}

bool TableBands::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::Move || event->type() == QEvent::Show)
        follow_view();
    return false;
}

// Each word keeps to the part of its columns that is in sight.
void TableBands::paintEvent(QPaintEvent*) {
    QPainter painter(this);
    painter.fillRect(rect(), theme().window);
    QFont bold = font();
    bold.setBold(true);
    painter.setFont(bold);
    const auto write = [&](const QString& word, int first, int end, const QColor& ink) {
        const QRect area =
            QRect(QPoint(std::max(edge_of(first), view_.viewport()->x()), 0), QPoint(edge_of(end), height()))
                .intersected(rect());
        painter.setPen(ink);
        if (edge_of(end) > view_.viewport()->x() && area.width() > painter.fontMetrics().horizontalAdvance(word))
            painter.drawText(area, Qt::AlignCenter, word);
    };
    write("ACTION", 0, first_goto_, theme().terminal);
    write("GOTO", first_goto_, view_.model()->columnCount(), theme().nonterminal);
    if (!divider_->isHidden()) painter.fillRect(divider_->x(), 0, divider_->width(), height(), theme().muted);
}

}  // namespace viable::ui
