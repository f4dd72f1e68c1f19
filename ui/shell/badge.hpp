#pragma once

#include <QAbstractButton>
#include <optional>

namespace viable::ui {

// A method's name with a verdict, over a line of figures. The text of the button is all of that in words.
class Badge : public QAbstractButton {
    Q_OBJECT
public:
    struct Face {
        QString figures;
        std::optional<std::size_t> conflicts;
        bool dimmed = false;
        bool stoppable = false;
        QString remark;  // for the tooltip

        bool operator==(const Face&) const = default;
    };

    Badge(QString title, QString hint);
    void set_face(const Face& face);
    QRect stop_area() const;
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

Q_SIGNALS:
    void stop_clicked();

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void nextCheckState() override {}

private:
    QString verdict() const;

    QString title_;
    QString hint_;
    Face face_;
};

}  // namespace viable::ui
