// An export on its way to the clipboard.
#pragma once

#include <QByteArray>
#include <QImage>
#include <QString>
#include <string_view>

#include "core/report/export/export.hpp"

namespace viable::ui {

// Any of these may be empty.
struct Clip {
    QImage image;
    QString text;
    QString media_type;  // of the bytes
    QByteArray bytes;
};

// For any thread. Throws as export_bytes() does, and Failure for a PNG that Qt will not decode.
Clip clip_of(const documents::Export& job, Control control);
void put_on_clipboard(const Clip& clip);

// Without the byte order mark of CSV.
QString exported_text(std::string_view bytes);

}  // namespace viable::ui
