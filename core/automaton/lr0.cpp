#include "core/automaton/lr0.hpp"

#include "core/support/interner.hpp"

namespace viable {
namespace {

class Lr0Builder {
public:
    Lr0Builder(Cores& cores, Links& links)
        : grammar_(*cores.grammar),
          openings_(cores.openings),
          cores_(cores),
          links_(links),
          moves_(grammar_.symbol_count()),
          shifted_(grammar_.terminal_count()),
          listed_(grammar_.terminal_count()),
          scratch_(grammar_.terminal_count()),
          last_part_(grammar_.symbol_count(), no_part),
          unused_openings_(grammar_.symbol_count()) {
        links_.usual.resize(openings_.size());
        for (const SymbolId owner : grammar_.nonterminals()) {
            auto& unused = unused_openings_[owner];
            unused.reserve(openings_.on_tokens(owner).size());
            for (const OpeningId opening : openings_.on_tokens(owner)) unused.push_back(opening);
        }
    }

    void run(const StateBudget& budget) {
        const ItemId start = grammar_.first_item(Grammar::start_rule);
        kernels_.insert({&start, 1});
        for (std::size_t state = 0; state < kernels_.size(); ++state) {
            gather_kernel(state);
            gather_closure();
            gather_shifts();
            add_transitions();
            std::sort(reduced_.begin(), reduced_.end());
            cores_.reduced.add_row(reduced_);
            cores_.shifts.push_back(cores_.pool.intern(shifted_.view()));
            links_.core.emplace_back(state);
            budget.check(kernels_.size(), entries_);
        }
        cores_.kernels = std::move(kernels_).release();
        links_.index(cores_);
    }

private:
    static constexpr std::uint32_t no_part = UINT32_MAX;
    // A piece of a successor's kernel: one item or one opening. The pieces for a symbol are chained.
    struct Part {
        ItemId item;
        OpeningId opening;
        std::uint32_t previous;
    };

    void add_part(SymbolId symbol, ItemId item, OpeningId opening) {
        if (last_part_[symbol] == no_part) {
            moves_.add(symbol);
            if (!grammar_.is_terminal(symbol)) closure_.push_back(symbol);
        }
        parts_.push_back({item, opening, last_part_[symbol]});
        last_part_[symbol] = static_cast<std::uint32_t>(parts_.size() - 1);
    }

    void gather_kernel(std::size_t state) {
        parts_.clear();
        closure_.clear();
        reduced_.clear();
        moves_.clear();
        listed_.clear();
        for (const ItemId item : kernels_[state]) {
            const SymbolId symbol = grammar_.after_dot(item);
            if (symbol.valid()) {
                add_part(symbol, item.next(), {});
                if (grammar_.is_terminal(symbol)) listed_.add(symbol);
            } else if (grammar_.rule_of(item) != Grammar::start_rule || grammar_.convention() == Convention::textbook) {
                reduced_.push_back(grammar_.rule_of(item));
            }
        }
    }

    void gather_closure() {
        shifted_.assign(listed_.view());
        // NOLINTNEXTLINE(modernize-loop-convert): add_part extends the list
        for (std::size_t at = 0; at < closure_.size(); ++at) {
            const SymbolId owner = closure_[at];
            for (const OpeningId opening : openings_.on_nonterminals(owner))
                add_part(openings_.symbol(opening), {}, opening);
            if (const TokenSet tokens = openings_.tokens(owner); !tokens.empty()) {
                listed_.add_common(shifted_.view(), tokens);
                shifted_.add(tokens);
            }
            if (!openings_.has_empty_rule(owner)) continue;
            for (const RuleId rule : grammar_.useful_rules_of(owner)) {
                if (grammar_.rhs(rule).empty()) reduced_.push_back(rule);
            }
        }
    }

    // Only two kinds of shift need work: the listed ones, and shared ones that no earlier state has taken.
    void gather_shifts() {
        const TokenSet listed = listed_.view();
        for (const SymbolId owner : closure_) {
            if (openings_.tokens(owner).intersects(listed)) {
                scratch_.clear();
                scratch_.add_common(openings_.tokens(owner), listed);
                for (const SymbolId token : scratch_.view()) add_part(token, {}, openings_.find(owner, token));
            }
            std::erase_if(unused_openings_[owner], [&](OpeningId opening) {
                const SymbolId token = openings_.symbol(opening);
                if (listed_.contains(token)) return false;
                add_part(token, {}, opening);
                return true;
            });
        }
    }

    void add_transitions() {
        for (const SymbolId symbol : moves_.view()) {
            const Transition move{symbol, target_of(std::exchange(last_part_[symbol], no_part))};
            if (!grammar_.is_terminal(symbol)) {
                links_.gotos.push(move);
            } else if (listed_.contains(symbol)) {
                links_.listed_shifts.push(move);
            }
        }
        links_.gotos.end_row();
        links_.listed_shifts.end_row();
    }

    StateId target_of(std::uint32_t last) {
        if (const Part& only = parts_[last]; only.previous == no_part && only.opening.valid()) {
            StateId& usual = links_.usual[only.opening];
            if (!usual.valid()) usual = StateId(kernels_.insert(openings_.items(only.opening)).first);
            entries_ += 1 + openings_.items(only.opening).size();
            return usual;
        }
        kernel_.clear();
        for (std::uint32_t at = last; at != no_part; at = parts_[at].previous) {
            if (parts_[at].opening.valid()) {
                const auto items = openings_.items(parts_[at].opening);
                for (auto item = items.rbegin(); item != items.rend(); ++item) kernel_.push_back(*item);
            } else {
                kernel_.push_back(parts_[at].item);
            }
        }
        std::reverse(kernel_.begin(), kernel_.end());
        sort_runs(kernel_);
        entries_ += 1 + kernel_.size();
        return StateId(kernels_.insert(kernel_).first);
    }

    // A kernel is a few ascending runs, and a long one is most often one item out of place before a long run.
    static void sort_runs(std::vector<ItemId>& items) {
        const auto second = std::is_sorted_until(items.begin(), items.end());
        if (second == items.end()) return;
        if (second - items.begin() == 1 && std::is_sorted(second, items.end())) {
            std::rotate(items.begin(), second, std::lower_bound(second, items.end(), items.front()));
        } else {
            std::sort(items.begin(), items.end());
        }
    }

    const Grammar& grammar_;
    const Openings& openings_;
    Cores& cores_;
    Links& links_;
    SequenceInterner<ItemId> kernels_;
    std::size_t entries_ = 0;

    // Of the state in hand.
    TokenBuffer moves_;
    TokenBuffer shifted_;
    TokenBuffer listed_;
    TokenBuffer scratch_;
    std::vector<Part> parts_;
    IdVector<SymbolId, std::uint32_t> last_part_;
    std::vector<SymbolId> closure_;
    std::vector<RuleId> reduced_;
    std::vector<ItemId> kernel_;

    IdVector<SymbolId, std::vector<OpeningId>> unused_openings_;
};

}  // namespace

Machine build_lr0(const GrammarPtr& grammar, const StateBudget& budget) {
    auto cores = std::make_shared<Cores>(grammar);
    auto links = std::make_shared<Links>();
    Lr0Builder(*cores, *links).run(budget);
    return {std::move(cores), std::move(links)};
}

}  // namespace viable
