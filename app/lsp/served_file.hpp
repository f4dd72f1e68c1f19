// One file of the client's, with the open document that analyses it.
#pragma once

#include "app/lsp/protocol.hpp"
#include "core/document/conflict_queue.hpp"
#include "core/document/open_document.hpp"
#include "core/review/conflict_warnings.hpp"

namespace viable::lsp {

class ServedFile {
public:
    struct Client {
        std::function<void(ServedFile&, OpenDocument::Change)> changed;
        std::function<void(const std::string&)> failed;
    };

    // The version is null for a grammar that is only read to check a scanner.
    ServedFile(TaskQueue& tasks, const Settings& settings, std::string uri, std::string text, Json version,
               Client client);

    const std::string& uri() const { return uri_; }
    // Empty if the URI names no file.
    const std::string& path() const { return path_; }
    bool is_open_in_client() const { return !version_.is_null(); }

    // Those of a didChange. Throws, and changes nothing, if one is malformed.
    void change(const Json& changes, Json version);
    // Reads the .viable file and the baseline again.
    void read_disk();

    OpenDocument& document() { return document_; }
    const OpenDocument& document() const { return document_; }
    // Whether latest() is of the present text, and whether snapshot() is.
    bool is_analysed() const { return !document_.latest_stale(); }
    bool has_table() const { return !document_.stale(); }
    // In the text of latest().
    Places places() const;
    // In the present text, which may be ahead of that.
    Places present_places() const;

    // All three are of the present text, and so are empty or null while it has no table.
    const std::vector<ConflictWarning>& conflict_warnings() const;
    const Changes* changes() const;
    // Also null until they have been grouped.
    ConflictQueue* conflicts();
    // Whether the search for examples and fixes has given up on this text.
    bool conflicts_failed() const { return conflicts_failed_; }

    // Whether there may be other diagnostics than when this was last called.
    bool take_news() { return std::exchange(has_news_, false); }

private:
    void hear(OpenDocument::Change change);

    const Settings& settings_;
    Client client_;
    std::string uri_;
    std::string path_;
    std::string text_;  // as the client has it, with its line ends
    Json version_;
    std::vector<ConflictWarning> warnings_;
    bool conflicts_failed_ = false;
    bool has_news_ = false;
    OpenDocument document_;
    ConflictQueue conflicts_;
    TaskLane companion_lane_;
    TaskLane baseline_lane_;
};

// With "\n" for each line end, so that every place keeps its line and column.
std::string with_plain_line_ends(std::string text);

}  // namespace viable::lsp
