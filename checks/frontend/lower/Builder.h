// Writes the instructions of one function, folding constants as it goes. It
// knows nothing of Clang.
#pragma once

#include "frontend/TextPool.h"
#include "frontend/TypePool.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <functional>
#include <optional>

namespace vintv::frontend {

using ir::Op;
using ir::Operand;
using llvm::ArrayRef;
using llvm::StringRef;
using llvm::Twine;

struct Label {
  uint32_t Number = ir::None;
};

/// Some neighbouring elements.
struct ElementRange {
  Operand First;
  Operand Count;
};

inline Operand number(Int Value) { return Operand::constant(Value); }

class Builder {
public:
  /// \param CurrentSpan Asked for the place of each new instruction.
  Builder(ir::Program &Program, ir::FunctionId Id, TypePool &Types,
          TextPool &Texts, std::function<ir::Span()> CurrentSpan);

  ir::FunctionId function() const { return Id; }
  /// Resolves the labels, hands the body to the program and simplifies it.
  void finish();
  /// Keeps the first reason that is given.
  void markUnmodelled(const Twine &Construct);

  Operand newRegister(TypeId Type);
  TypeId typeOf(Operand Value) const;
  /// Whether the value is the result of the last instruction.
  bool isLatest(Operand Value) const;
  ir::Instruction &last() { return Body.back(); }
  ir::Instruction &at(size_t Index) { return Body[Index]; }
  size_t count() const { return Body.size(); }

  Operand compute(Op Code, TypeId Type, TypeId ResultType,
                  ArrayRef<Operand> Args = {}, uint32_t Target = ir::None);
  void perform(Op Code, TypeId Type, ArrayRef<Operand> Args = {},
               uint32_t Target = ir::None);
  void move(Operand To, Operand From);
  /// A register that is 0 when the function starts.
  Operand newFlag();

  // Values.
  Operand unknown(TypeId Type, const Twine &Origin);
  Operand unknownPointer(TypeId Pointee, const Twine &Origin);
  /// An unknown integer that a proof may take to lie between the two.
  Operand unknownBetween(Operand Least, Operand Most, const Twine &Origin);
  Operand input(TypeId Type, ir::InputKind Kind);
  Operand maybe() { return compute(Op::Maybe, ir::BoolType, ir::BoolType); }
  /// Whether the call just before has thrown.
  Operand threw();
  Operand inProof() { return compute(Op::InProof, ir::BoolType, ir::BoolType); }
  Operand floating(TypeId Type, double Value);
  Operand zeroOf(TypeId Type);
  Operand arithmetic(Op Code, TypeId Type, Operand Left, Operand Right);
  /// Arithmetic on sizes and positions, which does not wrap.
  Operand add(Operand Left, Operand Right);
  Operand subtract(Operand Left, Operand Right);
  Operand multiply(Operand Left, Operand Right);
  Operand larger(Operand Left, Operand Right);
  Operand compare(Op Code, TypeId Type, Operand Left, Operand Right);
  /// Compares two integers of any types by their values.
  Operand compareExactly(Op Code, Operand Left, Operand Right);
  Operand convert(Operand Value, TypeId From, TypeId To);
  Operand isTrue(Operand Value, TypeId Type);
  Operand select(Operand Condition, TypeId Type, Operand Yes, Operand No);

  // Memory.
  Operand addressOf(ir::GlobalId Global);
  Operand allocate(TypeId Type, StringRef Name = {});
  Operand allocateMany(TypeId Element, Operand Count, StringRef Name = {});
  /// A new object that holds the value.
  Operand spill(TypeId Type, Operand Value);
  Operand field(TypeId Record, Operand Pointer, uint32_t Position);
  Operand loadField(TypeId Record, Operand Pointer, uint32_t Position);
  void storeField(TypeId Record, Operand Pointer, uint32_t Position,
                  Operand Value);
  Operand offset(TypeId Element, Operand Pointer, Operand Count);
  Operand distance(TypeId Element, Operand To, Operand From);
  /// The same address as another type. The object escapes.
  Operand cast(Operand Pointer, TypeId Pointee);
  /// A pointer to somewhere in the same object, which escapes.
  Operand reinterpret(Operand Pointer, TypeId Pointee);
  /// From here on, an unknown pointer may lead to the object.
  void escape(Operand Pointer) { reinterpret(Pointer, ir::OpaqueType); }
  Operand load(TypeId Type, Operand Pointer);
  void store(TypeId Type, Operand Pointer, Operand Value);
  void copy(TypeId Type, Operand To, Operand From);
  void clobber(TypeId Type, Operand Pointer, const Twine &Cause);
  /// The same for only so many elements.
  void clobber(TypeId Element, ElementRange Cells, const Twine &Cause);
  void unseen(ArrayRef<Operand> Args, const Twine &Cause);
  void keep(ir::Keeper Whose) {
    perform(Op::Keep, ir::OpaqueType, {}, static_cast<uint32_t>(Whose));
  }
  void useKept(ir::Keeper Whose) {
    perform(Op::UseKept, ir::OpaqueType, {}, static_cast<uint32_t>(Whose));
  }

  // Sequences; the first three also take views.
  Operand elements(TypeId Type, Operand Pointer);
  Operand size(TypeId Type, Operand Pointer);
  ElementRange contents(TypeId Type, Operand Pointer);
  Operand end(TypeId Element, ElementRange Cells) {
    return offset(Element, Cells.First, Cells.Count);
  }
  void resize(TypeId Type, Operand Pointer, Operand Size, ir::Filling How,
              std::optional<Operand> From = {});
  void splice(TypeId Type, Operand Pointer, Operand Position, Operand Removed,
              Operand Inserted, ir::Filling How = ir::Filling::Zero,
              std::optional<Operand> From = {});
  void algorithm(ir::AlgorithmKind Kind, TypeId Element,
                 ArrayRef<Operand> Args);
  Operand query(ir::AlgorithmKind Kind, TypeId Element, TypeId ResultType,
                ArrayRef<Operand> Args);

  // Control.
  Label newLabel();
  void bind(Label Here);
  /// Binds a label that no other loop shares.
  Label startLoop();
  void jump(Label To) { perform(Op::Jump, ir::OpaqueType, {}, To.Number); }
  void jumpUnless(Operand Condition, Label To);
  void jumpIf(Operand Condition, Label To);
  /// Where the library throws, a proof first gets what OnThrow emits.
  void halt(ir::HaltKind Kind);
  /// Goes on only if the condition holds; otherwise the library throws.
  void require(Operand Condition);
  void requireNotNegative(Operand Count);
  void when(Operand Condition, llvm::function_ref<void()> Then);
  /// Gives the body each index from 0, and a label that leaves the loop.
  void repeat(Operand Count, llvm::function_ref<void(Operand, Label)> Each);

  /// Emits the way out of the function for an exception that may come here.
  std::function<void()> OnThrow = [] {};

private:
  TypeId elementIn(TypeId Sequence) const { return Types[Sequence].Element; }

  ir::Program &Program;
  ir::FunctionId Id;
  TypePool &Types;
  TextPool &Texts;
  std::function<ir::Span()> CurrentSpan;
  std::vector<ir::Variable> Registers;
  std::vector<ir::Instruction> Body;
  std::vector<ir::Register> Flags;
  std::vector<uint32_t> Labels;
};

} // namespace vintv::frontend
