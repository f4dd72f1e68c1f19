// Reading and writing a grammar and its samples. These block, so they belong in a job.
#pragma once

#include <QString>
#include <optional>

#include "core/support/encoding.hpp"
#include "core/trace/companion.hpp"

namespace viable::ui {

struct DiskContents {
    bool exists = false;
    std::optional<DecodedText> text;
    std::optional<Companion> companion;  // empty if there is no .viable file
    QString failure;                     // why one of those two could not be read
};

DiskContents read_disk(const QString& path);

// The grammar that a .viable file belongs to; any other path as it is.
QString grammar_path_for(const QString& path);

// Both throw Failure, and then the old file is as it was.
void write_grammar_file(const QString& path, const DecodedText& contents);
// Keeps what someone else has changed since `base` was read, and returns what the file now holds.
Companion write_samples_file(const QString& path, const Companion& base, const Companion& ours);

}  // namespace viable::ui
