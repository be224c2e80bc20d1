#include "intervals/flow/Evaluator.h"

#include "intervals/Budgets.h"

#include "llvm/ADT/STLExtras.h"

#include <cmath>

namespace vintv::intervals {

using ir::None;
using ir::Op;

static Values sums(const Values &Left, const Values &Right, double Factor) {
  Values All;
  for (const Affine &One : Left)
    for (const Affine &Other : Right)
      addValue(All, One.plus(Other, Factor));
  return All;
}

static std::optional<double> constantOf(const Values &Held) {
  if (Held.size() != 1 || !Held[0].isConstant())
    return std::nullopt;
  return Held[0].Constant;
}

Values Evaluator::valueOf(Variable Which) const {
  for (const Changes *Table : {&State, &Defined})
    if (auto Found = Table->find(Which); Found != Table->end())
      return Found->second;
  return {Affine::of(Which)};
}

Values Evaluator::valueOf(const ir::Operand &Arg) const {
  if (Arg.isConstant())
    return {Affine{.Constant = static_cast<double>(Arg.Constant)}};
  // The address of a variable is no position.
  const ir::Instruction *Source = Names.definitionOf(Arg.Reg);
  if (Source && Source->Code == Op::Allocate)
    return {Affine()};
  return valueOf(Arg.Reg);
}

Values Evaluator::differenceOf(const ir::Instruction &Step) const {
  return sums(valueOf(Step.Args[0]), valueOf(Step.Args[1]), -1);
}

void Evaluator::assign(Variable Which, Values Held) {
  for (const Affine &Each : Held)
    if (std::optional<Atom> Name = Each.soleAtom();
        Name && Made.is(*Name, AtomKind::Element) &&
        Made.infoOf(*Name).Holder == None && Names.mayBeEnd(Which))
      Made.Computed[*Name - Made.FirstComputed].Holder = Which;
  bool IsSole = Names.isRegister(Which) && Names.definitionOf(Which);
  (IsSole ? Defined : State)[Which] = std::move(Held);
}

Values Evaluator::read(const ir::Place &Where, const ir::Operand &Pointer) {
  if (Variable Cell = Names.find({Where}); Cell != None)
    return valueOf(Cell);
  Values Position = valueOf(Pointer);
  for (const auto &[Place, At, Element] :
       llvm::ArrayRef(Elements).take_back(budget::RememberedElements))
    if (Place == Where && At == Position)
      return {Element};
  Affine Element =
      Made.add({.Kind = AtomKind::Element,

                .Container = Variables::containerOf(Where),
                .Field = Where.Steps.empty() ? 0 : Where.Steps.back().Field});
  Elements.emplace_back(Where, Position, Element);
  return {Element};
}

void Evaluator::write(const ir::Place &Where, const Values &Held) {
  if (Variable Cell = Names.find({Where}); Cell != None)
    return assign(Cell, Held);
  for (const Affine &Each : Held)
    Made.Puts.push_back({Each, Variables::containerOf(Where)});
}

void Evaluator::copy(const ir::Place &To, const ir::Operand &From) {
  ir::Place Source = Names.objectAt(From);
  for (const ir::Place &Each : Names.scalarsIn(Source)) {
    ir::Place Target = To;
    llvm::append_range(Target.Steps,
                       llvm::drop_begin(Each.Steps, Source.Steps.size()));
    write(Target, read(Each, From));
  }
}

/// A small struct counts for its fields.
Values Evaluator::argumentsOf(const ir::Instruction &Step) const {
  Values All;
  for (const ir::Operand &Arg : Step.Args) {
    llvm::append_range(All, valueOf(Arg));
    if (!Step.isCall() || Arg.isConstant() || !Names.isPointer(Arg.Reg))
      continue;
    for (const ir::Place &Each : Names.scalarsIn(Names.objectAt(Arg)))
      if (Variable Cell = Names.find({Each}); Cell != None)
        llvm::append_range(All, valueOf(Cell));
  }
  return All;
}

Affine Evaluator::opaque(const ir::Instruction &Step, AtomKind Kind) {
  AtomInfo Info = Made.derivedFrom(argumentsOf(Step));
  Info.Kind = Kind;
  return Made.add(std::move(Info));
}

/// A product, a quotient or a shift.
Values Evaluator::scale(const ir::Instruction &Step) {
  Values Left = valueOf(Step.Args[0]);
  Values Right = valueOf(Step.Args[1]);
  auto IsStride = [&](const Values &Held) {
    std::optional<Atom> Name = Held[0].soleAtom();
    return Held.size() == 1 && Name && Made.isVariable(*Name) &&
           Held[0].Constant == 0;
  };
  if (Step.Code == Op::Mul &&
      (constantOf(Left) || (!constantOf(Right) && !IsStride(Right))))
    std::swap(Left, Right);
  bool IsShift = Step.Code == Op::Shl || Step.Code == Op::Shr;
  if (std::optional<double> By = constantOf(Right)) {
    double Factor = IsShift ? std::exp2(*By) : *By;
    if (Factor != 0 && std::isfinite(Factor))
      return sums({Affine()}, Left,
                  Step.Code == Op::Mul || Step.Code == Op::Shl ? Factor
                                                               : 1 / Factor);
  }
  if (IsShift || !IsStride(Right))
    return {opaque(Step, AtomKind::Other)};
  Values All;
  for (const Affine &Each : Left) {
    AtomInfo Info = Made.derivedFrom({Each, Right[0]});
    Info.Unscaled = Made.unscaled(Each);
    All.push_back(Made.add(std::move(Info)));
  }
  return All;
}

Values Evaluator::compute(const ir::Instruction &Step) {
  if (Names.Code.Types[Step.Type].Kind == ir::TypeKind::Float &&
      Step.isArithmetic())
    return {opaque(Step, AtomKind::Other)};
  switch (Step.Code) {
  case Op::Move:
  case Op::Convert:
  case Op::Reinterpret:
  case Op::Requested:
  case Op::Field:
    return valueOf(Step.Args[0]);
  case Op::Add:
  case Op::Offset:
  case Op::Access:
    return sums(valueOf(Step.Args[0]), valueOf(Step.Args[1]), 1);
  case Op::Sub:
  case Op::Distance:
    return differenceOf(Step);
  case Op::Mul:
  case Op::Div:
  case Op::Shl:
  case Op::Shr:
    return scale(Step);
  case Op::Rem:
  case Op::And:
    return {opaque(Step, AtomKind::Wrapped)};
  case Op::Null:
  case Op::Allocate:
  case Op::GlobalAddress:
  case Op::Elements:
    return {Affine()};
  case Op::Load:
    return read(Names.objectAt(Step.Args[0]), Step.Args[0]);
  case Op::Size:
    if (Variable Cell =
            Names.find({Names.objectAt(Step.Args[0]), ir::Measure::Size});
        Cell != None)
      return valueOf(Cell);
    return {Made.add({})};
  default:
    break;
  }
  if (!Step.isComparison())
    return {opaque(Step, AtomKind::Other)};
  // A truth value is no position.
  return {Made.add({})};
}

void Evaluator::call(uint32_t At) {
  const ir::Instruction &Step = Names.Owner.Body[At];
  for (const Affine &Each : argumentsOf(Step))
    if (!Each.isConstant())
      Made.Uses.push_back({.Position = Each});
  Affine Result = opaque(Step, AtomKind::Result);
  for (Variable Cell : Names.writtenAt(At))
    assign(Cell, {Made.add(Made.infoOf(Result.Terms[0].Name))});
  if (Step.Result != None)
    assign(Step.Result, {Result});
}

void Evaluator::executeBlindly(uint32_t At) {
  for (Variable Cell : Names.writtenAt(At))
    assign(Cell, {Made.add({})});
  if (ir::Register Result = Names.Owner.Body[At].Result; Result != None)
    assign(Result, {Made.add({})});
}

void Evaluator::execute(uint32_t At) {
  const ir::Instruction &Step = Names.Owner.Body[At];
  switch (Step.Code) {
  case Op::Store:
    return write(Names.objectAt(Step.Args[0]), valueOf(Step.Args[1]));
  case Op::Copy:
    return copy(Names.objectAt(Step.Args[0]), Step.Args[1]);
  case Op::Splice:
    if (Step.Args.size() > 4)
      copy(Names.objectAt(Step.Args[0]).then({.Kind = ir::Step::Way::Row}),
           Step.Args[4]);
    for (Variable Size : Names.writtenAt(At))
      assign(Size, sums(sums(valueOf(Size), valueOf(Step.Args[3]), 1),
                        valueOf(Step.Args[2]), -1));
    return;
  case Op::Resize:
  case Op::Zero:
  case Op::Clobber:
    return executeBlindly(At);
  case Op::Call:
  case Op::CallIndirect:
  case Op::Unseen:
  case Op::Algorithm:
    return call(At);
  case Op::Access:
    // The second operand of a range is its length.
    for (const Affine &Each : Names.Code.Accesses[Step.access()].isRange()
                                  ? valueOf(Step.Args[0])
                                  : compute(Step))
      if (!Each.isConstant())
        Made.Uses.push_back(
            {Each, Variables::containerOf(Names.objectAt(Step.Args[0]))});
    break;
  default:
    break;
  }
  if (Step.Result != None)
    assign(Step.Result, compute(Step));
}

} // namespace vintv::intervals
