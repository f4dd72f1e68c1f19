// Translates the block language on standard input to numbered postfix code.
//
//     viable generate blocks.bobs --target cpp -o build
//     c++ -std=c++20 -Ibuild -o build/translate translate.cpp
//     build/translate <blocks.txt
#include <iostream>
#include <set>
#include <string>
#include <vector>

#include "blocks_parser.hpp"

using namespace blocks_parser;

class Translator {
public:
    // The line of an instruction whose jump is still to be filled in.
    using Value = std::size_t;

    Value reduce(Rule rule, std::span<Part<Value>> parts) {
        switch (rule) {
            case Rule::r_START_1: return emit("PROGRAM");
            case Rule::r_PROGRAM_1: return emit("ENDPROGRAM");
            case Rule::r_BEGIN_1: scopes_.emplace_back(); return emit("BLOCK");
            case Rule::r_DECID_1: return declare(parts[1].token);
            case Rule::r_BLOCKDEC_1: return emit("CODE");
            case Rule::r_BLOCK_1: scopes_.pop_back(); return emit("END");

            case Rule::r_IF_1: return emit("IF");
            case Rule::r_IFCLAUSE_1: return emit_target("THEN", parts[0].value);
            case Rule::r_IFTHEN_1: return emit_target("ELSE", parts[0].value);
            case Rule::r_STATEMENT_1: return emit_target("FI", parts[0].value);

            case Rule::r_WHILE_1: return loops_.emplace_back(emit("WHILE"));
            case Rule::r_WHILECLAUSE_1: return emit_target("DO", parts[0].value);
            case Rule::r_STATEMENT_2: return close_loop(parts[0].value);

            case Rule::r_STATEMENT_4: return emit("STORE");
            case Rule::r_VAR_1: return refer_to(parts[0].token);
            case Rule::r_EXP_1: return emit("PLUS");
            case Rule::r_TERM_1: return emit("MULT");
            case Rule::r_PRIMARY_1: return emit("LIT " + std::string(parts[0].token.text));
            case Rule::r_PRIMARY_2: return emit("LOAD");
            default: return 0;
        }
    }

    void error(const SyntaxError& error) { std::cerr << error.message() << '\n'; }

    bool names_are_sound() const { return sound_; }

    void print() const {
        for (std::size_t line = 1; line <= code_.size(); ++line) std::cout << line << ' ' << code_[line - 1] << '\n';
    }

private:
    Value emit(std::string instruction) {
        code_.push_back(std::move(instruction));
        return code_.size();
    }

    Value emit_target(std::string instruction, Value jump) {
        const Value line = emit(std::move(instruction));
        code_[jump - 1].append(" ").append(std::to_string(line));
        return line;
    }

    Value close_loop(Value jump) {
        const Value start = loops_.back();
        loops_.pop_back();
        return emit_target("OD " + std::to_string(start), jump);
    }

    Value declare(const Token& name) {
        if (!scopes_.back().insert(name.text).second) complain(name, "is declared twice");
        return emit("DECLARE " + std::string(name.text) + ' ' + std::to_string(scopes_.size()));
    }

    Value refer_to(const Token& name) {
        std::size_t depth = scopes_.size();
        while (depth > 0 && !scopes_[depth - 1].contains(name.text)) --depth;
        if (depth == 0) complain(name, "is not declared");
        return emit("VAR " + std::string(name.text) + ' ' + std::to_string(depth));
    }

    void complain(const Token& name, const char* fault) {
        std::cerr << name.place.line << ':' << name.place.column << ": " << name.text << ' ' << fault << '\n';
        sound_ = false;
    }

    std::vector<std::string> code_;
    std::vector<std::set<std::string_view>> scopes_;
    std::vector<Value> loops_;
    bool sound_ = true;
};

int main() {
    const std::string text = read_text(std::cin);
    Translator translator;
    if (!Parser(translator).parse_text(text) || !translator.names_are_sound()) return 1;
    translator.print();
}
