#include "app/process/console.hpp"

#include <cstdlib>
#include <cstring>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
// It needs windows.h first.
#include <shellapi.h>

#include "core/support/paths.hpp"
#else
#include <unistd.h>
#endif

namespace viable::process {

#ifdef _WIN32
std::vector<std::string> open_console(int, char**) {
    for (std::FILE* stream : {stdin, stdout, stderr}) _setmode(_fileno(stream), _O_BINARY);
    static const UINT code_page = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    std::atexit([] { SetConsoleOutputCP(code_page); });

    int count = 0;
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> words;
    for (int at = 1; at < count; ++at) words.push_back(utf8_path(wide[at]));
    LocalFree(wide);
    return words;
}

bool is_terminal(std::FILE* stream) {
    DWORD mode = 0;
    return GetConsoleMode(reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream))), &mode) != 0;
}

bool takes_escapes(std::FILE* stream) {
    const auto console = reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream)));
    DWORD mode = 0;
    return GetConsoleMode(console, &mode) && SetConsoleMode(console, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}
#else
std::vector<std::string> open_console(int argc, char** argv) {
    return {argv + 1, argv + argc};
}

bool is_terminal(std::FILE* stream) {
    return isatty(fileno(stream)) != 0;
}

bool takes_escapes(std::FILE* stream) {
    const char* kind = std::getenv("TERM");
    return is_terminal(stream) && (kind == nullptr || std::strcmp(kind, "dumb") != 0);
}
#endif

bool takes_colour(std::FILE* stream) {
    const char* no_colour = std::getenv("NO_COLOR");
    return takes_escapes(stream) && (no_colour == nullptr || *no_colour == '\0');
}

}  // namespace viable::process
