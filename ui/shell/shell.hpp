// The Workbench itself: it relays between the document in front and the views, and owns the menus.
#pragma once

#include <QPointer>
#include <map>

#include "ui/workbench/workbench.hpp"

class QMainWindow;

namespace viable::ui {

class DocumentTabs;
class EditorArea;
class GraphPanel;
class Notices;
class TraceSession;
class Workspace;

class Shell : public Workbench {
    Q_OBJECT
public:
    // The window makes and owns these.
    struct Parts {
        Workspace* workspace = nullptr;
        Notices* notices = nullptr;
        EditorArea* editors = nullptr;
        DocumentTabs* tabs = nullptr;
        GraphPanel* graph = nullptr;
        TraceSession* trace = nullptr;
    };

    explicit Shell(QMainWindow& window);
    Parts& parts() { return parts_; }
    // Null for the first screen.
    void set_document(Document* document);
    void hide_empty_menus();
    void follow_panes();

    const Analysis& analysis() const override;
    const Analysis& latest() const override;
    bool stale() const override;
    Document* document() const override { return document_; }
    const Selection& selection() const override;
    void select(Selection selection, const QObject* origin) override;
    void point_at(SymbolId symbol, RuleId rule, const QObject* origin) override;
    bool apply_edits(const std::vector<TextEdit>& edits, const Source& source) override;
    void show_in_editor(Span span) override;
    void open_text(const QString& name, const std::string& text) override;
    void open_file(const QString& path, std::optional<Span> shown) override;
    void set_method(Method method) override;
    void trace(const std::vector<SymbolId>& tokens) override;
    void replay(const std::vector<Replay>& readings) override;
    std::shared_ptr<const Trace> shown_trace() const override;
    ShownGraph shown_graph() const override;
    QWidget* window() const override;
    QMenu* menu(Menu which) const override { return menus_.at(which); }
    QAction* add_action(Menu where, const QString& id, const QString& text, const QKeySequence& shortcut,
                        std::function<void()> triggered) override;
    QAction* add_window_action(Menu where, const QString& id, const QString& text, const QKeySequence& shortcut,
                               std::function<void()> triggered) override;
    void add_pane(const QString& id, const QString& title, QWidget* pane) override;
    void set_empty(const QString& id, bool empty) override;
    void set_title(const QString& id, const QString& title) override;
    void reveal(const QString& id) override;
    void close_pane(const QString& id) override;
    bool shows(const QString& id) const override;
    void show_alone(bool alone) override;
    QString pane_alone() const override;
    bool answers_hidden() const override { return answers_hidden_; }
    void notify(const QString& message) override;
    void report_failure(const QString& message) override;

private:
    void announce_analysis();

    QMainWindow& window_;
    Parts parts_;
    Document* document_ = nullptr;
    std::map<Menu, QMenu*> menus_;
    std::vector<QPointer<QAction>> document_actions_;
    Analysis no_analysis_;
    Selection no_selection_;
    bool answers_hidden_ = false;
    bool was_ll1_ = false;
    bool left_graph_ = false;
};

}  // namespace viable::ui
