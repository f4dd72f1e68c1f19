#pragma once

#include "core/run/corpus.hpp"

namespace viable::test {

// With the scanner that the terminals' names give.
inline bool passes(const Analysis& analysis, const Sample& sample, const TokenTable& table = {}) {
    const InputParser parser(analysis, std::make_shared<Scanner>(analysis.grammar, table), {}, {});
    return run_corpus(parser, {sample}).results.at(0).passed;
}

}  // namespace viable::test
