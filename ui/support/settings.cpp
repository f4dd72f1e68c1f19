#include "ui/support/settings.hpp"

#include <QCoreApplication>
#include <QSettings>

namespace viable::ui {

std::optional<QString> check_settings() {
    QSettings settings;
    settings.allKeys();  // a section is read only when it is asked for
    settings.sync();
    if (settings.status() != QSettings::FormatError) return std::nullopt;
    return QCoreApplication::translate("Settings", "%1 is damaged. The settings that cannot be read are back to usual.")
        .arg(settings.fileName());
}

std::optional<QString> save_settings(const QVariantMap& values) {
    QSettings settings;
    for (auto value = values.begin(); value != values.end(); ++value) settings.setValue(value.key(), value.value());
    settings.sync();
    if (settings.status() != QSettings::AccessError) return std::nullopt;
    return QCoreApplication::translate("Settings",
                                       "The settings are not saved: cannot write %1. Is its disk full, or read-only?")
        .arg(settings.fileName());
}

}  // namespace viable::ui
