// libFuzzer's entry points. tests/fuzz/run names the target and a scratch folder in the environment.
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

namespace {

viable::test::FuzzTarget chosen;

}  // namespace

// NOLINTBEGIN(readability-identifier-naming)
extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** /*arguments*/) {
    // libFuzzer counts only wall time. This turns the soft limit on CPU time into its signal for a clean stop.
    std::signal(SIGXCPU, [](int) { std::raise(SIGUSR1); });
    const char* name = std::getenv("VIABLE_FUZZ_TARGET");
    const char* folder = std::getenv("VIABLE_FUZZ_FOLDER");
    if (name != nullptr && folder != nullptr) {
        for (const viable::test::FuzzTarget& target : viable::test::make_fuzz_targets(folder)) {
            if (target.name == name) chosen = target;
        }
    }
    if (chosen.run) return 0;
    std::fputs("VIABLE_FUZZ_TARGET must name a target, and VIABLE_FUZZ_FOLDER a scratch folder.\n", stderr);
    std::_Exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    chosen.run({reinterpret_cast<const char*>(bytes), size});
    return 0;
}
// NOLINTEND(readability-identifier-naming)
