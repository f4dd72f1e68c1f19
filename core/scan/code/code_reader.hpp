// Reads statements and expressions of C, C++ and Java, and knows no types. What it cannot read it passes over.
#pragma once

#include "core/scan/code/code_names.hpp"

namespace viable::code {

class CodeReader {
public:
    CodeReader(Outline outline, ConstantOf constant_of)
        : outline_(std::move(outline)), constant_of_(std::move(constant_of)) {}

    CodeId read_action(CodeTokens tokens);
    // The code before the first rule. What it declares, the actions see.
    CodeId read_entry(CodeTokens tokens);
    // Reads the functions that the actions call, and marks what matters.
    CodeTree finish(const std::vector<CodeId>& actions) &&;

private:
    using Kind = CodeNode::Kind;
    struct Unreadable {};
    class Depth;

    CodeId read_body(CodeTokens tokens);
    std::string_view peek(std::size_t ahead = 0) const;
    bool is_word(std::size_t ahead = 0) const;
    bool take(std::string_view text);
    void expect(std::string_view text);
    CodeId add(CodeNode node);
    CodeId number(std::int64_t value) { return add({.kind = Kind::number, .number = value}); }
    VariableId variable_named(const std::string& name);
    VariableId declare(std::string_view name);

    // In statements.cpp.
    CodeId statement();
    CodeId plain_statement();
    std::vector<CodeId> statements();
    CodeId for_loop();
    CodeId in_brackets();
    std::size_t type_length() const;
    CodeId declaration();
    CodeId pass_over();

    // In expressions.cpp.
    CodeId expression();
    CodeId assignment();
    CodeId assigned(CodeId target, Operator operation, CodeId value);
    CodeId binary(int least_level);
    CodeId unary();
    bool sees_cast() const;
    CodeId with_suffixes(CodeId base);
    CodeId primary();
    CodeId named();
    CodeId call(const std::string& name, std::vector<CodeId> arguments);
    std::vector<CodeId> arguments();
    CodeId lambda();
    bool points_into_match(CodeId pointer) const;

    // In arrays.cpp.
    // None if it is no method of a stack.
    CodeId stack_call(const std::string& stack, std::string_view method, const std::vector<CodeId>& arguments);
    void find_arrays();

    Outline outline_;
    ConstantOf constant_of_;
    CodeTree tree_;
    std::map<std::string, VariableId, std::less<>> globals_;
    std::vector<const WrittenFunction*> called_;  // by FunctionId
    std::map<VariableId, VariableId> counted_;    // the stack, by its count

    // Of the action or function that is being read.
    CodeTokens tokens_;
    std::size_t at_ = 0;
    std::size_t depth_ = 0;
    FunctionId function_;
    std::map<std::string, VariableId, std::less<>> locals_;
    bool is_entry_ = false;
    std::set<VariableId> match_pointers_;  // that were set to yytext
    bool has_written_match_ = false;       // after which yytext is unknown
};

// Nothing that follows a tree needs more of the stack than this allows.
class CodeReader::Depth {
public:
    explicit Depth(CodeReader& reader) : reader_(reader), before_(reader.depth_) { deepen(); }
    ~Depth() { reader_.depth_ = before_; }
    Depth(const Depth&) = delete;
    Depth& operator=(const Depth&) = delete;

    void deepen() {
        constexpr std::size_t most = 300;
        if (reader_.depth_ >= most) throw Unreadable();
        ++reader_.depth_;
    }

private:
    CodeReader& reader_;
    std::size_t before_;
};

}  // namespace viable::code
