#include "core/grammar/method.hpp"

namespace viable {

std::string_view method_name(Method method) {
    constexpr std::array names{"ll1", "lr0", "slr", "lalr", "minimal", "lr1"};
    return names[static_cast<std::size_t>(method)];
}

std::string_view method_title(Method method) {
    constexpr std::array titles{"LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "minimal LR(1)", "canonical LR(1)"};
    return titles[static_cast<std::size_t>(method)];
}

std::optional<Method> method_named(std::string_view name) {
    for (const Method method : all_methods) {
        if (method_name(method) == name) return method;
    }
    return std::nullopt;
}

}  // namespace viable
