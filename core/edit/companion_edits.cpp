#include "core/edit/companion_edits.hpp"

#include <algorithm>
#include <set>

namespace viable {
namespace {

template <class Value>
const Value& changed_one(const Value& base, const Value& ours, const Value& theirs) {
    return ours == base ? theirs : ours;
}

std::vector<Sample> merged_samples(const std::vector<Sample>& base, const std::vector<Sample>& ours,
                                   const std::vector<Sample>& theirs) {
    if (ours == base || theirs == base) return changed_one(base, ours, theirs);
    const auto holds = [](const std::vector<Sample>& samples, const Sample& sample) {
        return std::ranges::find(samples, sample) != samples.end();
    };
    std::vector<Sample> merged = ours;
    std::erase_if(merged, [&](const Sample& sample) { return holds(base, sample) && !holds(theirs, sample); });
    for (const Sample& sample : theirs) {
        if (!holds(base, sample) && !holds(ours, sample)) merged.push_back(sample);
    }
    return merged;
}

using Entries = std::vector<TokenTable::Entry>;

Entries entries_of(Entries entries, const std::string& terminal) {
    std::erase_if(entries, [&](const TokenTable::Entry& entry) { return entry.terminal != terminal; });
    return entries;
}

Entries merged_entries(const Entries& base, const Entries& ours, const Entries& theirs) {
    if (ours == base || theirs == base) return changed_one(base, ours, theirs);
    Entries merged;
    std::set<std::string> done;
    for (const Entries* side : {&theirs, &ours}) {
        for (const TokenTable::Entry& entry : *side) {
            const std::string& name = entry.terminal;
            if (!done.insert(name).second) continue;
            const Entries kept = changed_one(entries_of(base, name), entries_of(ours, name), entries_of(theirs, name));
            merged.insert(merged.end(), kept.begin(), kept.end());
        }
    }
    return merged;
}

}  // namespace

void set_pattern(TokenTable& table, const Grammar& grammar, SymbolId terminal, const std::string& pattern) {
    if (!terminal.valid()) return table.skip.assign(pattern.empty() ? 0 : 1, pattern);
    std::erase_if(table.tokens,
                  [&](const TokenTable::Entry& entry) { return grammar.find_symbol(entry.terminal) == terminal; });
    if (!pattern.empty()) table.tokens.push_back({grammar.name(terminal), pattern});
}

void rename_terminal(TokenTable& table, const std::string& old_name, const std::string& name) {
    for (TokenTable::Entry& entry : table.tokens) {
        if (entry.terminal == old_name) entry.terminal = name;
    }
}

Companion merge_companions(const Companion& base, const Companion& ours, const Companion& theirs) {
    Companion merged;
    merged.samples = merged_samples(base.samples, ours.samples, theirs.samples);
    merged.token_table.tokens =
        merged_entries(base.token_table.tokens, ours.token_table.tokens, theirs.token_table.tokens);
    merged.token_table.skip = changed_one(base.token_table.skip, ours.token_table.skip, theirs.token_table.skip);
    merged.other = theirs.other;
    std::erase_if(merged.other, [&](const auto& entry) {
        return base.other.contains(entry.first) && !ours.other.contains(entry.first);
    });
    for (const auto& [key, value] : ours.other) {
        if (const auto old = base.other.find(key); old == base.other.end() || old->second != value)
            merged.other[key] = value;
    }
    return merged;
}

}  // namespace viable
