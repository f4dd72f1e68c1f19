// Long work, without threads. A document puts its work on a TaskQueue, and the client decides where it runs:
//
//     while (auto task = queue.take()) queue.finish(task->run());
//
// A client with threads calls run() on any of them. All else belongs to the one thread that owns the documents.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/support/control.hpp"

namespace viable {

// Patient work gives way to the rest.
enum class Pace { prompt, patient };

// Names one task. Tasks of one lane replace each other.
struct TaskId {
    std::size_t lane = 0;
    std::size_t serial = 0;

    bool operator==(const TaskId&) const = default;
};

struct TaskResult {
    TaskId id;
    std::function<void()> deliver;  // hands the value to its owner; null if the work failed
    std::string failure;
};

// Owns all that it uses, so it may outlive its document.
struct Task {
    TaskId id;
    Pace pace = Pace::prompt;
    std::function<std::function<void()>(Control)> work;

    // Throws only Cancelled.
    TaskResult run(Control control = {}) const;
};

class TaskLane;

// Serves any number of documents, and must outlive them.
class TaskQueue {
public:
    // `changed` is called when a task is added or withdrawn. It must not take or finish one.
    explicit TaskQueue(std::function<void()> changed = {}) : changed_(std::move(changed)) {}
    TaskQueue(const TaskQueue&) = delete;
    TaskQueue& operator=(const TaskQueue&) = delete;

    // The oldest prompt task, else the oldest patient one. Each is handed out once.
    std::optional<Task> take();
    bool has_waiting() const;
    // False once a task has been finished, replaced or withdrawn. The client may then cancel it.
    bool wanted(TaskId id) const { return lane_of(id) != nullptr; }
    // Drops a result that is not wanted.
    void finish(const TaskResult& result);
    // Runs tasks on this thread until there are none.
    void run_all();

private:
    friend class TaskLane;
    TaskLane* lane_of(TaskId id) const;

    std::function<void()> changed_;
    std::vector<TaskLane*> lanes_;
    std::size_t last_number_ = 0;  // of a lane or a task
};

// One kind of work, of which only the newest counts.
class TaskLane {
public:
    // `failed` gets the reason when the work throws, and may be null.
    TaskLane(TaskQueue& queue, Pace pace, std::function<void(const std::string&)> failed);
    ~TaskLane();
    TaskLane(const TaskLane&) = delete;
    TaskLane& operator=(const TaskLane&) = delete;

    // `work(Control)` must own all that it uses. `done(result)` may refer to the lane's owner.
    template <class Work, class Done>
    void start(Work work, Done done) {
        start_lazily([work = std::move(work)] { return work; }, std::move(done));
    }
    // `prepare()` gives the work when the task is taken, so a task that is replaced before then copies nothing.
    template <class Prepare, class Done>
    void start_lazily(Prepare prepare, Done done) {
        post([prepare = std::move(prepare), done = std::move(done)] {
            return [work = prepare(), done](Control control) -> std::function<void()> {
                return [done, result = std::make_shared<decltype(work(control))>(work(control))] {
                    done(std::move(*result));
                };
            };
        });
    }
    void cancel();

    // Whether a task has yet to be taken, and whether one has yet to be finished.
    bool waiting() const { return prepare_ != nullptr; }
    bool busy() const { return id_.serial != 0; }
    TaskId task() const { return id_; }

private:
    friend class TaskQueue;
    using Preparation = std::function<decltype(Task::work)()>;
    void post(Preparation prepare);

    TaskQueue& queue_;
    Pace pace_;
    std::function<void(const std::string&)> failed_;
    TaskId id_;  // the serial is 0 while there is no task
    Preparation prepare_;
};

}  // namespace viable
