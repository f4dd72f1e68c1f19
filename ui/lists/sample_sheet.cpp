#include "ui/lists/sample_sheet.hpp"

#include <QIcon>
#include <QObject>

#include "core/report/run_report.hpp"
#include "core/support/text.hpp"
#include "core/trace/companion_keys.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/rich_text.hpp"

namespace viable::ui {
namespace {

std::span<const SampleResult> results_of(const CorpusRun& corpus, std::size_t sample) {
    const auto first = std::ranges::lower_bound(corpus.results, sample, {}, &SampleResult::sample);
    return {first, std::ranges::upper_bound(corpus.results, sample, {}, &SampleResult::sample)};
}

QString sample_outcome(const CorpusRun& corpus, std::size_t sample) {
    const auto results = results_of(corpus, sample);
    const SampleResult& telling = *telling_result(corpus, sample);
    if (results.size() == 1) return (telling.passed ? QString() : QObject::tr("Fails: ")) + to_qt(telling.outcome);
    const QString count = QObject::tr("%L1 of %L2 files pass.")
                              .arg(std::ranges::count(results, true, &SampleResult::passed))
                              .arg(results.size());
    return telling.passed ? count : QString("%1 %2: %3").arg(count, to_qt(telling.name), to_qt(telling.outcome));
}

QVariant sample_cell(const Sample& sample, const CorpusRun* corpus, std::size_t row, int column, int role) {
    constexpr std::size_t longest_shown = 300;
    const SampleResult* result = corpus != nullptr ? telling_result(*corpus, row) : nullptr;
    if (role == Qt::DecorationRole && column == sample_name_column && result != nullptr)
        return icon(result->passed ? "passed" : "error");
    if (role == Qt::DecorationRole && column == sample_input_column && !sample_file(sample).empty())
        return icon("open");
    if (role == Qt::CheckStateRole && column == sample_expectation_column)
        return sample.should_accept ? Qt::Checked : Qt::Unchecked;
    if (role == Qt::FontRole && column == sample_input_column) return code_font();
    if (role == Qt::ForegroundRole && column == sample_outcome_column)
        return result != nullptr && !result->passed ? theme().error : theme().muted;
    if (role == Qt::EditRole) return to_qt(column == sample_name_column ? sample.name : sample.text);
    if (role == Qt::ToolTipRole && column == sample_outcome_column && result != nullptr)
        return tooltip_text(sample_outcome(*corpus, row));
    if (role != Qt::DisplayRole) return {};
    switch (column) {
        case sample_name_column: return to_qt(sample.name);
        case sample_expectation_column:
            if (!sample.should_accept) return QObject::tr("reject");
            return sample.other.contains(companion_key::tree) ? QObject::tr("keep its tree") : QObject::tr("accept");
        case sample_input_column: return to_qt(sample_file(sample) + sample.text.substr(0, longest_shown)).simplified();
        default: return result == nullptr ? QString() : sample_outcome(*corpus, row);
    }
}

}  // namespace

const SampleResult* telling_result(const CorpusRun& corpus, std::size_t sample) {
    const auto results = results_of(corpus, sample);
    const auto failing = std::ranges::find(results, false, &SampleResult::passed);
    return results.empty() ? nullptr : failing != results.end() ? &*failing : results.data();
}

Sheet sample_sheet(const std::vector<Sample>& samples, const std::shared_ptr<const CorpusRun>& corpus) {
    Sheet sheet{static_cast<int>(samples.size())};
    sheet.set_titles({QObject::tr("Name"), QObject::tr("Should"), QObject::tr("Input"), QObject::tr("Outcome")});
    const auto all = std::make_shared<const std::vector<Sample>>(samples);
    sheet.cell = [all, corpus](int row, int column, int role) {
        return sample_cell((*all)[row], corpus.get(), row, column, role);
    };
    // A line editor would cut a long input short.
    sheet.extra_flags = [all](int row, int column) -> Qt::ItemFlags {
        constexpr std::size_t longest_edited = 30'000;
        const Sample& sample = (*all)[row];
        if (column == sample_expectation_column) return Qt::ItemIsUserCheckable;
        const bool has_short_text = sample_file(sample).empty() && sample.text.size() < longest_edited;
        return column == sample_name_column || (column == sample_input_column && has_short_text) ? Qt::ItemIsEditable
                                                                                                 : Qt::NoItemFlags;
    };
    return sheet;
}

QString coverage_html(const Analysis& analysis, const CorpusRun& corpus) {
    constexpr std::size_t most_listed = 200;
    const Coverage& coverage = corpus.coverage;
    QString html;
    if (analysis.conflict_count() > 0)
        html += QObject::tr("<p><b>They reach %L1 of %2.</b>")
                    .arg(coverage.conflicts.size())
                    .arg(to_qt(counted(analysis.conflict_count(), "conflict")));
    for (const Coverage::Reached& reached :
         std::span(coverage.conflicts).first(std::min(most_listed, coverage.conflicts.size()))) {
        html += QObject::tr("<br><a href='conflict:%1'>%2</a>: %3, first in <a href='result:%4'>%5</a>")
                    .arg(QString::number(reached.conflict), html_text(conflict_place_text(analysis, reached.conflict)),
                         to_qt(counted(reached.times, "time")), QString::number(reached.result),
                         html_text(corpus.results[reached.result].name));
    }
    html += QObject::tr("<p><b>They use %L1 of %2.</b>")
                .arg(coverage.useful_rules - coverage.unused_rules.size())
                .arg(to_qt(counted(coverage.useful_rules, "rule")));
    if (!coverage.unused_rules.empty()) html += QObject::tr(" Never used:");
    for (const RuleId rule :
         std::span(coverage.unused_rules).first(std::min(most_listed, coverage.unused_rules.size())))
        html += "<br>" + rule_link(*analysis.grammar, rule);
    return coverage.unused_rules.size() > most_listed ? html + QObject::tr("<br>The margin shows the rest.") : html;
}

}  // namespace viable::ui
