#pragma once

#include "ui/widgets/code_edit.hpp"

namespace viable::ui {

class TraceSession;

// The sample input, with what the parser has read greyed and its next token lit. A double click goes to that token's
// step. In a field, Return steps from the start and Shift+Return breaks the line.
class InputBox : public CodeEdit {
    Q_OBJECT
public:
    enum class Size { field, page };
    explicit InputBox(TraceSession& session, Size size = Size::field);
    void restyle() override;
    // Lights a part of the input until the next step.
    void point_at(Span span);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    bool focusNextPrevChild(bool next) override;
    void showEvent(QShowEvent* event) override;

private:
    void follow_trace();
    void follow_step();
    void fit_height();
    void show_span(Span span);

    TraceSession& session_;
    Size size_;
};

}  // namespace viable::ui
