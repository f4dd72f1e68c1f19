// Between our UTF-8 paths and the system's. On Windows a plain conversion would go through the user's code page.
// <filesystem> is heavy, so include this from sources alone.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace viable {

inline std::filesystem::path native_path(std::string_view path) {
    return std::u8string(path.begin(), path.end());
}

inline std::string utf8_path(const std::filesystem::path& path) {
    const std::u8string text = path.u8string();
    return {text.begin(), text.end()};
}

}  // namespace viable
