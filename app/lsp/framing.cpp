#include "app/lsp/framing.hpp"

#include <algorithm>
#include <charconv>

#include "core/support/limits.hpp"

namespace viable::lsp {
namespace {

constexpr std::string_view length_header = "content-length:";
constexpr std::size_t longest_header = 4'096;
// Escapes lengthen a file's text.
constexpr std::size_t longest_body = 3 * limits::file_bytes;

std::size_t find_header(std::string_view text) {
    const auto same = [](char c, char wanted) { return (c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) == wanted; };
    const auto* found = std::search(text.begin(), text.end(), length_header.begin(), length_header.end(), same);
    return found == text.end() ? std::string_view::npos : static_cast<std::size_t>(found - text.begin());
}

// JSON has no line break in a string, so a header that is followed by one cannot be part of a body. It is the next
// message's, and the length of this one was too large.
std::size_t true_length(std::string_view body) {
    const std::size_t line_end = body.find("\r\n\r\n");
    return line_end == std::string_view::npos ? body.size()
                                              : std::min(body.size(), find_header(body.substr(0, line_end)));
}

}  // namespace

std::string framed(std::string_view body) {
    return "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + std::string(body);
}

std::optional<std::string> MessageReader::next() {
    const std::size_t start = find_header(buffer_);
    buffer_.erase(0,
                  start != std::string::npos ? start : buffer_.size() - std::min(buffer_.size(), length_header.size()));
    if (start == std::string::npos) return std::nullopt;
    const std::string_view header = std::string_view(buffer_).substr(0, longest_header);
    const std::size_t blank = std::min(header.find("\n\r\n"), header.find("\n\n"));
    if (blank == std::string_view::npos && header.size() < longest_header) return std::nullopt;
    std::size_t length = 0;
    const std::string_view digits =
        header.substr(std::min(header.size(), header.find_first_not_of(" \t", length_header.size())));
    if (blank == std::string_view::npos ||
        std::from_chars(digits.data(), digits.data() + digits.size(), length).ec != std::errc() ||
        length > longest_body) {
        buffer_.erase(0, length_header.size());
        return std::string();
    }
    const std::size_t begin = header.find('\n', blank + 1) + 1;
    const std::string_view arrived = std::string_view(buffer_).substr(begin, length);
    const std::size_t size = true_length(arrived);
    if (size == arrived.size() && size < length) return std::nullopt;
    std::string body(arrived.substr(0, size));
    buffer_.erase(0, begin + size);
    return body;
}

}  // namespace viable::lsp
