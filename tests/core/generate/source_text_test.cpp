#include "core/generate/source_text.hpp"

#include <gtest/gtest.h>

namespace viable::test {
namespace {

TEST(SourceText, SignsAreSpeltOutInIdentifiers) {
    EXPECT_EQ(identifier_words("<="), "less_equals");
    EXPECT_EQ(identifier_words("<if statement>"), "if_statement");
    EXPECT_EQ(identifier_words("é"), "u00E9");
}

TEST(SourceText, ANameIsGivenOutOnce) {
    NamePool names;
    EXPECT_EQ(names.claim("a_3"), "a_3");
    for (const char* expected : {"a", "a_2", "a_4"}) EXPECT_EQ(names.claim("a"), expected);
    EXPECT_EQ(names.claim("a_2"), "a_2_2");
}

}  // namespace
}  // namespace viable::test
