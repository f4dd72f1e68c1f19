// Runs tests/data/cases.json. An expected object lists only the keys that matter, and an object with one of the keys
// set, has, all, any, min and max is a condition.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "app/cli/run.hpp"
#include "core/support/files.hpp"
#include "tests/helpers/files.hpp"

namespace viable::test {
namespace {

using CaseJson = nlohmann::json;

bool fits(const CaseJson& got, const CaseJson& want);

std::optional<bool> meets_condition(const CaseJson& got, const std::string& name, const CaseJson& want) {
    const auto is_among_got = [&](const CaseJson& one) {
        return std::any_of(got.begin(), got.end(), [&](const CaseJson& element) { return fits(element, one); });
    };
    if (name == "set") return got.is_array() && std::is_permutation(got.begin(), got.end(), want.begin(), want.end());
    if (name == "has") return got.is_array() && std::all_of(want.begin(), want.end(), is_among_got);
    if (name == "all")
        return !got.empty() &&
               std::all_of(got.begin(), got.end(), [&](const CaseJson& one) { return fits(one, want); });
    if (name == "any") return std::find(want.begin(), want.end(), got) != want.end();
    if (name == "min") return got.is_number() && got >= want;
    if (name == "max") return got.is_number() && got <= want;
    return std::nullopt;
}

bool fits(const CaseJson& got, const CaseJson& want) {
    if (want.is_array()) return got.is_array() && std::equal(got.begin(), got.end(), want.begin(), want.end(), fits);
    if (!want.is_object()) return got == want;
    if (want.size() == 1) {
        if (const auto met = meets_condition(got, want.begin().key(), want.front())) return *met;
    }
    if (!got.is_object()) return false;
    for (const auto& [key, value] : want.items()) {
        if (!fits(got.value(key, CaseJson()), value)) return false;
    }
    return true;
}

TEST(CaseMatcher, RefusesWhatDiffers) {
    const CaseJson got = CaseJson::parse(R"({"a": [1, 2], "b": {"c": 3}})");
    EXPECT_TRUE(fits(got, CaseJson::parse(R"({"a": {"set": [2, 1]}, "b": {"c": {"max": 3}}})")));
    for (const char* want :
         {R"({"a": [2, 1]})", R"({"a": {"has": [3]}})", R"({"a": {"all": 1}})", R"({"b": {"d": {"max": 9}}})"}) {
        EXPECT_FALSE(fits(got, CaseJson::parse(want))) << want;
    }
}

class Cases : public testing::TestWithParam<std::string> {};

TEST_P(Cases, GiveTheirKnownAnswers) {
    int count = 0;
    for (const CaseJson& one : CaseJson::parse(read_file(data_path("cases.json")))) {
        if (one["part"] != GetParam()) continue;
        ++count;
        std::vector<std::string> words = one["run"];
        for (std::string& word : words) {
            if (std::filesystem::is_regular_file(data_path(word))) word = data_path(word);
        }
        words.emplace_back("--json");
        const cli::Outcome outcome = cli::run(words);
        EXPECT_EQ(outcome.status, one.value("exit", 0)) << one["run"];
        EXPECT_TRUE(fits(CaseJson::parse(outcome.output), one["expect"])) << one << '\n' << outcome.output;
    }
    EXPECT_GT(count, 0);
}

INSTANTIATE_TEST_SUITE_P(Parts, Cases, testing::Values("basics", "methods", "conflicts", "notations", "parsers"),
                         [](const auto& part) { return part.param; });

}  // namespace
}  // namespace viable::test
