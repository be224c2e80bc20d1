// What is known of each claim in and beneath one function.
#pragma once

#include "prove/Prove.h"
#include "prove/solver/Symbols.h"

#include "llvm/ADT/SmallVector.h"

namespace vintv::prove {

struct ClaimId {
  enum class Form : uint8_t {
    Bounds,
    Interval,
    Termination,
    /// The function's address reaches no code that the proof has not followed.
    NoEscape,
    /// The visible calls keep what the function asserts of its inputs.
    Assertions,
  };
  Form Kind = Form::Bounds;
  /// An access for the first two, and otherwise a function.
  uint32_t Subject = ir::None;

  static ClaimId bounds(ir::AccessId Id) { return {Form::Bounds, Id}; }
  static ClaimId interval(ir::AccessId Id) { return {Form::Interval, Id}; }
  static ClaimId termination(ir::FunctionId Id) {
    return {Form::Termination, Id};
  }
  static ClaimId noEscape(ir::FunctionId Id) { return {Form::NoEscape, Id}; }
  static ClaimId assertions(ir::FunctionId Id) {
    return {Form::Assertions, Id};
  }
  auto operator<=>(const ClaimId &) const = default;
};

/// What a claim asks of the function's callers, from least to most.
enum class Reliance : uint8_t {
  Nothing,
  /// What the library promises of an unseen caller's arguments: that a view
  /// lies within its array. A visible caller has to show it.
  ValidViews,
  Contract,
};

/// Why a `->` on a given pointer is conditional.
constexpr const char *NeedsElement =
    "the pointer that its function is given must be to an element";

/// Why an access to an array within a record is conditional.
constexpr const char *NeedsObject =
    "the pointer to the struct that holds the array must be to an element";

/// A call that is not shown to keep its callee's contract.
struct UnmetRequirement {
  const ir::Instruction *Call = nullptr;
  ir::FunctionId Caller = ir::None;
  /// The judged function whose contract is at stake.
  ir::FunctionId Holder = ir::None;
  Reason Message = nullptr;
  /// Set for a callee that had no summary yet. The claim is then no better than
  /// that summary will have it.
  ir::FunctionId LateCallee = ir::None;
  /// It says only that some assertion always fails.
  bool IsCutOff = false;
};

struct Claim {
  /// How it stands if the callers do their part.
  ProofStatus Status = ProofStatus::Proved;
  Reliance Needs = Reliance::Nothing;
  /// A `->` on a pointer that the function is given. It counts as an access
  /// only if that pointer is into a sequence.
  bool IsLatent = false;
  /// Its array lies in a record that is not shown to exist.
  bool RestsOnObject = false;
  /// It is unknown, and its reason names nothing that is not modelled.
  bool LacksCause = false;
  /// The outermost judged function whose contract settles it.
  ir::FunctionId Holder = ir::None;
  Reason Why = nullptr;
  /// The fact that proves the bounds.
  Reason Fact = nullptr;
  int64_t BarelyOverrun = 0;
  llvm::SmallVector<UnmetRequirement, 0> OpenCalls;

  /// How it stands where the callers are not seen.
  ProofStatus atEntry() const {
    return Needs == Reliance::Contract
               ? std::max(Status, ProofStatus::Conditional)
               : Status;
  }
  bool isProved() const {
    return Status == ProofStatus::Proved && Needs == Reliance::Nothing;
  }
  bool isSettled() const { return Status <= ProofStatus::Conditional; }
  bool isBetterThan(const Claim &Other) const;
  /// Makes it cover another way to the same access as well.
  void join(const Claim &Other);
  /// As a caller sees it that is not shown to keep the contract.
  Claim withOpenCall(UnmetRequirement Unmet) const;
};

using Claims = std::map<ClaimId, Claim>;

void join(Claims &All, ClaimId Id, const Claim &More);

/// Keeps the better answer to each claim of two sound runs of one function.
/// \param IfUnreached Stands for the claims that the other run does not reach.
/// \returns How many answers got better.
size_t keepBetter(Claims &Best, const Claims &Other, const Claim &IfUnreached);

} // namespace vintv::prove
