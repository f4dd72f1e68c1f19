#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "app/lsp/requests.hpp"
#include "core/explain/fixes/fix_all.hpp"
#include "core/report/conflict_text.hpp"
#include "core/support/child/child.hpp"
#include "core/support/child/process.hpp"
#include "core/support/encoding.hpp"
#include "core/support/text.hpp"

namespace viable::lsp {
namespace {

Json command_json(const std::string& title, const char* name, Json arguments) {
    return {{"title", title}, {"command", name}, {"arguments", std::move(arguments)}};
}

Json command_action(const std::string& title, const char* name, Json arguments) {
    return {{"title", title}, {"kind", "quickfix"}, {"command", command_json(title, name, std::move(arguments))}};
}

class ActionList {
public:
    explicit ActionList(Places places) : places_(std::move(places)) {}

    void add_edit(const std::string& title, const std::vector<TextEdit>& edits, const Problem& problem,
                  bool is_preferred, const std::string& warning = {}) {
        if (edits.empty()) return;
        try {
            Json action{{"title", title},
                        {"kind", "quickfix"},
                        {"diagnostics", Json::array({problem_json(problem, places_)})},
                        {"isPreferred", is_preferred},
                        {"edit", places_.workspace_edit(edits)}};
            if (!warning.empty())
                action["command"] = command_json(title, warn_command, Json::array({places_.uri, warning}));
            actions.push_back(std::move(action));
        } catch (const Failure&) {
            // An edit that would damage the text is not offered.
        }
    }

    // An editor may apply the preferred one unasked, so that is never one that changes the behaviour.
    void add_fixes(const std::vector<Fix>& fixes, const Problem& problem) {
        const auto safest =
            std::ranges::find_if(fixes, [](const Fix& fix) { return fix.behaviour != BehaviourEffect::changed; });
        for (const Fix& fix : fixes) {
            const bool is_safe = fix.behaviour != BehaviourEffect::changed;
            std::vector<std::string> warnings = fix.warnings;
            if (!is_safe) warnings.insert(warnings.begin(), behaviour_text(fix));
            add_edit(fix_label(fix), fix.edits, problem, is_safe && &fix == &*safest, join(warnings, " "));
        }
    }

    Json actions = Json::array();

private:
    Places places_;
};

// On the lines that the range touches.
std::vector<Problem> problems_at(ServedFile& file, Span range) {
    const Source& source = *file.document().latest()->analysis.source;
    std::vector<Problem> problems = problems_of(file);
    std::erase_if(problems, [&](const Problem& one) {
        return source.line_of(one.span.end) < source.line_of(range.begin) ||
               source.line_of(one.span.begin) > source.line_of(range.end);
    });
    return problems;
}

// Without a place, the first of the file.
std::optional<std::size_t> wanted_conflict(const Query& query) {
    const Json& arguments = query.parameters.at("arguments");
    const Places places = query.file.places();
    const std::size_t offset = arguments.size() > 1 ? places.offset(arguments.at(1)) : 0;
    for (const Span range : {make_span(offset, offset), make_span(0, places.source->text().size())}) {
        for (const Problem& problem : problems_at(query.file, range)) {
            if (!problem.conflicts.empty()) return problem.conflicts.front();
        }
    }
    return std::nullopt;
}

Reply open_window(const Query& query) {
    const Analysis& analysis = query.file.document().latest()->analysis;
    if (query.file.path().empty()) throw Failure("save the file first, since the window opens it from disk");
    std::vector<std::string> command{helper_program("viable-gui"), query.file.path()};
    if (analysis.options.method) command.push_back(fmt::format("--method={}", method_name(analysis.method)));
    if (const auto conflict = wanted_conflict(query)) command.push_back(fmt::format("--conflict={}", *conflict + 1));
    return Reply::by([command, source = analysis.source](Control) {
        // The client may or may not send the byte order mark.
        if (load_project_file(source->path())->text() != decode_text(source->text()).text)
            throw Failure("save the file first, since the window opens it from disk");
        if (const auto status = child::start_process(command, std::chrono::seconds(1)); status.value_or(0) != 0)
            throw Failure(fmt::format("viable-gui ended with status {}; it needs a display", status.value_or(0)));
        return Answer();
    });
}

// An editor shows one line of it.
std::string fixed_text(const AllFixes& all) {
    const std::size_t left = all.result.conflict_count();
    std::vector<std::string> sentences{
        fmt::format("{} kept the behaviour; {}.", all.applied.empty() ? "No fix" : counted(all.applied.size(), "edit"),
                    left == 0 ? "no conflict remains" : "that leaves " + counted(left, "conflict"))};
    for (const Fix& fix : all.applied) sentences.insert(sentences.end(), fix.warnings.begin(), fix.warnings.end());
    for (const Diagnostic& warning : all.warnings) sentences.push_back("Warning: " + warning.message + '.');
    if (!all.rejected.empty())
        sentences.emplace_back("Some sentences of the grammar stay rejected; “viable fix” lists them.");
    return join(sentences, " ");
}

Reply fix_everything(const Query& query) {
    const Analysis& analysis = query.file.document().latest()->analysis;
    if (!analysis.lr) throw Failure("fixes need an LR table of the text as it is");
    return Reply::by([analysis, places = query.file.places()](Control control) {
        const AllFixes all = fix_all(analysis, control);
        Answer answer;
        if (!all.edits.empty())
            answer.messages.push_back(
                {{"id", nullptr},
                 {"method", "workspace/applyEdit"},
                 {"params", {{"label", "Fix conflicts"}, {"edit", places.workspace_edit(all.edits)}}}});
        answer.messages.push_back(show_message(MessageType::info, fixed_text(all)));
        return answer;
    });
}

}  // namespace

Reply code_actions(const Query& query) {
    constexpr std::size_t most_groups = 3;
    const Json only = query.parameters.value("/context/only"_json_pointer, Json());
    if (only.is_array() && std::count(only.begin(), only.end(), "quickfix") == 0) return Reply::with(Json::array());
    const Places places = query.file.places();
    const std::vector<Problem> problems = problems_at(query.file, places.span(query.parameters.at("range")));
    ActionList list(places);
    std::set<std::size_t> groups;
    const Problem* first_conflict = nullptr;
    bool is_partial = false;
    for (const Problem& problem : problems) {
        list.add_edit(problem.suggestion, problem.edits, problem, false);
        if (first_conflict == nullptr && !problem.conflicts.empty()) first_conflict = &problem;
        for (const std::size_t conflict : problem.conflicts) {
            if (query.file.conflicts_failed() || groups.size() == most_groups) break;
            ConflictQueue* queue = query.file.conflicts();
            if (queue == nullptr && !query.is_overdue) return {};
            if (queue == nullptr) {
                is_partial = true;
                break;
            }
            if (!groups.insert(queue->group_of(conflict)).second) continue;
            const std::vector<Fix>* fixes = queue->fixes(queue->group_of(conflict));
            if (fixes != nullptr) {
                list.add_fixes(*fixes, problem);
            } else if (!std::exchange(is_partial, true)) {
                queue->attend_to(conflict);
                if (!query.is_overdue) return {};
            }
        }
    }
    if (first_conflict == nullptr) return Reply::with(std::move(list.actions));
    if (is_partial)
        list.actions.push_back(
            command_action("Fixes are still being tried; ask again in a while", warn_command,
                           Json::array({places.uri, "The search for fixes goes on until the text changes."})));
    const Analysis& analysis = query.file.document().latest()->analysis;
    if (analysis.lr && query.file.conflicts() != nullptr && query.file.conflicts()->groups().size() > 1)
        list.actions.push_back(
            command_action("Apply every fix that keeps the behaviour", fix_all_command, Json::array({places.uri})));
    list.actions.push_back(command_action("Show this conflict in Viable's window", open_window_command,
                                          Json::array({places.uri, places.position(first_conflict->span.begin)})));
    return Reply::with(std::move(list.actions));
}

Reply execute_command(const Query& query) {
    const std::string name = query.parameters.at("command");
    if (name == open_window_command) return open_window(query);
    if (name == fix_all_command) return fix_everything(query);
    if (name != warn_command) throw Refusal(ErrorCode::invalid_parameters, "there is no command " + name);
    return {Answer{nullptr, {show_message(MessageType::warning, query.parameters.at("arguments").at(1))}}};
}

}  // namespace viable::lsp
