// Proofs of the bounds and interval claims, and what each function needs.
#pragma once

#include "shape/Scope.h"

#include <optional>

namespace vintv {

/// From best to worst.
enum class Standing : uint8_t { Proved, Conditional, Open };

struct AccessProof {
  Standing Bounds = Standing::Proved;
  /// Empty where the claim does not apply.
  std::optional<Standing> Interval;
  /// Why a claim is open, or what it is conditional on.
  std::string Reason;
  /// The fact that proves the bounds, in source terms.
  std::string Fact;
  /// For open bounds, the length of an array that the index is known to pass by
  /// a few elements at most, or else 0. It hints at the size that fails.
  Int BarelyOverrun = 0;
};

/// An SMT-LIB script, in which every `check-sat` must answer `unsat`.
struct Certificate {
  ir::FunctionId Entry = ir::None;
  std::string Text;
};

struct Proofs {
  /// Every access of every judged function, but for a `->` that never reaches
  /// into a sequence.
  std::map<ir::AccessId, AccessProof> Accesses;
  /// For each entry with conditional verdicts, what its callers must keep.
  std::map<ir::FunctionId, std::vector<ir::Form>> Promises;
  std::vector<Certificate> Certificates;
};

struct ProofOptions {
  bool Certificates = false;
};

/// Spots the interval functions, and adds the clients that the scope names.
Scope scopeOf(ir::Program &Code);

/// The scope may be that of the program before a small edit.
Proofs prove(const ir::Program &Code, const Scope &Judged,
             const ProofOptions &Options = {});

/// Conditions on entry under which every access beneath the function is in
/// bounds, whoever calls it. Nothing if none were found.
std::optional<std::vector<ir::Form>>
inferContract(const ir::Program &Code, const Scope &Judged, ir::FunctionId Id);

/// Whether the function provably neither returns nor halts when it is entered
/// under the given conditions.
bool neverEnds(const ir::Program &Code, const Scope &Judged, ir::FunctionId Id,
               const std::vector<ir::Form> &Conditions);

} // namespace vintv
