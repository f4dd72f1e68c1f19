// viable-render: scenes on standard input, a PDF or a PNG on standard output. It needs no display.
#include <QBuffer>
#include <QFile>
#include <QGuiApplication>
#include <QImage>
#include <QPainter>
#include <QPdfWriter>
#include <QRawFont>
#include <QUuid>
#include <QtMath>
#include <cstdio>

#include "app/helper_process.hpp"
#include "core/diagram/formats/rendering.hpp"
#include "core/diagram/formats/scene_codec.hpp"
#include "core/support/control.hpp"
#include "ui/paint/scene_painter.hpp"

namespace viable {
namespace {

constexpr int units_per_inch = 96;

void paint_page(QPainter& painter, const diagram::Scene& scene, diagram::Palette palette, double scale) {
    const QRectF frame = ui::to_qt(scene.frame());
    painter.save();
    painter.scale(scale, scale);
    painter.translate(-frame.topLeft());
    const double bleed = 2 / scale;
    painter.fillRect(frame.adjusted(-bleed, -bleed, bleed, bleed), ui::ink_colour(diagram::Ink::paper, palette));
    ui::paint_scene(painter, scene, {.palette = palette, .simplify = false});
    painter.restore();
}

void write_png(const diagram::RenderJob& job, QBuffer& output) {
    const diagram::Rect frame = job.pages.front().frame();
    const double scale = job.style.scale;
    QImage image(qCeil(frame.width * scale), qCeil(frame.height * scale), QImage::Format_RGB32);
    if (image.isNull()) throw Failure("there is not enough memory for the picture");
    QPainter painter(&image);
    paint_page(painter, job.pages.front(), job.style.palette, scale);
    painter.end();
    const int dots_per_metre = qRound(2 * units_per_inch / 0.0254);
    image.setDotsPerMeterX(dots_per_metre);
    image.setDotsPerMeterY(dots_per_metre);
    if (!image.save(&output, "PNG")) throw Failure("Qt cannot write a PNG");
}

// Spaces take the place of the dates, so that no offset in the file changes.
void blank_dates(QByteArray& pdf) {
    for (const char* key : {"/CreationDate (D:", "/ModDate (D:"}) {
        const qsizetype start = pdf.indexOf(key);
        if (start < 0) continue;
        const qsizetype length = pdf.indexOf(')', start) + 1 - start;
        pdf.replace(start, length, QByteArray(length, ' '));
    }
}

void write_pdf(const diagram::RenderJob& job, QBuffer& output) {
    QPdfWriter writer(&output);
#if QT_VERSION >= QT_VERSION_CHECK(6, 8, 0)
    // By default these hold a random number and the date.
    writer.setDocumentId(QUuid());
    writer.setDocumentXmpMetadata(R"(<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF )"
                                  R"(xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"/></x:xmpmeta>)");
#endif
    writer.setResolution(units_per_inch);
    writer.setCreator("Viable");
    writer.setTitle(QString::fromStdString(job.pages.front().title));
    QPainter painter;
    for (const diagram::Scene& page : job.pages) {
        const diagram::Rect frame = page.frame();
        const double scale = std::min(job.style.scale, diagram::largest_page / std::max(frame.width, frame.height));
        const auto points = [scale](double units) { return std::ceil(units * scale * 72 / units_per_inch); };
        const QPageSize size(QSizeF(points(frame.width), points(frame.height)), QPageSize::Point, {},
                             QPageSize::ExactMatch);
        writer.setPageLayout(QPageLayout(size, QPageLayout::Portrait, {}));
        if (!(painter.isActive() ? writer.newPage() : painter.begin(&writer))) throw Failure("Qt cannot write a PDF");
        paint_page(painter, page, job.style.palette, scale);
    }
    painter.end();
    blank_dates(output.buffer());
}

void render() {
    QFile input;
    if (!input.open(stdin, QIODevice::ReadOnly)) throw Failure("cannot read the request");
    const QByteArray request = input.readAll();
    const diagram::RenderJob job = diagram::decode({request.data(), static_cast<std::size_t>(request.size())});
    if (job.pages.empty()) throw Failure("there is no page to paint");
    // With no font at all, Qt would paint an empty square for each character.
    if (QRawFont::fromFont(QFont(diagram::font_family)).fontTable("cmap").isEmpty())
        throw Failure(std::string("there are no fonts on this system; install ") + diagram::font_family);
    QBuffer output;
    output.open(QIODevice::WriteOnly);
    (job.png ? write_png : write_pdf)(job, output);
    const auto size = static_cast<std::size_t>(output.data().size());
    if (std::fwrite(output.data().data(), 1, size, stdout) != size || std::fflush(stdout) != 0)
        throw Failure("cannot write the answer");
}

}  // namespace
}  // namespace viable

int main(int argc, char** argv) {
    viable::become_helper_process();
#ifdef Q_OS_WIN
    // There the offscreen platform does not see the system's fonts, and the usual one needs no display.
    qputenv("QT_QPA_PLATFORM", "windows");
#else
    qputenv("QT_QPA_PLATFORM", "offscreen");
#endif
    // The same input must give the same bytes, whatever the desktop, the time zone and the order of hash tables.
    qputenv("TZ", "UTC");
    for (const char* name : {"QT_QPA_PLATFORMTHEME", "QT_SCALE_FACTOR", "QT_SCREEN_SCALE_FACTORS", "QT_FONT_DPI"})
        qunsetenv(name);
    QHashSeed::setDeterministicGlobalSeed();
    QGuiApplication::setDesktopSettingsAware(false);
    const QGuiApplication application(argc, argv);
    try {
        viable::render();
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return 1;
    }
    return 0;
}
