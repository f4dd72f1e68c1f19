// The language server, message by message.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "app/lsp/framing.hpp"
#include "app/lsp/protocol.hpp"
#include "app/lsp/server.hpp"
#include "core/report/ci_formats.hpp"
#include "core/support/files.hpp"
#include "core/support/random.hpp"
#include "tests/helpers/files.hpp"

namespace viable::test {
namespace {

using lsp::Json;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Json at_place(int line, int character) {
    return {{"line", line}, {"character", character}};
}

// "LINE:CHARACTER-CHARACTER"
std::string range_text(const Json& range) {
    return range["start"]["line"].dump() + ':' + range["start"]["character"].dump() + '-' +
           range["end"]["character"].dump();
}

class Serving : public testing::Test {
protected:
    void post(const Json& message) { server.receive(message.dump()); }
    void settle() {
        do server.tasks().run_all();
        while (server.catch_up());
    }
    int post_request(const std::string& method, Json parameters) {
        post({{"id", ++last_id}, {"method", method}, {"params", std::move(parameters)}});
        return last_id;
    }
    Json response(int id) const {
        const auto is_it = [&](const Json& one) { return !one.contains("method") && one["id"] == id; };
        EXPECT_EQ(std::ranges::count_if(sent, is_it), 1);
        const auto found = std::ranges::find_if(sent, is_it);
        return found == sent.end() ? Json() : *found;
    }
    // Its result, or the message of its error.
    Json ask(const std::string& method, Json parameters = Json::object()) {
        parameters["textDocument"] = {{"uri", uri}};
        const int id = post_request(method.find('/') == std::string::npos ? "textDocument/" + method : method,
                                    std::move(parameters));
        settle();
        const Json answer = response(id);
        return answer.contains("error") ? answer["error"]["message"] : answer.value("result", Json());
    }
    Json ask_at(const std::string& method, int line, int character, Json more = Json::object()) {
        more["position"] = at_place(line, character);
        more["range"] = {{"start", more["position"]}, {"end", more["position"]}};
        return ask(method, std::move(more));
    }
    Json start(const Json& capabilities = Json::object()) {
        return response(post_request("initialize", {{"capabilities", capabilities}}))["result"]["capabilities"];
    }
    void open(const std::string& name, const std::string& contents) {
        if (last_id == 0) start();
        uri = file_uri(folder.write(name, text = contents));
        post(lsp::notification("textDocument/didOpen",
                               {{"textDocument", {{"uri", uri}, {"version", 1}, {"text", text}}}}));
        settle();
    }
    // As a client that counts in UTF-16 would.
    void apply(const Json& edits) {
        Json changes = Json::array();
        for (auto edit = edits.rbegin(); edit != edits.rend(); ++edit) {
            const auto offset = [&](const char* side) {
                const Json& place = (*edit)["range"][side];
                return lsp::offset_in(text, place["line"], place["character"], lsp::PositionEncoding::utf16);
            };
            text.replace(offset("start"), offset("end") - offset("start"), (*edit)["newText"].get<std::string>());
            changes.push_back({{"range", (*edit)["range"]}, {"text", (*edit)["newText"]}});
        }
        post(lsp::notification("textDocument/didChange", {{"textDocument", {{"uri", uri}, {"version", ++version}}},
                                                          {"contentChanges", changes}}));
    }
    void insert(int line, int character, const std::string& typed) {
        apply(Json::array({{{"range", {{"start", at_place(line, character)}, {"end", at_place(line, character)}}},
                            {"newText", typed}}}));
    }
    Json last(const std::string& method) const {
        for (auto one = sent.rbegin(); one != sent.rend(); ++one) {
            if (one->value("method", "") == method && (*one)["params"].value("uri", uri) == uri)
                return (*one)["params"];
        }
        return {};
    }
    Json diagnostics() {
        settle();
        return last("textDocument/publishDiagnostics")["diagnostics"];
    }
    // "CODE LINE:CHARACTER-CHARACTER"
    std::vector<std::string> problems() {
        std::vector<std::string> all;
        for (const Json& one : diagnostics())
            all.push_back(one["code"].get<std::string>() + ' ' + range_text(one["range"]));
        return all;
    }

    TempFolder folder;
    std::vector<Json> sent;
    lsp::Server server{{}, [this](const std::string& body) { sent.push_back(Json::parse(body)); }};
    int last_id = 0;
    int version = 1;
    std::string uri;
    std::string text;
};

constexpr const char* sums_file = "%token N\n%left '+'\n%%\ne: N\n | e '+' e\n ;\n";

class ServingIn : public Serving, public testing::WithParamInterface<std::pair<const char*, int>> {};

TEST_P(ServingIn, ColumnsCountAsNegotiated) {
    const auto [encoding, column] = GetParam();
    EXPECT_EQ(start({{"general", {{"positionEncodings", {"utf-7", encoding, "utf-16"}}}}})["positionEncoding"],
              encoding);
    open("a é.y", "%%\ne: /*é🎉*/ oops ;\n");
    EXPECT_THAT(problems(), ElementsAre("undefined 1:" + std::to_string(column) + '-' + std::to_string(column + 4)));
    post(lsp::notification(
        "textDocument/didChange",
        {{"textDocument", {{"uri", uri}, {"version", 2}}},
         {"contentChanges",
          {{{"range", {{"start", at_place(1, column)}, {"end", at_place(1, column + 4)}}}, {"text", "'n'"}}}}}));
    EXPECT_THAT(problems(), IsEmpty());
}

INSTANTIATE_TEST_SUITE_P(Encodings, ServingIn,
                         testing::Values(std::pair("utf-8", 14), std::pair("utf-16", 11), std::pair("utf-32", 10)),
                         [](const auto& one) { return std::string("Utf") + (one.param.first + 4); });

TEST_F(Serving, ANewConflictHasAnExampleAndItsEditIsBlamed) {
    open("sums.y", sums_file);
    EXPECT_THAT(problems(), IsEmpty());
    insert(5, 0, " | '-' e\n");
    EXPECT_THAT(problems(), ElementsAre("left-and-right-recursive 4:3-10", "conflict 5:3-8", "blame 5:3-8"));
    EXPECT_THAT(
        diagnostics()[1]["message"].get<std::string>(),
        testing::AllOf(testing::StartsWith("new shift/reduce conflict on '+'"), HasSubstr("Example: - N • + N")));
    EXPECT_THAT(ask_at("hover", 5, 7)["contents"]["value"].get<std::string>(),
                testing::AllOf(HasSubstr("FIRST  N '-'"), HasSubstr("Counterexample with both parse trees")));
    folder.write("sums.y", text);
    post(lsp::notification("textDocument/didSave", {{"textDocument", {{"uri", uri}}}}));
    EXPECT_THAT(problems(), ElementsAre("left-and-right-recursive 4:3-10", "conflict 5:3-8"));
}

TEST_F(Serving, AFixKeepsTheLineEndsAndOneThatChangesTheBehaviourIsNeverPreferred) {
    open("sums.y", "%token N\r\n%%\r\ne: N | e '+' e ;\r\n");
    const Json actions = ask_at("codeAction", 2, 0);
    ASSERT_GE(actions.size(), 3U);
    for (const Json& action : actions) {
        if (action["title"].get<std::string>().find("changes the behaviour") == std::string::npos) continue;
        EXPECT_EQ(action["isPreferred"], false);
        EXPECT_EQ(action["command"]["command"], "viable.warn");
    }
    EXPECT_EQ(actions.back()["command"]["command"], "viable.openWindow");
    apply(actions[0]["edit"]["changes"][uri]);
    EXPECT_EQ(text, "%token N\r\n%left '+'\r\n%%\r\ne: N | e '+' e ;\r\n");
    EXPECT_THAT(problems(), IsEmpty());
    EXPECT_THAT(ask("workspace/executeCommand", actions.back()["command"]).get<std::string>(),
                testing::AnyOf(HasSubstr("save the file first"), HasSubstr("is missing")));
}

TEST_F(Serving, ARequestForFixesIsAnsweredAfterThreeSecondsWhateverIsKnown) {
    open("sum.y", "%token N\n%%\ne: N ;\n");
    insert(2, 5, "| e '+' e ");
    while (last("textDocument/publishDiagnostics")["diagnostics"].empty()) {
        server.tasks().finish(server.tasks().take().value().run({}));
        server.catch_up();
    }
    const Json place = at_place(2, 8);
    const int id = post_request("textDocument/codeAction",
                                {{"textDocument", {{"uri", uri}}}, {"range", {{"start", place}, {"end", place}}}});
    for (int second = 0; second < 3; ++second) {
        EXPECT_TRUE(server.is_waiting());
        server.note_second();
        server.catch_up();
    }
    EXPECT_THAT(response(id)["result"][0]["title"].get<std::string>(), HasSubstr("still being tried"));
}

TEST_F(Serving, ARenameThatWouldBreakTheProgramIsRefusedOrExplained) {
    open("sum.y", "%token N '+'\n%%\ne: N | e '+' N ;\n");
    EXPECT_THAT(ask_at("rename", 2, 0, {{"newName", "é"}}).get<std::string>(), HasSubstr("only ASCII"));
    ask_at("rename", 2, 10, {{"newName", "PLUS"}});
    EXPECT_THAT(last("window/showMessage")["message"].get<std::string>(), HasSubstr("the scanner must then return"));
}

TEST_F(Serving, FixAllAsksTheClientForOneEdit) {
    open("if.y", "%%\ns: 'i' s | 'i' s 'e' s | e ;\ne: 'n' | e '+' e ;\n");
    ask("workspace/executeCommand", {{"command", "viable.fixAll"}, {"arguments", {uri}}});
    apply(last("workspace/applyEdit")["edit"]["changes"][uri]);
    EXPECT_THAT(problems(), IsEmpty());
}

TEST_F(Serving, NamesAreFoundCompletedAndRenamedInBrokenText) {
    open("list.bnf", "list -> item | list item\nitem -> x\n");
    EXPECT_EQ(range_text(ask_at("definition", 0, 9)["range"]), "1:0-4");
    EXPECT_EQ(ask_at("references", 1, 0, {{"context", {{"includeDeclaration", false}}}}).size(), 2U);
    EXPECT_EQ(ask("documentSymbol")[1]["name"], "item");
    EXPECT_THAT(ask_at("rename", 1, 0, {{"newName", "list"}}).get<std::string>(), HasSubstr("list"));
    apply(ask_at("rename", 1, 0, {{"newName", "élément"}})["changes"][uri]);
    apply(ask("formatting"));
    EXPECT_THAT(text, testing::AllOf(HasSubstr("list    -> élément"), HasSubstr("élément -> x")));
    insert(9, 0, "%left\nél");
    const Json items = ask_at("completion", 9, 2)["items"];
    ASSERT_EQ(items.size(), 1U);
    EXPECT_EQ(items[0]["textEdit"]["newText"], "élément");
    EXPECT_EQ(ask("formatting"), nullptr);
}

TEST_F(Serving, EveryNotationHasAnOutline) {
    for (const std::string name : {"calculator.y", "calculator.cup", "calculator.lemon", "blocks.bobs", "iso.ebnf",
                                   "expr.xml", "lists.jj", "pairs.oopg", "quoted-terminals.yacco", "expr-angle.bnf"}) {
        SCOPED_TRACE(name);
        open(name, read_file(source_path("tests/grammars/good/" + name)));
        const Json symbols = ask("documentSymbol");
        ASSERT_FALSE(symbols.empty());
        const Json& place = symbols[0]["location"]["range"]["start"];
        EXPECT_THAT(ask_at("hover", place["line"], place["character"]).dump(), HasSubstr("nonterminal"));
    }
}

TEST_F(Serving, AScannerIsCheckedAgainstTheGrammarBesideIt) {
    folder.write("calc.y", "%token NUM TEXT\n%%\ne: NUM | TEXT ;\n");
    open("calc.l",
         "D [0-9]\nUNUSED {D}\"{D}\"[{D}]\n%x S\n%%\n{D}+ return NUM;\n\\\" BEGIN(S); /* S */\n<S>\\\" { BEGIN 0; "
         "return TEXT; }\nx return OTHER;\n");
    EXPECT_THAT(problems(), ElementsAre("unknown-token 7:9-14"));
    const Json token = ask_at("definition", 4, 13);
    EXPECT_THAT(token["uri"].get<std::string>(), testing::EndsWith("calc.y"));
    EXPECT_EQ(range_text(token["range"]), "0:7-10");
    EXPECT_EQ(ask_at("references", 4, 13).size(), 3U);
    EXPECT_EQ(ask_at("completion", 4, 14)["items"][0]["label"], "NUM");
    EXPECT_EQ(ask("documentSymbol").size(), 7U);
    EXPECT_THAT(ask_at("rename", 2, 3, {{"newName", "TEXT"}}).get<std::string>(), HasSubstr("already"));
    apply(ask_at("rename", 4, 1, {{"newName", "DIGIT"}})["changes"][uri]);
    apply(ask_at("rename", 2, 3, {{"newName", "QUOTED"}})["changes"][uri]);
    EXPECT_THAT(text, testing::StartsWith("DIGIT [0-9]\nUNUSED {DIGIT}\"{D}\"[{D}]\n%x QUOTED\n%%\n{DIGIT}+ return "
                                          "NUM;\n\\\" BEGIN(QUOTED); /* S */\n<QUOTED>"));

    open("calc.y", read_file(folder.path("calc.y")));
    ask_at("rename", 0, 8, {{"newName", "NUMBER"}});
    EXPECT_THAT(last("window/showMessage")["message"].get<std::string>(),
                HasSubstr("calc.l uses NUM, first on line 5"));
}

TEST_F(Serving, TheViableFileSwitchesWarningsOffOrMakesThemErrors) {
    folder.write("spare.y.viable",
                 R"({"schema": 1, "warnings_off": ["unreachable"], "warnings_as_errors": ["conflict"]})");
    open("spare.y", "%%\ne: 'n' | e e ;\nt: 'm' ;\n");
    for (const Json& one : diagnostics()) {
        EXPECT_NE(one["code"], "unreachable");
        EXPECT_EQ(one["severity"] == 1, one["code"] == "conflict");
    }
    EXPECT_THAT(problems(), testing::Contains("conflict 1:9-12"));
}

TEST_F(Serving, ARequestIsCancelledOrOutdatedAndAnsweredOnce) {
    open("sums.y", "%%\ne: 'n' | e '+' e ;\n");
    const Json parameters{{"textDocument", {{"uri", uri}}},
                          {"range", {{"start", at_place(1, 0)}, {"end", at_place(1, 0)}}}};
    const int fixes = post_request("textDocument/codeAction", parameters);
    const int format = post_request("textDocument/formatting", parameters);
    post(lsp::notification("$/cancelRequest", {{"id", fixes}}));
    insert(1, 0, " ");
    settle();
    EXPECT_EQ(response(fixes)["error"]["code"], -32800);
    EXPECT_EQ(response(format)["error"]["code"], -32801);
}

TEST_F(Serving, MalformedMessagesGetErrorsAndChangeNothing) {
    EXPECT_EQ(response(post_request("textDocument/hover", {}))["error"]["code"], -32002);
    start();
    open("sums.y", sums_file);
    const std::pair<std::string, int> faults[] = {
        {"", -32700},
        {std::string(100'000, '['), -32700},
        {"[]", -32600},
        {R"({"id": {}, "method": "shutdown"})", -32600},
        {R"({"id": "a", "method": "nothing"})", -32601},
        {R"({"id": 0, "method": "textDocument/hover", "params": 5})", -32602}};
    for (const auto& [body, code] : faults) {
        server.receive(body);
        EXPECT_EQ(sent.back()["error"]["code"], code) << body.substr(0, 60);
    }
    EXPECT_THAT(ask_at("hover", -1, 0).get<std::string>(), HasSubstr("line"));
    post(lsp::notification("textDocument/didChange",
                           {{"textDocument", {{"uri", uri}}}, {"contentChanges", {{{"text", "x"}}, {{"text", 5}}}}}));
    EXPECT_EQ(last("window/showMessage")["type"], 1);
    EXPECT_THAT(ask_at("hover", 3, 0).dump(), HasSubstr("2 rules"));
}

TEST_F(Serving, BytesThatAreNotUnicodeKeepTheirPlaces) {
    start();
    uri = "untitled:one";
    server.receive(
        R"({"method": "textDocument/didOpen", "params": {"textDocument": {"uri": "untitled:one", "version": 1, "text": "%%\ne: /*)"
        "\xE9"
        R"(\ud800\ud83c\udf89*/ oops ;"}}})");
    EXPECT_THAT(problems(), ElementsAre("reading 1:5-6", "undefined 1:12-16"));
    const lsp::Places places{uri, std::make_shared<const Source>("a")};
    EXPECT_THROW(places.text_edits({{{0, 1}, std::string(1, lsp::unreadable)}}), Failure);
}

TEST_F(Serving, RandomEditsAndRequestsAreEachAnsweredOnce) {
    open("sums.y", sums_file);
    Random random(3);
    const char* const typed[] = {"e", " ", "\n", "\r\n", "| e e", "'", "🎉", "{", "}", "%%", ";", "/*"};
    const char* const methods[] = {"hover",  "definition", "references", "completion",   "documentSymbol",
                                   "rename", "formatting", "codeAction", "prepareRename"};
    for (int round = 0; round < 300; ++round) {
        if (round % 15 == 0) open("sums.y", sums_file);
        const Json place = at_place(static_cast<int>(random.below(8)), static_cast<int>(random.below(12)));
        if (random.below(3) == 0) insert(place["line"], place["character"], typed[random.below(std::size(typed))]);
        post_request(std::string("textDocument/") + methods[random.below(std::size(methods))],
                     {{"textDocument", {{"uri", uri}}},
                      {"position", place},
                      {"range", {{"start", place}, {"end", place}}},
                      {"newName", "x"}});
        if (random.below(2) == 0) settle();
    }
    settle();
    for (int id = 1; id <= last_id; ++id) EXPECT_NE(response(id).value("/error/code"_json_pointer, 0), -32602);
}

TEST(MessageReader, FindsTheNextMessageAfterAnyDamageHoweverTheBytesArrive) {
    const std::string stream = "noise" + lsp::framed("one") + "content-length:3\nContent-Type: x\n\ntwo" +
                               "Content-Length: x\r\n\r\n" + "Content-Length: 99999999999999\r\n\r\n" +
                               "Content-Length: 1\r\n\r\nshort" + "Content-Length: 500\r\n\r\nlong" +
                               lsp::framed("last");
    for (const std::size_t step : {std::size_t{1}, std::size_t{7}, stream.size()}) {
        lsp::MessageReader reader;
        std::vector<std::string> bodies;
        for (std::size_t at = 0; at < stream.size(); at += step) {
            reader.feed(std::string_view(stream).substr(at, step));
            while (const auto body = reader.next()) bodies.push_back(*body);
        }
        EXPECT_THAT(bodies, ElementsAre("one", "two", "", "", "s", "long", "last"));
    }
}

}  // namespace
}  // namespace viable::test
