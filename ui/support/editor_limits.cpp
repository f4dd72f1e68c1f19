#include "ui/support/editor_limits.hpp"

#include <QCoreApplication>
#include <algorithm>

#include "core/support/control.hpp"
#include "core/support/limits.hpp"

namespace viable::ui {

void check_fits_editor(std::string_view text) {
    if (text.size() > limits::file_bytes) {
        throw LimitExceeded(QCoreApplication::translate("EditorLimits", "the text is past the limit of %1 MB")
                                .arg(limits::file_bytes >> 20U)
                                .toStdString());
    }
    // Scintilla lays out a whole line at once on the window's thread, at nearly a second a megabyte.
    constexpr std::size_t most_megabytes = 4;
    std::size_t line = 1;
    for (std::size_t begin = 0; begin < text.size(); ++line) {
        const std::size_t end = std::min(text.size(), text.find('\n', begin));
        if (end - begin > most_megabytes << 20U) {
            throw LimitExceeded(
                QCoreApplication::translate(
                    "EditorLimits", "line %1 is longer than the editor's limit of %2 MB; the command line can read it")
                    .arg(line)
                    .arg(most_megabytes)
                    .toStdString());
        }
        begin = end + 1;
    }
}

}  // namespace viable::ui
