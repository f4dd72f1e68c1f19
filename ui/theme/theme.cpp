#include "ui/theme/theme.hpp"

#include <QApplication>
#include <QPalette>
#include <QToolTip>

#include "core/diagram/label.hpp"
#include "core/diagram/palette.hpp"

namespace viable::ui {
namespace {

Theme light_theme() {
    Theme colours;
    colours.window = 0xf3f4f7;
    colours.border = 0xd6dae1;
    colours.muted = 0x656e7c;
    colours.accent = 0x1f62d0;
    colours.accent_wash = 0xdfeafc;
    colours.error = 0xc0262d;
    colours.error_wash = 0xfde6e6;
    colours.warning = 0x8f5a00;
    colours.warning_wash = 0xfff2cf;
    colours.success = 0x19733a;
    colours.success_wash = 0xe0f5e6;
    colours.keyword = 0x8a3ab9;
    return colours;
}

Theme dark_theme() {
    Theme colours;
    colours.dark = true;
    colours.window = 0x272b33;
    colours.border = 0x3d434f;
    colours.muted = 0x9aa3b2;
    colours.accent = 0x7db1ff;
    colours.accent_wash = 0x2a3f61;
    colours.error = 0xff8d8a;
    colours.error_wash = 0x4b282c;
    colours.warning = 0xecc267;
    colours.warning_wash = 0x473b1d;
    colours.success = 0x7fd796;
    colours.success_wash = 0x213e2b;
    colours.keyword = 0xd3a0f5;
    return colours;
}

// Paper, text and symbols take their colours from the diagrams, so that a symbol looks the same everywhere.
Theme make_theme(bool dark) {
    Theme colours = dark ? dark_theme() : light_theme();
    const auto palette = dark ? diagram::Palette::dark : diagram::Palette::light;
    colours.surface = diagram::colour(diagram::Ink::paper, palette);
    colours.text = diagram::colour(diagram::Ink::text, palette);
    colours.terminal = diagram::colour(diagram::Ink::terminal, palette);
    colours.nonterminal = diagram::colour(diagram::Ink::nonterminal, palette);
    return colours;
}

struct Look {
    Theme colours = make_theme(false);
    double scale = 1;
    QFont system_font = QApplication::font();
};

Look& look() {
    static Look instance;
    return instance;
}

QPalette widget_palette(const Theme& colours) {
    QPalette palette(colours.dark ? colours.window : colours.surface, colours.window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText,
                            QPalette::HighlightedText}) {
        palette.setColor(role, colours.text);
        palette.setColor(QPalette::Disabled, role, colours.muted);
    }
    palette.setColor(QPalette::Base, colours.surface);
    palette.setColor(QPalette::AlternateBase, colours.window);
    palette.setColor(QPalette::ToolTipBase, colours.surface);
    palette.setColor(QPalette::PlaceholderText, colours.muted);
    palette.setColor(QPalette::Highlight, colours.accent_wash);
    palette.setColor(QPalette::Link, colours.accent);
    palette.setColor(QPalette::LinkVisited, colours.accent);
    return palette;
}

QString style_sheet(const Theme& colours) {
    QString sheet = R"(
        QSplitter::handle { background: @border; width: 1px; height: 1px; }
        QMenuBar { background: @window; border: none; }
        QMenuBar::item { padding: 4px 9px; background: transparent; }
        QMenuBar::item:selected { background: @wash; border-radius: 4px; }
        QStatusBar { border-top: 1px solid @border; color: @muted; }
        QStatusBar::item { border: none; }
        QTabWidget::pane { border: none; border-top: 1px solid @border; }
        QTabBar { qproperty-drawBase: 0; }
        QTabBar::tab { padding: 5px 11px; color: @muted; border: none; border-bottom: 2px solid transparent; }
        QTabBar::tab:hover { color: @text; }
        QTabBar::tab:selected { color: @text; border-bottom-color: @accent; }
        QTabBar#document-tabs::tab { padding: 9px 8px; }
        QTabBar#document-tabs::tab:selected { background: @surface; }
        QToolButton { border: 1px solid transparent; border-radius: 4px; padding: 3px; }
        QToolButton:hover, QToolButton:focus { border-color: @muted; }
        QToolButton:pressed, QToolButton:checked { background: @wash; }
        QLineEdit { border: 1px solid @border; border-radius: 4px; padding: 3px; background: @surface;
                    selection-background-color: @wash; }
        QLineEdit:focus { border-color: @accent; }
        QLineEdit QToolButton { border: none; padding: 0; }
        QTableView { gridline-color: @border; }
        QHeaderView { background: @window; }
        QHeaderView::section, QTableCornerButton::section { background: @window; border: none; padding: 2px 5px;
                    border-right: 1px solid @border; border-bottom: 1px solid @border; }
        QCheckBox::indicator:unchecked, QAbstractItemView::indicator:unchecked { border: 1px solid @muted;
                    border-radius: 2px; background: @surface; }
        QAbstractScrollArea::corner { background: @surface; border: none; }
        QScrollBar { background: @surface; }
        QScrollBar:vertical { width: 11px; }
        QScrollBar:horizontal { height: 11px; }
        QScrollBar::handle { background: @border; border-radius: 3px; margin: 2px; }
        QScrollBar::handle:vertical { min-height: 28px; }
        QScrollBar::handle:horizontal { min-width: 28px; }
        QScrollBar::handle:hover { background: @muted; }
        QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
        QScrollBar::add-page, QScrollBar::sub-page { background: none; }
        QSlider::groove:horizontal { height: 4px; border-radius: 2px; background: @border; }
        QSlider::sub-page:horizontal { border-radius: 2px; background: @accent; }
        QSlider::handle:horizontal { width: 12px; margin: -4px 0; border-radius: 6px; background: @accent; }
        QSlider::handle:horizontal:focus { background: @text; }
        QToolTip { color: @text; background: @surface; border: 1px solid @muted; padding: 3px; }
        QToolButton[look="slim"] { padding: 0 3px; color: @muted; }
        QToolButton[look="task"] { padding: 2px 12px; }
        QToolButton[look="task"]:checked { border-color: @accent; }
        [look="bar"] { background: @window; border-bottom: 1px solid @border; }
        [look="strip"] { background: @surface; border: none; border-top: 1px solid @border; }
        [look="field"] { border: 1px solid @border; border-radius: 4px; background: @surface; }
        [look="popup"] { border: 1px solid @accent; background: @surface; }
        [look="contents"]::item { border: none; padding: 5px 8px; }
        [look="contents"]::item:selected { color: @text; background: @wash; }
        [look="divider"] { background: @muted; }
        [look="rule"] { background: @border; }
        [look="muted"] { color: @muted; }
        [look="link"] { color: @accent; border: none; padding: 4px 0; text-align: left; }
        [look="link"]:focus { text-decoration: underline; }
        [look="chip"] { background: @caution; border: none; border-radius: 4px; padding: 4px 8px; margin: 1px 4px; }
        [look="note"] { background: @wash; }
        [look="warning"] { background: @caution; }
        [look="failure"] { background: @failure; }
    )";
    const std::pair<const char*, QColor> names[] = {
        {"@window", colours.window},        {"@surface", colours.surface},
        {"@border", colours.border},        {"@text", colours.text},
        {"@muted", colours.muted},          {"@accent", colours.accent},
        {"@caution", colours.warning_wash}, {"@failure", colours.error_wash},
        {"@wash", colours.accent_wash}};
    for (const auto& [name, colour] : names) sheet.replace(name, colour.name());
    return sheet;
}

}  // namespace

const Theme& theme() {
    return look().colours;
}

double text_scale() {
    return look().scale;
}

QFont code_font() {
    QFont font(diagram::font_family);
    font.setStyleHint(QFont::Monospace);
    font.setPointSizeF(QApplication::font().pointSizeF());
    return font;
}

void apply_theme(bool dark, double scale) {
    look().colours = make_theme(dark);
    look().scale = scale;
    QFont font = look().system_font;
    font.setPointSizeF(QFontInfo(font).pointSizeF() * scale);
    if (qApp->styleSheet().isEmpty()) QApplication::setStyle("Fusion");
    // Widgets under a style sheet keep the font and the palette that they were first given.
    qApp->setStyleSheet({});
    QApplication::setFont(font);
    QToolTip::setFont(font);
    QApplication::setPalette(widget_palette(theme()));
    qApp->setStyleSheet(style_sheet(theme()));
}

}  // namespace viable::ui
