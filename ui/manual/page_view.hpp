// Shows one page of the manual in the theme, with its pictures fitted to the width. It follows no link by itself, and
// loads nothing but the manual's own pictures.
#pragma once

#include <QTextBrowser>

namespace viable::ui {

class ManualPageView : public QTextBrowser {
    Q_OBJECT

public:
    ManualPageView();

    void show_html(const QString& html);
    // Lays the page out again for another theme or width, and keeps the place.
    void restyle();
    // Marks the words, and scrolls on to the next of them if none is in sight.
    void mark_words(const QStringList& words);

    // The first character in sight, which unlike the scroll bar's value holds at any width.
    int top_position() const;
    void scroll_to_position(int position);

    QVariant loadResource(int type, const QUrl& name) override;

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void paint_marks();

    QString html_;
    QStringList marked_;
};

}  // namespace viable::ui
