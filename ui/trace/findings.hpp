// What a parse found, as prose with links: whose fault a rejection is, each error, and where the trees part.
#pragma once

#include <QString>

namespace viable::ui {

class RichText;
class TraceSession;
class Workbench;

// Empty unless the input is rejected, and something is known of why.
QString rejection_html(const TraceSession& session);
// The stacks that read the next token of the present step; empty unless there are several.
QString stacks_html(const TraceSession& session);
QString findings_html(const TraceSession& session);

// Makes the links of those work.
void follow_finding_links(RichText& text, TraceSession& session, Workbench& workbench);

}  // namespace viable::ui
