// Writes JSON as a stream. A table has millions of cells and a tree any depth, so no document is built first.
#pragma once

#include <concepts>
#include <string>
#include <string_view>

namespace viable {

class JsonWriter {
public:
    JsonWriter& begin_object() { return open('{'); }
    JsonWriter& end_object() { return close('}'); }
    JsonWriter& begin_array() { return open('['); }
    JsonWriter& end_array() { return close(']'); }
    JsonWriter& key(std::string_view name);

    JsonWriter& value(std::string_view text);
    JsonWriter& null() { return literal("null"); }
    template <std::integral Number>
    JsonWriter& value(Number number) {
        if constexpr (std::same_as<Number, bool>) {
            return literal(number ? "true" : "false");
        } else {
            return literal(std::to_string(number));
        }
    }
    template <class Value>
    JsonWriter& field(std::string_view name, const Value& content) {
        return key(name).value(content);
    }
    template <class Range>
    JsonWriter& array(const Range& values) {
        begin_array();
        for (const auto& element : values) value(element);
        return end_array();
    }
    // Text that is JSON already.
    JsonWriter& literal(std::string_view json);

    const std::string& text() const { return text_; }
    std::string release() && { return std::move(text_); }

private:
    JsonWriter& open(char bracket);
    JsonWriter& close(char bracket);

    std::string text_;
    bool needs_comma_ = false;
};

}  // namespace viable
