#include <fmt/core.h>

#include "app/cli/arguments.hpp"
#include "app/reference/reference.hpp"
#include "core/support/text.hpp"

namespace viable::reference {
namespace {

using cli::Command;
using cli::Option;

std::vector<Option> options_with_help(const Command& command) {
    std::vector<Option> options = cli::all_options(command);
    options.push_back({"--help", Option::Kind::flag, "List the flags"});
    return options;
}

std::string command_names(const Commands& commands) {
    std::vector<std::string> names;
    for (const Command& command : commands) names.push_back(command.name);
    return join(names, " ");
}

std::string with_backslashes(std::string_view text, std::string_view special) {
    std::string escaped;
    for (const char letter : text) {
        if (special.find(letter) != std::string_view::npos) escaped += '\\';
        escaped += letter;
    }
    return escaped;
}

std::string zsh_word(std::string_view text) {
    return '"' + with_backslashes(text, "\"\\$`") + '"';
}

std::string fish_word(std::string_view text) {
    return '\'' + with_backslashes(text, "'\\") + '\'';
}

std::string zsh_value(const Option& option) {
    if (option.kind == Option::Kind::flag) return "";
    if (option.kind == Option::Kind::number) return ":number: ";
    return option.choices.empty() ? ":text:_files" : fmt::format(":choice:({})", join(option.choices, " "));
}

std::string fish_value(const Option& option) {
    if (option.kind == Option::Kind::flag) return "";
    if (option.kind == Option::Kind::number) return " -x";
    return option.choices.empty() ? " -r" : " -x -a " + fish_word(join(option.choices, " "));
}

}  // namespace

std::vector<std::string> spellings(const Option& option) {
    if (!option.name.starts_with('-')) return {};
    const std::size_t comma = option.name.find(',');
    if (comma == std::string::npos) return {option.name};
    return {option.name.substr(0, comma), option.name.substr(comma + 1)};
}

std::string bash_completion(const Commands& commands) {
    std::string choices;
    std::string flags;
    for (const Command& command : commands) {
        std::vector<std::string> names;
        for (const Option& option : options_with_help(command)) {
            for (const std::string& name : spellings(option)) {
                names.push_back(name);
                if (option.choices.empty()) continue;
                choices += fmt::format("    '{} {}') words='{}' ;;\n", command.name, name, join(option.choices, " "));
            }
        }
        flags += fmt::format("    '{} '*) [[ $typed == -* ]] && words='{}' ;;\n", command.name, join(names, " "));
    }
    return fmt::format(R"bash(# Completion of viable for bash. Where it offers nothing, bash offers files.
_viable() {{
    local typed=${{COMP_WORDS[COMP_CWORD]}} command=${{COMP_WORDS[1]}} words=''
    ((COMP_CWORD == 1)) && command=''
    case "$command ${{COMP_WORDS[COMP_CWORD - 1]}}" in
    ' '*) words='{0} help --help --version' ;;
    'help help') words='{0}' ;;
{1}{2}    esac
    # shellcheck disable=SC2207 # no word has a space, and the bash of macOS has no mapfile
    COMPREPLY=($(compgen -W "$words" -- "$typed"))
}}
complete -o default -o bashdefault -F _viable viable
)bash",
                       command_names(commands), choices, flags);
}

std::string zsh_completion(const Commands& commands) {
    std::string summaries;
    std::string cases;
    for (const Command& command : commands) {
        summaries += fmt::format("  {}\n", zsh_word(command.name + ':' + command.summary));
        cases += fmt::format("{}) _arguments \\\n", command.name);
        for (const Option& option : options_with_help(command)) {
            for (const std::string& name : spellings(option)) {
                const std::string help = with_backslashes(option.help, "[]:");
                cases += fmt::format("  {} \\\n", zsh_word(fmt::format("{}[{}]{}", name, help, zsh_value(option))));
            }
        }
        cases += "  '*:file:_files' ;;\n";
    }
    return fmt::format(R"zsh(#compdef viable
local -a subcommands=(
{})
if (( CURRENT == 2 )) || [[ $words[2] == help ]]; then
  _describe command subcommands
  return
fi
shift words
(( CURRENT-- ))
case $words[1] in
{}esac
)zsh",
                       summaries, cases);
}

std::string fish_completion(const Commands& commands) {
    std::string text =
        fmt::format("complete -c viable -n '__fish_seen_subcommand_from help' -f -a '{}'\n", command_names(commands));
    for (const Command& command : commands) {
        text += fmt::format("complete -c viable -n __fish_use_subcommand -f -a {} -d {}\n", command.name,
                            fish_word(command.summary));
        for (const Option& option : options_with_help(command)) {
            std::string names;
            for (const std::string& name : spellings(option)) {
                names += name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1);
            }
            if (names.empty()) continue;
            // By place, since a word such as "table" is also a value.
            text += fmt::format("complete -c viable -n 'contains -- {} (commandline -opc)[2]'{}{} -d {}\n",
                                command.name, names, fish_value(option), fish_word(option.help));
        }
    }
    return text;
}

}  // namespace viable::reference
