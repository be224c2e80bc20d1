#include "refute/triage/InventedState.h"

#include "refute/inputs/EntryArguments.h"
#include "refute/search/Explorer.h"
#include "refute/triage/LocalFaults.h"
#include "refute/triage/Spurious.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

namespace vintv::refute {

using ir::Op;

/// Whether the element is read to see if it is the one sought, which shows that
/// the code does not count on a match:
///
///   return keys[low] == key ? low : -1;   // after the search
static bool onlyTestsForMatch(const ir::Program &Code, Point Access) {
  llvm::ArrayRef<ir::Instruction> Body = Code.Functions[Access.Function].Body;
  ir::Register Value = Body[Access.Index].Result;
  for (size_t At = Access.Index + 1; At < Body.size() && !Body[At].jumps();
       ++At) {
    const ir::Instruction &Step = Body[At];
    if (std::ranges::count(Step.Args, Value, &ir::Operand::Reg) == 0)
      continue;
    if (Step.Code == Op::Equal || Step.Code == Op::NotEqual)
      // A loop may run on to a match, and an assertion may insist on one.
      return !Step.Args[0].isConstant() && !Step.Args[1].isConstant() &&
             llvm::none_of(
                 Body.drop_front(At), [&](const ir::Instruction &Later) {
                   return Later.Code == Op::Halt ||
                          (Later.jumps() && Later.destination() <= At);
                 });
    if (!llvm::is_contained({Op::Field, Op::Load, Op::Move, Op::Convert},
                            Step.Code))
      break;
    Value = Step.Result;
  }
  return false;
}

static bool isParameter(const ir::Function &Start, const Draw &Input) {
  return llvm::any_of(llvm::seq(Start.Parameters.size()), [&](size_t Each) {
    return EntryArguments::nameOf(Each) == Input.Name;
  });
}

namespace {

class StateProbe {
public:
  StateProbe(Runner &Runs, const FailingRun &Failing)
      : Runs(Runs), Original(Failing), Found(Failing.fault()),
        Current(Failing) {}

  bool restsOnState() {
    if (emptyCountOf(Runs, Original))
      return hasHarmlessValue();
    if (findMisjudgedInput())
      return countsOnData() || hasHarmlessValue();
    return Original.Ran.BreaksContract || sizeIsNeverMeasured() ||
           callersMayFitTable() || needsRareSize() || countsOnData() ||
           hasHarmlessValue();
  }

private:
  enum class Result : uint8_t { Fails, Passes, NotReached };

  /// Whether only `--scope=all` judges the failing code.
  bool isPlain() const {
    return !Runs.Analyzed.Judged.IsNearInterval[Found.Where.Function];
  }
  /// The roles that the inputs of a run play in its fault.
  static bool isShape(const FailingRun &Run, const Draw &Input) {
    return !Input.isData() && !Input.IsLength && !Input.IsProgramInput &&
           (Input.Mark & (Run.fault().Ends.FirstEnds | Run.fault().SizeFrom)) !=
               0;
  }
  bool isFree(const FailingRun &Run, const Draw &Input) const {
    if (Input.IsGuess && Run.Kind != FaultKind::NoProgress)
      return false;
    if (Input.IsProgramInput || isNegativeDividend(Run, Input))
      return true;
    // Plain code may know how long its texts are, and how large its numbers.
    if (Input.IsLength || Input.IsReal)
      return !isPlain() &&
             !(Found.hasAccess() &&
               Runs.Analyzed.Code.Accesses[Found.Access].isRange());
    if (Input.isData())
      return true;
    TaintSet Positions =
        Run.Ran.Indexing | Run.fault().Index.From | Run.fault().Ends.LastEnds;
    return Input.Mark != LastOwnTaint && !isShape(Run, Input) &&
           (Input.Mark & Run.Ran.Keys & ~Positions) != 0;
  }

  /// A parameter that no visible caller limits, as in `slots[hash % count]`.
  bool isNegativeDividend(const FailingRun &Run, const Draw &Input) const {
    return !isPlain() &&
           isParameter(Runs.Analyzed.Code.Functions[Runs.Entry], Input) &&
           Input.Chosen < 0 && Run.fault().Position < 0 &&
           (Input.Mark & Run.Ran.Dividends & ~Run.fault().Ends.FirstEnds) !=
               0 &&
           Runs.Analyzed.Judged.Calls.callers(Runs.Entry).empty();
  }

  /// Searches the data of the current run, with some other inputs changed.
  template <class Visitor> void searchData(InputPlan Changed, Visitor Visit);
  Result probe(const InputPlan &Changed, bool Adopts);
  llvm::SmallVector<Int, 2> valuesForSize(const Draw &End, Int Size) const;
  bool findMisjudgedInput();
  bool sizeIsNeverMeasured() const;
  bool callersMayFitTable() const;
  bool needsRareSize();
  bool countsOnData();
  bool hasHarmlessValue();

  Runner &Runs;
  const FailingRun &Original;
  const Fault &Found;
  /// The largest run with the fault so far.
  FailingRun Current;
  /// A parameter that the code validates, but lets through one step too far.
  TaintSet Misjudged = 0;
};

} // namespace

template <class Visitor>
void StateProbe::searchData(InputPlan Changed, Visitor Visit) {
  llvm::DenseSet<StableId> Pinned;
  for (const Draw &Each : Current.Drawn)
    if (!isFree(Current, Each)) {
      Pinned.insert(Each.Name);
      Changed.Fixed.try_emplace(Each.Name, Each.Chosen);
    }
  Explorer Search(Runs, {Found.Where, Found.Outermost});
  Search.add(Changed);
  for (DataPattern Data : {DataPattern::Simplest, DataPattern::Ascending,
                           DataPattern::Descending}) {
    InputPlan Regular = Changed;
    for (const Draw &Each : Current.Drawn)
      if (Each.isData() && !Pinned.contains(Each.Name))
        Regular.Fixed.erase(Each.Name);
    Regular.Data = Data;
    Regular.Scale = budget::OrdinarySizes[1];
    Regular.Seed = 0;
    Search.add(std::move(Regular));
  }
  Search.explore(
      budget::StepsToProbe + (4 * Current.Ran.Steps),
      std::max(budget::StepsPerExploringRun, Current.steps()),
      [&](const Draw &Each) { return !Pinned.contains(Each.Name); },
      [&](FailingRun &Made) {
        Made.Kind = Original.Kind;
        bool Passes = Search.hasReachedWatched() && !Made.Ran.Failure &&
                      !Made.Ran.fault(Made.Kind) &&
                      Made.Ran.End != Ending::Inadmissible;
        return Visit(Made, Passes);
      });
}

StateProbe::Result StateProbe::probe(const InputPlan &Changed, bool Adopts) {
  Result Answer = Result::NotReached;
  std::optional<FailingRun> Again;
  searchData(Changed, [&](FailingRun &Made, bool Passes) {
    const Fault *Now = Made.Ran.fault(Made.Kind);
    if (Now && Now->Where == Found.Where && !isPlainlySpurious(Runs, Made))
      Again = Made;
    else if (Passes)
      Answer = Result::Passes;
    return Again.has_value();
  });
  if (!Again)
    return Answer;
  if (Adopts)
    Current = std::move(*Again);
  return Result::Fails;
}

/// What an end is where there are that many elements. It may be a count, or a
/// last index.
llvm::SmallVector<Int, 2> StateProbe::valuesForSize(const Draw &End,
                                                    Int Size) const {
  if (const intervals::IntervalFunction *Own =
          Runs.Analyzed.Judged.find(Runs.Entry))
    for (const intervals::Interval &Each : Own->Intervals) {
      if (End.Name == EntryArguments::nameOf(Each.HighParameter))
        return {Each.Ends == intervals::Convention::Closed ? Size - 1 : Size};
      if (End.Name == EntryArguments::nameOf(Each.LowParameter))
        return {};
    }
  return {Size, Size - 1};
}

/// Whether the code turns away all the values of some parameter that lie beyond
/// the failing one, and is right for the one before. It then means to take any.
///
///   if (slot < 0 || slot > SLOTS) return -1;
bool StateProbe::findMisjudgedInput() {
  const ir::Function &Start = Runs.Analyzed.Code.Functions[Runs.Entry];
  if (Found.Kind != FaultKind::OutOfBounds || Found.Initial || !Found.Size ||
      *Found.Size == 0 || Found.Index.Number != *Found.Size ||
      Found.isSuspicion() || !isPlain())
    return false;
  for (const Draw &Each : Original.Drawn) {
    if (!isParameter(Start, Each) || Each.isSize() ||
        (Each.Mark & Found.Index.From) == 0)
      continue;
    auto Gives = [&](Int Change, bool Reaches) {
      InputPlan Moved = Original.pinned();
      Moved.Fixed[Each.Name] = Each.Chosen + Change;
      Moved.IgnoresContract = true;
      bool Does = false;
      Explorer Once(Runs, {Found.Where});
      Once.add(std::move(Moved));
      Once.explore(
          1, Original.steps(), [](const Draw &) { return false; },
          [&](FailingRun &Made) {
            Does = Made.Ran.End == Ending::Returned &&
                   Once.hasReachedWatched() == Reaches;
            return true;
          });
      return Does;
    };
    if (Gives(-1, true) && Gives(1, false) && Gives(budget::FarKey, false)) {
      Misjudged = Each.Mark | Found.SizeFrom;
      return true;
    }
  }
  return false;
}

/// A container whose size the code never asks may simply be longer.
bool StateProbe::sizeIsNeverMeasured() const {
  TaintSet Measured = Found.Index.From | Found.Ends.FirstEnds |
                      Found.Ends.LastEnds | Original.Ran.Bounding;
  return Found.Kind == FaultKind::OutOfBounds && !Found.LeavesInterval &&
         Found.Position >= 0 && Found.SizeFrom != 0 &&
         (Found.SizeFrom & Measured) == 0 &&
         llvm::none_of(Original.Drawn, [&](const Draw &Each) {
           return Each.IsProgramInput && (Each.Mark & Found.SizeFrom) != 0;
         });
}

/// A function whose callers are all seen may get only what suits its fixed
/// table. If one passes something else, a run from that caller shows it.
///
///   static int find(int id) { ... while (Table[at].id != id) ++at; ... }
bool StateProbe::callersMayFitTable() const {
  const AnalyzedProgram &Analyzed = Runs.Analyzed;
  TaintSet Steering = isPlain() ? Original.Ran.Deciding : Found.Index.From;
  return Found.Kind == FaultKind::OutOfBounds && Found.Size &&
         Found.SizeFrom == 0 && !Found.EnteringCall.exists() &&
         Analyzed.Code.Functions[Runs.Entry].LinkName.empty() &&
         llvm::any_of(
             Analyzed.Judged.Calls.callers(Runs.Entry),
             [&](ir::FunctionId Each) { return Each != Runs.Entry; }) &&
         llvm::any_of(Original.Drawn, [&](const Draw &Each) {
           return (Each.Kind == InputRole::Size ||
                   isParameter(Analyzed.Code.Functions[Runs.Entry], Each)) &&
                  !Runs.Fixed.contains(Each.Name) &&
                  (Each.Mark & Steering) != 0;
         });
}

/// Callers may keep to a least size, or to multiples of some number.
bool StateProbe::needsRareSize() {
  std::vector<Draw> Ends;
  bool HasSize = false;
  // Where no interval says what is ordinary, only a larger run can.
  bool MustRecur = isPlain();
  for (const Draw &Each : Original.Drawn) {
    MustRecur |= Each.isSize() && Each.Chosen == 0 && isShape(Original, Each);
    HasSize |= Each.isSize() && !Each.IsLength && !Each.IsProgramInput &&
               (Each.Mark & Original.Ran.Deciding) != 0;
    if (!Each.isSize() && isShape(Original, Each))
      Ends.push_back(Each);
  }
  if (Ends.size() > budget::MostProbedInputs)
    return true;
  bool Recurs = !HasSize && Ends.empty();
  for (Int Size : budget::OrdinarySizes) {
    InputPlan Grown = Original.pinned();
    for (const Draw &Each : Original.Drawn)
      if (Each.isSize() && !Each.IsLength && !Each.IsProgramInput &&
          (Each.Mark & Original.Ran.Deciding) != 0)
        Grown.Fixed[Each.Name] = Size;
    // The start of an interval stays as it is, and so does not grow it.
    if (llvm::all_of(Ends,
                     [&](const Draw &Each) {
                       return valuesForSize(Each, Size).empty();
                     }) &&
        HasSize) {
      Result Answer = probe(Grown, /*Adopts=*/true);
      if (Answer == Result::Passes)
        return true;
      Recurs |= Answer == Result::Fails;
    }
    bool Fails = false;
    for (const Draw &Each : Ends)
      for (Int Value : valuesForSize(Each, Size)) {
        InputPlan Moved = Grown;
        Moved.Fixed[Each.Name] = Value;
        Result Answer = probe(Moved, /*Adopts=*/!Fails);
        // The contract may ask for more room than the interval takes.
        if (Answer == Result::NotReached && HasSize) {
          for (const Draw &Other : Original.Drawn)
            if (Other.isSize() && !Other.IsLength)
              Moved.Fixed[Other.Name] = 4 * Size;
          Answer = probe(Moved, /*Adopts=*/!Fails);
        }
        if (Answer == Result::Passes)
          return true;
        Fails |= Answer == Result::Fails;
      }
    Recurs |= Fails;
  }
  return MustRecur && !Recurs;
}

/// With no test of the ends in its way, an access that fails only for some data
/// counts on a sentinel or a match. And one that always reads before a caller's
/// pointer means to.
bool StateProbe::countsOnData() {
  // No program can count on its input.
  if (Found.Kind == FaultKind::NoProgress ||
      (!Found.IsBehindPointer &&
       llvm::all_of(Current.Drawn, [](const Draw &Each) {
         return !Each.isData() || Each.IsProgramInput;
       })))
    return false;
  bool IsBefore = Found.IsBehindPointer && Found.Position < 0 &&
                  !Found.LeavesInterval &&
                  (!Found.Counted ||
                   Found.Counted->Grade != intervals::CountGrade::Allocated);
  bool IsGuarded =
      !isPlain() && (Found.Ends.IsGuarded ||
                     (Found.hasAccess() &&
                      onlyTestsForMatch(Runs.Analyzed.Code, Found.Where)));
  if (IsGuarded && !IsBefore)
    return false;
  bool MayPass = false;
  if ((Current.Ran.Deciding & FromAnyElement) != 0)
    searchData(Current.pinned(), [&](const FailingRun &Made, bool Passes) {
      MayPass =
          Passes || (Made.Ran.End == Ending::Returned && Made.Ran.endsWell());
      return MayPass;
    });
  return IsBefore ? !IsGuarded || !MayPass : MayPass;
}

bool StateProbe::hasHarmlessValue() {
  const FailingRun Base = Current;
  const Fault &Now = Base.fault();
  // An end that does not also set the size may be one that callers keep small.
  bool SizeIsOwn = Now.Kind == FaultKind::Assertion ||
                   (Now.Kind == FaultKind::OutOfBounds && !Now.LeavesInterval);
  std::vector<Draw> Suspects;
  for (const Draw &Each : Base.Drawn) {
    bool Matters = (Each.Mark & (Base.Ran.Deciding | Now.Ends.LastEnds)) != 0 ||
                   Each.Kind == InputRole::Link || Each.IsLength;
    bool IsSize = (Each.Mark & Now.SizeFrom) != 0;
    if (Matters && !isFree(Base, Each) && (Each.Mark & Misjudged) == 0 &&
        (!isShape(Base, Each) || (SizeIsOwn && !IsSize && Now.Position >= 0) ||
         Now.Kind == FaultKind::Assertion) &&
        (Each.Kind != InputRole::Link || Each.Chosen != 0))
      Suspects.push_back(Each);
  }
  if (Suspects.size() > budget::MostProbedInputs)
    return true;
  auto With = [&](const Draw &Input, Int Value) {
    if (Value < Input.Least || Value > Input.Most)
      return Result::NotReached;
    if (Value == Input.Chosen)
      return Result::Fails;
    InputPlan Changed = Base.pinned();
    Changed.Fixed[Input.Name] = Value;
    Result Answer = probe(Changed, /*Adopts=*/false);
    // Another container may be too short for the run to get as far.
    bool HasGrown = false;
    for (const Draw &Each : Base.Drawn)
      if (Answer == Result::NotReached && Each.isSize() && !Each.IsLength &&
          Each.Name != Input.Name &&
          (Each.Mark & (Now.SizeFrom | Now.Ends.FirstEnds)) == 0) {
        Changed.Fixed[Each.Name] = budget::RoomySize;
        HasGrown = true;
      }
    return HasGrown ? probe(Changed, /*Adopts=*/false) : Answer;
  };
  for (const Draw &Each : Base.Drawn)
    // A container that the index does not go by may simply be longer.
    if (SizeIsOwn && !Each.isData() && !Each.IsProgramInput &&
        (Misjudged == 0 || (Each.Mark & Base.Ran.Bounding) == 0) &&
        (Each.Mark & Now.SizeFrom) != 0 && Now.Position >= 0 &&
        With(Each, (4 * Each.Chosen) + Now.Position + 2) == Result::Passes)
      return true;
  for (const Draw &Each : Suspects) {
    // A step or a limit that the index is made of must not have to be tiny.
    bool NeedsOrdinaryValue = !Runs.Fixed.contains(Each.Name) &&
                              (Each.Mark & Now.Index.From) != 0 &&
                              Each.Most > budget::TinyValue;
    auto Values = llvm::to_vector(budget::OtherValues);
    // These bring the index to the start of its container, if any value does.
    if ((Each.Mark & Now.Index.From) != 0 && Now.hasAccess())
      Values.append(
          {Each.Chosen - Now.Index.Number, Each.Chosen + Now.Index.Number});
    // A code or a key may be valid only in some band, far from the small
    // numbers.
    if ((Each.Mark & Now.Index.From) != 0 && isPlain())
      for (Int Power = 32; Power <= budget::LargestProbedValue; Power *= 2)
        Values.push_back(Power);
    for (Int Value : Values) {
      if (Value == 0 && (Each.isSize() || (Each.Mark & Base.Ran.Factors) != 0))
        continue;
      Result Answer = With(Each, Value);
      if (Answer == Result::Passes)
        return true;
      NeedsOrdinaryValue &=
          Answer != Result::Fails || Value <= budget::TinyValue;
    }
    if (NeedsOrdinaryValue)
      return true;
  }
  return false;
}

bool restsOnInventedState(Runner &Runs, const FailingRun &Failing) {
  return StateProbe(Runs, Failing).restsOnState();
}

} // namespace vintv::refute
