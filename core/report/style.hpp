// Colour for text that goes to a terminal.
#pragma once

#include <string>
#include <string_view>

namespace viable {

class Style {
public:
    explicit Style(bool coloured = false) : coloured_(coloured) {}

    std::string strong(std::string_view text) const { return wrap("1", text); }
    std::string faint(std::string_view text) const { return wrap("2", text); }
    std::string bad(std::string_view text) const { return wrap("1;31", text); }
    std::string good(std::string_view text) const { return wrap("32", text); }
    std::string warning(std::string_view text) const { return wrap("1;33", text); }
    std::string accent(std::string_view text) const { return wrap("36", text); }

private:
    std::string wrap(const char* code, std::string_view text) const {
        if (!coloured_) return std::string(text);
        return std::string("\x1b[").append(code).append("m").append(text).append("\x1b[0m");
    }

    bool coloured_;
};

}  // namespace viable
