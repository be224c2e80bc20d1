#include "prove/transfer/Comparisons.h"

#include "prove/domain/Bytes.h"
#include "prove/transfer/Elements.h"

namespace vintv::prove {

using ir::Op;

void ComparisonTransfer::decide(
    State Path, Op Relation, const Linear &Difference,
    llvm::function_ref<void(State, bool)> Continue) {
  bool IsEquality = Relation == Op::Equal || Relation == Op::NotEqual;
  bool IsStrict = Relation == Op::Less || Relation == Op::Greater;
  Linear Holds = Relation == Op::Less || Relation == Op::LessEqual ? -Difference
                                                                   : Difference;
  Holds.Constant -= IsStrict ? 1 : 0;
  if (!Difference.isConstant()) {
    // One step past a guard is where an invariant usually ends.
    Run.Hints.push_back(IsEquality ? Holds : Holds + 1);
    Run.Hints.push_back(-Holds);
    Observer.tested(Difference);
  }
  auto [Yes, No] = Run.split(std::move(Path), Holds);
  if (Yes && IsEquality) {
    auto [Zero, Above] = Run.split(std::move(*Yes), -Holds);
    if (Zero)
      Continue(std::move(*Zero), Relation == Op::Equal);
    if (Above)
      Continue(std::move(*Above), Relation == Op::NotEqual);
  } else if (Yes) {
    Continue(std::move(*Yes), true);
  }
  if (No)
    Continue(std::move(*No), Relation == Op::NotEqual);
}

void ComparisonTransfer::comparePointers(State Path,
                                         const ir::Instruction &Step,
                                         States &Out) {
  Value Left = Ops.valueOf(Path, Step.Args[0]);
  Value Right = Ops.valueOf(Path, Step.Args[1]);
  auto Give = [&](State Side, bool Holds) {
    Ops.finish(std::move(Side), Step,
               Value::integer(Holds ? 1 : 0, ir::BoolType), Out);
  };
  bool IsEquality = Step.Code == Op::Equal || Step.Code == Op::NotEqual;
  if (ByteView Bytes(Run, Path);
      Left.isPointer() && Right.isPointer() &&
      (Bytes.isInBytes(Left) || Bytes.isInBytes(Right))) {
    Left = Bytes.inBytes(Left).value_or(Value());
    Right = Bytes.inBytes(Right).value_or(Value());
  }
  if (Left.isPointer() && Left.isLike(Right) &&
      Places.isInOneObject(Left.Target)) {
    const LocationInfo &Target = Places[Places.withoutBytes(Left.Target)];
    // An empty vector may start at null, and what is before that is above it.
    if (Target.isElements() && !IsEquality && !Run.Mode.HasIdealNumbers &&
        Places.typeOf(Target.Parent).IsNullWhenEmpty)
      for (const Linear &Position : {Left.Number, Right.Number})
        if (State Wrapped = Path;
            Run.assume(Wrapped, Position.negated()) &&
            Run.assume(Wrapped, -Heap(Run, Wrapped).size(Target.Parent)))
          Ops.finish(std::move(Wrapped), Step, Value(), Out);

    return decide(std::move(Path), Step.Code, Left.Number - Right.Number, Give);
  }
  if (Left.Kind == Value::Form::Null)
    std::swap(Left, Right);
  if (IsEquality && Right.Kind == Value::Form::Null) {
    // The elements of an empty vector may be a null pointer.
    auto IsNeverNull = [&](const LocationInfo &Target) {
      return !Places.isOpen(Left.Target) &&
             (!Target.isElements() ||
              Places.typeOf(Target.Parent).Kind != ir::TypeKind::Vector);
    };
    bool IsNull = Left.Kind == Value::Form::Null;
    if (IsNull || Left.Kind == Value::Form::Code ||
        (Left.isPointer() &&
         IsNeverNull(Places[Places.withoutBytes(Left.Target)])))
      return Give(std::move(Path), IsNull == (Step.Code == Op::Equal));
    // A heap block is null only where it has no elements. For an input, a
    // contract would then shut out the null pointers that the code allows for.
    if (Left.isPointer() && Places.isInHeapBlock(Left.Target) &&
        (Places.rootOf(Left.Target).Kind == RootKind::Foreign ||
         !Run.Mode.Judges)) {
      if (State Empty = Path;
          Run.assume(Empty, -Heap(Run, Empty).size(Places[Left.Target].Parent)))
        Give(std::move(Empty), Step.Code == Op::Equal);
      return Give(std::move(Path), Step.Code != Op::Equal);
    }
    // A helper may test a text again that its caller has tested.
    if (Left.isPointer() && Places.typeOf(Left.Target).isCharacter() &&
        Places[Places[Left.Target].Top].isBlock() && Left.Number == Linear() &&
        Places[Left.Target].Parent == Places[Left.Target].Top &&
        Places.rootOf(Left.Target).Kind == RootKind::External &&
        followsTexts(Run)) {
      CellKey Seen = CellKey::memory(
          Places.aspect(Places[Left.Target].Top, Aspect::Present));
      if (!Path.get(Seen).isInteger())
        Give(Path, Step.Code == Op::Equal);
      Path.set(Seen, Value::integer(1, ir::BoolType));
      return Give(std::move(Path), Step.Code != Op::Equal);
    }
  }
  Ops.finish(std::move(Path), Step, Value(), Out);
}

void ComparisonTransfer::compare(State Path, const ir::Instruction &Step,
                                 States &Out) {
  if (!Code.Types[Step.Type].isInteger())
    return comparePointers(std::move(Path), Step, Out);
  // Nothing is learnt from a value that is not seen again.
  for (const ir::Operand &Arg : Step.Args)
    if (!Ops.valueOf(Path, Arg).isInteger() &&
        (Ops.diesHere(Step, Arg) || !Ops.matters(Arg.Reg)))
      return Ops.finish(std::move(Path), Step, Value(), Out);
  Linear Left = Ops.numberOf(Path, Step.Args[0]);
  Linear Right = Ops.numberOf(Path, Step.Args[1]);
  decide(std::move(Path), Step.Code, Left - Right, [&](State Side, bool Holds) {
    Ops.finish(std::move(Side), Step,
               Value::integer(Holds ? 1 : 0, ir::BoolType), Out);
  });
}

} // namespace vintv::prove
