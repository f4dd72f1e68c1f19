// The student fills in an exercise on the grammar in front, under the window's method.
#pragma once

#include <QWidget>

#include "ui/learn/practice_model.hpp"
#include "ui/support/job.hpp"

class QComboBox;
class QLabel;
class QLineEdit;

namespace viable::ui {

class AnswerTable;
class Reference;
class RichText;
class Workbench;

class PracticeView : public QWidget {
public:
    explicit PracticeView(Workbench& workbench);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QWidget* make_choices();
    QWidget* make_buttons();
    void refresh();
    void begin(teach::Answers answers);
    void keep(const teach::Answers& answers);
    void show_part();
    void show_reference();
    void show_feedback();
    void check();
    void hint();
    void change_input();
    void save(const QString& path);
    void load(const QString& path);
    void start_over();

    Workbench& workbench_;
    PracticeModel model_;
    QComboBox* methods_;
    QComboBox* parts_;
    QLineEdit* input_;
    QLineEdit* student_;
    QLabel* task_;
    QLabel* score_;
    AnswerTable* table_;
    Reference* reference_;
    RichText* feedback_;
    Job setting_;
    Job loading_;
    Job marking_;
    GrammarPtr source_;
    Method method_ = Method::lalr;
    bool keeping_fails_ = false;
};

}  // namespace viable::ui
