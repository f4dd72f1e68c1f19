#include "app/lsp/server.hpp"

#include <algorithm>
#include <list>
#include <map>
#include <set>

#include "app/lsp/requests.hpp"
#include "app/lsp/served_files.hpp"

namespace viable::lsp {
namespace {

using Handler = Reply (*)(const Query&);

Handler handler_of(const std::string& method) {
    const std::pair<const char*, Handler> handlers[] = {
        {"textDocument/completion", completion},   {"textDocument/hover", hover},
        {"textDocument/definition", definition},   {"textDocument/references", references},
        {"textDocument/documentSymbol", outline},  {"textDocument/prepareRename", prepare_rename},
        {"textDocument/rename", rename},           {"textDocument/formatting", formatting},
        {"textDocument/codeAction", code_actions}, {"workspace/executeCommand", execute_command}};
    for (const auto& [name, handler] : handlers) {
        if (method == name) return handler;
    }
    throw Refusal(ErrorCode::no_such_method, "there is no method " + method);
}

// Null if any step of the path is missing, or of another type.
const Json& member_at(const Json& value, std::initializer_list<const char*> path) {
    static const Json none;
    const Json* found = &value;
    for (const char* key : path) found = found->contains(key) ? &found->at(key) : &none;
    return *found;
}

const std::array<std::string, 3> encoding_names{"utf-8", "utf-16", "utf-32"};

Abilities abilities_of(const Json& capabilities) {
    const Json& formats = member_at(capabilities, {"textDocument", "hover", "contentFormat"});
    Abilities abilities{
        .markdown = std::count(formats.begin(), formats.end(), "markdown") > 0,
        .versioned_edits = member_at(capabilities, {"workspace", "workspaceEdit", "documentChanges"}) == true,
        .nested_outline =
            member_at(capabilities, {"textDocument", "documentSymbol", "hierarchicalDocumentSymbolSupport"}) == true};
    // The client lists them as it prefers them.
    for (const Json& name : member_at(capabilities, {"general", "positionEncodings"})) {
        const auto* known = std::find(encoding_names.begin(), encoding_names.end(), name);
        if (known == encoding_names.end()) continue;
        abilities.encoding = static_cast<PositionEncoding>(known - encoding_names.begin());
        break;
    }
    return abilities;
}

Json introduction(PositionEncoding encoding) {
    constexpr int incremental = 2;
    return {{"serverInfo", {{"name", "viable"}, {"version", VIABLE_VERSION}}},
            {"capabilities",
             {{"positionEncoding", encoding_names[static_cast<std::size_t>(encoding)]},
              {"textDocumentSync", {{"openClose", true}, {"change", incremental}, {"save", true}}},
              {"completionProvider", Json::object()},
              {"hoverProvider", true},
              {"definitionProvider", true},
              {"referencesProvider", true},
              {"documentSymbolProvider", true},
              {"renameProvider", {{"prepareProvider", true}}},
              {"documentFormattingProvider", true},
              {"codeActionProvider", {{"codeActionKinds", Json::array({"quickfix"})}}},
              {"executeCommandProvider",
               {{"commands", Json::array({open_window_command, fix_all_command, warn_command})}}}}}};
}

}  // namespace

class Server::Session {
public:
    Session(Settings settings, std::function<void(const std::string&)> send)
        : settings_(std::move(settings)), send_(std::move(send)) {}

    void receive(std::string_view body) {
        Json id;
        guarded(id, [&] {
            const Json message = parse_message(body);
            const Json& method = member_at(message, {"method"});
            if (message.contains("result") || message.contains("error")) return;  // the answer to a request of ours
            const Json& given = member_at(message, {"id"});
            if (given.is_number() || given.is_string()) id = given;
            if (!method.is_string() || id != given)
                throw Refusal(ErrorCode::invalid_request, "this is neither a request nor a notification");
            id.is_null() ? hear(method, member_at(message, {"params"}))
                         : take(id, method, member_at(message, {"params"}));
        });
    }

    void catch_up() {
        files_.publish();
        // A file's queue of fixes serves one request at a time.
        std::set<std::string> seeking_fixes;
        for (Request& request : requests_) {
            if (request.is_answered || request.lane ||
                (request.handler == code_actions && seeking_fixes.contains(request.uri) &&
                 request.seconds_waited < patience_seconds))
                continue;
            if (!guarded(request.id, [&] { attempt(request); })) request.is_answered = true;
            if (request.handler == code_actions && !request.is_answered) seeking_fixes.insert(request.uri);
        }
        requests_.remove_if([](const Request& request) { return request.is_answered; });
    }

    bool is_waiting() const { return !requests_.empty(); }
    void note_second() {
        for (Request& request : requests_) ++request.seconds_waited;
    }

    TaskQueue tasks;
    std::optional<int> exit_status;

private:
    static constexpr int patience_seconds = 3;
    enum class Stage { fresh, serving, shut_down };

    struct Request {
        Json id;
        Handler handler;
        std::string uri;
        Json parameters;
        std::unique_ptr<TaskLane> lane;  // once it has work
        bool is_answered = false;
        int seconds_waited = 0;
    };

    void send(Json message) {
        message["jsonrpc"] = "2.0";
        if (message.contains("method") && message.contains("id")) message["id"] = ++requests_sent_;
        send_(message.dump(-1, ' ', false, Json::error_handler_t::replace));
    }

    void refuse(const Json& id, ErrorCode code, const std::string& message) {
        send({{"id", id}, {"error", {{"code", code}, {"message", message}}}});
    }

    // False if it failed, and the client has been told.
    bool guarded(const Json& id, const std::function<void()>& work) {
        try {
            work();
            return true;
        } catch (const Refusal& refusal) {
            refuse(id, refusal.code, refusal.what());
        } catch (const Json::exception& fault) {
            refuse(id, ErrorCode::invalid_parameters, fault.what());
        } catch (const std::exception& failure) {
            refuse(id, ErrorCode::failed, failure.what());
        }
        return false;
    }

    void take(const Json& id, const std::string& method, const Json& parameters) {
        if (method == "initialize" && stage_ == Stage::fresh) return initialise(id, parameters);
        if (stage_ == Stage::fresh) throw Refusal(ErrorCode::not_initialised, "initialize comes first");
        if (stage_ == Stage::shut_down || method == "initialize")
            throw Refusal(ErrorCode::invalid_request, method + " comes too late");
        if (method == "shutdown") {
            stage_ = Stage::shut_down;
            drop_requests([](const Request&) { return true; }, ErrorCode::cancelled, "the server is shutting down");
            return send({{"id", id}, {"result", nullptr}});
        }
        const Handler handler = handler_of(method);
        const Json& uri =
            handler == execute_command ? parameters.at("arguments").at(0) : parameters.at("textDocument").at("uri");
        requests_.push_back({id, handler, files_.at(uri).uri(), parameters});
        // Before a later message changes the text.
        catch_up();
    }

    void initialise(const Json& id, const Json& parameters) {
        settings_.abilities = abilities_of(member_at(parameters, {"capabilities"}));
        stage_ = Stage::serving;
        send({{"id", id}, {"result", introduction(settings_.abilities.encoding)}});
    }

    // A notification has no answer, so its failure is shown.
    void hear(const std::string& method, const Json& parameters) {
        if (method == "exit") exit_status = stage_ == Stage::shut_down ? 0 : 1;
        try {
            if (stage_ == Stage::serving) follow(method, parameters);
        } catch (const std::exception& failure) {
            send(show_message(MessageType::error, method + " was passed over: " + failure.what()));
        }
    }

    void follow(const std::string& method, const Json& parameters) {
        if (method == "$/cancelRequest") {
            const auto is_meant = [&](const Request& request) { return request.id == member_at(parameters, {"id"}); };
            return drop_requests(is_meant, ErrorCode::cancelled, "cancelled");
        }
        if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles") return files_.read_disk();
        const bool opens = method == "textDocument/didOpen";
        const bool closes = method == "textDocument/didClose";
        if (!opens && !closes && method != "textDocument/didChange") return;
        const Json& document = parameters.at("textDocument");
        const std::string uri = document.at("uri");
        drop_requests([&](const Request& request) { return request.uri == uri && !is_about_any_text(request); },
                      ErrorCode::content_modified, "the text has changed");
        if (opens) return files_.open(uri, document.at("text"), member_at(document, {"version"}));
        if (closes) return files_.close(uri);
        const Json& version = member_at(document, {"version"});
        files_.at(uri).change(parameters.at("contentChanges"), version.is_number() ? version : Json(0));
    }

    // A fix's warning comes right after its edit.
    static bool is_about_any_text(const Request& request) {
        return member_at(request.parameters, {"command"}) == warn_command;
    }

    void drop_requests(const std::function<bool(const Request&)>& is_meant, ErrorCode code, const std::string& reason) {
        requests_.remove_if([&](const Request& request) {
            if (!request.is_answered && is_meant(request)) refuse(request.id, code, reason);
            return request.is_answered || is_meant(request);
        });
    }

    void attempt(Request& request) {
        ServedFile& file = files_.at(request.uri);
        if (request.handler != completion && !is_about_any_text(request) && !file.is_analysed()) {
            if (file.document().analysing()) return;
            throw Failure("the text could not be analysed");
        }
        Reply reply =
            request.handler({file, request.parameters, files_.all(), request.seconds_waited >= patience_seconds});
        if (reply.answer) return answer(request, std::move(*reply.answer));
        if (!reply.work) return;
        request.lane = std::make_unique<TaskLane>(tasks, Pace::prompt, [this, &request](const std::string& reason) {
            request.is_answered = true;
            refuse(request.id, ErrorCode::failed, reason);
        });
        request.lane->start(std::move(reply.work),
                            [this, &request](Answer found) { answer(request, std::move(found)); });
    }

    void answer(Request& request, Answer found) {
        request.is_answered = true;
        for (Json& message : found.messages) send(std::move(message));
        send({{"id", request.id}, {"result", std::move(found.result)}});
    }

    Settings settings_;
    std::function<void(const std::string&)> send_;
    Stage stage_ = Stage::fresh;
    int requests_sent_ = 0;
    ServedFiles files_{tasks, settings_, [this](Json message) { send(std::move(message)); }};
    std::list<Request> requests_;
};

Server::Server(Settings settings, std::function<void(const std::string&)> send)
    : session_(std::make_unique<Session>(std::move(settings), std::move(send))) {}

Server::~Server() = default;

void Server::receive(std::string_view body) {
    session_->receive(body);
}

bool Server::catch_up() {
    session_->catch_up();
    return session_->tasks.has_waiting();
}

bool Server::is_waiting() const {
    return session_->is_waiting();
}

void Server::note_second() {
    session_->note_second();
}

TaskQueue& Server::tasks() {
    return session_->tasks;
}

std::optional<int> Server::exit_status() const {
    return session_->exit_status;
}

}  // namespace viable::lsp
