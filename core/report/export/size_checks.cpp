#include "core/report/export/size_checks.hpp"

#include <fmt/core.h>

#include "core/support/text.hpp"
#include "core/table/sizes.hpp"

namespace viable::documents {
namespace {

void check_count(std::size_t count, std::string_view what, std::size_t most = most_exported_entries) {
    if (count <= most) return;
    throw LimitExceeded(
        fmt::format("{} {} are too many to export (the limit is {})", with_commas(count), what, with_commas(most)));
}

}  // namespace

void check_table_size(const Analysis& analysis) {
    check_count(analysis.lr ? entry_count(*analysis.lr) : entry_count(*analysis.ll), "entries of the table");
}

void check_transition_count(const LrTable& table) {
    check_count(transition_count(table), "transitions");
}

void check_sets_size(const Grammar& grammar, const GrammarSets& sets) {
    check_count(member_count(grammar, sets), "members of FIRST, LAST and FOLLOW");
}

void check_trace_size(const Trace& trace) {
    check_count(trace.steps.size(), "steps", most_exported_steps);
}

}  // namespace viable::documents
