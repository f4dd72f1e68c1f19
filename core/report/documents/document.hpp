// A document of headings, paragraphs, tables and pictures, apart from any format. All strings are plain text; the
// writers of writers.hpp keep them so.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "core/diagram/formats/svg.hpp"

namespace viable::documents {

// From `code` on they are set in a fixed-width face.
enum class Face : std::uint8_t { plain, strong, faint, code, terminal, nonterminal, alert };

struct Words {
    std::string text;
    Face face = Face::plain;
    std::string link;    // an anchor of this document, of ASCII letters, digits and "-"
    std::string anchor;  // makes these words one
};

struct Phrase {
    std::vector<Words> words;

    Phrase() = default;
    Phrase(std::string text, Face face = Face::plain) { add(std::move(text), face); }
    Phrase(const char* text) : Phrase(std::string(text)) {}
    Phrase& add(std::string text, Face face = Face::plain, std::string link = {});
    Phrase& append(const Phrase& other);
    bool empty() const { return words.empty(); }
    std::string text() const;
};

struct Heading {
    int level = 1;  // 1 or 2, under the document's title
    Phrase text;
    std::string anchor;
};

struct Paragraph {
    Phrase text;
    std::string folded_as;  // if not empty, a format that can fold shows only this until it is opened
};

// Lines kept as they are, in a fixed-width face.
struct Listing {
    std::vector<Phrase> lines;
};

using Row = std::vector<Phrase>;

struct Column {
    enum class Align : std::uint8_t { left, centre, right };
    Phrase title;
    Align align = Align::left;
    std::string group;  // over the titles of neighbours that have the same: "ACTION"
};

// Rows are made when they are asked for, since a parse table may have millions of cells.
struct Table {
    std::vector<Column> columns;
    std::size_t row_count = 0;
    std::function<Row(std::size_t)> row;  // a phrase for each column
    bool grid = false;  // has all its lines, and may be cut in parts that each repeat the first column

    static Table of(std::vector<Column> columns, std::vector<Row> rows, bool grid = false);
    bool has_titles() const;
    bool has_groups() const;
    // Neighbours of one group, each as its name and its number of columns.
    std::vector<std::pair<std::string, std::size_t>> groups() const;
    // Only the first column and those from `first` up to `last`.
    Table part(std::size_t first, std::size_t last) const;
};

struct Picture {
    diagram::Scene scene;
    std::string as_text;      // for formats without pictures; may have several lines, or be empty
    diagram::LinkOf link_of;  // gives anchors
};

using Block = std::variant<Heading, Paragraph, Listing, Table, Picture>;

struct Document {
    std::string title;
    std::vector<Block> blocks;
    bool contents = false;     // HTML keeps links to the headings of level 1 in view
    std::string state_prefix;  // if not empty, HTML has a field that goes to the anchor of this and a state's number

    template <class Kind>
    void add(Kind block) {
        blocks.emplace_back(std::move(block));
    }
};

// The longest text of each column, its title included, in columns of a fixed-width face.
std::vector<std::size_t> column_lengths(const Table& table);
// A grid in parts of at most `room`, given the width of each column. Any other table stays whole.
std::vector<Table> in_parts(const Table& table, const std::vector<double>& widths, double room);
// Narrows the widest columns until all fit in `room`.
std::vector<double> fitted(std::vector<double> widths, double room);

}  // namespace viable::documents
