#include "core/notation/yacco/includes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "core/notation/common/lexical.hpp"
#include "core/support/control.hpp"
#include "core/support/encoding.hpp"
#include "core/support/files.hpp"
#include "core/support/limits.hpp"
#include "core/support/paths.hpp"
#include "core/support/text.hpp"

namespace viable::notation {
namespace {

constexpr std::size_t deepest_include = 16;
constexpr std::size_t most_includes = 1'000;

struct IncludedFile {
    std::string path;
    std::string text;
    std::size_t at = 0;
    std::size_t line = 1;
};

// Empty if the line includes nothing.
std::string_view included_name(std::string_view line) {
    if (!line.starts_with('@')) return {};
    line = trimmed(line.substr(1));
    return line.starts_with('"') ? line.substr(1, line.find('"', 1) - 1) : trimmed(line.substr(0, line.find(" //")));
}

IncludedFile open_included(std::string_view name, std::string_view from) {
    namespace fs = std::filesystem;
    const fs::path file = native_path(from).parent_path() / native_path(name);
    const std::string path = utf8_path(file);
    std::error_code error;
    const fs::file_status status = fs::status(file, error);
    if (!fs::exists(status)) throw Failure(fmt::format("there is no file {} to include", path));
    // A pipe or a device might never end.
    if (!fs::is_regular_file(status)) throw Failure(fmt::format("cannot include {}: it is not a regular file", path));
    std::string text = read_file(path);
    try {
        text = decode_text(std::move(text)).text;
    } catch (const Failure& failure) {
        throw Failure(fmt::format("cannot include {}: {}", path, failure.what()));
    }
    if (const std::optional<MappedText> plain = without_typography(text)) text = plain->text();
    return {path, std::move(text)};
}

}  // namespace

IncludedText::IncludedText(const ReaderInput& input, Problems& problems)
    : mapped_(input.text, include_all(input, problems)) {}

std::vector<TextEdit> IncludedText::include_all(const ReaderInput& input, Problems& problems) {
    const std::string_view text = input.text;
    std::vector<TextEdit> edits;
    std::size_t made = 0;
    for (std::size_t at = 0; at < text.size(); at = line_end(text, at) + 1) {
        const std::string_view line = rest_of_line(text, at);
        const std::string_view name = included_name(trimmed(line));
        const Span span = make_span(at, at + line.size());
        try {
            if (!name.empty() && !input.follow_includes)
                throw Failure("includes are not followed here; paste the file's text in");
            if (!name.empty()) edits.push_back({span, include(name, input.path, made)});
        } catch (const Failure& failure) {
            const bool past_limit = dynamic_cast<const LimitExceeded*>(&failure) != nullptr;
            problems.report({Severity::error, past_limit ? "limit" : "syntax", failure.what(), span});
            throw ReadingStopped();
        }
        made += (name.empty() ? line.size() : edits.back().text.size()) + 1;
        if (!name.empty()) stretches_.push_back({made});
    }
    return edits;
}

std::string IncludedText::include(std::string_view name, std::string_view from, std::size_t begin) {
    std::string joined;
    std::vector<IncludedFile> open;
    const auto enter = [&](IncludedFile file) {
        if (open.size() == deepest_include)
            throw LimitExceeded(fmt::format("includes nest more than {} deep at {}", deepest_include, file.path));
        bytes_ += file.text.size();
        if (++files_ > most_includes || bytes_ > limits::file_bytes) {
            throw LimitExceeded(fmt::format("the includes come to more than {} files or {} MB",
                                            with_commas(most_includes), limits::file_bytes >> 20U));
        }
        stretches_.push_back({begin + joined.size(), file.path});
        open.push_back(std::move(file));
    };
    for (enter(open_included(name, from)); !open.empty();) {
        IncludedFile& file = open.back();
        if (file.at >= file.text.size()) {
            open.pop_back();
            if (!open.empty()) stretches_.push_back({begin + joined.size(), open.back().path, open.back().line});
            continue;
        }
        const std::string_view line = rest_of_line(file.text, file.at);
        file.at += line.size() + 1;
        ++file.line;
        if (const std::string_view inner = included_name(trimmed(line)); !inner.empty()) {
            enter(open_included(inner, file.path));
        } else {
            (joined += line) += '\n';
        }
    }
    return joined;
}

Diagnostic IncludedText::restored(Diagnostic diagnostic) const {
    const auto after = std::partition_point(stretches_.begin(), stretches_.end(), [&](const Stretch& stretch) {
        return stretch.begin <= diagnostic.span.begin;
    });
    const bool included = after != stretches_.begin() && !after[-1].file.empty();
    if (included) {
        const std::string_view before = slice(mapped_.text(), make_span(after[-1].begin, diagnostic.span.begin));
        diagnostic.message += fmt::format(" (in {}, line {})", after[-1].file,
                                          after[-1].line + std::count(before.begin(), before.end(), '\n'));
    }
    Diagnostics moved{diagnostic};
    mapped_.restore(moved);
    for (std::size_t i = 0; i < diagnostic.edits.size(); ++i) {
        const auto length = [](const TextEdit& edit) { return edit.span.end - edit.span.begin; };

        if (!included && length(diagnostic.edits[i]) == length(moved[0].edits[i])) continue;
        moved[0].edits.clear();
        break;
    }
    return std::move(moved[0]);
}

}  // namespace viable::notation
