#include "ui/trace/input_view.hpp"

#include <QCoreApplication>
#include <QFileInfo>
#include <QLabel>

#include "ui/document/document.hpp"
#include "ui/trace/findings.hpp"
#include "ui/trace/input_box.hpp"
#include "ui/trace/trace_session.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/rich_text.hpp"
#include "ui/workbench/workbench.hpp"

namespace viable::ui {
namespace {

class InputView : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(InputView)
public:
    InputView(Workbench& workbench, TraceSession& session)
        : session_(session),
          editor_(new InputBox(session, InputBox::Size::page)),
          title_(named(plain_label(), "input-title", tr("Where the input is from"))),
          findings_(named(new RichText(workbench), "input-findings", tr("What the parse found"))) {
        set_look(title_, "muted");
        title_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        title_->setMargin(4);
        findings_->document()->setDocumentMargin(4);
        stack_widgets(this, {title_, with_strip(editor_, findings_, 5)}, nullptr);
        setFocusProxy(editor_);
        follow_finding_links(*findings_, session, workbench);
        connect(editor_, &CodeEdit::paste_refused, &workbench, &Workbench::notify);
        connect(&workbench, &Workbench::theme_changed, editor_, &InputBox::restyle);
        connect(&session, &TraceSession::trace_changed, this, &InputView::refresh);
        workbench.set_empty("input", true);
        connect(&session, &TraceSession::trace_changed, this, [this, &workbench] {
            if (!editor_->hasFocus()) workbench.set_empty("input", fits_the_trace_pane());
        });
        connect(&session, &TraceSession::step_changed, this,
                [this] { findings_->setVisible(!session_.keeps_secret()); });
        connect(&session, &TraceSession::file_opened, this, [&workbench] { workbench.reveal("input"); });
    }

protected:
    void showEvent(QShowEvent* event) override {
        QWidget::showEvent(event);
        refresh();
    }

private:
    // A short line with one finding at most.
    bool fits_the_trace_pane() const {
        constexpr std::size_t longest_line = 80;
        const std::string text = session_.text();
        const ParseRun* run = session_.parse_run();
        return session_.asked().file.isEmpty() && text.size() <= longest_line && text.find('\n') == std::string::npos &&
               (run == nullptr || (run->errors.size() <= 1 && run->notes.empty() && !run->trees));
    }

    void refresh() {
        if (!isVisible()) return;
        const TraceSession::Asked& asked = session_.asked();
        const QString name = QFileInfo(asked.file).fileName();
        title_->setText(name.isEmpty()
                            ? tr("Type or paste input or a parser's log, or open a file with Trace ▸ Open Input.")
                        : asked.is_edited ? tr("%1, edited here. The file is not changed.").arg(name)
                                          : name);
        findings_->show_html(findings_html(session_));
    }

    TraceSession& session_;
    InputBox* editor_;
    QLabel* title_;
    RichText* findings_;
};

}  // namespace

void add_input_view(Workbench& workbench, TraceSession& session) {
    workbench.add_pane("input", InputView::tr("Input"), new InputView(workbench, session));
}

}  // namespace viable::ui
