#include "ui/manual/page.hpp"

#include <QRegularExpression>
#include <QTextBlock>
#include <QTextDocument>
#include <QTextList>
#include <QTextTable>

namespace viable::ui {
namespace {

bool is_code_line(const QTextBlock& block) {
    return block.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage);
}

QString code_language(const QTextBlock& block) {
    return block.blockFormat().stringProperty(QTextFormat::BlockCodeLanguage);
}

// Qt reads the Markdown. Its own rendering has no anchors and takes no style sheet, so the result is written out again.
class PageWriter {
public:
    explicit PageWriter(ManualPage& page) : page_(page) {}

    void write(const QTextFrame& root) {
        for (auto part = root.begin(); !part.atEnd(); ++part) {
            if (const auto* table = qobject_cast<const QTextTable*>(part.currentFrame())) {
                end_code();
                end_lists(0);
                write_table(*table);
            } else {
                write_block(part.currentBlock());
            }
        }
        end_code();
        end_lists(0);
    }

private:
    void write_block(const QTextBlock& block) {
        if (is_code_line(block)) return add_code_line(block);
        end_code();
        if (block.text().isEmpty()) return;
        const QTextBlockFormat format = block.blockFormat();
        if (const QTextList* list = block.textList()) return write_item(block, *list);
        end_lists(format.indent());
        if (format.headingLevel() > 0) return write_heading(block, format.headingLevel());
        const bool quoted = format.intProperty(QTextFormat::BlockQuoteLevel) > 0;
        page_.html += (quoted ? "<p class='quote'>" : "<p>") + spans_html(block, false) + "</p>";
    }

    void write_heading(const QTextBlock& block, int level) {
        page_.sections.push_back({unused_anchor(block.text()), block.text(), {}});
        page_.html += QString("<h%1><a name=\"%2\"></a>%3</h%1>")
                          .arg(QString::number(level), page_.sections.back().anchor, spans_html(block, false));
    }

    QString unused_anchor(const QString& title) const {
        static const QRegularExpression dropped(R"([^\p{L}\p{M}\p{N}_ -])");
        const QString plain = title.toLower().remove(dropped).replace(' ', '-');
        QString anchor = plain;
        const auto taken = [&](const ManualSection& section) { return section.anchor == anchor; };
        for (int number = 1; std::ranges::any_of(page_.sections, taken); ++number)
            anchor = plain + '-' + QString::number(number);
        return anchor;
    }

    void write_item(const QTextBlock& block, const QTextList& list) {
        const int depth = list.format().indent();
        const bool first = list.itemNumber(block) == 0;
        end_lists(first ? depth - 1 : depth);
        if (open_lists_.size() < depth) {
            open_lists_ << (list.format().style() == QTextListFormat::ListDecimal ? "ol" : "ul");
            page_.html += QString("<%1 start='%2'>").arg(open_lists_.back()).arg(list.itemNumber(block) + 1);
        }
        page_.html += "<li>" + spans_html(block, false) + "</li>";
    }

    void end_lists(int kept) {
        while (open_lists_.size() > std::max(0, kept)) page_.html += "</" + open_lists_.takeLast() + '>';
    }

    void add_code_line(const QTextBlock& block) {
        if (code_language(block) != code_language(block.previous())) end_code();
        if (code_.isEmpty()) end_lists(block.blockFormat().indent());
        code_ << block.text();
        add_text(block.text());
    }

    void end_code() {
        while (!code_.isEmpty() && code_.back().isEmpty()) code_.removeLast();
        if (code_.isEmpty()) return;
        page_.html += "<table class='code' width='100%' cellspacing='0' cellpadding='9'><tr><td><pre>" +
                      std::exchange(code_, {}).join('\n').toHtmlEscaped() + "</pre></td></tr></table>";
    }

    void write_table(const QTextTable& table) {
        page_.html += "<table class='grid' cellspacing='0' cellpadding='5'>";
        for (int row = 0; row < table.rows(); ++row) {
            page_.html += "<tr>";
            for (int column = 0; column < table.columns(); ++column) {
                const QTextTableCell cell = table.cellAt(row, column);
                const QTextBlock block = cell.firstCursorPosition().block();
                // Qt merges a run of empty cells into the one before them.
                const QString html = cell.column() == column ? spans_html(block, true) : QString();
                const bool right = block.blockFormat().alignment().testFlag(Qt::AlignRight);
                page_.html += QString("<td class='%1' align='%2'>%3</td>")
                                  .arg(row == 0 ? "title" : "cell", right ? "right" : "left", html);
            }
            page_.html += "</tr>";
        }
        page_.html += "</table>";
    }

    QString spans_html(const QTextBlock& block, bool in_table) {
        QString html;
        for (auto span = block.begin(); !span.atEnd(); ++span) html += span_html(span.fragment(), in_table);
        add_text(block.text());
        return html;
    }

    QString span_html(const QTextFragment& span, bool in_table) {
        const QTextCharFormat format = span.charFormat();
        if (format.isImageFormat()) {
            page_.pictures << format.toImageFormat().name();
            return "<img src=\"" + page_.pictures.back().toHtmlEscaped() + "\">";
        }
        QString html = span.text().toHtmlEscaped();
        if (format.hasProperty(QTextFormat::FontFamilies)) {
            if (in_table) html.replace("\\|", "|");  // GitHub takes the escape out even in code
            html = "<code>" + html + "</code>";
        }
        if (format.fontWeight() > QFont::Normal) html = "<b>" + html + "</b>";
        if (format.fontItalic() || (format.fontUnderline() && !format.isAnchor())) html = "<i>" + html + "</i>";
        if (format.anchorHref().isEmpty()) return html;
        page_.links << format.anchorHref();
        if (in_table) page_.links_in_tables << format.anchorHref();
        return "<a href=\"" + format.anchorHref().toHtmlEscaped() + "\">" + html + "</a>";
    }

    void add_text(const QString& text) {
        if (page_.sections.empty()) page_.sections.push_back({{}, page_.name, {}});
        page_.sections.back().text += text + '\n';
    }

    ManualPage& page_;
    QStringList open_lists_;
    QStringList code_;
};

}  // namespace

ManualPage read_manual_page(const QString& name, const QString& markdown) {
    QTextDocument document;
    document.setMarkdown(markdown, {QTextDocument::MarkdownDialectGitHub, QTextDocument::MarkdownNoHTML});
    ManualPage page{name};
    PageWriter(page).write(*document.rootFrame());
    page.title = page.sections.empty() ? name : page.sections.front().title;
    return page;
}

}  // namespace viable::ui
