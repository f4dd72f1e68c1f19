// The readings of one input, each with its tree under its words: side by side, unless one under the other is larger.
#pragma once

#include <QWidget>
#include <vector>

#include "core/diagram/trees/tree.hpp"

class QBoxLayout;
class QLabel;
class QPushButton;

namespace viable::ui {

class SceneView;

class ReadingsView : public QWidget {
    Q_OBJECT

public:
    // Those after these are left out.
    static constexpr std::size_t most_readings = 4;

    // The parts of reading N are named "ID-words-N", "ID-pick-N" and "ID-tree-N".
    explicit ReadingsView(const QString& id);

    // `words` has one for each tree, or none.
    void show_trees(const std::vector<diagram::CaptionedTree>& trees, const std::vector<std::string>& words = {});
    // A button for each of the first two, with which the user says that it is the one that is meant.
    void offer_picks(bool offered, bool enabled);

Q_SIGNALS:
    void picked(std::size_t reading);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    struct Card {
        QWidget* whole;
        QWidget* head;
        QLabel* caption;
        QPushButton* pick;
        QLabel* words;
        SceneView* tree;
        diagram::Scene drawn;
        QRectF focus;
    };

    Card make_card(const QString& id, std::size_t reading);
    void arrange();

    QBoxLayout* row_;
    std::vector<Card> cards_;
    std::size_t count_ = 0;
};

}  // namespace viable::ui
