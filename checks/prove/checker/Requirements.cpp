#include "prove/checker/Requirements.h"

#include "prove/domain/Assumptions.h"
#include "prove/domain/Bytes.h"
#include "prove/domain/PlaceReader.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::None;

namespace {

class RequirementCheck {
public:
  RequirementCheck(AnalysisContext &Run, ProgramInfo &Shared, State &Path,
                   const OpaqueCall &Call)
      : Run(Run), Shared(Shared), Places(Run.Places), Path(Path), Call(Call),
        Memory(Run, Path),
        Reader(Run, Path, Call.Arguments, Call.Context, Call.Callee) {}

  bool keeps(const ir::Form &Condition);
  /// Narrows the path to the calls that come to the assertion.
  bool keeps(const Assertion &Stated);
  bool hasEvenRows(const ir::Place &Rows);
  bool isValidView(const ir::Place &View);
  bool pairsShareArrays();
  /// Conditional if it stays an assumption.
  ProofStatus keeps(const Assumption &Term);
  /// What is not modelled in the first goal that was not shown.
  Reason cause() const { return Cause; }

private:
  bool show(const Linear &Wanted, bool HasFixedSize);
  bool staysValid(const ir::Place &Pointer);
  ProofStatus keepsUnchanged(const Assumption &Term, LocationId Subject);

  AnalysisContext &Run;
  ProgramInfo &Shared;
  Locations &Places;
  State &Path;
  const OpaqueCall &Call;
  Heap Memory;
  PlaceReader Reader;
  Reason Cause = nullptr;
  bool IsAsserted = false;
};

} // namespace

bool RequirementCheck::show(const Linear &Wanted, bool HasFixedSize) {
  std::optional<State> WithProducts;
  if (!Run.Monomials.empty())
    addProductFacts(Run, WithProducts.emplace(Path), Wanted);
  const State &At = WithProducts ? *WithProducts : Path;
  if (Wanted.isModest() && At.Known.entailsExactly(Wanted)) {
    Run.addLemma(At.Trail, {Wanted}, {.Callee = Call.Callee});
    return true;
  }
  Cause = Cause ? Cause : Run.Names.reasonOf(Wanted);
  Run.Hints.push_back(Wanted);
  Run.Log.add(event::Goal{.Wanted = Wanted,
                          .Known = At.Known,
                          .HasFixedSize = HasFixedSize,
                          .IsAsserted = IsAsserted});
  return false;
}

/// The callee takes a pointer to be within its array, and that array to stay
/// where it is.
bool RequirementCheck::staysValid(const ir::Place &Pointer) {
  std::optional<Value> Cast = Reader.castPointerAt(Pointer);
  std::optional<Value> Start = Cast ? Cast : Reader.startOf(Pointer);
  if (!Start)
    return true;
  const analysis::Effects &Callee =
      Shared.effectsOf(Call.Callee, analysis::Visibility::WholeProgram);
  for (LocationId At = Places[Start->Target].Canonical;
       Places[At].Parent != None; At = Places[At].Parent)
    if (LocationId Around = Places[At].Parent;
        Places.typeOf(Around).isGrowable() &&
        (Callee.Resizes || Callee.mayDoAnything()) &&
        mayChange(Run, Shared, Call.Callee, Around) &&
        (Memory.isMutableByOthers(Around) ||
         llvm::any_of(Call.Arguments, [&](const Value &Each) {
           // The container may lie in, or behind, any object that is passed.
           return Each.isPointer() && !Places.typeOf(Each.Target).isInteger() &&
                  Each.Target != Start->Target;
         })))
      return false;
  Linear Size =
      Start->Number +
      (Cast ? ByteView(Run, Path).roomOf(*Cast).After
            : Memory.size(Places[Start->Target].Parent) - Start->Number);
  bool IsAfterStart = show(Start->Number, Size.isConstant());
  return show(Size - Start->Number, Size.isConstant()) && IsAfterStart;
}

bool RequirementCheck::keeps(const ir::Form &Condition) {
  // The callee's proof still takes the extent to be a size.
  if (auto Nullable = nullableExtent(Run.Code, Call.Callee, Condition);
      Nullable && Reader.isNull(Nullable->Where))
    return keeps(Condition.plus(ir::Form::of(*Nullable), -1).plus(LargestSize));
  bool HasFixedSize = true;
  for (const auto &[Part, Factor] : Condition.Terms) {
    if (Part.What != ir::Measure::Size && Part.What != ir::Measure::Extent)
      continue;
    HasFixedSize &= Reader.valueOf(Part).value_or(0).isConstant();
  }
  std::optional<Linear> Wanted = Reader.valueOf(Condition);
  if (!Wanted && !Cause)
    Cause = Reader.obstacle();
  if (!Wanted || !show(*Wanted, HasFixedSize))
    return false;
  return llvm::all_of(Condition.Terms, [&](const auto &Term) {
    return (Term.first.What != ir::Measure::Extent &&
            Term.first.What != ir::Measure::Before) ||
           staysValid(Term.first.Where);
  });
}

bool RequirementCheck::keeps(const Assertion &Stated) {
  for (const ir::Form &Each : Stated.Guards)
    if (std::optional<Linear> Guard = Reader.valueOf(Each);
        Guard && !Run.assume(Path, *Guard))
      return true;
  IsAsserted = true;
  return keeps(Stated.Condition);
}

bool RequirementCheck::hasEvenRows(const ir::Place &Rows) {
  std::optional<LocationId> Found = Reader.objectAt(Rows);
  return Found && (Places.typeOf(*Found).Length >= 0 ||
                   !Path.get(CellKey::memory(*Found)).isUnknown());
}

bool RequirementCheck::isValidView(const ir::Place &View) {
  using Way = ir::Step::Way;
  return keeps(
      ir::Form::of({View.then({Way::Field, ir::ViewData}), ir::Measure::Extent})
          .plus(ir::Form::of({View.then({Way::Field, ir::ViewCount})}), -1));
}

bool RequirementCheck::pairsShareArrays() {
  for (auto [Own, First] : llvm::enumerate(Shared.pointerPartners(Call.Callee)))
    if (Own != First) {
      const Value &One = Call.Arguments[Own];
      if (!One.isPointer() || !One.isLike(Call.Arguments[First]))
        return false;
      if (!Places.isInOneObject(One.Target))
        return false;
    }
  return true;
}

ProofStatus RequirementCheck::keepsUnchanged(const Assumption &Term,
                                             LocationId Subject) {
  const Value &Code = Call.Arguments[Term.ActorPlace->Root];
  if (Code.Kind != Value::Form::Code)
    return ProofStatus::Conditional;
  if (!mayChange(Run, Shared, Code.Target, Subject))
    return ProofStatus::Proved;
  return mayWrite(Run, Shared, Code.Target, Subject) ? ProofStatus::OpenCall
                                                     : ProofStatus::Conditional;
}

ProofStatus RequirementCheck::keeps(const Assumption &Term) {
  std::optional<LocationId> Subject = Reader.objectAt(*Term.SubjectPlace);
  if (!Subject)
    return Term.Kind == Assumption::Form::Unchanged ? ProofStatus::Conditional
                                                    : ProofStatus::OpenCall;
  if (Term.Kind == Assumption::Form::Unchanged)
    return keepsUnchanged(Term, *Subject);
  std::optional<LocationId> Written = Reader.objectAt(*Term.ActorPlace);
  if (!Written)
    return ProofStatus::OpenCall;
  bool MayOverlap = Memory.overlaps(*Subject, *Written) ||
                    Memory.overlaps(*Written, *Subject) ||
                    Memory.mayHoldBytesOf(*Written, *Subject);
  bool ShareRoot = Places[Places[*Subject].Canonical].Top ==
                   Places[Places[*Written].Canonical].Top;
  // The caller's own contract may ask the same, whatever it reads later.
  Run.noteRead(*Subject, /*IsLasting=*/true);
  return !MayOverlap || (!ShareRoot && assumeApart(Run, *Subject, *Written))
             ? ProofStatus::Proved
             : ProofStatus::OpenCall;
}

void checkAssertions(AnalysisContext &Run, ProgramInfo &Shared,
                     const State &Path, const FollowedCall &Call,
                     llvm::ArrayRef<Value> Arguments, ContextId Context) {
  llvm::ArrayRef<Assertion> Stated = Shared.assertionsOf(Call.Callee);
  // A client stands for unseen callers, whom an assertion only narrows.
  if (!Run.Mode.Judges || Stated.empty() ||
      Run.Code.Functions[Call.Caller].Kind == ir::FunctionKind::Client)
    return;
  OpaqueCall Made{*Call.Call, Call.Caller, Call.Callee, Arguments, Context};
  event::AssertedCall Checked{Call};
  for (const Assertion &Each : Stated) {
    State Narrowed = Path;
    RequirementCheck Check(Run, Shared, Narrowed, Made);
    if (Check.keeps(Each))
      continue;
    Checked.BrokenTerms.push_back(
        Shared.intern(describeTerm(Run.Code, Call.Callee, Each.Condition)));
    Checked.Why = Checked.Why ? Checked.Why : Check.cause();
  }
  Run.Log.add(std::move(Checked));
}

bool passesValidInputs(AnalysisContext &Run, ProgramInfo &Shared, State &Path,
                       const OpaqueCall &Call,
                       llvm::ArrayRef<ir::Place> Views) {
  RequirementCheck Check(Run, Shared, Path, Call);
  size_t Mark = Run.Log.mark();
  bool AreValid = Check.pairsShareArrays() &&
                  llvm::all_of(Views, [&](const ir::Place &View) {
                    return Check.isValidView(View);
                  });
  Run.Log.keepLemmasAfter(Mark);
  return AreValid;
}

bool lacksElement(AnalysisContext &Run, ProgramInfo &Shared, State &Path,
                  const OpaqueCall &Call) {
  const std::vector<uint32_t> &Partners = Shared.pointerPartners(Call.Callee);
  for (auto [Passed, First] : llvm::zip(Call.Arguments, Partners)) {
    // Of a pair, either may be the end of a range.
    if (ByteView Bytes(Run, Path); Bytes.isInBytes(Passed)) {
      ir::TypeId Taken =
          Run.Code.Types[Run.Code.Functions[Call.Callee].Registers[First].Type]
              .Element;
      ByteRoom Room = Bytes.roomOf(Passed);
      if (Run.Code.Types[Taken].isRecord() &&
          !Run.Places.isOpen(Passed.Target) &&
          !(Path.Known.entails(Room.Before) &&
            Path.Known.entails(Room.After - Bytes.widthOf(Taken))))
        return true;
    }
    if (!Passed.isPointer() || llvm::count(Partners, First) > 1 ||
        !Run.Places[Passed.Target].isElements() ||
        !Run.Places.typeOf(Passed.Target).isRecord())
      continue;
    LocationId Array = Run.Places[Passed.Target].Parent;
    if (Run.Places[Array].isBlock() && Run.Places.isOpen(Array))
      continue;
    Linear Size = Heap(Run, Path).size(Array);
    if (!Path.Known.entails(Passed.Number) ||
        !Path.Known.entails(Size - Passed.Number - 1))
      return true;
  }
  return false;
}

bool checkRequirements(AnalysisContext &Run, ProgramInfo &Shared, State &Path,
                       const OpaqueCall &Call, event::SummarizedCall &Checked) {
  const Summary *Known = Shared.summaryOf(Call.Callee);
  Reliance Needs = Known ? Known->needs() : Reliance::Nothing;
  if (Needs == Reliance::Nothing)
    return false;
  const ir::Program &Code = Run.Code;
  RequirementCheck Check(Run, Shared, Path, Call);
  auto Break = [&](const std::string &Term) {
    Checked.BrokenTerms.push_back(Shared.intern(Term));
  };
  for (const ir::Place &View : Known->Views)
    if (!Check.isValidView(View))
      Break(ir::describe(Code, Call.Callee, View) + " lies within its array");
  Checked.HasValidViews = Checked.BrokenTerms.empty();
  if (Needs != Reliance::Contract)
    return false;

  if (!Check.pairsShareArrays())
    Break("its pair of pointers is into one array");
  for (const ir::Form &Each : Known->Requires.Conditions)
    if (!Check.keeps(Each))
      Break(describeTerm(Code, Call.Callee, Each));
  for (const ir::Place &Rows : Known->Requires.EvenRows)
    if (!Check.hasEvenRows(Rows))
      Break(describeEvenRows(Code, Call.Callee, Rows));
  for (const Assumption &Each : Known->Requires.Assumptions) {
    if (!Each.isCheckedAtCalls())
      continue;
    ProofStatus Status = Check.keeps(Each);
    Checked.LeavesAssumption |= Status == ProofStatus::Conditional;
    if (Status == ProofStatus::OpenCall)
      Break(describe({Each}).front());
  }
  Checked.Why = Check.cause();
  return Checked.BrokenTerms.empty();
}

} // namespace vintv::prove
