#pragma once

#include "core/notation/common/builder.hpp"

namespace viable::notation {

// JavaCC has no start symbol, since a program may call any production. This takes the first, unless another that
// nothing calls reaches more than twice as much. A file with tokens alone accepts any sequence of them.
void choose_javacc_start(DraftBuilder& builder);

}  // namespace viable::notation
