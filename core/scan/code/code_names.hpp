// What the names in a scanner's code stand for.
#pragma once

#include <functional>
#include <map>
#include <set>

#include "core/scan/code/code_tree.hpp"
#include "core/scan/code/macros.hpp"

namespace viable::code {

Builtin builtin_named(std::string_view name);
// Those that are written without brackets, such as yytext.
bool is_builtin_value(std::string_view name);
// Flex's own names, which keep their meaning even if the file defines a macro for them.
bool is_scanner_word(std::string_view name);

// The number of a terminal or a start condition; nothing for any other name. A name is as "sym.ID" or "yy.token.ID".
using ConstantOf = std::function<std::optional<std::int64_t>(std::string_view name)>;

struct WrittenFunction {
    std::vector<std::string_view> parameters;
    CodeTokens body;
    FunctionId id;  // once it is called
};

// What a file declares outside its actions.
struct Outline {
    std::map<std::string_view, std::vector<WrittenFunction>> functions;
    std::map<std::string, std::optional<std::int64_t>, std::less<>> variables;  // with the first value, if it is plain
    std::set<std::string, std::less<>> constants;                               // those of them that never change
    std::map<std::string, std::int64_t, std::less<>> enumerators;

    void add(const CodeTokens& tokens);
};

// For a number, a character, true, false, NULL or EOF.
std::optional<std::int64_t> literal_value(const CodeToken& token);

}  // namespace viable::code
