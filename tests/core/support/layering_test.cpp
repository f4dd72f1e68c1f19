#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <sstream>

#include "core/support/files.hpp"
#include "tests/helpers/files.hpp"

namespace viable::test {
namespace {

struct Inclusion {
    std::string file;  // from the root
    std::string header;
};

std::vector<Inclusion> inclusions_under(const std::string& folder) {
    std::vector<Inclusion> found;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source_path(folder))) {
        if (entry.path().extension() != ".cpp" && entry.path().extension() != ".hpp") continue;
        const std::string file = entry.path().lexically_relative(source_path("")).generic_string();
        std::istringstream lines(read_file(entry.path().string()));
        for (std::string line; std::getline(lines, line);) {
            const std::size_t first = std::string_view("#include <").size();
            if (line.starts_with("#include "))
                found.push_back({file, line.substr(first, line.find_first_of("\">", first) - first)});
        }
    }
    return found;
}

const std::vector<std::string> core_folders{"support", "grammar", "notation", "transform", "automaton",
                                            "table",   "scan",    "trace",    "language",  "explain",
                                            "edit",    "teach",   "diagram",  "report",    "generate"};

std::size_t layer_of(const std::string& path) {
    const auto holds = [&](const std::string& folder) { return path.starts_with("core/" + folder + '/'); };
    return std::find_if(core_folders.begin(), core_folders.end(), holds) - core_folders.begin();
}

TEST(Layering, ACoreFolderUsesOnlyThoseBeforeIt) {
    const auto inclusions = inclusions_under("core");
    ASSERT_GT(inclusions.size(), 100U);
    for (const auto& [file, header] : inclusions) {
        ASSERT_LT(layer_of(file), core_folders.size()) << file << " is in a folder that has no place in the order";
        const bool upwards = header.starts_with("core/") && layer_of(header) > layer_of(file);
        const bool outwards = header.starts_with("app/") || header.starts_with("ui/") || header.starts_with("tests/");
        EXPECT_FALSE(upwards || outwards || header.starts_with("..")) << file << " includes " << header;
    }
}

TEST(Layering, CoreAndTheCommandLineHaveNoQt) {
    for (const char* folder : {"core", "app/cli", "app/commands", "app/process"}) {
        for (const auto& [file, header] : inclusions_under(folder)) {
            EXPECT_FALSE(header.starts_with('Q') || header.starts_with("ui/")) << file << " includes " << header;
        }
    }
}

}  // namespace
}  // namespace viable::test
