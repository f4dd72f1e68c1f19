#include "ui/learn/progress.hpp"

#include <QCryptographicHash>
#include <QSettings>

#include "core/support/text.hpp"
#include "ui/support/settings.hpp"
#include "ui/support/text.hpp"

namespace viable::ui {
namespace {

QString progress_key(const teach::Answers& answers) {
    const QByteArray digest =
        QCryptographicHash::hash(QByteArray::fromStdString(join(answers.rules, "\n")), QCryptographicHash::Sha256);
    return "practice/" + QString::fromLatin1(digest.toHex().left(24)) + "-" + to_qt(method_name(answers.method));
}

}  // namespace

teach::Answers kept_answers(const Grammar& grammar, Method method) {
    teach::Answers blank{{}, teach::rule_lines(grammar), method, {}, {}};
    try {
        return teach::read_answers(QSettings().value(progress_key(blank)).toString().toStdString());
    } catch (const Failure&) {
        return blank;
    }
}

std::optional<QString> keep_answers(const teach::Answers& answers) {
    return save_settings({{progress_key(answers), to_qt(teach::write_answers(answers))}});
}

}  // namespace viable::ui
