#include "core/support/parallel.hpp"

#ifdef __linux__
#include <unistd.h>
#endif

#include <algorithm>
#include <atomic>
#include <future>
#include <system_error>
#include <thread>
#include <vector>

namespace viable {

void give_way_to_other_threads() {
#ifdef __linux__
    [[maybe_unused]] const int priority = nice(5);  // on Linux this is the calling thread's alone
#endif
}

void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    const auto serve = [&] {
        try {
            for (std::size_t number = next++; number < count; number = next++) work(number);
        } catch (...) {
            next = count;
            throw;
        }
    };
    std::vector<std::future<void>> others;
    try {
        while (others.size() + 1 < std::min<std::size_t>(count, std::thread::hardware_concurrency())) {
            others.push_back(std::async(std::launch::async, serve));
        }
    } catch (const std::system_error&) {
        // The system allows no more threads, so those that started do the work.
    }
    serve();
    for (auto& other : others) other.get();
}

}  // namespace viable
