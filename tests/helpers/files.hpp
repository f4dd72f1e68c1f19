#pragma once

#include <string>
#include <string_view>

namespace viable::test {

// A path in the checkout, such as "tests/data/expr.bnf".
std::string source_path(std::string_view relative);
// A file of tests/data.
std::string data_path(std::string_view name);

// A new folder, removed with its contents at the end of the test.
class TempFolder {
public:
    TempFolder();
    ~TempFolder();
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;

    std::string path(std::string_view name = {}) const;
    // Returns the file's path.
    std::string write(std::string_view name, std::string_view bytes) const;

private:
    std::string root_;
};

}  // namespace viable::test
