// The rows and columns of a parse table that a filter leaves.
#pragma once

#include <string>
#include <vector>

#include "core/table/analysis.hpp"

namespace viable {

struct TableFilter {
    std::string rows;     // states, as "3 7-9" or by the symbol that enters them; under LL(1), nonterminals
    std::string columns;  // symbols, or parts of their names
    bool conflicts_only = false;
};

struct TableSlice {
    std::vector<std::uint32_t> rows;  // states, or under LL(1) nonterminals; ascending
    std::vector<SymbolId> columns;    // terminals with the end of input last, then nonterminals
};

// The analysis must have a table. Where the rows are filtered, columns that are empty in all of them are left out.
TableSlice slice_table(const Analysis& analysis, const TableFilter& filter = {});

}  // namespace viable
