#include <QFile>
#include <QIcon>
#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QSvgRenderer>

#include "ui/theme/theme.hpp"

namespace viable::ui {
namespace {

// An icon's file names its colours "currentColor", "errorColor", "warningColor" and "successColor".
class ThemedIcon : public QIconEngine {
public:
    explicit ThemedIcon(QString name) : name_(std::move(name)) {}

    QIconEngine* clone() const override { return new ThemedIcon(name_); }

    void paint(QPainter* painter, const QRect& area, QIcon::Mode mode, QIcon::State state) override {
        painter->drawPixmap(area, pixmap(area.size() * painter->device()->devicePixelRatioF(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State) override {
        const QString key = QString("icon %1 %2 %3 %4").arg(name_).arg(size.width()).arg(mode).arg(theme().dark);
        QPixmap picture;
        if (!QPixmapCache::find(key, &picture)) {
            picture = rendered(size, mode == QIcon::Disabled ? 0.35 : 1);
            QPixmapCache::insert(key, picture);
        }
        return picture;
    }

private:
    QPixmap rendered(const QSize& size, double opacity) const {
        QFile file(":/icons/" + name_ + ".svg");
        QByteArray svg = file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
        svg.replace("currentColor", theme().text.name().toLatin1());
        svg.replace("errorColor", theme().error.name().toLatin1());
        svg.replace("warningColor", theme().warning.name().toLatin1());
        svg.replace("successColor", theme().success.name().toLatin1());
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        painter.setOpacity(opacity);
        QSvgRenderer(svg).render(&painter);
        return picture;
    }

    QString name_;
};

}  // namespace

QIcon icon(const QString& name) {
    return QIcon(new ThemedIcon(name));
}

}  // namespace viable::ui
