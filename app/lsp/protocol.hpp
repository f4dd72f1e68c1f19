// JSON-RPC, and the protocol's forms of places and edits.
#pragma once

#include <memory>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "app/lsp/settings.hpp"
#include "core/support/control.hpp"
#include "core/support/source.hpp"

namespace viable::lsp {

using Json = nlohmann::json;

enum class ErrorCode {
    parse = -32700,
    invalid_request = -32600,
    no_such_method = -32601,
    invalid_parameters = -32602,
    not_initialised = -32002,
    cancelled = -32800,
    content_modified = -32801,
    failed = -32803,
};

struct Refusal : Failure {
    Refusal(ErrorCode why, const std::string& message) : Failure(message), code(why) {}
    ErrorCode code;
};

// Stands for a byte or an escape that is not Unicode, and is as long as editors count those.
inline constexpr char unreadable = '\x7F';
// Throws Refusal.
Json parse_message(std::string_view body);

enum class MessageType { error = 1, warning, info };
Json notification(const std::string& method, Json parameters);
Json show_message(MessageType type, const std::string& text);

// The file that a URI names; empty for another scheme.
std::string path_of_uri(std::string_view uri);

// Between one version of a file and the client's places in it. Safe on any thread.
struct Places {
    std::string uri;
    std::shared_ptr<const Source> source;
    Abilities abilities;
    Json version;  // null for a file that the client does not have open
    std::string line_end = "\n";

    std::size_t offset(const Json& position) const;
    Span span(const Json& range) const;
    Json position(std::size_t offset) const;
    Json range(Span span) const;
    Json location(Span span) const;
    // Both throw Failure if an edit would write over a byte that could not be read.
    Json text_edits(std::vector<TextEdit> edits) const;
    Json workspace_edit(std::vector<TextEdit> edits) const;
};

// Text may have any line ends. A place past the end of its line, or of the text, is at that end.
std::size_t offset_in(std::string_view text, std::size_t line, std::size_t column, PositionEncoding encoding);
std::size_t count_at(const Json& position, const char* key);

}  // namespace viable::lsp
