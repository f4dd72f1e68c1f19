#include "ui/widgets/wrapping_layout.hpp"

#include <algorithm>

namespace viable::ui {
namespace {

bool takes_spare_room(const QLayoutItem& item) {
    return item.expandingDirections().testFlag(Qt::Horizontal);
}

int least_width(QLayoutItem& item) {
    if (item.widget() == nullptr) return 0;
    return takes_spare_room(item) ? std::max(item.widget()->minimumWidth(), 7 * item.widget()->fontMetrics().height())
                                  : item.sizeHint().width();
}

}  // namespace

QLayoutItem* WrappingLayout::takeAt(int at) {
    if (itemAt(at) == nullptr) return nullptr;
    QLayoutItem* item = items_[at].release();
    items_.erase(items_.begin() + at);
    return item;
}

void WrappingLayout::setGeometry(const QRect& area) {
    QLayout::setGeometry(area);
    place(area, true);
}

int WrappingLayout::place(const QRect& area, bool moves) const {
    const QRect inside = area.marginsRemoved(contentsMargins());
    std::vector<QLayoutItem*> shown;
    for (const auto& item : items_) {
        if (item->widget() == nullptr || !item->isEmpty()) shown.push_back(item.get());
    }
    int top = inside.top();
    for (std::size_t first = 0, end = 0; first < shown.size(); first = end) {
        int spare = inside.width() + spacing();
        int growing = 0;
        int height = 0;
        for (; end < shown.size() && (end == first || least_width(*shown[end]) + spacing() <= spare); ++end) {
            spare -= least_width(*shown[end]) + spacing();
            growing += takes_spare_room(*shown[end]) ? 1 : 0;
            height = std::max(height, shown[end]->sizeHint().height());
        }
        int left = inside.left();
        for (std::size_t at = first; moves && at < end; ++at) {
            QLayoutItem& item = *shown[at];
            const int width = least_width(item) + (spare < 0 ? spare : takes_spare_room(item) ? spare / growing : 0);
            item.setGeometry({left, top + (height - item.sizeHint().height()) / 2, width, item.sizeHint().height()});
            left += width + spacing();
        }
        top += height + spacing();
    }
    return top - spacing() - area.top() + contentsMargins().bottom();
}

}  // namespace viable::ui
