#include "ui/widgets/controls.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSplitter>
#include <QToolButton>

#include "ui/theme/theme.hpp"
#include "ui/widgets/wrapping_layout.hpp"

namespace viable::ui {

void set_look(QWidget* widget, const char* look) {
    widget->setProperty("look", QString(look));
    widget->setAttribute(Qt::WA_StyledBackground);
}

QToolButton* action_button(QAction* action, const QString& icon_name) {
    const QString name = action->iconText();
    if (!icon_name.isEmpty()) action->setIcon(icon(icon_name));
    action->setToolTip(QString("%1 (%2)").arg(name, action->shortcut().toString(QKeySequence::NativeText)));
    auto* button = named(new QToolButton, action->objectName() + "-button", name);
    button->setDefaultAction(action);
    return button;
}

QToolButton* word_button(QAction* action, const QString& word, const QString& icon_name) {
    QToolButton* button = action_button(action, icon_name);
    action->setIconText(word);
    button->setToolButtonStyle(icon_name.isEmpty() ? Qt::ToolButtonTextOnly : Qt::ToolButtonTextBesideIcon);
    return button;
}

QToolButton* icon_button(const QString& icon_name, const QString& id, const QString& name) {
    auto* button = named(new QToolButton, id, name);
    button->setIcon(icon(icon_name));
    button->setToolTip(name);
    return button;
}

QLineEdit* filter_box(const QString& id, const QString& name) {
    auto* box = named(new QLineEdit, id, name);
    box->setPlaceholderText(name);
    box->setClearButtonEnabled(true);
    return box;
}

QLabel* plain_label(const QString& text) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    return label;
}

namespace {

QWidget* filled_row(QLayout* layout, std::initializer_list<QWidget*> widgets) {
    auto* row = new QWidget;
    set_look(row, "bar");
    row->setLayout(layout);
    layout->setContentsMargins(6, 3, 6, 4);
    layout->setSpacing(4);
    for (QWidget* widget : widgets) {
        if (widget != nullptr) {
            layout->addWidget(widget);
        } else if (auto* box = qobject_cast<QBoxLayout*>(layout)) {
            box->addStretch(1);
        } else {
            layout->addItem(new QSpacerItem(0, 0, QSizePolicy::Expanding));
        }
    }
    return row;
}

}  // namespace

QWidget* tool_row(std::initializer_list<QWidget*> widgets) {
    return filled_row(new QHBoxLayout, widgets);
}

QWidget* wrapping_row(std::initializer_list<QWidget*> widgets) {
    return filled_row(new WrappingLayout, widgets);
}

QWidget* with_strip(QWidget* view, QWidget* strip, int lines) {
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->setHandleWidth(1);
    splitter->addWidget(view);
    splitter->addWidget(strip);
    splitter->setStretchFactor(0, 1);
    strip->setMinimumHeight(2 * strip->fontMetrics().height());
    splitter->setSizes({100, lines * strip->fontMetrics().height() + 8});
    return splitter;
}

QWidget* with_margin(QWidget* view, QWidget* margin, int percent) {
    auto* splitter = new QSplitter;
    splitter->setHandleWidth(1);
    splitter->addWidget(view);
    splitter->addWidget(margin);
    splitter->setSizes({100 * (100 - percent), 100 * percent});
    return splitter;
}

void stack_widgets(QWidget* parent, std::initializer_list<QWidget*> widgets, QWidget* stretching) {
    if (stretching == nullptr) stretching = *std::prev(widgets.end());
    auto* layout = new QVBoxLayout(parent);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    for (QWidget* widget : widgets) layout->addWidget(widget, widget == stretching ? 1 : 0);
    parent->setFocusProxy(stretching);
}

}  // namespace viable::ui
