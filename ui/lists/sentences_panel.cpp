#include <QComboBox>
#include <QCoreApplication>
#include <QLabel>
#include <QSpinBox>

#include "core/grammar/display.hpp"
#include "core/language/sentences.hpp"
#include "ui/lists/panels.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/sheet_view.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

class SentencesPanel : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(SentencesPanel)
public:
    explicit SentencesPanel(Workbench& workbench)
        : workbench_(workbench),
          kind_(named(new QComboBox, "sentences-kind", tr("Which sentences"))),
          count_(number_box("sentences-count", tr("How many"), 20, 1'000)),
          seed_(number_box("sentences-seed", tr("Seed"), 1, 999'999)),
          summary_(named(plain_label(), "sentences-summary", tr("Summary"))),
          list_(new SheetView(SheetView::Kind::list, "sentences-list", tr("Sentences"))) {
        kind_->addItems({tr("Shortest"), tr("Random")});
        set_look(summary_, "muted");
        stack_widgets(this, {wrapping_row({kind_, count_, seed_, summary_, nullptr}), list_}, nullptr);
        list_->set_widths({6});
        connect(kind_, &QComboBox::currentIndexChanged, this, &SentencesPanel::refresh);
        connect(&workbench, &Workbench::analysis_changed, this, &SentencesPanel::refresh);
        connect(list_, &SheetView::opened, this, [this](int row) { workbench_.trace(sentences_[row]); });
        connect(&job_, &Job::failed, list_, &SheetView::set_placeholder);
    }

protected:
    void showEvent(QShowEvent*) override { refresh(); }

private:
    QSpinBox* number_box(const QString& id, const QString& name, int value, int most) {
        auto* box = named(new QSpinBox, id, name);
        box->setPrefix(name + ": ");
        box->setRange(1, most);
        box->setValue(value);
        connect(box, &QSpinBox::valueChanged, this, &SentencesPanel::refresh);
        return box;
    }

    void refresh() {
        const GrammarPtr grammar = workbench_.analysis().grammar;
        const bool random = kind_->currentIndex() == 1;
        seed_->setEnabled(random);
        job_.cancel();
        list_->set_sheet({});
        summary_->clear();
        list_->set_placeholder(grammar ? tr("Looking for sentences…")
                                       : tr("Sentences appear here as soon as the text is a grammar."));
        if (!grammar || !isVisible()) return;
        job_.start(
            [grammar, random, count = count_->value(), seed = seed_->value()](Control control) {
                return random ? random_sentences(*grammar, count, seed, control)
                              : RandomSentences{shortest_sentences(*grammar, count, control)};
            },
            [this, grammar, random](RandomSentences found) {
                const QString cover = tr("They use %L1 of %L2 rules. ").arg(found.rules_used).arg(found.rules_usable);
                summary_->setText((random ? cover : QString()) + tr("Double-click one to trace it."));
                list(grammar, std::move(found.sentences));
            });
    }

    void list(const GrammarPtr& grammar, std::vector<Sentence> found) {
        sentences_ = std::move(found);
        Sheet sheet{static_cast<int>(sentences_.size())};
        sheet.set_titles({tr("Length"), tr("Sentence")});
        sheet.cell = [grammar, sentences = sentences_](int row, int column, int role) -> QVariant {
            if (role == Qt::FontRole) return code_font();
            if (role == Qt::ForegroundRole) return column == 0 ? theme().muted : theme().terminal;
            if (role != Qt::DisplayRole) return {};
            return column == 0 ? QString::number(sentences[row].size()) : to_qt(symbols_text(*grammar, sentences[row]));
        };
        list_->set_placeholder(tr("Every sentence needs the recovery terminal."));
        list_->set_sheet(std::move(sheet));
    }

    Workbench& workbench_;
    QComboBox* kind_;
    QSpinBox* count_;
    QSpinBox* seed_;
    QLabel* summary_;
    SheetView* list_;
    std::vector<Sentence> sentences_;
    Job job_;
};

}  // namespace

void add_sentences_panel(Workbench& workbench) {
    workbench.add_pane("sentences", SentencesPanel::tr("Sentences"), new SentencesPanel(workbench));
}

}  // namespace viable::ui
