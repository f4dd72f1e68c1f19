#pragma once

#include <vector>

#include "core/support/token_set.hpp"

namespace viable {

// Unites two sets of a pool, and remembers recent answers: states with like closures ask the same questions.
class PairUnions {
public:
    // `questions` is about how many will be asked.
    PairUnions(SetPool& pool, std::size_t capacity, std::size_t questions)
        : sum_(pool, capacity), recent_(std::bit_ceil(std::min<std::size_t>(questions / 4, 2048))) {}

    SetId of(SetId a, SetId b) {
        if (a == b || b == SetPool::empty_set) return a;
        if (a == SetPool::empty_set) return b;
        Entry& entry = recent_[hash_step(std::uint64_t{a.value} << 32U, b.value) & (recent_.size() - 1)];
        if (entry.a != a || entry.b != b) {
            sum_.add(a);
            sum_.add(b);
            entry = {a, b, sum_.take()};
        }
        return entry.result;
    }

private:
    struct Entry {
        SetId a;
        SetId b;
        SetId result;
    };
    SetUnion sum_;
    std::vector<Entry> recent_;
};

}  // namespace viable
