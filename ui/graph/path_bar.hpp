#pragma once

#include <QLabel>

namespace viable::ui {

class Workbench;

// The states and symbols that lead to the selected state, on one line. A click on a state goes back to it.
class PathBar : public QLabel {
    Q_OBJECT
public:
    explicit PathBar(Workbench& workbench);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void refresh();

    Workbench& workbench_;
};

}  // namespace viable::ui
