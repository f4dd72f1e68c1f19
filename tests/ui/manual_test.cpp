#include "ui/manual/manual.hpp"

#include <gmock/gmock.h>

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QDir>
#include <QListWidget>
#include <QRegularExpression>
#include <QTest>
#include <QTextBlock>

#include "tests/ui/workbench_fixture.hpp"
#include "ui/manual/page_view.hpp"

namespace viable::test {
namespace {

using ::testing::HasSubstr;

QDir docs_folder() {
    return QString::fromStdString(source_path("docs"));
}

class ManualWindow : public WorkbenchTest {
protected:
    ManualWindow() {
        shortcut("F1");
        EXPECT_TRUE(QTest::qWaitForWindowActive(&find("manual-window"), 60'000));
    }

    ui::ManualPageView& page() const { return find<ui::ManualPageView>("manual-page"); }
    QListWidget& list() const { return find<QListWidget>("manual-list"); }
    std::string top_line() const { return page().document()->findBlock(page().top_position()).text().toStdString(); }

    void turn_to(const QString& name) {
        click_row(list(), static_cast<int>(manual.resolve(0, name).value_or(ui::ManualPlace{999}).page));
    }
    void follow(const QString& link) { Q_EMIT page().anchorClicked(link); }

    const ui::Manual manual;
};

TEST_F(ManualWindow, OpensOnF1AndListsEveryPageInTheOrderOfTheFrontPage) {
    ASSERT_TRUE(page().isVisible());
    QStringList names;
    for (const ui::ManualPage& one : manual.pages()) {
        click_row(list(), static_cast<int>(names.size()));
        EXPECT_EQ(list().currentItem()->text(), one.title);
        EXPECT_EQ(top_line(), one.title.toStdString());
        names << one.name;
    }
    EXPECT_THAT(names, ::testing::UnorderedElementsAreArray(docs_folder().entryList({"*.md"})));
    QStringList order =
        QStringList{"README.md"} + manual.pages().front().links_in_tables.filter(QRegularExpression(R"(^[\w-]+\.md$)"));
    order.removeDuplicates();
    EXPECT_EQ(names.join(' '), order.join(' '));
}

TEST(Manual, EveryLinkAndPictureResolves) {
    const ui::Manual manual;
    for (std::size_t at = 0; at < manual.pages().size(); ++at) {
        const ui::ManualPage& page = manual.pages()[at];
        SCOPED_TRACE(page.name.toStdString());
        for (const QString& link : page.links) {
            const bool in_checkout = link.startsWith("../") && docs_folder().exists(link.section('#', 0, 0));
            EXPECT_TRUE(manual.resolve(at, link) || in_checkout || link.startsWith("https://")) << link.toStdString();
        }
        for (const QString& picture : page.pictures)
            EXPECT_FALSE(ui::manual_picture_path(picture).isEmpty()) << picture.toStdString();
    }
    EXPECT_FALSE(manual.resolve(0, "window.md#no-such-heading") || manual.resolve(0, "file:window.md"));
    EXPECT_EQ(ui::manual_picture_path("../icons/add.svg"), "");
}

TEST(Manual, HeadingsHaveGitHubsAnchors) {
    const ui::ManualPage page =
        ui::read_manual_page("a.md", "# LALR(1), `--why` & Café_x\n## Same\n## Same\n## Same 1\n");
    QStringList anchors;
    for (const ui::ManualSection& section : page.sections) anchors << section.anchor;
    EXPECT_EQ(anchors.join(' '), "lalr1---why--café_x same same-1 same-1-1");
}

TEST(Manual, CodeAndCellsKeepTheirText) {
    const ui::ManualPage page = ui::read_manual_page(
        "a.md", "# T\n\n| a | b |\n|---|---|\n| `x\\|<y>` | <E> |\n\n```sh\none  <b>\n\ntwo\n```\n\n```\nthree\n```\n");
    EXPECT_THAT(page.html.toStdString(),
                ::testing::AllOf(HasSubstr("<code>x|&lt;y&gt;</code>"), HasSubstr("&lt;E&gt;"),
                                 HasSubstr("<pre>one  &lt;b&gt;\n\ntwo</pre>"), HasSubstr("<pre>three</pre>")));
}

TEST_F(ManualWindow, ALinkLeadsToItsHeadingAndHistoryLeadsBack) {
    turn_to("notations.md");
    EXPECT_FALSE(find<QAction>("manual-forward").isEnabled());
    click_link(page(), "#yacc");
    EXPECT_THAT(QString::fromStdString(top_line()).toLower(), "yacc");
    follow("window.md#editor");
    EXPECT_EQ(top_line(), "Editor");
    EXPECT_EQ(list().currentItem()->text(), "The window");
    QTest::keySequence(&page(), QKeySequence("Alt+Left"));
    EXPECT_THAT(QString::fromStdString(top_line()).toLower(), "yacc");
    click(find("manual-forward-button"));
    EXPECT_EQ(top_line(), "Editor");
}

TEST_F(ManualWindow, SearchListsSectionsAndMarksTheWords) {
    type(find("manual-search"), "MINIMAP bundle\n");
    EXPECT_EQ(list().currentItem()->text(), "The window › Graph");
    EXPECT_EQ(top_line(), "Graph");
    EXPECT_GE(page().extraSelections().size(), 2);
    type(find("manual-search"), " xyzzy\n");
    EXPECT_EQ(list().item(0)->text(), "Nothing matches.");
}

TEST_F(ManualWindow, ALinkOutIsOnlyShown) {
    const QString before = page().toPlainText();
    for (const QString& address : {QString("https://example.invalid/page"), QString("../LICENSE"),
                                   QUrl::fromLocalFile(docs_folder().filePath("window.md")).toString()}) {
        follow(address);
        EXPECT_THAT(notices(), HasSubstr(address.toStdString() + " is not part of this manual"));
        click(find("copy-address"));
        EXPECT_EQ(QApplication::clipboard()->text(), address);
        EXPECT_EQ(page().toPlainText(), before);
    }
}

TEST_F(ManualWindow, PicturesFollowTheWidthAndThePageFollowsTheTheme) {
    for (const auto& [name, picture] :
         {std::pair("window.md", "images/conflicts.png"), {"exporting.md", "pictures/export-graph.svg"}}) {
        turn_to(name);
        for (const int width : {1000, 800}) {
            find("manual-window").resize(width, 600);
            settle();
            const QImage shown =
                page().document()->resource(QTextDocument::ImageResource, QUrl(picture)).value<QImage>();
            EXPECT_NEAR(shown.width(), page().viewport()->width() - 40, 10) << picture;
        }
    }
    follow("window.md#editor");
    trigger("dark-theme");
    EXPECT_LT(qGray(page().grab().toImage().pixel(3, 3)), 64);
    EXPECT_EQ(top_line(), "Editor");
}

}  // namespace
}  // namespace viable::test
