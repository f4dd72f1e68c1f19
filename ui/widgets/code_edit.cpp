#include "ui/widgets/code_edit.hpp"

#include <Qsci/qscicommandset.h>

#include <QGuiApplication>
#include <QListWidget>
#include <QMimeData>
#include <QScreen>

#include "core/edit/typing.hpp"
#include "core/support/control.hpp"
#include "ui/support/editor_limits.hpp"
#include "ui/theme/theme.hpp"

namespace viable::ui {

namespace {

constexpr unsigned heard_changes =
    CodeEdit::SC_MOD_INSERTTEXT | CodeEdit::SC_MOD_DELETETEXT | CodeEdit::SC_MOD_CONTAINER;

}  // namespace

CodeEdit::CodeEdit() {
    setUtf8(true);
    setEolMode(EolUnix);
    setFrameShape(QFrame::NoFrame);
    setTabWidth(4);
    setCaretWidth(2);
    setScrollWidth(1);
    setScrollWidthTracking(true);
    send(SCI_SETLEXER, SCLEX_CONTAINER);
    send(SCI_SETMODEVENTMASK, heard_changes);
    send(SCI_SETLAYOUTCACHE, SC_CACHE_PAGE);
    for (int margin = 0; margin < margins(); ++margin) setMarginWidth(margin, 0);
    for (const Mark mark : {lit, same_symbol, found}) {
        indicatorDefine(StraightBoxIndicator, mark);
        setIndicatorDrawUnder(true, mark);
    }
    indicatorDefine(TextColorIndicator, read);
    indicatorDefine(SquigglePixmapIndicator, error);
    indicatorDefine(SquigglePixmapIndicator, warning);
    indicatorDefine(DotsIndicator, note);
    free_shortcuts();
    CodeEdit::restyle();
    connect(this, &QsciScintillaBase::SCN_MODIFIED, this,
            [this](int, int type, const char*, int, int, int, int, int, int token) {
                if ((type & SC_MOD_CONTAINER) != 0) undoables_[token]((type & SC_PERFORMED_REDO) != 0);
            });
}

// The window's own commands have these keys, and Scintilla would take them first.
void CodeEdit::free_shortcuts() {
    using Command = QsciCommand;
    for (const auto command :
         {Command::ZoomIn, Command::ZoomOut, Command::LineCut, Command::LineDelete, Command::LineCopy,
          Command::LineTranspose, Command::SelectionDuplicate, Command::SelectionLowerCase, Command::SelectionUpperCase,
          Command::WordPartLeft, Command::WordPartLeftExtend, Command::WordPartRight, Command::WordPartRightExtend,
          Command::ParaUp, Command::ParaUpExtend, Command::ParaDown, Command::ParaDownExtend, Command::HomeDisplay}) {
        if (QsciCommand* bound = standardCommands()->find(command)) bound->setKey(0);
    }
}

void CodeEdit::restyle() {
    const Theme& colours = theme();
    const QFont font = code_font();
    SendScintilla(SCI_STYLESETFONT, STYLE_DEFAULT, font.family().toUtf8().constData());
    send(SCI_STYLESETSIZEFRACTIONAL, STYLE_DEFAULT, qRound(font.pointSizeF() * 110));
    SendScintilla(SCI_STYLESETFORE, STYLE_DEFAULT, colours.text);
    SendScintilla(SCI_STYLESETBACK, STYLE_DEFAULT, colours.surface);
    send(SCI_STYLECLEARALL);
    setExtraAscent(1);
    setExtraDescent(1);
    setCaretForegroundColor(colours.text);
    setSelectionBackgroundColor(colours.dark ? colours.accent_wash.lighter(130) : colours.accent_wash.darker(110));
    resetSelectionForegroundColor();
    const auto tint = [this](Mark mark, QColor colour, int fill, int outline) {
        colour.setAlpha(fill);
        setIndicatorForegroundColor(colour, mark);
        colour.setAlpha(outline);
        setIndicatorOutlineColor(colour, mark);
    };
    tint(lit, colours.accent, 45, 45);
    tint(same_symbol, colours.muted, 15, 170);
    tint(found, QColor(0xf0b400), 90, 160);
    tint(read, colours.muted, 255, 255);
    tint(error, colours.error, 255, 255);
    tint(warning, colours.warning, 255, 255);
    tint(note, colours.muted, 255, 255);
}

std::string CodeEdit::bytes() const {
    return {static_cast<const char*>(SendScintillaPtrResult(SCI_GETCHARACTERPOINTER)),
            static_cast<std::size_t>(length())};
}

// An undo history and QScintilla's notifications would each take a copy of the text.
void CodeEdit::load(const std::string& text) {
    send(SCI_SETMODEVENTMASK, 0);
    send(SCI_SETUNDOCOLLECTION, 0);
    send(SCI_CLEARALL);
    SendScintilla(SCI_APPENDTEXT, text.size(), text.data());
    send(SCI_EMPTYUNDOBUFFER);
    send(SCI_SETUNDOCOLLECTION, 1);
    send(SCI_SETMODEVENTMASK, heard_changes);
    setScrollWidth(1);
    Q_EMIT linesChanged();
}

// A paste or a drop that is refused here leaves the selected text alone.
bool CodeEdit::canInsertFromMimeData(const QMimeData* source) const {
    try {
        check_fits_editor(storable_text(source->text().toStdString()));
    } catch (const LimitExceeded& limit) {
        Q_EMIT paste_refused(tr("Nothing was pasted: %1.").arg(limit.what()));
        return false;
    }
    return QsciScintilla::canInsertFromMimeData(source);
}

// QScintilla would end the paste at a zero byte.
QByteArray CodeEdit::fromMimeData(const QMimeData* source, bool& rectangular) const {
    return QByteArray::fromStdString(storable_text(QsciScintilla::fromMimeData(source, rectangular).toStdString()));
}

// For each change, and again for each that is undone, QScintilla counts the characters before it. So many changes to
// a long text are made as one, though the marks between them then do not keep their places.
void CodeEdit::apply(std::vector<TextEdit> edits) {
    constexpr std::size_t most_bytes_counted = 20'000'000;
    if (edits.size() < 2 || edits.size() * length() <= most_bytes_counted) return apply_each(std::move(edits));
    const int caret_line = line_of(caret());
    const int top_line = firstVisibleLine();
    const std::string before = bytes();
    apply_each({smallest_edit(before, apply_edits(before, std::move(edits)))});
    send(SCI_GOTOLINE, caret_line);
    setFirstVisibleLine(top_line);
}

void CodeEdit::apply_undoable(std::function<void(bool)> change) {
    change(true);
    send(SCI_ADDUNDOACTION, undoables_.size());
    undoables_.push_back(std::move(change));
}

void CodeEdit::apply_each(std::vector<TextEdit> edits) {
    // From the end, so that the earlier spans still fit.
    std::ranges::stable_sort(edits, {}, [](const TextEdit& edit) { return std::pair(edit.span.begin, edit.span.end); });
    beginUndoAction();
    for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
        send(SCI_SETTARGETRANGE, edit->span.begin, edit->span.end);
        SendScintilla(SCI_REPLACETARGET, edit->text.size(), edit->text.data());
    }
    endUndoAction();
}

Span CodeEdit::selected() const {
    return make_span(send(SCI_GETSELECTIONSTART), send(SCI_GETSELECTIONEND));
}

QPoint CodeEdit::point_of(std::size_t offset) const {
    const auto place = static_cast<long>(offset);
    return {static_cast<int>(send(SCI_POINTXFROMPOSITION, 0, place)),
            static_cast<int>(send(SCI_POINTYFROMPOSITION, 0, place))};
}

bool CodeEdit::line_visible(int line) const {
    const long below_top = send(SCI_VISIBLEFROMDOCLINE, line) - firstVisibleLine();
    return below_top >= 0 && below_top < send(SCI_LINESONSCREEN);
}

void CodeEdit::scroll_to(Span span) {
    const int line = line_of(span.begin);
    if (!line_visible(line))
        setFirstVisibleLine(std::max<int>(0, send(SCI_VISIBLEFROMDOCLINE, line) - send(SCI_LINESONSCREEN) / 3));
}

void CodeEdit::select_span(Span span) {
    scroll_to(span);
    send(SCI_SETSEL, span.end, span.begin);
}

QPoint CodeEdit::reveal_caret() {
    scroll_to(make_span(caret(), caret()));
    send(SCI_SCROLLCARET);
    return viewport()->mapToGlobal(point_of(caret()) + QPoint(0, textHeight(line_of(caret()))));
}

// QScintilla crashes unless the start of the word is on a screen, and lets its list hang over the screen's side.
bool CodeEdit::show_completions(std::size_t typed, const std::string& names) {
    reveal_caret();
    const QScreen* screen = QGuiApplication::screenAt(viewport()->mapToGlobal(point_of(caret() - typed)));
    if (screen == nullptr) return false;
    SendScintilla(SCI_AUTOCSHOW, typed, names.c_str());
    const QRect room = screen->availableGeometry();
    for (QListWidget* list : findChildren<QListWidget*>()) {
        if (!list->isWindow()) continue;
        const QPoint corner(std::max(room.left(), std::min(list->x(), room.right() + 1 - list->width())),
                            std::max(room.top(), std::min(list->y(), room.bottom() + 1 - list->height())));
        list->setGeometry({corner, list->size()});
    }
    return true;
}

void CodeEdit::set_marks(Mark mark, const std::vector<Span>& spans) {
    constexpr std::size_t most_marks = 3'000;
    const auto size = static_cast<std::uint32_t>(length());
    // Most edits only move them with the text, and to set them again would have all of it painted.
    std::vector<Span> present;
    for (long at = 0, end = 0; at < size && (end = send(SCI_INDICATOREND, mark, at)) > at; at = end) {
        if (send(SCI_INDICATORVALUEAT, mark, at) != 0) present.push_back(make_span(at, end));
    }
    if (present == spans) return;
    send(SCI_SETINDICATORCURRENT, mark);
    send(SCI_INDICATORCLEARRANGE, 0, size);
    for (std::size_t at = 0; at < std::min(spans.size(), most_marks); ++at) {
        const std::uint32_t end = std::min(spans[at].end, size);
        if (spans[at].begin < end) send(SCI_INDICATORFILLRANGE, spans[at].begin, end - spans[at].begin);
    }
}

}  // namespace viable::ui
