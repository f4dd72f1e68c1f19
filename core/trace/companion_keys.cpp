#include "core/trace/companion_keys.hpp"

#include <nlohmann/json.hpp>

namespace viable {
namespace {

nlohmann::json value_at_key(const OtherKeys& keys, const char* key) {
    const auto found = keys.find(key);
    return found == keys.end() ? nlohmann::json() : nlohmann::json::parse(found->second, nullptr, false);
}

void store_key(OtherKeys& keys, const char* key, const nlohmann::json& value, bool is_empty) {
    keys.erase(key);
    if (!is_empty) keys[key] = value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

std::string text_at_key(const OtherKeys& keys, const char* key) {
    const nlohmann::json value = value_at_key(keys, key);
    return value.is_string() ? value.get<std::string>() : "";
}

std::vector<std::string> texts_at_key(const OtherKeys& keys, const char* key) {
    std::vector<std::string> texts;
    for (const nlohmann::json& element : value_at_key(keys, key)) {
        if (element.is_string()) texts.push_back(element);
    }
    return texts;
}

void set_key(OtherKeys& keys, const char* key, const std::string& text) {
    store_key(keys, key, text, text.empty());
}

void set_key(OtherKeys& keys, const char* key, const std::vector<std::string>& texts) {
    store_key(keys, key, texts, texts.empty());
}

std::string sample_file(const Sample& sample) {
    return sample.text.empty() ? text_at_key(sample.other, companion_key::file) : "";
}

}  // namespace viable
