// The C++ side of a yacco file: its classes, code blocks and hooks.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/support/source.hpp"

namespace viable {

// Code as it is written, without its directive and "***". A subrule's "rhs-" spellings land in the same members.
struct YaccoBlock {
    std::string declaration;  // user-declaration
    std::string implementation;
    std::string constructor;
    std::string destructor;
    std::string op;
    std::string lhs_constructor;  // of a subrule
};

struct YaccoHook {
    std::string class_name;  // may be empty
    YaccoBlock block;
};

struct YaccoSymbol {
    std::string class_name;  // empty if the file gives none
    bool auto_delete = false;
    YaccoBlock block;  // for a rule, with its "lhs" block
    std::optional<YaccoHook> look_ahead;
    std::optional<YaccoHook> pushed;
    std::optional<YaccoHook> popped;
};

struct YaccoClasses {
    std::string id;
    std::string version;
    std::string date;
    std::string comments;
    bool debug = false;
    std::string class_name;
    YaccoBlock block;
    // From all blocks, in the order written.
    std::string prefix_declaration;
    std::string suffix_declaration;
    // From fsm-operation.
    std::optional<YaccoHook> on_shift;
    std::optional<YaccoHook> on_reduce;
    std::optional<YaccoHook> on_accept;
    std::optional<YaccoHook> on_error;

    std::map<std::string, YaccoSymbol> symbols;  // by SymbolInfo::name, such as "a" or "$Top"
    std::vector<YaccoBlock> subrules;            // one for each of Draft::rules
};

// Throws Failure if the file has an error; read_grammar says which.
YaccoClasses read_yacco_classes(const Source& source);

}  // namespace viable
