// One page of the manual, from Markdown to HTML that has classes for the theme to style.
#pragma once

#include <QStringList>
#include <vector>

namespace viable::ui {

// A heading and the text up to the next one.
struct ManualSection {
    QString anchor;
    QString title;
    QString text;
};

struct ManualPage {
    QString name;   // "window.md"
    QString title;  // its first heading
    QString html;
    std::vector<ManualSection> sections;
    // As they are written, in order.
    QStringList links;
    QStringList links_in_tables;
    QStringList pictures;
};

// Headings get the anchors that GitHub gives them.
ManualPage read_manual_page(const QString& name, const QString& markdown);

}  // namespace viable::ui
