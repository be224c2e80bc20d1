#include "intervals/Pair.h"

#include "intervals/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

using ir::None;

bool isBounded(const TransitionSummary::Knowledge &Least, const Linear &Sum,
               llvm::ArrayRef<Linear> Conditions) {
  std::optional<Int> Lowest = Least(Sum, Conditions);
  return Lowest && *Lowest >= -budget::NearAnEnd;
}

bool canHappen(const TransitionSummary::Knowledge &Least,
               llvm::ArrayRef<Linear> Conditions) {
  return Least(Linear(), Conditions).has_value();
}

Pair::Pair(const TransitionSummary &Seen,
           const TransitionSummary::Repetition &Steps, PairForm Form,
           uint32_t LowEnd, uint32_t HighEnd, const Linear &Limit)
    : Seen(&Seen), Steps(&Steps), Form(Form), LowEnd(LowEnd), HighEnd(HighEnd),
      Low(LowEnd == None ? Linear() : Steps.Ends[LowEnd].Now),
      High(HighEnd == None ? Limit : Steps.Ends[HighEnd].Now) {
  if (Form == PairForm::StartAndCount)
    High = High + Low;
}

Pair::Shift Pair::shiftOf(const TransitionSummary::Move &Step) const {
  auto Change = [&](uint32_t End) -> std::optional<Linear> {
    if (End == None)
      return Linear();
    const std::optional<Linear> &Next = Step.Next[End];
    return Next ? std::optional(*Next - Steps->Ends[End].Now) : std::nullopt;
  };
  Shift Moved{Change(LowEnd), Change(HighEnd)};
  if (Form == PairForm::StartAndCount)
    Moved.High = Moved.Low && Moved.High
                     ? std::optional(*Moved.Low + *Moved.High)
                     : std::nullopt;
  return Moved;
}

llvm::SmallVector<Linear, 3> Pair::width(Int Least,
                                         std::optional<Int> Most) const {
  llvm::SmallVector<Linear, 3> Conditions{Low, High - Low - Least};
  if (Most)
    Conditions.push_back(Low - High + *Most);
  return Conditions;
}

bool Pair::narrows(const TransitionSummary::Move &Step) const {
  Shift Moved = shiftOf(Step);
  if (!Moved.Low || !Moved.High || Moved.isNone())
    return false;
  auto Wide = width(budget::NarrowingWidth);
  return Step.Least(*Moved.Low, Wide).value_or(-1) >= 0 &&
         Step.Least(-*Moved.High, Wide).value_or(-1) >= 0;
}

bool Pair::widens(const TransitionSummary::Move &Step) const {
  Shift Moved = shiftOf(Step);
  return (Moved.Low && Moved.Low->isConstant() && Moved.Low->Constant < 0) ||
         (Moved.High && Moved.High->isConstant() && Moved.High->Constant > 0);
}

uint64_t Pair::origins() const {
  return Seen->OriginsOf(Low) | (HighEnd == None ? 0 : Seen->OriginsOf(High));
}

bool Pair::isOfPointers() const {
  return LowEnd != None && Steps->Ends[LowEnd].IsPointer;
}

Linear Pair::indexOf(const TransitionSummary::Touch &Use) const {
  if (isOfPointers() || Use.Container == None)
    return Use.Position;
  return Use.Position - Seen->Containers[Use.Container].Base;
}

bool Pair::isPositional(const TransitionSummary::Touch &Use) const {
  bool IsLocal = Steps->Head != None;
  if (Use.Container == None && !IsLocal)
    return false;
  if (isOfPointers())
    return Use.Container == Steps->Ends[LowEnd].Container;
  Linear Index = indexOf(Use);
  Linear IsProper = High - Low;
  if (Index.isConstant())
    return false;
  if (Form == PairForm::CountAlone)
    return isBounded(Use.Least, High - Index, {IsProper, Index});
  uint64_t Follows =
      Form == PairForm::StartAndCount ? Seen->OriginsOf(Low) : origins();
  if (!IsLocal && (Seen->OriginsOf(Index) & Follows) == 0)
    return false;
  if (isBounded(Use.Least, Index - Low, IsProper))
    return true;
  // An offset from the low end is below the high end too, if that is positive.
  return HighEnd != None && isBounded(Use.Least, High - Index, IsProper) &&
         !isBounded(Use.Least, High - Low - Index, IsProper);
}

bool Pair::hasPositionalTouch() const {
  return llvm::any_of(Seen->Touches, [&](const TransitionSummary::Touch &Use) {
    return isPositional(Use);
  });
}

bool isTaken(llvm::ArrayRef<FoundPair> Found, uint32_t End) {
  return llvm::any_of(Found, [&](const FoundPair &Each) {
    return Each.Ends.LowEnd == End || Each.Ends.HighEnd == End;
  });
}

} // namespace vintv::intervals
