// The file "<grammar file>.viable", which keeps samples and the token table beside a grammar.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/scan/lexicon.hpp"

namespace viable {

// Keys that this code does not know, each with its value as JSON text. Other features keep their data here.
using OtherKeys = std::map<std::string, std::string>;

struct Sample {
    std::string name;
    std::string text;
    bool should_accept = true;
    OtherKeys other;

    bool operator==(const Sample&) const = default;
};

struct Companion {
    static constexpr int schema = 1;

    std::vector<Sample> samples;
    TokenTable token_table;
    OtherKeys other;

    bool operator==(const Companion&) const = default;
};

std::string companion_path(const std::string& grammar_path);
// Empty if there is no such file. Throws Failure if it is unreadable, damaged, or of a newer schema.
Companion load_companion(const std::string& grammar_path);
// Throws Failure, and leaves the file alone, if load_companion would. Makes no new file for an empty companion.
void save_companion(const std::string& grammar_path, const Companion& companion);

// The same, on text. `path` is for messages.
Companion read_companion(std::string_view json, const std::string& path);
std::string write_companion(const Companion& companion);

}  // namespace viable
