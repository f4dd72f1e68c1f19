#include "core/support/files.hpp"

#include <gmock/gmock.h>

#include <filesystem>

#include "core/support/control.hpp"
#include "tests/helpers/files.hpp"

namespace viable::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

std::ptrdiff_t entries_in(const std::string& folder) {
    return std::distance(std::filesystem::directory_iterator(folder), {});
}

TEST(SeveralFiles, OneFailureLeavesAllAsTheyWere) {
    const TempFolder folder;
    const std::string old = folder.write("old", "before");
    EXPECT_THAT(([&] {
                    write_files({{old, "after"}, {folder.path("new"), "x"}, {folder.path("no/such"), "x"}});
                }),
                ThrowsMessage<Failure>(HasSubstr("no/such")));
    EXPECT_EQ(read_file(old), "before");
    EXPECT_EQ(entries_in(folder.path()), 1);
}

TEST(SeveralFiles, TheirFolderIsMadeAndAfterAFailureRemoved) {
    const TempFolder folder;
    EXPECT_THROW(write_files(folder.path("a/b/"), {{"one", "1"}, {"no/such", "2"}}), Failure);
    EXPECT_EQ(entries_in(folder.path()), 0);
    write_files(folder.path("a/b"), {{"one", "1"}, {"dé ux", "2"}});
    EXPECT_EQ(read_file(folder.path("a/b/dé ux")), "2");
    EXPECT_EQ(entries_in(folder.path("a/b")), 2);
}

TEST(SeveralFiles, AFolderInTheWayIsNamed) {
    const TempFolder folder;
    folder.write("taken/file", "");
    EXPECT_THAT([&] { write_file(folder.path("taken"), "x"); }, ThrowsMessage<Failure>(HasSubstr("taken")));
    EXPECT_EQ(entries_in(folder.path()), 1);
}

TEST(SameFile, SeesThroughLinksAndDots) {
    const TempFolder folder;
    const std::string real = folder.write("in/real", "");
    std::filesystem::create_hard_link(real, folder.path("link"));
    EXPECT_TRUE(same_file(real, folder.path("link")));
    EXPECT_TRUE(same_file(folder.path("in/../new"), folder.path("new")));
    EXPECT_FALSE(same_file(real, folder.path("new")));
    EXPECT_FALSE(same_file("", ""));
}

}  // namespace
}  // namespace viable::test
