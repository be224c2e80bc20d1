// The small changes that one edit site allows.
#pragma once

#include "advise/Edits.h"

namespace vintv {

struct Variant {
  /// Replaces the site's span.
  std::string Text;
  std::vector<Rewrite> Rewrites;
  /// How far it moves a value.
  Int Shift = 0;
};

/// \pre The instruction has an edit site.
std::vector<Variant> variantsAt(const ir::Program &Code, refute::Point Where);

} // namespace vintv
