#include "ui/learn/steps_view.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QShortcut>
#include <QSlider>
#include <QStackedWidget>
#include <QTableView>
#include <QToolButton>

#include "core/diagram/automata/construction_graph.hpp"
#include "core/diagram/layout/layout.hpp"
#include "core/diagram/layout/ranks.hpp"
#include "ui/learn/reference.hpp"
#include "ui/learn/widgets.hpp"
#include "ui/paint/scene_painter.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/rich_text.hpp"
#include "ui/widgets/scene_view.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

// A larger automaton is listed, not drawn.
constexpr std::size_t most_drawn_states = 60;

}  // namespace

StepsView::StepsView(Workbench& workbench)
    : workbench_(workbench),
      topics_(named(new QComboBox, "steps-topic", tr("Construction"))),
      slider_(named(new QSlider(Qt::Horizontal), "steps-slider", tr("Step"))),
      counter_(named(plain_label(), "steps-counter", {})),
      as_list_(named(new QCheckBox(tr("As a list")), "steps-as-list", tr("As a list"))),
      sentence_(named(plain_label(), "steps-sentence", {})),
      pages_(new QStackedWidget),
      table_(named(new QTableView, "steps-board", tr("What has been built"))),
      graph_(named(new SceneView, "steps-graph", tr("The automaton so far"))),
      why_(named(new RichText(workbench), "steps-why", tr("Why"))),
      reference_(new Reference(workbench, "steps")) {
    sentence_->setWordWrap(true);
    sentence_->setAlignment(Qt::AlignTop | Qt::AlignLeft);
    table_->setModel(&model_);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    pages_->addWidget(table_);
    pages_->addWidget(graph_);
    sentence_->setContentsMargins(8, 6, 8, 2);
    auto* work = new QWidget;
    stack_widgets(work, {sentence_, with_strip(pages_, why_, 3)}, nullptr);
    stack_widgets(this, {make_controls(), with_margin(work, reference_, 20)}, nullptr);
    setFocusProxy(slider_);

    const auto outdate = [this] {
        outdated_ = true;
        refresh();
    };
    connect(topics_, &QComboBox::currentIndexChanged, this, outdate);
    connect(&workbench, &Workbench::analysis_changed, this, [this, outdate] {
        if (workbench_.analysis().grammar != source_) outdate();
    });
    connect(&workbench, &Workbench::theme_changed, this, [this] { adopt(construction_, layout_); });
    connect(slider_, &QSlider::valueChanged, this, [this] {
        show_step();
        if (construction_) light(construction_->steps[step()].rule);
    });
    connect(as_list_, &QCheckBox::toggled, this, &StepsView::show_step);
    connect(&job_, &Job::failed, this,
            [this](const QString& message) { sentence_->setText(tr("There are no steps to show: %1.").arg(message)); });
    const auto ask = [this](const QModelIndex& cell) {
        const auto entries = model_.entries(cell);
        asked_.assign(entries.begin(), entries.end());
        answer(0);
    };
    connect(table_, &QTableView::clicked, this, ask);
    connect(table_->selectionModel(), &QItemSelectionModel::currentChanged, this, ask);
    connect(graph_, &SceneView::clicked, this, &StepsView::ask_about);
    connect(why_, &RichText::link_clicked, this,
            [this](const QString&, const QString& value) { answer(value.toUInt()); });
}

QWidget* StepsView::make_controls() {
    for (const teach::TopicInfo& info : teach::all_topics) topics_->addItem(to_qt(info.title));
    topics_->setMaxVisibleItems(topics_->count());
    topics_->setCurrentIndex(static_cast<int>(teach::Topic::lr0_items));
    QWidget* bar = wrapping_row({topics_});
    QLayout* row = bar->layout();
    const auto add_button = [&](const QString& name, const QString& title, QSlider::SliderAction action, Qt::Key key) {
        QToolButton* button = icon_button(name, "steps-" + name, title);
        button->setToolTip(QString("%1 (%2)").arg(title, QKeySequence(key).toString(QKeySequence::NativeText)));
        const auto move = [this, action] { slider_->triggerAction(action); };
        connect(button, &QToolButton::clicked, this, move);
        new QShortcut(key, this, this, move, Qt::WidgetWithChildrenShortcut);
        row->addWidget(button);
    };
    // Page Up and Page Down are what a presenter's remote sends.
    add_button("first", tr("To the start"), QSlider::SliderToMinimum, Qt::Key_Home);
    add_button("back", tr("Step back"), QSlider::SliderSingleStepSub, Qt::Key_PageUp);
    add_button("forward", tr("Step forward"), QSlider::SliderSingleStepAdd, Qt::Key_PageDown);
    add_button("last", tr("To the end"), QSlider::SliderToMaximum, Qt::Key_End);
    row->addWidget(slider_);
    row->addWidget(counter_);
    row->addWidget(as_list_);
    return bar;
}

void StepsView::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    refresh();
}

teach::StepId StepsView::step() const {
    return teach::StepId(static_cast<std::size_t>(slider_->value()));
}

void StepsView::refresh() {
    if (!outdated_ || !isVisible()) return;
    outdated_ = false;
    source_ = workbench_.analysis().grammar;
    job_.cancel();
    adopt(nullptr, {});
    sentence_->setText(source_ ? tr("Working…") : tr("The steps appear once the grammar has no error."));
    if (!source_) return;
    const auto work = [analysis = workbench_.analysis(),
                       topic = static_cast<teach::Topic>(topics_->currentIndex())](Control control) {
        const GrammarPtr grammar = teach::grammar_for_topic(analysis, topic);
        const auto built = std::make_shared<const teach::Construction>(teach::construct(grammar, topic, control));
        return std::tuple(grammar, built, layout_of(*built, control), given_sets_html(*built));
    };
    job_.start(work, [this](auto result) {
        auto& [grammar, built, layout, sets] = result;
        given_sets_ = sets;
        built_from_ = grammar;
        adopt(std::move(built), std::move(layout));
    });
}

std::optional<StepsView::Layout> StepsView::layout_of(const teach::Construction& construction, Control control) {
    if (construction.states.empty() || construction.states.size() > most_drawn_states) return {};
    diagram::BoxGraph whole = diagram::construction_graph(construction, construction.last_step());
    whole.direction = diagram::best_direction(whole);
    try {
        diagram::Placement placement = diagram::lay_out(whole, {}, control);
        const diagram::Rect bounds = diagram::draw(whole, placement).bounds;
        return Layout{std::move(placement), whole.direction, bounds};
    } catch (const Failure&) {
        return {};  // the list shows the same
    }
}

void StepsView::adopt(ConstructionPtr construction, std::optional<Layout> layout) {
    const int kept = construction == construction_ ? slider_->value() : 0;
    construction_ = std::move(construction);
    layout_ = std::move(layout);
    // Sized for the finished board, so that it keeps still as it fills.
    model_.set_construction(construction_);
    fit_table(*table_);
    table_->verticalHeader()->setMinimumWidth(0);
    table_->verticalHeader()->setMinimumWidth(table_->verticalHeader()->sizeHint().width());
    const QSignalBlocker quiet(slider_);
    slider_->setRange(0, construction_ ? static_cast<int>(construction_->last_step().value) : 0);
    slider_->setValue(kept);
    const QFontMetrics metrics = fontMetrics();
    counter_->setMinimumWidth(metrics.horizontalAdvance(tr("%1 of %1").arg(slider_->maximum())) +
                              metrics.averageCharWidth());
    sentence_->setMinimumHeight(2 * metrics.lineSpacing() + 8);
    as_list_->setVisible(layout_.has_value());
    graph_->set_scene({});
    graph_->fit();
    show_step();
}

void StepsView::show_step() {
    asked_.clear();
    answer(0);
    counter_->setText(construction_ ? tr("%1 of %2").arg(slider_->value()).arg(slider_->maximum()) : QString());
    const bool drawn = layout_ && !as_list_->isChecked();
    pages_->setCurrentIndex(drawn ? 1 : 0);
    if (!construction_) return reference_->show_material(nullptr, true, {});
    reference_->show_material(construction_->grammar, construction_->topic > teach::Topic::ll1_table,
                              given_items_html(*construction_, step()) + given_sets_);
    reference_->light(construction_->steps[step()].rule);
    sentence_->setText(to_qt(construction_->steps[step()].sentence));
    model_.set_step(step());
    table_->clearSelection();
    table_->scrollTo(model_.changed_cell());
    draw_graph();
}

void StepsView::draw_graph() {
    if (!layout_) return;
    diagram::BoxGraph boxes = diagram::construction_graph(*construction_, step());
    boxes.direction = layout_->direction;
    diagram::Scene scene = diagram::draw(boxes, layout_->placement);
    scene.bounds = layout_->bounds;
    const bool first = graph_->scene().parts.empty();
    graph_->set_scene(std::move(scene));
    const diagram::Part* active = graph_->scene().find(diagram::Target::of_state(construction_->steps[step()].state));
    if (active == nullptr) return;
    const QRectF area = to_qt(active->bounds);
    if (first) graph_->frame(area);
    if (!graph_->visible_area().contains(area)) graph_->bring_into_view(area);
}

void StepsView::light(RuleId rule) {
    reference_->light(rule);
    if (workbench_.analysis().grammar != built_from_) return;
    Selection selection;
    selection.rule = teach::original_rule(*built_from_, rule);
    if (selection.rule.valid()) selection.lit_rules = {selection.rule};
    workbench_.select(std::move(selection), this);
}

void StepsView::ask_about(const diagram::Target& target) {
    if (!construction_) return;
    using Kind = diagram::Target::Kind;
    asked_ = target.kind == Kind::edge
                 ? teach::transition_entries(*construction_, target.state, target.symbol, step())
                 : teach::item_entries(*construction_, target.state, target.kind == Kind::item ? target.item : ItemId(),
                                       step());
    answer(0);
}

void StepsView::answer(std::size_t chosen) {
    if (chosen >= asked_.size()) {
        why_->show_html(construction_ ? "<p class='muted'>" +
                                            tr("Click anything that has been built, to see why it is there.") + "</p>"
                                      : "");
        return;
    }
    QStringList members;
    for (std::size_t at = 0; at < asked_.size(); ++at) {
        const QString text = "<code>" + html_text(asked_[at].text) + "</code>";
        members << (at == chosen ? "<b>" + text + "</b>" : QString("<a href=\"why:%1\">").arg(at) + text + "</a>");
    }
    QString html = "<b>" + tr("Why?") + "</b>&nbsp;&nbsp; " + members.join(" &nbsp; ");
    for (const std::string& line : teach::why(*construction_, asked_[chosen])) html += "<br>" + html_text(line);
    why_->show_html(html);
    light(construction_->steps[asked_[chosen].step].rule);
}

}  // namespace viable::ui
