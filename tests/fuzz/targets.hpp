// What is fuzzed: everything that takes bytes from a user's file.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace viable::test {

struct FuzzTarget {
    std::string name;  // also of its folder in tests/fuzz/seeds
    // Returns whether the bytes were accepted. Throws std::logic_error if the code under test broke a promise.
    std::function<bool(std::string_view bytes)> run;
};

// Writes some files for Yacco to include into the folder. No target reads anything outside it.
std::vector<FuzzTarget> make_fuzz_targets(const std::string& scratch_folder);

}  // namespace viable::test
