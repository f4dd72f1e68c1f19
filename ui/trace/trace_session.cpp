#include "ui/trace/trace_session.hpp"

#include "core/trace/samples.hpp"
#include "ui/document/follow.hpp"

namespace viable::ui {
namespace {

Selection step_selection(const Trace& trace, std::size_t step) {
    constexpr std::size_t most_lit_states = 200;
    Selection selection{
        .symbol = trace.lookahead(step), .rule = trace.steps[step].rule, .state = trace.state(step), .step = step};
    if (trace.lr) {
        for (const StackEntry& entry : trace.stack(step, most_lit_states)) selection.path.push_back(entry.state);
    }
    return selection;
}

}  // namespace

TraceSession::TraceSession(Workbench& workbench) : workbench_(workbench) {
    connect(&workbench, &Workbench::document_changed, this, &TraceSession::switch_document);
    connect(&workbench, &Workbench::analysis_changed, this, &TraceSession::follow_analysis);
    follow_document(workbench, &Document::scanner_changed, this, &TraceSession::run);
    connect(&workbench, &Workbench::selection_changed, this, [this](const QObject* origin) {
        const std::optional<std::size_t> step = workbench_.selection().step;
        if (origin != this && step && *step != step_) seek(*step);
    });
    connect(&job_, &Job::failed, this, [this](const QString& message) {
        arrive({Reading()});
        failure_ = message;
        Q_EMIT step_changed();
    });
}

bool TraceSession::current() const {
    return trace() && trace()->lr == workbench_.analysis().lr && trace()->ll == workbench_.analysis().ll;
}

std::span<const TraceSession::Reading> TraceSession::fork() const {
    return readings_.size() > 1 && readings_[reading_].fork == step_ ? readings_ : std::span<const Reading>();
}

void TraceSession::switch_document() {
    if (const auto kept = texts_.find(document_); kept != texts_.end()) kept->second = wish_.text;
    document_ = workbench_.document();
    if (document_ != nullptr && texts_.emplace(document_, std::nullopt).second) {
        connect(document_, &QObject::destroyed, this, [this, gone = document_] { texts_.erase(gone); });
    }
    wish_ = {document_ != nullptr ? texts_[document_] : std::nullopt};
    at_end_ = true;
    arrive({Reading()});
}

// Symbols and choices are numbered by the old grammar. The text is not.
void TraceSession::follow_analysis() {
    wish_.sentences.clear();
    wish_.choices.clear();
    run();
}

void TraceSession::set_text(std::string text, bool from_start) {
    wish_ = {.text = std::move(text), .landing = from_start ? Landing::start : Landing::same_step};
    at_end_ = true;
    run();
}

void TraceSession::set_sentence(const std::vector<SymbolId>& sentence) {
    wish_ = {.text = wish_.text, .sentences = {{sentence}}};
    at_end_ = true;
    run();
}

void TraceSession::replay(const std::vector<Replay>& readings) {
    wish_ = {.text = wish_.text, .sentences = readings, .landing = Landing::fork};
    run();
}

void TraceSession::take_reading(std::size_t reading) {
    if (!current() || reading >= readings_.size()) return;
    reading_ = reading;
    wish_.text = trace()->input->source.text();
    step_ = readings_[reading].fork;
    Q_EMIT trace_changed();
    seek(step_ + 1);
}

void TraceSession::take_choice(const Choice& choice) {
    if (!current()) return;
    std::vector<Choice> choices = readings_[reading_].choices;
    std::erase_if(choices, [&](const Choice& other) { return other.step >= choice.step; });
    choices.push_back(choice);
    if (!wish_.sentences.empty())
        wish_.sentences = {{wish_.sentences[std::min(reading_, wish_.sentences.size() - 1)].sentence, choices}};
    wish_.choices = std::move(choices);
    wish_.landing = Landing::after_choice;
    run();
}

std::vector<TraceSession::Reading> TraceSession::parse(const Wish& wish, const Analysis& analysis,
                                                       const Scanner& scanner, Control control) {
    std::vector<Reading> readings;
    readings.reserve(wish.sentences.size());
    for (const Replay& one : wish.sentences) {
        readings.push_back(
            {trace_parse(analysis, scanner.spell(one.sentence), one.choices, control), one.choices, one.dot_step});
    }
    if (!readings.empty()) return readings;
    const InputPtr input = wish.text ? scanner.scan(Source(*wish.text), control) : offer_sample(analysis, scanner);
    return {{trace_parse(analysis, input, wish.choices, control), wish.choices}};
}

void TraceSession::run() {
    job_.cancel();
    if (document_ == nullptr || !document_->scanner()) return;
    Wish wish = wish_;
    if (!wish.text && !document_->companion().samples.empty()) wish.text = document_->companion().samples.front().text;
    job_.start([wish = std::move(wish), analysis = workbench_.analysis(),
                scanner = document_->scanner()](Control control) { return parse(wish, analysis, *scanner, control); },
               [this](std::vector<Reading> readings) { arrive(std::move(readings)); });
}

void TraceSession::arrive(std::vector<Reading> readings) {
    readings_ = std::move(readings);
    reading_ = 0;
    failure_.clear();
    const Landing landing = std::exchange(wish_.landing, Landing::same_step);
    if (trace() && !wish_.sentences.empty()) wish_.text = trace()->input->source.text();
    switch (landing) {
        case Landing::same_step: step_ = at_end_ ? last_step() : step_; break;
        case Landing::start: step_ = 0; break;
        case Landing::fork: step_ = readings_[0].fork; break;
        case Landing::after_choice: ++step_; break;
    }
    step_ = std::min(step_, last_step());
    Q_EMIT trace_changed();
    if (trace() && (landing != Landing::same_step || workbench_.selection().step)) {
        seek(step_);
    } else {
        Q_EMIT step_changed();
    }
}

void TraceSession::seek(std::size_t step) {
    if (!trace()) return;
    step_ = std::min(step, last_step());
    at_end_ = step_ == last_step();
    Q_EMIT step_changed();
    if (!current()) return;
    Selection selection = step_selection(*trace(), step_);
    // The conflict that is being replayed stays on show.
    if (readings_.size() > 1) selection.conflict = workbench_.selection().conflict;
    workbench_.select(std::move(selection), this);
}

}  // namespace viable::ui
