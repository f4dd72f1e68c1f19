#include "ui/manual/manual.hpp"

#include <QDir>
#include <QUrl>
#include <algorithm>
#include <map>

namespace viable::ui {
namespace {

constexpr QLatin1StringView manual_folder(":/manual/");
constexpr QLatin1StringView front_page("README.md");

qsizetype search_score(const ManualSection& section, const QStringList& words) {
    constexpr qsizetype heading_weight = 20;
    qsizetype score = 0;
    for (const QString& word : words) {
        const qsizetype count = section.text.count(word, Qt::CaseInsensitive);
        if (count == 0) return 0;
        score += count + (section.title.contains(word, Qt::CaseInsensitive) ? heading_weight : 0);
    }
    return score;
}

}  // namespace

Manual::Manual() {
    QStringList order{front_page};
    for (const QFileInfo& info : QDir(manual_folder).entryInfoList({"*.md"}, QDir::Files, QDir::Name)) {
        QFile file(info.filePath());
        if (!file.open(QIODevice::ReadOnly)) continue;
        pages_.push_back(read_manual_page(info.fileName(), QString::fromUtf8(file.readAll())));
        if (info.fileName() == front_page) order << pages_.back().links_in_tables;
    }
    std::ranges::stable_sort(pages_, {}, [&](const ManualPage& page) {
        return order.contains(page.name) ? order.indexOf(page.name) : order.size();
    });
}

std::optional<ManualPlace> Manual::resolve(std::size_t from_page, const QString& link) const {
    const QUrl url(link);
    if (!url.isRelative() || !url.host().isEmpty()) return std::nullopt;
    const QString name = url.path().isEmpty() ? pages_[from_page].name : QDir::cleanPath(url.path());
    const auto page = std::ranges::find(pages_, name, &ManualPage::name);
    if (page == pages_.end()) return std::nullopt;
    const QString anchor = url.fragment(QUrl::FullyDecoded);
    if (!anchor.isEmpty() && std::ranges::count(page->sections, anchor, &ManualSection::anchor) == 0)
        return std::nullopt;
    return ManualPlace{static_cast<std::size_t>(page - pages_.begin()), anchor};
}

std::vector<ManualHit> Manual::search(const QStringList& words) const {
    std::multimap<qsizetype, ManualHit, std::greater<>> ranked;
    for (std::size_t page = 0; page < pages_.size(); ++page) {
        for (const ManualSection& section : pages_[page].sections) {
            if (const qsizetype score = search_score(section, words); score > 0)
                ranked.emplace(score, ManualHit{{page, section.anchor}, section.title});
        }
    }
    std::vector<ManualHit> hits;
    hits.reserve(ranked.size());
    for (const auto& [score, hit] : ranked) hits.push_back(hit);
    return hits;
}

QString manual_picture_path(const QString& picture) {
    const QString path = QDir::cleanPath(manual_folder + picture);
    return path.startsWith(manual_folder) && QFileInfo(path).isFile() ? path : QString();
}

}  // namespace viable::ui
