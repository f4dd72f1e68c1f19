#include "app/lsp/serve.hpp"

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

#include <array>
#include <cerrno>
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <map>
#include <mutex>
#include <thread>
#include <variant>

#include "app/lsp/framing.hpp"
#include "app/lsp/server.hpp"
#include "core/support/parallel.hpp"

namespace viable::lsp {
namespace {

// A message's body, a task that has ended, or none for the end of the input.
using Event = std::variant<std::monostate, std::string, TaskResult>;

using Clock = std::chrono::steady_clock;

// Shared with threads that may outlive the server, as one that waits for input does.
class Inbox {
public:
    void post(Event event) {
        const std::lock_guard lock(mutex_);
        events_.push_back(std::move(event));
        arrived_.notify_one();
    }
    std::vector<Event> wait(std::optional<Clock::time_point> until) {
        std::unique_lock lock(mutex_);
        const auto has_events = [&] { return !events_.empty(); };
        until ? static_cast<void>(arrived_.wait_until(lock, *until, has_events)) : arrived_.wait(lock, has_events);
        return std::exchange(events_, {});
    }

private:
    std::mutex mutex_;
    std::condition_variable arrived_;
    std::vector<Event> events_;
};

// Not through stdio, whose lock would hold up the end of the program.
void read_messages(Inbox& inbox) {
    MessageReader reader;
    std::array<char, 1U << 16U> bytes{};
    for (;;) {
        const auto count = read(0, bytes.data(), bytes.size());
        if (count == 0 || (count < 0 && errno != EINTR)) return inbox.post({});
        if (count > 0) reader.feed({bytes.data(), static_cast<std::size_t>(count)});
        while (auto body = reader.next()) inbox.post(std::move(*body));
    }
}

// A lane has one thread at a time, so that quick typing cannot pile up work.
class Workers {
public:
    Workers(TaskQueue& tasks, std::shared_ptr<Inbox> inbox) : tasks_(tasks), inbox_(std::move(inbox)) {}
    Workers(const Workers&) = delete;
    Workers& operator=(const Workers&) = delete;
    ~Workers() {
        for (auto& entry : lanes_) entry.second.state->cancelled = true;
    }

    void follow_queue() {
        while (std::optional<Task> task = tasks_.take()) {
            const auto busy = lanes_.find(task->id.lane);
            busy == lanes_.end() ? start(std::move(*task)) : static_cast<void>(busy->second.next = std::move(task));
        }
        for (auto& entry : lanes_) entry.second.state->cancelled = !tasks_.wanted(entry.second.task);
    }

    void finish(const TaskResult& result) {
        std::optional<Task> next = std::move(lanes_.extract(result.id.lane).mapped().next);
        tasks_.finish(result);
        if (next && tasks_.wanted(next->id)) start(std::move(*next));
    }

private:
    struct Lane {
        TaskId task;
        std::shared_ptr<JobState> state;
        std::optional<Task> next;
    };

    void start(Task task) {
        const auto state = std::make_shared<JobState>();
        lanes_[task.id.lane] = {task.id, state};
        std::thread([task = std::move(task), state, inbox = inbox_] {
            if (task.pace == Pace::patient) give_way_to_other_threads();
            try {
                inbox->post(task.run(Control(*state)));
            } catch (const Cancelled&) {
                inbox->post(TaskResult{task.id});
            }
        }).detach();
    }

    TaskQueue& tasks_;
    std::shared_ptr<Inbox> inbox_;
    std::map<std::size_t, Lane> lanes_;
};

}  // namespace

bool serve(Settings settings) {
    bool is_heard = true;
    Server server(std::move(settings), [&](const std::string& body) {
        const std::string bytes = framed(body);
        is_heard =
            is_heard && std::fwrite(bytes.data(), 1, bytes.size(), stdout) == bytes.size() && std::fflush(stdout) == 0;
    });
    const auto inbox = std::make_shared<Inbox>();
    std::thread([inbox] { read_messages(*inbox); }).detach();
    Workers workers(server.tasks(), inbox);
    std::optional<Clock::time_point> next_second;
    while (is_heard) {
        for (const Event& event : inbox->wait(next_second)) {
            if (std::holds_alternative<std::monostate>(event)) return false;
            if (const auto* result = std::get_if<TaskResult>(&event)) workers.finish(*result);
            if (const auto* body = std::get_if<std::string>(&event)) server.receive(*body);
            if (server.exit_status()) return server.exit_status() == 0;
        }
        const bool is_due = next_second && Clock::now() >= *next_second;
        if (is_due) server.note_second();
        server.catch_up();
        if (is_due || !server.is_waiting()) next_second.reset();
        if (!next_second && server.is_waiting()) next_second = Clock::now() + std::chrono::seconds(1);
        workers.follow_queue();
    }
    return false;
}

}  // namespace viable::lsp
