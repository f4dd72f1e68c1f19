#pragma once

#include <QWidget>

#include "core/diagram/automata/scanner_diagram.hpp"
#include "ui/scanner/token_models.hpp"
#include "ui/support/job.hpp"

class QLabel;
class QTableView;

namespace viable::ui {

class ScannerBar;
class SceneView;
class Workbench;

// Does no work while it is out of sight.
class ScannerView : public QWidget {
    Q_OBJECT
public:
    explicit ScannerView(Workbench& workbench);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void arrange();
    void refresh();
    void show_summary();
    void follow_selection();
    void choose_terminal(int row);
    void choose_token(int row);
    void choose_target(const diagram::Target& target);
    void show_path(diagram::ScannerPath path, std::size_t successors = diagram::usual_scanner_successors);
    void store(const TokenTable& table);

    Workbench& workbench_;
    ScannerPtr scanner_;
    TokenTableModel terminals_;
    SampleTokensModel tokens_;
    ScannerBar* bar_;
    QLabel* summary_;
    SceneView* picture_;
    QTableView* terminal_table_;
    QTableView* token_table_;
    Job layout_job_;
};

}  // namespace viable::ui
