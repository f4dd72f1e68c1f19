#include "ui/document/disk.hpp"

#include <QCoreApplication>
#include <QFileInfo>

#include "core/edit/companion_edits.hpp"
#include "core/support/control.hpp"
#include "core/support/files.hpp"
#include "ui/support/editor_limits.hpp"
#include "ui/support/text.hpp"

namespace viable::ui {
namespace {

// A pipe or a device could block for ever, and would not give the same text twice.
void refuse_unless_plain(const std::string& path) {
    if (const QFileInfo info(to_qt(path)); info.exists() && !info.isFile()) {
        const QString kind = info.isDir()
                                 ? QCoreApplication::translate("Disk", "%1 is not a file but a folder")
                                 : QCoreApplication::translate("Disk", "%1 is not a file but a pipe or a device");
        throw Failure(kind.arg(info.filePath()).toStdString());
    }
}

DecodedText read_grammar_text(const std::string& path) {
    refuse_unless_plain(path);
    std::string bytes = read_file(path);
    try {
        DecodedText decoded = decode_text(std::move(bytes));
        check_fits_editor(decoded.text);
        return decoded;
    } catch (const Failure& failure) {
        throw Failure(path + ": " + failure.what());
    }
}

Companion read_samples_file(const std::string& grammar_path) {
    refuse_unless_plain(companion_path(grammar_path));
    return load_companion(grammar_path);
}

}  // namespace

DiskContents read_disk(const QString& path) {
    DiskContents contents{QFileInfo::exists(path)};
    try {
        contents.text = read_grammar_text(path.toStdString());
        contents.companion = read_samples_file(path.toStdString());
    } catch (const Failure& failure) {
        contents.failure = failure.what();
    }
    return contents;
}

QString grammar_path_for(const QString& path) {
    const QString suffix = to_qt(companion_path({}));
    return path.endsWith(suffix) && QFileInfo(path).fileName() != suffix ? path.chopped(suffix.size()) : path;
}

void write_grammar_file(const QString& path, const DecodedText& contents) {
    refuse_unless_plain(path.toStdString());
    write_file(path.toStdString(), encode_text(contents.text, contents.form));
}

Companion write_samples_file(const QString& path, const Companion& base, const Companion& ours) {
    Companion merged = merge_companions(base, ours, read_samples_file(path.toStdString()));
    save_companion(path.toStdString(), merged);
    return merged;
}

}  // namespace viable::ui
