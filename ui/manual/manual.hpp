// The pages of docs/, which are built into the program, and the ways between them.
#pragma once

#include <optional>

#include "ui/manual/page.hpp"

namespace viable::ui {

struct ManualPlace {
    std::size_t page = 0;
    QString anchor;  // empty for the top

    bool operator==(const ManualPlace&) const = default;
};

struct ManualHit {
    ManualPlace place;
    QString heading;
};

class Manual {
public:
    Manual();

    // The front page, then those that its table links to in that order, then any others.
    const std::vector<ManualPage>& pages() const { return pages_; }
    // None for a link out of the manual, or to a heading that is not there.
    std::optional<ManualPlace> resolve(std::size_t from_page, const QString& link) const;
    // The sections that hold every word in any letter case, best first.
    std::vector<ManualHit> search(const QStringList& words) const;

private:
    std::vector<ManualPage> pages_;
};

// The resource that a page's picture names; empty if it is not among the manual's own.
QString manual_picture_path(const QString& picture);

}  // namespace viable::ui
