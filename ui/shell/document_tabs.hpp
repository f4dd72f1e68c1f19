// The open documents, one tab each after the tab of the first screen: opening, saving and closing them.
#pragma once

#include <QTabBar>

#include "ui/document/examples.hpp"
#include "ui/document/recovery.hpp"

namespace viable::ui {

class EditorArea;
class GrammarEditor;
class Notices;

class DocumentTabs : public QTabBar {
    Q_OBJECT
public:
    using Then = std::function<void()>;

    DocumentTabs(EditorArea& editors, Notices& notices);
    ~DocumentTabs() override;

    // Both are null on the first screen.
    Document* current() const;
    const DocumentFile* current_file() const;

    // Returns the reason if it fails, and shows it too.
    std::optional<QString> open_file(const QString& path);
    // `precious` text counts as unsaved from the start.
    void open_text(const QString& name, const std::string& text, bool precious);
    void open_example(const Example& example);
    void recover();

    void ask_to_open();
    void save_current(bool ask_for_path);
    void close_current();
    // Asks about each unsaved document, and calls `then` unless the user cancels or a save fails.
    void close_all(const Then& then);
    bool any_modified() const;

    static QStringList recent_files();

Q_SIGNALS:
    void current_changed();
    // The name, the encoding or the modified mark of some document.
    void labels_changed();
    void recent_changed();

private:
    struct Tab;
    Tab* tab_at(int index) const;
    int index_of(const Tab& tab) const;
    Tab& add(std::unique_ptr<Document> document, DecodedText saved, const QString& recovery_copy = {});
    void watch(Tab& tab);
    void relabel(const Tab& tab);
    void remember(const QString& path);
    void save(Tab& tab, const QString& path, TextForm form, const Then& then);
    void ask_to_save_as(Tab& tab, const Then& then);
    void ask_to_close(Tab& tab, const Then& then);
    void remove(Tab& tab);

    EditorArea& editors_;
    Notices& notices_;
    std::vector<std::unique_ptr<Tab>> tabs_;
};

}  // namespace viable::ui
