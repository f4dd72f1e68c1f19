#include "ui/manual/page_view.hpp"

#include <QIcon>
#include <QPainter>
#include <QResizeEvent>
#include <QScrollBar>
#include <QSvgRenderer>

#include "ui/manual/manual.hpp"
#include "ui/theme/theme.hpp"

namespace viable::ui {
namespace {

constexpr int page_margin = 22;

QString page_style() {
    const Theme& colours = theme();
    return QString(R"(
        a { color: %1; text-decoration: none; }
        h1 { font-size: xx-large; margin: 0 0 10px 0; }
        h2 { font-size: x-large; margin: 22px 0 6px 0; }
        h3, h4, h5, h6 { font-size: large; margin: 16px 0 4px 0; }
        p { margin: 8px 0; }
        li { margin: 3px 0; }
        ul, ol { margin: 6px 0 6px 24px; -qt-list-indent: 0; }
        code, pre { font-family: '%2'; white-space: pre-wrap; }
        code { background-color: %3; }
        pre { margin: 0; }
        .quote { color: %5; margin-left: 24px; }
        .code { background-color: %3; margin: 6px 0; }
        .grid { border-collapse: collapse; margin: 8px 0; }
        .cell, .title { border: 1px solid %4; }
        .title { background-color: %3; font-weight: bold; }
    )")
        .arg(colours.accent.name(), code_font().family(), colours.window.name(), colours.border.name(),
             colours.muted.name());
}

// Never larger than its own size, and as sharp as the screen allows.
QImage fitted_picture(const QString& path, int most_width, double pixel_ratio) {
    const auto fitted = [&](QSize size) {
        return size * (pixel_ratio * std::min(1.0, 1.0 * most_width / size.width()));
    };
    QImage picture;
    if (path.endsWith(".svg")) {
        QSvgRenderer drawing(path);
        if (!drawing.isValid()) return {};
        picture = QImage(fitted(drawing.defaultSize()), QImage::Format_RGB32);
        picture.fill(Qt::white);
        QPainter painter(&picture);
        drawing.render(&painter);
    } else if (picture.load(path)) {
        picture = picture.scaled(fitted(picture.size()), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    }
    picture.setDevicePixelRatio(pixel_ratio);
    return picture;
}

}  // namespace

ManualPageView::ManualPageView() {
    setOpenLinks(false);
    setFrameShape(QFrame::NoFrame);
    // A bar that came and went would change the width, then the pictures' height, then the need for it.
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    document()->setDocumentMargin(page_margin);
}

void ManualPageView::show_html(const QString& html) {
    html_ = html;
    document()->setDefaultStyleSheet(page_style());
    setHtml(html_);
    paint_marks();
}

void ManualPageView::restyle() {
    const int top = top_position();
    show_html(html_);
    scroll_to_position(top);
}

void ManualPageView::resizeEvent(QResizeEvent* event) {
    QTextBrowser::resizeEvent(event);
    if (event->size().width() != event->oldSize().width() && html_.contains("<img")) restyle();
}

int ManualPageView::top_position() const {
    return verticalScrollBar()->value() == 0 ? 0 : cursorForPosition({page_margin, page_margin / 4}).position();
}

void ManualPageView::scroll_to_position(int position) {
    QTextCursor cursor(document());
    cursor.setPosition(position);
    document()->size();  // finishes the layout, which is otherwise done bit by bit
    verticalScrollBar()->setValue(position == 0 ? 0 : verticalScrollBar()->value() + cursorRect(cursor).top());
}

void ManualPageView::mark_words(const QStringList& words) {
    marked_ = words;
    paint_marks();
    const int top = top_position();
    QTextCursor next;
    for (const ExtraSelection& mark : extraSelections()) {
        if (mark.cursor.position() >= top && (next.isNull() || mark.cursor < next)) next = mark.cursor;
    }
    if (next.isNull() || cursorRect(next).bottom() < viewport()->height()) return;
    verticalScrollBar()->setValue(verticalScrollBar()->value() + cursorRect(next).top() - viewport()->height() / 3);
}

void ManualPageView::paint_marks() {
    QTextCharFormat lit;
    lit.setBackground(theme().warning_wash);
    lit.setForeground(theme().warning);
    QList<ExtraSelection> marks;
    for (const QString& word : marked_) {
        for (QTextCursor found = document()->find(word); !found.isNull(); found = document()->find(word, found))
            marks.push_back({found, lit});
    }
    setExtraSelections(marks);
}

QVariant ManualPageView::loadResource(int type, const QUrl& name) {
    const QString path = type == QTextDocument::ImageResource ? manual_picture_path(name.toString()) : QString();
    const int width = std::max(page_margin, viewport()->width() - 2 * page_margin - 2);
    const QImage picture = path.isEmpty() ? QImage() : fitted_picture(path, width, devicePixelRatioF());
    // Given nothing, Qt would look for the name on disk.
    return picture.isNull() ? icon("warning").pixmap(page_margin).toImage() : picture;
}

}  // namespace viable::ui
