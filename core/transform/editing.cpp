#include "core/transform/editing.hpp"

#include <algorithm>

#include "core/notation/common/lexical.hpp"
#include "core/support/text.hpp"
#include "core/transform/declarations.hpp"
#include "core/transform/rule_text.hpp"

namespace viable::transform {
namespace {

using namespace notation;

class RuleEditor {
public:
    RuleEditor(const Workshop& shop, std::string_view text, Format format)
        : shop_(&shop), text_(text), format_(format), writer_(shop, text, format) {}

    RuleEdits run() {
        find_blocks();
        place_rules();
        for (Block& block : blocks_) edit(block);
        return {std::move(edits_), writer_.lost_actions()};
    }

private:
    // One written alternative may stand for several rules, as with an EBNF option.
    struct Alternative {
        Span body;
        std::size_t written_rules = 0;
        std::vector<const WorkRule*> rules;

        bool unchanged() const {
            return rules.size() == written_rules &&
                   std::none_of(rules.begin(), rules.end(), [](const WorkRule* rule) { return rule->touched; });
        }
    };
    struct Block {
        Span lhs;
        std::vector<Alternative> alternatives;
        std::string before;
        std::string after;
    };
    using Place = std::pair<std::size_t, std::size_t>;  // a block and an alternative

    void find_blocks() {
        const Draft& draft = shop_->original();
        for (const DraftRule& rule : draft.rules) {
            if (draft.symbols[rule.lhs].role != SymbolRole::plain) {
                places_.emplace_back(nowhere, 0);
                continue;
            }
            if (blocks_.empty() || blocks_.back().lhs != rule.source.lhs) blocks_.push_back({rule.source.lhs});
            std::vector<Alternative>& alternatives = blocks_.back().alternatives;
            if (alternatives.empty() || alternatives.back().body != rule.source.body)
                alternatives.push_back({rule.source.body});
            ++alternatives.back().written_rules;
            last_places_[rule.lhs] = places_.emplace_back(blocks_.size() - 1, alternatives.size() - 1);
        }
    }

    void place_rules() {
        const std::string blank =
            format_ == Format::yacc || format_ == Format::cup || format_ == Format::lemon ? "\n\n" : "\n";
        for (const Symbol symbol : shop_->nonterminals()) {
            if (shop_->symbols()[symbol].role != SymbolRole::plain) continue;
            std::vector<const WorkRule*> rules;
            for (const WorkRule& rule : shop_->rules(symbol)) rules.push_back(&rule);
            if (const auto own = last_places_.find(symbol); own != last_places_.end()) {
                for (const WorkRule* rule : rules) {
                    const bool at_origin =
                        rule->origin.valid() && shop_->original().rules[rule->origin.value].lhs == symbol;
                    const auto [block, alternative] = at_origin ? places_[rule->origin.value] : own->second;
                    blocks_[block].alternatives[alternative].rules.push_back(rule);
                }
            } else if (symbol == shop_->start) {
                blocks_.front().before = writer_.block(symbol, rules) + blank;
            } else {
                const auto parent = last_places_.find(shop_->root_of(symbol));
                (parent == last_places_.end() ? blocks_.back() : blocks_[parent->second.first]).after +=
                    blank + writer_.block(symbol, rules);
            }
        }
    }

    // From the start of its line, if only a number stands before the left side.
    std::size_t block_begin(const Block& block) const {
        std::size_t at = block.lhs.begin;
        while (at > 0 && (is_digit(text_[at - 1]) || is_one_of(text_[at - 1], " \t.()[]"))) --at;
        return at == 0 || text_[at - 1] == '\n' ? at : block.lhs.begin;
    }

    void edit(const Block& block) {
        const std::vector<Alternative>& alternatives = block.alternatives;
        const std::size_t begin = block_begin(block);
        const std::size_t end = writer_.block_end(alternatives.back().body.end);
        if (!block.before.empty()) edits_.push_back({make_span(begin, begin), block.before});
        const auto first_kept = std::find_if(alternatives.begin(), alternatives.end(),
                                             [](const Alternative& one) { return !one.rules.empty(); });
        if (first_kept == alternatives.end()) return remove_block(make_span(begin, end), block.after);
        if (first_kept != alternatives.begin())
            edits_.push_back({{alternatives[0].body.begin, first_kept->body.begin}, ""});
        for (auto one = first_kept; one != alternatives.end(); ++one) {
            if (one->rules.empty()) {
                remove_alternative(one[-1].body, one->body);
            } else if (!one->unchanged()) {
                replace_alternative(block, *one);
            }
        }
        if (block.after.empty()) return;
        // A comment at the end of the line stays with its rule.
        const std::string_view rest = trimmed(rest_of_line(text_, end));
        const bool only_comment = rest.empty() || rest[0] == '#' || skip_space_and_comments(rest, 0) == rest.size();
        const std::size_t place = only_comment ? line_end(text_, end) : end;
        edits_.push_back({make_span(place, place), block.after + (only_comment ? "" : "\n")});
    }

    void remove_block(Span span, const std::string& successors) {
        if (!successors.empty()) return edits_.push_back({span, std::string(trimmed(successors))});
        span = with_its_lines(text_, span);
        const bool between_blank_lines =
            span.begin > 1 && text_at(text_, span.begin - 2, "\n\n") && text_at(text_, span.end - 1, "\n\n");
        edits_.push_back({{span.begin, span.end + (between_blank_lines ? 1 : 0)}, ""});
    }

    void remove_alternative(Span previous, Span body) {
        const Span bar = writer_.bar_between(previous.end, body.begin);
        Span span{bar.empty() ? previous.end : bar.begin, body.end};
        if (trimmed(slice(text_, {previous.end, span.begin})).empty()) {
            span.begin = previous.end;
        } else if (with_its_lines(text_, span) != span) {
            // The line above ends in a comment. Its line end goes, and that of this line takes its place.
            span = make_span(line_start(text_, span.begin) - 1, skip_blanks(text_, span.end));
        }
        edits_.push_back({span, ""});
    }

    void replace_alternative(const Block& block, const Alternative& alternative) {
        const Span span{format_ == Format::lemon ? block.lhs.begin : alternative.body.begin, alternative.body.end};
        std::vector<std::string> texts;
        std::size_t length = 0;
        for (const WorkRule* rule : alternative.rules) {
            const bool as_written = !rule->touched && alternative.written_rules == 1;
            length +=
                texts.emplace_back(as_written ? std::string(slice(text_, span)) : writer_.alternative(*rule)).size() +
                3;
        }
        const std::string separator = writer_.separator(block.lhs, block.alternatives.back().body.end, length);
        edits_.push_back({span, (span.empty() ? " " : "") + join(texts, separator)});
    }

    const Workshop* shop_;
    std::string_view text_;
    Format format_;
    RuleWriter writer_;
    std::vector<Block> blocks_;
    std::vector<Place> places_;  // by written rule
    std::map<Symbol, Place> last_places_;
    std::vector<TextEdit> edits_;
};

}  // namespace

bool can_edit_rules(Format format) {
    using enum Format;
    return format == yacc || format == bnf || format == ebnf || format == cup || format == lemon || format == oopg;
}

RuleEdits rule_edits(const Workshop& shop, std::string_view text, Format format) {
    return RuleEditor(shop, text, format).run();
}

}  // namespace viable::transform
