// Messages that stay above the panels until they are closed or answered. They never block the window.
#pragma once

#include <QWidget>
#include <functional>

namespace viable::ui {

struct Notice {
    struct Answer {
        QString id;
        QString text;
        std::function<void()> act;
    };
    QString text;  // plain
    const char* look = "failure";
    std::vector<Answer> answers;
    const QObject* subject = nullptr;  // the notice goes when this does, or when another about it comes
};

class Notices : public QWidget {
    Q_OBJECT
public:
    Notices();
    void post(const Notice& notice);
    void withdraw(const QObject* subject);

private:
    struct Row {
        QWidget* widget;
        QString text;
        const QObject* subject;
    };
    void remove_if(const std::function<bool(const Row&)>& wanted);

    std::vector<Row> rows_;
};

}  // namespace viable::ui
