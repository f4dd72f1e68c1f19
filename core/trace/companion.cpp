#include "core/trace/companion.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "core/support/control.hpp"
#include "core/support/encoding.hpp"
#include "core/support/files.hpp"
#include "core/support/limits.hpp"

namespace viable {
namespace {

using Json = nlohmann::ordered_json;

// Takes the known keys out of an object; the rest are kept as they are.
class ObjectReader {
public:
    ObjectReader(Json object, std::string title) : object_(std::move(object)), title_(std::move(title)) {
        if (!object_.is_object()) throw Failure(title_ + " must be a JSON object");
    }

    // `usual` gives the type, and the value if the key is absent.
    Json take(const std::string& key, Json usual, bool required = false) {
        const auto found = object_.find(key);
        if (found == object_.end() && !required) return usual;
        if (found == object_.end() || found->type() != usual.type()) {
            throw Failure(fmt::format("{} needs “{}” as a JSON {}", title_, key, usual.type_name()));
        }
        Json value = std::move(*found);
        object_.erase(found);
        return value;
    }

    OtherKeys rest() const {
        OtherKeys other;
        for (const auto& [key, value] : object_.items()) other[key] = value.dump();
        return other;
    }

private:
    Json object_;
    std::string title_;
};

Json parse_json(std::string_view text) {
    try {
        return Json::parse(text, [](int depth, Json::parse_event_t, const Json&) {
            if (static_cast<std::size_t>(depth) > limits::nesting) throw Failure("it is nested too deeply");
            return true;
        });
    } catch (const Json::parse_error& error) {
        const Position place = Source(std::string(text)).position(error.byte - 1);
        throw Failure(fmt::format("it is not JSON at line {}, column {}", place.line, place.column));
    } catch (const Json::exception&) {
        throw Failure("it holds a number that is too large");
    }
}

Sample read_sample(const Json& json, std::size_t number) {
    const std::string title = fmt::format("sample {}", number);
    ObjectReader reader(json, title);
    Sample sample{reader.take("name", title), reader.take("text", "", true)};
    const std::string expect = reader.take("expect", "accept");
    if (expect != "accept" && expect != "reject") throw Failure(title + " must expect “accept” or “reject”");
    sample.should_accept = expect == "accept";
    sample.other = reader.rest();
    return sample;
}

// One pattern, or a list of them.
std::vector<std::string> read_patterns(const Json& json, const std::string& title) {
    std::vector<std::string> patterns;
    for (const Json& pattern : json.is_array() ? json : Json::array({json})) {
        if (!pattern.is_string()) throw Failure(fmt::format("a pattern of “{}” must be a JSON string", title));
        patterns.push_back(pattern);
    }
    return patterns;
}

Companion read_members(std::string_view text) {
    ObjectReader reader(parse_json(text), "the file");
    const auto schema = reader.take("schema", 0U, true).get<std::uint64_t>();
    if (schema > Companion::schema) {
        throw Failure(
            fmt::format("it has schema {}, from a newer Viable; this one reads schema {}", schema, Companion::schema));
    }
    Companion companion;
    for (const Json& sample : reader.take("samples", Json::array())) {
        companion.samples.push_back(read_sample(sample, companion.samples.size() + 1));
    }
    const Json tokens = reader.take("tokens", Json::object());
    for (const auto& [terminal, patterns] : tokens.items()) {
        for (const std::string& pattern : read_patterns(patterns, terminal)) {
            companion.token_table.tokens.push_back({terminal, pattern});
        }
    }
    companion.token_table.skip = read_patterns(reader.take("skip", Json::array()), "skip");
    companion.other = reader.rest();
    return companion;
}

void add_other_keys(Json& object, const OtherKeys& other) {
    for (const auto& [key, value] : other) {
        if (!object.contains(key)) object[key] = parse_json(value);
    }
}

bool is_absent(const std::string& path) {
    std::error_code error;
    const auto status = std::filesystem::status(std::u8string(path.begin(), path.end()), error);
    return status.type() == std::filesystem::file_type::not_found;
}

}  // namespace

std::string companion_path(const std::string& grammar_path) {
    return grammar_path + ".viable";
}

Companion read_companion(std::string_view json, const std::string& path) {
    try {
        return read_members(decode_text(std::string(json)).text);
    } catch (const Failure& failure) {
        throw Failure(fmt::format("cannot use {}: {}. The file is left as it is.", path, failure.what()));
    }
}

std::string write_companion(const Companion& companion) {
    Json json{{"schema", Companion::schema}, {"samples", Json::array()}, {"tokens", Json::object()}};
    for (const Sample& sample : companion.samples) {
        Json entry{
            {"name", sample.name}, {"text", sample.text}, {"expect", sample.should_accept ? "accept" : "reject"}};
        add_other_keys(entry, sample.other);
        json["samples"].push_back(std::move(entry));
    }
    for (const TokenTable::Entry& entry : companion.token_table.tokens)
        json["tokens"][entry.terminal].push_back(entry.pattern);
    for (Json& patterns : json["tokens"]) {
        if (patterns.size() == 1) patterns = Json(patterns[0]);
    }
    json["skip"] = companion.token_table.skip;
    add_other_keys(json, companion.other);
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Companion load_companion(const std::string& grammar_path) {
    const std::string path = companion_path(grammar_path);
    return grammar_path.empty() || is_absent(path) ? Companion() : read_companion(read_file(path), path);
}

void save_companion(const std::string& grammar_path, const Companion& companion) {
    if (load_companion(grammar_path) != companion) write_file(companion_path(grammar_path), write_companion(companion));
}

}  // namespace viable
