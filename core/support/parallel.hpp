#pragma once

#include <cstddef>
#include <functional>

namespace viable {

// Lowers the priority of the calling thread, and of those that it starts, where the system can.
void give_way_to_other_threads();

// Calls `work` for each number below `count`, on all cores. The first exception stops the rest and is thrown here.
void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work);

}  // namespace viable
