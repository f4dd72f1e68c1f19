// Colour refinement. A symbol whose name is in both grammars has a colour of its own, and all others share one. Each
// round tells those others apart by the colours in their rules, and in the rules that use them. A colour that just one
// symbol of each grammar has makes a pair.
//
// From "s: a b; a: X; b: Y" to "s: p q; p: X; q: Y", the first round gives a and p one colour, and b and q another.
#include "core/review/renames.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace viable {
namespace {

class RenameFinder {
public:
    RenameFinder(const Grammar& before, const Grammar& after) : grammars_{&before, &after} {
        std::array<std::set<std::string_view>, 2> names;
        for (const std::size_t side : sides) {
            for (const SymbolId symbol : grammars_[side]->symbols()) names[side].insert(grammars_[side]->name(symbol));
        }
        std::map<std::string_view, Colour> by_name;
        for (const std::size_t side : sides) {
            const Grammar& grammar = *grammars_[side];
            for (const SymbolId symbol : grammar.symbols()) {
                const bool is_action = grammar.info(symbol).role == SymbolRole::action;
                const std::string_view name = is_action ? std::string_view() : grammar.name(symbol);
                if (grammar.is_nonterminal(symbol) && !is_action && !names[1 - side].contains(name))
                    open_[side].push_back(symbol);
                colours_[side].push_back(by_name.try_emplace(name, next_colour_++).first->second);
            }
        }
    }

    std::vector<Renaming> run() && {
        constexpr int most_passes = 20;
        // One that was edited too, or whose uses were, is known by the other half.
        for (int pass = 0; pass < most_passes && (pair_by(true, true) || pair_by(true, false) || pair_by(false, true));)
            ++pass;
        return std::move(found_);
    }

private:
    using Colour = std::size_t;
    using Signature = std::vector<std::vector<Colour>>;
    static constexpr std::array<std::size_t, 2> sides{0, 1};

    std::map<SymbolId, Signature> signatures(std::size_t side, bool by_rules, bool by_uses) const {
        const Grammar& grammar = *grammars_[side];
        std::map<SymbolId, Signature> all;
        for (const SymbolId symbol : open_[side]) all[symbol].push_back({colours_[side][symbol]});
        std::vector<Colour> row;
        const auto add = [&](SymbolId symbol, std::size_t place) {
            const auto found = all.find(symbol);
            if (found != all.end()) found->second.emplace_back(row).push_back(place);
        };
        for (const RuleId rule : grammar.rules()) {
            row.assign(1, colours_[side][grammar.lhs(rule)]);
            for (const SymbolId symbol : grammar.rhs(rule)) row.push_back(colours_[side][symbol]);
            if (by_rules) add(grammar.lhs(rule), 0);
            for (std::size_t at = 0; by_uses && at < grammar.rhs(rule).size(); ++at) add(grammar.rhs(rule)[at], at + 1);
        }
        for (auto& entry : all) std::ranges::sort(entry.second);
        return all;
    }

    // False if it finds no pair.
    bool pair_by(bool by_rules, bool by_uses) {
        constexpr int most_rounds = 6;
        for (const std::size_t side : sides) {
            for (const SymbolId symbol : open_[side]) colours_[side][symbol] = 0;
        }
        const std::size_t known = found_.size();
        for (int round = 0; round < most_rounds && !open_[0].empty() && !open_[1].empty(); ++round) {
            std::map<Signature, std::array<std::vector<SymbolId>, 2>> classes;
            for (const std::size_t side : sides) {
                for (auto& [symbol, signature] : signatures(side, by_rules, by_uses))
                    classes[std::move(signature)][side].push_back(symbol);
            }
            for (const auto& entry : classes) recolour(entry.second);
        }
        return found_.size() > known;
    }

    void recolour(const std::array<std::vector<SymbolId>, 2>& members) {
        const bool is_pair = members[0].size() == 1 && members[1].size() == 1;
        if (is_pair)
            found_.push_back({members[0][0], grammars_[0]->name(members[0][0]), grammars_[1]->name(members[1][0])});
        for (const std::size_t side : sides) {
            for (const SymbolId symbol : members[side]) colours_[side][symbol] = next_colour_;
            if (is_pair) std::erase(open_[side], members[side][0]);
        }
        ++next_colour_;
    }

    std::array<const Grammar*, 2> grammars_;
    std::array<IdVector<SymbolId, Colour>, 2> colours_;
    std::array<std::vector<SymbolId>, 2> open_;
    Colour next_colour_ = 1;
    std::vector<Renaming> found_;
};

}  // namespace

std::vector<Renaming> find_renames(const Grammar& before, const Grammar& after) {
    std::vector<Renaming> found = RenameFinder(before, after).run();
    std::ranges::sort(found, {}, &Renaming::old_symbol);
    return found;
}

GrammarPtr with_renames(const Grammar& grammar, const std::vector<Renaming>& renames) {
    Draft draft = grammar.draft();
    for (const Renaming& one : renames) draft.symbols[grammar.draft_symbol(one.old_symbol)].name = one.to;
    return std::make_shared<const Grammar>(std::move(draft));
}

}  // namespace viable
