// Sparse rows laid over one another in one array, after Tarjan and Yao, "Storing a Sparse Table" (1979).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/support/control.hpp"
#include "core/support/interner.hpp"

namespace viable {

// Equal rows are stored once.
class SparseRows {
public:
    struct Entry {
        std::uint32_t column = 0;
        std::uint32_t value = 0;
    };

    // Ascending by column.
    void add_row(std::span<const Entry> entries);

    std::size_t size() const { return distinct_of_.size(); }
    std::size_t distinct_count() const { return distinct_.size(); }
    std::uint32_t distinct_of(std::size_t row) const { return distinct_of_[row]; }
    // Columns and values in turn.
    std::span<const std::uint32_t> distinct(std::size_t number) const { return distinct_[number]; }
    std::size_t entry_count() const { return entry_count_; }
    std::size_t distinct_entry_count() const { return distinct_.sequences().elements().size() / 2; }

private:
    SequenceInterner<std::uint32_t> distinct_;
    std::vector<std::uint32_t> distinct_of_;
    std::size_t entry_count_ = 0;
};

// The entry of a row is at base[row] + column, if check there is the column. That index is always in range.
struct PackedRows {
    std::vector<std::uint32_t> base;
    std::vector<std::uint32_t> check;
    std::vector<std::uint32_t> value;

    std::uint32_t find(std::size_t row, std::uint32_t column, std::uint32_t otherwise) const {
        return check[base[row] + column] == column ? value[base[row] + column] : otherwise;
    }
    std::size_t bytes() const;
};

// For columns below `width`.
PackedRows pack_rows(const SparseRows& rows, std::uint32_t width, Control control = {});

// Of the narrowest unsigned type that holds the number, or all of the numbers: 1, 2 or 4.
std::size_t bytes_for(std::size_t number);
std::size_t element_bytes(std::span<const std::uint32_t> numbers);
inline std::size_t array_bytes(std::span<const std::uint32_t> numbers) {
    return numbers.size() * element_bytes(numbers);
}

// The lowest of the values that occur most often; `otherwise` if there are none.
std::uint32_t commonest(std::vector<std::uint32_t> values, std::uint32_t otherwise);

}  // namespace viable
