#include "ui/export/clip.hpp"

#include <QClipboard>
#include <QGuiApplication>
#include <QImageReader>
#include <QMimeData>

#include "ui/support/text.hpp"

namespace viable::ui {
namespace {

// Qt reads far smaller images than it writes.
QImage decoded_png(const QByteArray& bytes) {
    QImage image = QImage::fromData(bytes, "PNG");
    if (!image.isNull()) return image;
    throw LimitExceeded("the picture is too large for the clipboard (the limit is " +
                        std::to_string(QImageReader::allocationLimit()) + " MB); save it, or choose a smaller scale");
}

}  // namespace

Clip clip_of(const documents::Export& job, Control control) {
    const std::string exported = export_bytes(job, control);
    const QByteArray bytes = QByteArray::fromStdString(exported);
    switch (job.output.type) {
        case documents::FileType::png: return {decoded_png(bytes)};
        case documents::FileType::pdf: return {{}, {}, "application/pdf", bytes};
        case documents::FileType::svg: return {{}, exported_text(exported), "image/svg+xml", bytes};
        case documents::FileType::html: return {{}, exported_text(exported), "text/html", bytes};
        default: return {{}, exported_text(exported)};
    }
}

void put_on_clipboard(const Clip& clip) {
    auto* data = new QMimeData;
    if (!clip.image.isNull()) data->setImageData(clip.image);
    if (!clip.text.isEmpty()) data->setText(clip.text);
    if (!clip.media_type.isEmpty()) data->setData(clip.media_type, clip.bytes);
    QGuiApplication::clipboard()->setMimeData(data);
}

QString exported_text(std::string_view bytes) {
    if (bytes.starts_with(documents::csv_byte_order_mark)) bytes.remove_prefix(documents::csv_byte_order_mark.size());
    return to_qt(bytes);
}

}  // namespace viable::ui
