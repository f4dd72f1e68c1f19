#include "core/trace/companion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "core/support/control.hpp"
#include "core/support/encoding.hpp"
#include "core/support/files.hpp"
#include "core/support/json_fault.hpp"
#include "core/support/limits.hpp"
#include "core/support/paths.hpp"
#include "core/support/text.hpp"
#include "core/trace/companion_keys.hpp"

namespace viable {
namespace {

// The library's ordered objects take quadratic time, so the order of keys is kept apart from them.
using Json = nlohmann::json;

constexpr std::size_t most_values = 1'000'000;

// A first pass over the text. It refuses what is damaged or too large to build, and keeps the order of the token table,
// which settles ties.
class Survey : public nlohmann::json_sax<Json> {
public:
    explicit Survey(std::string_view text) : text_(text) { Json::sax_parse(text, this); }

    const std::vector<std::string>& terminals() const { return terminals_; }

    bool null() override { return count_value(); }
    bool boolean(bool /*value*/) override { return count_value(); }
    bool number_integer(number_integer_t /*value*/) override { return count_value(); }
    bool number_unsigned(number_unsigned_t /*value*/) override { return count_value(); }
    bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return count_value(); }
    bool string(string_t& /*value*/) override { return count_value(); }
    bool binary(binary_t& /*value*/) override { return count_value(); }
    bool start_object(std::size_t /*size*/) override { return open(); }
    bool start_array(std::size_t /*size*/) override { return open(); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& name) override {
        if (depth_ == 1) in_tokens_ = name == "tokens";
        if (depth_ == 2 && in_tokens_) terminals_.push_back(name);
        return true;
    }

    bool parse_error(std::size_t read, const std::string& /*token*/, const Json::exception& error) override {
        if (dynamic_cast<const Json::out_of_range*>(&error) != nullptr)
            throw Failure("it holds a number that is too large");
        throw Failure(json_fault(text_, read - 1));
    }

private:
    bool count_value() {
        if (++values_ > most_values)
            throw LimitExceeded(fmt::format("it has more than {} values", with_commas(most_values)));
        return true;
    }
    bool open() {
        if (++depth_ > limits::nesting)
            throw LimitExceeded(fmt::format("it is nested more than {} deep", with_commas(limits::nesting)));
        return count_value();
    }
    bool close() {
        --depth_;
        return true;
    }

    std::string_view text_;
    std::vector<std::string> terminals_;
    std::size_t values_ = 0;
    std::size_t depth_ = 0;
    bool in_tokens_ = false;
};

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
            throw Failure(fmt::format("{} needs “{}” as a JSON {}{}", title_, key, usual.type_name(),
                                      usual.is_number() ? " of digits alone" : ""));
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

Sample read_sample(const Json& json, std::size_t number) {
    const std::string title = fmt::format("sample {}", number);
    ObjectReader reader(json, title);
    const auto file = json.find(companion_key::file);
    const bool has_file = file != json.end() && file->is_string() && !json.contains("text");
    Sample sample{reader.take("name", has_file ? *file : Json(title)), reader.take("text", "", !has_file)};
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
    const Survey survey(text);
    ObjectReader reader(Json::parse(text), "the file");
    const auto schema = reader.take("schema", 0U, true).get<std::uint64_t>();
    if (schema > Companion::schema) {
        throw Failure(
            fmt::format("it has schema {}, from a newer Viable; this one reads schema {}", schema, Companion::schema));
    }
    Companion companion;
    for (const Json& sample : reader.take("samples", Json::array())) {
        companion.samples.push_back(read_sample(sample, companion.samples.size() + 1));
    }
    Json tokens = reader.take("tokens", Json::object());
    for (const std::string& terminal : survey.terminals()) {
        if (!tokens.contains(terminal)) continue;
        for (const std::string& pattern : read_patterns(tokens[terminal], terminal))
            companion.token_table.tokens.push_back({terminal, pattern});
        tokens.erase(terminal);
    }
    companion.token_table.skip = read_patterns(reader.take("skip", Json::array()), "skip");
    companion.other = reader.rest();
    return companion;
}

// Each key with its value as JSON text.
using Members = std::vector<std::pair<std::string, std::string>>;

std::string json_text(const Json& value) {
    return value.dump(2, ' ', false, Json::error_handler_t::replace);
}

// One part a line, between the two brackets.
std::string bracketed(std::string_view brackets, const std::vector<std::string>& parts) {
    if (parts.empty()) return std::string(brackets);
    std::string text(1, brackets[0]);
    for (const char c : '\n' + join(parts, ",\n")) {
        text += c;
        if (c == '\n') text += "  ";
    }
    return text + '\n' + brackets[1];
}

std::string object_text(const Members& members, const OtherKeys& other = {}) {
    std::vector<std::string> parts;
    for (const auto& [key, value] : members) parts.push_back(json_text(key) + ": " + value);
    for (const auto& [key, value] : other) {
        if (std::ranges::count(members, key, &Members::value_type::first) == 0)
            parts.push_back(json_text(key) + ": " + json_text(Json::parse(value)));
    }
    return bracketed("{}", parts);
}

std::string tokens_text(const TokenTable& table) {
    std::map<std::string, std::vector<std::string>> patterns;
    Members members;
    for (const TokenTable::Entry& entry : table.tokens) {
        if (!patterns.contains(entry.terminal)) members.emplace_back(entry.terminal, "");
        patterns[entry.terminal].push_back(entry.pattern);
    }
    for (auto& [terminal, value] : members) {
        const std::vector<std::string>& own = patterns[terminal];
        value = json_text(own.size() == 1 ? Json(own[0]) : Json(own));
    }
    return object_text(members);
}

std::string cannot_use(const std::string& path, std::string_view reason) {
    return fmt::format("cannot use {}: {}. The file is left as it is.", path, reason);
}

}  // namespace

std::string companion_path(const std::string& grammar_path) {
    return grammar_path + ".viable";
}

Companion read_companion(std::string_view json, const std::string& path) {
    try {
        return read_members(decode_text(std::string(json)).text);
    } catch (const LimitExceeded& failure) {
        throw LimitExceeded(cannot_use(path, failure.what()));
    } catch (const Failure& failure) {
        throw Failure(cannot_use(path, failure.what()));
    }
}

std::string write_companion(const Companion& companion) {
    std::vector<std::string> samples;
    samples.reserve(companion.samples.size());
    for (const Sample& sample : companion.samples) {
        Members members{{"name", json_text(sample.name)}};
        if (sample_file(sample).empty()) members.emplace_back("text", json_text(sample.text));
        members.emplace_back("expect", json_text(sample.should_accept ? "accept" : "reject"));
        samples.push_back(object_text(members, sample.other));
    }
    const Members members{{"schema", json_text(Companion::schema)},
                          {"samples", bracketed("[]", samples)},
                          {"tokens", tokens_text(companion.token_table)},
                          {"skip", json_text(companion.token_table.skip)}};
    return object_text(members, companion.other) + '\n';
}

Companion load_companion(const std::string& grammar_path) {
    const std::string path = companion_path(grammar_path);
    std::error_code error;
    const auto status = std::filesystem::status(native_path(path), error);
    if (grammar_path.empty() || status.type() == std::filesystem::file_type::not_found) return {};
    // Nobody asked for this file by name, so a pipe in its place must not make the program wait.
    if (std::filesystem::is_other(status)) throw Failure(cannot_use(path, "it is not a regular file"));
    return read_companion(read_file(path), path);
}

void save_companion(const std::string& grammar_path, const Companion& companion) {
    if (load_companion(grammar_path) != companion) write_file(companion_path(grammar_path), write_companion(companion));
}

}  // namespace viable
