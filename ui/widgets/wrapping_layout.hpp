// Lays widgets out from left to right, and on as many lines as it takes.
#pragma once

#include <QLayout>
#include <QWidget>
#include <memory>
#include <vector>

namespace viable::ui {

class WrappingLayout : public QLayout {
public:
    using QLayout::QLayout;

    void addItem(QLayoutItem* item) override { items_.emplace_back(item); }
    int count() const override { return static_cast<int>(items_.size()); }
    QLayoutItem* itemAt(int at) const override { return at >= 0 && at < count() ? items_[at].get() : nullptr; }
    QLayoutItem* takeAt(int at) override;
    Qt::Orientations expandingDirections() const override { return Qt::Horizontal; }
    bool hasHeightForWidth() const override { return true; }
    int heightForWidth(int width) const override { return place({0, 0, width, 0}, false); }
    QSize sizeHint() const override { return {0, heightForWidth(QWIDGETSIZE_MAX)}; }
    void setGeometry(const QRect& area) override;

private:
    // Returns the height that they take.
    int place(const QRect& area, bool moves) const;

    std::vector<std::unique_ptr<QLayoutItem>> items_;
};

}  // namespace viable::ui
