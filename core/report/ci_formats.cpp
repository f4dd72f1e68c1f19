#include "core/report/ci_formats.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/diagram/formats/svg.hpp"
#include "core/notation/common/lexical.hpp"
#include "core/report/json_writer.hpp"
#include "core/support/paths.hpp"

namespace viable {
namespace {

void write_sarif_place(JsonWriter& json, const Source& source, Span span) {
    const Position begin = source.position(span.begin);
    const Position end = source.position(span.end);
    json.key("locations").begin_array().begin_object().key("physicalLocation").begin_object();
    json.key("artifactLocation").begin_object().field("uri", file_uri(source.path())).end_object();
    json.key("region").begin_object().field("startLine", begin.line).field("startColumn", begin.column);
    json.field("endLine", end.line).field("endColumn", end.column).end_object();
    json.end_object().end_object().end_array();
}

}  // namespace

std::string file_uri(const std::string& path) {
    const std::filesystem::path file = native_path(path);
    const std::u8string plain = file.lexically_normal().generic_u8string();
    std::string uri = !file.is_absolute() ? "" : plain.starts_with(u8'/') ? "file://" : "file:///";
    for (const char8_t byte : plain) {
        const auto c = static_cast<char>(byte);
        const bool is_plain = byte < 0x80 && (notation::is_word(c) || notation::is_one_of(c, "-./~"));
        uri += is_plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned>(byte));
    }
    return uri;
}

std::string sarif_log(const std::vector<SourcedDiagnostic>& diagnostics, std::string_view version) {
    JsonWriter json;
    json.begin_object().field("version", "2.1.0").key("runs").begin_array().begin_object();
    json.key("tool").begin_object().key("driver").begin_object().field("name", "Viable").field("version", version);
    json.end_object().end_object().field("columnKind", "unicodeCodePoints").key("results").begin_array();
    for (const auto& [diagnostic, source] : diagnostics) {
        json.begin_object().field("ruleId", diagnostic->code).field("level", severity_name(diagnostic->severity));
        const std::string advice = diagnostic->suggestion.empty() ? "" : '\n' + diagnostic->suggestion;
        json.key("message").begin_object().field("text", diagnostic->message + advice).end_object();
        if (source != nullptr && !source->path().empty()) write_sarif_place(json, *source, diagnostic->span);
        json.end_object();
    }
    return json.end_array().end_object().end_array().end_object().text() + '\n';
}

std::string junit_report(const std::string& grammar_path, const CorpusRun& corpus) {
    const std::string suite = diagram::xml_escaped(grammar_path);
    std::string text = fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"{}\" tests=\"{}\" failures=\"{}\">\n", suite,
        corpus.results.size(), std::ranges::count(corpus.results, false, &SampleResult::passed));
    for (const SampleResult& result : corpus.results) {
        text += fmt::format(R"(  <testcase classname="{}" name="{}")", suite, diagram::xml_escaped(result.name));
        text += result.passed
                    ? "/>\n"
                    : fmt::format("><failure message=\"{}\"/></testcase>\n", diagram::xml_escaped(result.outcome));
    }
    return text + "</testsuite>\n";
}

}  // namespace viable
