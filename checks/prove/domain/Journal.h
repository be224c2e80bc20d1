// What a symbolic run met. A round of a fixpoint that turns out not to be the
// last is cut from the journal, so that all that remains rests on invariants.
#pragma once

#include "prove/domain/State.h"
#include "prove/summary/Claims.h"

#include "llvm/ADT/STLExtras.h"

#include <variant>

namespace vintv::prove {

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

/// A call that was followed in place, and the calls around it up to the
/// function that is proved.
struct FollowedCall {
  const FollowedCall *Outer = nullptr;
  const ir::Instruction *Call = nullptr;
  ir::FunctionId Caller = ir::None;
  ir::FunctionId Callee = ir::None;
  bool IsBeneathInitialCall = false;
};

/// What a lemma is about, if it is one of these.
struct LemmaSubject {
  ir::AccessId Access = ir::None;
  /// A call keeps the contract of this function.
  ir::FunctionId Callee = ir::None;
  ir::FunctionId Terminating = ir::None;
  /// What the proved function leaves behind.
  bool IsPostcondition = false;
  bool IsFieldInvariant = false;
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
  const FollowedCall *Via = nullptr;
  /// As in Claim.
  bool IsLatent = false;
  /// Set where the three numbers are in bytes: how many are touched.
  int64_t Bytes = 0;

  bool isInBounds() const { return IsAboveStart && IsBelowEnd; }
};

/// A condition that could not be shown.
struct Goal {
  Linear Wanted;
  Facts Known;
  /// No access needs it, but an interval would then be a proper one.
  bool IsOptional = false;
  /// It holds an index against a size that is a constant.
  bool HasFixedSize = false;
  /// Set for a goal that counts only if this access is not latent.
  ir::AccessId LatentSite = ir::None;
  /// Only a callee's assertion asks for it.
  bool IsAsserted = false;
  /// The access that needs it, if one does.
  ir::AccessId Site = ir::None;
};

/// A loop, or the recursion, of an interval function.
struct Termination {
  ir::FunctionId Function = ir::None;
  /// Why it is not shown to end. Null if it is.
  Reason Why = nullptr;
  const FollowedCall *Via = nullptr;
};

/// A recursive call, kept until the recursion has its invariants.
struct Recursed {
  const void *Recursion = nullptr;
  uint32_t From = 0;
  uint32_t To = 0;
  State Callee;
};

/// A call that was not followed, of a function with claims beneath it.
struct SummarizedCall {
  FollowedCall Made;
  /// The terms of the callee's contract that were not shown.
  std::vector<Reason> BrokenTerms;
  bool HasValidViews = true;
  /// Some term could neither be shown nor doubted.
  bool LeavesAssumption = false;
  /// The callee may reach a container that the initial call has frozen.
  bool ReachesInterval = false;
  /// A pointer to a record may be outside its array.
  bool LacksElement = false;
  /// What the arguments lead to.
  std::vector<LocationId> Targets;
  /// What is not modelled in a term that was not shown.
  Reason Why = nullptr;
};

/// A call, followed or not, of a function that asserts something of its inputs.
struct AssertedCall {
  FollowedCall Made;
  /// As in SummarizedCall.
  std::vector<Reason> BrokenTerms;
  Reason Why = nullptr;
};

/// A path passes or fails an assertion.
struct Check {
  const ir::Instruction *Test = nullptr;
  ir::FunctionId Owner = ir::None;
  bool Fails = false;
  const FollowedCall *Via = nullptr;
  /// Set for a failure that Settings::ReadsAssertions asks for.
  std::optional<Facts> Known;
  /// Where it is in the journal.
  size_t Mark = 0;
};

/// A call of a function whose own run has left a claim unknown.
struct Entered {
  ir::FunctionId Function = ir::None;
  std::vector<Value> Arguments;
  State At;
};

struct Assumed {
  Assumption Term;
  LocationId Cell = ir::None;
  /// Its message names the function that gives reason to doubt the term.
  UnmetRequirement Doubt;
  /// Reads from this time on may depend on it.
  uint64_t Since = 0;
};

/// Code that is not judged hands on an element that may not be there.
struct UncheckedRow {
  const ir::Instruction *Access = nullptr;
  LocationId Elements = ir::None;
  ir::FunctionId Owner = ir::None;
};

/// An array is selected in a record that is not shown to exist.
struct UncheckedRecord {
  LocationId Field = ir::None;
};

/// A state in which others may see the objects that the function works on.
struct Exposure {
  State At;
  /// The function that is called here and not followed, if any.
  ir::FunctionId Skipped = ir::None;
  bool IsSeen = true;
  /// An object that is still being made may be out of everyone's reach.
  bool OnlyIfExposed = false;
};

/// The run proves nothing.
struct GiveUp {
  ir::FunctionId Function = ir::None;
  std::string Why;
};

/// The program may stop here.
struct Stop {};

// For certificates.

/// The premises imply the statement.
struct Lemma {
  const Premise *Given = nullptr;
  Statement Follows;
  LemmaSubject About;
};

struct Definition {
  uint32_t Invariant = 0;
  std::vector<Symbol> Parameters;
  std::vector<Linear> Conditions;
};

// For transition summaries.

/// An element is accessed.
struct Touch {
  ir::AccessId Site = ir::None;
  ir::FunctionId Owner = ir::None;
  LocationId Sequence = ir::None;
  /// As in Access.
  Linear Start;
  Linear Index;
  Facts Known;
};

/// The path split on the sign of this.
struct Test {
  Linear Difference;
};

/// The summarized function was called again.
struct Reentry {
  std::vector<Value> Arguments;
  State At;
};

/// A loop of the summarized function.
struct Loop {
  uint32_t Head = 0;
  State Before;
  State AtHead;
  States AfterLap;
};

} // namespace event

using Event =
    std::variant<event::Access, event::Goal, event::GiveUp, event::Termination,
                 event::Recursed, event::SummarizedCall, event::AssertedCall,
                 event::Check, event::Entered, event::Assumed,
                 event::UncheckedRow, event::UncheckedRecord, event::Exposure,
                 event::Stop, event::Lemma, event::Definition, event::Touch,
                 event::Test, event::Reentry, event::Loop>;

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
  template <class Kind> std::vector<const Kind *> all(size_t Mark = 0) const {
    std::vector<const Kind *> Found;
    for (const Event &Each : llvm::drop_begin(Events, Mark))
      if (const auto *Match = std::get_if<Kind>(&Each))
        Found.push_back(Match);
    return Found;
  }

private:
  std::deque<Event> Events;
};

} // namespace vintv::prove
