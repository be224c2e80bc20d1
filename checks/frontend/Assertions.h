// Turns on the assertions that NDEBUG turns off, since they state preconditions
// in a release build too.
#pragma once

#include <cstdint>

namespace clang {
class Preprocessor;
} // namespace clang

namespace vintv::frontend {

/// Where NDEBUG is hidden. A file that does not compile one way gets the next.
enum class NdebugHiding : uint8_t {
  /// This also turns on a project's own assertions, and declares what only
  /// assertions use.
  Everywhere,
  FromAssertHeader,
  Nowhere,
};

/// Sets \p WasDefined once a flag or a file defines NDEBUG.
/// \pre The preprocessor has not started.
void hideNdebug(clang::Preprocessor &Macros, NdebugHiding Where,
                bool &WasDefined);

} // namespace vintv::frontend
