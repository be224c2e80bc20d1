// What an operand stands for, read off the instructions that define it. Rules
// use this in place of the source text, so that `p[i - 1]`, `p[-1 + i]` and
// `int before = i - 1; ... p[before]` are alike to them.
#pragma once

#include "intervals/Budgets.h"
#include "ir/Place.h"

namespace vintv::intervals {

/// The root of a place is a global, a parameter, or any other register that
/// cannot be seen through. Assignments to it are not told apart, and integers
/// do not wrap, so no proof may rest on an answer.
class OperandReader {
public:
  explicit OperandReader(const ir::Function &Owner);

  /// An integer, as a sum of variables.
  ir::Form formOf(const ir::Operand &Number,
                  unsigned Depth = budget::OperandDepth) const;
  /// The object, or the first of the elements, that a pointer points to.
  ir::Place objectAt(const ir::Operand &Pointer,
                     unsigned Depth = budget::OperandDepth) const;

  /// The value of a parameter.
  static ir::Form parameter(uint32_t Index) {
    return ir::Form::of({.Where = {.Root = Index}});
  }

private:
  const ir::Instruction *definitionOf(const ir::Operand &Arg,
                                      unsigned Depth) const;

  const ir::Function &Owner;
  std::vector<const ir::Instruction *> Definitions;
};

} // namespace vintv::intervals
