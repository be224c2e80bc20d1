#include "intervals/rules/Cursors.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

using ir::None;
using ir::Op;

/// The variable among the terms, if it is the only one and the rest are steps.
static Variable baseOf(const Region &Where, const Affine &Sum) {
  Variable Found = None;
  for (const auto &[Name, Factor] : Sum.Terms) {
    if (Where.is(Name, AtomKind::Steps))
      continue;
    if (Found != None || !Where.isVariable(Name) || !isNear(Factor, 1))
      return None;
    Found = Name;
  }
  return Found;
}

/// The passed variable that an end starts from, and how far above it.
static std::pair<Variable, double>
passedStartOf(const Recurrences &Flow, const Region &Loop, Variable End) {
  Values Starts = Loop.Arrival.next(End);
  // A clamp leaves a parameter what it was.
  std::ranges::stable_partition(
      Starts, [&](const Affine &Each) { return Each.factorOf(End) != 0; });
  for (const Affine &Start : Starts)
    if (Variable Base = baseOf(Flow.Whole, Start); Flow.Names.isPassed(Base))
      return {Base, Start.Constant};
  return {None, 0};
}

/// Whether each is a parameter of its own, or both lie in one struct. An index
/// that runs to the count of some object passes over all the rest of it.
static bool arePassedTogether(const Variables &Names, Variable One,
                              Variable Other) {
  ir::Place First = Names.quantityOf(One).Where;
  ir::Place Second = Names.quantityOf(Other).Where;
  return mayBeEnds(Names, One, Other) &&
         (First.Root == Second.Root ||
          (First.Steps.size() <= 1 && Second.Steps.size() <= 1));
}

/// Whether a guard has the two ends, and no rival for either.
static bool isGuardedAlone(const Variables &Names, const FlowPair &Ends) {
  return llvm::any_of(Ends.guards(), [&](const Region::Guard *Each) {
    return isNear(Each->Room.factorOf(Ends.Low),
                  -Each->Room.factorOf(Ends.High)) &&
           llvm::count_if(Each->Room.Terms, [&](const Affine::Term &Term) {
             return Ends.Where->isVariable(Term.Name)
                        ? Names.isPointer(Term.Name) ==
                              Names.isPointer(Ends.Low)
                        : !Names.isPointer(Ends.Low) &&
                              !Ends.Where->is(Term.Name, AtomKind::Steps);
           }) == 2;
  });
}

/// Whether the cursor only goes toward its limit. One that a call moves might
/// follow links, unless it is compared by order.
static bool advances(const Variables &Names, const FlowPair &Ends) {
  const Region &Loop = *Ends.Where;
  if (!isGuardedAlone(Names, Ends))
    return false;
  return isOnly(Ends.motions(), Still | Step) ||
         (isOnly(Ends.motions(), Still | Step | Skip | Cut) &&
          Ends.isOrdered() &&
          (Names.isPointer(Ends.Low) || Loop.isIndex(Ends.cursor())));
}

/// Whether the loop does anything with the cursor but count.
static bool readsCursor(const FlowPair &Ends) {
  const Region &Loop = *Ends.Where;
  Variable Cursor = Ends.cursor();
  return Loop.isUsed(Cursor) ||
         llvm::any_of(Loop.moving(), [&](Variable Other) {
           return Other != Cursor &&
                  llvm::any_of(Loop.next(Other), [&](const Affine &Next) {
                    return Loop.follows(Next, Other) &&
                           Loop.follows(Next, Cursor);
                  });
         });
}

/// The loop form of a VINTV or a VINTV2:
///
///   for (int i = low; i <= high; ++i) total += v[i];
static std::optional<FlowPair> runsBetweenParameters(const Recurrences &Flow,
                                                     FlowPair Ends) {
  double Inside = 0;
  std::tie(Ends.From, Inside) = passedStartOf(Flow, *Ends.Where, Ends.Low);
  std::tie(Ends.To, Ends.Excess) = passedStartOf(Flow, *Ends.Where, Ends.High);
  if (Ends.From == None || Ends.To == None ||
      (Inside < 0 && Ends.OfLow != Still) ||
      !arePassedTogether(Flow.Names, Ends.From, Ends.To) ||
      !advances(Flow.Names, Ends) || !readsCursor(Ends))
    return std::nullopt;
  return Ends;
}

/// The same, up to the sum of the start and a count:
///
///   for (int i = start; i < start + count; ++i) total += v[i];
static std::optional<FlowPair> runsOverCount(const Recurrences &Flow,
                                             FlowPair Ends) {
  const Region &Loop = *Ends.Where;
  Variable Start = passedStartOf(Flow, Loop, Ends.Low).first;
  if (Start == None || Flow.Names.isPointer(Start) ||
      !isOnly(Ends.OfLow, Still | Step) || Ends.OfHigh != Still ||
      !readsCursor(Ends))
    return std::nullopt;
  for (const Region::Guard *Each : Ends.guards()) {
    Affine Length = Affine::of(Start) * -1;
    for (const auto &[Name, Factor] : Each->Room.without(Ends.Low).Terms)
      Length = Length.plus(Loop.isVariable(Name) ? Loop.Arrival.next(Name)[0]
                                                 : Affine(),
                           Factor);
    if (Variable Count = Length.soleAtom().value_or(None);
        Flow.Names.isPassed(Count) &&
        arePassedTogether(Flow.Names, Start, Count)) {
      Ends.From = Start;
      Ends.To = Count;
      Ends.IsCounted = true;
      return Ends;
    }
  }
  return std::nullopt;
}

/// Whether the loop only looks at one element after another, until one of them
/// stops it.
static bool scans(const Region &Loop, Variable Cursor) {
  return Loop.stopsOnData(Cursor) && !Loop.writesElements() &&
         llvm::none_of(Loop.next(Cursor), [&](const Affine &Next) {
           return Next == Affine::of(Cursor) ||
                  llvm::any_of(Next.Terms, [&](const Affine::Term &Each) {
                    return Loop.is(Each.Name, AtomKind::Steps);
                  });
         });
}

/// Whether the code after the loop takes the difference of the ends, or passes
/// both to one call, before the cursor starts anew.
static bool usesWhatIsLeft(const Variables &Names, const FlowPair &Ends) {
  for (const ir::Instruction &Each :
       llvm::drop_begin(Names.Owner.Body, Ends.Where->Last + 1)) {
    auto Takes = [&](Variable End) {
      return llvm::any_of(Each.Args, [&](const ir::Operand &Arg) {
        return Names.sourceOf(Arg) == End;
      });
    };
    if ((Each.Code == Op::Sub || Each.Code == Op::Distance || Each.isCall()) &&
        Takes(Ends.Low) && Takes(Ends.High))
      return Each.isCall() || Each.Result != Ends.limit();
    if (Each.Result == Ends.cursor() && !Takes(Ends.cursor()))
      break;
  }
  return false;
}

/// A scan takes elements off one end. The interval shows in a second scan from
/// the other end, or in a use of what is left:
///
///   while (from < to && s[to - 1] == ' ') --to;
///   return s.substr(from, to - from);
static std::optional<FlowPair> trims(const Variables &Names, FlowPair Ends,
                                     llvm::ArrayRef<FlowPair> All) {
  auto IsScan = [&](const FlowPair &Each) {
    return advances(Names, Each) && scans(*Each.Where, Each.cursor());
  };
  auto IsFromOtherEnd = [&](const FlowPair &Each) {
    return Each.Low == Ends.Low && Each.High == Ends.High &&
           Each.cursor() != Ends.cursor() && IsScan(Each);
  };
  if (!Names.isOwn(Ends.Low) || !Names.isOwn(Ends.High) ||
      Names.isRegister(Ends.Low) != Names.isRegister(Ends.High) ||
      !IsScan(Ends))
    return std::nullopt;
  const FlowPair *Other = llvm::find_if(All, IsFromOtherEnd);
  if (Other == All.end())
    return usesWhatIsLeft(Names, Ends) ? std::optional(Ends) : std::nullopt;
  Ends.OfLow |= Other->OfLow;
  Ends.OfHigh |= Other->OfHigh;
  return Ends;
}

/// The same for a start and a count:
///
///   while (n > 0 && *s == ' ') ++s, --n;
///   while (n > 0 && s[n - 1] == ' ') --n;
static void addCountedTrims(const Recurrences &Flow,
                            std::vector<FlowPair> &Found) {
  auto StepsBy = [](const Region &Loop, Variable Which, double Amount) {
    return Loop.next(Which) ==
           Values{Affine::of(Which) + Affine{.Constant = Amount}};
  };
  auto Loops = llvm::make_second_range(Flow.Loops);
  for (const Region &Front : Loops) {
    std::vector<Variable> Moving = Front.moving();
    llvm::erase_if(Moving, [&](Variable Each) {
      return !Flow.Names.mayBeEnd(Each) ||
             !(StepsBy(Front, Each, 1) || StepsBy(Front, Each, -1));
    });
    if (Moving.size() != 2)
      continue;
    bool IsFirstStart = StepsBy(Front, Moving[0], 1);
    Variable Start = Moving[IsFirstStart ? 0 : 1];
    Variable Count = Moving[IsFirstStart ? 1 : 0];
    if (StepsBy(Front, Start, 1) && StepsBy(Front, Count, -1) &&
        !Flow.Names.isPointer(Count) && scans(Front, Start) &&
        llvm::any_of(Loops, [&](const Region &Back) {
          return StepsBy(Back, Count, -1) && !Back.moves(Start) &&
                 scans(Back, Count) && Back.stopsOnData(Start);
        }))
      Found.push_back(FlowPair::counted(Front, Start, Count, Step, Step));
  }
}

/// The cursor, or its stride, is multiplied until an element or the limit stops
/// it. A capacity that doubles looks at no element.
///
///   while (reach < n && a[reach] < key) reach *= 2;
static bool gallops(const FlowPair &Ends) {
  const Region &Loop = *Ends.Where;
  Variable Cursor = Ends.cursor();
  auto Grows = [&](const Affine::Term &Part) {
    return Loop.isVariable(Part.Name) &&
           llvm::any_of(Loop.next(Part.Name), [&](const Affine &Next) {
             return Next.factorOf(Part.Name) > 1;
           });
  };
  return isOnly(Ends.motions(), Still | Step | Scale) && Ends.isOrdered() &&
         Loop.stopsOnData(Cursor) && !Loop.moves(Ends.limit()) &&
         llvm::any_of(Loop.next(Cursor), [&](const Affine &Next) {
           return llvm::any_of(Next.Terms, Grows);
         });
}

/// One cursor scans up to one parameter, and down to another:
///
///   while (i < high && a[i] == x) ++i;   ...   while (i > low && ...) --i;
static std::optional<FlowPair> isBracketed(const Recurrences &Flow, FlowPair Up,
                                           llvm::ArrayRef<FlowPair> All) {
  auto ScansToParameter = [&](const FlowPair &Each) {
    return Flow.Names.isPassed(Each.limit()) && advances(Flow.Names, Each) &&
           scans(*Each.Where, Each.cursor());
  };
  if (Up.cursor() != Up.Low || !ScansToParameter(Up))
    return std::nullopt;
  for (const FlowPair &Down : All)
    if (Down.cursor() == Down.High && Down.High == Up.Low &&
        Down.Low != Up.High && ScansToParameter(Down)) {
      Up.From = Down.Low;
      Up.To = Up.High;
      Up.OfHigh = Down.OfHigh;
      return Up;
    }
  return std::nullopt;
}

std::vector<FlowPair> findCursorPairs(const Recurrences &Flow) {
  std::vector<FlowPair> All;
  for (const Region &Loop : llvm::make_second_range(Flow.Loops))
    for (const FlowPair &Each : comparedPairs(Flow.Names, Loop))
      if (!Each.bothMove() && Each.motions() != Still && !Each.guards().empty())
        All.push_back(Each);

  std::vector<FlowPair> Found;
  for (const FlowPair &Each : All)
    if (gallops(Each))
      Found.push_back(Each);
    else if (std::optional<FlowPair> Trimmed = trims(Flow.Names, Each, All))
      Found.push_back(*Trimmed);
  addCountedTrims(Flow, Found);
  for (const FlowPair &Each : All)
    for (const std::optional<FlowPair> &Counter :
         {runsBetweenParameters(Flow, Each), runsOverCount(Flow, Each),
          isBracketed(Flow, Each, All)})
      if (Counter)
        Found.push_back(*Counter);
  return Found;
}

} // namespace vintv::intervals
