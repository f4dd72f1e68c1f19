#include "ui/explain/fix_html.hpp"

#include <QCoreApplication>
#include <map>

#include "core/explain/verdict_text.hpp"
#include "core/support/text.hpp"
#include "ui/support/text.hpp"
#include "ui/theme/theme.hpp"
#include "ui/widgets/listing_html.hpp"

namespace viable::ui {
namespace {

struct FixWords {
    Q_DECLARE_TR_FUNCTIONS(FixWords)
};

QString paragraph(const char* look, const QString& html) {
    return QString("<p class='%1'>%2</p>").arg(look, html);
}

QString bracketings_html(const Fix& fix) {
    const auto row = [](const QString& label, const QString& html) {
        return "<tr><td class='muted' style='padding-right:8px'>" + label + "</td><td>" + html + "</td></tr>";
    };
    const auto code = [](const std::string& text) { return "<code>" + html_text(text) + "</code>"; };
    return "<table cellspacing='2'>" + row(FixWords::tr("today"), code(fix.parsed_before)) +
           row(FixWords::tr("after"),
               fix.parsed_after.empty() ? FixWords::tr("a syntax error") : code(fix.parsed_after)) +
           "</table>";
}

QString effect_html(const Fix& fix) {
    const QString removes = html_text("Removes " + counted(fix.removed, "conflict") + ". ");
    const QString language =
        paragraph(fix.language == LanguageEffect::changed ? "warning" : "success", html_text(language_text(fix)));
    if (fix.behaviour != BehaviourEffect::changed)
        return paragraph("success", removes + html_text(behaviour_text(fix))) + language;
    return paragraph("error", removes + FixWords::tr("Changes the behaviour:")) + bracketings_html(fix) +
           (fix.parsed_after.empty() ? "" : language);
}

// Under a heading; nothing if there are no items.
QString list_html(const QString& heading, QStringList items) {
    constexpr qsizetype most_shown = 30;
    if (items.isEmpty()) return {};
    if (const qsizetype more = items.size() - most_shown; more > 0) {
        items.resize(most_shown);
        items << FixWords::tr("… and %L1 more").arg(more);
    }
    return "<h3>" + heading + "</h3><ul style='-qt-list-indent:0; margin-left:16px'><li>" + items.join("</li><li>") +
           "</li></ul>";
}

QStringList remaining_items(const LrTable& table) {
    std::map<std::string, std::size_t> counts;
    for (const Conflict& conflict : table.conflicts()) {
        std::vector<std::string> actions;
        for (const Action& action : conflict.actions) actions.push_back(action_words(table.grammar(), action));
        ++counts[listed(actions, "or")];
    }
    QStringList items;
    for (const auto& [actions, count] : counts) items << html_text(counted(count, "conflict") + ": " + actions);
    return items;
}

}  // namespace

QString fix_html(const Source& source, const Fix& fix) {
    QString html = "<p>" + html_text(fix.reading) + "</p>";
    if (fix.removed > 0) html += effect_html(fix);
    for (const std::string& warning : fix.warnings) html += paragraph("warning", html_text(warning));
    if (fix.edits.empty()) return html + paragraph("muted", FixWords::tr("The text stays as it is."));
    return html + diff_html(source.text(), apply_edits(source.text(), fix.edits), theme());
}

QString fix_list_html(const std::vector<Fix>* fixes) {
    if (fixes == nullptr) return paragraph("muted", FixWords::tr("Trying fixes…"));
    if (fixes->empty()) return paragraph("muted", FixWords::tr("No fix was found. “Why” says what may help."));
    QString html;
    for (const Fix& fix : *fixes) {
        html += QString("<h3><a href='fix:%1'>%2…</a></h3>")
                    .arg(QString::number(&fix - fixes->data()), html_text(fix.title)) +
                effect_html(fix);
        for (const std::string& warning : fix.warnings) html += paragraph("warning", html_text(warning));
    }
    return html;
}

QString all_fixes_html(const Analysis& before, const AllFixes& fixes) {
    const std::size_t left = fixes.result.conflict_count();
    QStringList applied;
    QStringList warnings;
    for (const Fix& fix : fixes.applied) {
        applied << html_text(fix.title) + " <span class='muted'>" +
                       (fix.behaviour == BehaviourEffect::same ? FixWords::tr("(removes %L1; proved)")
                                                               : FixWords::tr("(removes %L1; searched)"))
                           .arg(fix.removed) +
                       "</span>";
        for (const std::string& warning : fix.warnings)
            warnings << "<span class='warning'>" + html_text(warning) + "</span>";
    }
    for (const Diagnostic& warning : fixes.warnings) {
        warnings << "<span class='warning'>" +
                        FixWords::tr("Line %1: %2")
                            .arg(QString::number(before.source->line_of(warning.span.begin)),
                                 html_text(warning.message)) +
                        "</span>";
    }
    warnings.removeDuplicates();
    QStringList rejected;
    for (const std::vector<std::string>& sentence : fixes.rejected)
        rejected << "<code>" + html_text(sentence.empty() ? "ε" : join(sentence, " ")) + "</code>";

    QString html =
        applied.isEmpty()
            ? paragraph("warning",
                        FixWords::tr("No fix was found that keeps the behaviour. Fix… may have some that change it."))
            : paragraph("success",
                        FixWords::tr(
                            "Conflicts: %L1 before, %L2 after. Each fix keeps the behaviour, as proved or as searched.")
                            .arg(before.conflict_count())
                            .arg(left));
    html += list_html(FixWords::tr("Fixes"), applied) + list_html(FixWords::tr("Warnings"), warnings) +
            list_html(FixWords::tr("Conflicts that remain"),
                      fixes.result.lr ? remaining_items(*fixes.result.lr) : QStringList()) +
            list_html(FixWords::tr("Sentences of the grammar that stay rejected"), rejected);
    return html;
}

}  // namespace viable::ui
