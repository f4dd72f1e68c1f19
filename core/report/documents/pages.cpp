// A document on pages. They are scenes, so PDF and the window's preview paint them as they do any picture.
#include <optional>
#include <utility>

#include "core/report/documents/setting.hpp"
#include "core/report/documents/writers.hpp"

namespace viable::documents {
namespace {

using diagram::Ink;
using diagram::Label;
using diagram::Rect;
using diagram::Shape;

constexpr Rect sheet{0, 0, 793, 1122};
constexpr Rect type_area{64, 64, sheet.width - 128, sheet.height - 136};
constexpr double leading = 1.5;
constexpr double cell_padding = 6;
constexpr double block_gap = 9;
constexpr Type body_type;
constexpr Type cell_type{11};

// Thrown when the pages that were asked for are full.
struct Enough {};

class Paginator {
public:
    Paginator(std::size_t most_pages, Control control)
        : most_pages_(std::max<std::size_t>(most_pages, 1)), control_(control) {
        new_page();
    }

    std::vector<diagram::Scene> finish(const std::string& title) {
        for (std::size_t at = 0; at < pages_.size(); ++at) {
            const Label number(diagram::Run{std::to_string(at + 1), Ink::faint, false, false, true});
            pages_[at].add({.texts = {diagram::Text::centred({sheet.width / 2, sheet.height - 42}, number, 10)}});
            pages_[at].bounds = sheet;
            pages_[at].title = title;
        }
        return std::move(pages_);
    }

    void add_text(const Phrase& phrase, const Type& type) {
        for (Label& line : set_lines(phrase, type, type_area.width)) {
            const double height = type.size * leading;
            make_room(height);
            pages_.back().add(
                {.texts = {diagram::Text::from_left({type_area.x, y_ + height / 2}, std::move(line), type.size)}});
            y_ += height;
        }
    }

    void operator()(const Heading& heading) {
        make_room(120);
        if (y_ > type_area.y) y_ += heading.level == 1 ? 14 : 6;
        if (!lead_in_) lead_in_ = {pages_.back().parts.size(), y_};
        add_text(heading.text, {heading.level == 0 ? 20.0 : heading.level == 1 ? 15.0 : 13.0, true});
        y_ += block_gap / 2;
    }
    void operator()(const Paragraph& paragraph) {
        add_text(paragraph.text, body_type);
        y_ += block_gap;
    }
    void operator()(const Listing& listing) {
        for (const Phrase& line : listing.lines) add_text(line, {body_type.size, false, true});
        y_ += block_gap;
    }
    void operator()(const Table& whole) {
        for (const Table& table : in_parts(whole, natural_widths(whole), type_area.width)) add_table(table);
    }
    void operator()(const Picture& picture) {
        const Rect frame = picture.scene.frame();
        const double factor =
            std::min({0.9, (type_area.width - 16) / frame.width, (type_area.height - 80) / frame.height});
        const diagram::Scene scene = picture.scene.scaled(factor);
        make_room_with_lead_in(scene.bounds.height);
        pages_.back().insert(scene, {type_area.x, y_});
        y_ += scene.bounds.height + block_gap;
    }

private:
    void new_page() {
        control_.throw_if_cancelled();
        if (pages_.size() == most_pages_) throw Enough();
        pages_.emplace_back();
        lead_in_.reset();
        y_ = type_area.y;
    }
    bool fits(double height) const { return y_ + height <= type_area.bottom() || y_ == type_area.y; }
    void make_room(double height) {
        if (!fits(height)) new_page();
    }

    // A heading and the few lines under it go to the next page with what they lead to.
    void make_room_with_lead_in(double height) {
        const std::optional<std::pair<std::size_t, double>> lead_in = std::exchange(lead_in_, std::nullopt);
        if (fits(height)) return;
        const double lead_height = lead_in ? y_ - lead_in->second : 0;
        const bool moves = lead_in && lead_in->first > 0 && lead_height + height <= type_area.height &&
                           lead_height < type_area.height / 3;
        new_page();
        if (!moves) return;
        std::vector<diagram::Part>& before = pages_[pages_.size() - 2].parts;
        diagram::Scene moved;
        for (std::size_t at = lead_in->first; at < before.size(); ++at) moved.add(std::move(before[at]));
        before.resize(lead_in->first);
        pages_.back().insert(moved, {moved.bounds.x, moved.bounds.y - lead_in->second + y_});
        y_ += lead_height;
    }

    // An empty column of a grid keeps room to write in.
    static std::vector<double> natural_widths(const Table& table) {
        std::vector<double> widths;
        widths.reserve(table.columns.size());
        for (const Column& column : table.columns)
            widths.push_back(natural_width(column.title, {cell_type.size, true}));
        std::size_t group_start = 0;
        for (const auto& [name, span] : table.groups()) {
            if (span == 1)
                widths[group_start] = std::max(widths[group_start], natural_width(name, {cell_type.size, true}));
            group_start += span;
        }
        std::vector<bool> blank(widths.size(), true);
        for (std::size_t at = 0; at < table.row_count; ++at) {
            const Row cells = table.row(at);
            for (std::size_t column = 0; column < widths.size(); ++column) {
                widths[column] = std::max(widths[column], natural_width(cells[column], cell_type));
                blank[column] = blank[column] && cells[column].empty();
            }
        }
        const double writing_room = type_area.width / static_cast<double>(widths.size()) - 2 * cell_padding - 8;
        for (std::size_t at = 0; at < widths.size(); ++at) {
            widths[at] = std::max({widths[at], table.grid ? 22.0 : 0.0, blank[at] && table.grid ? writing_room : 0.0}) +
                         2 * cell_padding;
        }
        return widths;
    }

    struct Cell {
        double width;
        Column::Align align;
        std::vector<Label> lines;
        Ink fill;
    };

    static Cell set_cell(const Phrase& phrase, double width, Column::Align align, bool head) {
        const bool alert = !phrase.empty() && phrase.words.front().face == Face::alert;
        return {width, align, set_lines(phrase, {cell_type.size, head}, width - 2 * cell_padding),
                head    ? Ink::header
                : alert ? Ink::conflict_fill
                        : Ink::none};
    }
    static std::size_t line_count(const std::vector<Cell>& cells) {
        std::size_t count = 1;
        for (const Cell& cell : cells) count = std::max(count, cell.lines.size());
        return count;
    }
    static double row_height(std::size_t lines) { return static_cast<double>(lines) * cell_type.size * leading + 4; }

    // The lines of the cells from `first` up to `last`.
    void put_row(const std::vector<Cell>& cells, std::size_t first, std::size_t last, bool grid) {
        diagram::Part part;
        Rect area{type_area.x, y_, 0, row_height(last - first)};
        for (const Cell& cell : cells) {
            area = {area.right(), area.y, cell.width, area.height};
            if (grid || cell.fill != Ink::none)
                part.shapes.push_back(Shape::box(area, 0, {grid ? Ink::faint : cell.fill, 0.6}, cell.fill));
            for (std::size_t at = first; at < std::min(last, cell.lines.size()); ++at) {
                const double spare = cell.width - 2 * cell_padding - cell.lines[at].width(cell_type.size);
                const double x = area.x + cell_padding +
                                 (cell.align == Column::Align::left    ? 0
                                  : cell.align == Column::Align::right ? spare
                                                                       : spare / 2);
                const double y = area.y + 2 + (static_cast<double>(at - first) + 0.5) * cell_type.size * leading;
                if (!cell.lines[at].empty())
                    part.texts.push_back(diagram::Text::from_left({x, y}, cell.lines[at], cell_type.size));
            }
        }
        pages_.back().add(std::move(part));
        y_ += area.height;
    }

    void put_head(const Table& table, const std::vector<double>& widths) {
        if (!table.has_titles()) return;
        std::vector<Cell> groups;
        std::vector<Cell> titles;
        for (const auto& [name, span] : table.groups()) {
            double width = 0;
            for (std::size_t count = 0; count < span; ++count) {
                const Column& column = table.columns[titles.size()];
                width += widths[titles.size()];
                titles.push_back(set_cell(column.title, widths[titles.size()], column.align, true));
            }
            groups.push_back(set_cell(name, width, Column::Align::centre, true));
        }
        if (table.has_groups()) put_row(groups, 0, line_count(groups), table.grid);
        put_row(titles, 0, std::min<std::size_t>(line_count(titles), 20), table.grid);
    }

    void add_table(const Table& table) {
        constexpr std::size_t unbroken_lines = 6;
        const std::vector<double> widths = fitted(natural_widths(table), type_area.width);
        make_room_with_lead_in(row_height(1) *
                               static_cast<double>(std::min<std::size_t>(table.row_count + 2, table.grid ? 24 : 5)));
        put_head(table, widths);
        for (std::size_t at = 0; at < table.row_count; ++at) {
            std::vector<Cell> cells;
            for (const Phrase& phrase : table.row(at))
                cells.push_back(set_cell(phrase, widths[cells.size()], table.columns[cells.size()].align, false));
            for (std::size_t first = 0, last = 0, count = line_count(cells); first < count; first = last) {
                last = std::min(count, first + unbroken_lines);
                if (!fits(row_height(last - first))) {
                    new_page();
                    put_head(table, widths);
                }
                while (last < count && y_ + row_height(last + 1 - first) <= type_area.bottom()) ++last;
                put_row(cells, first, last, table.grid);
            }
        }
        y_ += 1.5 * block_gap;
    }

    std::size_t most_pages_;
    Control control_;
    std::vector<diagram::Scene> pages_;
    double y_ = 0;
    // Where the last heading starts on this page, as a part and a height, while only text follows it.
    std::optional<std::pair<std::size_t, double>> lead_in_;
};

}  // namespace

std::vector<diagram::Scene> pages_of(const Document& document, std::size_t most_pages, Control control) {
    Paginator paginator(most_pages, control);
    try {
        if (!document.title.empty()) paginator(Heading{0, document.title});
        for (const Block& block : document.blocks) std::visit(paginator, block);
    } catch (const Enough&) {
        return paginator.finish(document.title);
    }
    return paginator.finish(document.title);
}

}  // namespace viable::documents
