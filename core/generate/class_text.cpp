#include "core/generate/class_text.hpp"

#include <fmt/core.h>

#include "core/generate/source_text.hpp"

namespace viable {

ClassText::ClassText(const ClassCode& code, const std::string& base, const std::string& comment)
    : code_(code),
      head_(fmt::format("// {}\nclass {}{} {{\npublic:\n", cpp_comment(comment), code.name,
                        base.empty() ? "" : " : public " + base)) {}

void ClassText::add_constructor(const std::string& parameters, const std::string& initialisers,
                                const std::string& more) {
    add_public(fmt::format("explicit {}({});", code_.name, parameters));
    std::string declared = parameters;
    for (std::size_t at = declared.find(" = {}"); at != std::string::npos; at = declared.find(" = {}"))
        declared.erase(at, 5);
    add_definition("", fmt::format("{}({})\n    : {}", code_.name, declared, initialisers),
                   code_lines(code_.constructor) + more);
}

void ClassText::add_definition(const std::string& type, const std::string& signature, const std::string& body) {
    definitions_ += fmt::format("{}{}{}::{} {{{}{}}}\n\n", type, type.empty() ? "" : " ", code_.name, signature,
                                body.empty() ? "" : "\n", body);
}

void ClassText::add_override(const std::string& signature, const std::string& body) {
    add_private(fmt::format("void {} override;", signature));
    add_definition("void", signature, body);
}

void ClassText::append_to(std::string& header, std::string& source) const {
    const std::string destructor = code_lines(code_.destructor);
    header += head_ + public_;
    if (!destructor.empty()) header += fmt::format("    ~{}();\n", code_.name);
    header += code_lines(code_.declaration);
    if (!private_.empty()) header += "\nprivate:\n" + private_;
    header += "};\n\n";

    source += definitions_;
    if (!destructor.empty()) source += fmt::format("{0}::~{0}() {{\n{1}}}\n\n", code_.name, destructor);
    if (const std::string members = code_lines(code_.implementation, 0); !members.empty()) source += members + '\n';
}

// Only the first line moves: any other may be inside a raw string.
std::string code_lines(const std::string& code, std::size_t indent) {
    const std::size_t first = code.find_first_not_of(" \t\n");
    if (first == std::string::npos) return {};
    return std::string(indent, ' ') + code.substr(first, code.find_last_not_of(" \t\n") + 1 - first) + '\n';
}

}  // namespace viable
