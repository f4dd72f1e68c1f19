// The files that are served: those of the client, and the grammars of its scanners.
#pragma once

#include <map>

#include "app/lsp/served_file.hpp"

namespace viable::lsp {

class ServedFiles {
public:
    ServedFiles(TaskQueue& tasks, const Settings& settings, std::function<void(Json)> send);

    void open(const std::string& uri, std::string text, Json version);
    void close(const std::string& uri);
    // Throws Refusal unless the client has it open.
    ServedFile& at(const std::string& uri) const;
    const std::vector<std::unique_ptr<ServedFile>>& all() const { return files_; }
    // For when a file may have changed on disk.
    void read_disk();
    // Sends the diagnostics that are news.
    void publish();

private:
    void add(const std::string& uri, std::string text, Json version);
    void find_grammars();
    std::vector<OpenDocument*> documents() const;

    TaskQueue& tasks_;
    const Settings& settings_;
    std::function<void(Json)> send_;
    std::vector<std::unique_ptr<ServedFile>> files_;
    std::map<std::string, Json> published_;  // by URI
    std::string last_failure_;
    TaskLane grammar_lane_;
};

}  // namespace viable::lsp
