#include "refute/triage/Idioms.h"

#include "intervals/rules/FencePosts.h"
#include "ir/Flow.h"
#include "refute/triage/EndTests.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

/// Whether some recursive call of the run has widened the interval.
static bool widens(const Fault &Found, size_t Part) {
  const ConcreteInterval *Outer = nullptr;
  for (const Activation &Call :
       llvm::drop_begin(Found.Stack, Found.InitialDepth)) {
    if (Call.Callee != Found.Initial->Callee)
      continue;
    const ConcreteInterval &Inner = Call.Ranges[Part];
    if (Outer && (Inner.First.Number < Outer->First.Number ||
                  Inner.Last.Number > Outer->Last.Number))
      return true;
    Outer = &Inner;
  }
  return false;
}

/// What was taken for a start has a limit of its own, so it is a position:
///
///   if (at < 0 || left == 0) return 0;   ... walk(v, at + 1, left - 1)
static bool startHasOwnLimit(const intervals::Interval &Ends,
                             const EndTests &Tests) {
  return Ends.Ends == intervals::Convention::Count && Tests.LowAlone;
}

/// Two positions that no test holds against each other bound nothing:
///
///   rounds == 0 ? v[a] + v[a + 1] : blend(v, a, (a + b) / 2, rounds - 1)
static bool endsAreNeverCompared(const intervals::Interval &Ends,
                                 const EndTests &Tests) {
  return Ends.Ends != intervals::Convention::Count && !Tests.Together;
}

/// An end moves outward, and stops at an edge of its own:
///
///   if (low >= high) return low > 0 ? seek(v, low - 1, low - 1) : low;
static bool endGrowsToOwnLimit(const intervals::Interval &Ends,
                               const EndTests &Tests, const Fault &Found,
                               size_t Part) {
  return Ends.Ends != intervals::Convention::Count &&
         (Tests.LowAlone || Tests.HighAlone) && widens(Found, Part);
}

/// What was taken for a start comes back from the recursion, so it is a cursor:
///
///   return leaves(depth - 2, out, leaves(depth - 1, out, at));
static bool startIsReturned(const ir::Program &Code, ir::FunctionId Id,
                            const intervals::Interval &Ends) {
  const ir::Function &Owner = Code.Functions[Id];
  std::vector<const ir::Instruction *> Definitions = ir::soleDefinitions(Owner);
  auto Recurses = [&](const ir::Instruction &Step) {
    return Step.Code == ir::Op::Call && Step.function() == Id;
  };
  return Ends.Ends == intervals::Convention::Count &&
         llvm::any_of(Owner.Body, [&](const ir::Instruction &Step) {
           if (!Recurses(Step) || Ends.LowParameter >= Step.Args.size())
             return false;
           for (ir::Operand Passed = Step.Args[Ends.LowParameter];
                !Passed.isConstant() && Definitions[Passed.Reg];) {
             const ir::Instruction &Made = *Definitions[Passed.Reg];
             if (Made.Code != ir::Op::Move || Made.Args[0].Reg == Passed.Reg ||
                 (!Made.Args[0].isConstant() &&
                  Definitions[Made.Args[0].Reg] > &Made))
               return Recurses(Made);
             Passed = Made.Args[0];
           }
           return false;
         });
}

/// What was taken for a count goes down and then up again, so it is a value:
///
///   steps[at] = n; return collatz(n % 2 ? 3 * n + 1 : n / 2, at + 1);
static bool countGoesBothWays(const intervals::Interval &Ends,
                              const Fault &Found, size_t Part) {
  std::vector<Int> Counts;
  for (const Activation &Call :
       llvm::drop_begin(Found.Stack, Found.InitialDepth))
    if (Call.Callee == Found.Initial->Callee)
      Counts.push_back(Call.Ranges[Part].count());
  return Ends.Ends == intervals::Convention::Count &&
         !llvm::is_sorted(Counts) && !llvm::is_sorted(Counts, std::greater()) &&
         Counts.back() <= MaxSize;
}

static bool isNoRealInterval(const AnalyzedProgram &Analyzed,
                             const Fault &Found, size_t Part) {
  ir::FunctionId Id = Found.Initial->Callee;
  const intervals::Interval &Ends = Analyzed.Judged.find(Id)->Intervals[Part];
  if (Ends.LowParameter == ir::None || Ends.HighParameter == ir::None ||
      Ends.LowParameter == Ends.HighParameter)
    return false;
  EndTests Tests = findEndTests(Analyzed.Code, Analyzed.Judged.Calls, Id, Ends);
  return startHasOwnLimit(Ends, Tests) ||
         countGoesBothWays(Ends, Found, Part) ||
         startIsReturned(Analyzed.Code, Id, Ends) ||
         endsAreNeverCompared(Ends, Tests) ||
         endGrowsToOwnLimit(Ends, Tests, Found, Part);
}

/// A matrix chain cuts between fence posts, and reads the outer ones, here in
/// two statements or in a helper:
///
///   int rows = posts[i - 1]; int columns = posts[j];
static bool splitReadsFencePosts(const AnalyzedProgram &Analyzed,
                                 const Fault &Found, size_t Part) {
  const ir::Program &Code = Analyzed.Code;
  if (Analyzed.Judged.find(Found.Initial->Callee)->Intervals[Part].Kind !=
      intervals::Shape::Split)
    return false;
  std::optional<intervals::EndForms> Ends;
  for (const Activation &Call :
       llvm::drop_begin(Found.Stack, Found.InitialDepth)) {
    const intervals::IntervalFunction *Own = Analyzed.Judged.find(Call.Callee);
    if (Own && Part < Own->Intervals.size() && !Own->Intervals[Part].IsLocal)
      Ends = intervals::endsOf(Own->Intervals[Part]);
    else if (Ends && Call.Call.exists())
      Ends = intervals::endsInCallee(Code.Functions[Call.Call.Function],
                                     Call.Call.in(Code),
                                     Code.Functions[Call.Callee], *Ends);
    else
      Ends.reset();
  }
  return Ends &&
         intervals::readsOuterPosts(Code, Code.Functions[Found.Where.Function],
                                    Found.Where.in(Code), *Ends);
}

/// Ends that come crossed are put in order, or go round a ring:
///
///   if (low > high) return either(v, high, low);
static bool endsComeCrossed(const Fault &Found, const ConcreteInterval &Now) {
  return Now.count() <= 0 && Found.Initial->Ranges.size() == 1;
}

/// The interval ends past the container and is read below its start:
///
///   v[low - 1]   // called with (1, v.size())
static bool endsCountFromOne(const Fault &Found, const ConcreteInterval &Now,
                             const CoveredSequence &Over) {
  return Now.endsAfter(Over) && Found.Position < Now.First.Number + Over.Offset;
}

/// The container has grown since the initial call, and the ends have not:
///
///   v.push_back(v[low]); int added = v[high + 1];
static bool containerHasGrown(const Fault &Found, const ConcreteInterval &Now,
                              const CoveredSequence &Over) {
  return !Now.endsAfter(Over) && Over.Size && Found.Size &&
         *Over.Size + Over.Offset < *Found.Size;
}

bool isIdiom(const AnalyzedProgram &Analyzed, const Fault &Found) {
  assert(!Found.Stack.empty() && "the run was not detailed");
  // Any other fault but an escape is one whatever the pair is, unless the run
  // was given its inputs on the strength of that pair.
  bool IsEscape = Found.Kind == FaultKind::Escape;
  if (!Found.Initial || (!IsEscape && Found.Initial->Call.exists()))
    return false;
  for (auto [Part, Now] : llvm::enumerate(Found.Initial->Ranges)) {
    const CoveredSequence *Over = Now.coverOf(Found.Block);
    if (!Now.isKnown() ||
        (IsEscape && !Over && Found.Initial->Ranges.size() > 1))
      continue;
    if (isNoRealInterval(Analyzed, Found, Part))
      return true;
    if (!IsEscape)
      continue;
    if (splitReadsFencePosts(Analyzed, Found, Part) ||
        endsComeCrossed(Found, Now) ||
        (Over && (endsCountFromOne(Found, Now, *Over) ||
                  containerHasGrown(Found, Now, *Over))))
      return true;
  }
  return false;
}

} // namespace vintv::refute
