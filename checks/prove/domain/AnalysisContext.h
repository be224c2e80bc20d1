// All that the states of one symbolic run share, and the logic on them.
#pragma once

#include "prove/domain/Journal.h"
#include "prove/domain/Products.h"
#include "prove/slice/Slice.h"

#include <set>

namespace vintv::prove {

struct Settings {
  /// More paths, more candidates and exact arithmetic, at a higher cost.
  bool IsThorough = false;
  /// Integers never wrap and have no known sign, and nothing is known of where
  /// an array ends. No proof may rest on such a run.
  bool HasIdealNumbers = false;
  /// Joins nearly all paths, for a function that is too costly otherwise.
  bool HasFewPaths = false;
  /// Joins all paths, and learns of a loop only which way its variables move.
  /// It is sound, and its cost grows no faster than the function.
  bool IsCoarse = false;
  /// Drops paths and finds no loop invariants, for a function that is too large
  /// for more. Nor may a proof rest on this.
  bool IsRough = false;
  /// Takes a captured `std::function` to hold the code that the source
  /// suggests. Only for contracts, which no verdict rests on.
  bool GuessesCallees = false;
  /// Takes the rows of an entry's nested container to have one length.
  bool HasEvenRows = false;
  /// Keeps what only unseen code or an alias could change, and journals that.
  bool Assumes = false;
  /// If set, nothing else is assumed.
  std::shared_ptr<const std::set<Assumption>> OnlyAssuming;
  /// Unset for a run that only asks what a function leaves behind.
  bool Judges = true;
  /// Runs one level of the function, takes each `Expect` for a test, and
  /// journals where they fail. No proof may rest on such a run.
  bool ReadsAssertions = false;
  /// Journals each state that other code may see.
  bool ChecksInvariant = false;
  /// Runs the initializers of the globals, and nothing else.
  bool OnlyInitializes = false;
  /// The class whose invariant is checked.
  ir::TypeId Watched = ir::None;
  /// How the objects of the watched type that a function is given are related.
  /// Two such objects are either one, or share nothing.
  bool PassesOneObject = false;
  /// Nothing of interest comes after this instruction of the function.
  uint32_t LastInstruction = ir::None;
  uint64_t Budget = 0;
  bool KeepsTrail = false;
};

class AnalysisContext {
public:
  AnalysisContext(ProgramInfo &Shared, const Slice &Part, Settings Mode);
  AnalysisContext(const AnalysisContext &) = delete;

  const ir::Program &Code;
  const Scope &Judged;
  const Slice &Part;
  const Settings Mode;
  Symbols Names;
  Products Monomials{Names};
  Locations Places;
  Journal Log;
  /// Conditions that an invariant might do well to keep.
  std::vector<Linear> Hints;
  /// Objects whose elements may have moved; None for all exposed ones.
  std::vector<LocationId> Invalidated;
  /// Functions that code which is not followed may call.
  std::set<ir::FunctionId> EscapedCode;
  /// The value that each variable of an invariant starts with.
  std::map<Symbol, Linear> FirstValues;
  LocationId ClientsObject = ir::None;
  /// Set if that object may get into states that the client does not reach.
  Reason BrokenSeal = nullptr;
  uint32_t InvariantCount = 0;
  /// The arrays behind the views that the function is given.
  std::set<LocationId> ViewedArrays;

  /// The integers that the function is given, and the products of two of them
  /// that its indexes may stay below.
  std::vector<Symbol> InputValues;
  std::vector<Linear> InputProducts;
  /// The steps to the given elements that are singled out from the start.
  std::deque<ir::Step> FixedElements;
  /// For the block behind a given pointer, how many elements its array has
  /// before that. Only the blocks that some code steps back from have one.
  std::map<LocationId, Symbol> RoomsBefore;

  // For assumptions.
  bool MayAssume = false;
  /// For an array behind a pointer, both it and its elements have that
  /// pointer's place.
  std::map<LocationId, ir::Place> InputPlaces;
  std::map<LocationId, std::string> LocalNames;
  /// Counts the reads of memory.
  uint64_t Clock = 0;
  std::map<LocationId, uint64_t> LastRead;
  /// When the outermost running loop or recursion began.
  std::optional<uint64_t> RepetitionStart;
  void noteRead(LocationId Where, bool IsLasting = false);

  const FollowedCall *keep(const FollowedCall &Call) {
    return &Calls.emplace_back(Call);
  }

  /// Whether the register is an integer that the slice follows.
  bool matters(ir::FunctionId Owner, ir::Register Reg) const {
    return Code.Types[Code.Functions[Owner].Registers[Reg].Type].isInteger() &&
           (Part.isWhole() || Part.relevance()->matters(Owner, Reg));
  }

  /// \param Type An integer type, or Value::SizeOfSequence.
  Range rangeOf(ir::TypeId Type) const;
  Linear fresh(Range Values, Reason Why = nullptr, uint64_t Origins = 0) {
    return Linear::of(Names.make({Values, Why, Origins}));
  }
  Reason intern(std::string Text) {
    return Texts.insert(std::move(Text)).first->c_str();
  }

  /// False if the path cannot go on.
  [[nodiscard]] bool assume(State &Path, const Linear &NotNegative);
  /// For what is true in any case, so that the path goes on.
  void addFact(State &Path, const Linear &NotNegative);
  /// Rounds down. The same division gives the same symbol, wherever it is.
  Linear quotient(State &Path, const Linear &Dividend, int64_t Divisor);
  /// How many elements there are before the sequence's first one: none, unless
  /// it is what a given pointer points to.
  Linear roomBefore(LocationId Sequence);
  bool holds(const State &Path, const Linear &NotNegative);
  bool areEqual(const State &Path, const Linear &Left, const Linear &Right) {
    return holds(Path, Left - Right) && holds(Path, Right - Left);
  }
  Range bounds(const State &Path, const Linear &Sum);

  struct Sides {
    std::optional<State> Yes;
    std::optional<State> No;
  };
  Sides split(State Path, const Linear &NotNegative);

  // For certificates.
  void addPremise(State &Path, Statement Says);
  void addLemma(const Premise *Given, Statement Follows,
                LemmaSubject About = {});

private:
  std::deque<Premise> Premises;
  std::deque<FollowedCall> Calls;
  std::set<std::string> Texts;
  std::map<std::pair<Linear, int64_t>, Symbol> Quotients;
};

} // namespace vintv::prove
