// What a library call does on a concrete run, where a proof makes do with what
// its signature allows.
#pragma once

#include "frontend/library/Models.h"

#include <functional>

namespace vintv::frontend::library {

/// The object, if there is one, and the arguments, already lowered: aggregates
/// and what is passed to be changed as addresses, and the rest as values.
struct Lowered : ArrayRef<Operand> {
  ArrayRef<bool> AreAddresses;

  /// The address of the argument, or of a copy.
  Operand address(Lowering &In, size_t Index, QualType Type) const {
    return AreAddresses[Index]
               ? (*this)[Index]
               : In.Out.spill(In.Types.of(Type), (*this)[Index]);
  }
};

/// Emits the call's effects and gives its result.
using ExactModel = std::function<Operand(Lowered)>;

// Each gives nothing for a call that it does not know.
ExactModel exactAlgorithm(Lowering &In, const CallParts &Call);
ExactModel exactBitCall(Lowering &In, const CallParts &Call);
ExactModel exactComparison(Lowering &In, const CallParts &Call);
ExactModel exactExceptionCall(Lowering &In, const CallParts &Call);
ExactModel exactMove(Lowering &In, const CallParts &Call);
ExactModel exactRandomCall(Lowering &In, const CallParts &Call);
ExactModel exactTableCall(Lowering &In, const CallParts &Call);
ExactModel exactTextCall(Lowering &In, const CallParts &Call);

/// Emits code that only a proof comes to, and code that only a run comes to.
inline void proofOrRun(Builder &Out, llvm::function_ref<void()> InProof,
                       llvm::function_ref<void()> OnRun) {
  const Label Run = Out.newLabel();
  const Label Done = Out.newLabel();
  Out.jumpUnless(Out.inProof(), Run);
  InProof();
  Out.jump(Done);
  Out.bind(Run);
  OnRun();
  Out.bind(Done);
}

/// A value that only a run knows.
inline Operand knownOnRun(Builder &Out, TypeId Type, const Twine &Origin,
                          llvm::function_ref<Operand()> Compute) {
  const Operand Either = Out.newRegister(Type);
  proofOrRun(
      Out, [&] { Out.move(Either, Out.unknown(Type, Origin)); },
      [&] { Out.move(Either, Compute()); });
  return Either;
}

/// `fgets` on standard input, given a line that fits.
Operand typedLine(Lowering &In, Operand Buffer, Operand Room);
/// The functions of <math.h>.
Result realCall(Lowering &In, const CallParts &Call);
/// The address of a function of the library. A run can call `strcmp` and its
/// kin through it.
Operand libraryCode(Lowering &In, const FunctionDecl *Function);

} // namespace vintv::frontend::library
