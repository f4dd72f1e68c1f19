// A set of pairs of indices.
#pragma once

#include <cstdint>
#include <vector>

#include "core/support/interner.hpp"

namespace viable {

template <class A, class B>
std::uint64_t pair_key(A first, B second) {
    return (std::uint64_t{first.value} << 32U) | second.value;
}

class PairSet {
public:
    // Whether the pair is new.
    template <class A, class B>
    bool insert(A first, B second) {
        const std::uint64_t key = pair_key(first, second);
        const auto same = [&](std::uint32_t number) { return keys_[number] == key; };
        const bool fresh = table_.insert(hash_step(hash_step(0, first.value), second.value), same).second;
        if (fresh) keys_.push_back(key);
        return fresh;
    }

private:
    NumberTable table_;
    std::vector<std::uint64_t> keys_;
};

}  // namespace viable
