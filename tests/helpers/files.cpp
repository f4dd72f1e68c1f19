#include "tests/helpers/files.hpp"

#include <filesystem>
#include <random>

#include "core/support/files.hpp"

namespace viable::test {

std::string source_path(std::string_view relative) {
    return std::string(VIABLE_SOURCE_DIR "/").append(relative);
}

std::string data_path(std::string_view name) {
    return source_path("tests/data/").append(name);
}

TempFolder::TempFolder() {
    do {
        root_ = (std::filesystem::temp_directory_path() / "viable-").string() + std::to_string(std::random_device()());
    } while (!std::filesystem::create_directory(root_));
}

TempFolder::~TempFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(root_, ignored);
}

std::string TempFolder::path(std::string_view name) const {
    return name.empty() ? root_ : (root_ + '/').append(name);
}

std::string TempFolder::write(std::string_view name, std::string_view bytes) const {
    std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
    write_file(path(name), bytes);
    return path(name);
}

}  // namespace viable::test
