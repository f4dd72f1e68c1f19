#include "core/run/corpus.hpp"

#include <algorithm>

#include "core/run/scanner_choice.hpp"
#include "core/run/tree_shape.hpp"
#include "core/support/paths.hpp"
#include "core/support/text.hpp"
#include "core/trace/companion_keys.hpp"
#include "core/trace/parser_log.hpp"
#include "core/trace/wording.hpp"

namespace viable {
namespace {

constexpr const char* tree_suffix = ".tree";

// Sorted, without hidden files, backups and the files of trees.
std::vector<std::string> files_under(const std::filesystem::path& folder, const std::string& suffix, Control control) {
    std::vector<std::string> paths;
    std::error_code error;
    for (std::filesystem::recursive_directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
        control.throw_if_cancelled();
        const std::string name = utf8_path(entry->path().filename());
        std::error_code ignored;
        if (name.starts_with('.')) {
            entry.disable_recursion_pending();
        } else if (entry->is_regular_file(ignored) && name.ends_with(suffix) && !name.ends_with(tree_suffix) &&
                   !name.ends_with('~')) {
            paths.push_back(utf8_path(entry->path()));
        }
        if (paths.size() > max_corpus_files)
            throw LimitExceeded("the folder has more than " + counted(max_corpus_files, "file"));
    }
    if (error) throw Failure("cannot read " + utf8_path(folder) + ": " + error.message());
    if (paths.empty())
        throw Failure(utf8_path(folder) + " has no file" + (suffix.empty() ? "" : " that ends in " + suffix));
    std::ranges::sort(paths);
    return paths;
}

class CorpusRunner {
public:
    CorpusRunner(const InputParser& parser, Control control)
        : parser_(parser), control_(control), is_used_(parser.analysis().grammar->rule_count(), false) {}

    void add(const Sample& sample, std::size_t number) {
        const std::string written = sample_file(sample);
        const std::string tree = text_at_key(sample.other, companion_key::tree);
        if (written.empty()) return guarded({number, sample.name}, [&] { parse(Source(sample.text), sample, tree); });
        const std::string path = path_from_grammar(parser_.analysis().source->path(), written);
        std::error_code error;
        if (!std::filesystem::is_directory(native_path(path), error))
            return add_file({number, sample.name, path}, sample, tree);
        std::vector<std::string> paths;
        guarded({number, sample.name}, [&] {
            paths = files_under(native_path(path), text_at_key(sample.other, companion_key::suffix), control_);
            run_.results.pop_back();
        });
        for (const std::string& file : paths)
            add_file({number, utf8_path(native_path(written) / native_path(file).lexically_relative(native_path(path))),
                      file},
                     sample, "");
    }

    CorpusRun finish() && {
        const Grammar& grammar = *parser_.analysis().grammar;
        for (const RuleId rule : grammar.rules()) {
            if (rule == Grammar::start_rule || !grammar.useful(rule)) continue;
            ++run_.coverage.useful_rules;
            if (!is_used_[rule]) run_.coverage.unused_rules.push_back(rule);
        }
        for (const auto& entry : reached_) run_.coverage.conflicts.push_back(entry.second);
        std::ranges::stable_sort(run_.coverage.conflicts, std::greater(), &Coverage::Reached::times);
        return std::move(run_);
    }

private:
    template <class Work>
    void guarded(SampleResult result, Work work) {
        run_.results.push_back(std::move(result));
        try {
            work();
        } catch (const Failure& failure) {
            run_.results.back().outcome = std::string("Not parsed: ") + failure.what() + '.';
        }
    }

    void add_file(const SampleResult& result, const Sample& sample, const std::string& tree) {
        guarded(result, [&] {
            std::error_code error;
            const bool has_tree_file =
                tree.empty() && std::filesystem::exists(native_path(result.path + tree_suffix), error);
            const std::string saved = has_tree_file ? load_project_file(result.path + tree_suffix)->text() : tree;
            // All that "parse --shape" prints may have been saved.
            parse(*load_project_file(result.path), sample, saved.substr(0, saved.rfind("\nAccepted: ")));
        });
    }

    void parse(Source source, const Sample& sample, const std::string& tree) {
        const InputKind kind =
            parser_.analysis().lr && looks_like_log(source.text()) ? InputKind::log : InputKind::text;
        const ParseRun run =
            parser_.run(std::move(source), {.kind = kind, .keeps_steps = !tree.empty(), .explains = false}, control_);
        SampleResult& result = run_.results.back();
        result.accepted = run.accepted;
        const bool is_refused = !run.accepted && (!run.errors.empty() || run.trace->accepted());
        result.passed = sample.should_accept ? run.accepted : is_refused;
        result.outcome = run.accepted            ? "Accepted."
                         : run.trace->accepted() ? "It is ambiguous."
                                                 : outcome_text(*run.trace);
        if (const std::string difference =
                run.accepted && !tree.empty() ? shape_difference(tree, tree_shape(*run.trace)) : "";
            !difference.empty()) {
            result.passed = false;
            result.outcome = "Accepted, but with another tree: " + difference;
        }
        run.tally.for_each_rule([&](RuleId rule) { is_used_[rule] = true; });
        for (const auto& [conflict, times] : run.tally.conflicts)
            reached_.try_emplace(conflict, Coverage::Reached{conflict, 0, run_.results.size() - 1})
                .first->second.times += times;
    }

    const InputParser& parser_;
    Control control_;
    CorpusRun run_;
    IdVector<RuleId, bool> is_used_;
    std::map<std::size_t, Coverage::Reached> reached_;
};

}  // namespace

CorpusRun run_corpus(const InputParser& parser, const std::vector<Sample>& samples, Control control) {
    CorpusRunner runner(parser, control);
    for (std::size_t number = 0; number < samples.size(); ++number) runner.add(samples[number], number);
    return std::move(runner).finish();
}

}  // namespace viable
