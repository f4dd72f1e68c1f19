#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/notation/common/mapped_text.hpp"
#include "core/notation/common/readers.hpp"

namespace viable::notation {

// A yacco text with each "@file" line replaced by that file. A place in an included file maps back to that line.
class IncludedText {
public:
    IncludedText(const ReaderInput& input, Problems& problems);

    const MappedText& mapped() const { return mapped_; }
    // Moves it to the including text, and names the file and line that it came from.
    Diagnostic restored(Diagnostic diagnostic) const;

private:
    // From `begin` on, the joined text comes from this line of this file; no file is the outermost text.
    struct Stretch {
        std::size_t begin = 0;
        std::string file;
        std::size_t line = 1;
    };
    std::vector<TextEdit> include_all(const ReaderInput& input, Problems& problems);
    std::string include(std::string_view name, std::string_view from, std::size_t begin);

    std::vector<Stretch> stretches_;
    std::size_t files_ = 0;
    std::size_t bytes_ = 0;
    MappedText mapped_;
};

}  // namespace viable::notation
