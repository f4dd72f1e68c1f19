#include "core/diagram/automata/state_box.hpp"

#include <fmt/core.h>

#include "core/edit/telling_tokens.hpp"
#include "core/grammar/display.hpp"
#include "core/support/text.hpp"

namespace viable::diagram {
namespace {

// How much of a state is shown.
struct Allowance {
    std::size_t items;
    std::size_t item_columns;
    std::size_t lookaheads;
    std::size_t lookahead_columns;
    bool has_all_conflicts = true;  // however many items those are
};

Allowance allowance(const GraphStyle& style, bool brief, bool unfolded, bool partial) {
    constexpr std::size_t any = SIZE_MAX / 2;
    const std::size_t columns = style.most_lookaheads > GraphStyle().most_lookaheads ? any : partial ? 26 : 44;
    if (unfolded) return {any, 160, style.most_lookaheads, columns};
    if (brief) return {std::min<std::size_t>(style.most_items, 3), 52, style.most_lookaheads, 14, false};
    return {style.most_items, partial ? 72U : 160U, style.most_lookaheads, columns};
}

// The symbols nearest the dot that fit in `columns`, as a range of the right side.
std::pair<std::size_t, std::size_t> shown_symbols(const Grammar& grammar, ItemId item, std::size_t columns) {
    const RuleId rule = grammar.rule_of(item);
    const std::span<const SymbolId> rhs = grammar.rhs(rule);
    const auto cost = [&grammar](SymbolId symbol) { return text_columns(display_name(grammar, symbol)) + 1; };
    const std::size_t dot = grammar.dot(item);
    std::size_t first = dot - std::min<std::size_t>(dot, 1);
    std::size_t last = std::min(dot + 1, rhs.size());
    std::size_t used = cost(grammar.lhs(rule)) + 3;
    for (std::size_t at = first; at < last; ++at) used += cost(rhs[at]);
    for (bool grew = true; grew;) {
        const bool right = last < rhs.size() && used + cost(rhs[last]) <= columns;
        if (right) used += cost(rhs[last++]);
        const bool left = first > 0 && used + cost(rhs[first - 1]) <= columns;
        if (left) used += cost(rhs[--first]);
        grew = left || right;
    }
    return {first, last};
}

Label item_label(const Grammar& grammar, ItemId item, std::size_t columns) {
    const RuleId rule = grammar.rule_of(item);
    const std::span<const SymbolId> rhs = grammar.rhs(rule);
    const auto [first, last] = shown_symbols(grammar, item, columns);
    Label label(symbol_run(grammar, grammar.lhs(rule)));
    label.add({first > 0 ? " → …" : " →", Ink::faint});
    for (std::size_t at = first; at <= last; ++at) {
        if (at == grammar.dot(item)) label.add({" "}).add({"•", Ink::dot, true});
        if (at < last) label.add({" "}).add(symbol_run(grammar, rhs[at]));
    }
    if (last < rhs.size()) label.add({" …", Ink::faint});
    return label;
}

// The tokens in conflict come first, so that a cut never hides them all.
Label lookahead_label(const LrTable& table, StateId state, TokenSet tokens, std::vector<SymbolId> order,
                      const Allowance& allowed) {
    const Grammar& grammar = table.grammar();
    const std::size_t conflicting = order.size();
    const bool is_whole = tokens.size() <= allowed.lookaheads;
    for (const SymbolId token :
         is_whole ? tokens.to_vector() : telling_tokens(table, state, tokens, allowed.lookaheads)) {
        if (std::ranges::find(order, token) == order.end()) order.push_back(token);
    }
    // The end of input is written last, as in books.
    if (order.size() == tokens.size() && order.size() > conflicting && order[conflicting] == Grammar::end_symbol) {
        std::rotate(order.begin() + static_cast<std::ptrdiff_t>(conflicting),
                    order.begin() + static_cast<std::ptrdiff_t>(conflicting) + 1, order.end());
    }
    Label label;
    std::size_t shown = 0;
    for (std::size_t used = 0; shown < std::min(order.size(), allowed.lookaheads); ++shown) {
        const std::string name = display_name(grammar, order[shown]);
        used += text_columns(name) + 1;
        if (used > allowed.lookahead_columns && shown > 0) break;
        if (shown > 0) label.add({" "});
        label.add({name, shown < conflicting ? Ink::conflict : Ink::lookahead, shown < conflicting});
    }
    if (shown == tokens.size()) return label;
    return label.add({fmt::format(" +{}", tokens.size() - shown), Ink::faint, false, true});
}

// The tokens on which an item takes part in one of the conflicts.
std::vector<SymbolId> conflict_tokens(const Grammar& grammar, ItemId item,
                                      const std::vector<const Conflict*>& conflicts) {
    std::vector<SymbolId> tokens;
    const SymbolId next = grammar.after_dot(item);
    for (const Conflict* conflict : conflicts) {
        const bool involved = next.valid()
                                  ? next == conflict->token && conflict->has_shift()
                                  : std::ranges::count(conflict->actions, Action::reduce(grammar.rule_of(item))) != 0;
        if (involved) tokens.push_back(conflict->token);
    }
    return tokens;
}

// An item is of more interest the lower this is.
enum class Interest { in_conflict, on_path, starts_path, other };

// Removes items of little interest until `most` are left. Those in conflict stay in any case.
template <class Rate>
void cut_items(std::vector<StateItem>& items, std::size_t most, const Rate& interest) {
    // "1 more" would take the room of the item itself.
    if (items.size() <= most + 1) return;
    std::vector<bool> kept(items.size());
    std::size_t count = 0;
    for (const Interest level : {Interest::in_conflict, Interest::on_path, Interest::starts_path, Interest::other}) {
        for (std::size_t at = 0; at < items.size() && (count < most || level == Interest::in_conflict); ++at) {
            if (interest(items[at].item) != level) continue;
            kept[at] = true;
            ++count;
        }
    }
    std::vector<StateItem> rest;
    for (std::size_t at = 0; at < items.size(); ++at) {
        if (kept[at]) rest.push_back(items[at]);
    }
    items = std::move(rest);
}

// Whether the item is carried along the rest of the path, as far as its rule goes.
bool follows_path(const Automaton& automaton, ItemId item, std::span<const StateId> ahead) {
    const std::span<const SymbolId> rest = automaton.grammar().rest(item);
    const std::size_t common = std::min(rest.size(), ahead.size());
    for (std::size_t at = 0; at < common; ++at) {
        if (rest[at] != automaton.accessing_symbol(ahead[at])) return false;
    }
    return common > 0;
}

void add_items(Box& box, const LrTable& table, StateId state, const std::vector<const Conflict*>& conflicts,
               std::span<const StateId> ahead, const GraphStyle& style, const Allowance& allowed) {
    const Grammar& grammar = table.grammar();
    std::vector<StateItem> items = table.automaton().items(state);
    // A reduction by an empty rule is a closure item, but the state cannot be understood without it.
    std::erase_if(items, [&](const StateItem& item) {
        return style.detail == Detail::kernels && !item.kernel && grammar.after_dot(item.item).valid() &&
               conflict_tokens(grammar, item.item, conflicts).empty();
    });
    const std::size_t total = items.size();
    const bool ends_in_closure = !items.back().kernel;
    cut_items(items, allowed.items, [&](ItemId item) {
        if (allowed.has_all_conflicts && !conflict_tokens(grammar, item, conflicts).empty())
            return Interest::in_conflict;
        if (follows_path(table.automaton(), item, ahead)) return Interest::on_path;
        const bool starts = !ahead.empty() && follows_path(table.automaton(), item, ahead.first(1));
        return starts ? Interest::starts_path : Interest::other;
    });
    TokenSet above;
    for (const StateItem& item : items) {
        std::vector<SymbolId> conflicting = conflict_tokens(grammar, item.item, conflicts);
        BoxLine line{item_label(grammar, item.item, allowed.item_columns),
                     {},
                     !item.kernel,
                     !conflicting.empty(),
                     {.kind = Target::Kind::item, .state = state, .item = item.item}};
        if (grammar.after_dot(item.item).valid()) conflicting.clear();
        if (style.lookaheads && !item.lookahead.empty()) {
            const bool repeats = item.lookahead == above && conflicting.empty() && above.size() > allowed.lookaheads;
            line.aside = repeats ? Label(Run{"as above", Ink::faint, false, true})
                                 : lookahead_label(table, state, item.lookahead, std::move(conflicting), allowed);
        }
        above = item.lookahead;
        box.lines.push_back(std::move(line));
    }
    if (items.size() == total) return;
    const Run more{fmt::format("… {} more", with_commas(total - items.size())), Ink::focus};
    box.lines.push_back({Label(more), {}, ends_in_closure, false, {Target::Kind::more, state}});
}

std::string conflict_note(const Grammar& grammar, const std::vector<const Conflict*>& conflicts) {
    if (conflicts.size() > 2) return counted(conflicts.size(), "conflict");
    std::string note = "conflict on";
    for (const Conflict* conflict : conflicts) note += " " + display_name(grammar, conflict->token);
    return note;
}

std::string state_description(const LrTable& table, StateId state) {
    constexpr std::size_t most = 8;
    const Automaton& automaton = table.automaton();
    std::string text = fmt::format("State {}", table.state_name(state));
    if (automaton.is_accepting(state)) text += ", accepting";
    if (automaton.is_split(state)) text += ", split from others with the same items";
    if (!table.conflicts(state).empty()) text += ", " + counted(table.conflicts(state).size(), "conflict");
    const std::span<const ItemId> kernel = automaton.kernel(state);
    for (const ItemId item : kernel.first(std::min(kernel.size(), most))) {
        text += '\n' + item_label(table.grammar(), item, 200).text();
    }
    return kernel.size() > most ? fmt::format("{}\n… {} more", text, kernel.size() - most) : text;
}

}  // namespace

Run symbol_run(const Grammar& grammar, SymbolId symbol) {
    return symbol_run(display_name(grammar, symbol), grammar.is_terminal(symbol));
}

Box state_box(const LrTable& table, StateId state, const Selection& selection, const GraphStyle& style, bool brief) {
    Box box;
    box.title = fmt::format("{}{}", table.state_name(state), table.automaton().is_split(state) ? "*" : "");
    box.start = state == Automaton::start_state;
    box.accepting = table.automaton().is_accepting(state);
    box.conflict = !table.conflicts(state).empty();
    box.target = Target::of_state(state);
    box.description = state_description(table, state);
    if (style.detail == Detail::numbers) return box;

    std::vector<const Conflict*> conflicts;
    const bool one_token = state == selection.focus && selection.token.valid();
    for (const Conflict& conflict : table.conflicts(state)) {
        if (!one_token || conflict.token == selection.token) conflicts.push_back(&conflict);
    }
    box.note = !conflicts.empty() ? conflict_note(table.grammar(), conflicts) : box.accepting ? "accept" : "";
    const bool partial = selection.states.size() < table.state_count();
    const auto place = std::ranges::find(selection.path, state);
    const std::span<const StateId> ahead(place == selection.path.end() ? place : place + 1, selection.path.end());
    add_items(box, table, state, conflicts, ahead, style,
              allowance(style, brief, selection.unfolded.contains(state), partial));
    return box;
}

}  // namespace viable::diagram
