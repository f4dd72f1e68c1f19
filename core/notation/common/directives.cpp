#include "core/notation/common/directives.hpp"

#include <fmt/core.h>

namespace viable::notation {

std::string_view associativity_keyword(Associativity associativity) {
    switch (associativity) {
        case Associativity::left: return "left";
        case Associativity::right: return "right";
        case Associativity::nonassoc: return "nonassoc";
        case Associativity::unspecified: break;
    }
    return "precedence";
}

std::optional<Associativity> associativity_named(std::string_view keyword) {
    using enum Associativity;
    for (const Associativity associativity : {left, right, nonassoc, unspecified}) {
        if (associativity_keyword(associativity) == keyword) return associativity;
    }
    return {};
}

void unknown_directive(std::string_view name, Span span, const std::vector<std::string_view>& known,
                       Problems& problems) {
    std::string message = fmt::format("the directive {} is unknown, and was passed over", cited(name));
    const std::string_view near = nearest_spelling(name, known);
    if (near.empty()) return problems.warning(span, std::move(message), "remove it, if no other tool needs it");
    problems.warning(span, std::move(message), fmt::format("did you mean {}?", near), {{span, std::string(near)}});
}

}  // namespace viable::notation
