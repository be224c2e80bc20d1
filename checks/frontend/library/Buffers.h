// The C library's functions that fill or read a buffer, as accesses. A model
// wraps the call's usual lowering, which then leaves the buffer alone.
#pragma once

#include "frontend/library/Exact.h"

namespace vintv::frontend::library {

struct BufferModel {
  /// The argument whose elements the model writes itself, or None.
  uint32_t Written = ir::None;
  /// Gives the result.
  /// \param Rest Emits all else that the call does, and gives what that knows
  /// of the result.
  std::function<Operand(Lowered Given, llvm::function_ref<Operand()> Rest)>
      Lower;
};

// Each gives nothing for a call that it does not know.
/// `fgets`, `read`, `fread`, `write` and their kin.
std::optional<BufferModel> transferModel(Lowering &In, const CallParts &Call);
/// `sprintf`, `snprintf` and `sscanf` with their kin.
std::optional<BufferModel> formatModel(Lowering &In, const CallParts &Call);

/// Lists so many bytes from a pointer on as an access.
/// \param Pointer The value of the argument, before it became a `void *`.
void recordBytesAt(Lowering &In, const Expr *Passed, Operand Pointer,
                   Operand Bytes, RangeUse Use);

} // namespace vintv::frontend::library
