// One generated C++ class: its definition for the header, and its members for the source file.
#pragma once

#include <string>

#include "core/generate/user_code.hpp"

namespace viable {

class ClassText {
public:
    // `base` may be empty.
    ClassText(const ClassCode& code, const std::string& base, const std::string& comment);

    // The user's code for the constructor runs before `more`.
    void add_constructor(const std::string& parameters, const std::string& initialisers, const std::string& more = {});
    void add_public(const std::string& line) { public_ += "    " + line + '\n'; }
    void add_private(const std::string& line) { private_ += "    " + line + '\n'; }
    // `signature` is what follows the class's name and "::".
    void add_definition(const std::string& type, const std::string& signature, const std::string& body);
    // A private "void signature override".
    void add_override(const std::string& signature, const std::string& body);

    // With the user's declarations, destructor and implementation.
    void append_to(std::string& header, std::string& source) const;

private:
    const ClassCode& code_;
    std::string head_;
    std::string public_;
    std::string private_;
    std::string definitions_;
};

// The user's code as whole lines, indented anew; empty if it is blank.
std::string code_lines(const std::string& code, std::size_t indent = 4);

}  // namespace viable
