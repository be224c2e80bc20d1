#include "prove/transfer/CallEffects.h"

#include "prove/domain/Assumptions.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using analysis::AliasClass;
using analysis::Effects;
using analysis::ParameterEffects;
using analysis::Visibility;
using analysis::WriteKinds;
using analysis::WriteSet;
using ir::None;

namespace {

/// Holds the cells of a run against the kinds of write that effects name.
class WriteMatcher {
public:
  WriteMatcher(AnalysisContext &Run, ProgramInfo &Shared)
      : Places(Run.Places), Kinds(Shared.writeKinds()) {}

  /// Whether some write names the cell's own field or global.
  bool isNamed(LocationId Cell, const WriteSet &Writes) const;
  bool isNamed(LocationId Cell, const Effects &Callee) const {
    return isNamed(Cell, Callee.Writes) ||
           llvm::any_of(Callee.Parameters, [&](const ParameterEffects &Each) {
             return isNamed(Cell, Each.Writes);
           });
  }
  bool isHit(LocationId Cell, const WriteSet &Writes) const;
  /// If the cell lies within what the parameter points to.
  bool isHit(LocationId Cell, const ParameterEffects &Through) const;

private:
  const Locations &Places;
  const WriteKinds &Kinds;
};

class EffectApplier {
public:
  EffectApplier(AnalysisContext &Run, ProgramInfo &Shared, State &Path,
                const OpaqueCall &Call)
      : Run(Run), Shared(Shared), Call(Call), Memory(Run, Path),
        Matcher(Run, Shared) {}

  void apply();

private:
  bool hasBody() const {
    return Call.Callee != None && Run.Code.Functions[Call.Callee].isDefined();
  }
  const Effects &effects(Visibility Sees) const {
    return Shared.effectsOf(Call.Callee, Sees);
  }
  bool isWritten(LocationId Cell, const Effects &Callee) const;
  bool isMeantToChange(LocationId Cell) const;
  bool mayAssume(LocationId Cell) const;
  bool assumeKept(LocationId Cell);

  AnalysisContext &Run;
  ProgramInfo &Shared;
  const OpaqueCall &Call;
  Heap Memory;
  WriteMatcher Matcher;
};

} // namespace

bool WriteMatcher::isNamed(LocationId Cell, const WriteSet &Writes) const {
  const LocationInfo &Where = Places[Places[Cell].Canonical];
  if (Where.isField())
    return Writes.test(Kinds.field(Places[Where.Parent].Type, Where.Field));
  return Where.Parent == None && Where.Origin.Kind == RootKind::Global &&
         Writes.test(Kinds.global(Where.Origin.Number));
}

bool WriteMatcher::isHit(LocationId Cell, const WriteSet &Writes) const {
  if (Writes.empty())
    return false;
  bool IsBound = Places[Cell].isElementBound();
  Cell = IsBound ? Places[Cell].Parent : Cell;
  LocationId Plain = Places[Cell].Canonical;
  const LocationInfo &Where = Places[Plain];
  bool IsContainer = Places.typeOf(Plain).isGrowable();
  AliasClass Class = Kinds.classOf(Where.Type);
  // Bytes may be written as any type, and an overlay as what it lies over.
  if ((Where.IsWeak && Places.typeOf(Plain).isByte()) ||
      Places.rootOf(Plain).Underlay != None)
    return true;
  // The length of a text, and that of a C array's rows, have no class.
  if ((Places[Cell].IsWeak && !IsContainer && !IsBound) ||
      isNamed(Cell, Writes) || Writes.test(WriteKinds::any(Class)))
    return true;
  bool MayBePart =
      Where.Field == None && (Where.isElements() || Places.isOpen(Plain));
  if (MayBePart && Writes.test(WriteKinds::part(Class)))
    return true;
  if (Writes.test(WriteKinds::loaded(Class)) &&
      (IsContainer || Places.mayBePointedTo(Plain)))
    return true;
  for (AliasClass Untyped : {WriteKinds::OpaqueClass, WriteKinds::ByteClass})
    if (!IsContainer && (Writes.test(WriteKinds::any(Untyped)) ||
                         (Writes.test(WriteKinds::loaded(Untyped)) &&
                          Places.mayBeSeenAsBytes(Plain))))
      return true;
  // An entry of a map is known only by a pointer into a library's object.
  AliasClass Opaque = WriteKinds::OpaqueClass;
  return Places.isOpen(Plain) &&
         (Places.rootOf(Plain).Kind == RootKind::Foreign || IsContainer) &&
         (Writes.test(WriteKinds::part(Opaque)) ||
          Writes.test(WriteKinds::loaded(Opaque)) ||
          Writes.test(WriteKinds::any(Opaque)));
}

bool WriteMatcher::isHit(LocationId Cell,
                         const ParameterEffects &Through) const {
  if (isHit(Cell, Through.Writes))
    return true;
  for (AliasClass Class : Through.WholeWrites)
    if (Class == Kinds.classOf(Places[Cell].Type) ||
        Places[Places[Cell].Canonical].IsWeak ||
        Places.rootOf(Places[Cell].Canonical).Underlay != None ||
        Class == WriteKinds::OpaqueClass ||
        (Class == WriteKinds::ByteClass && !Places.isSequence(Cell)))
      return true;
  return false;
}

bool EffectApplier::isWritten(LocationId Cell, const Effects &Callee) const {
  bool IsMutable = Memory.isMutableByOthers(Cell);
  if (IsMutable && Matcher.isHit(Cell, Callee.Writes))
    return true;
  for (auto [Passed, Through] : llvm::zip(Call.Arguments, Callee.Parameters)) {
    if (Passed.Kind == Value::Form::Null || !Matcher.isHit(Cell, Through))
      continue;
    if (!Passed.isPointer() || Run.Places[Passed.Target].isBytes()) {
      if (IsMutable)
        return true;
      continue;
    }
    // Bytes may be written to any part of what is around the object.
    const LocationInfo &Target = Run.Places[Passed.Target];
    bool IsUntyped = Through.WholeWrites.test(WriteKinds::OpaqueClass) ||
                     Through.WholeWrites.test(WriteKinds::ByteClass);
    bool Spills = Through.WholeWrites.test(WriteKinds::OpaqueClass) &&
                  !Target.isElements();
    if (Memory.overlaps(Cell, Spills ? Target.Top : Passed.Target) ||
        (IsUntyped && IsMutable && Memory.mayHoldBytesOf(Passed.Target, Cell)))
      return true;
  }
  return false;
}

/// A function that is handed an object to write to, as `grow(list)` is, is
/// there to change it. One that is asked again and again, as a comparison is,
/// is not.
bool EffectApplier::isMeantToChange(LocationId Cell) const {
  if (Call.Callee == None ||
      (Call.IsRepeated &&
       (Call.Step.Result != None || Run.Judged.find(Call.Caller))))
    return false;
  return llvm::any_of(
      llvm::zip(Call.Arguments, Run.Code.Functions[Call.Callee].Parameters),
      [&](auto Pair) {
        auto &[Passed, Parameter] = Pair;
        return Parameter.IsMutable && Passed.isPointer() &&
               Run.Places.isWithin(Run.Places[Cell].Canonical,
                                   Run.Places[Passed.Target].Canonical);
      });
}

/// Only what is out of sight of the caller's own file is assumed. So linking
/// more files takes no assumption away.
bool EffectApplier::mayAssume(LocationId Cell) const {
  if (!Run.MayAssume || Call.Step.Code == ir::Op::Unseen || Call.MayReenter ||
      isMeantToChange(Cell))
    return false;
  if (!hasBody() || Run.Code.Functions[Call.Callee].Unit !=
                        Run.Code.Functions[Call.Caller].Unit)
    return true;
  const Effects &Near = effects(Visibility::OwnFile);
  // Effects know the elements behind a struct's pointer only by their type. The
  // call is then in doubt, and so is listed as open.
  bool IsVague = Run.Places[Cell].isElementBound() &&
                 Run.Places[Run.Places[Cell].Top].IsApart;
  return !Near.IsUnmodelled && (IsVague || !isWritten(Cell, Near));
}

bool EffectApplier::assumeKept(LocationId Cell) {
  const ir::Program &Code = Run.Code;
  const ir::Function &Caller = Code.Functions[Call.Caller];
  Assumption Term;
  std::vector<ir::FunctionId> Targets{Call.Callee};
  if (Call.Callee != None) {
    Term.Actor = Code.Functions[Call.Callee].Name;
  } else {
    Targets = ir::targetsOf(Code, Call.Step);
    if (Call.Step.Site != None)
      Term.Actor = Code.Calls[Call.Step.Site].Callee;
    if (Term.Actor.empty())
      Term.Actor = "the callback in " + Caller.Name;
    ir::Register Pointer = Call.Step.Args[0].Reg;
    if (Call.Caller == Run.Part.root() && Pointer < Caller.Parameters.size() &&
        !Run.Part.isRecursive(Call.Caller) &&
        std::ranges::count(Caller.Body, Pointer, &ir::Instruction::Result) == 0)
      Term.ActorPlace = ir::Place{.Root = Pointer};
  }
  UnmetRequirement Doubt;
  const Locations &Places = Run.Places;
  bool IsPointedTo = Places.typeOf(Cell).isScalar() &&
                     Places.mayBePointedTo(Places[Cell].Canonical);
  for (ir::FunctionId Id : Targets)
    if (Matcher.isNamed(Cell, Shared.effectsOf(Id, Visibility::WholeProgram)) ||
        (IsPointedTo && mayWrite(Run, Shared, Id, Cell)))
      Doubt = {.Call = &Call.Step,
               .Caller = Call.Caller,
               .Message = Shared.intern("'" + Code.Functions[Id].Name + "'")};
  return assumeUnchanged(Run, std::move(Term), Cell, Doubt);
}

void EffectApplier::apply() {
  const Effects *Whole =
      hasBody() ? &effects(Visibility::WholeProgram) : nullptr;
  bool DoesAnything = !Whole || Whole->mayDoAnything();
  auto MayChange = [&](LocationId Cell) {
    return (DoesAnything && Memory.isMutableByOthers(Cell)) ||
           (Whole && isWritten(Cell, *Whole));
  };
  Memory.havocIf(
      MayChange,
      [&](LocationId Cell) { return mayAssume(Cell) && assumeKept(Cell); },
      Call.Why);
  if (!DoesAnything && !Whole->Resizes)
    return;
  Run.Invalidated.push_back(None);
  if (Whole)
    for (auto [Passed, Through] : llvm::zip(Call.Arguments, Whole->Parameters))
      if (Passed.isPointer() &&
          !(Through.Writes.empty() && Through.WholeWrites.empty()))
        Run.Invalidated.push_back(Passed.Target);
}

static bool mayKeepResult(ProgramInfo &Shared, ir::FunctionId Id,
                          size_t Position) {
  const ir::Function &Callee = Shared.Code.Functions[Id];
  ir::TypeId Made = Shared.Code.Types[Callee.Registers[Position].Type].Element;
  return Shared.newObjects().escapesWhenMade(Made) ||
         (Callee.isDefined() && Shared.effectsOf(Id, Visibility::WholeProgram)
                                    .Parameters[Position]
                                    .Escapes);
}

void passArguments(AnalysisContext &Run, ProgramInfo &Shared, State &Path,
                   const OpaqueCall &Call) {
  Heap Memory(Run, Path);
  const ir::Function *Callee =
      Call.Callee == None ? nullptr : &Run.Code.Functions[Call.Callee];
  for (auto [Position, Each] : llvm::enumerate(Call.Arguments)) {
    if (!Callee || Position >= Callee->Parameters.size()) {
      Memory.escape(Each);
      continue;
    }
    ir::ParameterRole Role = Callee->Parameters[Position].Role;
    if (Each.isPointer() && analysis::isNewObject(*Callee, Position)) {
      Memory.havoc(Each.Target, Call.Why);
      // A copy ends with the call. A result is made in its place, so the code
      // that makes it may keep a pointer.
      if (Role == ir::ParameterRole::Result &&
          mayKeepResult(Shared, Call.Callee, Position))
        Memory.escape(Each);
      if (Role != ir::ParameterRole::Object)
        continue;
    }
    const ParameterEffects &Through =
        Shared.effectsOf(Call.Callee, Visibility::WholeProgram)
            .Parameters[Position];
    if (Through.Escapes)
      Memory.escape(Each);
    else if (Through.ContentsEscape && Each.isPointer())
      Memory.escapeContents(Each.Target);
  }
}

void applyEffects(AnalysisContext &Run, ProgramInfo &Shared, State &Path,
                  const OpaqueCall &Call) {
  EffectApplier(Run, Shared, Path, Call).apply();
}

bool mayChange(AnalysisContext &Run, ProgramInfo &Shared, ir::FunctionId Id,
               LocationId Cell) {
  return Shared.effectsOf(Id, Visibility::WholeProgram).mayDoAnything() ||
         mayWrite(Run, Shared, Id, Cell);
}

bool mayWrite(AnalysisContext &Run, ProgramInfo &Shared, ir::FunctionId Id,
              LocationId Cell) {
  const Effects &Callee = Shared.effectsOf(Id, Visibility::WholeProgram);
  WriteMatcher Matcher(Run, Shared);
  return Matcher.isHit(Cell, Callee.Writes) ||
         llvm::any_of(Callee.Parameters, [&](const ParameterEffects &Each) {
           return Matcher.isHit(Cell, Each);
         });
}

} // namespace vintv::prove
