#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace viable {

// The LR methods are in order of strength.
enum class Method { ll1, lr0, slr, lalr, minimal, lr1 };
inline constexpr std::array all_methods{Method::ll1,  Method::lr0,     Method::slr,
                                        Method::lalr, Method::minimal, Method::lr1};

// How the grammar is augmented, and how rules and states are numbered.
enum class Convention { bison, textbook };

// For flags and JSON: "lalr".
std::string_view method_name(Method method);
// For people: "LALR(1)".
std::string_view method_title(Method method);
std::optional<Method> method_named(std::string_view name);

}  // namespace viable
