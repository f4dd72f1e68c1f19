// The language server, without threads or streams. Its owner hands it messages and runs its tasks:
//
//     server.receive(body);
//     do { server.tasks().run_all(); } while (server.catch_up());
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "app/lsp/settings.hpp"
#include "core/document/tasks.hpp"

namespace viable::lsp {

class Server {
public:
    // `send` gets the body of each message for the client.
    Server(Settings settings, std::function<void(const std::string&)> send);
    ~Server();

    // Never throws, whatever the body holds.
    void receive(std::string_view body);
    // Publishes diagnostics, and answers the requests that were waiting for what is now known. For when messages or the
    // results of tasks have come. True if there is a task to take.
    bool catch_up();

    TaskQueue& tasks();
    // While a request is unanswered, the owner says when a second has passed.
    bool is_waiting() const;
    void note_second();
    // Once the client has said "exit": 0 if it had said "shutdown" before, else 1.
    std::optional<int> exit_status() const;

private:
    class Session;
    std::unique_ptr<Session> session_;
};

}  // namespace viable::lsp
