#include "ui/widgets/sheet_view.hpp"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QStyledItemDelegate>

#include "ui/theme/theme.hpp"

namespace viable::ui {
namespace {

// A cell's colours say something, as of a conflict, so selecting it only deepens them. Plain text is drawn without the
// style, which takes several times as long, since a table is painted anew at every key.
class CellPainter : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        constexpr int padding = 3;
        const QString text = index.data().toString();
        if (index.data(Qt::DecorationRole).isValid() || index.data(Qt::CheckStateRole).isValid() || text.contains('\n'))
            return QStyledItemDelegate::paint(painter, option, index);
        const auto wash = text.isEmpty() ? QColor() : index.data(Qt::BackgroundRole).value<QColor>();
        if (option.state.testFlag(QStyle::State_Selected)) {
            painter->fillRect(option.rect, !wash.isValid() ? theme().accent_wash
                                           : theme().dark  ? wash.lighter(120)
                                                           : wash.darker(106));
        } else if (wash.isValid()) {
            painter->fillRect(option.rect, wash);
        }
        if (option.state.testFlag(QStyle::State_HasFocus)) {
            painter->setPen(theme().accent);
            painter->drawRect(option.rect.adjusted(0, 0, -1, -1));
        }
        if (text.isEmpty()) return;
        const QVariant ink = index.data(Qt::ForegroundRole);
        const QVariant type = index.data(Qt::FontRole);
        const QVariant alignment = index.data(Qt::TextAlignmentRole);
        const QRect area = option.rect.adjusted(padding, 0, -padding, 0);
        painter->setPen(ink.isValid() ? ink.value<QColor>() : theme().text);
        painter->setFont(type.isValid() ? type.value<QFont>() : option.font);
        const bool surely_fits = text.size() * painter->fontMetrics().height() <= area.width();
        painter->drawText(area,
                          alignment.isValid() ? alignment.toInt() : static_cast<int>(Qt::AlignLeft | Qt::AlignVCenter),
                          surely_fits ? text : painter->fontMetrics().elidedText(text, Qt::ElideRight, area.width()));
    }
};

std::vector<int> marked_places(const std::vector<bool>& marks) {
    std::vector<int> places;
    for (std::size_t at = 0; at < marks.size(); ++at) {
        if (marks[at]) places.push_back(static_cast<int>(at));
    }
    return places;
}

}  // namespace

SheetView::SheetView(Kind kind, const QString& id, const QString& accessible_name) : model_(new SheetModel(this)) {
    setObjectName(id);
    setAccessibleName(accessible_name);
    setModel(model_);
    setItemDelegate(new CellPainter(this));
    setFrameShape(QFrame::NoFrame);
    setWordWrap(false);
    setTabKeyNavigation(false);
    setHorizontalScrollMode(ScrollPerPixel);
    for (QHeaderView* header : {horizontalHeader(), verticalHeader()}) {
        header->setHighlightSections(false);
        header->setTextElideMode(Qt::ElideRight);
        header->setMinimumSectionSize(8);
        header->setResizeContentsPrecision(0);
    }
    verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    if (kind == Kind::list) {
        setShowGrid(false);
        setSelectionBehavior(SelectRows);
        horizontalHeader()->setStretchLastSection(true);
        horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    }
    connect(this, &QTableView::doubleClicked, this, [this](const QModelIndex& index) { Q_EMIT opened(index.row()); });
    apply_sizes();
}

void SheetView::set_sheet(Sheet sheet) {
    const QPoint scrolled(horizontalScrollBar()->value(), verticalScrollBar()->value());
    const bool reshaped = sheet.rows != model_->rowCount() || sheet.columns != model_->columnCount();
    const bool other_columns = sheet.columns != model_->columnCount();
    horizontalHeader()->setVisible(sheet.column_title && sheet.rows > 0);
    verticalHeader()->setVisible(static_cast<bool>(sheet.row_title));
    model_->set_sheet(std::move(sheet));
    horizontalHeader()->viewport()->update();
    verticalHeader()->viewport()->update();
    if (other_columns) apply_sizes();
    if (!reshaped) return;
    updateGeometries();
    horizontalScrollBar()->setValue(scrolled.x());
    verticalScrollBar()->setValue(scrolled.y());
}

void SheetView::set_placeholder(const QString& text) {
    placeholder_ = text;
    viewport()->update();
}

void SheetView::set_widths(std::vector<int> widths) {
    if (widths == widths_) return;
    widths_ = std::move(widths);
    apply_sizes();
}

void SheetView::apply_sizes() {
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    const double character = QFontMetricsF(code_font()).horizontalAdvance('0');
    constexpr int longest_row_title = 24;
    verticalHeader()->setMaximumWidth(qRound(longest_row_title * character));
    const int count = std::min(static_cast<int>(widths_.size()), model_->columnCount());
    // While updates are off, the header does not work out each section's place anew.
    horizontalHeader()->setUpdatesEnabled(false);
    for (int column = 0; column < count; ++column) setColumnWidth(column, qRound(widths_[column] * character) + 16);
    horizontalHeader()->setUpdatesEnabled(true);
}

void SheetView::go_to(int row, int column) {
    const QModelIndex index = model_->index(row, column < 0 ? std::max(0, columnAt(0)) : column);
    const QScopedValueRollback quiet(by_user_, false);
    const int scrolled = horizontalScrollBar()->value();
    selectionModel()->setCurrentIndex(
        index,
        QItemSelectionModel::ClearAndSelect | (column < 0 ? QItemSelectionModel::Rows : QItemSelectionModel::NoUpdate));
    if (index.isValid()) scrollTo(index);
    if (column < 0) horizontalScrollBar()->setValue(scrolled);
}

void SheetView::currentChanged(const QModelIndex& current, const QModelIndex& previous) {
    QTableView::currentChanged(current, previous);
    if (by_user_ && current.isValid()) Q_EMIT chosen(current.row(), current.column());
}

void SheetView::mousePressEvent(QMouseEvent* event) {
    QTableView::mousePressEvent(event);
    const QModelIndex index = indexAt(event->position().toPoint());
    if (index.isValid()) Q_EMIT chosen(index.row(), index.column());
}

void SheetView::keyPressEvent(QKeyEvent* event) {
    const bool enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->matches(QKeySequence::Copy)) {
        copy();
    } else if (enter && currentIndex().isValid() && state() != EditingState) {
        Q_EMIT opened(currentIndex().row());
    } else {
        const QScopedValueRollback loud(by_user_, true);
        QTableView::keyPressEvent(event);
    }
}

void SheetView::copy() {
    if (!selectionModel()->hasSelection()) return;
    std::vector<bool> rows(model_->rowCount());
    std::vector<bool> columns(model_->columnCount());
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        std::fill_n(rows.begin() + range.top(), range.height(), true);
        std::fill_n(columns.begin() + range.left(), range.width(), true);
    }
    copying_.start(
        [sheet = model_->sheet(), rows, columns](Control control) {
            return sheet_text(sheet, marked_places(rows), marked_places(columns), control);
        },
        [](const QString& text) { QApplication::clipboard()->setText(text); });
}

void SheetView::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    if (model_->rowCount() > 0) return;
    QPainter painter(viewport());
    painter.setPen(theme().muted);
    painter.drawText(viewport()->rect().adjusted(16, 4, -16, -4), Qt::AlignCenter | Qt::TextWordWrap, placeholder_);
}

void SheetView::changeEvent(QEvent* event) {
    QTableView::changeEvent(event);
    if (event->type() == QEvent::FontChange) apply_sizes();
}

}  // namespace viable::ui
