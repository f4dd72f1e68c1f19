#include <core/table/analysis.hpp>
#include <iostream>

int main() {
    const auto source = std::make_shared<viable::Source>("E -> E + E | id");
    const viable::Analysis analysis = viable::analyse(source);
    for (const viable::Diagnostic& found : analysis.diagnostics) std::cerr << found.message << '\n';
    if (!analysis.lr) return 2;
    std::cout << "states: " << analysis.lr->state_count() << ", conflicts: " << analysis.conflict_count() << '\n';
}
