#include "intervals/FlowPair.h"

#include "intervals/Budgets.h"

#include "llvm/ADT/STLExtras.h"

#include <cmath>

namespace vintv::intervals {

/// For a value that has neither end as a term.
static Motion motionToComputed(const Region &Where, const Affine &Next,
                               Atom End, Atom Other) {
  if (Next.isConstant())
    return Wrap;
  if (!Where.follows(Next, End))
    return Stray;
  if (Where.follows(Next, Other))
    return Cut;
  std::optional<Atom> Only = Next.soleAtom();
  if (Only && Where.is(*Only, AtomKind::Wrapped))
    return Wrap;
  return Only && Where.is(*Only, AtomKind::Result) ? Skip : Stray;
}

Motion motionOf(const Region &Where, const Affine &Next, Atom End, Atom Other,
                int Inward) {
  double Own = Next.factorOf(End);
  double Theirs = Next.factorOf(Other);
  Affine Rest = Next.without(End).without(Other) * Inward;
  if (Own == 0 && Theirs == 0)
    return motionToComputed(Where, Next, End, Other);
  if (Theirs == 0 && Own > 1 && Inward > 0 && !isNear(Own, 1))
    return Scale;
  if (!isNear(Own + Theirs, 1) || Own < 0 || Theirs < 0)
    return Stray;
  if (Theirs == 0) {
    if (Rest == Affine())
      return Still;
    if (Rest.direction() > 0)
      return Step;
    Rest.Constant = 0;
    return Rest.direction() > 0 ? Step : Stray;
  }
  if (Own != 0)
    return Cut;
  if (Rest.isConstant())
    return Still;
  // An offset from the other end.
  Rest.Constant = 0;
  return Rest.direction() < 0 && Where.follows(Rest, End) ? Cut : Stray;
}

/// Whether both ends go to this place, give or take an element.
static bool isSharedBy(const Values &Others, const Affine &Next) {
  return !Next.isConstant() && llvm::any_of(Others, [&](const Affine &Each) {
    Affine Gap = Each - Next;
    return Gap.isConstant() && std::abs(Gap.Constant) <= budget::WidestCut;
  });
}

FlowPair FlowPair::of(const Region &Where, Variable Low, Variable High) {
  auto MotionsOf = [&](Variable End, Variable Other, int Inward) {
    Motions All = 0;
    Values Theirs = Where.next(Other);
    for (const Affine &Next : Where.next(End)) {
      Motion Each = motionOf(Where, Next, End, Other, Inward);
      bool IsApart = Next.factorOf(End) == 0 && Next.factorOf(Other) == 0;
      All |= IsApart && isSharedBy(Theirs, Next) ? Cut : Each;
    }
    return All == 0 ? Motions{Still} : All;
  };
  return {&Where,
          Low,
          High,
          false,
          MotionsOf(Low, High, 1),
          MotionsOf(High, Low, -1)};
}

std::vector<const Region::Guard *> FlowPair::guards() const {
  std::vector<const Region::Guard *> Found;
  for (const Region::Guard &Each : Where->Guards) {
    double Above = Each.Room.factorOf(High);
    if (Above * Each.Room.factorOf(Low) < 0 &&
        (Each.Needs == Region::Sign::NotZero ||
         (Each.Needs == Region::Sign::NotNegative && Above > 0)))
      Found.push_back(&Each);
  }
  return Found;
}

bool FlowPair::isOrdered() const {
  return llvm::any_of(guards(), [](const Region::Guard *Each) {
    return Each->Needs == Region::Sign::NotNegative;
  });
}

bool FlowPair::isTested() const {
  return llvm::any_of(Where->Tests, [&](const Affine &Each) {
    return Each.factorOf(Low) * Each.factorOf(High) < 0;
  });
}

std::optional<double> FlowPair::gapAtCut() const {
  std::optional<double> Widest;
  for (const Affine &NewLow : Where->next(Low))
    for (const Affine &NewHigh : Where->next(High)) {
      Affine Gap = NewLow - NewHigh;
      if (Gap.isConstant() && std::abs(Gap.Constant) <= budget::WidestCut &&
          !NewLow.isConstant() && NewLow.soleAtom() != Low &&
          NewLow.soleAtom() != High)
        Widest = std::max(Widest.value_or(Gap.Constant), Gap.Constant);
    }
  return Widest;
}

bool mayBeEnds(const Variables &Names, Variable One, Variable Other) {
  return One != Other && Names.mayBeEnd(One) && Names.mayBeEnd(Other) &&
         Names.isPointer(One) == Names.isPointer(Other);
}

FlowPair orient(const Region &Where, Variable One, Variable Other) {
  auto Merit = [](const FlowPair &Way) {
    return std::tuple(Way.isOrdered(), (Way.motions() & Stray) == 0,
                      Way.gapAtCut().value_or(0),
                      (Way.OfLow & (Skip | Wrap)) != 0, Way.Low < Way.High);
  };
  FlowPair Forward = FlowPair::of(Where, One, Other);
  FlowPair Backward = FlowPair::of(Where, Other, One);
  return Merit(Backward) > Merit(Forward) ? Backward : Forward;
}

std::vector<FlowPair> comparedPairs(const Variables &Names,
                                    const Region &Where) {
  std::set<std::pair<Variable, Variable>> Seen;
  std::vector<FlowPair> Found;
  for (const Affine &Test : Where.Tests)
    for (auto [Position, Other] : llvm::enumerate(Test.Terms))
      for (const Affine::Term &One :
           llvm::ArrayRef(Test.Terms).take_front(Position))
        if (Where.isVariable(Other.Name) && One.Factor * Other.Factor < 0 &&
            Seen.emplace(One.Name, Other.Name).second &&
            (Where.moves(One.Name) || Where.moves(Other.Name)) &&
            mayBeEnds(Names, One.Name, Other.Name))
          Found.push_back(orient(Where, One.Name, Other.Name));
  return Found;
}

} // namespace vintv::intervals
