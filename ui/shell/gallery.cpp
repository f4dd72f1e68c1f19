#include "ui/shell/gallery.hpp"

#include <QBoxLayout>
#include <QFileInfo>
#include <QLabel>
#include <QPainter>
#include <QPushButton>

#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"

namespace viable::ui {
namespace {

constexpr int card_lines = 10;
constexpr int preview_lines = 3;
constexpr int card_padding = 12;

// The first lines that are rules.
QStringList preview(const std::string& text) {
    QStringList lines;
    for (const QString& line : to_qt(text).split('\n', Qt::SkipEmptyParts)) {
        const bool rule = !QStringView(u"#%/*({}").contains(line.trimmed().isEmpty() ? '#' : line.trimmed().front());
        if (rule && lines.size() < preview_lines) lines << line;
    }
    return lines;
}

class ExampleCard : public QAbstractButton {
public:
    explicit ExampleCard(const BundledExample& example) : blurb_(example.blurb), preview_(preview(example.text)) {
        named(this, "example-" + example.file_name, example.title);
        setAccessibleDescription(example.blurb);
        setToolTip(tooltip_text(example.blurb));
        setAttribute(Qt::WA_Hover);
        setCursor(Qt::PointingHandCursor);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }

    QSize sizeHint() const override { return {240, card_lines * fontMetrics().height() + 2 * card_padding}; }

protected:
    void paintEvent(QPaintEvent*) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(underMouse() || hasFocus() ? theme().accent : theme().border);
        painter.setBrush(theme().surface);
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 7, 7);
        const int line = fontMetrics().height();
        const QRect inside = rect().adjusted(card_padding, card_padding, -card_padding, -card_padding);
        const auto write_line = [&](const QString& words, int top) {
            painter.drawText(QRect(inside.left(), top, inside.width(), line + 4),
                             painter.fontMetrics().elidedText(words, Qt::ElideRight, inside.width()));
        };
        QFont bold = font();
        bold.setBold(true);
        painter.setFont(bold);
        painter.setPen(theme().text);
        write_line(accessibleName(), inside.top());
        painter.setFont(font());
        painter.setPen(theme().muted);
        painter.drawText(
            QRect(inside.left(), inside.top() + line * 3 / 2, inside.width(), 5 * fontMetrics().lineSpacing()),
            Qt::TextWordWrap, blurb_);
        painter.setFont(code_font());
        painter.setPen(theme().nonterminal);
        for (int at = 0; at < preview_.size(); ++at)
            write_line(preview_[at], inside.bottom() - (preview_.size() - at) * line);
    }

private:
    QString blurb_;
    QStringList preview_;
};

QLabel* heading_label(const QString& text, const char* size) {
    auto* label = new QLabel(QString("<b style='font-size:%1'>%2</b>").arg(size, text));
    label->setTextFormat(Qt::RichText);
    return label;
}

}  // namespace

Gallery::Gallery(const std::vector<BundledExample>& examples) : grid_(new QGridLayout) {
    named(this, "gallery", tr("Start"));
    setFrameShape(QFrame::NoFrame);
    setWidgetResizable(true);
    for (const BundledExample& example : examples) {
        auto* card = new ExampleCard(example);
        connect(card, &QAbstractButton::clicked, this, [this, example] { Q_EMIT example_chosen(example); });
        grid_->addWidget(cards_.emplace_back(card));
    }
    grid_->setSpacing(12);
    auto* main = new QVBoxLayout;
    main->setSpacing(12);
    main->addWidget(heading_label(tr("Examples"), "large"));
    main->addLayout(grid_);
    main->addStretch();
    auto* page = new QWidget;
    auto* columns = new QHBoxLayout(page);
    columns->setContentsMargins(28, 24, 28, 24);
    columns->setSpacing(32);
    columns->addWidget(make_side());
    columns->addLayout(main, 1);
    setWidget(page);
}

QWidget* Gallery::make_side() {
    auto* side = new QWidget;
    side->setFixedWidth(230);
    auto* column = new QVBoxLayout(side);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(8);
    auto* logo = new QLabel;
    logo->setPixmap(icon("viable").pixmap(56));
    QLabel* about =
        plain_label(tr("A workbench for context-free grammars. Type or paste one, or drop a file on this window."));
    about->setWordWrap(true);
    set_look(about, "muted");
    auto* blank = named(new QPushButton(tr("New Grammar")), "gallery-new", tr("New grammar"));
    auto* open = named(new QPushButton(tr("Open…")), "gallery-open", tr("Open a file"));
    connect(blank, &QPushButton::clicked, this, &Gallery::new_wanted);
    connect(open, &QPushButton::clicked, this, &Gallery::open_wanted);
    for (QWidget* widget :
         std::initializer_list<QWidget*>{logo, heading_label("Viable", "xx-large"), about, blank, open})
        column->addWidget(widget);
    column->addSpacing(12);
    recent_ = new QVBoxLayout;
    recent_->setSpacing(0);
    column->addLayout(recent_);
    column->addStretch();
    return side;
}

void Gallery::set_recent(const QStringList& paths) {
    while (const std::unique_ptr<QLayoutItem> item{recent_->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    if (!paths.isEmpty()) recent_->addWidget(heading_label(tr("Recent"), "large"));
    for (const QString& path : paths) {
        const QString name = QFileInfo(path).fileName();
        auto* link = named(new QPushButton(caption_text(name)), "recent-" + name, path);
        set_look(link, "link");
        link->setToolTip(tooltip_text(path));
        link->setCursor(Qt::PointingHandCursor);
        connect(link, &QPushButton::clicked, this, [this, path] { Q_EMIT file_chosen(path); });
        recent_->addWidget(link);
    }
}

void Gallery::resizeEvent(QResizeEvent* event) {
    QScrollArea::resizeEvent(event);
    const int columns = std::max(1, (width() - 320) / (19 * fontMetrics().height()));
    if (std::exchange(columns_, columns) == columns) return;
    for (QWidget* card : cards_) grid_->removeWidget(card);
    for (int at = 0; at < std::ssize(cards_); ++at) grid_->addWidget(cards_[at], at / columns, at % columns);
    for (int column = 0; column < grid_->columnCount(); ++column)
        grid_->setColumnStretch(column, column < columns ? 1 : 0);
}

}  // namespace viable::ui
