#include "ui/widgets/notices.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

#include "ui/widgets/controls.hpp"

namespace viable::ui {

Notices::Notices() {
    setObjectName("notices");
    auto* rows = new QVBoxLayout(this);
    rows->setContentsMargins(0, 0, 0, 0);
    rows->setSpacing(1);
}

void Notices::post(const Notice& notice) {
    constexpr std::size_t most_rows = 3;
    remove_if([&](const Row& row) {
        return row.text == notice.text || (notice.subject != nullptr && row.subject == notice.subject);
    });
    if (rows_.size() == most_rows)
        remove_if([oldest = rows_.front().widget](const Row& row) { return row.widget == oldest; });

    QLabel* label = named(plain_label(notice.text), "notice-text", notice.text);
    label->setWordWrap(true);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    label->setIndent(4);
    QWidget* bar = tool_row({});
    set_look(bar, notice.look);
    static_cast<QBoxLayout*>(bar->layout())->addWidget(label, 1);
    const auto add_button = [&](QAbstractButton* button, const std::function<void()>& act) {
        bar->layout()->addWidget(button);
        connect(button, &QAbstractButton::clicked, this, [this, bar, act] {
            remove_if([bar](const Row& row) { return row.widget == bar; });
            if (act) act();
        });
    };
    for (const Notice::Answer& answer : notice.answers)
        add_button(named(new QPushButton(answer.text), answer.id, answer.text), answer.act);
    add_button(icon_button("close", "notice-close", tr("Close this message")), nullptr);

    if (notice.subject != nullptr)
        connect(notice.subject, &QObject::destroyed, bar, [this](QObject* gone) { withdraw(gone); });
    layout()->addWidget(bar);
    bar->show();
    rows_.push_back({bar, notice.text, notice.subject});
}

void Notices::withdraw(const QObject* subject) {
    remove_if([subject](const Row& row) { return row.subject == subject; });
}

void Notices::remove_if(const std::function<bool(const Row&)>& wanted) {
    for (const Row& row : rows_) {
        if (!wanted(row)) continue;
        row.widget->hide();
        row.widget->deleteLater();
    }
    std::erase_if(rows_, wanted);
}

}  // namespace viable::ui
