#include "core/diagram/child.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <system_error>

#include "core/diagram/label.hpp"

namespace viable::diagram {
namespace {

constexpr int patience_ms = 4;
constexpr std::size_t most_output = std::size_t{1} << 30U;

// One standard stream of the child. A socket, since writing to a broken pipe would raise SIGPIPE here.
class Channel {
public:
    Channel() {
        if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends_.data()) != 0) {
            throw Failure("cannot start a helper program: " + std::generic_category().message(errno));
        }
    }
    ~Channel() {
        close_ours();
        close_theirs();
    }
    Channel(const Channel&) = delete;
    Channel& operator=(const Channel&) = delete;

    int ours() const { return ends_[0]; }
    int theirs() const { return ends_[1]; }
    bool is_open() const { return ours() >= 0; }
    void close_ours() { close_end(ends_[0]); }
    void close_theirs() { close_end(ends_[1]); }

    void send_some(std::string_view& rest) {
        const ssize_t sent = send(ours(), rest.data(), rest.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
        if (sent > 0) rest.remove_prefix(static_cast<std::size_t>(sent));
        if (rest.empty() || (sent < 0 && !may_retry())) close_ours();
    }
    void receive_some(std::string& into) {
        std::array<char, 1U << 16U> buffer;
        const ssize_t got = recv(ours(), buffer.data(), buffer.size(), MSG_DONTWAIT);
        if (got > 0) into.append(buffer.data(), static_cast<std::size_t>(got));
        if (got == 0 || (got < 0 && !may_retry()) || into.size() > most_output) close_ours();
    }

private:
    static bool may_retry() { return errno == EAGAIN || errno == EINTR; }
    static void close_end(int& end) {
        if (end >= 0) close(end);
        end = -1;
    }

    std::array<int, 2> ends_{-1, -1};
};

// Kills the process unless it has ended.
class Process {
public:
    Process(std::vector<std::string> command, std::array<Channel, 3>& streams) {
        std::vector<char*> words;
        words.reserve(command.size() + 1);
        for (std::string& word : command) words.push_back(word.data());
        words.push_back(nullptr);
        posix_spawn_file_actions_t actions;
        posix_spawn_file_actions_init(&actions);
        for (int number = 0; number < 3; ++number) {
            posix_spawn_file_actions_adddup2(&actions, streams[number].theirs(), number);
        }
        const int error = posix_spawn(&id_, words[0], &actions, nullptr, words.data(), environ);
        posix_spawn_file_actions_destroy(&actions);
        if (error != 0)
            throw Failure(fmt::format("cannot run {}: {}", command[0], std::generic_category().message(error)));
        for (Channel& stream : streams) stream.close_theirs();
    }
    ~Process() {
        if (ended_) return;
        kill(id_, SIGKILL);
        while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) continue;
    }
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    bool has_ended() {
        ended_ = ended_ || waitpid(id_, &status_, WNOHANG) != 0;
        return ended_;
    }
    int status() const { return status_; }

private:
    pid_t id_ = 0;
    int status_ = 0;
    bool ended_ = false;
};

void check_status(const std::string& name, int status, std::string messages) {
    if (WIFSIGNALED(status)) throw Failure(fmt::format("{} was killed by signal {}", name, WTERMSIG(status)));
    if (WEXITSTATUS(status) == 0) return;
    while (!messages.empty() && messages.back() == '\n') messages.pop_back();
    const std::string reason = printable(messages.substr(messages.rfind('\n') + 1, 300));
    throw Failure(reason.empty() ? fmt::format("{} failed with status {}", name, WEXITSTATUS(status))
                                 : fmt::format("{} failed: {}", name, reason));
}

}  // namespace

std::string helper_program(std::string_view name) {
    std::error_code error;
    const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe", error).parent_path();
    for (const std::filesystem::path& path : {folder / name, folder.parent_path() / "libexec" / "viable" / name}) {
        if (!error && access(path.c_str(), X_OK) == 0) return path.string();
    }
    throw Failure(fmt::format("the helper program {} is missing from {}; build or install it", name, folder.string()));
}

std::string run_child(const std::vector<std::string>& command, std::string_view input,
                      std::chrono::milliseconds time_limit, Control control) {
    control.throw_if_cancelled();
    const std::string name = std::filesystem::path(command.front()).filename().string();
    const auto deadline = std::chrono::steady_clock::now() + time_limit;
    std::array<Channel, 3> streams;
    Process process(command, streams);
    std::string output;
    std::string messages;
    const auto reading = [&streams] { return streams[1].is_open() || streams[2].is_open(); };
    while (reading() || !process.has_ended()) {
        control.throw_if_cancelled();
        if (std::chrono::steady_clock::now() > deadline) {
            throw LimitExceeded(fmt::format("{} was stopped after {:g} s", name, time_limit.count() / 1000.0));
        }
        std::array<pollfd, 3> waits{
            {{streams[0].ours(), POLLOUT, 0}, {streams[1].ours(), POLLIN, 0}, {streams[2].ours(), POLLIN, 0}}};
        if (poll(waits.data(), waits.size(), reading() ? patience_ms : 1) <= 0) continue;
        if (waits[0].revents != 0) streams[0].send_some(input);
        if (waits[1].revents != 0) streams[1].receive_some(output);
        if (waits[2].revents != 0) streams[2].receive_some(messages);
    }
    check_status(name, process.status(), std::move(messages));
    return output;
}

}  // namespace viable::diagram
