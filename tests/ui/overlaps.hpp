// What is wrong with a window as it stands: things that lie on each other, or are cut off, or cannot be read.
#pragma once

#include <string>
#include <vector>

class QWidget;

namespace viable::test {

std::vector<std::string> overlaps_in(const QWidget& window);

}  // namespace viable::test
