#include "ui/support/job_queue.hpp"

#include <QPointer>

namespace viable::ui {
namespace {

template <class Element>
Element take_front(std::deque<Element>& elements) {
    Element front = std::move(elements.front());
    elements.pop_front();
    return front;
}

}  // namespace

JobQueue::JobQueue() {
    connect(&job_, &Job::ended, this, [this] {
        busy_ = false;
        advance();
    });
}

void JobQueue::add(std::function<void(Job&)> step) {
    steps_.push_back(std::move(step));
    advance();
}

void JobQueue::when_idle(std::function<void()> then) {
    awaiting_.push_back(std::move(then));
    advance();
}

void JobQueue::advance() {
    const QPointer<JobQueue> alive(this);
    while (alive && !busy_) {
        if (!steps_.empty()) {
            busy_ = true;
            take_front(steps_)(job_);
            if (alive) busy_ = job_.running();
        } else if (!awaiting_.empty()) {
            take_front(awaiting_)();
        } else {
            return;
        }
    }
}

}  // namespace viable::ui
