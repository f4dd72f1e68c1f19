#include "ui/learn/practice_view.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QShortcut>
#include <utility>

#include "core/support/encoding.hpp"
#include "core/support/files.hpp"
#include "ui/learn/answer_table.hpp"
#include "ui/learn/practice_text.hpp"
#include "ui/learn/progress.hpp"
#include "ui/learn/reference.hpp"
#include "ui/learn/widgets.hpp"
#include "ui/support/text.hpp"
#include "ui/widgets/rich_text.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {

PracticeView::PracticeView(Workbench& workbench)
    : workbench_(workbench),
      methods_(named(new QComboBox, "practice-method", tr("Method"))),
      parts_(named(new QComboBox, "practice-part", tr("Part"))),
      input_(named(new QLineEdit, "practice-input", tr("Input to parse"))),
      student_(named(new QLineEdit, "practice-student", tr("Your name"))),
      task_(named(plain_label(), "practice-task", {})),
      score_(named(plain_label(), "practice-score", {})),
      table_(named(new AnswerTable(model_), "practice-table", tr("Your answers"))),
      reference_(new Reference(workbench, "practice")),
      feedback_(named(new RichText(workbench), "practice-feedback", tr("Marks and hints"))) {
    task_->setWordWrap(true);
    task_->setContentsMargins(8, 6, 8, 6);
    auto* work = new QWidget;
    stack_widgets(work, {task_, with_strip(table_, feedback_, 4)}, nullptr);
    QWidget* sides = with_margin(work, reference_, 28);
    stack_widgets(this, {make_choices(), sides, make_buttons()}, sides);
    setFocusProxy(table_);

    connect(&workbench, &Workbench::analysis_changed, this, &PracticeView::refresh);
    connect(&workbench, &Workbench::theme_changed, table_, &AnswerTable::fit);
    connect(&loading_, &Job::failed, &workbench, &Workbench::report_failure);
    connect(&setting_, &Job::failed, this,
            [this](const QString& message) { task_->setText(tr("There is no exercise: %1.").arg(message)); });
    connect(table_->selectionModel(), &QItemSelectionModel::currentChanged, this, &PracticeView::show_feedback);
    connect(&model_, &PracticeModel::answers_changed, this, [this] {
        marking_.cancel();
        keep(model_.answers());
        score_->clear();
        show_feedback();
    });
}

QWidget* PracticeView::make_choices() {
    for (const Method method : all_methods) methods_->addItem(to_qt(method_title(method)));
    parts_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    student_->setPlaceholderText(tr("Your name"));
    input_->setPlaceholderText(tr("Input to parse"));
    input_->hide();
    connect(methods_, &QComboBox::currentIndexChanged, this,
            [this](int at) { workbench_.set_method(all_methods[static_cast<std::size_t>(at)]); });
    connect(parts_, &QComboBox::currentIndexChanged, this, &PracticeView::show_part);
    connect(input_, &QLineEdit::returnPressed, this, &PracticeView::change_input);
    connect(student_, &QLineEdit::textEdited, this, [this](const QString& name) {
        if (model_.marker()) model_.set_student(name);
    });
    student_->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    return wrapping_row({methods_, parts_, input_, nullptr, student_});
}

QWidget* PracticeView::make_buttons() {
    QWidget* bar = wrapping_row({});
    QLayout* row = bar->layout();
    const auto add = [&](const QString& id, const QString& title, const QKeySequence& keys,
                         const std::function<void()>& action) {
        auto* button = named(new QPushButton(title), "practice-" + id, title);
        const auto act = [this, action] {
            table_->finish_editing();
            if (model_.marker()) action();
        };
        connect(button, &QPushButton::clicked, this, act);
        button->setToolTip(keys.toString(QKeySequence::NativeText));
        if (!keys.isEmpty()) new QShortcut(keys, this, this, act, Qt::WidgetWithChildrenShortcut);
        row->addWidget(button);
    };
    const QStringList filter{tr("Answers (*.json)")};
    add("check", tr("Check"), QKeySequence("Alt+C"), [this] { check(); });
    add("hint", tr("Hint"), QKeySequence("Alt+I"), [this] { hint(); });
    score_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    row->addWidget(score_);
    add("start-over", tr("Clear…"), {}, [this] { start_over(); });
    add("open", tr("Open…"), {}, [this, filter] {
        choose_file(*this, tr("Open Answers"), filter, {}, [this](const QString& path) { load(path); });
    });
    add("save", tr("Save…"), {}, [this, filter] {
        choose_file(*this, tr("Save Answers"), filter, "answers.json", [this](const QString& path) { save(path); });
    });
    return bar;
}

void PracticeView::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    refresh();
}

void PracticeView::refresh() {
    const Analysis& analysis = workbench_.analysis();
    if (!isVisible() || (source_ && analysis.grammar == source_ && analysis.method == method_)) return;
    table_->finish_editing();
    source_ = analysis.grammar;
    method_ = analysis.method;
    const QSignalBlocker quiet(methods_);
    methods_->setCurrentIndex(static_cast<int>(method_));
    setting_.cancel();
    loading_.cancel();
    model_.stop();
    show_part();
    task_->setText(source_ ? tr("Working…") : tr("The exercise appears once the grammar has no error."));
    if (source_) begin(kept_answers(*source_, method_));
}

void PracticeView::begin(teach::Answers answers) {
    const auto work = [grammar = source_, method = method_, input = answers.input](Control control) {
        return teach::make_exercise(grammar, method, input, control);
    };
    setting_.start(work, [this, answers = std::move(answers)](const teach::Exercise& exercise) {
        teach::Answers own = answers;
        own.input = exercise.input;
        if (own.student.empty()) own.student = student_->text().toStdString();
        student_->setText(to_qt(own.student));
        input_->setText(to_qt(exercise.input));
        if (!own.given.empty() || answers.input) keep(own);
        model_.start(exercise, std::move(own));
        const QSignalBlocker quiet(parts_);
        const QString before = parts_->currentText();
        parts_->clear();
        for (const teach::Part part : teach::parts_of(method_))
            parts_->addItem(to_qt(teach::info_of(part).title), static_cast<int>(part));
        parts_->setCurrentIndex(std::max(0, parts_->findText(before)));
        show_part();
    });
}

// A disk that stays full is reported once, not at every box.
void PracticeView::keep(const teach::Answers& answers) {
    const std::optional<QString> trouble = keep_answers(answers);
    if (!std::exchange(keeping_fails_, trouble.has_value()) && trouble) workbench_.report_failure(*trouble);
}

void PracticeView::show_part() {
    table_->finish_editing();
    marking_.cancel();
    score_->clear();
    const auto part = static_cast<teach::Part>(parts_->currentData().toInt());
    input_->setVisible(model_.marker() && part == teach::Part::moves);
    if (model_.marker()) {
        model_.show_part(part);
        task_->setText(to_qt(model_.grid().task));
        const int last = model_.columnCount() - 1;
        table_->setCurrentIndex(model_.index(part == teach::Part::moves ? model_.rowCount() - 1 : 0,
                                             model_.grid().columns.size() == 1 ? last : 0));
    }
    show_reference();
    show_feedback();
}

void PracticeView::show_reference() {
    if (!model_.marker()) return reference_->show_material(nullptr, true, {});
    const teach::Exercise& exercise = model_.marker()->exercise();
    reference_->show_material(exercise.grammar, exercise.lr != nullptr,
                              reference_html(*model_.marker(), model_.answers(), model_.grid().part));
}

void PracticeView::show_feedback() {
    const QModelIndex cell = table_->currentIndex();
    const auto question = model_.question_at(cell);
    const teach::Feedback* mark = model_.mark_at(cell);
    feedback_->show_html(question ? feedback_html(*model_.marker(), model_.answers(), *question, mark) : QString());
    reference_->light(mark != nullptr && mark->result == teach::Feedback::Result::wrong ? mark->rule : RuleId());
    if (workbench_.analysis().grammar != source_ || !source_) return;
    Selection selection;
    if (mark != nullptr && mark->result == teach::Feedback::Result::wrong)
        selection.rule = teach::original_rule(*source_, mark->rule);
    if (isVisible()) workbench_.select(std::move(selection), this);
}

void PracticeView::check() {
    const auto work = [marker = model_.marker(), grid = model_.grid()](Control control) {
        PracticeModel::Marks marks;
        for (const teach::Question& question : grid.questions()) {
            control.throw_if_cancelled();
            marks[question] = marker->check(question);
        }
        return std::tuple(std::move(marks), marker->score({grid.part}, control),
                          marker->score(teach::parts_of(marker->exercise().method), control));
    };
    marking_.start(work, [this](auto result) {
        auto& [marks, part, whole] = result;
        model_.set_marks(std::move(marks));
        score_->setText(tr("%1 of %2 here, %3 of %4 in all")
                            .arg(part.points)
                            .arg(part.possible)
                            .arg(whole.points)
                            .arg(whole.possible));
        if (const QModelIndex cell = model_.first_mistake(); cell.isValid()) table_->setCurrentIndex(cell);
        table_->setFocus();
        show_feedback();
    });
}

void PracticeView::hint() {
    if (const auto question = model_.question_at(table_->currentIndex())) model_.take_hint(*question);
    table_->setFocus();
}

void PracticeView::change_input() {
    if (!model_.marker() || input_->text() == to_qt(model_.marker()->exercise().input)) return;
    teach::Answers answers = model_.answers();
    answers.input = input_->text().toStdString();
    answers.clear(teach::Part::moves);
    begin(std::move(answers));
}

void PracticeView::save(const QString& path) {
    try {
        write_file(path.toStdString(), teach::write_answers(model_.answers()));
        workbench_.notify(tr("Saved your answers as %1.").arg(path));
    } catch (const Failure& failure) {
        workbench_.report_failure(to_qt(failure.what()));
    }
}

void PracticeView::load(const QString& path) {
    if (!source_) return;  // the grammar's file may have changed while the dialog was open
    const auto read = [path, grammar = source_, method = method_](Control) {
        try {
            teach::Answers answers = teach::read_answers(decode_text(read_file(path.toStdString())).text);
            teach::check_answers_fit(answers, *grammar, method);
            return answers;
        } catch (const Failure& failure) {
            throw Failure(tr("Cannot open the answers in %1: %2.").arg(path, to_qt(failure.what())).toStdString());
        }
    };
    loading_.start(read, [this](teach::Answers answers) { begin(std::move(answers)); });
}

void PracticeView::start_over() {
    auto* box = new QMessageBox(QMessageBox::Question, tr("Clear"), tr("Clear your answers to this part?"),
                                QMessageBox::Yes | QMessageBox::Cancel, this);
    box->setObjectName("practice-confirm");
    box->setAttribute(Qt::WA_DeleteOnClose);
    connect(box->button(QMessageBox::Yes), &QPushButton::clicked, this, [this] {
        if (!model_.marker()) return;
        teach::Answers answers = model_.answers();
        answers.clear(model_.grid().part);
        begin(std::move(answers));
    });
    box->open();
}

}  // namespace viable::ui
