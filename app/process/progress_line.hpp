#pragma once

#include <condition_variable>
#include <cstdio>
#include <mutex>
#include <thread>

#include "core/support/control.hpp"

namespace viable::process {

// While it lives, and once the job has taken a moment, keeps one line of a terminal up to date. Then erases it.
class ProgressLine {
public:
    // `counts_states`: the job's progress is the number of states built.
    ProgressLine(const JobState& job, bool counts_states, std::FILE* terminal);
    ~ProgressLine();
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;

private:
    void watch(const JobState& job, bool counts_states, std::FILE* terminal);

    std::mutex mutex_;
    std::condition_variable wake_;
    bool finished_ = false;
    std::thread watcher_;
};

}  // namespace viable::process
