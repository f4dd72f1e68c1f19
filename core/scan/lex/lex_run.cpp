// The loop of a scanner that Flex or JFlex makes.
#include "core/scan/lex/lex_program.hpp"
#include "core/scan/matcher.hpp"
#include "core/support/text.hpp"

namespace viable {

class LexProgram::Run {
public:
    Run(const LexProgram& program, std::string_view text, TokenStream& stream, Control control)
        : program_(program),
          file_(*program.file_),
          text_(text),
          stream_(stream),
          unit_(file_.is_jflex ? Matcher::Unit::character : Matcher::Unit::byte),
          matcher_(program.dfa_, text, unit_),
          budget_(steps_a_byte * text.size() + 10'000'000, control,
                  "the scanner takes more than " + counted(steps_a_byte, "step") + " for each byte of this input"),
          follower_(program.code_, text, file_.conditions.size(), file_.is_jflex, budget_) {}

    void scan() {
        // Actions may give a whole match back, or return tokens at the end, but not for ever.
        constexpr std::size_t most_idle_matches = 1'000;
        enter(program_.first_entry_, false);
        enter(program_.entry_, true);
        for (std::size_t idle = 0, furthest = 0; is_wanted_;) {
            if (std::exchange(has_returned_, false)) {
                enter(program_.entry_, false);
            } else if (place_.next < text_.size()) {
                match();
            } else if (!match_end()) {
                return;
            }
            idle = place_.next > furthest ? 0 : idle + 1;
            furthest = std::max(furthest, place_.next);
            if (idle < most_idle_matches) continue;
            stream_.doubts.unclear.add(make_span(place_.next, text_.size()));
            stream_.take({{}, make_span(place_.next, text_.size())}, {});
            return;
        }
    }

private:
    static constexpr std::size_t steps_a_byte = 2'000;

    // What cannot be known may give a token once, as a start token is given. Later it is taken to do nothing.
    void enter(const Rule& entry, bool is_first) {
        if (!program_.code_.nodes[entry.action].matters) return;
        code::ScanPlace before = place_;
        before.begin = before.end = before.next;
        const auto endings = follower_.endings(entry.action, before);
        program_.decide(entry, endings, text_, decision_);
        if (endings.size() > 1 && (!is_first || decision_.candidates.empty())) decision_ = {endings.size() - 1};
        const code::Ending ending = endings[decision_.ending];
        follower_.settle(decision_.ending);
        place_.condition = ending.place.condition;
        place_.stack = ending.place.stack;
        if (!decision_.candidates.empty()) give(make_span(place_.next, place_.next));
    }

    void match() {
        const std::size_t begin = place_.next;
        const Matcher::Match found = matcher_.longest(begin, program_.mode_of(place_.condition, at_line_start_));
        if (found.rule != Dfa::none) {
            budget_.spend(found.end - begin);
            follow(found.rule, begin, program_.rules_[found.rule].tail ? head_end(found, begin) : found.end);
            return;
        }
        matcher_.advance(program_.dfa_.starts[0], place_.next);
        at_line_start_ = text_[begin] == '\n';
        place_.wants_more = false;
        if (file_.echoes) return stream_.doubts.echoed.add(make_span(begin, place_.next));
        is_wanted_ = stream_.take({{}, make_span(begin, place_.next)}, {});
    }

    // False if the scan is over.
    bool match_end() {
        const std::uint32_t rule = program_.end_rules_[place_.condition];
        return rule != Dfa::none && follow(rule, text_.size(), text_.size());
    }

    // The places up to `end` at which the DFA accepts, from `begin` on.
    std::vector<std::size_t> accepting_ends(const Dfa& dfa, std::size_t begin, std::size_t end) {
        const Matcher matcher(dfa, text_, unit_);
        std::vector<std::size_t> ends;
        if (dfa.empty_matches[0] != Dfa::none) ends.push_back(begin);
        for (std::uint32_t state = dfa.starts[0];
             begin < end && (state = matcher.advance(state, begin)) != Dfa::none;) {
            budget_.charge();
            if (dfa.accepts[state] != Dfa::none) ends.push_back(begin);
        }
        return ends;
    }

    std::size_t head_end(const Matcher::Match& found, std::size_t begin) {
        const Rule& rule = program_.rules_[found.rule];
        std::vector<std::size_t> heads = accepting_ends(*rule.head, begin, found.end);
        for (; heads.size() > 1 && !file_.rules[found.rule].pattern->splits_loosely; heads.pop_back()) {
            const std::vector<std::size_t> tails = accepting_ends(*rule.tail, heads.back(), found.end);
            if (!tails.empty() && tails.back() == found.end) break;
        }
        assert(!heads.empty() && "the whole matched, so some head does");
        return heads.back();
    }

    // Whether the action has changed anything.
    bool follow(std::uint32_t rule, std::size_t begin, std::size_t end) {
        const code::ScanPlace before{place_.condition, place_.stack, place_.wants_more ? place_.begin : begin, end,
                                     end};
        // As in Flex, what yyless gives back does not count here.
        if (end > before.begin) at_line_start_ = text_[end - 1] == '\n';
        const auto endings = follower_.endings(program_.rules_[rule].action, before);
        program_.decide(program_.rules_[rule], endings, text_, decision_);
        const code::Ending ending = endings[decision_.ending];
        const bool has_changed = follower_.settle(decision_.ending) || ending.place != before;
        place_ = ending.place;
        if (place_.next > end || (file_.is_jflex && place_.next > 0)) at_line_start_ = text_[place_.next - 1] == '\n';

        at_line_start_ = place_.at_line_start.value_or(at_line_start_);

        // A string that is read in a condition of its own begins where the scanner entered that.
        if (!opening_ && place_.condition != before.condition) opening_ = {before.begin, before.condition};
        const bool is_closed = opening_ && opening_->second == place_.condition;
        const bool is_fault = ending.kind == code::Ending::Kind::fault;
        const Span span = make_span(opening_ && (is_closed || is_fault) ? opening_->first : before.begin, place_.end);
        if (decision_.is_unclear) stream_.doubts.unclear.add(span);
        const bool gives_token = ending.kind != code::Ending::Kind::goes_on || !decision_.candidates.empty();
        if (is_closed || gives_token) opening_.reset();
        if (gives_token && decision_.candidates.empty() && !decision_.is_unclear) {
            if (stream_.doubts.refused.count == 0)
                stream_.doubts.refusing_line = file_.source->line_of(file_.rules[rule].span.begin);
            stream_.doubts.refused.add(span);
        }
        if (gives_token) give(span);

        return has_changed;
    }

    void give(Span span) {
        const std::vector<SymbolId>& candidates = decision_.candidates;
        if (decision_.is_spelt_like) stream_.doubts.keywords.add(span);
        if (candidates.size() > 1) stream_.doubts.open.add(span);
        const SymbolId terminal = candidates.empty() ? SymbolId() : candidates.front();
        if (terminal == Grammar::end_symbol &&
            text_.find_first_not_of(" \t\r\n", place_.next) != std::string_view::npos)
            stream_.doubts.stopped.add(span);
        has_returned_ = program_.code_.nodes[program_.entry_.action].matters;
        is_wanted_ = terminal != Grammar::end_symbol &&
                     stream_.take({terminal, span}, candidates.size() > 1 ? candidates : std::span<const SymbolId>());
    }

    const LexProgram& program_;
    const LexFile& file_;
    std::string_view text_;
    TokenStream& stream_;
    Matcher::Unit unit_;
    Matcher matcher_;
    Budget budget_;
    code::ActionFollower follower_;
    code::ScanPlace place_;
    bool at_line_start_ = true;
    bool is_wanted_ = true;
    bool has_returned_ = false;  // so that the code before the first rule is due

    std::optional<std::pair<std::size_t, std::uint32_t>> opening_;  // where, and from which condition
    Decision decision_;
};

void LexProgram::scan(std::string_view text, TokenStream& stream, Control control) const {
    Run(*this, text, stream, control).scan();
}

}  // namespace viable
