#include "app/lsp/protocol.hpp"

#include <algorithm>
#include <charconv>

#include "core/support/utf8.hpp"

namespace viable::lsp {
namespace {

std::size_t width_of(char32_t character, std::size_t bytes, PositionEncoding encoding) {
    return encoding == PositionEncoding::utf8                          ? bytes
           : encoding == PositionEncoding::utf16 && character > 0xFFFF ? 2
                                                                       : 1;
}

// The value of the hexadecimal digits that the text begins with, if it has that many; else -1.
int hexadecimal(std::string_view text, std::size_t digits) {
    unsigned value = 0;
    const char* end = text.data() + std::min(text.size(), digits);
    return text.size() >= digits && std::from_chars(text.data(), end, value, 16).ptr == end ? static_cast<int>(value)
                                                                                            : -1;
}

// Vim sends a file's bytes as they are, and a JavaScript string may hold half a pair. To refuse the message would leave
// the two sides with different texts.
std::string with_unicode_only(std::string_view body) {
    const auto half_at = [&](std::size_t at) {
        return body.substr(std::min(at, body.size())).starts_with("\\u") ? hexadecimal(body.substr(at + 2), 4) >> 10
                                                                         : 0;
    };
    constexpr int high = 0xD800 >> 10;
    constexpr int low = 0xDC00 >> 10;
    std::string mended;
    for (std::size_t at = 0; at < body.size();) {
        const std::size_t begin = at;
        bool is_readable = true;
        if (const int half = half_at(at); half == high || half == low) {
            is_readable = half == high && half_at(at + 6) == low;
            at += is_readable ? 12 : 6;
        } else if (body[at] == '\\') {
            at += 2;
        } else if (next_character(body, at) == replacement_character &&
                   !is_valid_utf8(body.substr(begin, at - begin))) {
            is_readable = false;
            at = begin + 1;
        }
        mended += is_readable ? body.substr(begin, at - begin) : "\\u007f";
    }
    return mended;
}

// Copying and printing a value recurse.
bool nests_too_deep(std::string_view body) {
    constexpr int deepest = 200;
    int depth = 0;
    bool is_quoted = false;
    for (const char *at = body.data(), *end = at + body.size(); at < end && depth <= deepest; ++at) {
        if (*at == '\\' && at + 1 < end) {
            ++at;
        } else if (*at == '"') {
            is_quoted = !is_quoted;
        } else if (!is_quoted) {
            depth += *at == '[' || *at == '{' ? 1 : *at == ']' || *at == '}' ? -1 : 0;
        }
    }
    return depth > deepest;
}

}  // namespace

Json parse_message(std::string_view body) {
    if (nests_too_deep(body)) throw Refusal(ErrorCode::parse, "the message is nested too deeply");
    Json message = Json::parse(body, nullptr, false);
    if (message.is_discarded()) message = Json::parse(with_unicode_only(body), nullptr, false);
    if (message.is_discarded()) throw Refusal(ErrorCode::parse, "the message is not JSON, or its length is wrong");
    return message;
}

Json notification(const std::string& method, Json parameters) {
    return {{"method", method}, {"params", std::move(parameters)}};
}

Json show_message(MessageType type, const std::string& text) {
    return notification("window/showMessage", {{"type", type}, {"message", text}});
}

std::string path_of_uri(std::string_view uri) {
    for (const std::string_view start : {"file://localhost/", "file:///", "file:/"}) {
        if (!uri.starts_with(start)) continue;
        std::string path;
        for (std::size_t at = start.size() - 1; at < uri.size(); ++at) {
            const int escaped = uri[at] == '%' ? hexadecimal(uri.substr(at + 1), 2) : -1;
            path += escaped > 0 ? static_cast<char>(escaped) : uri[at];
            if (escaped > 0) at += 2;
        }
        const bool has_drive = path.size() > 3 && path[2] == ':' && path[3] == '/';
        return has_drive ? path.substr(1) : path;
    }
    return {};
}

std::size_t count_at(const Json& position, const char* key) {
    if (!position.at(key).is_number_unsigned())
        throw Refusal(ErrorCode::invalid_parameters, std::string(key) + " is not a whole number");
    return position.at(key).get<std::size_t>();
}

std::size_t offset_in(std::string_view text, std::size_t line, std::size_t column, PositionEncoding encoding) {
    std::size_t at = 0;
    // The last search for each sign is kept, so that a file with neither is searched once.
    for (std::size_t feed = text.find('\n'), back = text.find('\r'); line > 0; --line) {
        if (feed < at) feed = text.find('\n', at);
        if (back < at) back = text.find('\r', at);
        if (std::min(feed, back) == std::string_view::npos) return text.size();
        at = (back < feed && back + 1 != feed ? back : feed) + 1;
    }
    for (std::size_t width = 0; at < text.size() && text[at] != '\n' && text[at] != '\r';) {
        std::size_t next = at;
        const char32_t character = next_character(text, next);
        width += width_of(character, next - at, encoding);
        if (width > column) break;
        at = next;
    }
    return at;
}

std::size_t Places::offset(const Json& position) const {
    return offset_in(source->text(), count_at(position, "line"), count_at(position, "character"), abilities.encoding);
}

Span Places::span(const Json& range) const {
    const std::size_t begin = offset(range.at("start"));
    return make_span(begin, std::max(begin, offset(range.at("end"))));
}

Json Places::position(std::size_t offset) const {
    offset = std::min(offset, source->text().size());
    const std::uint32_t line = source->line_of(offset);
    std::size_t column = 0;
    for (std::size_t at = source->line_span(line).begin; at < offset;) {
        const std::size_t begin = at;
        const char32_t character = next_character(source->text(), at);
        column += width_of(character, at - begin, abilities.encoding);
    }
    return {{"line", line - 1}, {"character", column}};
}

Json Places::range(Span span) const {
    return {{"start", position(span.begin)}, {"end", position(span.end)}};
}

Json Places::location(Span span) const {
    return {{"uri", uri}, {"range", range(span)}};
}

Json Places::text_edits(std::vector<TextEdit> edits) const {
    std::ranges::stable_sort(edits, {}, [](const TextEdit& edit) { return std::pair(edit.span.begin, edit.span.end); });
    Json all = Json::array();
    for (std::size_t at = 0; at < edits.size();) {
        // Clients differ on the order of edits that touch, so those are made one.
        TextEdit edit = std::move(edits[at]);
        for (++at; at < edits.size() && edits[at].span.begin == edit.span.end; ++at)
            edit = {{edit.span.begin, edits[at].span.end}, edit.text + edits[at].text};
        std::string text;
        for (const char c : edit.text) {
            if (c == unreadable)
                throw Failure("this would rewrite text that is not Unicode; open the file in its own encoding");
            c == '\n' ? text += line_end : text += c;
        }
        all.push_back({{"range", range(edit.span)}, {"newText", text}});
    }
    return all;
}

Json Places::workspace_edit(std::vector<TextEdit> edits) const {
    if (!abilities.versioned_edits) return {{"changes", {{uri, text_edits(std::move(edits))}}}};
    const Json change{{"textDocument", {{"uri", uri}, {"version", version}}}, {"edits", text_edits(std::move(edits))}};
    return {{"documentChanges", Json::array({change})}};
}

}  // namespace viable::lsp
