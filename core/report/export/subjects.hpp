// What an export is of, before it has a format.
#pragma once

#include "core/diagram/trees/conflict_trees.hpp"
#include "core/report/export/export.hpp"

namespace viable::documents {

// Of a graph or a scanner. One that is not `to_lay_out` may be far larger.
diagram::BoxGraph graph_of(const Export& job, bool to_lay_out);
// Of a tree or a conflict.
std::vector<diagram::CaptionedTree> trees_of(const Export& job, Control control);
// Of any picture.
diagram::Scene scene_of(const Export& job, Control control);
// A railroad too long for one page has a page for each nonterminal.
std::vector<diagram::Scene> picture_pages(const Export& job, Control control);
// Of a railroad, or of anything that is no picture.
Document document_of(const Export& job, Control control);

}  // namespace viable::documents
