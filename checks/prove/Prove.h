// Proofs of the bounds, interval and termination claims, and what each function
// needs of its callers.
//
// Each function is proved once, from its own start, callees first. In
//
//   int sum(int *a, int low, int high);   // needs low >= 0, high < extent(a)
//   int total(int *a, int n) { return sum(a, 0, n - 1); }
//   int three() { int a[3] = {}; return total(a, 3); }
//
// `total` shows the first condition and hands up `n <= extent(a)`, which
// `three` shows. So the accesses of `sum` are proved. A call that does neither
// is open, and leaves them conditional.
#pragma once

#include "intervals/Scope.h"
#include "prove/Contract.h"

namespace vintv::prove {

using intervals::Interval;
using intervals::IntervalFunction;
using intervals::Scope;

/// From best to worst.
enum class ProofStatus : uint8_t {
  Proved,
  Conditional,
  /// Conditional on a contract that some caller is not shown to keep.
  OpenCall,
  Unknown,
};

constexpr bool isSettled(ProofStatus Status) {
  return Status == ProofStatus::Proved || Status == ProofStatus::Conditional;
}

struct AccessProof {
  ProofStatus Bounds = ProofStatus::Proved;
  /// Empty where the claim does not apply.
  std::optional<ProofStatus> Interval;
  /// Why the bounds are unknown, or what they are conditional on.
  std::string Reason;
  /// The same for the interval, where that stands worse.
  std::string IntervalReason;
  /// The fact that proves the bounds, in source terms.
  std::string Fact;
  /// For bounds that are not settled, the length of an array that the index is
  /// known to pass by a few elements at most, or else 0. It hints at the size
  /// that fails.
  Int BarelyOverrun = 0;

  ProofStatus worst() const {
    return std::max(Bounds, Interval.value_or(ProofStatus::Proved));
  }
};

struct TerminationProof {
  ProofStatus Status = ProofStatus::Proved;
  std::string Reason;
};

/// A visible call that is not shown to keep a contract.
struct OpenCall {
  ir::Span Where;
  ir::FunctionId Caller = ir::None;
  std::string Message;
};

/// Inputs of a function for which the solver finds a goal broken. The states of
/// a proof take in more than real runs, so this is only worth trying.
struct Countermodel {
  std::vector<std::pair<ir::Quantity, Int>> Values;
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
  /// For each interval function.
  std::map<ir::FunctionId, TerminationProof> Terminations;
  /// For each function that was proved, or examined as a caller.
  std::map<ir::FunctionId, Contract> Contracts;
  /// For each interval function whose contract settles all bounds beneath it,
  /// the conditions of that contract.
  std::map<ir::FunctionId, std::vector<ir::Form>> Preconditions;
  /// For each entry with conditional verdicts, what its callers vouch for.
  std::map<ir::FunctionId, std::vector<ir::Form>> TrustedConditions;
  /// By the judged function whose contract is at stake.
  std::map<ir::FunctionId, std::vector<OpenCall>> OpenCalls;
  /// By the function whose inputs they speak of.
  std::map<ir::FunctionId, std::vector<Countermodel>> Countermodels;
  std::vector<Certificate> Certificates;
};

struct ProofOptions {
  bool Certificates = false;
};

/// The scope may be that of the program before a small edit.
Proofs prove(const ir::Program &Code, const Scope &Judged,
             const ProofOptions &Options = {});

/// Whether the function provably neither returns nor halts when it is entered
/// under the given conditions.
bool neverEnds(const ir::Program &Code, const Scope &Judged, ir::FunctionId Id,
               const std::vector<ir::Form> &Conditions);

} // namespace vintv::prove
