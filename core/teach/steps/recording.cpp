#include "core/teach/steps/recording.hpp"

#include <utility>

#include "core/grammar/display.hpp"
#include "core/support/text.hpp"

namespace viable::teach {

Recording::Recording(Topic wanted, GrammarPtr textbook_form, Control control) : effort_(control) {
    topic = wanted;
    grammar = std::move(textbook_form);
    sets = std::make_shared<const SetFacts>(grammar, topic <= Topic::follow ? RuleScope::written : RuleScope::useful,
                                            control);
}

Recording Recording::scratch() const {
    Recording blank(effort_);
    blank.grammar = grammar;
    blank.sets = sets;
    return blank;
}

StepId Recording::record(BuildStep step) {
    check_limit(steps.size() + 1, most_steps, "the construction is", "step");
    count_text(text_bytes_, step.sentence);
    spend(1);
    return steps.add(std::move(step));
}

void Recording::enter(Entry entry) {
    check_limit(board.entries.size() + 1, most_entries, "the result is", "fact");
    count_text(text_bytes_, entry.text);
    board.entries.push_back(std::move(entry));
}

IdVector<SymbolId, std::size_t> head_columns(Recording& record, const std::vector<SymbolId>& symbols) {
    record.board.columns = display_names(*record.grammar, symbols);
    record.board.one_per_cell = true;
    IdVector<SymbolId, std::size_t> columns(record.grammar->symbol_count());
    for (std::size_t column = 0; column < symbols.size(); ++column) columns[symbols[column]] = column;
    return columns;
}

void count_text(std::size_t& bytes, std::string_view text) {
    bytes += text.size();
    if (bytes > most_text_bytes)
        throw LimitExceeded("the text of the construction is past the limit of " + with_commas(most_text_bytes >> 20U) +
                            " MB");
}

}  // namespace viable::teach
