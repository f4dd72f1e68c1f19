#include "core/support/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <system_error>
#include <thread>
#include <vector>

namespace viable {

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
