// Clears the window for one view: to practise without seeing the answers, or to present.
#pragma once

#include <QObject>
#include <QPointer>
#include <QWidget>
#include <vector>

class QMainWindow;
class QSplitter;
class QTabWidget;

namespace viable::ui {

class Workbench;

class Stage : public QObject {
public:
    // Practice goes on for as long as `practice` is the view in front.
    Stage(Workbench& workbench, QWidget& practice);

    // Shows the panel that has the focus, or else the view in front, alone and in large type.
    void present(bool wanted);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    bool practising() const;
    void arrange();
    void put_away(QWidget* widget);
    void restore();

    Workbench& workbench_;
    QWidget& practice_;
    QTabWidget& views_;
    QSplitter& splitter_;
    QMainWindow& workspace_;
    bool presenting_ = false;
    QPointer<QWidget> presented_panel_;
    Qt::WindowStates window_state_;
    double text_scale_ = 1;
    // These three undo the clearing.
    std::vector<QPointer<QWidget>> hidden_;
    QByteArray docks_;
    QByteArray editor_;
};

}  // namespace viable::ui
