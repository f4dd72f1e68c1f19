#include "app/lsp/served_files.hpp"

#include <algorithm>

#include "app/lsp/requests.hpp"
#include "core/document/scanner_links.hpp"
#include "core/report/ci_formats.hpp"

namespace viable::lsp {

ServedFiles::ServedFiles(TaskQueue& tasks, const Settings& settings, std::function<void(Json)> send)
    : tasks_(tasks), settings_(settings), send_(std::move(send)), grammar_lane_(tasks, Pace::patient, nullptr) {}

std::vector<OpenDocument*> ServedFiles::documents() const {
    std::vector<OpenDocument*> all;
    all.reserve(files_.size());
    for (const auto& file : files_) all.push_back(&file->document());
    return all;
}

void ServedFiles::add(const std::string& uri, std::string text, Json version) {
    const auto changed = [this](ServedFile& file, OpenDocument::Change change) {
        if (change == OpenDocument::Change::diagnostics) share_scanners(documents());
        if (change == OpenDocument::Change::scanner) share_problems(file.document(), documents());
    };
    const auto failed = [this](const std::string& message) {
        // It may come again with each key.
        if (std::exchange(last_failure_, message) != message) send_(show_message(MessageType::warning, message));
    };
    files_.push_back(std::make_unique<ServedFile>(tasks_, settings_, uri, std::move(text), std::move(version),
                                                  ServedFile::Client{changed, failed}));
    share_scanners(documents());
}

void ServedFiles::open(const std::string& uri, std::string text, Json version) {
    const std::string path = path_of_uri(uri);
    std::erase_if(files_, [&](const auto& file) {
        return file->uri() == uri || (!file->is_open_in_client() && file->path() == path);
    });
    published_.erase(uri);
    add(uri, std::move(text), version.is_number() ? std::move(version) : Json(0));
    find_grammars();
}

void ServedFiles::close(const std::string& uri) {
    std::erase_if(files_, [&](const auto& file) { return file->uri() == uri; });
    published_.erase(uri);
    send_(notification("textDocument/publishDiagnostics", {{"uri", uri}, {"diagnostics", Json::array()}}));
    share_scanners(documents());
    find_grammars();
}

ServedFile& ServedFiles::at(const std::string& uri) const {
    for (const auto& file : files_) {
        if (file->uri() == uri && file->is_open_in_client()) return *file;
    }
    throw Refusal(ErrorCode::invalid_parameters, uri + " is not open");
}

void ServedFiles::read_disk() {
    for (const auto& file : files_) file->read_disk();
    find_grammars();
}

// Most of what can be wrong in a scanner shows only beside its grammar, which the client need not have open.
void ServedFiles::find_grammars() {
    std::vector<std::string> scanners;
    for (const auto& file : files_) {
        if (is_scanner_path(file->path())) scanners.push_back(file->path());
    }
    using Sources = std::vector<std::shared_ptr<const Source>>;
    grammar_lane_.start(
        [scanners](Control control) {
            Sources grammars;
            for (const std::string& path : scanners) {
                if (auto grammar = grammar_of_scanner(path, control)) grammars.push_back(std::move(grammar));
            }
            return grammars;
        },
        [this](const Sources& grammars) {
            std::erase_if(files_, [&](const auto& file) {
                const auto is_same = [&](const auto& one) {
                    return one->path() == file->path() && one->text() == file->document().text();
                };
                return !file->is_open_in_client() && std::ranges::none_of(grammars, is_same);
            });
            for (const auto& grammar : grammars) {
                if (std::ranges::none_of(files_, [&](const auto& file) { return file->path() == grammar->path(); }))
                    add(file_uri(grammar->path()), grammar->text(), nullptr);
            }
        });
}

void ServedFiles::publish() {
    for (const auto& file : files_) {
        if (!file->is_open_in_client() || !file->is_analysed() || !file->take_news()) continue;
        const Places places = file->places();
        Json diagnostics = Json::array();
        for (const Problem& problem : problems_of(*file)) diagnostics.push_back(problem_json(problem, places));
        Json news{{"uri", places.uri}, {"version", places.version}, {"diagnostics", std::move(diagnostics)}};
        if (std::exchange(published_[places.uri], news) != news)
            send_(notification("textDocument/publishDiagnostics", std::move(news)));
    }
}

}  // namespace viable::lsp
