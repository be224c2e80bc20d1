// What is to be judged: the interval functions, their helpers and entries.
#pragma once

#include "Policy.h"
#include "intervals/Counts.h"
#include "ir/CallGraph.h"
#include "ir/Place.h"

#include <algorithm>
#include <map>
#include <set>

namespace vintv::intervals {

enum class Shape : uint8_t { Vintv, Vintv2, TwoEnded, Split, Other };
enum class Convention : uint8_t { Closed, HalfOpen, Count };

constexpr const char *nameOf(Shape Kind) {
  constexpr const char *Names[] = {"VINTV", "VINTV2", "two-ended", "split",
                                   "other"};
  return Names[static_cast<int>(Kind)];
}

constexpr const char *nameOf(Convention Kind) {
  constexpr const char *Names[] = {"closed", "half-open", "count"};
  return Names[static_cast<int>(Kind)];
}

struct Interval {
  std::string LowName;
  std::string HighName;
  /// The parameters that hold the ends, or None.
  uint32_t LowParameter = ir::None;
  uint32_t HighParameter = ir::None;
  Shape Kind = Shape::Other;
  Convention Ends = Convention::Closed;
  /// The ends are local variables, so that nothing below is set.
  bool IsLocal = false;
  /// The function only runs a counter from one end to the other.
  bool IsCounter = false;
  /// For an interval that loops narrow: their first instructions, and the
  /// registers of the ends. These two are also set for a local interval.
  std::vector<uint32_t> LoopHeads;
  std::vector<ir::Register> LoopVariables;

  /// The first and the last index on entry, whatever the convention. They
  /// count from each container: from the start of a sequence, or from where a
  /// pointer points.
  ir::Form First;
  ir::Form Last;
  /// The sequences, and pointers into sequences, that the interval runs over.
  std::vector<ir::Place> Containers;
  /// The fewest elements that the base case copes with: 0, or 1 for a function
  /// that needs a non-empty interval.
  Int FewestElements = 0;

  /// Whether the initial call freezes this interval for its containers.
  bool IsClaimed = false;
  /// How far a directive lets accesses go beyond the frozen ends.
  Int ReachBelow = 0;
  Int ReachAbove = 0;
  /// Accesses to a container that is passed by value, so that every call has
  /// its own. The frozen ends hold for the index at these places.
  std::set<ir::AccessId> AccessesToCopies;
};

struct IntervalFunction {
  std::vector<Interval> Intervals;
  bool IsLoop = false;

  /// Whether a call of it can be an initial call.
  bool freezes() const {
    return std::ranges::any_of(Intervals, [](const Interval &Each) {
      return !Each.IsLocal && !Each.IsCounter;
    });
  }
};

struct BadDirective {
  ir::FunctionId Owner = ir::None;
  ir::Span Where;
  std::string Problem;
};

/// The outermost call into a function with an interval that is neither local
/// nor a counter's is the initial call. It freezes each claimed interval as a
/// range of positions in the sequence behind each container. Beneath it, an
/// access to such a sequence must lie in one of that sequence's ranges, unless
/// it is exempt.
struct Scope {
  explicit Scope(const ir::Program &Code) : Calls(Code) {}

  ir::CallGraph Calls;
  std::map<ir::FunctionId, IntervalFunction> Functions;
  /// By function: the interval functions and their helpers.
  std::vector<bool> IsNearInterval;
  /// The same, or all that have an access if the policy says so.
  std::vector<bool> IsJudged;
  /// The entries that lead to an interval function or to a helper's access.
  std::vector<ir::FunctionId> Entries;
  /// By function: its calls are left out of the proof. Empty for none.
  std::vector<bool> IsExcluded;
  /// For an entry that is a public method of a sealed class, a function that
  /// makes an object and then calls public methods in any order. It gets each
  /// argument from an `Input`, which acts like a parameter of an entry.
  std::map<ir::FunctionId, ir::FunctionId> Clients;
  /// By global: whether it keeps the state that its initializer gave it. For a
  /// container that is its size, as long as IsUntouched does not also hold.
  std::vector<bool> KeepsShape;
  std::vector<bool> IsUntouched;
  /// By global: whether, but for its initializer, it is named only in and
  /// beneath calls of interval functions.
  std::vector<bool> IsPrivateToJudged;
  /// Accesses to which the interval claim never applies.
  std::set<ir::AccessId> Exempt;
  Counts Counted;
  std::vector<BadDirective> BadDirectives;
  Policy Asked;

  bool isEmpty() const { return std::ranges::count(IsJudged, true) == 0; }

  const IntervalFunction *find(ir::FunctionId Id) const {
    auto Found = Functions.find(Id);
    return Found == Functions.end() ? nullptr : &Found->second;
  }
};

} // namespace vintv::intervals
