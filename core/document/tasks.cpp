#include "core/document/tasks.hpp"

#include <algorithm>
#include <cassert>
#include <new>

namespace viable {

TaskResult Task::run(Control control) const {
    try {
        return {id, work(control)};
    } catch (const Cancelled&) {
        throw;
    } catch (const std::bad_alloc&) {
        return {id, nullptr, "there is not enough memory"};
    } catch (const std::exception& error) {
        return {id, nullptr, error.what()};
    }
}

std::optional<Task> TaskQueue::take() {
    const auto rank = [](const TaskLane* lane) { return std::pair(lane->pace_, lane->id_.serial); };
    TaskLane* first = nullptr;
    for (TaskLane* lane : lanes_) {
        if (lane->waiting() && (first == nullptr || rank(lane) < rank(first))) first = lane;
    }
    if (first == nullptr) return std::nullopt;
    return Task{first->id_, first->pace_, std::exchange(first->prepare_, nullptr)()};
}

bool TaskQueue::has_waiting() const {
    return std::ranges::any_of(lanes_, &TaskLane::waiting);
}

TaskLane* TaskQueue::lane_of(TaskId id) const {
    const auto found = std::ranges::find(lanes_, id, &TaskLane::id_);
    return found != lanes_.end() && (*found)->busy() ? *found : nullptr;
}

void TaskQueue::finish(const TaskResult& result) {
    TaskLane* lane = lane_of(result.id);
    if (lane == nullptr) return;
    assert(!lane->waiting());
    lane->id_.serial = 0;
    if (result.deliver) {
        result.deliver();
    } else if (lane->failed_) {
        lane->failed_(result.failure);
    }
}

void TaskQueue::run_all() {
    while (const std::optional<Task> task = take()) finish(task->run());
}

TaskLane::TaskLane(TaskQueue& queue, Pace pace, std::function<void(const std::string&)> failed)
    : queue_(queue), pace_(pace), failed_(std::move(failed)), id_{++queue.last_number_} {
    queue_.lanes_.push_back(this);
}

TaskLane::~TaskLane() {
    cancel();
    std::erase(queue_.lanes_, this);
}

void TaskLane::post(Preparation prepare) {
    id_.serial = ++queue_.last_number_;
    prepare_ = std::move(prepare);
    if (queue_.changed_) queue_.changed_();
}

void TaskLane::cancel() {
    if (!busy()) return;
    id_.serial = 0;
    prepare_ = nullptr;
    if (queue_.changed_) queue_.changed_();
}

}  // namespace viable
