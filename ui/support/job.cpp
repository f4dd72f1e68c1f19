#include "ui/support/job.hpp"

#include <QCoreApplication>
#include <QEvent>
#include <QMetaMethod>
#include <QPointer>
#include <QScopedValueRollback>
#include <QTimer>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>

#include "core/support/parallel.hpp"

namespace viable::ui {
namespace {

// The standard library's threads and locks, unlike Qt's, are visible to the thread sanitizer.
struct Census {
    std::mutex mutex;
    std::condition_variable changed;
    int threads = 0;
    // These are touched on the UI thread only.
    bool is_delivering = false;
    int undelivered = 0;
    std::function<void(const QString&)> report_unheard;
};

Census& census() {
    static Census instance;
    return instance;
}

void count_threads(int change) {
    const std::lock_guard lock(census().mutex);
    census().threads += change;
    census().changed.notify_all();
}

// The message of the failure, if there is one.
std::optional<std::string> attempt(const std::function<void(Control)>& work, JobState& state) {
    try {
        work(Control(state));
        return std::nullopt;
    } catch (const std::bad_alloc&) {
        return Job::tr("there is not enough memory").toStdString();
    } catch (const std::exception& error) {
        return error.what();
    }
}

}  // namespace

struct Job::Shared {
    std::mutex mutex;
    Job* owner = nullptr;
    Pace pace = Pace::prompt;
    bool served = false;  // one thread at a time, so that quick typing cannot pile up work
    std::function<void(Control)> waiting;
    std::shared_ptr<JobState> waiting_state;
    std::shared_ptr<JobState> finished;
    std::optional<std::string> failure;
};

Job::Job(Pace pace) : shared_(std::make_shared<Shared>()) {
    shared_->owner = this;
    shared_->pace = pace;
}

Job::~Job() {
    cancel();
    const std::lock_guard lock(shared_->mutex);
    shared_->owner = nullptr;
}

void Job::enqueue(std::function<void(Control)> work, std::function<void()> deliver) {
    cancel();
    state_ = std::make_shared<JobState>();
    deliver_ = std::move(deliver);
    ++census().undelivered;

    {
        const std::lock_guard lock(shared_->mutex);
        shared_->waiting = std::move(work);
        shared_->waiting_state = state_;
    }
    // One result sets off half a dozen jobs, whose threads would take the processor before it has been painted.
    constexpr int painting_ms = 5;
    census().is_delivering ? QTimer::singleShot(painting_ms, Qt::PreciseTimer, this, &Job::launch) : launch();
}

void Job::launch() {
    const std::lock_guard lock(shared_->mutex);
    if (!shared_->waiting || std::exchange(shared_->served, true)) return;
    count_threads(+1);
    std::thread([shared = shared_]() mutable {
        serve(*shared);
        shared.reset();
        count_threads(-1);
    }).detach();
}

void Job::serve(Shared& shared) {
    if (shared.pace == Pace::patient) give_way_to_other_threads();
    std::unique_lock lock(shared.mutex);
    while (shared.waiting) {
        auto work = std::exchange(shared.waiting, nullptr);
        const auto state = std::exchange(shared.waiting_state, nullptr);
        lock.unlock();
        auto failure = state->cancelled ? std::nullopt : attempt(work, *state);
        work = nullptr;
        lock.lock();
        if (shared.owner == nullptr || state->cancelled) continue;
        shared.finished = state;
        shared.failure = std::move(failure);
        QCoreApplication::postEvent(shared.owner, new QEvent(QEvent::User));
    }
    shared.served = false;
}

void Job::customEvent(QEvent*) {
    std::unique_lock lock(shared_->mutex);
    const bool current = running() && std::exchange(shared_->finished, nullptr) == state_;
    const auto failure = std::exchange(shared_->failure, std::nullopt);
    lock.unlock();
    if (!current) return;
    const auto deliver = take_delivery();
    const QPointer<Job> alive(this);
    const QScopedValueRollback delivering(census().is_delivering, true);
    if (!failure) {
        deliver();
    } else if (isSignalConnected(QMetaMethod::fromSignal(&Job::failed))) {
        Q_EMIT failed(QString::fromStdString(*failure));
    } else if (census().report_unheard) {
        census().report_unheard(QString::fromStdString(*failure));
    }
    if (alive) Q_EMIT ended();
}

std::function<void()> Job::take_delivery() {
    if (running()) --census().undelivered;
    return std::exchange(deliver_, nullptr);
}

void Job::cancel() {
    if (!running()) return;
    state_->cancelled = true;
    take_delivery();
}

std::size_t Job::progress() const {
    return state_ ? state_->progress.load() : 0;
}

bool Job::any_running() {
    return census().undelivered > 0;
}

void Job::report_unheard_failures(std::function<void(const QString&)> report) {
    census().report_unheard = std::move(report);
}

bool Job::wait_for_threads(std::chrono::milliseconds patience) {
    std::unique_lock lock(census().mutex);
    return census().changed.wait_for(lock, patience, [] { return census().threads == 0; });
}

void Job::wait_for_threads() {
    std::unique_lock lock(census().mutex);
    census().changed.wait(lock, [] { return census().threads == 0; });
}

}  // namespace viable::ui
