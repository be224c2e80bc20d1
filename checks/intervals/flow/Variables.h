// Numbers the variables of a function: its registers, and then the scalars in
// memory that it names, such as `range.low`, `*count` or `v.size()`. Two names
// are taken for two variables, so no proof may rest on this.
#pragma once

#include "ir/Place.h"

#include "llvm/ADT/ArrayRef.h"

#include <map>

namespace vintv::intervals {

using Variable = uint32_t;

class Variables {
public:
  Variables(const ir::Program &Code, ir::FunctionId Id);

  uint32_t count() const { return registerCount() + Cells.size(); }
  bool isRegister(Variable Which) const { return Which < registerCount(); }
  /// The one instruction that assigns a register, or null.
  const ir::Instruction *definitionOf(ir::Register Reg) const {
    return Reg == ir::None ? nullptr : Definitions[Reg];
  }
  ir::Quantity quantityOf(Variable Which) const;
  /// None if the function does not name it.
  Variable find(const ir::Quantity &What) const;
  /// Empty for a temporary.
  std::string nameOf(Variable Which) const;
  bool isPointer(Variable Which) const { return typeOf(Which).isPointer(); }
  /// Whether it has a name, and a type that can hold a position.
  bool mayBeEnd(Variable Which) const;
  /// Whether a caller passes it: in a parameter, by reference, or in a small
  /// struct.
  bool isPassed(Variable Which) const;
  bool isPassed(const ir::Quantity &What) const;
  /// Whether it is that, or a local variable or part of one.
  bool isOwn(Variable Which) const;

  /// The object that a pointer points to. The place of an element has a `Row`.
  ir::Place objectAt(const ir::Operand &Pointer) const;
  /// The scalars of a small object, each with the steps that lead to it.
  std::vector<ir::Place> scalarsIn(const ir::Place &Object) const;
  /// The variables in memory that the instruction assigns.
  llvm::ArrayRef<Variable> writtenAt(uint32_t At) const;
  /// The variable that an operand copies, give or take a constant, or None.
  Variable sourceOf(const ir::Operand &Arg) const;
  /// The registers that hold the variable's value.
  std::vector<ir::Register> holdersOf(Variable Which) const;

  static bool isElement(const ir::Place &Where);
  /// The place up to its first `Row`.
  static ir::Place containerOf(ir::Place Where);

  const ir::Program &Code;
  const ir::FunctionId Id;
  const ir::Function &Owner;

private:
  uint32_t registerCount() const { return Owner.Registers.size(); }
  const ir::Type &typeOf(Variable Which) const;
  ir::Place objectAt(const ir::Operand &Pointer, unsigned Depth) const;
  void addCell(const ir::Quantity &What, uint32_t WrittenAt);
  void addCellsOf(uint32_t At);

  std::vector<const ir::Instruction *> Definitions;
  std::vector<bool> IsAssigned;
  std::vector<ir::Quantity> Cells;
  std::map<ir::Quantity, Variable> Numbers;
  std::map<uint32_t, std::vector<Variable>> Written;
};

} // namespace vintv::intervals
