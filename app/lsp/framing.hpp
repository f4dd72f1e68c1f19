// The protocol's messages in a stream of bytes: headers, an empty line, and as many bytes as Content-Length says.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace viable::lsp {

std::string framed(std::string_view body);

// Whatever is no message is passed over, up to the next Content-Length.
class MessageReader {
public:
    void feed(std::string_view bytes) { buffer_ += bytes; }
    // None until a whole one has come. A header that cannot be read gives an empty body.
    std::optional<std::string> next();

private:
    std::string buffer_;
};

}  // namespace viable::lsp
