#include "ui/details/state_page.hpp"

#include <QCoreApplication>

#include "core/diagram/automata/selection.hpp"
#include "core/edit/telling_tokens.hpp"
#include "core/grammar/display.hpp"
#include "core/table/lookahead_origin.hpp"
#include "core/table/reasons.hpp"
#include "core/table/splits.hpp"
#include "ui/details/symbol_page.hpp"
#include "ui/support/text.hpp"
#include "ui/widgets/rich_text.hpp"

namespace viable::ui {
namespace {

constexpr std::size_t most_listed = 8;

class StatePage {
    Q_DECLARE_TR_FUNCTIONS(StatePage)
public:
    StatePage(const Snapshot& snapshot, const StatePageRequest& request)
        : selector_(*snapshot.selector),
          table_(selector_.table()),
          grammar_(table_.grammar()),
          request_(request),
          state_(request.state) {}

    QString build(const Canonical& canonical) {
        add_title();
        add_conflicts();
        add_split();
        const std::vector<StateItem> items = table_.automaton().items(state_);
        const std::size_t kernel_size = table_.automaton().kernel(state_).size();
        add_items(tr("Kernel"), std::span(items).first(kernel_size));
        if (std::ranges::any_of(items, [](const StateItem& item) { return !item.lookahead.empty(); }))
            hint(tr("Click a lookahead to see where it comes from."));
        add_actions();
        add_items(tr("Closure"), std::span(items).subspan(kernel_size));
        add_resolutions();
        if (table_.method() == Method::lalr) add_merged(canonical);
        add_predecessors();
        return html_;
    }

private:
    static QString link(const QString& target, const QString& html) {
        return "<a href='" + target + "'>" + html + "</a>";
    }
    QString name(StateId state) const { return to_qt(table_.state_name(state)); }
    void heading(const QString& text) { html_ += "<h3>" + text + "</h3>"; }
    void line(const QString& html) { html_ += "<p>" + html + "</p>"; }
    void hanging_line(const QString& html) {
        html_ += "<p style='margin-left:14px; text-indent:-14px'>" + html + "</p>";
    }
    void hint(const QString& html) { html_ += "<p class='muted'>" + html + "</p>"; }

    // Adds the first few, and says how many are left.
    template <class Range, class Add>
    void add_some(const Range& range, std::size_t most, const QString& more_link, Add add) {
        for (std::size_t at = 0; at < std::min(range.size(), most); ++at) add(range[at]);
        if (range.size() <= most) return;
        const QString more = tr("%L1 more").arg(range.size() - most);
        hint(more_link.isEmpty() ? more : link(more_link, more + "…"));
    }

    template <class States>
    QString state_links(const States& states) const {
        constexpr std::size_t most = 30;
        QStringList links;
        for (std::size_t at = 0; at < std::min(states.size(), most); ++at)
            links << state_link(states[at], name(states[at]));
        return links.join(", ") + (states.size() > most ? tr(" and %L1 more").arg(states.size() - most) : QString());
    }

    void add_title() {
        const Automaton& automaton = table_.automaton();
        QString title =
            "<big><b>" + tr("State %1").arg(name(state_)) + (automaton.is_split(state_) ? "*" : "") + "</b></big>";
        const SymbolId entry = automaton.accessing_symbol(state_);
        title += "&nbsp; <span class='muted'>" +
                 (entry.valid() ? tr("after %1").arg(symbol_link(grammar_, entry)) : tr("the start")) + "</span>";
        if (automaton.is_accepting(state_)) title += tr("&nbsp; <span class='success'>accepts</span>");
        line(title);
        if (selector_.paths().cut_off(state_)) hint(tr("Precedence has removed every way to this state."));
    }

    void add_conflicts() {
        add_some(table_.conflicts(state_), most_listed, {}, [&](const Conflict& conflict) {
            const QString text = tr("<span class='error'>⚠ %1 conflict on</span> %2")
                                     .arg(to_qt(conflict_kind(conflict)), symbol_html(grammar_, conflict.token));
            line(link(QString("conflict:%1").arg(&conflict - table_.conflicts().data()), text));
        });
    }

    void add_split() {
        if (!table_.automaton().is_split(state_)) return;
        std::vector<StateId> twins = table_.automaton().twins(state_);
        std::erase(twins, state_);
        heading(tr("Split"));
        line(tr("The same items, with other lookaheads, are in %1.").arg(state_links(twins)));
        add_some(split_reasons(table_, state_), most_listed, {},
                 [&](const SplitReason& reason) { line(html_text(reason.sentence)); });
    }

    // Whether a set is short enough to stand beside an item.
    bool fits(TokenSet tokens) const {
        constexpr std::size_t most_characters = 28;
        return tokens.size() <= 2 || (tokens.size() < most_characters &&
                                      symbols_text(grammar_, tokens.to_vector()).size() <= most_characters);
    }

    QString brief(TokenSet tokens) const { return tokens_html(grammar_, tokens, fits(tokens) ? tokens.size() : 2); }

    QString lookahead_links(const StateItem& item) const {
        std::vector<SymbolId> tokens = item.lookahead.to_vector();
        if (item.lookahead.contains(Grammar::end_symbol)) std::rotate(tokens.begin(), tokens.begin() + 1, tokens.end());
        if (item.item != request_.all_lookaheads && !fits(item.lookahead))
            tokens = telling_tokens(table_, state_, item.lookahead, 3);
        QStringList links;
        for (const SymbolId token : tokens) {
            links << link(QString("origin:%1.%2").arg(item.item.value).arg(token.value),
                          "<code>" + html_text(display_name(grammar_, token)) + "</code>");
        }
        if (const std::size_t more = item.lookahead.size() - tokens.size(); more > 0)
            links << link(QString("lookaheads:%1").arg(item.item.value), tr("+%L1&nbsp;more").arg(more));
        return links.isEmpty()
                   ? QString()
                   : "&nbsp; <span class='muted'>[</span>" + links.join(' ') + "<span class='muted'>]</span>";
    }

    void add_items(const QString& title, std::span<const StateItem> items) {
        if (items.empty()) return;
        heading(title);
        TokenSet above;
        add_some(items, request_.items, "more:items", [&](const StateItem& item) {
            const bool repeats = std::exchange(above, item.lookahead) == item.lookahead && !fits(item.lookahead) &&
                                 item.item != request_.all_lookaheads;
            hanging_line(
                link(QString("rule:%1").arg(grammar_.rule_of(item.item).value), item_html(grammar_, item.item)) +
                (repeats ? "&nbsp; " + link(QString("lookaheads:%1").arg(item.item.value),
                                            tr("<span class='muted'>[as&nbsp;above]</span>"))
                         : lookahead_links(item)));
            if (item.item == request_.origin_item) add_origin();
        });
    }

    void add_origin() {
        constexpr std::size_t most_steps = 60;
        html_ += "<table class='aside' width='100%' cellpadding='6'><tr><td>";
        line(tr("<b>Where %1 comes from</b>").arg(symbol_html(grammar_, request_.origin_token)));
        int number = 0;
        add_some(lookahead_origin(table_, state_, request_.origin_item, request_.origin_token), most_steps, {},
                 [&](const OriginStep& step) {
                     const QString place = step.state.valid() ? state_link(table_, step.state) + ": " : QString();
                     hanging_line(QString::number(++number) + ". " + place + item_html(grammar_, step.item) + "<br>" +
                                  html_text(step.sentence));
                 });
        html_ += "</td></tr></table>";
    }

    void add_actions() {
        const std::vector<Transition> transitions = table_.transitions(state_);
        if (transitions.empty() && table_.reductions(state_).empty()) return;
        heading(tr("Actions"));
        for (const Reduction& reduction : table_.reductions(state_)) {
            if (reduction.lookahead.empty()) continue;
            const QString action = reduction.rule == Grammar::start_rule
                                       ? tr("accept")
                                       : tr("reduce %1").arg(rule_link(grammar_, reduction.rule));
            hanging_line(tr("%1: %2").arg(brief(reduction.lookahead), action));
        }
        if (const TokenSet errors = table_.error_tokens(state_); !errors.empty()) {
            hanging_line(tr("%1: error, by %nonassoc").arg(brief(errors)));
        }
        add_some(transitions, request_.transitions, "more:transitions", [&](const Transition& transition) {
            const QString action = grammar_.is_terminal(transition.symbol) ? tr("%1: shift to %2") : tr("%1: go to %2");
            line(action.arg(
                symbol_html(grammar_, transition.symbol),
                link(QString("follow:%1").arg(transition.target.value), tr("state %1").arg(name(transition.target)))));
        });
    }

    void add_resolutions() {
        if (table_.resolutions(state_).empty()) return;
        heading(tr("Settled by precedence"));
        add_some(table_.resolutions(state_), most_listed, {},
                 [&](const Resolution& resolution) { line(html_text(resolution_reason(grammar_, resolution))); });
    }

    void add_merged(const Canonical& canonical) {
        heading(tr("Canonical LR(1) states merged here"));
        if (canonical.building)
            return hint(tr("Building the canonical automaton… %1").arg(link("merged:", tr("Stop"))));
        if (!canonical.failure.isEmpty()) return hint(tr("Not known: %1.").arg(canonical.failure.toHtmlEscaped()));
        if (!canonical.table)
            return hint(tr("%1, which may take a while.").arg(link("merged:", tr("Build the canonical automaton"))));
        const Automaton& finer = canonical.table->automaton();
        add_some(merged_states(table_, state_, *canonical.table), most_listed, {}, [&](StateId merged) {
            QStringList lookaheads;
            for (std::size_t at = 0; at < std::min<std::size_t>(finer.kernel(merged).size(), 4); ++at) {
                lookaheads << '[' + brief(finer.kernel_lookahead(merged, at)) + ']';
            }
            if (std::cmp_less(lookaheads.size(), finer.kernel(merged).size())) lookaheads << "…";
            hanging_line(link(QString("canonical:%1").arg(merged.value), tr("LR(1) state %1").arg(merged.value)) +
                         "&nbsp; " + lookaheads.join(' '));
        });
    }

    void add_predecessors() {
        if (selector_.predecessors().of(state_).empty()) return;
        heading(tr("Reached from"));
        line(state_links(selector_.predecessors().of(state_)));
    }

    const diagram::Selector& selector_;
    const LrTable& table_;
    const Grammar& grammar_;
    const StatePageRequest& request_;
    StateId state_;
    QString html_;
};

}  // namespace

QString state_page(const Snapshot& snapshot, const StatePageRequest& request, const Canonical& canonical) {
    return StatePage(snapshot, request).build(canonical);
}

}  // namespace viable::ui
