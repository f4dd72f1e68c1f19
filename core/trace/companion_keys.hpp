// The keys that the .viable file has gained since its first release. They stay among the other keys, where a program
// written for that release finds and keeps them.
#pragma once

#include "core/trace/companion.hpp"

namespace viable {

namespace companion_key {
// Of the file. A path is from the grammar's folder.
inline constexpr const char* scanner = "scanner";  // a path, or "none"
inline constexpr const char* token_lines = "token_lines";
inline constexpr const char* runtime = "runtime";
inline constexpr const char* warnings_off = "warnings_off";
inline constexpr const char* warnings_as_errors = "warnings_as_errors";
// Of a sample.
inline constexpr const char* file = "file";      // a file or a folder, in place of the text
inline constexpr const char* suffix = "suffix";  // of the files of that folder
inline constexpr const char* tree = "tree";
}  // namespace companion_key

// Empty if the key is absent, or of another type.
std::string text_at_key(const OtherKeys& keys, const char* key);
std::vector<std::string> texts_at_key(const OtherKeys& keys, const char* key);
// An empty value takes the key away.
void set_key(OtherKeys& keys, const char* key, const std::string& text);
void set_key(OtherKeys& keys, const char* key, const std::vector<std::string>& texts);

// Empty for a sample that has its own text.
std::string sample_file(const Sample& sample);

}  // namespace viable
