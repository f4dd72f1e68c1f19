// A calculator in two passes. The first parser emits the tokens of the second, whose tree a visitor evaluates.
//
//     viable generate letters.bnf --target cpp-classes -o build
//     viable generate sums.bnf --target cpp-classes -o build
//     c++ -std=c++20 -Ibuild -o build/calculator calculator.cpp build/*.cpp
//     echo '2 * (30 - 9)' | build/calculator
#include <cstdlib>
#include <functional>
#include <iostream>
#include <string>
#include <vector>

#include "letters_classes.hpp"
#include "sums_classes.hpp"

namespace letters = letters_parser;
namespace sums = sums_parser;

class Emitter : public letters::Visitor {
public:
    explicit Emitter(sums::TerminalQueue& tokens) : tokens_(tokens) {}

    void visit_digit(letters::Term_digit& digit) override { digits_ += digit.text(); }
    void visit_sign(letters::Term_sign& sign) override {
        const sums::Place place{sign.place().line, sign.place().column};
        emit_number();
        switch (sign.text()[0]) {
            case '+': tokens_.emit<sums::Term_plus>("+", place); break;
            case '-': tokens_.emit<sums::Term_minus>("-", place); break;
            case '*': tokens_.emit<sums::Term_star>("*", place); break;
            case '/': tokens_.emit<sums::Term_slash>("/", place); break;
            case '(': tokens_.emit<sums::Term_lparen>("(", place); break;
            case ')': tokens_.emit<sums::Term_rparen>(")", place); break;
            default: break;  // a blank
        }
    }
    void enter_number(letters::Rule_number& number) override { start_ = {number.place().line, number.place().column}; }
    void leave_text(letters::Rule_text&) override { emit_number(); }

private:
    void emit_number() {
        if (!digits_.empty()) tokens_.emit<sums::Term_number>(digits_, start_);
        digits_.clear();
    }

    sums::TerminalQueue& tokens_;
    std::string digits_;
    sums::Place start_;
};

class Evaluator : public sums::Visitor {
public:
    double result() const { return values_.back(); }

    void leave_sum_1(sums::Alt_sum_1&) override { combine(std::plus()); }
    void leave_sum_2(sums::Alt_sum_2&) override { combine(std::minus()); }
    void leave_product_1(sums::Alt_product_1&) override { combine(std::multiplies()); }
    void leave_product_2(sums::Alt_product_2&) override { combine(std::divides()); }
    void leave_factor_1(sums::Alt_factor_1& number) override { values_.push_back(std::atof(number.get_p1()->text().c_str())); }
    void leave_factor_2(sums::Alt_factor_2&) override { values_.back() = -values_.back(); }

private:
    template <class Operation>
    void combine(Operation operation) {
        const double right = values_.back();
        values_.pop_back();
        values_.back() = operation(values_.back(), right);
    }

    std::vector<double> values_;
};

int main() {
    letters::Parser first;
    if (!first.parse_text(letters::read_text(std::cin))) return 1;
    sums::TerminalQueue tokens;
    Emitter(tokens).walk(*first.root());

    sums::Parser second;
    if (!second.parse(tokens)) return 1;
    Evaluator evaluator;
    evaluator.walk(*second.root());
    std::cout << evaluator.result() << '\n';
}
