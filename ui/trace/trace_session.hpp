// The parse that the Trace panel shows: its input, its recorded steps, and the step that the user is at.
#pragma once

#include <map>

#include "core/scan/scanner.hpp"
#include "core/trace/replay.hpp"
#include "ui/support/job.hpp"

namespace viable::ui {

class Document;
class Workbench;

class TraceSession : public QObject {
    Q_OBJECT
public:
    // One way through a replayed conflict.
    struct Reading {
        TracePtr trace;
        std::vector<Choice> choices;
        std::size_t fork = 0;  // the step at the conflict
    };

    explicit TraceSession(Workbench& workbench);

    // Null if there is none. For a moment after an edit it is still that of the old grammar, and not current().
    const TracePtr& trace() const { return readings_[reading_].trace; }
    bool current() const;
    std::size_t step() const { return step_; }
    std::size_t last_step() const { return trace() ? trace()->steps.size() - 1 : 0; }
    // Empty unless the trace stands at the conflict of a replay.
    std::span<const Reading> fork() const;
    // What is parsed, or will be once there is a grammar.
    std::string text() const { return trace() ? trace()->input->source.text() : wish_.text.value_or(""); }
    const QString& failure() const { return failure_; }

    // Parses the text and shows the outcome, or with `from_start` stands at the first step.
    void set_text(std::string text, bool from_start = false);
    void set_sentence(const std::vector<SymbolId>& sentence);
    void replay(const std::vector<Replay>& readings);
    // Makes every view follow the step.
    void seek(std::size_t step);
    // Both go on from the present step, which is at a conflict.
    void take_reading(std::size_t reading);
    void take_choice(const Choice& choice);

Q_SIGNALS:
    void trace_changed();
    void step_changed();

private:
    enum class Landing { same_step, start, fork, after_choice };
    struct Wish {
        std::optional<std::string> text;  // none: the first sample, else an offered sentence
        std::vector<Replay> sentences;    // of the present grammar; these come before the text
        std::vector<Choice> choices;
        Landing landing = Landing::same_step;
    };

    void switch_document();
    void follow_analysis();
    void run();
    void arrive(std::vector<Reading> readings);
    static std::vector<Reading> parse(const Wish& wish, const Analysis& analysis, const Scanner& scanner,
                                      Control control);

    Workbench& workbench_;
    const Document* document_ = nullptr;
    std::map<const Document*, std::optional<std::string>> texts_;
    Wish wish_;
    std::vector<Reading> readings_{1};
    std::size_t reading_ = 0;
    std::size_t step_ = 0;
    bool at_end_ = true;
    QString failure_;
    Job job_;
};

}  // namespace viable::ui
