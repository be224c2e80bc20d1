// Reads an expression back from the instructions that compute it.
#pragma once

#include "refute/Point.h"

#include <optional>
#include <set>

namespace vintv::advise {

/// An operand, and the instruction that reads it.
struct OperandUse {
  refute::Point Where;
  ir::Operand Value;
};

inline OperandUse operandAt(const ir::Program &Code, refute::Point Where,
                            size_t Position) {
  return {Where, Where.in(Code).Args[Position]};
}

/// The instruction that computes it. Empty for a constant or a variable.
std::optional<refute::Point> definitionOf(const ir::Program &Code,
                                          const OperandUse &Use);

/// A value with a number added. A constant has the base 0.
struct ShiftedValue {
  OperandUse Base;
  Int Addend = 0;
};

/// Looks through copies, conversions and added constants.
ShiftedValue splitAddend(const ir::Program &Code, OperandUse Use);

/// Whether both are computed in the same way from the same variables.
bool isSameExpression(const ir::Program &Code, const OperandUse &Left,
                      const OperandUse &Right);

/// The variables that the instruction reads, also through temporaries.
std::set<ir::Register> variablesOf(const ir::Program &Code,
                                   refute::Point Where);

/// The first of the instructions that compute this one's operands, if nothing
/// else comes between them and the expression changes no variable.
std::optional<uint32_t> startOfExpression(const ir::Program &Code,
                                          refute::Point Where);

} // namespace vintv::advise
