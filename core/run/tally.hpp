// What a parse did, in little memory.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "core/trace/trace.hpp"

namespace viable {

class Tally {
public:
    std::size_t tokens = 0;  // without the end of input
    // By their places in the table's list, how often each was met.
    std::map<std::size_t, std::size_t> conflicts;
    Span first_conflict;  // the token at which

    void add_rule(RuleId rule);
    // For any cell of the table.
    void add_cell(const LrTable& table, StateId state, const Token& token);
    void add_steps(const Trace& trace);

    std::size_t rule_count() const { return rule_count_; }
    // Those reduced or expanded, in order.
    template <class Visit>
    void for_each_rule(Visit visit) const {
        std::uint32_t number = 0;
        for (const char byte : rules_) {
            number = number << 7U | (static_cast<unsigned char>(byte) & 0x7FU);
            if ((static_cast<unsigned char>(byte) & 0x80U) == 0) visit(RuleId(std::exchange(number, 0)));
        }
    }

private:
    std::string rules_;  // seven bits a byte; the eighth says that more follow
    std::size_t rule_count_ = 0;
};

}  // namespace viable
