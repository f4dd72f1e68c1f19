#include "core/run/quick_parse.hpp"

#include "core/scan/token_stream.hpp"
#include "core/trace/lr_driver.hpp"

namespace viable {
namespace {

class QuickParser : public TokenStream {
public:
    QuickParser(const LrTable& table, const Runtime* runtime) : table_(table), runtime_(runtime), driver_(table) {}

    bool take(const Token& token, std::span<const SymbolId> /*candidates*/) override {
        for (;;) {
            const StateId state = stack_.top();
            const Action action =
                runtime_ != nullptr ? runtime_->action(state, token.terminal) : driver_.action(state, token.terminal);
            if (!table_.conflicts().empty() && token.terminal.valid()) tally.add_cell(table_, state, token);
            const LrResult result = driver_.step(stack_, token.terminal, action);
            is_accepted = result == LrResult::accepted;
            if (result == LrResult::reduced) {
                tally.add_rule(action.rule);
                if (runtime_ != nullptr && runtime_->traits(action.rule).steers_parser()) return false;
            } else if (result != LrResult::shifted) {
                return false;
            } else if (token.terminal != Grammar::end_symbol) {
                ++tally.tokens;
                return true;
            }
        }
    }

    Tally tally;
    bool is_accepted = false;

private:
    const LrTable& table_;
    const Runtime* runtime_;
    LrDriver driver_;
    StateStack stack_;
};

}  // namespace

std::optional<QuickParse> parse_quickly(const LrTable& table, const Runtime* runtime, const Scanner& scanner,
                                        std::string_view text, Control control) {
    QuickParser parser(table, runtime);
    scanner.scan_into(text, parser, control);
    if (!parser.is_accepted) return std::nullopt;
    return QuickParse{std::move(parser.tally), parser.doubts};
}

}  // namespace viable
