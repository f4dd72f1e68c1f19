// The first screen: ways to begin, recent files, and the examples as cards.
#pragma once

#include <QScrollArea>

#include "ui/document/examples.hpp"

class QBoxLayout;
class QGridLayout;

namespace viable::ui {

class Gallery : public QScrollArea {
    Q_OBJECT
public:
    explicit Gallery(const std::vector<BundledExample>& examples);
    void set_recent(const QStringList& paths);

Q_SIGNALS:
    void new_wanted();
    void open_wanted();
    void file_chosen(const QString& path);
    void example_chosen(const viable::ui::BundledExample& example);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* make_side();

    QBoxLayout* recent_ = nullptr;
    QGridLayout* grid_;
    std::vector<QWidget*> cards_;
    int columns_ = 0;
};

}  // namespace viable::ui
