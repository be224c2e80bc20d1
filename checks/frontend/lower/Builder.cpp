#include "frontend/lower/Builder.h"

#include "ir/Fold.h"
#include "ir/Simplify.h"
#include "ir/Verify.h"

#include <bit>

namespace vintv::frontend {

using ir::TypeKind;

Builder::Builder(ir::Program &Program, ir::FunctionId Id, TypePool &Types,
                 TextPool &Texts, std::function<ir::Span()> CurrentSpan)
    : Program(Program), Id(Id), Types(Types), Texts(Texts),
      CurrentSpan(std::move(CurrentSpan)),
      Registers(Program.Functions[Id].Registers) {}

void Builder::finish() {
  ir::Function &Made = Program.Functions[Id];
  Made.Registers = std::move(Registers);
  Made.Body.reserve(Flags.size() + Body.size());
  for (const ir::Register Flag : Flags)
    Made.Body.push_back({.Code = Op::Move,
                         .Result = Flag,
                         .Type = ir::BoolType,
                         .Args = {number(0)},
                         .Where = Made.Where});
  for (ir::Instruction &Step : Body) {
    if (Step.jumps()) {
      // A label is left unbound only in code that was not modelled.
      const uint32_t Target = Labels[Step.Target];
      Step.Target =
          Flags.size() + (Target == ir::None ? Body.size() - 1 : Target);
    }
    Made.Body.push_back(std::move(Step));
  }
  ir::verifyAfter("lowering", Program, Made);
  ir::simplify(Program, Made,
               [&](const std::string &Words) { return Texts.intern(Words); });
  ir::verifyAfter("simplifying", Program, Made);
}

void Builder::markUnmodelled(const Twine &Construct) {
  std::string &Reason = Program.Functions[Id].Unmodelled;
  if (Reason.empty())
    Reason = Construct.str();
}

Operand Builder::newRegister(TypeId Type) {
  Registers.push_back({.Type = Type});
  return Operand::of(Registers.size() - 1);
}

Operand Builder::newFlag() {
  Flags.push_back(newRegister(ir::BoolType).Reg);
  return Operand::of(Flags.back());
}

TypeId Builder::typeOf(Operand Value) const {
  if (!Value.isConstant())
    return Registers[Value.Reg].Type;
  return Value.Constant > INT64_MAX ? ir::SizeType : ir::LongType;
}

bool Builder::isLatest(Operand Value) const {
  return !Value.isConstant() && !Body.empty() &&
         Body.back().Result == Value.Reg;
}

void Builder::perform(Op Code, TypeId Type, ArrayRef<Operand> Args,
                      uint32_t Target) {
  Body.push_back({.Code = Code,
                  .Type = Type,
                  .Target = Target,
                  .Args = llvm::SmallVector<Operand, 2>(Args),
                  .Where = CurrentSpan()});
}

Operand Builder::compute(Op Code, TypeId Type, TypeId ResultType,
                         ArrayRef<Operand> Args, uint32_t Target) {
  perform(Code, Type, Args, Target);
  const Operand Result = newRegister(ResultType);
  last().Result = Result.Reg;
  return Result;
}

void Builder::move(Operand To, Operand From) {
  perform(Op::Move, typeOf(To), {From});
  last().Result = To.Reg;
}

Operand Builder::unknown(TypeId Type, const Twine &Origin) {
  return compute(Op::Unknown, Type, Type, {}, Texts.intern(Origin));
}

Operand Builder::unknownPointer(TypeId Pointee, const Twine &Origin) {
  return unknown(Types.pointerTo(Pointee), Origin);
}

Operand Builder::unknownBetween(Operand Least, Operand Most,
                                const Twine &Origin) {
  const Operand Value = unknown(ir::LongType, Origin);
  // A concrete run would end at a branch on the value.
  when(inProof(), [&] {
    require(compareExactly(Op::LessEqual, Least, Value));
    require(compareExactly(Op::LessEqual, Value, Most));
  });
  return Value;
}

Operand Builder::input(TypeId Type, ir::InputKind Kind) {
  return compute(Op::Input, Type, Type, {}, static_cast<uint32_t>(Kind));
}

Operand Builder::floating(TypeId Type, double Value) {
  if (Types[Type].Kind != TypeKind::Float)
    return unknown(Type, "a value of type '" + Types[Type].Spelling + "'");
  return compute(Op::Float, Type, Type,
                 {number(std::bit_cast<uint64_t>(Value))});
}

Operand Builder::zeroOf(TypeId Type) {
  if (Types[Type].isInteger())
    return number(0);
  if (Types[Type].isPointer() || Type == ir::CodeType)
    return compute(Op::Null, Type, Type);
  return floating(Type, 0);
}

Operand Builder::arithmetic(Op Code, TypeId Type, Operand Left, Operand Right) {
  if (Types[Type].Kind == TypeKind::Opaque)
    return unknown(Type, "arithmetic on '" + Types[Type].Spelling + "'");
  if (Left.isConstant() && Right.isConstant())
    if (const auto Folded =
            ir::fold(Code, Types[Type], Left.Constant, Right.Constant))
      return number(*Folded);
  return compute(Code, Type, Type, {Left, Right});
}

Operand Builder::add(Operand Left, Operand Right) {
  if (Left.isConstant() && Left.Constant == 0)
    return Right;
  return arithmetic(Op::Add, ir::LongType, Left, Right);
}

Operand Builder::subtract(Operand Left, Operand Right) {
  if (Right.isConstant() && Right.Constant == 0)
    return Left;
  return arithmetic(Op::Sub, ir::LongType, Left, Right);
}

Operand Builder::multiply(Operand Left, Operand Right) {
  if (Left.isConstant() && Left.Constant == 1)
    return Right;
  if (Right.isConstant() && Right.Constant == 1)
    return Left;
  return arithmetic(Op::Mul, ir::LongType, Left, Right);
}

Operand Builder::larger(Operand Left, Operand Right) {
  return select(compareExactly(Op::Less, Left, Right), ir::LongType, Right,
                Left);
}

Operand Builder::compare(Op Code, TypeId Type, Operand Left, Operand Right) {
  if (!Types[Type].isScalar())
    return unknown(ir::BoolType,
                   "a comparison of '" + Types[Type].Spelling + "'");
  if (Left.isConstant() && Right.isConstant())
    return number(ir::holds(Code, Left.Constant, Right.Constant) ? 1 : 0);
  return compute(Code, Type, ir::BoolType, {Left, Right});
}

Operand Builder::compareExactly(Op Code, Operand Left, Operand Right) {
  return compare(Code, ir::LongType, Left, Right);
}

Operand Builder::isTrue(Operand Value, TypeId Type) {
  if (Type == ir::BoolType ||
      (!Value.isConstant() && typeOf(Value) == ir::BoolType))
    return Value;
  return compare(Op::NotEqual, Type, Value, zeroOf(Type));
}

Operand Builder::convert(Operand Value, TypeId From, TypeId To) {
  if (From == To)
    return Value;
  if (To == ir::BoolType)
    return isTrue(Value, From);
  const ir::Type &Source = Types[From];
  const ir::Type &Wanted = Types[To];
  if (Source.isPointer() && Wanted.isPointer())
    return Source.Element == Wanted.Element || Wanted.Element == ir::OpaqueType
               ? Value
               : reinterpret(Value, Wanted.Element);
  if (Source.isInteger() && Wanted.isInteger()) {
    if (Value.isConstant())
      return number(Wanted.wrap(Value.Constant));
    if (Wanted.min() <= Source.min() && Source.max() <= Wanted.max())
      return Value;
  }
  const auto IsNumber = [](const ir::Type &Type) {
    return Type.isInteger() || Type.Kind == TypeKind::Float;
  };
  if (IsNumber(Source) && IsNumber(Wanted))
    return compute(Op::Convert, To, To, {Value}, From);
  // The object may come back as a pointer that nothing ties to it.
  if (Source.isPointer())
    escape(Value);
  return unknown(To, "a conversion from '" + Types[From].Spelling + "'");
}

Operand Builder::select(Operand Condition, TypeId Type, Operand Yes,
                        Operand No) {
  if (Condition.isConstant())
    return Condition.Constant != 0 ? Yes : No;
  const Operand Result = newRegister(Type);
  const Label Otherwise = newLabel();
  const Label Done = newLabel();
  jumpUnless(Condition, Otherwise);
  move(Result, Yes);
  jump(Done);
  bind(Otherwise);
  move(Result, No);
  bind(Done);
  return Result;
}

Operand Builder::addressOf(ir::GlobalId Global) {
  const TypeId Type = Program.Globals[Global].Type;
  return compute(Op::GlobalAddress, Type, Types.pointerTo(Type), {}, Global);
}

Operand Builder::allocate(TypeId Type, StringRef Name) {
  return compute(Op::Allocate, Type, Types.pointerTo(Type), {},
                 Texts.intern(Name));
}

Operand Builder::allocateMany(TypeId Element, Operand Count, StringRef Name) {
  requireNotNegative(Count);
  return compute(Op::Allocate, Element, Types.pointerTo(Element), {Count},
                 Texts.intern(Name));
}

Operand Builder::spill(TypeId Type, Operand Value) {
  const Operand Place = allocate(Type);
  store(Type, Place, Value);
  return Place;
}

Operand Builder::field(TypeId Record, Operand Pointer, uint32_t Position) {
  return compute(Op::Field, Record,
                 Types.pointerTo(Types[Record].Fields[Position].Type),
                 {Pointer}, Position);
}

Operand Builder::loadField(TypeId Record, Operand Pointer, uint32_t Position) {
  const Operand Place = field(Record, Pointer, Position);
  return load(Types[Record].Fields[Position].Type, Place);
}

void Builder::storeField(TypeId Record, Operand Pointer, uint32_t Position,
                         Operand Value) {
  const Operand Place = field(Record, Pointer, Position);
  store(Types[Record].Fields[Position].Type, Place, Value);
}

Operand Builder::offset(TypeId Element, Operand Pointer, Operand Count) {
  if (Count.isConstant() && Count.Constant == 0)
    return Pointer;
  return compute(Op::Offset, Element, Types.pointerTo(Element),
                 {Pointer, Count});
}

Operand Builder::distance(TypeId Element, Operand To, Operand From) {
  return compute(Op::Distance, Element, ir::LongType, {To, From});
}

Operand Builder::reinterpret(Operand Pointer, TypeId Pointee) {
  const TypeId Type = Types.pointerTo(Pointee);
  return compute(Op::Reinterpret, Type, Type, {Pointer},
                 static_cast<uint32_t>(ir::CastKind::Within));
}

Operand Builder::cast(Operand Pointer, TypeId Pointee) {
  const TypeId Type = Types.pointerTo(Pointee);
  return compute(Op::Reinterpret, Type, Type, {Pointer},
                 static_cast<uint32_t>(ir::CastKind::SameAddress));
}

Operand Builder::load(TypeId Type, Operand Pointer) {
  return compute(Op::Load, Type, Type, {Pointer});
}

void Builder::store(TypeId Type, Operand Pointer, Operand Value) {
  perform(Op::Store, Type, {Pointer, Value});
}

void Builder::copy(TypeId Type, Operand To, Operand From) {
  if (Types[Type].isScalar())
    store(Type, To, load(Type, From));
  else
    perform(Op::Copy, Type, {To, From});
}

void Builder::clobber(TypeId Type, Operand Pointer, const Twine &Cause) {
  perform(Op::Clobber, Type, {Pointer}, Texts.intern(Cause));
}

void Builder::clobber(TypeId Element, ElementRange Cells, const Twine &Cause) {
  perform(Op::Clobber, Types.arrayOf(Element), {Cells.First, Cells.Count},
          Texts.intern(Cause));
}

void Builder::unseen(ArrayRef<Operand> Args, const Twine &Cause) {
  perform(Op::Unseen, ir::OpaqueType, Args, Texts.intern(Cause));
  OnThrow();
}

Operand Builder::elements(TypeId Type, Operand Pointer) {
  if (Types[Type].Kind == TypeKind::View)
    return loadField(Type, Pointer, ir::ViewData);
  return compute(Op::Elements, Type, Types.pointerTo(elementIn(Type)),
                 {Pointer});
}

Operand Builder::size(TypeId Type, Operand Pointer) {
  if (Types[Type].Kind == TypeKind::View)
    return loadField(Type, Pointer, ir::ViewCount);
  if (Types[Type].Length >= 0)
    return number(Types[Type].Length);
  return compute(Op::Size, Type, ir::SizeType, {Pointer});
}

ElementRange Builder::contents(TypeId Type, Operand Pointer) {
  return {elements(Type, Pointer), size(Type, Pointer)};
}

void Builder::resize(TypeId Type, Operand Pointer, Operand Size,
                     ir::Filling How, std::optional<Operand> From) {
  perform(Op::Resize, Type, {Pointer, Size}, static_cast<uint32_t>(How));
  if (From)
    last().Args.push_back(*From);
}

void Builder::splice(TypeId Type, Operand Pointer, Operand Position,
                     Operand Removed, Operand Inserted, ir::Filling How,
                     std::optional<Operand> From) {
  perform(Op::Splice, Type, {Pointer, Position, Removed, Inserted},
          static_cast<uint32_t>(How));
  if (From)
    last().Args.push_back(*From);
}

void Builder::algorithm(ir::AlgorithmKind Kind, TypeId Element,
                        ArrayRef<Operand> Args) {
  perform(Op::Algorithm, Element, Args, static_cast<uint32_t>(Kind));
}

Operand Builder::query(ir::AlgorithmKind Kind, TypeId Element,
                       TypeId ResultType, ArrayRef<Operand> Args) {
  return compute(Op::Algorithm, Element, ResultType, Args,
                 static_cast<uint32_t>(Kind));
}

Label Builder::newLabel() {
  Labels.push_back(ir::None);
  return {static_cast<uint32_t>(Labels.size() - 1)};
}

void Builder::bind(Label Here) { Labels[Here.Number] = Body.size(); }

Label Builder::startLoop() {
  const Label Head = newLabel();
  bind(Head);
  perform(Op::Nop, ir::OpaqueType);
  return Head;
}

void Builder::jumpUnless(Operand Condition, Label To) {
  if (!Condition.isConstant())
    perform(Op::Branch, typeOf(Condition), {Condition}, To.Number);
  else if (Condition.Constant == 0)
    jump(To);
}

void Builder::jumpIf(Operand Condition, Label To) {
  when(Condition, [&] { jump(To); });
}

void Builder::when(Operand Condition, llvm::function_ref<void()> Then) {
  const Label Done = newLabel();
  jumpUnless(Condition, Done);
  Then();
  bind(Done);
}

Operand Builder::threw() {
  assert(last().isCall());
  return compute(Op::Threw, ir::BoolType, ir::BoolType);
}

void Builder::halt(ir::HaltKind Kind) {
  if (Kind == ir::HaltKind::Library)
    OnThrow();
  perform(Op::Halt, ir::OpaqueType, {}, static_cast<uint32_t>(Kind));
}

void Builder::require(Operand Condition) {
  const Label Fails = newLabel();
  const Label Holds = newLabel();
  jumpUnless(Condition, Fails);
  jump(Holds);
  bind(Fails);
  halt(ir::HaltKind::Library);
  bind(Holds);
}

void Builder::requireNotNegative(Operand Count) {
  if (Types[typeOf(Count)].IsSigned)
    when(compare(Op::Less, typeOf(Count), Count, number(0)),
         [&] { halt(ir::HaltKind::Library); });
}

void Builder::repeat(Operand Count,
                     llvm::function_ref<void(Operand, Label)> Each) {
  const Operand Index = newRegister(ir::LongType);
  const Label Done = newLabel();
  move(Index, number(0));
  const Label Head = startLoop();
  jumpUnless(compareExactly(Op::Less, Index, Count), Done);
  Each(Index, Done);
  move(Index, add(Index, number(1)));
  jump(Head);
  bind(Done);
}

} // namespace vintv::frontend
