// Find and replace, under the editor.
#pragma once

#include <QPointer>
#include <QWidget>
#include <optional>

#include "core/support/source.hpp"

class QLabel;
class QLineEdit;
class QToolButton;

namespace viable::ui {

class CodeEdit;

class FindBar : public QWidget {
    Q_OBJECT
public:
    FindBar();

    // May be null.
    void set_editor(CodeEdit* editor);
    void open(bool with_replace);
    // Wraps round at the end of the text.
    void find_next(bool forward);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    QToolButton* add_option(const QString& text, const QString& id, const QString& name);
    std::optional<Span> search(std::size_t from, std::size_t to) const;
    std::vector<Span> matches(std::size_t most) const;
    std::string replacement() const;
    void find_as_typed();
    void show_matches();
    void replace_one();
    void replace_all();
    void dismiss();

    QPointer<CodeEdit> editor_;
    QLineEdit* wanted_;
    QLineEdit* replacement_;
    QToolButton* match_case_;
    QToolButton* whole_words_;
    QLabel* count_;
    QWidget* replace_row_;
};

}  // namespace viable::ui
