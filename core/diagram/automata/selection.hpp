// Which states of an automaton to draw. Nobody can read a whole real automaton, so a large one is shown in part, and
// transitions that leave the part are drawn as bundles.
#pragma once

#include <cstddef>
#include <set>
#include <vector>

#include "core/diagram/scene.hpp"
#include "core/table/paths.hpp"

namespace viable::diagram {

// Of a longer path only the end is drawn.
inline constexpr std::size_t longest_path = 24;

// A plain value: keep copies for back and forward.
struct Selection {
    std::set<StateId> states;
    StateId focus;               // may be none
    std::vector<StateId> path;   // from state 0 to the focus, drawn straight and heavy; may be empty
    std::set<StateId> unfolded;  // states whose item lists are not cut; add a state when its "N more" is clicked
    SymbolId token;              // of the conflict that the picture is about; may be none

    bool operator==(const Selection&) const = default;
};

// One transition of a bundle: `state` is its far end.
struct BundleMember {
    SymbolId symbol;
    StateId state;
};

// Takes one pass over the automaton to build, so make it off the UI thread. The table must outlive it.
class Selector {
public:
    explicit Selector(const LrTable& table);

    const LrTable& table() const { return table_; }
    const ShortestPaths& paths() const { return paths_; }
    const Predecessors& predecessors() const { return predecessors_; }

    // Whether the whole automaton can be read in one picture.
    bool is_small() const;
    // The state, a shortest path to it, and its nearest neighbours up to `radius` transitions away. Of a very long
    // path only the end is kept.
    Selection around(StateId state, std::size_t radius = 1) const;
    // The conflict's state, a shortest path to it, and where its shift leads.
    Selection conflict(const Conflict& conflict) const;

    // Draws this way to the focus, in place of the shortest.
    void follow(Selection& selection, const std::vector<StateId>& path) const;
    // Adds the state's nearest neighbours that are not yet drawn.
    void grow(Selection& selection, StateId state) const;
    // Removes the states that are drawn only because this one leads to them. The focus and its path stay.
    void fold(Selection& selection, StateId state) const;
    // What a bundle stands for, those that a reader would choose first. To open one member, add its state.
    std::vector<BundleMember> members(const Selection& selection, StateId state, BundleKind bundle) const;
    // Adds the first `most` members; the rest stay a bundle.
    void open(Selection& selection, StateId state, BundleKind bundle, std::size_t most = 12) const;

private:
    Selection path_to(StateId state) const;

    const LrTable& table_;
    ShortestPaths paths_;
    Predecessors predecessors_;
};

Selection whole(const LrTable& table);

}  // namespace viable::diagram
