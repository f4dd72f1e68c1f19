// The user's text, made safe for each place in a generated program.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace viable {

// ASCII letters, digits and single inner underscores; never empty. Signs are spelt out: "<=" is "less_equals".
std::string identifier_words(std::string_view text);

// Hands out each name once; a second request gets "_2", and so on.
class NamePool {
public:
    std::string claim(const std::string& wanted);

private:
    std::map<std::string, std::size_t> taken_;  // with the last number that was tried after each
};

// With its quotes.
std::string cpp_string(std::string_view text);
// Without quotes, and in ASCII.
std::string java_escaped(char32_t character);
// For the rest of a line after "//".
std::string cpp_comment(std::string_view text);
std::string java_comment(std::string_view text);

// The items with commas between them, in lines of at most 116 columns that are indented by four.
std::string wrapped_list(const std::vector<std::string>& items);

}  // namespace viable
