// A generalised LR parser: it takes every action of a cell, and so parses with any grammar.
#pragma once

#include <span>

#include "core/forest/forest.hpp"
#include "core/scan/input.hpp"
#include "core/table/lr_table.hpp"

namespace viable {

using VertexId = Index<struct VertexTag>;
using LinkId = Index<struct LinkTag>;

// All the stacks at once. Those that are in one state after the same tokens share their top.
struct StackGraph {
    struct Vertex {
        StateId state;
        std::uint32_t position = 0;
        LinkId first;  // leads to older vertices alone
    };
    struct Link {
        VertexId below;
        ForestId phrase;
        LinkId next;
    };
    IdVector<VertexId, Vertex> vertices;
    IdVector<LinkId, Link> links;
};

struct GeneralParse {
    // A cell in which it took several actions.
    struct Split {
        std::uint32_t position = 0;
        StateId state;
    };

    bool accepted = false;
    std::uint32_t position = 0;      // of the token at which the last stack failed
    std::vector<SymbolId> expected;  // there, by any stack
    // These only with trees. The root is the start symbol's phrase or, after an error, a tail with all of one stack.
    Forest forest;
    ForestId root;
    StackGraph stacks;
    Jagged<VertexId> readers;  // by position: the tops that read that token
    std::vector<Split> splits;
};

struct GeneralOptions {
    static constexpr std::size_t usual_size = 12'000'000;

    bool ignores_precedence = false;  // the table must then have all its states
    bool keeps_trees = true;
    std::size_t most_size = usual_size;  // in alternatives
    // To go on from a stack, given by its symbols, with the token at this position next.
    std::span<const SymbolId> stack;
    std::uint32_t position = 0;
};

// The tokens may be nonterminals. Throws LimitExceeded.
GeneralParse parse_generally(const LrTable& table, std::span<const Token> tokens, const GeneralOptions& options = {},
                             Control control = {});

}  // namespace viable
