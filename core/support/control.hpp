// How long work is watched and stopped.
#pragma once

#include <atomic>
#include <cstddef>
#include <stdexcept>

namespace viable {

// The job cannot be done; what() is a sentence for the user.
struct Failure : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// The job is past a stated limit, which what() names.
struct LimitExceeded : Failure {
    using Failure::Failure;
};

struct Cancelled : std::exception {
    const char* what() const noexcept override { return "cancelled"; }
};

// Shared between a job and whoever waits for it, on any threads.
struct JobState {
    std::atomic<bool> cancelled{false};
    std::atomic<std::size_t> progress{0};  // in the job's own unit, such as states built
};

// The job's side of a JobState. The default one is never cancelled.
class Control {
public:
    Control() = default;
    explicit Control(JobState& state) : state_(&state) {}

    void throw_if_cancelled() const {
        if (state_ != nullptr && state_->cancelled.load(std::memory_order_relaxed)) throw Cancelled();
    }
    void report(std::size_t progress) const {
        if (state_ != nullptr) state_->progress.store(progress, std::memory_order_relaxed);
        throw_if_cancelled();
    }

private:
    JobState* state_ = nullptr;
};

}  // namespace viable
