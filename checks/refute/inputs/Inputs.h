// The free inputs of a run: how they are chosen, and the record of the choices.
#pragma once

#include "refute/ConcreteValue.h"
#include "refute/Point.h"

#include "llvm/ADT/DenseMap.h"

#include <optional>
#include <vector>

namespace vintv::refute {

/// The seeds of the names of inputs, which keep those of different origins
/// apart.
enum : StableId {
  ParameterRoot = 1,
  GlobalRoot,
  PlaceRoot,
  ConstructorDraw,
  AnswerRoot
};

enum class InputRole : uint8_t {
  Size,
  StateSize, ///< Of a container that an earlier, unseen call left behind.
  Argument,  ///< An entry's integer, which an unstated precondition may limit.
  Element,
  StateElement,
  Typed,     ///< A number on standard input.
  Successes, ///< How often one read finds standard input not yet ended.
  Random,    ///< What `rand` gives.
  Choice,    ///< One of a few ways, counted from 0.
  Link,      ///< Whether a pointer is as such pointers mostly are, null or not.
};

/// One input, as a run asks for it.
struct Draw {
  StableId Name = 0;
  InputRole Kind = InputRole::Element;
  bool IsCharacter = false;
  Int Least = 0;
  Int Most = 0;
  /// The index of an element, or how often the same place asked before.
  int64_t Position = 0;
  /// It counts through the values of an enumeration.
  bool IsEnumerator = false;
  /// For an element or a row's size, the name of the size of what holds it.
  StableId Container = 0;
  /// As in Fill.
  bool IsAnswer = false;
  /// It is a floating-point number, which `realOf` gives.
  bool IsReal = false;
  /// It stands for something that is not modelled, and is the same each time.
  bool IsGuess = false;
  /// The program reads it, or gets it from `rand`.
  bool IsProgramInput = false;
  /// It is where a text has its terminator.
  bool IsLength = false;
  /// For the output of an engine of <random>, the largest that it can give.
  Int EngineMost = 0;

  Int Chosen = 0;
  /// The bit that values computed from this input carry.
  TaintSet Mark = 0;

  bool isSize() const {
    return Kind == InputRole::Size || Kind == InputRole::StateSize;
  }
  /// Whether it is one of many values that are data rather than structure.
  bool isData() const {
    return Kind == InputRole::Element || Kind == InputRole::StateElement ||
           Kind == InputRole::Random ||
           (Kind == InputRole::Typed && (Position > 0 || IsCharacter));
  }
};

/// The largest integers stand for floating-point numbers that no small one
/// gives: a fraction, one that absorbs an epsilon, and the infinities.
constexpr Int Half = INT32_MAX - 3;
constexpr Int Huge = INT32_MAX - 2;
constexpr Int Infinity = INT32_MAX - 1;
constexpr Int MinusInfinity = INT32_MAX;
double realOf(Int Chosen);

/// Numbers that the program's text suggests, in ascending order.
struct Hints {
  std::vector<Int> Values;
  std::vector<Int> Characters;
  std::vector<Int> Sizes;
};

/// How elements are chosen. The order matters: the shrinker prefers the
/// earlier.
enum class DataPattern : uint8_t {
  Simplest,
  Ascending,
  Descending,
  Few, ///< Random, with many ties.
  Many,
  Hinted, ///< Mostly from the hints.
};

/// Decides every input of a run, so that the run can be repeated.
struct InputPlan {
  llvm::DenseMap<StableId, Int> Fixed{0};
  // The rest decides the inputs that are not fixed.
  DataPattern Data = DataPattern::Simplest;
  /// What sizes and integers are close to. Empty for the simplest ones.
  std::optional<Int> Scale;
  uint64_t Seed = 0;
  /// How far apart ascending or descending elements are.
  Int Gap = 1;
  /// Whether the entry is the first code to run, as `main` always is.
  bool StartsAfresh = false;
  /// Raises all data to at least 1, even that which is fixed.
  bool HasPositiveData = false;
  /// Unless 0, it alone decides what the engines of <random> give.
  uint64_t EngineSeed = 0;
  /// Whether the run takes short cuts: it leaves out the calls that are proved
  /// safe (SafeCalls.h), and leaps over laps that are all alike
  /// (Accelerator.h).
  bool TakesShortCuts = false;
  /// Whether an under-constrained run may break the contract of its start.
  bool IgnoresContract = false;
  /// Calls that are known to fail, and that the run leaves out to see what
  /// comes after them.
  std::vector<Point> LeftOut;
};

/// The values of an input from the simplest on, or nothing past the last.
std::optional<Int> nthSimplest(const Draw &Asked, unsigned Rank,
                               const Hints &Suggested);

/// Hands out the inputs of one run as its plan says, and lists them.
class Inputs {
public:
  explicit Inputs(const Hints &Suggested) : Suggested(Suggested) {}

  /// Starts a run. The plan must outlive it.
  void follow(const InputPlan &Next);
  const InputPlan &plan() const { return *Current; }
  /// Gives the same integer whenever it is asked for the same name.
  ConcreteValue draw(Draw Asked);
  /// \pre It has been drawn.
  Draw &find(StableId Name) { return Drawn[Places.lookup(Name)]; }
  /// In the order in which they were first asked for.
  const std::vector<Draw> &drawn() const { return Drawn; }

private:
  Int choose(const Draw &Asked) const;
  Int chooseData(const Draw &Asked, uint64_t Random) const;
  Int chooseInteger(uint64_t Random) const;
  TaintSet markFor(const Draw &Asked);

  const Hints &Suggested;
  const InputPlan *Current = nullptr;
  std::vector<Draw> Drawn;
  llvm::DenseMap<StableId, uint32_t> Places;
  TaintSet NextMark = FirstOwnTaint;
};

} // namespace vintv::refute
