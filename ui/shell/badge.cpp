#include "ui/shell/badge.hpp"

#include <QMouseEvent>
#include <QPainter>

#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"

namespace viable::ui {

Badge::Badge(QString title, QString hint) : title_(std::move(title)), hint_(std::move(hint)) {
    setCheckable(true);
    setFocusPolicy(Qt::TabFocus);
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
}

QString Badge::verdict() const {
    if (!face_.conflicts) return {};
    return *face_.conflicts == 0 ? "✓" : QString("✗%L1").arg(*face_.conflicts);
}

void Badge::set_face(const Face& face) {
    if (std::exchange(face_, face) == face && !text().isEmpty()) return;
    setText(QString("%1 %2 %3").arg(title_, verdict(), face.figures).simplified());
    const QString conflicts = face.conflicts ? tr(" Conflicts: %L1.").arg(*face.conflicts) : QString();
    setAccessibleName(title_ + ": " + face.figures + '.' + conflicts);
    setToolTip(tooltip_text((hint_ + '\n' + face.remark).trimmed()));
    updateGeometry();
    update();
}

QRect Badge::stop_area() const {
    const int side = fontMetrics().height();
    return face_.stoppable ? QRect(width() - side - 4, 3, side, side) : QRect();
}

QSize Badge::minimumSizeHint() const {
    return {fontMetrics().horizontalAdvance(title_) + 16, 2 * fontMetrics().height() + 5};
}

QSize Badge::sizeHint() const {
    QFont bold = font();
    bold.setBold(true);
    const int top = QFontMetrics(bold).horizontalAdvance(title_ + ' ' + (verdict().size() > 3 ? verdict() : "✗00"));
    return {std::max(top, fontMetrics().horizontalAdvance(tr("0,000 states"))) + 16, minimumSizeHint().height()};
}

void Badge::paintEvent(QPaintEvent*) {
    const Theme& colours = theme();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(isChecked() ? colours.accent : (underMouse() || hasFocus() ? colours.muted : colours.border),
                        isChecked() ? 2 : 1));
    painter.setBrush(isChecked() ? colours.accent_wash : colours.surface);
    painter.drawRoundedRect(QRectF(rect()).adjusted(isChecked() ? 1 : 0.5, isChecked() ? 1 : 0.5, -1, -1), 5, 5);

    const int line = fontMetrics().height();
    const QRect top(8, 3, width() - 16, line);
    QFont type = font();
    type.setBold(true);
    painter.setFont(type);
    painter.setPen(colours.text);
    painter.drawText(top, Qt::AlignLeft, title_);
    if (face_.dimmed) painter.setOpacity(0.45);
    // Few grammars are LL(1) or LR(0), and that is no fault.
    painter.setPen(face_.conflicts == 0U ? colours.success : isChecked() ? colours.error : colours.muted);
    if (!face_.stoppable)
        painter.drawText(top.adjusted(painter.fontMetrics().horizontalAdvance(title_ + ' '), 0, 6, 0), Qt::AlignLeft,
                         verdict());

    type.setBold(false);
    type.setPointSizeF(type.pointSizeF() * 0.9);
    painter.setFont(type);
    painter.setPen(colours.muted);
    painter.drawText(top.translated(0, line).adjusted(0, 0, 6, 0), Qt::AlignLeft, face_.figures);
    painter.setOpacity(1);
    if (face_.stoppable) ui::icon("close").paint(&painter, stop_area());
}

void Badge::mousePressEvent(QMouseEvent* event) {
    if (stop_area().contains(event->position().toPoint())) {
        Q_EMIT stop_clicked();
    } else {
        QAbstractButton::mousePressEvent(event);
    }
}

}  // namespace viable::ui
