#include "app/lsp/served_file.hpp"

#include "core/edit/typing.hpp"
#include "core/review/revision.hpp"
#include "core/support/limits.hpp"
#include "core/syntax/syntax.hpp"

namespace viable::lsp {

std::string with_plain_line_ends(std::string text) {
    if (text.size() > limits::file_bytes)
        throw LimitExceeded("the text is past the limit of " + std::to_string(limits::file_bytes >> 20U) + " MB");
    if (text.find('\r') == std::string::npos) return text;
    std::string plain;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t end = std::min(text.find('\r', at), text.size());
        plain.append(text, at, end - at);
        if (end < text.size() && text[end + 1] != '\n') plain += '\n';
        at = end + 1;
    }
    return plain;
}

ServedFile::ServedFile(TaskQueue& tasks, const Settings& settings, std::string uri, std::string text, Json version,
                       Client client)
    : settings_(settings),
      client_(std::move(client)),
      uri_(std::move(uri)),
      path_(path_of_uri(uri_)),
      text_(std::move(text)),
      version_(std::move(version)),
      document_(tasks, path_.empty() ? uri_ : path_, with_plain_line_ends(text_), {},
                {[this](OpenDocument::Change change) { hear(change); }, client_.failed}),
      conflicts_(tasks, {.explained = [this](std::size_t) { has_news_ = true; },
                         .failed =
                             [this](const std::string& reason) {
                                 if (!std::exchange(conflicts_failed_, true))
                                     client_.failed("The conflicts could not be explained: " + reason);
                             }}),
      companion_lane_(tasks, Pace::prompt, client_.failed),
      baseline_lane_(tasks, Pace::patient, [this](const std::string& reason) {
          if (!settings_.revision.empty()) client_.failed("No conflict will be marked as new: " + reason);
      }) {
    document_.set_options(settings.options);
    document_.set_warning_flags(settings.warnings);
    read_disk();
}

void ServedFile::change(const Json& changes, Json version) {
    std::string text = text_;
    for (const Json& change : changes) {
        const auto offset = [&](const char* side) {
            const Json& position = change.at("range").at(side);
            return offset_in(text, count_at(position, "line"), count_at(position, "character"),
                             settings_.abilities.encoding);
        };
        const bool is_whole = !change.contains("range") || change.at("range").is_null();
        const std::size_t begin = is_whole ? 0 : offset("start");
        const std::size_t end = is_whole ? text.size() : offset("end");
        if (end < begin) throw Failure("a range ends before it starts");
        text.replace(begin, end - begin, change.at("text").get_ref<const std::string&>());
    }
    const TextEdit edit = smallest_edit(document_.text(), with_plain_line_ends(text));
    text_ = std::move(text);
    version_ = std::move(version);
    document_.note_edit(edit.span, edit.text);
}

void ServedFile::read_disk() {
    if (path_.empty()) return;
    companion_lane_.start([path = path_](Control) { return load_companion(path); },
                          [this](Companion companion) { document_.set_companion(std::move(companion)); });
    if (!is_open_in_client() || is_scanner_path(path_)) return;
    // A file that it includes may have changed.
    if (const auto& syntax = document_.latest()->syntax; syntax && syntax->files.size() > 1)
        document_.set_options(document_.options());
    // A file that is not saved yet has no baseline, which is no fault.
    baseline_lane_.start(
        [path = path_, revision = settings_.revision](Control control) {
            return revision.empty() ? load_project_file(path) : source_at_revision(path, revision, control);
        },
        [this](std::shared_ptr<const Source> source) { document_.tracker().set_baseline(std::move(source)); });
}

void ServedFile::hear(OpenDocument::Change change) {
    using Change = OpenDocument::Change;
    if (change == Change::text) conflicts_.start({});
    if (change == Change::snapshot && is_open_in_client()) {
        conflicts_failed_ = false;
        warnings_ = viable::conflict_warnings(document_.snapshot()->analysis);
        conflicts_.start(warnings_.empty() ? Analysis() : document_.snapshot()->analysis);
    }
    has_news_ = has_news_ || change == Change::diagnostics || change == Change::review;
    client_.changed(*this, change);
}

Places ServedFile::places() const {
    const std::size_t first_end = text_.find_first_of("\r\n");
    const bool has_returns = first_end != std::string::npos && text_[first_end] == '\r';
    return {uri_, document_.latest()->analysis.source, settings_.abilities, version_,
            !has_returns                   ? "\n"
            : text_[first_end + 1] == '\n' ? "\r\n"
                                           : "\r"};
}

Places ServedFile::present_places() const {
    Places present = places();
    if (!is_analysed()) present.source = std::make_shared<const Source>(document_.text());
    return present;
}

const std::vector<ConflictWarning>& ServedFile::conflict_warnings() const {
    static const std::vector<ConflictWarning> none;
    return has_table() ? warnings_ : none;
}

const Changes* ServedFile::changes() const {
    return has_table() ? document_.tracker().changes().get() : nullptr;
}

ConflictQueue* ServedFile::conflicts() {
    return has_table() && conflicts_.analysis().grammar == document_.snapshot()->analysis.grammar ? &conflicts_
                                                                                                  : nullptr;
}

}  // namespace viable::lsp
