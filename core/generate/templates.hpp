// The templates in resources/generate, in which @KEY@ stands for a value.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

namespace viable {

using TemplateValues = std::map<std::string, std::string, std::less<>>;

// By its path there; empty if there is none.
std::string_view embedded_template(std::string_view name);

// Values are not searched for keys, so the user's text stays as it is. `name` is without ".in".
std::string fill_template(const std::string& name, const TemplateValues& values);

}  // namespace viable
