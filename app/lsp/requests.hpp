// What the server says of a file, and its answers to the requests about one.
#pragma once

#include <span>

#include "app/lsp/served_file.hpp"

namespace viable::lsp {

struct Query {
    ServedFile& file;
    const Json& parameters;
    std::span<const std::unique_ptr<ServedFile>> files;  // all that are open
    bool is_overdue = false;  // it has waited so long that part of an answer is better than none
};

struct Answer {
    Json result;
    std::vector<Json> messages;  // for the client, before the result
};

// With neither an answer nor work, the request is made again when more is known.
struct Reply {
    std::optional<Answer> answer;
    std::function<Answer(Control)> work;  // for any thread, so it owns all that it uses

    static Reply with(Json result) { return {Answer{std::move(result)}}; }
    static Reply by(std::function<Answer(Control)> work) { return {std::nullopt, std::move(work)}; }
};

// In problems.cpp. The file is analysed.
struct Problem : ConflictWarning {
    std::vector<std::pair<Span, std::string>> related;
};
// Its diagnostics, its conflicts with the examples that are known so far, and the edits to blame for them.
std::vector<Problem> problems_of(ServedFile& file);
Json problem_json(const Problem& problem, const Places& places);

// All but the first need an analysed file. In navigation.cpp:
Reply completion(const Query& query);
Reply hover(const Query& query);
Reply definition(const Query& query);
Reply references(const Query& query);
Reply outline(const Query& query);

// In edits.cpp.
Reply prepare_rename(const Query& query);
Reply rename(const Query& query);
Reply formatting(const Query& query);

// In code_actions.cpp. A command's first argument is its file's URI.
Reply code_actions(const Query& query);
Reply execute_command(const Query& query);
inline constexpr const char* open_window_command = "viable.openWindow";
inline constexpr const char* fix_all_command = "viable.fixAll";
inline constexpr const char* warn_command = "viable.warn";

}  // namespace viable::lsp
