#include "ui/support/task_runner.hpp"

namespace viable::ui {

TaskRunner::TaskRunner() : tasks_([this] { follow_queue(); }) {}

// New tasks wait for the end of the present event, so that all of its edits get one analysis. They do not wait for
// the window to be painted, as they would for a timer.
void TaskRunner::follow_queue() {
    for (auto& [lane, running] : running_) {
        if (!tasks_.wanted(running.task)) running.job.cancel();
    }
    if (!std::exchange(is_starting_, true))
        QMetaObject::invokeMethod(this, &TaskRunner::start_waiting, Qt::QueuedConnection);
}

void TaskRunner::start_waiting() {
    is_starting_ = false;
    while (std::optional<Task> task = tasks_.take()) {
        Running& running = running_.try_emplace(task->id.lane, task->pace).first->second;
        running.task = task->id;
        running.job.start([taken = std::move(*task)](Control control) { return taken.run(control); },
                          [this](const TaskResult& result) {
                              tasks_.finish(result);
                              start_waiting();
                          });
    }
}

std::size_t TaskRunner::progress_of(TaskId task) const {
    const auto found = running_.find(task.lane);
    return found != running_.end() && found->second.task == task ? found->second.job.progress() : 0;
}

}  // namespace viable::ui
