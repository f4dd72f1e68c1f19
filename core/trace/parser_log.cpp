#include "core/trace/parser_log.hpp"

#include <charconv>

#include "core/notation/common/lexical.hpp"
#include "core/support/control.hpp"

namespace viable {
namespace {

// A program's own output may stand before the parser's on a line, so nothing is looked for at a line's start.
class LogReader {
public:
    explicit LogReader(std::string_view text) : text_(text) {}

    ParserLog read() && {
        for (; begin_ < text_.size(); begin_ += line_.size() + 1) {
            line_ = notation::rest_of_line(text_, begin_);
            if (!read_bison_line() && read_lemon_line()) log_.generator = RuntimeKind::lemon;
        }
        std::erase_if(log_.parses, [](const auto& events) { return events.empty(); });
        return std::move(log_);
    }

private:
    using Kind = LogEvent::Kind;

    // Leaves `at_` after the words.
    bool finds(std::string_view words) {
        const std::size_t found = line_.find(words);
        if (found != notation::nowhere) at_ = found + words.size();
        return found != notation::nowhere;
    }
    Span rest() const { return make_span(begin_ + at_, begin_ + line_.size()); }
    Span until(std::size_t end) const { return make_span(begin_ + at_, begin_ + std::min(end, line_.size())); }
    Span whole() const { return make_span(begin_, begin_ + line_.size()); }

    std::optional<std::uint32_t> number() const {
        std::uint32_t value = 0;
        const auto read = std::from_chars(line_.data() + at_, line_.data() + line_.size(), value);
        return read.ec == std::errc() ? std::optional(value) : std::nullopt;
    }

    std::vector<LogEvent>& events() {
        if (log_.parses.empty()) log_.parses.emplace_back();
        return log_.parses.back();
    }
    bool add(Kind kind, Span span, std::uint32_t value = 0) {
        events().push_back({kind, span, value});
        return true;
    }
    LogEvent* open_reduction() {
        return events().empty() || events().back().kind != Kind::reduce ? nullptr : &events().back();
    }

    bool read_bison_line() {
        if (finds("Starting parse")) log_.parses.emplace_back();
        log_.splits = log_.splits || finds("Splitting off stack");
        if (finds("Reading a token")) is_reading_ = true;
        if (finds("Next token is token ")) return !std::exchange(is_reading_, false) || add(Kind::read, rest());
        if (finds("Now at end of input")) return !std::exchange(is_reading_, false) || add(Kind::read, until(at_));
        if (finds("Shifting token ")) return add(Kind::shift, rest());
        if (finds("Reducing stack ") && finds("by rule ") && number()) return add(Kind::reduce, whole(), *number());
        if (finds("Entering state ") && number()) return add(Kind::enter, whole(), *number());
        if (finds("Error: popping ")) return add(Kind::pop, whole());
        if (finds("Error: discarding ")) return add(Kind::discard, whole());
        if (finds("Cleanup: popping ") || finds("Cleanup: discarding ")) return add(Kind::cleanup, whole());
        LogEvent* reduction = log_.parses.empty() ? nullptr : open_reduction();
        if (reduction == nullptr) return false;
        if (finds("-> $$ = nterm ")) {
            reduction->left_side = rest();
        } else if (finds("   $") && number() == reduction->right_side.size() + 1 &&
                   (finds(" = token ") || finds(" = nterm "))) {
            reduction->right_side.push_back(rest());
        }
        return false;
    }

    Span lemon_name() const { return until(line_.find('\'', at_)); }

    bool read_lemon_line() {
        if ((finds("' in state ") || finds("' with pending reduce ")) && finds("Input '")) {
            if (std::exchange(has_ended_, false)) log_.parses.emplace_back();
            return add(Kind::read, lemon_name());
        }
        if (log_.generator != RuntimeKind::lemon) return false;
        if (finds("Reduce ") && finds(" [") && line_.find("::=", at_) != notation::nowhere)
            return add(Kind::reduce, until(line_.rfind(']')));
        if (finds("Shift '")) return add(Kind::shift, lemon_name());
        if (finds("Syntax Error!")) return add(Kind::error, whole());
        has_ended_ = has_ended_ || finds("Accept!") || finds("Fail!");
        return false;
    }

    std::string_view text_;
    std::string_view line_;
    std::size_t begin_ = 0;
    std::size_t at_ = 0;
    ParserLog log_;
    bool is_reading_ = false;
    bool has_ended_ = false;
};

}  // namespace

bool looks_like_log(std::string_view text) {
    const auto has = [&](std::string_view words) { return text.find(words) != notation::nowhere; };
    return (has("Entering state ") && (has("Reading a token") || has("Reducing stack"))) ||
           (has("Input '") && has("' in state "));
}

ParserLog read_log(std::string_view text) {
    ParserLog log = LogReader(text).read();
    if (!log.parses.empty()) return log;
    if (text.find("yydebug: state") != notation::nowhere)
        throw Failure("this is a log of Berkeley Yacc; only those of Bison and Lemon are read");
    throw Failure(
        "the log has no line that Bison's yydebug or Lemon's ParseTrace prints; Bison's parser prints them to standard "
        "error");
}

}  // namespace viable
