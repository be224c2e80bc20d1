#include "refute/Intent.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using ir::Op;

namespace {

/// How a function tests the two parameters that are taken for its ends.
struct EndTests {
  bool Together = false;
  bool LowAlone = false;
  bool HighAlone = false;
};

} // namespace

static EndTests testsOf(const Subject &Studied, ir::FunctionId Id,
                        const Interval &Ends) {
  const ir::Function &Owner = Studied.Code.Functions[Id];
  enum : uint8_t { Low = 1, High = 2, Element = 4 };
  std::vector<uint8_t> Sources(Owner.Registers.size());
  Sources[Ends.LowParameter] = Low;
  Sources[Ends.HighParameter] = High;
  auto SourcesOf = [&](const ir::Instruction &Step) {
    uint8_t All = 0;
    for (const ir::Operand &Each : Step.Args)
      All |= Each.isConstant() ? 0 : Sources[Each.Reg];
    return All;
  };
  auto GivesData = [&](const ir::Instruction &Step) {
    return Step.Code == Op::Access ||
           (Step.isCall() &&
            llvm::any_of(
                ir::targetsOf(Studied.Code, Step), [&](ir::FunctionId Callee) {
                  return Studied.Judged.Calls.areInOneCycle(Id, Callee);
                }));
  };
  for (bool Grows = true; std::exchange(Grows, false);) {
    for (const ir::Instruction &Step : Owner.Body) {
      // An end whose address is taken lives in memory.
      bool IsStore = Step.Code == Op::Store && !Step.Args[0].isConstant();
      ir::Register Into = IsStore ? Step.Args[0].Reg : Step.Result;
      if (Into == ir::None || (IsStore && Sources[Into] & Element))
        continue;
      uint8_t All = Sources[Into] |
                    (GivesData(Step) ? uint8_t{Element} : SourcesOf(Step));
      Grows |= std::exchange(Sources[Into], All) != All;
    }
  }

  EndTests Tests;
  for (const ir::Instruction &Step : Owner.Body) {
    if (Step.Code != Op::Branch)
      continue;
    uint8_t All = SourcesOf(Step);
    Tests.Together |= (All & Low) && (All & High);
    Tests.LowAlone |= All == Low;
    Tests.HighAlone |= All == High;
  }
  return Tests;
}

/// Whether some recursive call of the run has widened the interval.
static bool widens(const Fault &Found, size_t Part) {
  const Range *Outer = nullptr;
  for (const Activation &Call :
       llvm::drop_begin(Found.Stack, Found.InitialDepth)) {
    if (Call.Callee != Found.Initial->Callee)
      continue;
    const Range &Inner = Call.Ranges[Part];
    if (Outer && (Inner.First.Number < Outer->First.Number ||
                  Inner.Last.Number > Outer->Last.Number))
      return true;
    Outer = &Inner;
  }
  return false;
}

/// Two coordinates or two lengths can look like an interval. But the code never
/// holds them against each other, or it moves one outward and stops that at an
/// edge of its own.
static bool isLookalike(const Subject &Studied, const Fault &Found,
                        size_t Part) {
  ir::FunctionId Id = Found.Initial->Callee;
  const Interval &Ends = Studied.Judged.find(Id)->Intervals[Part];
  if (Ends.LowParameter == ir::None || Ends.HighParameter == ir::None ||
      Ends.LowParameter == Ends.HighParameter)
    return false;
  EndTests Tests = testsOf(Studied, Id, Ends);
  if (Ends.Ends == Convention::Count)
    return Tests.LowAlone;
  return !Tests.Together ||
         ((Tests.LowAlone || Tests.HighAlone) && widens(Found, Part));
}

/// As in a matrix chain, which reads `p[i - 1]` and `p[j]` and cuts between
/// them.
static bool readsFencePosts(const Subject &Studied, const Fault &Found,
                            const Interval &Ends) {
  const ir::Program &Code = Studied.Code;
  std::set<std::string> Indices;
  for (const ir::Instruction &Step :
       Code.Functions[Found.Where.Function].Body) {
    if (Step.Code != Op::Access)
      continue;
    ir::AccessSite Site = Code.Accesses[Step.Target];
    if (Site.Container != Code.Accesses[Found.Access].Container)
      continue;
    if (Site.IsWritten)
      return false;
    std::erase(Site.Index, ' ');
    Indices.insert(Site.Index);
  }
  bool ReadsBelow = Indices.contains(Ends.LowName + "-1");
  bool ReadsAbove = Indices.contains(Ends.HighName + "+1");
  return Ends.Kind == Shape::Split &&
         ((ReadsBelow && (ReadsAbove || Indices.contains(Ends.HighName))) ||
          (ReadsAbove && Indices.contains(Ends.LowName)));
}

static bool isInTry(const ir::Program &Code, Point Where) {
  const std::vector<ir::Instruction> &Body =
      Code.Functions[Where.Function].Body;
  return llvm::any_of(llvm::ArrayRef(Body).take_front(Where.Index),
                      [&](const ir::Instruction &Step) {
                        return Step.Code == Op::Try &&
                               Step.Target > Where.Index;
                      });
}

bool isIntended(const Subject &Studied, const Fault &Found) {
  if (Found.Kind == FaultKind::OutOfBounds &&
      Studied.Code.Accesses[Found.Access].Kind == ir::AccessKind::Checked &&
      isInTry(Studied.Code, Found.Where))
    return true;
  // Otherwise the fault is one whatever the pair is, unless the run was given
  // its inputs on the strength of that pair.
  bool IsEscape = Found.Kind == FaultKind::Escape;
  if (!Found.Initial || (!IsEscape && Found.Initial->Call.exists()))
    return false;
  for (auto [Part, Now] : llvm::enumerate(Found.Initial->Ranges)) {
    const Cover *Over = Now.coverOf(Found.Block);
    if (!Now.isKnown() ||
        (IsEscape && !Over && Found.Initial->Ranges.size() > 1))
      continue;
    if (isLookalike(Studied, Found, Part))
      return true;
    if (!IsEscape)
      continue;
    if (readsFencePosts(
            Studied, Found,
            Studied.Judged.find(Found.Initial->Callee)->Intervals[Part]))
      return true;
    // Ends that come crossed are put in order, or go round a ring.
    if (Now.count() <= 0 && Found.Initial->Ranges.size() == 1)
      return true;
    // The ends count from 1, or they follow a container that changes.
    if (Over &&
        (Now.endsAfter(*Over) ? Found.Position < Now.First.Number + Over->Offset
                              : Over->Size && Found.Size &&
                                    *Over->Size + Over->Offset < *Found.Size))
      return true;
  }
  return false;
}

} // namespace vintv::refute
