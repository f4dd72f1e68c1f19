#include <fmt/core.h>

#include <algorithm>

#include "app/commands/commands.hpp"
#include "app/commands/teaching_options.hpp"
#include "core/report/columns.hpp"
#include "core/teach/construction.hpp"

namespace viable::cli {
namespace {

using teach::Construction;
using teach::StepId;

void print_steps(Invocation& call, const Construction& built) {
    JsonWriter& json = call.json().key("steps").begin_array();
    const std::size_t width = std::to_string(built.last_step().value).size();
    for (const StepId id : built.steps.ids()) {
        const teach::BuildStep& step = built.steps[id];
        json.begin_object().field("sentence", step.sentence);
        if (step.rule.valid()) json.field("rule", step.rule.value);
        if (step.state.valid()) json.field("state", step.state.value);
        json.end_object();
        call.print(fmt::format("{}  {}\n", call.style().faint(fmt::format("{:>{}}", id.value, width)), step.sentence));
    }
    json.end_array().key("result").begin_array();
    const auto cells = teach::board_cells(built.board, built.last_step());
    for (const auto& row : cells) json.array(row);
    json.end_array();
    call.print("\n" + in_columns(cells));
}

void print_reasons(Invocation& call, const Construction& built) {
    JsonWriter& json = call.json().key("why").begin_array();
    std::string head;
    std::size_t next_row = 0;
    const auto reasons = teach::why_all(built, call.control());
    for (std::size_t at = 0; at < reasons.size(); ++at) {
        const teach::Entry& entry = built.board.entries[at];
        // The further items of a state have no head of their own.
        for (; next_row <= entry.row; ++next_row) {
            if (!built.board.rows[next_row].head.empty()) head = built.board.rows[next_row].head;
        }
        const std::string& column = built.board.columns[entry.column];
        const std::vector<std::string>& lines = reasons[at];
        json.begin_object()
            .field("row", head)
            .field("column", column)
            .field("text", entry.text)
            .key("lines")
            .array(lines)
            .end_object();
        call.print(fmt::format("\n{}\n", call.style().strong(fmt::format("{}, {}: {}", head, column, entry.text))));
        for (const std::string& line : lines) call.print("  " + line + "\n");
    }
    json.end_array();
}

Exit run_steps(Invocation& call) {
    const Analysis& analysis = call.grammar_with_sentences();
    std::vector<teach::Topic> topics = teach::topics_of(analysis.method);
    if (call.has("--what"))
        topics = {std::ranges::find(teach::all_topics, call.text("--what"), &teach::TopicInfo::name)->topic};
    JsonWriter& json = call.json().key("constructions").begin_array();
    for (const teach::Topic topic : topics) {
        const teach::TopicInfo& info = teach::info_of(topic);
        const Construction built = teach::construct(teach::grammar_for_topic(analysis, topic), topic, call.control());
        json.begin_object().field("what", info.name);
        call.print(fmt::format("{}{}\n\n", topic == topics.front() ? "" : "\n", call.style().strong(info.title)));
        print_steps(call, built);
        if (call.has("--why")) print_reasons(call, built);
        json.end_object();
    }
    json.end_array();
    return Exit::ok;
}

}  // namespace

Command steps_command() {
    return {
        "steps",
        "Show a construction of the textbook, step by step",
        {{"--what", Option::Kind::text, "Default: all that lead to the method's table", names_in(teach::all_topics)},
         {"--why", Option::Kind::flag, "Also say why each fact of the result holds"}},
        run_steps};
}

}  // namespace viable::cli
