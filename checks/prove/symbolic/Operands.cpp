// Reading operands, writing results, and the choice of what runs a step.
#include "prove/symbolic/Executor.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

using ir::None;
using ir::Op;

const ir::Type &Executor::typeOf(const ir::Operand &Arg) const {
  return Code
      .Types[Arg.isConstant() ? ir::LongType
                              : Frames.back().Owner->Registers[Arg.Reg].Type];
}

bool Executor::matters(ir::FunctionId Owner, ir::Register Reg) {
  return Code.Types[Code.Functions[Owner].Registers[Reg].Type].isInteger() &&
         (Run.Mode.IsSurvey || Run.Part.relevance()->matters(Owner, Reg));
}

bool Executor::diesHere(const Instruction &Step, const ir::Operand &Arg) const {
  auto At = static_cast<uint32_t>(&Step - Frames.back().Owner->Body.data());
  return llvm::is_contained(Frames.back().Flow->dyingAt(At), Arg.Reg);
}

Value Executor::valueOf(const State &Path, const ir::Operand &Arg) const {
  return Arg.isConstant() ? Value::integer(Arg.Constant, ir::OpaqueType)
                          : Path.get(Key::reg(depth(), Arg.Reg));
}

Linear Executor::numberOf(State &Path, const ir::Operand &Arg) {
  Value Held = valueOf(Path, Arg);
  if (Held.isInteger())
    return Held.Number;
  ir::TypeId Type = Frames.back().Owner->Registers[Arg.Reg].Type;
  Linear Number = Run.fresh(
      Run.rangeOf(Type), Held.Why ? Held.Why : "a value that is not followed");
  if (Code.Types[Type].isInteger())
    Path.set(Key::reg(depth(), Arg.Reg), Value::integer(Number, Type));
  return Number;
}

bool Executor::fits(LocationId Where, ir::TypeId Type) const {
  const ir::Type &Held = Places.typeOf(Where);
  const ir::Type &Wanted = Code.Types[Type];
  if (Held.isInteger() && Wanted.isInteger())
    return Held.Bits == Wanted.Bits && Held.IsSigned == Wanted.IsSigned;
  return &Held == &Wanted || (Held.isPointer() && Wanted.isPointer());
}

Value Executor::foreignObject(State &Path, const void *Site,
                              const ir::Type &Pointer, ir::TypeId Pointee,
                              Reason Why) {
  bool IsBlock = Pointer.Kind != ir::TypeKind::Reference;
  LocationId Top = Places.root({.Kind = RootKind::Foreign,
                                .Context = Frames.back().Context,
                                .Site = Site,
                                .Type = Pointee,
                                .IsBlock = IsBlock});
  Places[Top].Why = Why ? Why : "a pointer that is not followed";
  Heap(Run, Path).retire(Top);
  return Value::pointer(IsBlock ? Places.elements(Top) : Top);
}

Value Executor::pointerOf(State &Path, const Instruction &Step, size_t Position,
                          ir::TypeId Pointee) {
  const ir::Operand &Arg = Step.Args[Position];
  Value Held = valueOf(Path, Arg);
  if (Held.isPointer() && fits(Held.Target, Pointee))
    return Held;
  Heap(Run, Path).escape(Held);
  Reason Why = Held.Why;
  if (!Held.isUnknown())
    Why = Held.isPointer() ? "a pointer that is seen as another type"
                           : "a null pointer";
  Value Made = foreignObject(Path, &Arg, typeOf(Arg), Pointee, Why);
  if (Held.isUnknown())
    Path.set(Key::reg(depth(), Arg.Reg), Made);
  return Made;
}

LocationId Executor::objectOf(State &Path, const Instruction &Step,
                              size_t Position, ir::TypeId Type) {
  Value Pointer = pointerOf(Path, Step, Position, Type);
  return Heap(Run, Path).focus(Pointer, Frames.back().Context,
                               &Step.Args[Position]);
}

static bool holdsSequence(const ir::Program &Code, ir::TypeId Id) {
  const ir::Type &Held = Code.Types[Id];
  return Held.isGrowable() || Held.Kind == ir::TypeKind::View ||
         llvm::any_of(Held.Fields, [&](const ir::Field &Part) {
           return holdsSequence(Code, Part.Type);
         });
}

void Executor::setResult(State &Path, const Instruction &Step, Value Result) {
  if (Step.Result == None)
    return;
  ir::TypeId Id = Frames.back().Owner->Registers[Step.Result].Type;
  const ir::Type &Type = Code.Types[Id];
  if (Result.isInteger()) {
    Result.Target = Id;
    if (!Type.isInteger() || (!Result.Number.isConstant() &&
                              !matters(Frames.back().Id, Step.Result)))
      Result = Value();
  } else if (Result.isUnknown() && Type.isPointer() &&
             holdsSequence(Code, Type.Element)) {
    // All copies of the pointer must then agree on the size.
    Result = foreignObject(Path, &Step, Type, Type.Element, Result.Why);
  }
  Path.set(Key::reg(depth(), Step.Result), std::move(Result));
}

void Executor::finish(State Path, const Instruction &Step, Value Result,
                      States &Out) {
  setResult(Path, Step, std::move(Result));
  Out.push_back(std::move(Path));
}

static Value input(AnalysisContext &Run, const ir::Instruction &Step) {
  auto Kind = Step.kind<ir::InputKind>();
  if (Kind == ir::InputKind::Argument && !Run.Code.Types[Step.Type].isInteger())
    return Value::unknown("an argument from an unseen caller");
  if (Kind == ir::InputKind::Attempt)
    return Value::integer(Linear(1), Step.Type);
  if (!Run.Code.Types[Step.Type].isInteger() || Kind == ir::InputKind::More ||
      Kind == ir::InputKind::Good || Kind == ir::InputKind::Choice)
    return {};
  Range Values = Run.rangeOf(Step.Type);
  if (Kind == ir::InputKind::Length || Kind == ir::InputKind::LineLength ||
      Kind == ir::InputKind::RestLength || Kind == ir::InputKind::Random)
    Values = {0, std::min(Values.Upper, MaxSize)};
  return Value::integer(Run.fresh(Values), Step.Type);
}

void Executor::execute(State Path, const Instruction &Step, States &Out) {
  if (Step.isArithmetic())
    return arithmetic(std::move(Path), Step, Out);
  if (Step.isComparison())
    return compare(std::move(Path), Step, Out);
  Value Result;
  switch (Step.Code) {
  case Op::Move:
    if (!diesHere(Step, Step.Args[0]) && Step.Result != None &&
        matters(Frames.back().Id, Step.Result))
      numberOf(Path, Step.Args[0]);
    Result = valueOf(Path, Step.Args[0]);
    break;
  case Op::Unknown:
    Result = Value::unknown(Code.Texts[Step.Target].c_str());
    break;
  case Op::InProof:
    Result = Value::integer(1, ir::BoolType);
    break;
  case Op::Input:
    // Between two calls, the users of a class may do anything else.
    if (Step.kind<ir::InputKind>() == ir::InputKind::Choice)
      for (ir::GlobalId Id : Run.Part.globals())
        if (LocationId Top = Places.global(Id); !Heap(Run, Path).isSettled(Top))
          Heap(Run, Path).forget(Top, "a global that other code may change");
    Result = input(Run, Step);
    break;
  case Op::Convert:
    return convert(std::move(Path), Step, Out);
  case Op::Null:
    Result.Kind = Value::Form::Null;
    break;
  case Op::CodeAddress:
    Result = {.Kind = Value::Form::Code, .Target = Step.Target};
    break;
  case Op::GlobalAddress:
  case Op::Field:
  case Op::Enclosing:
  case Op::Elements:
  case Op::Offset:
  case Op::Distance:
  case Op::Reinterpret:
  case Op::Size:
    Result = pointerStep(Path, Step);
    break;
  case Op::Allocate:
    return allocate(std::move(Path), Step, Out);
  case Op::Requested:
    return takeRequestedBlock(std::move(Path), Step, Out);
  case Op::Release:
    release(Path, Step);
    break;
  case Op::Access:
    return access(std::move(Path), Step, Out);
  case Op::Load:
    Result = load(Path, Step);
    break;
  case Op::Store:
  case Op::Zero:
  case Op::Drain:
  case Op::Clobber:
    write(Path, Step);
    break;
  case Op::Copy:
    copy(Path, Step);
    break;
  case Op::Splice:
  case Op::Resize:
    return changeSize(std::move(Path), Step, Out);
  case Op::Algorithm:
    return algorithm(std::move(Path), Step, Out);
  case Op::Unseen:
  case Op::Call:
  case Op::CallIndirect:
    return call(std::move(Path), Step, Out);
  default:
    break;
  }
  finish(std::move(Path), Step, std::move(Result), Out);
}

} // namespace vintv
