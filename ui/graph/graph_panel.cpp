#include "ui/graph/graph_panel.hpp"

#include <QComboBox>
#include <QMenu>
#include <QToolButton>

#include "core/grammar/display.hpp"
#include "ui/document/follow.hpp"
#include "ui/graph/path_bar.hpp"
#include "ui/graph/search_box.hpp"
#include "ui/widgets/controls.hpp"

namespace viable::ui {

GraphPanel::GraphPanel(Workbench& workbench)
    : workbench_(workbench),
      canvas_(new GraphCanvas),
      navigator_(workbench, *canvas_),
      search_(new SearchBox(workbench, this)) {
    add_walking_commands();
    add_drawing_commands();
    stack_widgets(this, {make_tools(), canvas_, new PathBar(workbench)}, canvas_);
    connect_canvas();
    connect(search_, &SearchBox::dismissed, canvas_, qOverload<>(&QWidget::setFocus));
    connect(search_, &SearchBox::chosen, this,
            [this](const SearchHit& hit) { workbench_.select({.state = hit.state, .path = hit.path}); });
    connect(&navigator_, &GraphNavigator::changed, this, &GraphPanel::refresh_tools);
    connect(&navigator_, &GraphNavigator::large_bundle_clicked, this, &GraphPanel::offer_bundle);
}

QAction* GraphPanel::add_command(Menu where, const QString& id, const QString& text, const QKeySequence& shortcut,
                                 const std::function<void()>& run) {
    return commands_[id] = workbench_.add_action(where, "graph-" + id, text, shortcut, [this, run] {
        workbench_.reveal("graph");
        run();
    });
}

void GraphPanel::add_walking_commands() {
    add_command(Menu::go, "back", tr("&Back"), tr("Alt+Left"), [this] { navigator_.travel(-1); });
    add_command(Menu::go, "forward", tr("&Forward"), tr("Alt+Right"), [this] { navigator_.travel(+1); });
    add_command(Menu::go, "start", tr("Start S&tate"), tr("Alt+Home"),
                [this] { workbench_.select({.state = Automaton::start_state}); });
    add_command(Menu::go, "find", tr("&Search the States…"), tr("Ctrl+G"), [this] {
        search_->setFocus();
        search_->selectAll();
    });
    workbench_.menu(Menu::go)->addSeparator();
    add_command(Menu::go, "centre", tr("&Centre on the State"), tr("Ctrl+\\"), [this] { navigator_.centre(); });
    add_command(Menu::go, "grow", tr("&Grow Its Neighbourhood"), tr("Ctrl+]"), [this] { navigator_.grow(); });
    add_command(Menu::go, "fold", tr("F&old Its Neighbourhood"), tr("Ctrl+["), [this] { navigator_.fold(); });
    workbench_.menu(Menu::go)->addSeparator();
}

void GraphPanel::add_drawing_commands() {
    using diagram::Direction;
    using diagram::GraphStyle;
    add_command(Menu::view, "fit", tr("&Fit the Graph"), tr("Ctrl+9"), [this] { canvas_->fit(); });
    add_command(Menu::view, "detail", tr("Numbers, Kernels or &Closures"), tr("Ctrl+D"), [this] {
        change_style([](GraphStyle& style) {
            style.detail = static_cast<diagram::Detail>((static_cast<int>(style.detail) + 1) % 3);
        });
    });
    add_command(Menu::view, "lookaheads", tr("&Lookaheads"), tr("Ctrl+Shift+L"), [this] {
        change_style([](GraphStyle& style) { style.lookaheads = !style.lookaheads; });
    })->setCheckable(true);
    add_command(Menu::view, "whole", tr("&Whole Automaton"), tr("Ctrl+Shift+A"), [this] {
        navigator_.set_whole(!navigator_.whole());
    })->setCheckable(true);
    add_command(Menu::view, "downward", tr("Top to &Bottom"), tr("Ctrl+Shift+B"), [this] {
        change_style([](GraphStyle& style) {
            style.direction = style.direction == Direction::down ? Direction::right : Direction::down;
        });
    })->setCheckable(true);
    add_command(Menu::view, "tidy", tr("Undo Dra&gging"), tr("Ctrl+Shift+G"), [this] { navigator_.forget_places(); });
    workbench_.menu(Menu::view)->addSeparator();
}

QWidget* GraphPanel::make_tools() {
    detail_ = named(new QComboBox, "graph-detail-box", tr("What each state shows"));
    detail_->addItems({tr("Numbers"), tr("Kernels"), tr("Closures")});
    connect(detail_, &QComboBox::activated, this, [this](int index) {
        change_style([index](diagram::GraphStyle& style) { style.detail = static_cast<diagram::Detail>(index); });
    });
    QToolButton* options = icon_button("options", "graph-options", tr("Graph options"));
    options->setText(tr("Options"));
    options->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    auto* details = named(new QToolButton, "graph-details", tr("Details of the state"));
    details->setText(tr("Details"));
    details->setCheckable(true);
    connect(details, &QToolButton::clicked, this,
            [this] { workbench_.shows("state") ? workbench_.close_pane("state") : workbench_.reveal("state"); });
    connect(&workbench_, &Workbench::panes_changed, details,
            [this, details] { details->setChecked(workbench_.shows("state")); });
    auto* menu = new QMenu(options);
    menu->addActions({commands_["lookaheads"], commands_["whole"], commands_["downward"], commands_["tidy"]});
    menu->addSeparator();
    menu->addActions({commands_["centre"], commands_["grow"], commands_["fold"]});
    connect(options, &QToolButton::clicked, menu,
            [options, menu] { menu->popup(options->mapToGlobal(options->rect().bottomLeft())); });
    return wrapping_row({action_button(commands_["back"], "back"), action_button(commands_["forward"], "forward"),
                         word_button(commands_["start"], tr("Start"), "home"), search_, detail_, options,
                         word_button(commands_["fit"], tr("Fit"), "fit"), details});
}

void GraphPanel::connect_canvas() {
    connect(canvas_, &GraphCanvas::clicked, &navigator_, &GraphNavigator::click);
    connect(canvas_, &GraphCanvas::followed, &navigator_, &GraphNavigator::click);
    connect(canvas_, &GraphCanvas::failed, &workbench_, &Workbench::notify);
    connect(canvas_, &GraphCanvas::went_back, &navigator_, &GraphNavigator::retreat);
    connect(canvas_, &GraphCanvas::double_clicked, this, [this](const diagram::Target& target) {
        using Kind = diagram::Target::Kind;
        if (target.kind == Kind::none) canvas_->fit();
        if (target.kind == Kind::state || target.kind == Kind::item) navigator_.centre();
    });
    connect(canvas_, &GraphCanvas::typed, this, [this](const QString& text) {
        search_->setFocus();
        search_->selectAll();
        search_->insert(text);
    });
    canvas_->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(canvas_, &QWidget::customContextMenuRequested, this, &GraphPanel::show_menu);
}

void GraphPanel::show_menu(const QPoint& at) {
    const diagram::Target target = canvas_->target_at(at);
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (target.kind == diagram::Target::Kind::state || target.kind == diagram::Target::Kind::item) {
        navigator_.click(target);
        menu->addActions({commands_["centre"], commands_["grow"], commands_["fold"]});
        menu->addAction(workbench_.window()->findChild<QAction*>("break-on-state"));
        menu->addSeparator();
    }
    menu->addActions({commands_["fit"], commands_["lookaheads"], commands_["whole"], commands_["tidy"]});
    menu->popup(canvas_->mapToGlobal(at));
}

void GraphPanel::offer_bundle(StateId state, diagram::BundleKind bundle) {
    const diagram::Selector& selector = *current_snapshot(workbench_)->selector;
    const Grammar& grammar = selector.table().grammar();
    std::vector<SearchHit> hits;
    for (const diagram::BundleMember& member : selector.members(navigator_.chosen(), state, bundle)) {
        if (bundle == diagram::BundleKind::predecessors) {
            hits.push_back({SearchHit::Kind::symbol,
                            member.state,
                            {},
                            item_text(grammar, selector.table().automaton().kernel(member.state)[0])});
        } else {
            hits.push_back({SearchHit::Kind::from_here, member.state, navigator_.path_through(state, member.state),
                            display_name(grammar, member.symbol)});
        }
    }
    search_->offer(std::move(hits), [this, state, bundle] { navigator_.open_bundle(state, bundle); });
}

void GraphPanel::change_style(const std::function<void(diagram::GraphStyle&)>& change) {
    diagram::GraphStyle style = navigator_.style();
    change(style);
    navigator_.set_style(style);
}

void GraphPanel::refresh_tools() {
    const bool has_states = workbench_.analysis().lr != nullptr;
    for (const auto& [id, action] : commands_) action->setEnabled(has_states);
    search_->setEnabled(has_states);
    detail_->setEnabled(has_states);
    commands_["back"]->setEnabled(navigator_.can_travel(-1));
    commands_["forward"]->setEnabled(navigator_.can_travel(+1));
    commands_["lookaheads"]->setChecked(navigator_.style().lookaheads);
    commands_["whole"]->setChecked(navigator_.whole());
    commands_["downward"]->setChecked(navigator_.style().direction == diagram::Direction::down);
    detail_->setCurrentIndex(static_cast<int>(navigator_.style().detail));
}

}  // namespace viable::ui
