// Between the bytes of a file and the UTF-8 text with "\n" line ends that the program works on.
#pragma once

#include <string>
#include <string_view>

namespace viable {

enum class Encoding { utf8, utf16_le, utf16_be, windows_1252 };
enum class LineEnd { lf, crlf, cr };

struct TextForm {
    Encoding encoding = Encoding::utf8;
    bool byte_order_mark = false;
    LineEnd line_end = LineEnd::lf;  // the commonest, in a file that mixes them

    bool operator==(const TextForm&) const = default;
};

struct DecodedText {
    std::string text;
    TextForm form;
};

// Throws Failure, with the line, if the bytes are not text.
DecodedText decode_text(std::string bytes);
// For what a program printed, which may be anything in places. What is not text becomes "?".
DecodedText decode_output(std::string bytes);
// Throws Failure, with the line, if the encoding cannot hold a character.
std::string encode_text(std::string_view text, TextForm form);

}  // namespace viable
