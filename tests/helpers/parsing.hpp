// A grammar with its scanner and its parser, from texts.
#pragma once

#include "core/run/corpus.hpp"
#include "core/scan/lex/lex_program.hpp"

namespace viable::test {

struct ProjectTexts {
    std::string grammar;
    std::string scanner;  // Flex or JFlex; empty for none
    std::vector<std::string> lines;
    TokenTable table;
    ParserChoice choice;
    std::optional<Method> method;
};

class Project {
public:
    // Throws if the grammar has an error.
    explicit Project(const ProjectTexts& texts);

    const Grammar& grammar() const { return *parser_.analysis().grammar; }
    const Scanner& scanner() const { return *scanner_; }
    const InputParser& parser() const { return parser_; }
    ParseRun run(const std::string& input, const ParseRequest& request = {}) const {
        return parser_.run(Source(input), request);
    }
    // "ID:x '+' ?:@", without the end of input, as the parser gets them. A token that is spelt as its name has no text.
    std::string tokens(const std::string& input) const;
    // "CODE@LINE" for each in the scanner's file, and "CODE" for each in the grammar's.
    std::vector<std::string> problems() const;

private:
    ScannerPtr scanner_;
    InputParser parser_;
};

// "2 1 3"
std::string reductions_of(const ParseRun& run);
std::vector<std::string> note_codes(const ParseRun& run);
// With the scanner that the terminals' names give.
bool passes(const Analysis& analysis, const Sample& sample, const TokenTable& table = {});

}  // namespace viable::test
