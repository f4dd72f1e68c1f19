#include "app/process/progress_line.hpp"

#include <chrono>

#include "core/support/signal_pause.hpp"
#include "core/support/text.hpp"

namespace viable::process {

ProgressLine::ProgressLine(const JobState& job, bool counts_states, std::FILE* terminal) {
    // Ctrl-C must go to the main thread, which puts it off while it writes files.
    const SignalPause pause;
    watcher_ = std::thread([this, &job, counts_states, terminal] { watch(job, counts_states, terminal); });
}

ProgressLine::~ProgressLine() {
    {
        const std::lock_guard lock(mutex_);
        finished_ = true;
    }
    wake_.notify_one();
    watcher_.join();
}

void ProgressLine::watch(const JobState& job, bool counts_states, std::FILE* terminal) {
    using namespace std::chrono_literals;
    const auto start = std::chrono::steady_clock::now();
    bool shown = false;
    std::unique_lock lock(mutex_);
    while (!wake_.wait_for(lock, shown ? 100ms : 400ms, [this] { return finished_; })) {
        const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
        const std::size_t progress = job.progress.load(std::memory_order_relaxed);
        const std::string detail = counts_states && progress > 0 ? ", " + counted(progress, "state") : "";
        std::fprintf(terminal, "\r\x1b[KWorking for %.1f s%s. Ctrl+C stops.", elapsed.count(), detail.c_str());
        shown = true;
    }
    if (shown) std::fputs("\r\x1b[K", terminal);
}

}  // namespace viable::process
