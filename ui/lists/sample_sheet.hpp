// The samples with their results as a sheet, and their coverage as prose.
#pragma once

#include "core/run/corpus.hpp"
#include "ui/widgets/sheet.hpp"

namespace viable::ui {

enum SampleColumn { sample_name_column, sample_expectation_column, sample_input_column, sample_outcome_column };

// A row for each sample. The corpus is of these samples, or null.
Sheet sample_sheet(const std::vector<Sample>& samples, const std::shared_ptr<const CorpusRun>& corpus);
// Of a sample's results the first that fails, else the first; null if there is none.
const SampleResult* telling_result(const CorpusRun& corpus, std::size_t sample);
// A conflict is a link "conflict:N", and the result that first reaches it "result:N".
QString coverage_html(const Analysis& analysis, const CorpusRun& corpus);

}  // namespace viable::ui
