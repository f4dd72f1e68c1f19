#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

#include "app/cli/run.hpp"

namespace {

bool takes_colour(std::FILE* stream) {
    const char* no_colour = std::getenv("NO_COLOR");
    return isatty(fileno(stream)) != 0 && (no_colour == nullptr || *no_colour == '\0');
}

bool print_all(std::FILE* stream, const std::string& text) {
    return std::fwrite(text.data(), 1, text.size(), stream) == text.size() && std::fflush(stream) == 0;
}

}  // namespace

int main(int argc, char** argv) {
    const auto outcome = viable::cli::run({argv + 1, argv + argc}, {takes_colour(stdout), takes_colour(stderr)});
    print_all(stderr, outcome.messages);
    if (!print_all(stdout, outcome.output)) {
        std::fprintf(stderr, "viable: error: cannot write the output: %s [failed]\n", std::strerror(errno));
        return 2;
    }
    return outcome.status;
}
