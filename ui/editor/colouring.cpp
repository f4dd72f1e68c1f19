#include "ui/editor/colouring.hpp"

#include <unordered_set>

#include "core/edit/mentions.hpp"
#include "core/notation/highlight.hpp"
#include "ui/document/document.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/code_edit.hpp"

namespace viable::ui {
namespace {

Colouring::Style style_of(HighlightKind kind, bool has_rules) {
    switch (kind) {
        case HighlightKind::comment: return Colouring::comment;
        case HighlightKind::directive: return Colouring::directive;
        case HighlightKind::left_side: return Colouring::left_side;
        case HighlightKind::symbol: return has_rules ? Colouring::nonterminal : Colouring::terminal;
        case HighlightKind::literal: return Colouring::terminal;
        case HighlightKind::number: return Colouring::number;
        case HighlightKind::type: return Colouring::type;
        case HighlightKind::code: return Colouring::code;
        case HighlightKind::pattern: return Colouring::pattern;
        default: return Colouring::punctuation;
    }
}

// One style for each byte. Where the text could be read, the reader's own idea of each symbol wins.
std::string text_styles(const Snapshot& snapshot) {
    const Source& source = *snapshot.analysis.source;
    std::string styles(source.text().size(), Colouring::plain);
    const auto paint = [&](Span span, Colouring::Style style) {
        if (span.end <= styles.size()) std::fill(styles.begin() + span.begin, styles.begin() + span.end, style);
    };
    const std::vector<Highlight> pieces = highlight(source.text(), snapshot.analysis.format);
    std::unordered_set<std::string_view> left_sides;
    for (const Highlight& piece : pieces) {
        if (piece.kind == HighlightKind::left_side) left_sides.insert(source.slice(piece.span));
    }
    for (const Highlight& piece : pieces)
        paint(piece.span, style_of(piece.kind, left_sides.contains(source.slice(piece.span))));
    if (!snapshot.mentions) return styles;
    for (const Mention& mention : snapshot.mentions->all()) {
        const auto used =
            snapshot.analysis.grammar->is_terminal(mention.symbol) ? Colouring::terminal : Colouring::nonterminal;
        paint(mention.span, mention.role == Mention::Role::definition ? Colouring::left_side : used);
    }
    return styles;
}

}  // namespace

Colouring::Colouring(CodeEdit& editor, const Document& document) : editor_(editor), document_(document) {
    connect(&document, &Document::text_changed, this, [this] {
        job_.cancel();
        next_slice_.stop();
    });
    next_slice_.setSingleShot(true);
    connect(&next_slice_, &QTimer::timeout, this, &Colouring::paint_slice);
    connect(&document, &Document::diagnostics_changed, this, &Colouring::recolour);
}

void Colouring::restyle() {
    const Theme& colours = theme();
    const std::pair<Style, QColor> inks[] = {{comment, colours.muted},         {directive, colours.keyword},
                                             {left_side, colours.nonterminal}, {nonterminal, colours.nonterminal},
                                             {terminal, colours.terminal},     {number, colours.warning},
                                             {type, colours.warning},          {code, colours.muted},
                                             {pattern, colours.success},       {punctuation, colours.text}};
    for (const auto& [style, ink] : inks) editor_.SendScintilla(CodeEdit::SCI_STYLESETFORE, style, ink);
    editor_.send(CodeEdit::SCI_STYLESETBOLD, left_side, 1);
    editor_.send(CodeEdit::SCI_STYLESETITALIC, comment, 1);
}

void Colouring::recolour() {
    if (document_.latest_stale() || (coloured_.lock() == document_.latest())) return;
    coloured_ = document_.latest();
    job_.start([snapshot = document_.latest()](Control) { return text_styles(*snapshot); },
               [this](std::string styles) {
                   styles_ = std::move(styles);
                   painted_ = 0;
                   paint_slice();
               });
}

// A long text is coloured bit by bit, with the window free in between.
void Colouring::paint_slice() {
    constexpr std::size_t slice_bytes = 1U << 20U;
    const std::size_t count = std::min(slice_bytes, styles_.size() - painted_);
    editor_.send(CodeEdit::SCI_STARTSTYLING, painted_);
    editor_.SendScintilla(CodeEdit::SCI_SETSTYLINGEX, count, styles_.c_str() + painted_);
    painted_ += count;
    if (painted_ < styles_.size()) next_slice_.start();
}

}  // namespace viable::ui
