#ifdef _WIN32

#include <fmt/core.h>
#include <windows.h>

#include <algorithm>
#include <array>
#include <memory>
#include <system_error>
#include <thread>

#include "core/support/child/process.hpp"
#include "core/support/control.hpp"
#include "core/support/paths.hpp"

namespace viable::child {
namespace {

constexpr DWORD patience_ms = 4;
constexpr DWORD longest_text = 32'768;

struct HandleCloser {
    void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, HandleCloser>;

[[noreturn]] void fail_to_run(const std::string& program) {
    const auto code = static_cast<int>(GetLastError());
    throw Failure(fmt::format("cannot run {}: {}", program, std::system_category().message(code)));
}

struct Pipe {
    Handle reading;
    Handle writing;
};

Pipe make_pipe(const std::string& program) {
    HANDLE reading = nullptr;
    HANDLE writing = nullptr;
    if (!CreatePipe(&reading, &writing, nullptr, 0)) fail_to_run(program);
    return {Handle(reading), Handle(writing)};
}

// As the C run-time splits it again: backslashes are special only before a quote.
std::wstring command_line(const std::vector<std::string>& command) {
    std::string line;
    for (const std::string& word : command) {
        line += line.empty() ? "\"" : " \"";
        std::size_t backslashes = 0;
        for (const char letter : word) {
            if (letter == '"') line.append(backslashes + 1, '\\');
            backslashes = letter == '\\' ? backslashes + 1 : 0;
            line += letter;
        }
        line.append(backslashes, '\\') += '"';
    }
    return native_path(line).wstring();
}

// The child inherits its three streams and nothing else, so that two children cannot hold each other's pipes open.
Handle start(const std::vector<std::string>& command, std::array<HANDLE, 3> streams) {
    for (const HANDLE stream : streams) SetHandleInformation(stream, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    SIZE_T size = 0;
    InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
    std::vector<char> storage(size);
    STARTUPINFOEXW setup{};
    setup.StartupInfo.cb = sizeof setup;
    setup.StartupInfo.dwFlags = STARTF_USESTDHANDLES;
    setup.StartupInfo.hStdInput = streams[0];
    setup.StartupInfo.hStdOutput = streams[1];
    setup.StartupInfo.hStdError = streams[2];
    setup.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(storage.data());
    if (!InitializeProcThreadAttributeList(setup.lpAttributeList, 1, 0, &size)) fail_to_run(command.front());
    const std::unique_ptr<_PROC_THREAD_ATTRIBUTE_LIST, decltype(&DeleteProcThreadAttributeList)> attributes(
        setup.lpAttributeList, DeleteProcThreadAttributeList);
    PROCESS_INFORMATION started{};
    if (!UpdateProcThreadAttribute(setup.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, streams.data(),
                                   sizeof streams, nullptr, nullptr) ||
        !CreateProcessW(native_path(command.front()).c_str(), command_line(command).data(), nullptr, nullptr, TRUE,
                        EXTENDED_STARTUPINFO_PRESENT | CREATE_NO_WINDOW, nullptr, nullptr, &setup.StartupInfo,
                        &started)) {
        fail_to_run(command.front());
    }
    CloseHandle(started.hThread);
    return Handle(started.hProcess);
}

void send_all(Handle pipe, std::string_view rest) {
    DWORD sent = 0;
    while (!rest.empty() &&
           WriteFile(pipe.get(), rest.data(), static_cast<DWORD>(std::min<std::size_t>(rest.size(), 1U << 16U)), &sent,
                     nullptr)) {
        rest.remove_prefix(sent);
    }
}

void receive_all(Handle pipe, std::string& into) {
    std::array<char, 1U << 16U> buffer;
    DWORD got = 0;
    while (into.size() <= most_output &&
           ReadFile(pipe.get(), buffer.data(), static_cast<DWORD>(buffer.size()), &got, nullptr)) {
        into.append(buffer.data(), got);
    }
}

}  // namespace

Ending run_process(const std::vector<std::string>& command, std::string_view input,
                   const std::function<void()>& watch) {
    Pipe in = make_pipe(command.front());
    Pipe out = make_pipe(command.front());
    Pipe err = make_pipe(command.front());
    const Handle process = start(command, {in.reading.get(), out.writing.get(), err.writing.get()});
    for (Handle* theirs : {&in.reading, &out.writing, &err.writing}) theirs->reset();

    Ending ending;
    {
        // These pipes can only block, so each gets a thread, which ends when the child does.
        const std::jthread sender(send_all, std::move(in.writing), input);
        const std::jthread output(receive_all, std::move(out.reading), std::ref(ending.output));
        const std::jthread messages(receive_all, std::move(err.reading), std::ref(ending.messages));
        try {
            while (WaitForSingleObject(process.get(), patience_ms) == WAIT_TIMEOUT) watch();
        } catch (...) {
            TerminateProcess(process.get(), 1);
            throw;
        }
    }
    DWORD status = 1;
    GetExitCodeProcess(process.get(), &status);
    ending.status = status;
    return ending;
}

std::optional<unsigned> start_process(const std::vector<std::string>& command, std::chrono::milliseconds patience) {
    // Our ends of these close at once.
    const Pipe in = make_pipe(command.front());
    const Pipe out = make_pipe(command.front());
    const Pipe err = make_pipe(command.front());
    const Handle process = start(command, {in.reading.get(), out.writing.get(), err.writing.get()});
    if (WaitForSingleObject(process.get(), static_cast<DWORD>(patience.count())) == WAIT_TIMEOUT) return std::nullopt;
    DWORD status = 1;
    GetExitCodeProcess(process.get(), &status);
    return status;
}

std::string running_program() {
    std::wstring path(longest_text, L'\0');
    path.resize(GetModuleFileNameW(nullptr, path.data(), longest_text));
    return utf8_path(path);
}

std::string environment_value(const std::string& name) {
    std::wstring value(longest_text, L'\0');
    value.resize(GetEnvironmentVariableW(native_path(name).c_str(), value.data(), longest_text));
    return utf8_path(value);
}

}  // namespace viable::child

#endif
