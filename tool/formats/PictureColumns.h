// Which indexes the picture of a failing run shows, in text and in HTML.
#pragma once

#include "support/Report.h"

namespace vintv::tool {

/// One index, or a run of them that is left out.
struct PictureColumn {
  Int First = 0;
  Int Last = 0;
  /// What the cell holds. Empty outside the container.
  std::optional<std::string> Value;

  bool isGap() const { return First != Last; }
  std::string heading() const { return isGap() ? "..." : toString(First); }
};

/// In order and with no holes. The index at fault and both ends of each
/// interval that is not empty have columns of their own.
std::vector<PictureColumn> columnsOf(const Witness &Run);

/// Such as "past the end".
/// \pre The run has an index.
const char *describeFault(const Witness &Run);

} // namespace vintv::tool
