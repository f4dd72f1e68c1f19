// QSettings says nothing when it cannot read or write its file. These return a sentence for the user if so.
#pragma once

#include <QVariantMap>
#include <optional>

namespace viable::ui {

// Only the first reading of a damaged file reports it, so this comes before any other use of QSettings.
std::optional<QString> check_settings();
// Values that cannot be written hold for this run, and are tried again with the next.
std::optional<QString> save_settings(const QVariantMap& values);

}  // namespace viable::ui
