#include "core/explain/fixes/reading_choice.hpp"

#include <algorithm>
#include <cassert>
#include <set>
#include <utility>

#include "core/explain/fixes/reading_makers.hpp"
#include "core/grammar/display.hpp"
#include "core/notation/descriptor.hpp"
#include "core/support/text.hpp"
#include "core/support/tree_walk.hpp"
#include "core/trace/lr_driver.hpp"

namespace viable {
namespace {

// Builds a tree of the old grammar with a table of that grammar or of an edited one.
class TreeFollower {
public:
    TreeFollower(const Grammar& before, const LrTable& table, const RuleOrigins& origins)
        : before_(before),
          table_(table),
          grammar_(table.grammar()),
          origins_(origins),
          tokens_(same_terminals(before, grammar_)) {}

    // The nodes at which the table has the needed action, but takes another. None if it lacks one.
    std::optional<std::set<DerivationTree::NodeId>> choices_needed(const DerivationTree& tree) const {
        const auto rules = rules_for(tree);
        if (!rules) return std::nullopt;
        Sentence leaves = tree.frontier();
        std::erase(leaves, SymbolId());
        std::optional<Sentence> input = translated(leaves, tokens_);
        if (!input) return std::nullopt;
        input->push_back(Grammar::end_symbol);

        std::set<DerivationTree::NodeId> choices;
        StateStack stack;
        std::size_t next = 0;
        for (const DerivationTree::NodeId node : tree.postorder()) {
            if (tree[node].is_dot() || node == tree.root()) continue;
            const SymbolId token = (*input)[next];
            const std::vector<Action> actions = table_.actions(stack.top(), token);
            const auto needed = std::ranges::find_if(actions, [&](const Action& action) {
                return tree[node].is_leaf() ? action.kind == Action::Kind::shift : action.rule == (*rules)[node];
            });
            if (needed == actions.end()) return std::nullopt;
            if (*needed != table_.action(stack.top(), token)) choices.insert(node);
            take_action(table_, stack, token, *needed);
            next += tree[node].is_leaf() ? 1 : 0;
        }
        return choices;
    }

private:
    // From the root down, since a parent's rule says which copy of a nonterminal its child is.
    std::optional<IdVector<DerivationTree::NodeId, RuleId>> rules_for(const DerivationTree& tree) const {
        IdVector<DerivationTree::NodeId, RuleId> rules(tree.size());
        rules[tree.root()] = Grammar::start_rule;
        const auto order = tree.postorder();
        for (auto node = order.rbegin(); node != order.rend(); ++node) {
            if (!tree[*node].rule.valid()) continue;
            const auto rhs = grammar_.rhs(rules[*node]);
            if (rhs.size() != before_.rhs(tree[*node].rule).size()) return std::nullopt;
            std::size_t at = 0;
            for (const DerivationTree::NodeId child : tree[*node].children) {
                if (tree[child].is_dot()) continue;
                const SymbolId symbol = rhs[at++];
                if (!tree[child].rule.valid()) continue;
                const auto changed = origins_.find(grammar_.name(symbol));
                const auto old =
                    changed == origins_.end() ? rules_as_written(before_, tree[child].symbol) : changed->second;
                const auto copies = rules_as_written(grammar_, symbol);
                const auto found = std::ranges::find(old, tree[child].rule);
                if (found == old.end() || copies.size() != old.size()) return std::nullopt;
                rules[child] = copies[found - old.begin()];
            }
        }
        return rules;
    }

    const Grammar& before_;
    const LrTable& table_;
    const Grammar& grammar_;
    const RuleOrigins& origins_;
    IdVector<SymbolId, SymbolId> tokens_;
};

// A counterexample may stand inside another phrase of its kind, as in "a + (b + c • + d)". The pick may well decide
// that nesting too, and the other way, so each detour on the way down to `top` is cut out.
DerivationTree without_detours(const Grammar& grammar, const DerivationTree& tree, DerivationTree::NodeId top) {
    DerivationTree made;
    IdVector<DerivationTree::NodeId, DerivationTree::NodeId> copies(tree.size());
    std::map<SymbolId, DerivationTree::NodeId> lowest;
    DerivationTree::NodeId on_the_way;
    for (const DerivationTree::NodeId id : tree.postorder()) {
        const DerivationTree::Node& node = tree[id];
        std::vector<DerivationTree::NodeId> children;
        for (const DerivationTree::NodeId child : node.children) children.push_back(copies[child]);
        copies[id] = node.is_dot()    ? made.add_dot()
                     : node.is_leaf() ? made.add_leaf(node.symbol)
                                      : made.add_node(grammar, node.rule, std::move(children));
        if (id != top && std::ranges::count(node.children, on_the_way) == 0) continue;
        on_the_way = id;
        copies[id] = lowest.try_emplace(node.symbol, copies[id]).first->second;
    }
    made.set_root(copies[tree.root()]);
    return made;
}

// The meant tree and the other, in the plainest place where today's table can build both.
std::pair<DerivationTree, DerivationTree> trees_to_try(const PickedReading& picked, const TreeFollower& today) {
    const auto [meant_top, other_top] = differing_subtrees(picked.meant.expanded, picked.other.expanded);
    std::pair plain(without_detours(picked.file.grammar(), picked.meant.expanded, meant_top),
                    without_detours(picked.file.grammar(), picked.other.expanded, other_top));
    if (today.choices_needed(plain.first) && today.choices_needed(plain.second)) return plain;
    return {picked.meant.expanded, picked.other.expanded};
}

std::string bracketed_reading(const Grammar& grammar, const Example& example, bool with_names) {
    const DerivationTree& tree = example.tree;
    const DerivationTree::NodeId top = example.focus.valid() ? example.focus : tree.root();
    const auto is_bracketed = [&](DerivationTree::NodeId node) {
        const RuleId rule = tree[node].rule;
        return rule.valid() && (with_names || (node != top && grammar.rhs(rule).size() > 1));
    };
    std::string text;
    bool has_just_opened = true;
    const auto write = [&](const std::string& word, bool opens) {
        text += (std::exchange(has_just_opened, opens) ? "" : " ") + word;
    };
    walk_tree(
        tree, top,
        [&](TreeVisit<DerivationTree::NodeId> visit) {
            const SymbolId symbol = tree[visit.node].symbol;
            if (is_bracketed(visit.node)) write((with_names ? display_name(grammar, symbol) : "") + "(", true);
            if (!tree[visit.node].is_leaf() || symbol == Grammar::end_symbol) return;
            // A bracket of the grammar's own keeps its quotes, to tell it from ours.
            const bool is_plain =
                grammar.is_terminal(symbol) && terminal_text(grammar, symbol).find_first_of("()") == std::string::npos;
            write(is_plain ? terminal_text(grammar, symbol) : display_name(grammar, symbol), false);
        },
        [&](DerivationTree::NodeId node) {
            if (!is_bracketed(node)) return;
            text += ')';
            has_just_opened = false;
        });
    return text;
}

}  // namespace

bool gives_reading(const PickedReading& picked, const LrTable& after, const RuleOrigins& origins) {
    const Grammar& before = picked.file.grammar();
    const RuleOrigins unchanged;
    const TreeFollower today(before, *picked.file.analysis.lr, unchanged);
    const TreeFollower follower(before, after, origins);
    const auto trees = trees_to_try(picked, today);
    const DerivationTree& tree = trees.first;
    const auto needed = follower.choices_needed(tree);
    auto allowed = today.choices_needed(tree);
    if (!needed || !allowed || follower.choices_needed(trees.second)) return false;
    const auto order = tree.postorder();
    allowed->erase(
        *std::next(std::ranges::find_if(order, [&](DerivationTree::NodeId node) { return tree[node].is_dot(); })));
    return std::ranges::includes(*allowed, *needed);
}

bool has_readings(const Analysis& analysis, const Explanation& explanation) {
    return analysis.lr && notation_of(analysis.format).spelling != nullptr &&
           explanation.verdict == Verdict::ambiguous && explanation.examples.size() >= 2;
}

std::string reading_in_brackets(const Grammar& grammar, const Explanation& explanation, std::size_t reading) {
    const std::string text = bracketed_reading(grammar, explanation.examples.at(reading), false);
    const bool differs = text != bracketed_reading(grammar, explanation.examples.at(1 - reading), false);
    return differs ? text : bracketed_reading(grammar, explanation.examples[reading], true);
}

std::vector<Fix> pick_reading(const Fixer& fixer, const FixRequest& request, std::size_t conflict, std::size_t reading,
                              Control control) {
    const Explanation& explanation = request.explanations[conflict];
    assert(has_readings(request.analysis(), explanation) && reading < 2);
    const PickedReading picked{request.file, request.conflict(conflict), explanation.examples[reading],
                               explanation.examples[1 - reading]};
    const auto tried = [&](Proposal proposal) {
        const std::string text = reading_in_brackets(request.grammar(), explanation, reading);
        proposal.fix.reading.insert(0, "The parser reads " + text + (proposal.fix.reading.empty() ? "." : ". "));
        return fixer.tried(std::move(proposal), request.group, request.explanations, control);
    };
    const auto is_lossless = [](const std::optional<Fix>& fix) { return fix && keeps_language(*fix); };

    auto precedence = reading_by_precedence(picked, control);
    std::optional<Fix> declared = precedence ? tried(std::move(precedence->proposal)) : std::nullopt;
    std::optional<Fix> rewritten;
    for (Proposal& proposal : readings_by_splitting(picked, control)) {
        // One that loses a sentence is only for a reading that nothing else gives.
        if (proposal.fix.language == LanguageEffect::changed && (declared || rewritten)) break;
        std::optional<Fix> fix = tried(std::move(proposal));
        // A split removes trees, and only a search says that each sentence keeps one.
        if (fix && fix->language == LanguageEffect::same) fix->language = LanguageEffect::same_so_far;
        if (!rewritten || is_lossless(fix)) rewritten = std::move(fix);
        if (is_lossless(rewritten)) break;
    }
    std::vector<Fix> fixes;
    const bool rewrite_first = is_lossless(rewritten) && (!is_lossless(declared) || precedence->turns_others);
    if (declared) fixes.push_back(std::move(*declared));
    if (rewritten) fixes.insert(rewrite_first ? fixes.begin() : fixes.end(), std::move(*rewritten));
    return fixes;
}

}  // namespace viable
