// Run by the build: writes the manual page and the completions into the given folder.
#include <cstdio>

#include "app/commands/commands.hpp"
#include "app/reference/reference.hpp"
#include "core/support/files.hpp"

int main(int argc, char** argv) {
    using namespace viable::reference;
    try {
        if (argc != 2) throw viable::Failure("usage: viable-reference FOLDER");
        const Commands commands = viable::cli::all_commands();
        viable::write_files(argv[1], {{"viable.1", man_page(commands)},
                                      {"viable.bash", bash_completion(commands)},
                                      {"viable.zsh", zsh_completion(commands)},
                                      {"viable.fish", fish_completion(commands)}});
    } catch (const viable::Failure& failure) {
        std::fprintf(stderr, "%s\n", failure.what());
        return 2;
    }
    return 0;
}
