#include "ui/explain/readings_view.hpp"

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QPushButton>
#include <algorithm>

#include "ui/paint/scene_painter.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/scene_view.hpp"

namespace viable::ui {
namespace {

// The type of a tree is then as large as the window's.
constexpr double least_tree_zoom = 0.9;
constexpr double most_tree_zoom = 1.5;

// Around the parser's place, or else the first phrase that is emphasised.
QRectF telling_area(const diagram::Tree& tree, const diagram::Scene& scene) {
    auto node = std::ranges::find(tree.nodes, diagram::TreeNode::Kind::dot, &diagram::TreeNode::kind);
    if (node == tree.nodes.end()) node = std::ranges::find_if(tree.nodes, &diagram::TreeNode::emphasised);
    return to_qt(node == tree.nodes.end() ? scene.bounds : scene.parts[node - tree.nodes.begin()].bounds);
}

}  // namespace

ReadingsView::ReadingsView(const QString& id) : row_(new QBoxLayout(QBoxLayout::LeftToRight, this)) {
    setObjectName(id);
    set_look(this, "rule");
    row_->setContentsMargins(0, 0, 0, 0);
    row_->setSpacing(1);
    for (std::size_t reading = 0; reading < most_readings; ++reading)
        row_->addWidget(cards_.emplace_back(make_card(id, reading)).whole, 1);
    show_trees({});
}

ReadingsView::Card ReadingsView::make_card(const QString& id, std::size_t reading) {
    const auto part = [&](auto* widget, const char* kind, const QString& name) {
        return named(widget, QString("%1-%2-%3").arg(id, kind).arg(reading), name.arg(reading + 1));
    };
    Card card{new QWidget,
              new QWidget,
              plain_label(),
              part(new QPushButton(tr("I Mean This…")), "pick", tr("Pick reading %1")),
              part(plain_label(), "words", tr("Reading %1")),
              part(new SceneView, "tree", tr("The tree of reading %1"))};
    set_look(card.head, "bar");
    set_look(card.caption, "muted");
    card.words->setWordWrap(true);
    card.words->setTextInteractionFlags(Qt::TextSelectableByMouse);
    card.pick->setToolTip(tr("Shows the smallest edit that gives this reading"));
    card.pick->hide();

    card.caption->setWordWrap(true);
    card.caption->setMinimumWidth(1);
    card.words->setMinimumWidth(1);
    auto* grid = new QGridLayout(card.head);
    grid->setContentsMargins(8, 4, 6, 6);
    grid->setSpacing(2);
    grid->setColumnStretch(0, 1);
    grid->addWidget(card.caption, 0, 0);
    grid->addWidget(card.pick, 0, 1);
    grid->addWidget(card.words, 1, 0, 1, 2, Qt::AlignTop);
    stack_widgets(card.whole, {card.head, card.tree}, nullptr);
    card.whole->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    connect(card.pick, &QPushButton::clicked, this, [this, reading] { Q_EMIT picked(reading); });
    connect(card.tree, &SceneView::clicked, this, [this, reading, pick = card.pick](const diagram::Target& target) {
        if (target.kind == diagram::Target::Kind::node && pick->isVisible() && pick->isEnabled())
            Q_EMIT picked(reading);
    });
    return card;
}

void ReadingsView::show_trees(const std::vector<diagram::CaptionedTree>& trees, const std::vector<std::string>& words) {
    constexpr qsizetype longest_words = 240;
    count_ = std::min(trees.size(), most_readings);
    for (std::size_t at = 0; at < cards_.size(); ++at) {
        Card& card = cards_[at];
        card.whole->setVisible(at < count_);
        card.drawn = at < count_ ? diagram::draw(trees[at].tree) : diagram::Scene();
        card.tree->set_scene({});
        if (at >= count_) continue;
        const QString text = words.empty() ? QString() : to_qt(words[at]);
        card.caption->setText(to_qt(trees[at].caption));

        card.words->setText(
            text.size() > longest_words ? text.left(longest_words / 2) + " … " + text.right(longest_words / 2) : text);
        card.words->setVisible(!text.isEmpty());
        card.focus = telling_area(trees[at].tree, card.drawn);
        card.tree->fit();
    }
    arrange();
}

void ReadingsView::offer_picks(bool offered, bool enabled) {
    for (const std::size_t at : {0, 1}) {
        cards_[at].pick->setVisible(offered);
        cards_[at].pick->setEnabled(enabled);
    }
    arrange();
}

void ReadingsView::arrange() {
    if (count_ == 0) return;
    const auto shown = std::span(cards_).first(count_);
    const auto count = static_cast<int>(count_);
    const auto head_height = [&](int card_width) {
        int most = 0;
        for (const Card& card : shown)
            most = std::max(
                {most, card.head->layout()->heightForWidth(card_width), card.head->layout()->minimumSize().height()});
        return most;
    };
    const auto zoom = [&](QSize room) {
        double least = most_tree_zoom * text_scale();
        for (const Card& card : shown) {
            const diagram::Rect& bounds = card.drawn.bounds;
            least = std::min(
                {least, room.width() / bounds.width, (room.height() - head_height(room.width())) / bounds.height});
        }
        return least;
    };
    for (const Card& card : shown) card.words->setFont(code_font());
    const double beside = zoom({width() / count, height()});
    const double under = zoom({width(), height() / count});
    const bool stacks = beside < text_scale() && under > beside;
    row_->setDirection(stacks ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
    double tallest = 0;
    for (const Card& card : shown) tallest = std::max(tallest, card.drawn.bounds.height);
    // The trees get one size of type and, side by side, one level for their roots, near their words.
    for (const Card& card : shown) {
        card.head->setFixedHeight(head_height(stacks ? width() : width() / count));
        if (!card.tree->framed()) continue;
        diagram::Scene scene = card.drawn;
        if (!stacks)
            scene.bounds.height = std::max(
                tallest, 0.8 * (height() - card.head->height()) / std::max(beside, least_tree_zoom * text_scale()));
        card.tree->set_scene(std::move(scene));
        card.tree->set_framing_zooms(least_tree_zoom,
                                     std::max(least_tree_zoom, (stacks ? under : beside) / text_scale()));
        card.tree->frame(card.focus);
    }
}

void ReadingsView::resizeEvent(QResizeEvent*) {
    arrange();
}

void ReadingsView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) arrange();
}

}  // namespace viable::ui
