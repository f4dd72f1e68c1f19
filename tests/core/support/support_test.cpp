#include <gmock/gmock.h>

#include <filesystem>
#include <set>

#include "core/support/control.hpp"
#include "core/support/digraph.hpp"
#include "core/support/encoding.hpp"
#include "core/support/files.hpp"
#include "core/support/limits.hpp"
#include "core/support/random.hpp"
#include "core/support/source.hpp"
#include "core/support/text.hpp"
#include "core/support/utf8.hpp"
#include "tests/helpers/files.hpp"

namespace viable::test {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using testing::ThrowsMessage;
using Members = std::set<std::uint32_t>;

Members members_of(TokenSet set) {
    Members members;
    for (const SymbolId symbol : set) members.insert(symbol.value);
    return members;
}

SetId random_set(Random& random, SetPool& pool, std::size_t capacity) {
    TokenBuffer buffer(capacity);
    for (std::size_t left = random.below(4); left > 0; --left) buffer.add(SymbolId(random.below(capacity)));
    return pool.intern(buffer.view());
}

TEST(TokenSets, AgreeWithOrdinarySets) {
    constexpr std::size_t capacity = 200;
    Random random(1);
    SetPool pool;
    TokenBuffer buffer(capacity);
    for (int round = 0; round < 2000; ++round) {
        const TokenSet a = pool[random_set(random, pool, round % 2 == 0 ? capacity : 5)];
        const TokenSet b = pool[random_set(random, pool, round % 3 == 0 ? capacity : 5)];
        Members either = members_of(b);
        Members both;
        Members only_a;
        for (const std::uint32_t member : members_of(a)) (either.insert(member).second ? only_a : both).insert(member);

        ASSERT_EQ(a.intersects(b), !both.empty());
        ASSERT_EQ(a.subset_of(b), only_a.empty());
        buffer.assign(a);
        buffer.add(b);
        ASSERT_EQ(members_of(buffer.view()), either);
        ASSERT_EQ(buffer.view().size(), either.size());
        buffer.remove(b);
        ASSERT_EQ(members_of(buffer.view()), only_a);
        buffer.clear();
        buffer.add_common(a, b);
        ASSERT_EQ(members_of(buffer.view()), both);
        ASSERT_EQ(pool.intern(a) == pool.intern(b), members_of(a) == members_of(b));
    }
}

TEST(Digraph, ClosureUnitesExactlyWhatIsReached) {
    Random random(2);
    for (int round = 0; round < 200; ++round) {
        const std::size_t nodes = 1 + random.below(20);
        SetPool pool;
        std::vector<SetId> sets;
        std::vector<Members> expected;
        while (sets.size() < nodes)
            expected.push_back(members_of(pool[sets.emplace_back(random_set(random, pool, 150))]));
        Edges edges;
        while (edges.size() < 3 * nodes / 2) edges.emplace_back(random.below(nodes), random.below(nodes));
        for (std::size_t pass = 0; pass < nodes; ++pass) {
            for (const auto& [from, to] : edges) expected[from].merge(Members(expected[to]));
        }
        close_sets(Relation::grouped(nodes, edges), sets, pool, 150);
        for (std::size_t node = 0; node < nodes; ++node) ASSERT_EQ(members_of(pool[sets[node]]), expected[node]);
    }
}

TEST(Digraph, FindsCyclesAndOrdersComponents) {
    const Relation relation = Relation::grouped(5, {{0, 1}, {1, 2}, {2, 1}, {2, 3}, {4, 4}});
    EXPECT_EQ(nodes_on_cycles(relation), (std::vector{false, true, true, false, true}));
    EXPECT_THAT(strong_components(relation).elements(), testing::ElementsAre(3, 1, 2, 0, 4));
    EXPECT_THAT(component_numbers(relation), testing::ElementsAre(2, 1, 1, 0, 3));
}

TEST(Digraph, FollowsAPathOfAnyLength) {
    constexpr std::uint32_t nodes = 500'000;
    Edges edges;
    for (std::uint32_t node = 0; node < nodes; ++node) edges.emplace_back(node, (node + 1) % nodes);
    EXPECT_EQ(strong_components(Relation::grouped(nodes, edges)).size(), 1U);
}

TEST(Encoding, EveryFormComesBackAsItWas) {
    const std::string text = "S -> “é” S\n   | x\n";
    for (const Encoding encoding : {Encoding::utf8, Encoding::utf16_le, Encoding::utf16_be, Encoding::windows_1252}) {
        for (const LineEnd line_end : {LineEnd::lf, LineEnd::crlf, LineEnd::cr}) {
            for (const bool mark : {false, encoding != Encoding::windows_1252}) {
                const TextForm form{encoding, mark, line_end};
                const DecodedText decoded = decode_text(encode_text(text, form));
                EXPECT_EQ(decoded.text, text);
                EXPECT_TRUE(decoded.form == form);
            }
        }
    }
    EXPECT_EQ(encode_text("é\n", {Encoding::windows_1252, false, LineEnd::crlf}), "\xE9\r\n");
    EXPECT_EQ(decode_text("\xFF\xFE\x35\xD8\x00\xDF"s).text, "\U0001D700");
}

TEST(Encoding, SaysWhatIsWrongAndWhere) {
    EXPECT_THAT([] { decode_text("a long first line\nb\0c"s); },
                ThrowsMessage<Failure>(HasSubstr("not a text file: line 2")));
    EXPECT_THAT([] { decode_text("\0\0\0\0\0\0\xDC\xDC"s); }, ThrowsMessage<Failure>(HasSubstr("not a text file")));
    EXPECT_THAT([] { decode_text("\xFF\xFE\n\0x"s); }, ThrowsMessage<Failure>(HasSubstr("line 2 is not valid UTF-16")));
    EXPECT_THAT([] { encode_text("a\nε", {Encoding::windows_1252}); },
                ThrowsMessage<Failure>(HasSubstr("line 2 holds “ε”")));
}

TEST(Utf8, FindsABadByteAtAnyPlace) {
    for (std::size_t before = 0; before < 20; ++before) {
        const std::string lead(before, 'a');
        EXPECT_TRUE(is_valid_utf8(lead + "→ and more text"));
        for (const char* bad : {"\xC0\x80", "\xED\xA0\x80", "\xE2\x86", "\x80"}) {
            EXPECT_FALSE(is_valid_utf8(lead + bad + " and more text"));
        }
    }
}

TEST(Source, CountsColumnsInCharacters) {
    const Source source("a\nS → b\n");
    EXPECT_EQ(source.position(source.text().find('b')), (Position{2, 5}));
    EXPECT_EQ(source.position(1000), (Position{3, 1}));
    EXPECT_EQ(source.line_of(1), 1U);
    EXPECT_EQ(source.slice(source.line_span(2)), "S → b");
}

TEST(Source, AppliesEditsInAnyOrder) {
    EXPECT_EQ(apply_edits("abcd", {{{3, 4}, "Z"}, {{1, 1}, "1"}, {{1, 1}, "2"}, {{1, 2}, ""}}), "a12cZ");
}

TEST(Wording, CountsAndLists) {
    EXPECT_EQ(counted(1, "state"), "1 state");
    EXPECT_EQ(counted(1'234'567, "state"), "1,234,567 states");
    EXPECT_EQ(listed({"a", "b", "c"}), "a, b and c");
    EXPECT_EQ(listed({"a", "b", "c", "d"}, "or", 3), "a, b or 2 more");
}

TEST(Files, WritingFollowsALinkAndKeepsPermissions) {
    namespace fs = std::filesystem;
    const TempFolder folder;
    const std::string real = folder.write("real", "old");
    fs::permissions(real, fs::perms::owner_all);
    fs::create_symlink(real, folder.path("link"));
    write_file(folder.path("link"), "new");
    EXPECT_EQ(read_file(real), "new");
    EXPECT_EQ(fs::status(real).permissions(), fs::perms::owner_all);
    EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 2);
}

TEST(Files, FailuresNameThePath) {
    const TempFolder folder;
    EXPECT_THAT([&] { read_file(folder.path("gone")); }, ThrowsMessage<Failure>(HasSubstr("gone")));
    EXPECT_THAT([&] { write_file(folder.path("no/such"), "x"); }, ThrowsMessage<Failure>(HasSubstr("no/such")));
    std::filesystem::resize_file(folder.write("huge", ""), limits::file_bytes + 1);
    EXPECT_THAT([&] { read_file(folder.path("huge")); }, ThrowsMessage<LimitExceeded>(HasSubstr("64 MB")));
}

}  // namespace
}  // namespace viable::test
