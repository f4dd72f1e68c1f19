#pragma once

#include "core/support/child/child.hpp"

namespace viable::diagram {

using viable::helper_program;
using viable::run_child;

}  // namespace viable::diagram
