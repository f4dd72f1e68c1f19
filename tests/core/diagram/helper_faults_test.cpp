// Scripts stand in for viable-layout and viable-render.
#include <gmock/gmock.h>

#include <filesystem>
#include <future>
#include <thread>

#include "core/diagram/formats/rendering.hpp"
#include "core/diagram/layout/layout.hpp"
#include "tests/helpers/files.hpp"

namespace viable::diagram {
namespace {

using std::chrono::milliseconds;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

class FaultyHelper : public ::testing::Test {
protected:
    std::string program(const std::string& script) {
        std::string path = folder.write("helper" + std::to_string(++scripts), "#!/bin/sh\n" + script + '\n');
        std::filesystem::permissions(path, std::filesystem::perms::owner_all);
        return path;
    }
    auto layout(const std::string& script, milliseconds limit = milliseconds(60'000), Control control = {}) {
        return [options = LayoutOptions{limit, program(script)}, control] {
            return lay_out({{{"0"}, {"1"}}, {{0, 1}}}, options, control);
        };
    }
    auto pdf(const std::string& script, milliseconds limit = milliseconds(60'000)) {
        return [options = RenderOptions{limit, program(script)}] { return pdf_bytes({Scene()}, {}, options); };
    }
    auto png(const std::string& script) {
        return [options = RenderOptions{.program = program(script)}] { return png_bytes({}, {}, options); };
    }

    test::TempFolder folder;
    int scripts = 0;
};

TEST_F(FaultyHelper, ALayoutSaysWhatWentWrong) {
    EXPECT_THAT(layout("kill -9 $$"), ThrowsMessage<Failure>(HasSubstr("killed by signal 9")));
    EXPECT_THAT(layout("echo no room >&2; exit 1"), ThrowsMessage<Failure>(HasSubstr("failed: no room")));
    EXPECT_THAT(layout("exec sleep 600", milliseconds(30)),
                ThrowsMessage<LimitExceeded>(HasSubstr("stopped after 0.03 s")));
    EXPECT_THAT([this] { lay_out({{{"0"}}}, {.program = folder.path("absent")}); },
                ThrowsMessage<Failure>(HasSubstr("cannot run")));
}

TEST_F(FaultyHelper, OnlyAWholeLayoutIsTaken) {
    const std::string answer = R"(layout\r\n 0 0\r\n 9000 -250\r\n 0 0 4 0 0 0 0 0 0 9000 -250)";
    EXPECT_EQ(layout("printf '" + answer + R"(\r\nend\r\n')")().boxes.at(1).centre(), (Point{90, -2.5}));
    for (const std::string& bad : {answer.substr(0, answer.size() - 1), answer + " 7 end", answer + "x end",
                                   answer.substr(6) + " end", std::string("rubbish"), std::string()}) {
        EXPECT_THAT(layout("printf '" + bad + "'"), ThrowsMessage<Failure>(HasSubstr("incomplete or garbled"))) << bad;
    }
}

TEST_F(FaultyHelper, ALayoutCanBeCancelled) {
    JobState job;
    const auto canceller = std::async(std::launch::async, [&job] {
        std::this_thread::sleep_for(milliseconds(30));
        job.cancelled = true;
    });
    EXPECT_THROW(layout("exec sleep 600", milliseconds(60'000), Control(job))(), Cancelled);
}

TEST_F(FaultyHelper, OnlyAWholePdfOrPngIsTaken) {
    EXPECT_EQ(pdf("echo %PDF-1.4 %%EOF")(), "%PDF-1.4 %%EOF\n");
    for (const char* script : {"true", "echo rubbish", "echo %PDF-1.4", R"(printf '\211PNG\r\n\032\n')"}) {
        EXPECT_THAT(pdf(script), ThrowsMessage<Failure>(HasSubstr("incomplete or garbled PDF"))) << script;
        EXPECT_THAT(png(script), ThrowsMessage<Failure>(HasSubstr("incomplete or garbled PNG"))) << script;
    }
    EXPECT_THAT(pdf("echo %PDF-1.4 %%EOF; kill -9 $$"), ThrowsMessage<Failure>(HasSubstr("killed by signal 9")));
    EXPECT_THAT(pdf("exec sleep 600", milliseconds(30)), ThrowsMessage<LimitExceeded>(HasSubstr("stopped after")));
}

TEST(Rendering, RefusesBeforeItStartsTheHelper) {
    const RenderOptions absent{.program = "absent"};
    EXPECT_THAT(
        [&] {
            png_bytes({.bounds = {0, 0, 16'001, 10}}, {}, absent);
        },
        ThrowsMessage<LimitExceeded>(HasSubstr("32,002 × 20")));
    EXPECT_THAT(
        [&] {
            png_bytes({.bounds = {0, 0, 6'000, 6'000}}, {}, absent);
        },
        ThrowsMessage<LimitExceeded>(HasSubstr("128,000,000 in all")));
    const Scene crowded{{{.shapes = std::vector<Shape>(most_painted + 1)}}};
    EXPECT_THAT([&] { pdf_bytes({crowded}, {}, absent); }, ThrowsMessage<LimitExceeded>(HasSubstr("300,000")));
}

}  // namespace
}  // namespace viable::diagram
