#include "core/report/json_writer.hpp"

#include <fmt/core.h>

#include "core/support/utf8.hpp"

namespace viable {

JsonWriter& JsonWriter::literal(std::string_view json) {
    if (needs_comma_) text_ += ',';
    text_ += json;
    needs_comma_ = true;
    return *this;
}

JsonWriter& JsonWriter::open(char bracket) {
    literal({&bracket, 1});
    needs_comma_ = false;
    return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
    text_ += bracket;
    needs_comma_ = true;
    return *this;
}

JsonWriter& JsonWriter::key(std::string_view name) {
    value(name);
    text_ += ':';
    needs_comma_ = false;
    return *this;
}

JsonWriter& JsonWriter::value(std::string_view text) {
    literal("\"");
    for (std::size_t at = 0; at < text.size();) {
        const auto byte = static_cast<unsigned char>(text[at]);
        if (byte >= 0x80) {
            append_character(text_, next_character(text, at));
            continue;
        }
        ++at;
        if (byte == '\n') {
            text_ += "\\n";
        } else if (byte < 0x20) {
            text_ += fmt::format("\\u{:04x}", byte);
        } else {
            if (byte == '"' || byte == '\\') text_ += '\\';
            text_ += static_cast<char>(byte);
        }
    }
    text_ += '"';
    return *this;
}

}  // namespace viable
