// What an added rule costs `viable diff` and the language server, as whole processes beside Bison.
#include <fmt/core.h>

#include <algorithm>

#include "app/lsp/framing.hpp"
#include "core/report/ci_formats.hpp"
#include "core/report/columns.hpp"
#include "core/report/json_writer.hpp"
#include "core/support/encoding.hpp"
#include "core/support/files.hpp"
#include "core/table/analysis.hpp"
#include "tests/bench/common/grammar_files.hpp"
#include "tests/bench/common/process.hpp"

namespace viable::bench {
namespace {

// The busiest nonterminal gains "a: a '@' a", which brings conflicts.
TextEdit added_rule(const Grammar& grammar) {
    IdVector<SymbolId, std::size_t> uses(grammar.symbol_count(), 0);
    for (const RuleId rule : grammar.rules()) {
        for (const SymbolId symbol : grammar.rhs(rule)) uses[symbol] += grammar.is_nonterminal(symbol) ? 1 : 0;
    }
    const SymbolInfo& busiest = grammar.info(SymbolId(std::ranges::max_element(uses) - uses.begin()));
    return {{busiest.span.begin, busiest.span.begin}, fmt::format("{0}: {0} '@' {0} ; ", busiest.name)};
}

class ServerProcess {
public:
    ServerProcess() {
        if (pipe(input_) != 0 || pipe(output_) != 0 || (child_ = fork()) < 0) throw Failure("cannot start the server");
        if (child_ == 0) {
            dup2(input_[0], STDIN_FILENO);
            dup2(output_[1], STDOUT_FILENO);
            close(input_[1]);
            alarm(10 * patience_seconds);
            execl(viable_program().c_str(), "viable", "lsp", nullptr);
            _exit(127);
        }
        close(input_[0]);
        close(output_[1]);
    }
    ServerProcess(const ServerProcess&) = delete;
    ServerProcess& operator=(const ServerProcess&) = delete;
    ~ServerProcess() {
        close(input_[1]);
        close(output_[0]);
        waitpid(child_, nullptr, 0);
    }

    void send(const std::string& body) {
        const std::string bytes = lsp::framed(body);
        if (write(input_[1], bytes.data(), bytes.size()) != std::ssize(bytes)) throw Failure("the server has ended");
    }
    // Until a message has both.
    void wait_for(const std::string& one, const std::string& other = {}) {
        for (char bytes[1U << 16U];;) {
            while (const auto body = reader_.next()) {
                if (body->find(one) != std::string::npos && body->find(other) != std::string::npos) return;
            }
            const auto count = read(output_[0], bytes, sizeof bytes);
            if (count <= 0) throw Failure("the server has ended");
            reader_.feed({bytes, static_cast<std::size_t>(count)});
        }
    }

private:
    int input_[2]{};
    int output_[2]{};
    pid_t child_ = 0;
    lsp::MessageReader reader_;
};

std::string json_text(const std::string& text) {
    return JsonWriter().value(text).text();
}

// The medians of the seconds from the edit to the diagnostics with its conflicts, and to those with its blame.
std::pair<double, double> time_server(const Source& source, const TextEdit& edit, int rounds) {
    const std::string uri = json_text(file_uri(std::filesystem::absolute(source.path())));
    ServerProcess server;
    server.send(
        R"({"id":1,"method":"initialize","params":{"capabilities":{"general":{"positionEncodings":["utf-32"]}}}})");
    server.send(fmt::format(
        R"({{"method":"textDocument/didOpen","params":{{"textDocument":{{"uri":{},"version":0,"text":{}}}}}}})", uri,
        json_text(source.text())));
    server.wait_for("publishDiagnostics");
    const Position place = source.position(edit.span.begin);
    int version = 0;
    const auto change = [&](std::size_t length, const std::string& text) {
        server.send(fmt::format(
            R"({{"method":"textDocument/didChange","params":{{"textDocument":{{"uri":{0},"version":{1}}},"contentChanges":[{{"text":{2},)"
            R"("range":{{"start":{{"line":{3},"character":{4}}},"end":{{"line":{3},"character":{5}}}}}}}]}}}})",
            uri, ++version, json_text(text), place.line - 1, place.column - 1, place.column - 1 + length));
        server.wait_for(fmt::format("\"version\":{}}}", version));
    };
    std::vector<double> conflicts;
    std::vector<double> blames;
    for (int round = 0; round < rounds; ++round) {
        usleep(rounds > 1 ? 200'000 : 0);
        const auto start = std::chrono::steady_clock::now();
        const auto seconds = [&] {
            return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        };
        change(0, edit.text);
        conflicts.push_back(seconds());
        server.wait_for(R"("code":"blame")");
        blames.push_back(seconds());
        change(edit.text.size(), "");
    }
    std::ranges::sort(conflicts);
    std::ranges::sort(blames);
    return {conflicts[conflicts.size() / 2], blames[blames.size() / 2]};
}

void measure(const std::string& path, int rounds) {
    const auto source = std::make_shared<const Source>(decode_text(read_file(path)).text, path);
    const Analysis analysis = analyse(source);
    if (!analysis.lr || analysis.format != Format::yacc)
        return fmt::print("\n{} is left out: this takes a Yacc file without errors\n", path);
    const TextEdit edit = added_rule(*analysis.grammar);
    const std::string edited = work_path("edited.y");
    write_file(edited, apply_edits(source->text(), {edit}));
    const std::vector<Run> runs =
        best_runs({{"bison", "-Wnone", "-fsyntax-only", path}, {viable_program(), "diff", path, edited}}, rounds, 4.0);
    if (runs[1].status != 1) throw Failure("viable diff does not find the new conflicts");
    const auto [conflicts, blame] = time_server(*source, edit, 2 * rounds - 1);
    TextRows rows{{"with " + edit.text, "time", "over Bison's"}, {"Bison", time_text(runs[0])}};
    for (const auto& [title, seconds] : {std::pair("the server's diagnostics", conflicts),
                                         {"the same with new conflicts and blame", blame},
                                         {"viable diff", runs[1].seconds}})
        rows.push_back(
            {title, time_text({seconds}), runs[0].status == 0 ? fmt::format("{:.2f}", seconds / runs[0].seconds) : ""});
    fmt::print("\n{}\n{}", path, in_columns(rows, 2));
}

}  // namespace
}  // namespace viable::bench

int main(int argc, char** argv) {
    return viable::bench::measure_files({argc, argv}, viable::bench::measure);
}
