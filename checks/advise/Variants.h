// The small changes that one edit site allows.
#pragma once

#include "advise/Edits.h"

namespace vintv::advise {

struct EditVariant {
  /// Replaces the site's span.
  std::string Text;
  std::vector<Rewrite> Rewrites;
  /// How far it moves a value.
  Int Shift = 0;
};

/// \pre The instruction has an edit site.
std::vector<EditVariant> variantsAt(const ir::Program &Code,
                                    refute::Point Where);

} // namespace vintv::advise
