// What a symbolic run met. A round of a fixpoint that turns out not to be the
// last is cut from the journal, so that all that remains rests on invariants.
#pragma once

#include "prove/symbolic/State.h"

#include <variant>

namespace vintv {

/// A condition or, where Invariant is set, that invariant on the arguments.
struct Statement {
  Linear Condition;
  uint32_t Invariant = ir::None;
  std::vector<Linear> Arguments;
};

struct Premise {
  const Premise *Before = nullptr;
  size_t Length = 0;
  Statement Says;
};

namespace event {

struct Access {
  ir::AccessId Site = ir::None;
  ir::FunctionId Owner = ir::None;
  bool IsAboveStart = false;
  bool IsBelowEnd = false;
  /// Empty where no frozen interval runs over the sequence.
  std::optional<bool> IsInInterval;
  Reason Why = nullptr;
  /// The fixed length of the array, if the index is at most a little past it.
  Int BarelyOverrun = 0;

  LocationId Sequence = ir::None;
  /// The index as written, and the pointer's offset that it is added to.
  Linear Index;
  Linear Start;
  Linear Size;
  Facts Known;
  /// What the owner was called with.
  std::shared_ptr<const std::vector<Value>> Arguments;

  bool isInBounds() const { return IsAboveStart && IsBelowEnd; }
};

/// A condition that could not be shown.
struct Goal {
  Linear Wanted;
  Facts Known;
  /// No access needs it, but an interval would then be a proper one.
  bool IsWish = false;
};

/// The function, and all beneath it, went unchecked.
struct GiveUp {
  ir::FunctionId Function = ir::None;
  std::string Why;
  /// A contract, or a more thorough run, may get past it.
  bool IsForWantOfFacts = false;
};

struct Entered {
  ir::FunctionId Function = ir::None;
};

/// The program may stop here.
struct Stop {};

// For certificates.

/// The premises imply the statement.
struct Lemma {
  const Premise *Given = nullptr;
  Statement Follows;
  /// The access that it is about, if any.
  ir::AccessId Site = ir::None;
};

struct Definition {
  uint32_t Invariant = 0;
  std::vector<Symbol> Parameters;
  std::vector<Linear> Conditions;
};

// For surveys.

/// The path split on the sign of this.
struct Test {
  Linear Difference;
};

/// The surveyed function was called again.
struct Reentry {
  std::vector<Value> Arguments;
  State At;
};

/// A loop of the surveyed function.
struct Loop {
  uint32_t Head = 0;
  State Before;
  State AtHead;
  States AfterLap;
};

} // namespace event

using Event =
    std::variant<event::Access, event::Goal, event::GiveUp, event::Entered,
                 event::Stop, event::Lemma, event::Definition, event::Test,
                 event::Reentry, event::Loop>;

class Journal {
public:
  void add(Event Next) { Events.push_back(std::move(Next)); }
  size_t mark() const { return Events.size(); }
  void cutAt(size_t Mark) {
    Events.erase(Events.begin() + static_cast<ptrdiff_t>(Mark), Events.end());
  }
  /// Cuts all but what a certificate needs.
  void keepLemmasAfter(size_t Mark) {
    auto IsOther = [](const Event &Each) {
      return !std::holds_alternative<event::Lemma>(Each) &&
             !std::holds_alternative<event::Definition>(Each);
    };
    Events.erase(std::remove_if(Events.begin() + static_cast<ptrdiff_t>(Mark),
                                Events.end(), IsOther),
                 Events.end());
  }
  template <class Kind> std::vector<const Kind *> all() const {
    std::vector<const Kind *> Found;
    for (const Event &Each : Events)
      if (const auto *Match = std::get_if<Kind>(&Each))
        Found.push_back(Match);
    return Found;
  }

private:
  std::deque<Event> Events;
};

} // namespace vintv
