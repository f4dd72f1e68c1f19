#include "core/generate/templates.hpp"

#include <stdexcept>

namespace viable {

std::string fill_template(const std::string& name, const TemplateValues& values) {
    std::string_view rest = embedded_template(name + ".in");
    if (rest.empty()) throw std::logic_error("there is no template " + name);
    std::string text;
    for (std::size_t open = rest.find('@'); open != std::string_view::npos; open = rest.find('@')) {
        text += rest.substr(0, open);
        const std::size_t close = rest.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_", open + 1);
        if (rest[close] != '@') {  // as in @Override
            text += rest.substr(open, close - open);
            rest.remove_prefix(close);
            continue;
        }
        const std::string_view key = rest.substr(open + 1, close - open - 1);
        const auto value = values.find(key);
        if (value == values.end()) throw std::logic_error(name + " needs a value for " + std::string(key));
        text += value->second;
        rest.remove_prefix(close + 1);
    }
    return text += rest;
}

}  // namespace viable
