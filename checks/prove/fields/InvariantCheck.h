// Guess-and-check (Houdini) for the invariant of a class's fields, or of some
// private globals. A guess stays if every constructor establishes it, and every
// function that writes those leaves it true wherever other code may look.
#pragma once

#include "analysis/Writers.h"
#include "prove/slice/ProgramInfo.h"

namespace vintv::prove {

struct InvariantSubject {
  /// None for globals. The places of a class's guesses are in `*this`.
  ir::TypeId Class = ir::None;
  analysis::Writers Writers;
  std::vector<ir::Form> Guesses;
};

struct FieldInvariant {
  std::vector<ir::Form> Conditions;
  /// What the writers take on trust, such as an allocator hook.
  std::vector<Assumption> Assumptions;
  std::vector<Certificate> Certificates;
};

/// The guesses that hold together, which may be none.
FieldInvariant checkGuesses(ProgramInfo &Shared,
                            const InvariantSubject &Subject, bool MayAssume,
                            bool WantsCertificates);

/// The condition on `*this`, as one on the object in that place.
ir::Form appliedTo(const ir::Place &Object, const ir::Form &Condition);

} // namespace vintv::prove
