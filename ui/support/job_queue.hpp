// Background work that must all be done, and in order, such as reading and writing one file.
#pragma once

#include <deque>

#include "ui/support/job.hpp"

namespace viable::ui {

// Whatever it calls may destroy it.
class JobQueue : public QObject {
public:
    JobQueue();

    // Calls `step` on this thread once those before it have ended. It may start the job, and ends when that does.
    void add(std::function<void(Job&)> step);
    bool idle() const { return steps_.empty() && !busy_; }
    // At once, if it is idle now.
    void when_idle(std::function<void()> then);

private:
    void advance();

    std::deque<std::function<void(Job&)>> steps_;
    std::deque<std::function<void()>> awaiting_;
    bool busy_ = false;  // until the job's result has been taken in, not only until it comes
    Job job_;
};

}  // namespace viable::ui
