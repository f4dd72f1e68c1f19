#include "core/generate/user_code.hpp"

namespace viable {

UserCode user_code_of(const Analysis& analysis) {
    UserCode code;
    code.symbols.resize(analysis.grammar->symbol_count());
    code.rules.resize(analysis.grammar->rule_count());
    return code;
}

}  // namespace viable
