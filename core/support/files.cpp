#include "core/support/files.hpp"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <memory>
#include <system_error>

#ifndef _WIN32
#include <unistd.h>
#endif

#include "core/support/control.hpp"
#include "core/support/limits.hpp"

namespace viable {
namespace {

namespace fs = std::filesystem;

struct FileCloser {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, FileCloser>;

fs::path native_path(const std::string& path) {
    return std::u8string(path.begin(), path.end());
}

File open_file(const fs::path& path, const std::string& mode) {
#ifdef _WIN32
    return File(_wfopen(path.c_str(), std::wstring(mode.begin(), mode.end()).c_str()));
#else
    return File(std::fopen(path.c_str(), mode.c_str()));
#endif
}

[[noreturn]] void fail_to(std::string_view verb, const std::string& path, int code) {
    throw Failure(fmt::format("cannot {} {}: {}", verb, path, std::generic_category().message(code)));
}

bool write_all(std::FILE* file, std::string_view bytes) {
    return (bytes.empty() || std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size()) &&
           std::fflush(file) == 0;
}

bool reach_disk([[maybe_unused]] std::FILE* file) {
#ifdef _WIN32
    return true;
#else
    return fsync(fileno(file)) == 0;
#endif
}

}  // namespace

std::string read_stream(std::FILE* stream, const std::string& name) {
    std::string bytes;
    std::array<char, 32768> block;
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), stream)) {
        bytes.append(block.data(), count);
        if (bytes.size() > limits::file_bytes) {
            throw LimitExceeded(fmt::format("{} is larger than the limit of {} MB", name, limits::file_bytes >> 20U));
        }
    }
    if (std::ferror(stream) != 0) fail_to("read", name, errno);
    return bytes;
}

std::string read_file(const std::string& path) {
    const File file = open_file(native_path(path), "rb");
    if (!file) fail_to("read", path, errno);
    return read_stream(file.get(), path);
}

void write_file(const std::string& path, std::string_view bytes) {
    std::error_code error;
    fs::path target = native_path(path);
    const fs::file_status old = fs::status(target, error);
    if (fs::exists(old)) {
        // Renaming over a read-only file would succeed, so ask first.
        const File probe = open_file(target, "ab");
        if (!probe) fail_to("write", path, errno);
        if (!fs::is_regular_file(old)) {  // a device or a pipe must not be replaced
            if (!write_all(probe.get(), bytes)) fail_to("write", path, errno);
            return;
        }
        if (fs::path resolved = fs::canonical(target, error); !error) target = std::move(resolved);
    }

    fs::path draft;
    File file;
    for (int attempt = 0; !file; ++attempt) {
        draft = target.parent_path() / fmt::format(".viable-{}.tmp", attempt);
        file = open_file(draft, "wbx");
        if (!file && errno != EEXIST) fail_to("write", path, errno);
    }
    if (fs::exists(old)) fs::permissions(draft, old.permissions(), error);
    error.clear();
    if (!write_all(file.get(), bytes) || !reach_disk(file.get())) error.assign(errno, std::generic_category());
    file.reset();
    if (!error) fs::rename(draft, target, error);
    if (error) {
        const int reason = error.default_error_condition().value();
        fs::remove(draft, error);
        fail_to("write", path, reason);
    }
}

}  // namespace viable
