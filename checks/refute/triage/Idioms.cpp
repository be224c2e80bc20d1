#include "refute/triage/Idioms.h"

#include "intervals/rules/FencePosts.h"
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

static bool isNoRealInterval(const AnalyzedProgram &Analyzed,
                             const Fault &Found, size_t Part) {
  ir::FunctionId Id = Found.Initial->Callee;
  const intervals::Interval &Ends = Analyzed.Judged.find(Id)->Intervals[Part];
  if (Ends.LowParameter == ir::None || Ends.HighParameter == ir::None ||
      Ends.LowParameter == Ends.HighParameter)
    return false;
  EndTests Tests = findEndTests(Analyzed.Code, Analyzed.Judged.Calls, Id, Ends);
  return startHasOwnLimit(Ends, Tests) || endsAreNeverCompared(Ends, Tests) ||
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
