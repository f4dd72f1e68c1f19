#include "ui/widgets/code_edit.hpp"

#include <Qsci/qscicommandset.h>

#include "ui/theme/theme.hpp"

namespace viable::ui {

CodeEdit::CodeEdit() {
    setUtf8(true);
    setEolMode(EolUnix);
    setFrameShape(QFrame::NoFrame);
    setTabWidth(4);
    setCaretWidth(2);
    setScrollWidth(1);
    setScrollWidthTracking(true);
    send(SCI_SETLEXER, SCLEX_CONTAINER);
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

void CodeEdit::load(const std::string& text) {
    send(SCI_CLEARALL);
    SendScintilla(SCI_APPENDTEXT, text.size(), text.data());
    send(SCI_EMPTYUNDOBUFFER);
    setScrollWidth(1);
}

void CodeEdit::apply(std::vector<TextEdit> edits) {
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

void CodeEdit::set_marks(Mark mark, const std::vector<Span>& spans) {
    constexpr std::size_t most_marks = 3'000;
    const auto size = static_cast<std::uint32_t>(length());
    send(SCI_SETINDICATORCURRENT, mark);
    send(SCI_INDICATORCLEARRANGE, 0, size);
    for (std::size_t at = 0; at < std::min(spans.size(), most_marks); ++at) {
        const std::uint32_t end = std::min(spans[at].end, size);
        if (spans[at].begin < end) send(SCI_INDICATORFILLRANGE, spans[at].begin, end - spans[at].begin);
    }
}

}  // namespace viable::ui
