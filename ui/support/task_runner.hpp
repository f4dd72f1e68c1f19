// Runs the tasks that the core hands out, each lane's in a Job of its own.
#pragma once

#include <map>

#include "core/document/tasks.hpp"
#include "ui/support/job.hpp"

namespace viable::ui {

class TaskRunner : public QObject {
public:
    TaskRunner();

protected:
    TaskQueue& tasks() { return tasks_; }
    // What the task last reported; 0 if it is not running.
    std::size_t progress_of(TaskId task) const;

private:
    struct Running {
        explicit Running(Pace pace) : job(pace) {}
        Job job;
        TaskId task;
    };
    void follow_queue();
    void start_waiting();

    TaskQueue tasks_;
    std::map<std::size_t, Running> running_;  // by lane
    bool is_starting_ = false;
};

}  // namespace viable::ui
