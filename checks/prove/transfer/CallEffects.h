// What a call that is not followed does to the caller's memory.
#pragma once

#include "prove/domain/Heap.h"
#include "prove/slice/ProgramInfo.h"

namespace vintv::prove {

struct OpaqueCall {
  const ir::Instruction &Step;
  ir::FunctionId Caller = ir::None;
  /// None where the code is not known.
  ir::FunctionId Callee = ir::None;
  llvm::ArrayRef<Value> Arguments;
  /// Owns the objects that are made for the call.
  ContextId Context = 0;
  /// Whether the caller makes it in a loop, or on each level of a recursion.
  bool IsRepeated = false;
  /// Whether the pointer that is called may be to a function that is running.
  bool MayReenter = false;
  Reason Why = nullptr;
};

/// Lets the arguments escape as far as the callee may keep them, and havocs
/// the objects that it makes or gets by value.
void passArguments(AnalysisContext &Run, ProgramInfo &Shared, State &Path,
                   const OpaqueCall &Call);

/// Havocs the cells that the callee may change, once the arguments are passed.
void applyEffects(AnalysisContext &Run, ProgramInfo &Shared, State &Path,
                  const OpaqueCall &Call);

/// Whether visible code in or beneath the function may write to the cell,
/// whatever it is given.
bool mayWrite(AnalysisContext &Run, ProgramInfo &Shared, ir::FunctionId Id,
              LocationId Cell);
/// The same, for unseen code as well.
bool mayChange(AnalysisContext &Run, ProgramInfo &Shared, ir::FunctionId Id,
               LocationId Cell);

} // namespace vintv::prove
