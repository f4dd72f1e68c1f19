#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>
#include <vector>

#include "core/support/interner.hpp"

namespace viable::notation {

// From names to numbers, in one flat array. The names' characters stay with the caller.
class NameTable {
public:
    static constexpr std::uint32_t absent = UINT32_MAX;

    explicit NameTable(std::size_t slots = 64) : slots_(slots) {}  // a power of two

    std::uint32_t find(std::string_view name) const { return slots_[place(name)].number; }
    // The number that the name has, which is `number` if it is new.
    std::uint32_t insert(std::string_view name, std::uint32_t number) {
        Slot& slot = slots_[place(name)];
        if (slot.number != absent) return slot.number;
        slot = {name.data(), static_cast<std::uint32_t>(name.size()), number};
        if (2 * ++count_ > slots_.size()) grow();
        return number;
    }

private:
    struct Slot {
        const char* data = nullptr;
        std::uint32_t size = 0;
        std::uint32_t number = absent;
        std::string_view name() const { return {data, size}; }
    };

    static std::uint64_t hash(std::string_view name) {
        const auto load = [&]<class Word>(Word word, std::size_t at) -> std::uint64_t {
            std::memcpy(&word, name.data() + at, sizeof word);
            return word;
        };
        const std::size_t size = name.size();
        std::uint64_t value = size;
        if (size >= 8) {
            for (std::size_t at = 0; at + 8 < size; at += 8) value = hash_step(value, load(value, at));
            value = hash_step(value, load(value, size - 8));
        } else if (size >= 4) {
            value = hash_step(value, load(std::uint32_t{}, 0) << 32U | load(std::uint32_t{}, size - 4));
        } else {
            for (const char c : name) value = value << 8U | static_cast<unsigned char>(c);
        }
        return hash_step(value, 0);
    }
    std::size_t place(std::string_view name) const {
        const std::size_t mask = slots_.size() - 1;
        std::size_t at = hash(name) & mask;
        while (slots_[at].number != absent && slots_[at].name() != name) at = (at + 1) & mask;
        return at;
    }
    void grow() {
        for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(slots_.size() * 4))) {
            if (slot.number != absent) slots_[place(slot.name())] = slot;
        }
    }

    std::vector<Slot> slots_;
    std::size_t count_ = 0;
};

}  // namespace viable::notation
