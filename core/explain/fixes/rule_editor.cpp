#include "core/explain/fixes/rule_editor.hpp"

#include <algorithm>
#include <map>

#include "core/grammar/display.hpp"
#include "core/grammar/edits.hpp"
#include "core/notation/common/lexical.hpp"
#include "core/notation/yacc/references.hpp"
#include "core/support/text.hpp"

namespace viable {
namespace {

constexpr std::size_t most_alternatives = 16;

// By position in a rule, the rules that may stand there; "none" keeps the symbol.
using Choices = std::map<std::size_t, std::vector<RuleId>>;

bool has_bars(Format format) {
    return format == Format::yacc || format == Format::bnf || format == Format::ebnf || format == Format::cup;
}

// The numbers by which an action finds what was one symbol's value and location; 0 if it no longer can.
struct NewNumbers {
    std::size_t value = 0;
    std::size_t location = 0;
};

// Moves each $N, $<type>N and @N to `numbers[N]`. None if one of them has no new number.
std::optional<std::string> renumbered_action(std::string_view action, const std::vector<NewNumbers>& numbers) {
    std::vector<TextEdit> edits;
    for (const notation::ActionReference& reference : notation::action_references(action)) {
        if (reference.target == "$") continue;
        // A reference by name, or to what lies before the rule, may mean the inlined symbol too.
        const std::size_t old = notation::parse_number(reference.target).value_or(0);
        if (old >= numbers.size()) return std::nullopt;
        const std::size_t number = reference.location ? numbers[old].location : numbers[old].value;
        if (number == 0) return std::nullopt;
        edits.push_back({reference.span, std::to_string(number)});
    }
    return apply_edits(action, std::move(edits));
}

class RuleEditor {
public:
    explicit RuleEditor(const Analysis& analysis)
        : analysis_(analysis),
          grammar_(*analysis.grammar),
          source_(*analysis.source),
          uses_(grammar_.symbol_count(), 0) {
        for (const RuleId rule : grammar_.rules()) {
            for (const SymbolId symbol : grammar_.rhs(rule)) uses_[symbol] += symbol == grammar_.lhs(rule) ? 0 : 1;
        }
    }

    // Replaces the host by one alternative for each way to choose at the positions. The choices are the rules of the
    // symbol there or, if `pulled` is set, that rule and the symbol itself.
    bool write_out(RuleId host, const std::vector<std::size_t>& positions, RuleId pulled) {
        Choices choices;
        std::size_t count = 1;
        for (const std::size_t position : positions) {
            const auto rules = grammar_.rules_of(grammar_.rhs(host)[position]);
            choices[position] =
                pulled.valid() ? std::vector{RuleId(), pulled} : std::vector(rules.begin(), rules.end());
            count *= choices[position].size();
            const auto movable = [&](RuleId rule) { return !rule.valid() || is_disposable(rule); };
            if (count > most_alternatives || !std::all_of(choices[position].begin(), choices[position].end(), movable))
                return false;
        }
        if (!is_plain(host)) return false;
        // The nonterminal's own rules must not bring its empty rule back.
        if (pulled.valid() && grammar_.rhs(pulled).empty() && grammar_.lhs(host) == grammar_.lhs(pulled) &&
            positions.size() == grammar_.rhs(host).size())
            return false;
        std::vector<std::string> alternatives;
        for (std::size_t choice = 0; choice < count; ++choice) {
            auto text = alternative(host, choices, choice);
            if (!text) return false;
            alternatives.push_back(std::move(*text));
        }
        for (const auto& [position, rules] : choices) {
            for (const RuleId rule : std::span(rules).subspan(pulled.valid() ? 1 : 0)) {
                for (const SymbolId symbol : grammar_.rhs(rule)) ++uses_[symbol];
            }
            if (pulled.valid()) continue;
            --uses_[grammar_.rhs(host)[position]];
            orphans_.push_back(grammar_.rhs(host)[position]);
        }
        edits_.emplace_back(grammar_.lhs(host),
                            TextEdit{grammar_.written(host).source.body, join(alternatives, separator(host))});
        return true;
    }

    bool write_out_all(const std::set<ItemId>& places, RuleId pulled = {}) {
        constexpr std::size_t most_places = 40;
        if (!has_bars(analysis_.format) || places.empty() || places.size() > most_places) return false;
        std::map<RuleId, std::vector<std::size_t>> by_rule;
        for (const ItemId place : places) by_rule[grammar_.rule_of(place)].push_back(grammar_.dot(place));
        return std::all_of(by_rule.begin(), by_rule.end(),
                           [&](const auto& entry) { return write_out(entry.first, entry.second, pulled); });
    }

    bool replace_body(RuleId rule, const std::vector<SymbolId>& body) {
        if (!is_disposable(rule) || !grammar_.written(rule).source.precedence.empty()) return false;
        const Span old = grammar_.written(rule).source.body;
        const std::string text = join(display_names(grammar_, body), " ");
        edits_.emplace_back(grammar_.lhs(rule), TextEdit{old, old.empty() ? ' ' + text + ' ' : text});
        return true;
    }

    bool drop(RuleId rule) {
        if (!is_disposable(rule)) return false;
        const auto edit = remove_alternative(grammar_, source_, rule);
        edits_.emplace_back(grammar_.lhs(rule), edit ? *edit : remove_definition(rule, rule));
        release(rule);
        return true;
    }

    std::vector<TextEdit> finish() {
        std::set<SymbolId> removed;
        std::vector<TextEdit> edits;
        while (!orphans_.empty()) {
            const SymbolId symbol = orphans_.back();
            orphans_.pop_back();
            const auto rules = grammar_.rules_of(symbol);
            const auto disposable = [&](RuleId rule) { return is_disposable(rule); };
            if (uses_[symbol] > 0 || !std::all_of(rules.begin(), rules.end(), disposable) ||
                !removed.insert(symbol).second)
                continue;
            for (std::size_t first = 0, last = 0; last < rules.size(); ++last) {
                release(rules[last]);
                const bool goes_on = last + 1 < rules.size() && grammar_.written(rules[last + 1]).source.lhs ==
                                                                    grammar_.written(rules[last]).source.lhs;
                if (!goes_on) edits.push_back(remove_definition(rules[std::exchange(first, last + 1)], rules[last]));
            }
        }
        for (auto& [owner, edit] : edits_) {
            if (!removed.contains(owner)) edits.push_back(std::move(edit));
        }
        std::sort(edits.begin(), edits.end(),
                  [](const TextEdit& a, const TextEdit& b) { return a.span.begin < b.span.begin; });
        return edits;
    }

private:
    // Written by the user symbol for symbol, with no phrases or mid-rule actions in it.
    bool is_plain(RuleId rule) const {
        const auto made_up = [&](SymbolId symbol) {
            return grammar_.info(symbol).role == SymbolRole::action || grammar_.info(symbol).role == SymbolRole::helper;
        };
        const auto rhs = grammar_.rhs(rule);
        return rule != Grammar::start_rule && !made_up(grammar_.lhs(rule)) &&
               std::none_of(rhs.begin(), rhs.end(), made_up) &&
               grammar_.written(rule).source.symbols.size() == rhs.size() && !shares_its_text(grammar_, rule);
    }

    bool is_disposable(RuleId rule) const { return is_plain(rule) && grammar_.written(rule).source.action.empty(); }

    void release(RuleId rule) {
        for (const SymbolId symbol : grammar_.rhs(rule)) {
            if (symbol == grammar_.lhs(rule)) continue;
            if (--uses_[symbol] == 0 && !grammar_.is_terminal(symbol)) orphans_.push_back(symbol);
        }
    }

    // From the left side to the terminator, with the rest of its line if that is blank.
    TextEdit remove_definition(RuleId first, RuleId last) const {
        const std::string& text = source_.text();
        std::size_t end = grammar_.written(last).source.body.end;
        const std::size_t mark = text.find_first_not_of(" \t\n", end);
        if (mark != std::string::npos && (text[mark] == ';' || text[mark] == '.')) end = mark + 1;
        const std::size_t rest = text.find_first_not_of(" \t", end);
        if (rest != std::string::npos && text[rest] == '\n') end = rest + 1;
        return {make_span(grammar_.written(first).source.lhs.begin, end), ""};
    }

    // New alternatives line up under the old one if that has its line to itself.
    std::string separator(RuleId host) const {
        const RuleSource& written = grammar_.written(host).source;
        const Span line = source_.line_span(source_.line_of(written.body.begin));
        std::string before(source_.slice({line.begin, written.body.begin}));
        const std::size_t mark = before.find_first_not_of(" \t");
        if (mark == std::string::npos) return '\n' + (before.ends_with("  ") ? before.substr(2) : before) + "| ";
        if (before.find_first_not_of(" \t", mark + 1) != std::string::npos) return " | ";
        before[mark] = '|';
        return '\n' + before;
    }

    std::string symbols_of(RuleId rule) const {
        std::vector<std::string> words;
        for (const Span span : grammar_.written(rule).source.symbols) words.emplace_back(source_.slice(span));
        return join(words, " ");
    }

    std::optional<std::string> alternative(RuleId host, const Choices& choices, std::size_t choice) const {
        const RuleSource& written = grammar_.written(host).source;
        const auto local = [&](Span span) {
            return Span{span.begin - written.body.begin, span.end - written.body.begin};
        };
        const std::string_view body = source_.slice(written.body);
        std::vector<TextEdit> edits;
        std::vector<NewNumbers> numbers(1);
        std::size_t length = 0;
        for (std::size_t at = 0; at < written.symbols.size(); ++at) {
            RuleId chosen;
            if (const auto rules = choices.find(at); rules != choices.end()) {
                chosen = rules->second[choice % rules->second.size()];
                choice /= rules->second.size();
            }
            if (!chosen.valid()) {
                ++length;
                numbers.push_back({length, length});
                continue;
            }
            // Without an action, a nonterminal's value is that of its first symbol. Its location spans them all.
            const std::size_t size = grammar_.rhs(chosen).size();
            numbers.push_back({size == 0 ? 0 : length + 1, size == 1 ? length + 1 : 0});
            length += size;
            TextEdit edit{local(written.symbols[at]), symbols_of(chosen)};
            const std::string_view after = body.substr(edit.span.end);
            const bool labelled = (analysis_.format == Format::yacc && after.starts_with('[')) ||
                                  (analysis_.format == Format::cup && after.starts_with(':'));
            if (labelled) return std::nullopt;
            if (edit.text.empty() && after.starts_with(' ')) ++edit.span.end;
            edits.push_back(std::move(edit));
        }
        if (!written.action.empty() && analysis_.format == Format::yacc) {
            const auto action = renumbered_action(source_.slice(written.action), numbers);
            if (!action) return std::nullopt;
            edits.push_back({local(written.action), *action});
        }
        std::string text = apply_edits(body, edits);
        text.erase(text.find_last_not_of(" \t") + 1);
        const char* nothing = analysis_.format == Format::yacc ? "%empty" : analysis_.format == Format::bnf ? "ε" : "";
        return length > 0 ? text : nothing + (text.empty() ? text : ' ' + text);
    }

    const Analysis& analysis_;
    const Grammar& grammar_;
    const Source& source_;
    IdVector<SymbolId, std::size_t> uses_;
    std::vector<SymbolId> orphans_;
    std::vector<std::pair<SymbolId, TextEdit>> edits_;  // with the nonterminal whose definition each is in
};

}  // namespace

std::optional<std::vector<TextEdit>> inline_at(const Analysis& analysis, const std::set<ItemId>& places) {
    RuleEditor editor(analysis);
    if (!editor.write_out_all(places)) return std::nullopt;
    return editor.finish();
}

std::optional<std::vector<TextEdit>> pull_out_rule(const Analysis& analysis, RuleId rule) {
    const Grammar& grammar = *analysis.grammar;
    std::set<ItemId> places;
    for (const ItemId item : IdRange<ItemId>(0, grammar.item_count())) {
        if (grammar.after_dot(item) == grammar.lhs(rule)) places.insert(item);
    }
    const auto recurs = [&](ItemId place) { return grammar.rule_of(place) == rule; };
    if (grammar.rules_of(grammar.lhs(rule)).size() < 2 || std::any_of(places.begin(), places.end(), recurs))
        return std::nullopt;
    RuleEditor editor(analysis);
    if (!editor.write_out_all(places, rule) || !editor.drop(rule)) return std::nullopt;
    return editor.finish();
}

std::optional<std::vector<TextEdit>> replace_bodies(const Analysis& analysis,
                                                    const std::map<RuleId, std::vector<SymbolId>>& bodies) {
    RuleEditor editor(analysis);
    const auto replace = [&](const auto& entry) { return editor.replace_body(entry.first, entry.second); };
    if (!has_bars(analysis.format) || !std::all_of(bodies.begin(), bodies.end(), replace)) return std::nullopt;
    return editor.finish();
}

std::optional<std::vector<TextEdit>> drop_rule(const Analysis& analysis, RuleId rule) {
    RuleEditor editor(analysis);
    if (!has_bars(analysis.format) || !editor.drop(rule)) return std::nullopt;
    return editor.finish();
}

}  // namespace viable
