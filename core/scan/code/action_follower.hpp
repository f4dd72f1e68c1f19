// Works out what an action does with one match, from the numbers and texts that can be known. Nothing is compiled, and
// nothing outside the file is called: such a call has no effect, and its value is unknown.
//
// Where a condition is unknown, both ways are followed. So "if (is_type(yytext)) return TYPE; return ID;" has two
// endings, and the parser gets both as candidates.
#pragma once

#include <map>

#include "core/scan/code/values.hpp"
#include "core/support/control.hpp"

namespace viable::code {

// What an action can change, beside variables.
struct ScanPlace {
    std::uint32_t condition = 0;
    std::uint32_t stack = 0;  // the top entry of the stack of conditions; 0 while it is empty
    std::size_t begin = 0;    // of yytext
    std::size_t end = 0;
    std::size_t next = 0;  // where the next match begins
    bool wants_more = false;
    std::optional<bool> at_line_start;  // if the action says so

    bool operator==(const ScanPlace&) const = default;
};

struct Ending {
    enum class Kind { goes_on, returns, fault, unclear };
    Kind kind = Kind::goes_on;
    Value value;  // that is returned
    ScanPlace place;
    Span blamed;  // the return, or what is unclear
};

class ActionFollower {
public:
    // Keeps references to the tree, the input and the budget. `counts_characters` is for yypushback.
    ActionFollower(const CodeTree& tree, std::string_view input, std::size_t condition_count, bool counts_characters,
                   Budget& budget);

    // Makes all variables unknown, to ask what an action can do at any time.
    void forget_variables();
    // At least one. Valid until the next call, which must be of settle() if the action is to have its effect.
    std::span<const Ending> endings(CodeId action, const ScanPlace& place);
    // Leaves the variables as that ending does. Returns whether one that outlives the action has changed.
    bool settle(std::size_t ending);

private:
    enum class Flow { on, leave, go_round, give, stop };
    struct StackEntry {
        std::uint32_t condition = 0;
        std::uint32_t below = 0;
    };

    void walk();
    void undo();
    bool decide();
    bool holds(CodeId condition);
    void stop(Ending::Kind kind, const CodeNode& blamed, const Value& value = {});
    void set(VariableId variable, const Value& value);
    VariableId element(VariableId array, const Value& place);
    Value assign(const CodeNode& node);

    Flow run(CodeId id);
    Flow run_all(std::span<const CodeId> statements);
    Flow run_loop(const CodeNode& loop);
    Flow run_selection(const CodeNode& selection);
    Value value_of(CodeId id);
    Value logical(const CodeNode& node);
    Value call(const CodeNode& node);
    Value builtin(const CodeNode& node);
    Value act(const CodeNode& node, const Value& argument);
    bool give_back(std::int64_t count);

    const CodeTree& tree_;
    std::string_view input_;
    std::size_t condition_count_;
    bool counts_characters_;
    Budget& budget_;
    IdVector<VariableId, Value> variables_;  // the tree's, and then the elements of arrays
    std::map<std::pair<VariableId, std::int64_t>, VariableId> elements_;

    std::vector<StackEntry> stack_{{}};  // entries are only added, so that a place can be gone back to

    CodeId action_;
    ScanPlace first_place_;
    std::vector<Ending> endings_;
    std::vector<std::vector<bool>> ways_;  // the decisions that lead to each ending, if there are several

    // Of the way that is being followed.
    Ending ending_;
    bool has_stopped_ = false;
    std::vector<bool> decisions_;
    std::size_t decided_ = 0;
    std::size_t steps_left_ = 0;
    std::size_t calls_open_ = 0;
    Value given_;
    std::vector<std::pair<VariableId, Value>> overwritten_;
};

}  // namespace viable::code
