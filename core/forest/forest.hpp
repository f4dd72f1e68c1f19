// All the trees of one input, with what they have in common stored once.
//
// A phrase has one alternative for each rule that derives it. An alternative's symbols hang off it as a chain of tails,
// each of which is one symbol and the tail after it. So no alternative has more than two parts, and the forest of n
// tokens has at most n³ of them. For "a + b + c" the phrase E has one alternative, E → E + E, and its first tail has
// two: "a" before "+ b + c", and "a + b" before "+ c".
#pragma once

#include <cstdint>
#include <vector>

#include "core/support/index.hpp"

namespace viable {

using ForestId = Index<struct ForestTag>;
using PackId = Index<struct PackTag>;

struct ForestNode {
    SymbolId symbol;  // none for a tail
    // The tokens under it; the end is excluded.
    std::uint32_t first_token = 0;
    std::uint32_t end_token = 0;
    // None for a leaf. The first is made of older nodes alone, so first alternatives never lead round a cycle.
    PackId first;
};

// One alternative. That of a phrase has a rule and, unless the rule is empty, a tail as its `left`; or nothing at all,
// for a nonterminal that was read as it stands. That of a tail has a symbol and, unless it is the last, the next tail.
struct Pack {
    RuleId rule;
    ForestId left;
    ForestId right;
    PackId next;
};

struct Forest {
    IdVector<ForestId, ForestNode> nodes;
    IdVector<PackId, Pack> packs;

    void add_alternative(ForestId node, Pack pack) {
        PackId& link = nodes[node].first.valid() ? packs[nodes[node].first].next : nodes[node].first;
        pack.next = link;
        link = PackId(packs.size());
        packs.push_back(pack);
    }
};

}  // namespace viable
