#include "ui/details/details_panel.hpp"

#include <QScrollBar>

#include "ui/details/symbol_page.hpp"
#include "ui/document/follow.hpp"
#include "ui/widgets/controls.hpp"

namespace viable::ui {
namespace {

// Up to these sizes the canonical automaton is built without being asked for.
constexpr std::size_t small_lalr_states = 600;
constexpr std::size_t small_canonical_states = 20'000;
constexpr std::size_t lines_per_click = 100;

}  // namespace

DetailsPanel::DetailsPanel(Workbench& workbench) : RichText(workbench), bench_(workbench) {
    setAccessibleName(tr("Details of the selection"));
    connect(&workbench, &Workbench::analysis_changed, this, &DetailsPanel::follow_analysis);
    connect(&workbench, &Workbench::selection_changed, this, &DetailsPanel::follow_selection);
    connect(&workbench, &Workbench::document_changed, this, [this] { awaited_canonical_state_ = {}; });
    follow_document(workbench, &Document::text_changed, this, [this] { awaited_canonical_state_ = {}; });
    connect(this, &RichText::link_clicked, this, &DetailsPanel::follow_link);
}

void DetailsPanel::showEvent(QShowEvent* event) {
    RichText::showEvent(event);
    refresh();
}

void DetailsPanel::follow_analysis() {
    canonical_job_.cancel();
    page_job_.cancel();
    canonical_ = {};
    canonical_tried_ = false;
    fresh_ = false;
    request_ = {};
}

void DetailsPanel::follow_selection() {
    const Analysis& analysis = bench_.analysis();
    if (awaited_canonical_state_.valid() && analysis.method == Method::lr1) {
        // After the other views have heard of the new analysis.
        const auto go = [this, table = analysis.lr, state = std::exchange(awaited_canonical_state_, {})] {
            if (table == bench_.analysis().lr && state.value < table->state_count()) bench_.select({.state = state});
        };
        QMetaObject::invokeMethod(this, go, Qt::QueuedConnection);
    }
    const StateId state = bench_.selection().state;
    if (state.valid() && state == request_.state) return;
    request_ = {state};
    refresh();
}

void DetailsPanel::refresh() {
    page_job_.cancel();
    if (!isVisible()) return;
    const SnapshotPtr snapshot = current_snapshot(bench_);
    const Selection& selection = bench_.selection();
    if (!snapshot || !request_.state.valid()) {
        const SymbolId symbol =
            selection.rule.valid() ? snapshot->analysis.grammar->lhs(selection.rule) : selection.symbol;
        show_html(symbol.valid() ? symbol_page(*snapshot, symbol)
                                 : tr("<p class='muted'>Select a state or a symbol to see all about it.</p>"));
        return;
    }
    const LrTable& table = *snapshot->analysis.lr;
    if (!std::exchange(canonical_tried_, true) && table.method() == Method::lalr &&
        table.state_count() <= small_lalr_states) {
        build_canonical(small_canonical_states, false);
    }
    page_job_.start([snapshot, request = request_,
                     canonical = canonical_](Control) { return state_page(*snapshot, request, canonical); },
                    [this](const QString& html) {
                        const bool same_state = std::exchange(shown_state_, request_.state) == request_.state;
                        const int scrolled = same_state ? verticalScrollBar()->value() : 0;
                        fresh_ = true;
                        show_html(html);
                        verticalScrollBar()->setValue(scrolled);
                    });
}

void DetailsPanel::build_canonical(std::size_t max_states, bool asked) {
    canonical_ = {.building = true};
    canonical_job_.start(
        [grammar = bench_.analysis().grammar, max_states, asked](Control control) -> Canonical {
            try {
                return {build_lr_table(grammar, Method::lr1, max_states, control)};
            } catch (const LimitExceeded& limit) {
                return {.failure = asked ? limit.what() : ""};
            }
        },
        [this](Canonical canonical) {
            canonical_ = std::move(canonical);
            refresh();
        });
}

void DetailsPanel::follow_link(const QString& kind, const QString& value) {
    if (!fresh_ || shown_state_ != request_.state) return;
    const std::uint32_t number = value.section('.', 0, 0).toUInt();
    if (kind == "conflict") {
        bench_.select({.conflict = number});
        bench_.reveal("conflicts");
    } else if (kind == "follow") {
        std::vector<StateId> path = bench_.selection().path;
        path.emplace_back(number);
        bench_.select({.state = path.back(), .path = path});
    } else if (kind == "canonical") {
        awaited_canonical_state_ = StateId(number);
        bench_.set_method(Method::lr1);
    } else if (kind == "origin") {
        const SymbolId token(value.section('.', 1).toUInt());
        const bool open = request_.origin_item == ItemId(number) && request_.origin_token == token;
        request_.origin_item = open ? ItemId() : ItemId(number);
        request_.origin_token = token;
    } else if (kind == "lookaheads") {
        request_.all_lookaheads = ItemId(number);
    } else if (kind == "more") {
        (value == "items" ? request_.items : request_.transitions) += lines_per_click;
    } else if (canonical_job_.running()) {
        canonical_job_.cancel();
        canonical_ = {};
    } else {
        build_canonical(bench_.analysis().options.max_states, true);
    }
    refresh();
}

}  // namespace viable::ui
