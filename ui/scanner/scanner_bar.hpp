// Which Flex or JFlex file makes the tokens, and the commands that lead into it.
#pragma once

#include <QWidget>

#include "core/support/index.hpp"

class QLabel;
class QPushButton;

namespace viable::ui {

class Workbench;

class ScannerBar : public QWidget {
    Q_OBJECT
public:
    explicit ScannerBar(Workbench& workbench);

    // Opens the file at the first rule that returns the terminal; with none, at its start.
    void open_rule(SymbolId terminal);

private:
    void choose();
    void store(const std::string& written);
    void edit_lines();
    void refresh();

    Workbench& workbench_;
    QLabel* label_;
    QPushButton* open_ = nullptr;
    QPushButton* none_ = nullptr;
};

}  // namespace viable::ui
