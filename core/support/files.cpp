#include "core/support/files.hpp"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <list>
#include <memory>
#include <system_error>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#else
#include <unistd.h>
#endif

#include "core/support/control.hpp"
#include "core/support/limits.hpp"
#include "core/support/paths.hpp"
#include "core/support/signal_pause.hpp"

namespace viable {
namespace {

namespace fs = std::filesystem;

struct FileCloser {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, FileCloser>;

#ifdef _WIN32
File open_file(const fs::path& path, const std::string& mode) {
    return File(_wfopen(path.c_str(), std::wstring(mode.begin(), mode.end()).c_str()));
}

// Not every C run-time of Windows knows the mode "x".
File create_file(const fs::path& path) {
    const int number = _wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
    return File(number < 0 ? nullptr : _fdopen(number, "wb"));
}

bool reach_disk(std::FILE* file) {
    return _commit(_fileno(file)) == 0;
}
#else
File open_file(const fs::path& path, const std::string& mode) {
    return File(std::fopen(path.c_str(), mode.c_str()));
}

File create_file(const fs::path& path) {
    return open_file(path, "wbx");
}

// Some file systems cannot be asked.
bool reach_disk(std::FILE* file) {
    return fsync(fileno(file)) == 0 || errno == EINVAL || errno == ENOTSUP;
}
#endif

[[noreturn]] void fail_to(std::string_view verb, const std::string& path, int code) {
    throw Failure(fmt::format("cannot {} {}: {}", verb, path, std::generic_category().message(code)));
}

bool write_all(std::FILE* file, std::string_view bytes) {
    return (bytes.empty() || std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size()) &&
           std::fflush(file) == 0;
}

// The new contents of a file, kept beside it until they take its place or are dropped.
class Replacement {
public:
    explicit Replacement(const std::string& path) : path_(path), target_(native_path(path)) {}
    ~Replacement() {
        std::error_code ignored;
        if (!draft_.empty()) fs::remove(draft_, ignored);
    }
    Replacement(const Replacement&) = delete;
    Replacement& operator=(const Replacement&) = delete;

    void write(std::string_view bytes) {
        std::error_code error;
        const fs::file_status old = fs::status(target_, error);
        if (fs::exists(old)) {
            // Renaming over a read-only file would succeed, so ask first.
            if (!open_file(target_, "ab")) fail_to("write", path_, errno);
            if (fs::path resolved = fs::canonical(target_, error); !error) target_ = std::move(resolved);
        }
        const File file = create_draft();
        if (fs::exists(old)) fs::permissions(draft_, old.permissions(), error);
        if (!write_all(file.get(), bytes) || !reach_disk(file.get())) fail_to("write", path_, errno);
    }

    void commit() {
        std::error_code error;
        fs::rename(draft_, target_, error);
        if (error) fail_to("write", path_, error.default_error_condition().value());
        draft_.clear();
    }

private:
    File create_draft() {
        for (int attempt = 0;; ++attempt) {
            fs::path draft = target_.parent_path() / fmt::format(".viable-{}.tmp", attempt);
            if (File file = create_file(draft)) {
                draft_ = std::move(draft);
                return file;
            }
            if (errno != EEXIST) fail_to("write", path_, errno);
        }
    }

    std::string path_;
    fs::path target_;
    fs::path draft_;
};

// A device or a pipe is written to, never replaced.
bool is_stream(const std::string& path) {
    std::error_code ignored;
    return fs::is_other(fs::status(native_path(path), ignored));
}

void write_stream(const FileToWrite& stream) {
    const File file = open_file(native_path(stream.path), "ab");
    if (!file || !write_all(file.get(), stream.bytes)) fail_to("write", stream.path, errno);
}

// Innermost first.
std::vector<fs::path> missing_folders(fs::path folder) {
    std::vector<fs::path> missing;
    std::error_code ignored;
    for (; folder.has_relative_path() && !fs::exists(fs::symlink_status(folder, ignored));
         folder = folder.parent_path()) {
        missing.push_back(folder);
    }
    return missing;
}

}  // namespace

std::string read_stream(std::FILE* stream, const std::string& name) {
    std::string bytes;
    std::array<char, 32768> block;
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), stream)) {
        if (bytes.size() + count > limits::file_bytes) {
            throw LimitExceeded(fmt::format("{} is larger than the limit of {} MB", name, limits::file_bytes >> 20U));
        }
        bytes.append(block.data(), count);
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
    write_files({{path, bytes}});
}

void write_files(const std::vector<FileToWrite>& files) {
    // Streams go first: they may block for ever, and Ctrl-C has to work meanwhile.
    std::vector<const FileToWrite*> ordinary;
    for (const FileToWrite& file : files) {
        if (is_stream(file.path)) {
            write_stream(file);
        } else {
            ordinary.push_back(&file);
        }
    }
    const SignalPause pause;
    std::list<Replacement> replacements;
    for (const FileToWrite* file : ordinary) replacements.emplace_back(file->path).write(file->bytes);
    for (Replacement& replacement : replacements) replacement.commit();
}

void write_files(const std::string& folder, std::vector<FileToWrite> files) {
    const fs::path root = native_path(folder);
    for (FileToWrite& file : files) file.path = utf8_path(root / native_path(file.path));
    const std::vector<fs::path> made = missing_folders(root);
    std::error_code error;
    try {
        fs::create_directories(root, error);
        if (error) fail_to("make the folder", folder, error.default_error_condition().value());
        write_files(files);
    } catch (const Failure&) {
        for (const fs::path& path : made) fs::remove(path, error);
        throw;
    }
}

bool same_file(const std::string& first, const std::string& second) {
    std::error_code ignored;
    const auto resolved = [&ignored](const std::string& path) {
        return fs::weakly_canonical(fs::absolute(native_path(path), ignored), ignored);
    };
    if (first.empty() || second.empty()) return false;
    if (fs::equivalent(native_path(first), native_path(second), ignored)) return true;
    const fs::path place = resolved(first);
    return !place.empty() && place == resolved(second);
}

}  // namespace viable
