// The classes and code that a grammar file gives for the class target. Only yacco files have any.
#pragma once

#include <optional>
#include <string>

#include "core/table/analysis.hpp"

namespace viable {

struct ClassCode {
    std::string name;  // empty: the generator chooses
    std::string declaration;
    std::string implementation;
    std::string constructor;
    std::string destructor;
    std::string op;
    bool has_block = false;
};

struct SymbolCode {
    ClassCode own;
    bool freed_when_popped = false;
    std::optional<ClassCode> look_ahead;
    std::optional<ClassCode> pushed;
    std::optional<ClassCode> popped;
};

struct AlternativeCode {
    ClassCode own;
    std::string lhs_constructor;
};

struct UserCode {
    bool from_file = false;
    bool prints_snapshots = false;
    std::string prefix;
    std::string suffix;
    ClassCode parser;
    std::optional<ClassCode> shift;
    std::optional<ClassCode> reduce;
    std::optional<ClassCode> accept;
    std::optional<ClassCode> error;
    IdVector<SymbolId, SymbolCode> symbols;
    IdVector<RuleId, AlternativeCode> rules;
};

UserCode user_code_of(const Analysis& analysis);

}  // namespace viable
