#include "app/commands/teaching_options.hpp"

#include <fmt/core.h>

#include <set>
#include <sstream>

#include "core/support/files.hpp"
#include "core/support/text.hpp"

namespace viable::cli {

std::vector<Option> exercise_options() {
    return {{"--parts", Option::Kind::text,
             "Some of " + join(names_in(teach::all_parts), ",") + " (default: those of the method)"},
            {"--text", Option::Kind::text, "The terminals to parse (default: a short sentence that uses many rules)"}};
}

std::vector<teach::Part> chosen_parts(const Invocation& call) {
    std::set<teach::Part> parts;
    std::istringstream list(call.text("--parts"));
    for (std::string name; std::getline(list >> std::ws, name, ',');) {
        const auto part = teach::part_named(name);
        if (!part)
            throw Failure(
                fmt::format("there is no part “{}”; the parts are {}", name, listed(names_in(teach::all_parts))));
        parts.insert(*part);
    }
    return {parts.begin(), parts.end()};
}

std::optional<std::string> chosen_input(const Invocation& call) {
    return call.has("--text") ? std::optional(call.text("--text")) : std::nullopt;
}

void check_output_path(const Invocation& call, const std::string& path) {
    if (same_file(path, call.text("grammar"))) throw Failure(fmt::format("{} is the grammar itself", path));
}

}  // namespace viable::cli
