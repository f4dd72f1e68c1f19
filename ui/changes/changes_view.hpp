// What the edits since the baseline do to the parser, as `viable diff` reports it.
#pragma once

#include <QWidget>

#include "core/report/review_report.hpp"
#include "ui/document/document.hpp"

class QComboBox;

namespace viable::ui {

class ReadingsView;
class RichText;
class Workbench;

class ChangesView : public QWidget {
    Q_OBJECT

public:
    explicit ChangesView(Workbench& workbench);

    // Asks which file, if that is the kind.
    void choose(Baseline::Kind kind);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void refresh();
    void show_baseline(const Baseline& baseline);
    void show_trees(std::size_t reparse);
    void follow_link(std::size_t number);

    Workbench& workbench_;
    QComboBox* baseline_;
    RichText* report_;
    ReadingsView* trees_;
    std::shared_ptr<const Changes> changes_;  // that the links are of
    std::vector<ReviewLine> links_;
    Job trees_job_;
};

}  // namespace viable::ui
