#include "core/notation/descriptor.hpp"

#include <algorithm>
#include <cassert>

#include "core/notation/common/mapped_text.hpp"
#include "core/notation/common/recognition.hpp"
#include "core/notation/writing.hpp"
#include "core/support/text.hpp"

namespace viable {
namespace {

std::vector<std::string_view> suffixes_in(std::string_view list) {
    std::vector<std::string_view> suffixes;
    for (std::size_t at = 0; at < list.size(); at += suffixes.back().size() + 1)
        suffixes.push_back(list.substr(at, list.find(' ', at) - at));
    return suffixes;
}

}  // namespace

const Notation& notation_of(Format format) {
    const Notation& found = *notations()[static_cast<std::size_t>(format)];
    assert(found.format == format && "every format has one descriptor");
    return found;
}

std::vector<std::string_view> all_suffixes() {
    std::vector<std::string_view> all;
    for (const Notation* notation : notations()) {
        for (const std::string_view list : {notation->suffixes, notation->shared_suffixes}) {
            for (const std::string_view suffix : suffixes_in(list)) {
                if (std::ranges::find(all, suffix) == all.end()) all.push_back(suffix);
            }
        }
    }
    return all;
}

bool has_suffix_of(const Notation& notation, std::string_view path) {
    return std::ranges::count(suffixes_in(notation.suffixes), notation::suffix_of(path)) > 0;
}

std::string_view format_name(Format format) {
    return notation_of(format).name;
}

std::string_view format_suffix(Format format) {
    return suffixes_in(notation_of(format).suffixes).front();
}

std::optional<Format> format_named(std::string_view name) {
    const auto found = std::ranges::find(notations(), name, &Notation::name);
    return found == notations().end() ? std::nullopt : std::optional((*found)->format);
}

std::vector<Format> readable_formats() {
    std::vector<Format> formats;
    for (const Notation* notation : notations()) formats.push_back(notation->format);
    return formats;
}

bool has_phrases(Format format) {
    return notation_of(format).has_phrases;
}

Format detect_format(const Source& source) {
    const std::string& path = source.path();
    const std::string suffix = notation::suffix_of(path);
    for (const Notation* notation : notations()) {
        if (notation->claims != nullptr && notation->claims(suffix, source.text())) return notation->format;
    }
    for (const Notation* notation : notations()) {
        if (has_suffix_of(*notation, path)) return notation->format;
    }
    const std::optional<notation::MappedText> plain = notation::without_typography(source.text());
    const Notation* best = notations().front();
    Evidence strongest = Evidence::none;
    for (const Notation* notation : notations()) {
        const Evidence evidence = notation->recognise(suffix, plain ? plain->text() : source.text());
        if (evidence > strongest) std::tie(best, strongest) = std::pair(notation, evidence);
    }
    return best->format;
}

}  // namespace viable
