#include <QCheckBox>
#include <QCoreApplication>
#include <QFileInfo>
#include <QLabel>
#include <QPushButton>
#include <QSplitter>

#include "core/run/tree_shape.hpp"
#include "core/trace/companion_keys.hpp"
#include "ui/document/follow.hpp"
#include "ui/lists/panels.hpp"
#include "ui/lists/sample_sheet.hpp"
#include "ui/trace/trace_session.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_choice.hpp"
#include "ui/widgets/rich_text.hpp"
#include "ui/widgets/sheet_view.hpp"

namespace viable::ui {
namespace {

class SamplesPanel : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(SamplesPanel)
public:
    SamplesPanel(Workbench& workbench, TraceSession& trace)
        : workbench_(workbench),
          trace_(trace),
          list_(new SheetView(SheetView::Kind::list, "samples-list", tr("Samples"))),
          shows_coverage_(named(new QCheckBox(tr("Coverage")), "samples-coverage", tr("Show what the samples reach"))),
          coverage_(named(new RichText(workbench), "coverage", tr("What the samples reach"))) {
        arrange();
        connect(list_, &SheetView::opened, this, [this] {
            if (!list_->currentIndex().flags().testFlag(Qt::ItemIsEditable)) open();
        });
        connect(shows_coverage_, &QCheckBox::toggled, this, &SamplesPanel::show_coverage);
        connect(coverage_, &RichText::link_clicked, this, &SamplesPanel::follow_link);
        connect(&workbench, &Workbench::document_changed, this, [this] {
            corpus_ = nullptr;
            shows_coverage_->setChecked(
                std::ranges::any_of(samples(), [](const Sample& one) { return !sample_file(one).empty(); }));
        });
        connect(&workbench, &Workbench::analysis_changed, this, &SamplesPanel::run);
        follow_document(workbench, &Document::scanner_changed, this, &SamplesPanel::run);
        follow_document(workbench, &Document::companion_changed, this, [this] {
            corpus_ = nullptr;
            run();
        });
        connect(&tree_job_, &Job::failed, &workbench, &Workbench::notify);
    }

private:
    void arrange() {
        QLabel* hint = plain_label(
            tr("Run again after every edit, and by “viable test”. Double-click a name or an input to change it."));
        set_look(hint, "muted");
        hint->setWordWrap(true);
        hint->setMargin(6);
        auto* halves = new QSplitter;
        halves->addWidget(list_);
        halves->addWidget(coverage_);
        halves->setSizes({650, 350});
        coverage_->hide();
        stack_widgets(this,
                      {wrapping_row({button("samples-add", tr("Add"), &SamplesPanel::add),
                                     button("samples-add-files", tr("Add Files…"), &SamplesPanel::add_files),
                                     button("samples-add-folder", tr("Add a Folder…"), &SamplesPanel::add_folder),
                                     button("samples-remove", tr("Remove"), &SamplesPanel::remove),
                                     button("samples-trace", tr("Trace"), &SamplesPanel::open),
                                     button("samples-keep-tree", tr("Keep Its Tree"), &SamplesPanel::keep_tree),
                                     shows_coverage_}),
                       halves, hint},
                      halves);
        list_->set_widths({16, 16, 24});
        list_->set_placeholder(tr("No samples yet. Add one here, or keep the input of the trace with Ctrl+K."));
        list_->setEditTriggers(QAbstractItemView::DoubleClicked | QAbstractItemView::AnyKeyPressed);
    }

    QPushButton* button(const QString& id, const QString& text, void (SamplesPanel::*act)()) {
        auto* made = named(new QPushButton(text), id, text);
        made->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
        connect(made, &QPushButton::clicked, this, act);
        return made;
    }

    std::vector<Sample> samples() const {
        return workbench_.document() != nullptr ? workbench_.document()->companion().samples : std::vector<Sample>();
    }

    void change(const std::function<void(std::vector<Sample>&)>& edit) {
        if (workbench_.document() != nullptr)
            workbench_.document()->change_companion([&](Companion& companion) { edit(companion.samples); });
    }

    void add() {
        change([](std::vector<Sample>& all) { all.push_back({tr("Sample %1").arg(all.size() + 1).toStdString()}); });
        list_->go_to(list_->model()->rowCount() - 1, sample_input_column);
        list_->edit(list_->currentIndex());
    }

    void add_files() { add_paths(FileChoice::files, tr("Add Files as Samples")); }
    void add_folder() { add_paths(FileChoice::folder, tr("Add a Folder of Samples")); }

    void add_paths(FileChoice what, const QString& title) {
        choose_files(workbench_.window(), "samples-dialog", title, workbench_.document()->path(), what,
                     [this](const QStringList& paths) {
                         change([&](std::vector<Sample>& all) {
                             for (const QString& path : paths) all.push_back(workbench_.document()->file_sample(path));
                         });
                         shows_coverage_->setChecked(true);
                     });
    }

    void remove() {
        const int row = list_->currentIndex().row();
        if (row >= 0) change([row](std::vector<Sample>& all) { all.erase(all.begin() + row); });
    }

    void open() {
        const int row = list_->currentIndex().row();
        if (row >= 0) open_sample(row, corpus_ ? telling_result(*corpus_, row) : nullptr);
    }

    void open_sample(std::size_t sample, const SampleResult* result) {
        result != nullptr && !result->path.empty() ? trace_.open_file(QString::fromStdString(result->path))
                                                   : trace_.set_text(samples()[sample].text);
        workbench_.reveal("trace");
    }

    // As `viable test` makes it.
    std::optional<InputParser> parser() const {
        const Document* document = workbench_.document();
        if (document == nullptr || !document->input_setup()) return std::nullopt;
        const InputSetup& setup = *document->input_setup();
        const auto runtime = runtime_named(text_at_key(document->companion().other, companion_key::runtime));
        return InputParser(
            workbench_.analysis(), setup.scanner, setup.traits,
            {runtime && workbench_.analysis().lr ? *runtime : RuntimeKind::exact, false, setup.choice.is_found});
    }

    void keep_tree() {
        const int row = list_->currentIndex().row();
        const auto own = parser();
        if (row < 0 || !own) return workbench_.notify(tr("Select a sample first."));
        const Sample sample = samples()[row];
        tree_job_.start(
            [parser = *own, sample](Control control) {
                const std::string file = sample_file(sample);
                const Source source =
                    file.empty() ? Source(sample.text)
                                 : *load_project_file(path_from_grammar(parser.analysis().source->path(), file));
                const ParseRun run = parser.run(source, {.explains = false}, control);
                if (!run.accepted) throw Failure("Only a sample that is accepted has a tree to keep.");
                return tree_shape(*run.trace);
            },
            [this, sample](const std::string& shape) {
                change([&](std::vector<Sample>& all) {
                    if (const auto same = std::ranges::find(all, sample); same != all.end())
                        set_key(same->other, companion_key::tree, shape);
                });
            });
    }

    void run() {
        job_.cancel();
        is_current_ = false;
        list();
        if (samples().empty()) return;
        const auto own = parser();
        if (!own) return;
        job_.start([parser = *own, all = samples()](
                       Control control) { return std::make_shared<const CorpusRun>(run_corpus(parser, all, control)); },
                   [this](std::shared_ptr<const CorpusRun> corpus) {
                       corpus_ = std::move(corpus);
                       is_current_ = true;
                       list();
                   });
    }

    void list() {
        Sheet sheet = sample_sheet(samples(), corpus_);
        sheet.edit = [this](int row, int column, const QVariant& value) {
            change([&](std::vector<Sample>& kept) {
                if (column == sample_expectation_column) kept[row].should_accept = value.toInt() == Qt::Checked;
                if (column == sample_name_column) kept[row].name = value.toString().toStdString();
                if (column == sample_input_column) kept[row].text = value.toString().toStdString();
                // That tree was of another text.
                if (column == sample_input_column) kept[row].other.erase(companion_key::tree);
            });
        };
        list_->set_sheet(std::move(sheet));
        const auto failing = corpus_ ? std::ranges::count(corpus_->results, false, &SampleResult::passed) : 0;
        workbench_.set_title("samples", !corpus_       ? tr("Samples")
                                        : failing == 0 ? tr("Samples (%1 ✓)").arg(corpus_->results.size())
                                                       : tr("Samples (%1 ✗)").arg(failing));
        show_coverage();
    }

    // Its numbers are those of one analysis. Until the next results come, the margin keeps its marks.
    void show_coverage() {
        const bool is_shown = shows_coverage_->isChecked() && !workbench_.answers_hidden();
        coverage_->setVisible(is_shown);
        if (workbench_.document() == nullptr || (is_shown && corpus_ && !is_current_)) return;
        workbench_.document()->set_coverage(
            is_shown && corpus_ ? std::shared_ptr<const Coverage>(corpus_, &corpus_->coverage) : nullptr);
        coverage_->show_html(is_shown && corpus_ ? coverage_html(workbench_.analysis(), *corpus_) : QString());
    }

    void follow_link(const QString& kind, const QString& value) {
        if (!is_current_) return;
        if (kind == "result")
            return open_sample(corpus_->results.at(value.toUInt()).sample, &corpus_->results.at(value.toUInt()));
        workbench_.select({.conflict = value.toUInt()});
        workbench_.reveal("conflicts");
    }

    Workbench& workbench_;
    TraceSession& trace_;
    SheetView* list_;
    QCheckBox* shows_coverage_;
    RichText* coverage_;
    std::shared_ptr<const CorpusRun> corpus_;
    bool is_current_ = false;  // the corpus is of the present analysis
    Job job_{Pace::patient};
    Job tree_job_;
};

}  // namespace

void add_samples_panel(Workbench& workbench, TraceSession& trace) {
    workbench.add_pane("samples", SamplesPanel::tr("Samples"), new SamplesPanel(workbench, trace));
}

}  // namespace viable::ui
