// The free inputs of a run: how they are chosen, and the record of the choices.
#pragma once

#include "refute/Value.h"

#include "llvm/ADT/DenseMap.h"

#include <optional>

namespace vintv::refute {

enum class Role : uint8_t {
  Size,
  StateSize, ///< Of a container that an earlier, unseen call left behind.
  Argument,  ///< An entry's integer, which may be its caller's promise.
  Element,
  StateElement,
  Typed,     ///< A number on standard input.
  Successes, ///< How often one read finds standard input not yet ended.
  Random,    ///< What `rand` gives.
  Choice,    ///< One of a few ways, counted from 0.
};

/// One input, as a run asks for it.
struct Draw {
  Key Name = 0;
  Role Kind = Role::Element;
  bool IsCharacter = false;
  Int Least = 0;
  Int Most = 0;
  /// The index of an element, or how often the same place asked before.
  int64_t Position = 0;

  Int Chosen = 0;
  Taint Mark = 0;

  bool isSize() const { return Kind == Role::Size || Kind == Role::StateSize; }
  /// Whether it is one of many values that are data rather than structure.
  bool isData() const {
    return Kind == Role::Element || Kind == Role::StateElement ||
           Kind == Role::Random ||
           (Kind == Role::Typed && (Position > 0 || IsCharacter));
  }
};

/// Numbers that the program's text suggests, in ascending order.
struct Hints {
  std::vector<Int> Values;
  std::vector<Int> Characters;
  std::vector<Int> Sizes;
};

enum class Pattern : uint8_t {
  Simplest,
  Ascending,
  Descending,
  Few, ///< Random, with many ties.
  Many,
  Hinted,
};

/// Decides every input of a run, so that the run can be repeated.
struct Plan {
  llvm::DenseMap<Key, Int> Fixed{0};
  // The rest decides the inputs that are not fixed.
  Pattern Data = Pattern::Simplest;
  /// What sizes and integers are close to. Empty for the simplest ones.
  std::optional<Int> Scale;
  uint64_t Seed = 0;
  /// Whether the entry is the first code to run, as `main` always is.
  bool StartsAfresh = false;
  /// Raises all data to at least 1, even that which is fixed.
  bool HasPositiveData = false;
};

/// The values of an input from the simplest on, or nothing past the last.
std::optional<Int> nthSimplest(const Draw &Asked, unsigned Rank,
                               const Hints &Suggested);

class Inputs {
public:
  explicit Inputs(const Hints &Suggested) : Suggested(Suggested) {}

  /// The plan must outlive the run.
  void follow(const Plan &Next);
  /// Gives the same integer whenever it is asked for the same name.
  Value draw(Draw Asked);
  /// In the order in which they were first asked for.
  const std::vector<Draw> &drawn() const { return Drawn; }

private:
  Int choose(const Draw &Asked) const;
  Int chooseData(const Draw &Asked, uint64_t Dice) const;
  Int chooseInteger(uint64_t Dice) const;
  Taint markFor(const Draw &Asked);

  const Hints &Suggested;
  const Plan *Current = nullptr;
  std::vector<Draw> Drawn;
  llvm::DenseMap<Key, uint32_t> Places;
  Taint NextMark = FirstOwnTaint;
};

} // namespace vintv::refute
