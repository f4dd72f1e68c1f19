#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "core/support/interner.hpp"

namespace viable {

// Two indices, of any kinds, as one key.
template <class A, class B>
std::uint64_t pair_key(A first, B second) {
    return (std::uint64_t{first.value} << 32U) | second.value;
}

// Numbers pairs of indices in the order in which they are first seen.
class PairNumbers {
public:
    // The pair's number, and whether it is new.
    template <class A, class B>
    std::pair<std::uint32_t, bool> insert(A first, B second) {
        const std::uint64_t key = pair_key(first, second);
        const auto found = table_.insert(hash_step(0, key), [&](std::uint32_t known) { return keys_[known] == key; });
        if (found.second) keys_.push_back(key);
        return found;
    }

private:
    NumberTable table_;
    std::vector<std::uint64_t> keys_;
};

}  // namespace viable
