#include <fmt/core.h>

#include <array>

#include "core/report/documents/writers.hpp"

namespace viable::documents {
namespace {

using diagram::Ink;
using diagram::xml_escaped;

// A section that is out of sight is not laid out, which keeps a page of thousands of states quick.
constexpr std::string_view style_sheet = R"css(
html { scroll-padding-top: 3.4rem }
body { margin: 0; background: var(--paper); color: var(--text); font: 15px/1.5 system-ui, 'DejaVu Sans', sans-serif }
main { max-width: 72rem; margin: auto; padding: 1rem 1.5rem 4rem }
nav { position: sticky; top: 0; z-index: 3; display: flex; gap: 0 1.2rem; align-items: center; overflow-x: auto;
      white-space: nowrap; padding: .5rem 1.5rem; background: var(--header) }
nav form { margin-left: auto } nav input { width: 6rem; font: inherit }
h1 { font-size: 1.7rem } h2 { margin-top: 2.4rem; border-bottom: 1px solid var(--header) }
h3 { margin: 0 0 .3rem; font-size: 1.05rem }
section { padding: .7rem .6rem; margin: 0 -.6rem; border-bottom: 1px solid var(--closure) }
.long section { content-visibility: auto; contain-intrinsic-size: auto 14rem }
section:target, tr:has(:target) { background: var(--target) }
p, details, pre { margin: .4rem 0; overflow-wrap: anywhere } summary { cursor: pointer; color: var(--link) }
a { color: var(--link); text-decoration: none } a:hover { text-decoration: underline }
code, pre, .t, .n, .x { font-family: 'DejaVu Sans Mono', Menlo, Consolas, monospace; font-size: 13px }
pre { white-space: pre-wrap } h3 span { font-size: inherit }
.t { color: var(--terminal) } .n { color: var(--nonterminal); font-style: italic } .f { color: var(--faint) }
.x { color: var(--alert); font-weight: bold } td:has(> .x) { background: var(--alert-fill) }
table { border-collapse: collapse; margin: .6rem 0 }
th, td { padding: .12rem .6rem; text-align: left; vertical-align: baseline }
thead th { background: var(--header) } .c { text-align: center } .r { text-align: right }
.scroll { overflow: auto; max-height: 85vh } .scroll thead { position: sticky; top: 0; z-index: 2 }
.grid :is(th, td) { border: 1px solid var(--rule); white-space: nowrap; text-align: center }
.grid td:first-child { position: sticky; left: 0; background: var(--closure) }
figure { margin: .6rem 0; overflow-x: auto } svg { max-width: 100%; height: auto } svg a:hover { text-decoration: none }
@media print { nav { display: none } .scroll { max-height: none; overflow: visible }
               .long section { content-visibility: visible } figure, tr { break-inside: avoid } }
)css";

std::string colour_variables(diagram::Palette palette) {
    constexpr std::array<std::pair<const char*, Ink>, 11> names{{{"paper", Ink::paper},
                                                                 {"text", Ink::text},
                                                                 {"faint", Ink::faint},
                                                                 {"header", Ink::header},
                                                                 {"closure", Ink::closure},
                                                                 {"terminal", Ink::terminal},
                                                                 {"nonterminal", Ink::nonterminal},
                                                                 {"alert", Ink::conflict},
                                                                 {"alert-fill", Ink::conflict_fill},
                                                                 {"link", Ink::focus},
                                                                 {"target", Ink::focus_fill}}};
    std::string text = fmt::format(":root {{ color-scheme: {};", palette == diagram::Palette::dark ? "dark" : "light");
    for (const auto& [name, ink] : names) text += fmt::format(" --{}: {};", name, diagram::colour_text(ink, palette));
    return text + " --rule: " + diagram::colour_text(Ink::faint, palette) + "66 }";
}

std::string id_attribute(const std::string& anchor) {
    return anchor.empty() ? "" : " id=\"" + xml_escaped(anchor) + '"';
}

std::string html_phrase(const Phrase& phrase) {
    constexpr std::array classes{"", "", "f", "", "t", "n", "x"};
    std::string html;
    for (const Words& words : phrase.words) {
        const std::string text = xml_escaped(diagram::printable(words.text));
        const std::string_view kind = classes[static_cast<std::size_t>(words.face)];
        std::string attributes = id_attribute(words.anchor);
        if (!kind.empty()) attributes += fmt::format(" class=\"{}\"", kind);
        if (!words.link.empty()) attributes += " href=\"#" + xml_escaped(words.link) + '"';
        const char* tag = !words.link.empty()          ? "a"
                          : words.face == Face::strong ? "b"
                          : words.face == Face::code   ? "code"
                                                       : "span";
        const bool bare = attributes.empty() && (words.face == Face::plain || text == " ");
        html += bare ? text : fmt::format("<{0}{1}>{2}</{0}>", tag, attributes, text);
    }
    return html;
}

class HtmlWriter {
public:
    HtmlWriter(std::string& html, const diagram::PictureStyle& style) : html_(html), style_(style) {}

    void operator()(const Heading& heading) {
        end_section();
        in_section_ = heading.level > 1;
        html_ += in_section_
                     ? fmt::format("<section{}><h3>{}</h3>\n", id_attribute(heading.anchor), html_phrase(heading.text))
                     : fmt::format("<h2{}>{}</h2>\n", id_attribute(heading.anchor), html_phrase(heading.text));
    }
    void operator()(const Paragraph& paragraph) {
        const std::string text = html_phrase(paragraph.text);
        html_ += paragraph.folded_as.empty() ? "<p>" + text + "</p>\n"
                                             : fmt::format("<details><summary>{}</summary>{}</details>\n",
                                                           xml_escaped(paragraph.folded_as), text);
    }
    void operator()(const Listing& listing) {
        html_ += "<pre>";
        for (const Phrase& line : listing.lines) html_ += html_phrase(line) + '\n';
        html_ += "</pre>\n";
    }
    void operator()(const Table& table) {
        html_ += table.grid ? "<div class=\"scroll\"><table class=\"grid\">" : "<table>";
        if (table.has_titles()) add_head(table);
        html_ += "<tbody>\n";
        for (std::size_t at = 0; at < table.row_count; ++at) add_row(table, table.row(at), "td");
        html_ += table.grid ? "</tbody></table></div>\n" : "</tbody></table>\n";
    }
    void operator()(const Picture& picture) {
        const auto address = [&picture](const diagram::Target& target) {
            const std::string anchor = picture.link_of ? picture.link_of(target) : "";
            return anchor.empty() ? anchor : '#' + anchor;
        };
        html_ += "<figure>" + diagram::svg_element(picture.scene, style_, address) + "</figure>\n";
    }

    void end_section() {
        if (in_section_) html_ += "</section>\n";
        in_section_ = false;
    }

private:
    void add_head(const Table& table) {
        html_ += "<thead>";
        if (table.has_groups()) {
            html_ += "<tr>";
            for (const auto& [name, span] : table.groups())
                html_ += fmt::format(R"(<th class="c" colspan="{}">{}</th>)", span, xml_escaped(name));
            html_ += "</tr>\n";
        }
        Row titles;
        for (const Column& column : table.columns) titles.push_back(column.title);
        add_row(table, titles, "th");
        html_ += "</thead>";
    }

    void add_row(const Table& table, const Row& cells, std::string_view tag) {
        html_ += "<tr>";
        for (std::size_t at = 0; at < cells.size(); ++at) {
            const Column::Align align = table.grid ? Column::Align::left : table.columns[at].align;
            const char* kind = align == Column::Align::centre  ? " class=\"c\""
                               : align == Column::Align::right ? " class=\"r\""
                                                               : "";
            html_ += fmt::format("<{0}{1}>{2}</{0}>", tag, kind, html_phrase(cells[at]));
        }
        html_ += "</tr>\n";
    }

    std::string& html_;
    const diagram::PictureStyle& style_;
    bool in_section_ = false;
};

std::string navigation(const Document& document) {
    std::string html = "<nav>";
    for (const Block& block : document.blocks) {
        const auto* heading = std::get_if<Heading>(&block);
        if (heading == nullptr || heading->level != 1 || heading->anchor.empty()) continue;
        html += html_phrase(Phrase().add(heading->text.text(), Face::plain, heading->anchor));
    }
    if (!document.state_prefix.empty()) {
        html += fmt::format(
            R"(<form data-prefix="{}" onsubmit="location.hash = this.dataset.prefix + this.number.valueAsNumber; return false">)"
            R"(<label>State <input name="number" type="number" min="0" required=""/></label></form>)",
            xml_escaped(document.state_prefix));
    }
    return html + "</nav>\n";
}

}  // namespace

std::string html_text(const Document& document, const diagram::PictureStyle& style) {
    const std::string title = xml_escaped(document.title);
    std::string html = fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n<title>{}</title>\n"
        "<style>\n{}{}</style>\n</head>\n<body>\n",
        title, colour_variables(style.palette), style_sheet);
    if (document.contents) html += navigation(document);
    html += document.blocks.size() > 1500 ? "<main class=\"long\">\n" : "<main>\n";
    if (!title.empty()) html += "<h1>" + title + "</h1>\n";
    HtmlWriter writer(html, style);
    for (const Block& block : document.blocks) std::visit(writer, block);
    writer.end_section();
    return html + "</main>\n</body>\n</html>\n";
}

}  // namespace viable::documents
