#include "tests/generated/workshop.hpp"

#include <sys/wait.h>

#include <cstdlib>

#include "core/support/files.hpp"

namespace viable::test {

bool Workshop::has_java() {
    const char* full = std::getenv("VIABLE_FULL_TESTS");
    return full != nullptr && std::string_view(full) == "1";
}

void Workshop::generate(const std::string& grammar, const std::string& target, const std::vector<std::string>& more) {
    std::vector<std::string> words{"generate", grammar, "--target", target, "-o", folder.path()};
    words.insert(words.end(), more.begin(), more.end());
    const cli::Outcome outcome = cli::run(words);
    EXPECT_LT(outcome.status, 2) << outcome.messages;
}

cli::Outcome Workshop::shell(const std::string& command, const std::string& input) {
    folder.write("stdin", input);
    const int status = std::system(("cd '" + folder.path() + "' && (" + command + ") <stdin >stdout 2>stderr").c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(folder.path("stdout")),
            read_file(folder.path("stderr"))};
}

testing::AssertionResult Workshop::succeeds(const std::string& command) {
    const cli::Outcome outcome = shell(command);
    if (outcome.status == 0) return testing::AssertionSuccess();
    return testing::AssertionFailure() << command << '\n' << outcome.messages.substr(0, 4000);
}

}  // namespace viable::test
