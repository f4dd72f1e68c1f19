// Forbids the other reading in the rules. For "s: IF s | IF s ELSE s | X", with each ELSE meant for the nearest IF, the
// s before ELSE must not end in "IF s". So it gets a copy of s without that rule, and whatever ends the copy is the
// copy again:
//
//     s:       IF s | IF s_no_if ELSE s | X
//     s_no_if: IF s_no_if ELSE s_no_if | X
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "core/explain/fixes/reading_makers.hpp"
#include "core/grammar/display.hpp"
#include "core/grammar/recursion.hpp"
#include "core/language/compare.hpp"
#include "core/notation/spelling/identifiers.hpp"
#include "core/rewrite/rewriter.hpp"
#include "core/support/text.hpp"
#include "core/trace/recognise.hpp"

namespace viable {
namespace {

// The symbol after the dot of `place` must not begin, or end, with a phrase of `rule`. Without a place, that rule goes.
struct Ban {
    ItemId place;
    Corner corner = Corner::left;
    RuleId rule;
    std::vector<RuleId> way;   // from the place down to the rule; empty to ban it by any way
    bool in_siblings = false;  // also in the rules of its nonterminal that begin alike up to there

    auto operator<=>(const Ban&) const = default;
};

// Those that the subtree breaks, outermost first.
std::vector<Ban> bans_against(const Grammar& grammar, const DerivationTree& tree, DerivationTree::NodeId top) {
    const auto symbols_of = [&](DerivationTree::NodeId node) {
        auto children = tree[node].children;
        std::erase_if(children, [&](DerivationTree::NodeId child) { return tree[child].is_dot(); });
        return children;
    };
    constexpr std::size_t most_bans = 500;
    std::vector<Ban> bans;
    const auto order = tree.postorder(top);
    for (auto host = order.rbegin(); host != order.rend() && bans.size() < most_bans; ++host) {
        const auto children = symbols_of(*host);
        for (std::size_t at = 0; at < children.size(); ++at) {
            for (const Corner corner : {Corner::right, Corner::left}) {
                // The outer edge of a rule is no place where two readings part.
                if (children.size() > 1 && at == (corner == Corner::left ? 0 : children.size() - 1)) continue;
                const ItemId place = grammar.item(tree[*host].rule, at);
                std::vector<RuleId> way;
                for (DerivationTree::NodeId node = children[at]; tree[node].rule.valid() && bans.size() < most_bans;) {
                    way.push_back(tree[node].rule);
                    bans.push_back({place, corner, tree[node].rule, {}});
                    bans.push_back({place, corner, tree[node].rule, {}, true});
                    bans.push_back({place, corner, tree[node].rule, way});
                    const auto below = symbols_of(node);
                    if (below.empty()) break;
                    node = corner == Corner::left ? below.front() : below.back();
                }
            }
        }
    }
    return bans;
}

// The rules that a ban calls for. The grammar's nonterminals and their copies are numbered alike, the copies last.
class Split {
public:
    Split(const EditableGrammar& file, const Ban& ban) : file_(file), grammar_(file.grammar()), ban_(ban) {
        for (const SymbolId symbol : grammar_.symbols()) versions_.push_back({symbol, rules_of(symbol)});
        if (!ban.place.valid()) {
            omit(grammar_.lhs(ban.rule), ban.rule);
        } else if (ban.way.empty()) {
            copy_by_any_way();
        } else {
            copy_along_the_way();
        }
        drop_empty_copies();
        find_used();
    }

    // None if the rules cannot be written so, or would be too many to read.
    std::optional<std::vector<TextEdit>> edits(RuleOrigins& origins) {
        constexpr std::size_t most_copied_rules = 40;
        if (!is_used_[grammar_.start_symbol()] || versions_[grammar_.start_symbol()].rules.empty()) return std::nullopt;
        rewrite::Rewriter rewriter(file_.layout, rewrite::Footprint::small);
        // By the nonterminal whose name it has: a copy takes the place of an original that is then unused.
        std::map<SymbolId, SymbolId> holders;
        std::size_t copied_rules = 0;
        for (const SymbolId id : versions_.ids()) {
            Version& version = versions_[id];
            if (!is_used_[id]) continue;
            if (holders.try_emplace(version.of, id).second) {
                version.name = grammar_.name(version.of);
                version.written = grammar_.draft_symbol(version.of);
                continue;
            }
            version.name = copy_name(version.of);
            const rewrite::Symbol original = grammar_.draft_symbol(version.of);
            version.written = rewriter.add_nonterminal(version.name, original, original);
            copied_rules += version.rules.size();
        }
        if (copied_rules > most_copied_rules) return std::nullopt;

        std::vector<std::vector<rewrite::NewRule>> wanted;
        wanted.reserve(versions_.size());
        for (const SymbolId id : IdRange<SymbolId>(grammar_.accept_symbol().next().value, versions_.size())) {
            const Version& version = versions_[id];
            if (grammar_.info(version.of).role == SymbolRole::action) continue;
            const bool goes = id == version.of && grammar_.useful(id) && !holders.contains(id);
            if (!goes && !is_used_[id]) continue;
            std::vector<rewrite::NewRule>& rules = wanted.emplace_back();
            for (const Copy& copy : goes ? std::span<const Copy>() : version.rules)
                rules.push_back(written(version, copy));
            const auto had = grammar_.rules_of(version.of);
            if (rules.size() == had.size() && std::ranges::none_of(rules, &rewrite::NewRule::touched)) continue;
            if (!std::ranges::all_of(had, [&](RuleId rule) { return is_plain(rule); })) return std::nullopt;
            rewriter.set_rules(goes ? grammar_.draft_symbol(id) : version.written, rules);
            for (const Copy& copy : goes ? std::span<const Copy>() : version.rules)
                origins[version.name].push_back(copy.rule);
        }
        std::vector<TextEdit> edits = rewriter.edits();
        if (!rewriter.lost_actions().empty()) return std::nullopt;
        return edits;
    }

    // The rules with actions of which no copy is left.
    std::vector<RuleId> dropped_actions() const {
        std::set<RuleId> kept;
        for (const SymbolId id : versions_.ids()) {
            for (const Copy& copy : is_used_[id] ? versions_[id].rules : std::span<const Copy>())
                kept.insert(copy.rule);
        }
        std::vector<RuleId> dropped;
        for (const RuleId rule : grammar_.rules()) {
            if (!kept.contains(rule) && grammar_.useful(rule) &&
                grammar_.info(grammar_.lhs(rule)).role != SymbolRole::action &&
                rewrite::has_actions(grammar_.draft(), written_id(grammar_, rule)))
                dropped.push_back(rule);
        }
        return dropped;
    }

private:
    struct Copy {
        RuleId rule;
        std::vector<SymbolId> rhs;
    };
    struct Version {
        SymbolId of;
        std::vector<Copy> rules;
        std::string name;
        rewrite::Symbol written;
    };

    std::vector<Copy> rules_of(SymbolId symbol) const {
        std::vector<Copy> rules;
        for (const RuleId rule : rules_as_written(grammar_, symbol))
            rules.push_back({rule, {grammar_.rhs(rule).begin(), grammar_.rhs(rule).end()}});
        return rules;
    }

    SymbolId add_copy(SymbolId symbol) { return versions_.add({symbol, rules_of(symbol)}); }
    void omit(SymbolId version, RuleId rule) {
        std::erase_if(versions_[version].rules, [&](const Copy& copy) { return copy.rule == rule; });
    }
    SymbolId& corner_of(Copy& copy) const { return ban_.corner == Corner::left ? copy.rhs.front() : copy.rhs.back(); }

    // In every version of the rule that has the place.
    void put_in_place(SymbolId version) {
        const RuleId own = grammar_.rule_of(ban_.place);
        const std::size_t dot = grammar_.dot(ban_.place);
        const auto is_sibling = [&](RuleId rule) {
            return grammar_.lhs(rule) == grammar_.lhs(own) && grammar_.rhs(rule).size() > dot &&
                   std::ranges::equal(grammar_.rhs(rule).first(dot + 1), grammar_.rhs(own).first(dot + 1));
        };
        for (Version& host : versions_) {
            for (Copy& copy : host.rules) {
                if (copy.rule == own || (ban_.in_siblings && is_sibling(copy.rule))) copy.rhs[dot] = version;
            }
        }
    }

    void copy_along_the_way() {
        SymbolId below = add_copy(grammar_.lhs(ban_.rule));
        omit(below, ban_.rule);
        for (auto rule = std::next(ban_.way.rbegin()); rule != ban_.way.rend(); ++rule) {
            const SymbolId above = add_copy(grammar_.lhs(*rule));
            corner_of(*std::ranges::find(versions_[above].rules, *rule, &Copy::rule)) = std::exchange(below, above);
        }
        put_in_place(below);
    }

    // Copies each nonterminal that can have the rule at its corner. Those that the place does not lead to stay unused.
    void copy_by_any_way() {
        std::multimap<SymbolId, SymbolId> hosts;
        for (const SymbolId symbol : grammar_.nonterminals()) {
            for (Copy& copy : versions_[symbol].rules) {
                if (!copy.rhs.empty()) hosts.emplace(corner_of(copy), symbol);
            }
        }
        std::map<SymbolId, SymbolId> copies;
        for (std::vector<SymbolId> open{grammar_.lhs(ban_.rule)}; !open.empty();) {
            const SymbolId symbol = open.back();
            open.pop_back();
            if (copies.contains(symbol)) continue;
            copies[symbol] = add_copy(symbol);
            for (auto [host, end] = hosts.equal_range(symbol); host != end; ++host) open.push_back(host->second);
        }
        for (const auto& [symbol, version] : copies) {
            omit(version, ban_.rule);
            for (Copy& copy : versions_[version].rules) {
                if (!copy.rhs.empty() && copies.contains(corner_of(copy))) corner_of(copy) = copies[corner_of(copy)];
            }
        }
        put_in_place(copies.at(grammar_.after_dot(ban_.place)));
    }

    // A nonterminal that has lost its last rule takes the rules that use it along.
    void drop_empty_copies() {
        const auto is_empty = [&](SymbolId id) { return !grammar_.is_terminal(id) && versions_[id].rules.empty(); };
        for (std::size_t dropped = 1; dropped > 0;) {
            dropped = 0;
            for (Version& version : versions_)
                dropped += std::erase_if(version.rules,
                                         [&](const Copy& copy) { return std::ranges::any_of(copy.rhs, is_empty); });
        }
    }

    void find_used() {
        is_used_.assign(versions_.size(), 0);
        for (std::vector<SymbolId> open{grammar_.accept_symbol()}; !open.empty();) {
            const SymbolId id = open.back();
            open.pop_back();
            if (std::exchange(is_used_[id], 1) != 0) continue;
            for (const Copy& copy : versions_[id].rules) open.insert(open.end(), copy.rhs.begin(), copy.rhs.end());
        }
    }

    bool is_plain(RuleId rule) const {
        const auto is_phrase = [&](SymbolId symbol) { return grammar_.info(symbol).role == SymbolRole::helper; };
        return file_.layout.has_own_text(written_id(grammar_, rule)) &&
               std::ranges::none_of(grammar_.rhs(rule), is_phrase);
    }

    rewrite::NewRule written(const Version& version, const Copy& copy) const {
        rewrite::NewRule rule = rewrite::as_written(grammar_.draft(), written_id(grammar_, copy.rule));
        rewrite::Symbols body;
        for (const SymbolId id : copy.rhs) {
            if (grammar_.info(versions_[id].of).role != SymbolRole::action) body.push_back(versions_[id].written);
        }
        rule.touched = body != rule.rhs || version.written != rule.lhs;
        rule.lhs = version.written;
        rule.rhs = std::move(body);
        return rule;
    }

    // "stmt_no_if", after the first symbol that sets the banned rule apart.
    std::string copy_name(SymbolId symbol) {
        const auto rhs = grammar_.rhs(ban_.rule);
        const auto token = std::ranges::find_if(rhs, [&](SymbolId part) { return grammar_.is_terminal(part); });
        const std::string word =
            rhs.empty() ? "empty"
                        : ascii_lower(notation::identifier_for(grammar_.info(token == rhs.end() ? rhs[0] : *token)));
        const std::string& base = grammar_.name(symbol);
        const auto spelt = [&](const std::string& number) {
            if (base.front() != '<')
                return fmt::format("{}_no_{}{}", notation::identifier_for(grammar_.info(symbol)), word, number);
            return fmt::format("{0}{1}no{1}{2}{3}>", base.substr(0, base.size() - 1),
                               file_.layout.syntax().notation->word_joiner, word, number);
        };
        std::string name = spelt("");
        for (int number = 2; grammar_.find_symbol(name).valid() || !names_.insert(name).second; ++number)
            name = spelt(std::to_string(number));
        return name;
    }

    const EditableGrammar& file_;
    const Grammar& grammar_;
    const Ban& ban_;
    IdVector<SymbolId, Version> versions_;
    IdVector<SymbolId, char> is_used_;
    std::set<std::string> names_;
};

Fix described(const Grammar& grammar, const Ban& ban, const Split& split, std::vector<TextEdit> edits) {
    const std::string banned = rule_text(grammar, ban.rule);
    Fix fix{"Drop the rule " + banned, "", std::move(edits)};
    if (ban.place.valid()) {
        const std::string& symbol = grammar.name(grammar.after_dot(ban.place));
        const char* verb = ban.way.size() == 1 ? "be" : ban.corner == Corner::left ? "begin with" : "end with";
        fix.title = fmt::format("Restrict {} in {}", symbol, rule_text(grammar, grammar.rule_of(ban.place)));
        fix.reading = fmt::format("The {} after the dot in {} may not {} {}.", symbol, item_text(grammar, ban.place),
                                  verb, banned);
    }
    for (const RuleId rule : split.dropped_actions())
        fix.warnings.push_back(fmt::format("The rule {} goes, and its action with it.", rule_text(grammar, rule)));
    return fix;
}

}  // namespace

std::vector<Proposal> readings_by_splitting(const PickedReading& picked, Control control) {
    constexpr std::size_t most_tried = 24;
    constexpr std::size_t most_offered = 4;
    const Analysis& before = picked.file.analysis;
    const Grammar& grammar = *before.grammar;
    const DerivationTree& other = picked.other.tree;
    const std::vector<Ban> of_meant = bans_against(grammar, picked.meant.tree, picked.meant.focus);
    std::vector<Ban> bans = bans_against(grammar, other, picked.other.focus);
    std::erase_if(bans, [&](const Ban& ban) {
        return grammar.rule_of(ban.place) == Grammar::start_rule || std::ranges::count(of_meant, ban) > 0;
    });
    if (const RuleId top = other[picked.other.focus].rule; top != Grammar::start_rule)
        bans.insert(bans.begin(), {.rule = top});

    // By whether it loses a sentence, then by the conflicts left, then by length.
    std::multimap<std::tuple<bool, std::size_t, std::size_t>, Proposal> found;
    std::set<std::string> texts;
    for (const Ban& ban : bans) {
        control.throw_if_cancelled();
        Split split(picked.file, ban);
        RuleOrigins origins;
        auto edits = split.edits(origins);
        if (!edits || !texts.insert(apply_edits(before.source->text(), *edits)).second) continue;
        if (texts.size() > most_tried) break;
        const Analysis after = analyse_edited(before, *edits, before.method, control);
        if (!after.lr || after.conflict_count() >= before.conflict_count() ||
            !gives_reading(picked, *after.lr, origins))
            continue;
        const auto difference = compare_languages(grammar, *after.grammar, {.effort = 500'000}, control).difference;
        if (difference && !ban.place.valid()) continue;
        Proposal proposal{Proposal::Kind::other, described(grammar, ban, split, std::move(*edits))};
        if (difference) {
            proposal.fix.language = LanguageEffect::changed;
            const Sentence lost = sentence_named(grammar, difference->sentence);
            if (!std::ranges::all_of(lost, [&](SymbolId token) { return grammar.is_terminal(token); })) continue;
            proposal.fix.sentence = terminal_names(grammar, lost);
            proposal.fix.sentence_parses_today = accepts(*before.lr, lost);
        }
        proposal.succession.loses_others = true;
        for (const auto& [name, rules] : origins) {
            for (const RuleId rule : rules) proposal.succession.rules[name].push_back(fragment_of(grammar, rule));
        }
        found.emplace(std::tuple(difference.has_value(), after.conflict_count(), after.source->text().size()),
                      std::move(proposal));
    }
    std::vector<Proposal> proposals;
    for (auto& [size, proposal] : found) {
        if (proposals.size() < most_offered) proposals.push_back(std::move(proposal));
    }
    return proposals;
}

}  // namespace viable
