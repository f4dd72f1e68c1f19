#include "tests/system/shell.hpp"

#include <filesystem>
#include <stdexcept>

#include "core/support/child/child.hpp"
#include "core/support/files.hpp"

namespace viable::test {
namespace {

constexpr std::string_view home = "café au lait";

std::string in_examples(const std::string& name) {
    return std::string(home) + "/examples/" + name;
}

}  // namespace

Shell::Shell() {
    std::filesystem::create_directory(root_.path(home));
    for (const std::string folder : {"examples", "worked"}) {
        std::filesystem::copy(source_path("resources/" + folder), root_.path(home) + '/' + folder,
                              std::filesystem::copy_options::recursive);
    }
}

Shell::Result Shell::run(const std::string& script) const {
    const std::string wrapper = R"sh(
        export BUILD=$2 SOURCE=$3 PATH=$2/bin:$PATH HOME=$0/.. QT_QPA_PLATFORM=offscreen
        unset VIABLE_HELPERS XDG_CONFIG_HOME XDG_DATA_HOME DESTDIR
        cd "$0" && bash -c "$1" 2>&1
        printf '\n%s' $?)sh";
    const std::string text =
        run_child({"/bin/sh", "-c", wrapper, root_.path(in_examples("")), script, VIABLE_BINARY_DIR, source_path("")},
                  "", std::chrono::minutes(9));
    const std::size_t last_line = text.rfind('\n');
    return {std::stoi(text.substr(last_line)), text.substr(0, last_line)};
}

std::string Shell::output_of(const std::string& script) const {
    Result result = run("set -e -o pipefail\n" + script);
    if (result.status != 0) {
        throw std::runtime_error(script + "\nended with " + std::to_string(result.status) + ":\n" + result.text);
    }
    return std::move(result.text);
}

std::string Shell::write(const std::string& name, std::string_view bytes) const {
    return root_.write(in_examples(name), bytes);
}

std::string Shell::read(const std::string& name) const {
    return read_file(root_.path(in_examples(name)));
}

}  // namespace viable::test
