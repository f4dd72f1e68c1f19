// An exercise: a grammar, a method and an input to parse, and the grids of questions that follow from them.
#pragma once

#include <array>
#include <compare>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/teach/set_facts.hpp"
#include "core/trace/trace.hpp"

namespace viable::teach {

inline constexpr std::size_t most_exercise_states = 200;
inline constexpr std::size_t most_exercise_nonterminals = 200;
inline constexpr std::size_t most_exercise_cells = 20'000;  // of its parsing table
inline constexpr std::size_t most_moves = 200;

enum class Part { nullable, first, follow, items, transitions, table, moves };

struct PartInfo {
    Part part;
    std::string_view name;  // for flags and files
    std::string_view title;
};

inline constexpr std::array all_parts{
    PartInfo{Part::nullable, "nullable", "Nullable"},          PartInfo{Part::first, "first", "FIRST sets"},
    PartInfo{Part::follow, "follow", "FOLLOW sets"},           PartInfo{Part::items, "items", "States and their items"},
    PartInfo{Part::transitions, "transitions", "Transitions"}, PartInfo{Part::table, "table", "Parsing table"},
    PartInfo{Part::moves, "moves", "The parser's moves"},
};
inline const PartInfo& info_of(Part part) {
    return all_parts[static_cast<std::size_t>(part)];
}
inline std::optional<Part> part_named(std::string_view name) {
    for (const PartInfo& info : all_parts) {
        if (info.name == name) return info.part;
    }
    return {};
}
std::vector<Part> parts_of(Method method);
// The earlier parts whose answers one needs for this one.
std::vector<Part> parts_behind(Method method, Part part);
// Throws Failure if the method has no states, and a part asks for them.
void check_parts(const std::vector<Part>& parts, Method method);

// One box to fill in. A row is a nonterminal's name, the number of a move from 1, or a place for a state from 0.
// A column is a symbol's name, state_name_column, or empty where a row has one answer.
struct Question {
    Part part = Part::nullable;
    std::string row;
    std::string column;

    // Of a move or a state; SIZE_MAX if the row is no number.
    std::size_t row_number() const;
    auto operator<=>(const Question&) const = default;
};

// In Part::items: what the student calls the state in this row. By default that is the row's number.
inline constexpr const char* state_name_column = "name";

struct Grid {
    Part part = Part::nullable;
    std::string task;
    std::vector<std::string> rows;  // as in Question
    std::vector<std::string> columns;
    std::string corner;  // for people
    std::vector<std::string> titles;
    bool rows_are_states = false;

    Question question(std::size_t row, std::size_t column) const { return {part, rows[row], columns[column]}; }
    // Row by row.
    std::vector<Question> questions() const;
};

// Immutable, and cheap to copy.
struct Exercise {
    GrammarPtr grammar;  // in textbook form
    Method method = Method::slr;
    std::shared_ptr<const SetFacts> sets;        // of the rules as written
    std::shared_ptr<const SetFacts> table_sets;  // of the useful rules
    LrTablePtr lr;                               // one of these two is set
    LlTablePtr ll;
    std::string input;  // terminals, separated by spaces
    TracePtr trace;
    std::size_t move_count = 0;  // the steps of the trace, up to its first error

    Grid grid(Part part) const;
};

// With no input, picks a short one that uses many rules. Throws Failure if the input is not made of terminals, and
// LimitExceeded past the limits above.
Exercise make_exercise(const GrammarPtr& grammar, Method method, const std::optional<std::string>& input = {},
                       Control control = {});

// The rules in the order written, which tell whether answers are for this grammar.
std::vector<std::string> rule_lines(const Grammar& grammar);

}  // namespace viable::teach
