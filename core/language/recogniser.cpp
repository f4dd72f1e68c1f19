#include "core/language/recogniser.hpp"

#include <utility>

#include "core/support/cheapest_first.hpp"
#include "core/support/pair_numbers.hpp"

namespace viable {
namespace {

// What keeping a column or a shift costs, beside its entries.
constexpr std::size_t keeping_steps = 16;

}  // namespace

Recogniser::Recogniser(BareGrammar grammar)
    : grammar_(std::move(grammar)), predicted_in_(grammar_.symbol_count(), UINT32_MAX) {}

bool Recogniser::derives(SymbolId root, std::span<const SymbolId> form) {
    ColumnId column = begin(root);
    for (const SymbolId symbol : form) column = shift(column, symbol);
    return accepts(column);
}

ColumnId Recogniser::begin(SymbolId root) {
    return column_of(root, {}, grammar_.shortest(root) == 0);
}

ColumnId Recogniser::shift(ColumnId column, SymbolId symbol) {
    ++steps_;
    if (!column.valid()) return {};
    const auto [known, fresh] = shifts_.try_emplace(pair_key(column, symbol));
    if (fresh) known->second = advance(column, symbol);
    return known->second;
}

ColumnId Recogniser::column_of(SymbolId root, std::vector<Entry> kernel, bool accepting) {
    std::sort(kernel.begin(), kernel.end());
    kernel.erase(std::unique(kernel.begin(), kernel.end()), kernel.end());
    std::vector<std::uint32_t> key{accepting ? 1U : 0U, root.value};
    for (const Entry& entry : kernel) key.insert(key.end(), {entry.item.value, entry.origin.value});
    steps_ += keeping_steps + key.size();
    const auto [number, fresh] = keys_.insert(key);
    if (fresh) {
        Column& column = columns_.emplace_back();
        column.root = root;
        column.kernel.assign(kernel.begin(), kernel.end());
        steps_ += 2 * keeping_steps + key.size();
    }
    return ColumnId(number);
}

// Aycock and Horspool's way with ε: the dot moves past a nullable symbol at once.
const Recogniser::Prediction& Recogniser::prediction_of(ColumnId id) {
    Column& column = columns_[id.value];
    if (column.prediction != nullptr) return *column.prediction;
    std::vector<SymbolId> found;
    if (column.root.valid()) found.push_back(column.root);
    for (const Entry& entry : column.kernel) {
        if (!grammar_.is_terminal(entry.next) && (found.empty() || found.back() != entry.next))
            found.push_back(entry.next);
    }
    const auto [number, fresh] = awaited_.insert(found);
    if (fresh) {
        Prediction& prediction = predictions_.emplace_back();
        for (const SymbolId symbol : found) predicted_in_[symbol] = number;
        for (std::size_t at = 0; at < found.size(); ++at) {
            for (const RuleId rule : grammar_.rules_of(found[at])) {
                for (ItemId item = grammar_.first_item(rule); grammar_.after_dot(item).valid(); item = item.next()) {
                    const SymbolId next = grammar_.after_dot(item);
                    prediction.entries.push_back({next, item, {}});
                    if (!grammar_.is_terminal(next) && std::exchange(predicted_in_[next], number) != number)
                        found.push_back(next);
                    if (grammar_.shortest(next) != 0) break;
                }
            }
        }
        std::sort(found.begin(), found.end());
        std::sort(prediction.entries.begin(), prediction.entries.end());
        prediction.nonterminals = std::move(found);
        steps_ += 2 * prediction.entries.size();
    }
    column.prediction = &predictions_[number];
    return *column.prediction;
}

ColumnId Recogniser::advance(ColumnId from, SymbolId symbol) {
    std::vector<Entry> kernel;
    std::vector<std::pair<SymbolId, ColumnId>> finished{{symbol, from}};
    PairNumbers seen;
    bool accepting = false;
    const auto move_dot = [&](ItemId item, ColumnId origin) {
        for (item = item.next(); grammar_.after_dot(item).valid(); item = item.next()) {
            kernel.push_back({grammar_.after_dot(item), item, origin});
            ++steps_;
            if (grammar_.shortest(grammar_.after_dot(item)) != 0) return;
        }
        ++steps_;
        if (seen.insert(grammar_.lhs_of(item), origin).second) finished.emplace_back(grammar_.lhs_of(item), origin);
    };
    while (!finished.empty()) {
        const auto [done, origin] = finished.back();
        finished.pop_back();
        const Column& column = columns_[origin.value];
        accepting = accepting || column.root == done;
        const auto waiting = [symbol = done](const std::vector<Entry>& entries) {
            return std::span<const Entry>(std::ranges::lower_bound(entries, symbol, {}, &Entry::next),
                                          std::ranges::upper_bound(entries, symbol, {}, &Entry::next));
        };
        for (const Entry& entry : waiting(column.kernel)) move_dot(entry.item, entry.origin);
        for (const Entry& entry : waiting(prediction_of(origin).entries)) move_dot(entry.item, origin);
    }
    if (kernel.empty() && !accepting) return {};
    return column_of({}, std::move(kernel), accepting);
}

std::span<const Recogniser::Continuation> Recogniser::continuations(ColumnId column) {
    // Origins are older than the columns that name them.
    while (measured_ <= column.value) measure(ColumnId(measured_++));
    return columns_[column.value].continuations;
}

std::uint32_t& Recogniser::owed(ColumnId id, SymbolId nonterminal) {
    Column& column = columns_[id.value];
    const auto& sorted = column.prediction->nonterminals;
    return column.owed[static_cast<std::size_t>(std::ranges::lower_bound(sorted, nonterminal) - sorted.begin())];
}

std::uint32_t Recogniser::length_after(ColumnId id, const Entry& entry) {
    const ColumnId origin = entry.origin.valid() ? entry.origin : id;
    return length_sum(grammar_.shortest_rest(entry.item.next()), owed(origin, grammar_.lhs_of(entry.item)));
}

void Recogniser::find_owed(ColumnId id) {
    Column& column = columns_[id.value];
    column.owed.assign(prediction_of(id).nonterminals.size(), endless_length);
    CheapestFirst debts;
    const auto offer = [&](SymbolId symbol, std::uint32_t length) {
        if (!grammar_.is_terminal(symbol) && length < owed(id, symbol))
            debts.push(owed(id, symbol) = length, symbol.value);
    };
    if (column.root.valid()) offer(column.root, 0);
    for (const Entry& entry : column.kernel) offer(entry.next, length_after(id, entry));
    while (!debts.empty()) {
        const auto [offered, number] = debts.pop();
        const SymbolId symbol(number);
        const std::uint32_t length = owed(id, symbol);
        if (offered != length) continue;
        for (const RuleId rule : grammar_.rules_of(symbol)) {
            ItemId item = grammar_.first_item(rule);
            for (const SymbolId next : grammar_.rhs(rule)) {
                item = item.next();
                offer(next, length_sum(length, grammar_.shortest_rest(item)));
                if (grammar_.shortest(next) != 0) break;
            }
        }
    }
}

void Recogniser::measure(ColumnId id) {
    find_owed(id);
    Column& column = columns_[id.value];
    std::vector<Continuation> all;
    const auto collect = [&](const std::vector<Entry>& entries) {
        for (const Entry& entry : entries) {
            if (grammar_.is_terminal(entry.next)) all.push_back({entry.next, length_sum(1, length_after(id, entry))});
        }
        steps_ += 2 * entries.size();
    };
    collect(column.kernel);
    const auto middle = static_cast<std::ptrdiff_t>(all.size());
    collect(column.prediction->entries);
    std::ranges::inplace_merge(all, all.begin() + middle, {}, &Continuation::token);
    std::vector<Continuation>& best = column.continuations;
    for (const Continuation& one : all) {
        if (best.empty() || best.back().token != one.token) best.push_back(one);
        best.back().length = std::min(best.back().length, one.length);
    }
}

}  // namespace viable
