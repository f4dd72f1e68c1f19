#include "core/generate/generate.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "core/generate/blueprint.hpp"

namespace viable {

const std::vector<std::string>& parser_target_names() {
    static const std::vector<std::string> names{"cpp", "cpp-classes", "java", "tbl"};
    return names;
}

std::optional<ParserTarget> parser_target_named(std::string_view name) {
    const auto& names = parser_target_names();
    const auto found = std::find(names.begin(), names.end(), name);
    return found == names.end() ? std::nullopt : std::optional(static_cast<ParserTarget>(found - names.begin()));
}

GeneratedParser generate_parser(const Analysis& analysis, const Scanner& scanner, const GenerateOptions& options,
                                Control control) {
    const bool typed_or_table = options.target == ParserTarget::cpp_classes || options.target == ParserTarget::tbl;
    if (options.compact.bypass_units && typed_or_table)
        throw Failure("only the targets cpp and java can bypass unit rules");
    if (!options.package.empty() && options.target != ParserTarget::java)
        throw Failure("only the target java has a package");
    if (options.with_main && options.target == ParserTarget::tbl) throw Failure("a table file has no main program");

    const Blueprint blueprint(analysis, scanner, options, control);
    GeneratedParser parser{.stages = blueprint.compaction.stages};
    switch (options.target) {
        case ParserTarget::cpp: parser.files = cpp_files(blueprint); break;
        case ParserTarget::cpp_classes: parser.files = cpp_class_files(blueprint); break;
        case ParserTarget::java: parser.files = java_files(blueprint); break;
        case ParserTarget::tbl: parser.files = {table_file(blueprint)}; break;
    }
    return parser;
}

std::size_t conflicts_from_merging(const LrTable& lalr, const LrTable& minimal) {
    // The two tables number their states differently, so a state goes by its kernel.
    const auto key_of = [](const LrTable& table, const Conflict& conflict, const Action& action) {
        const auto kernel = table.automaton().kernel(conflict.state);
        return std::tuple(std::vector(kernel.begin(), kernel.end()), conflict.token, action.rule);
    };
    std::set<std::tuple<std::vector<ItemId>, SymbolId, RuleId>> contested;
    for (const Conflict& conflict : minimal.conflicts()) {
        for (const Action& action : conflict.actions) contested.insert(key_of(minimal, conflict, action));
    }
    return std::count_if(lalr.conflicts().begin(), lalr.conflicts().end(), [&](const Conflict& conflict) {
        return std::any_of(conflict.actions.begin(), conflict.actions.end(),
                           [&](const Action& action) { return !contested.contains(key_of(lalr, conflict, action)); });
    });
}

}  // namespace viable
