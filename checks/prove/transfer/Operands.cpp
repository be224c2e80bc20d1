#include "prove/transfer/Operands.h"

#include "prove/domain/Bytes.h"

#include "prove/domain/Lifetimes.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::None;

const ir::Type &Operands::typeOf(const ir::Operand &Arg) const {
  return Code
      .Types[Arg.isConstant() ? ir::LongType
                              : Stack.top().Owner->Registers[Arg.Reg].Type];
}

bool Operands::diesHere(const ir::Instruction &Step,
                        const ir::Operand &Arg) const {
  auto At = static_cast<uint32_t>(&Step - Stack.top().Owner->Body.data());
  return llvm::is_contained(Stack.top().Flow->dyingAt(At), Arg.Reg);
}

Value Operands::valueOf(const State &Path, const ir::Operand &Arg) const {
  return Arg.isConstant() ? Value::integer(Arg.Constant, ir::OpaqueType)
                          : Path.get(CellKey::reg(Stack.depth(), Arg.Reg));
}

Linear Operands::numberOf(State &Path, const ir::Operand &Arg) {
  Value Held = valueOf(Path, Arg);
  if (Held.isInteger())
    return Held.Number;
  ir::TypeId Type = Stack.top().Owner->Registers[Arg.Reg].Type;
  Linear Number = Run.fresh(
      Run.rangeOf(Type), Held.Why ? Held.Why : "a value that is not followed");
  if (Code.Types[Type].isInteger())
    Path.set(CellKey::reg(Stack.depth(), Arg.Reg),
             Value::integer(Number, Type));
  return Number;
}

Value Operands::foreignObject(State &Path, const void *Site,
                              const ir::Type &Pointer, ir::TypeId Pointee,
                              Reason Why) {
  bool IsBlock = Pointer.Kind != ir::TypeKind::Reference;
  LocationId Top = Places.root({.Kind = RootKind::Foreign,
                                .Context = Stack.context(),
                                .Site = Site,
                                .Type = Pointee,
                                .IsBlock = IsBlock});
  Places[Top].Why = Why ? Why : "a pointer that is not followed";
  retireObject(Run, Path, Top);
  return Value::pointer(IsBlock ? Places.elements(Top) : Top);
}

Value Operands::pointerOf(State &Path, const ir::Instruction &Step,
                          size_t Position, ir::TypeId Pointee) {
  const ir::Operand &Arg = Step.Args[Position];
  Value Held = valueOf(Path, Arg);
  if (Held.isPointer() && fits(Held.Target, Pointee))
    return Held;
  Heap(Run, Path).escape(Held);
  if (ByteView Bytes(Run, Path);
      Bytes.isInBytes(Held) && !Code.Types[Pointee].isScalar())
    return Value::pointer(Bytes.overlay(Held, Pointee, Stack.context(), &Arg));
  Reason Why = Held.Why;
  if (!Held.isUnknown())
    Why = Held.isPointer() ? "a pointer that is seen as another type"
                           : "a null pointer";
  Value Made = foreignObject(Path, &Arg, typeOf(Arg), Pointee, Why);
  if (Held.isUnknown())
    Path.set(CellKey::reg(Stack.depth(), Arg.Reg), Made);
  return Made;
}

Value Operands::addressOf(State &Path, const ir::Instruction &Step,
                          size_t Position, ir::TypeId Pointee) {
  Value Held = valueOf(Path, Step.Args[Position]);
  ByteView Bytes(Run, Path);
  // A `void *` keeps the type that it had, until it is moved.
  if (Held.isPointer() && !fits(Held.Target, Pointee) &&
      Pointee == ir::OpaqueType && !Run.Mode.HasIdealNumbers) {
    Heap(Run, Path).escape(Held);
    Held = Bytes.inBytes(Held).value_or(Held);
  }
  return Bytes.isInBytes(Held) && Bytes.bytesOf(1, Pointee)
             ? Held
             : pointerOf(Path, Step, Position, Pointee);
}

LocationId Operands::objectOf(State &Path, const ir::Instruction &Step,
                              size_t Position, ir::TypeId Type) {
  Value Pointer = pointerOf(Path, Step, Position, Type);
  return Heap(Run, Path).focus(Pointer, Stack.context(), &Step.Args[Position]);
}

static bool holdsSize(const ir::Program &Code, ir::TypeId Id) {
  const ir::Type &Held = Code.Types[Id];
  return Held.isGrowable() || Held.Kind == ir::TypeKind::View ||
         llvm::any_of(Held.Fields, [&](const ir::Field &Part) {
           return holdsSize(Code, Part.Type);
         });
}

void Operands::setResult(State &Path, const ir::Instruction &Step,
                         Value Result) {
  if (Step.Result == None)
    return;
  ir::TypeId Id = Stack.top().Owner->Registers[Step.Result].Type;
  const ir::Type &Type = Code.Types[Id];
  if (Result.isInteger()) {
    Result.Target = Id;
    if (!Type.isInteger() ||
        (!Result.Number.isConstant() && !matters(Step.Result)))
      Result = Value();
  } else if (Result.isUnknown() && Type.isPointer() &&
             holdsSize(Code, Type.Element)) {
    // All copies of the pointer must then agree on the size.
    Result = foreignObject(Path, &Step, Type, Type.Element, Result.Why);
  }
  Path.set(CellKey::reg(Stack.depth(), Step.Result), std::move(Result));
}

void Operands::finish(State Path, const ir::Instruction &Step, Value Result,
                      States &Out) {
  setResult(Path, Step, std::move(Result));
  Out.push_back(std::move(Path));
}

} // namespace vintv::prove
