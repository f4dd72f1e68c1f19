// One line of background work. Starting again cancels the work before, whose result is never delivered.
#pragma once

#include <QObject>
#include <chrono>
#include <functional>
#include <memory>

#include "core/document/tasks.hpp"
#include "core/support/control.hpp"

namespace viable::ui {

class Job : public QObject {
    Q_OBJECT
public:
    explicit Job(Pace pace = Pace::prompt);
    // Cancels, and does not wait.
    ~Job() override;

    // Runs `work(Control)` on another thread, then `done(result)` on this one. `work` may outlive the job, so it must
    // own all that it uses. `done` may refer to the job's owner. An exception other than Cancelled emits failed().
    template <class Work, class Done>
    void start(Work work, Done done) {
        using Result = decltype(work(Control()));
        auto result = std::make_shared<std::unique_ptr<Result>>();
        enqueue(
            [work = std::move(work), result](Control control) { *result = std::make_unique<Result>(work(control)); },
            [done = std::move(done), result] { done(std::move(**result)); });
    }
    void cancel();
    bool running() const { return static_cast<bool>(deliver_); }
    // What the work last reported.
    std::size_t progress() const;

    // Whether any job has a result to come.
    static bool any_running();
    // Blocks until the threads of all jobs, cancelled ones too, have ended. For the end of the program.
    static void wait_for_threads();
    // The same, but gives up on work that is stuck, and then returns false.
    static bool wait_for_threads(std::chrono::milliseconds patience);
    // Gets the failures of jobs whose failed() nobody listens to, so that none is silent. May be null.
    static void report_unheard_failures(std::function<void(const QString&)> report);

Q_SIGNALS:
    void failed(const QString& message);
    // After `done` or failed().
    void ended();

protected:
    void customEvent(QEvent* event) override;

private:
    struct Shared;
    void enqueue(std::function<void(Control)> work, std::function<void()> deliver);
    void launch();
    std::function<void()> take_delivery();
    static void serve(Shared& shared);

    std::shared_ptr<Shared> shared_;
    std::shared_ptr<JobState> state_;
    std::function<void()> deliver_;
};

}  // namespace viable::ui
