#include "app/commands/teaching_commands.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <sstream>

#include "app/commands/commands.hpp"
#include "core/support/text.hpp"

namespace viable::cli {

std::vector<Command> teaching_commands() {
    return {steps_command(), exercise_command(), mark_command()};
}

std::vector<Option> exercise_options() {
    return {{"--parts", Option::Kind::text,
             "Some of " + join(names_in(teach::all_parts), ",") + " (default: those of the method)"},
            {"--text", Option::Kind::text, "The terminals to parse (default: a short sentence that uses many rules)"}};
}

std::vector<teach::Part> chosen_parts(const Invocation& call) {
    std::set<teach::Part> parts;
    std::istringstream list(call.text("--parts"));
    for (std::string name; std::getline(list >> std::ws, name, ',');) {
        const auto found = std::ranges::find(teach::all_parts, name, &teach::PartInfo::name);
        if (found == teach::all_parts.end())
            throw Failure(
                fmt::format("there is no part “{}”; the parts are {}", name, listed(names_in(teach::all_parts))));
        parts.insert(found->part);
    }
    return {parts.begin(), parts.end()};
}

std::optional<std::string> chosen_input(const Invocation& call) {
    return call.has("--text") ? std::optional(call.text("--text")) : std::nullopt;
}

void check_output_path(const Invocation& call, const std::string& path) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    if (fs::equivalent(path, call.text("grammar"), ignored))
        throw Failure(fmt::format("{} is the grammar itself", path));
    if (fs::is_directory(path, ignored)) throw Failure(fmt::format("cannot write {}: it is a folder", path));
    if (!fs::is_directory(fs::absolute(path, ignored).parent_path(), ignored))
        throw Failure(fmt::format("cannot write {}: there is no such folder", path));
}

}  // namespace viable::cli
