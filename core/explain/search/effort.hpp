#pragma once

#include <cstddef>

#include "core/support/control.hpp"

namespace viable {

// Work is counted in steps, not seconds, so that a result is the same on every run and every machine.
class Effort {
public:
    Effort(std::size_t limit, Control control) : limit_(limit), control_(control) {}

    void spend(std::size_t steps = 1) { spent_ += steps; }
    std::size_t spent() const { return spent_; }
    // Throws Cancelled if nobody wants the result any more.
    bool exhausted() const {
        control_.throw_if_cancelled();
        return spent_ >= limit_;
    }
    void allow(std::size_t more) { limit_ = spent_ + more; }

private:
    std::size_t limit_;
    std::size_t spent_ = 0;
    Control control_;
};

}  // namespace viable
