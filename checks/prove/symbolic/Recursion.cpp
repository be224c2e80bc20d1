// Invariants for the entry and the return of a recursive function, in the
// context of its outermost call.
#include "prove/symbolic/Recursion.h"

#include "prove/termination/Ranking.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace vintv {

using ir::None;

Executor::Recursion *Executor::recursionOf(ir::FunctionId Id) const {
  // Following the calls within a large cycle would take exponential time.
  constexpr uint32_t LargestFollowed = 4;
  const Slice &Calls = Run.Part;
  auto Found = llvm::find_if(Recursions, [&](const Recursion *Each) {
    return Each->Id == Id || (Calls.cycleSize(Id) > LargestFollowed &&
                              Calls.areInOneCycle(Each->Id, Id));
  });
  return Found == Recursions.end() ? nullptr : *Found;
}

/// The parameters for which some call of the function to itself has a new
/// value.
static std::set<ir::Register> movingParameters(const ir::Program &Code,
                                               ir::FunctionId Id) {
  const ir::Function &Owner = Code.Functions[Id];
  std::vector<const ir::Instruction *> Definitions = ir::soleDefinitions(Owner);
  std::set<ir::Register> Moving;
  for (const ir::Instruction &Each : Owner.Body) {
    if (!Each.isCall() || Each.Args.size() < Owner.Parameters.size() ||
        !llvm::is_contained(ir::targetsOf(Code, Each), Id))
      continue;
    for (auto [Position, Arg] : llvm::enumerate(
             llvm::ArrayRef(Each.Args).take_back(Owner.Parameters.size()))) {
      ir::Register Passed = Arg.Reg;
      if (Passed != None && Definitions[Passed] &&
          Definitions[Passed]->Code == ir::Op::Move)
        Passed = Definitions[Passed]->Args[0].Reg;
      const ir::Type &Type = Code.Types[Owner.Registers[Position].Type];
      if (Passed != Position && Type.Kind != ir::TypeKind::Reference &&
          Owner.Parameters[Position].Role == ir::ParameterRole::Plain)
        Moving.insert(Position);
    }
  }
  return Moving;
}

/// Makes an entry invariant cover the call.
Executor::Variant *Executor::arrive(Recursion &Active, ir::FunctionId Id,
                                    const State &Callee) {
  constexpr size_t MostVariants = 8;
  const ir::Function &Owner = Code.Functions[Id];
  std::vector<Value> Pattern;
  bool ReturnsThroughMemory = false;
  for (auto [Reg, Each] : llvm::enumerate(Owner.Parameters)) {
    Value Passed = Callee.get(Key::reg(Active.Depth, Reg));
    Pattern.push_back(Passed.isInteger() ? Value()
                                         : Value{.Kind = Passed.Kind,
                                                 .Target = Passed.Target});
    ReturnsThroughMemory |= Each.Role == ir::ParameterRole::Result;
  }
  Variant *Chosen = nullptr;
  size_t Count = 0;
  for (Variant &Each : Active.Variants)
    if (Each.Id == Id && !Chosen &&
        (++Count == MostVariants || Each.Pattern == Pattern))
      Chosen = &Each;
  if (!Chosen) {
    bool ReturnsPointer =
        llvm::any_of(Owner.Body, [&](const Instruction &Each) {
          if (Each.Code != ir::Op::Return || Each.Args.empty() ||
              Each.Args[0].isConstant())
            return false;
          const ir::Type &Type =
              Code.Types[Owner.Registers[Each.Args[0].Reg].Type];
          return Type.isPointer() && !Code.Types[Type.Element].isRecord();
        });
    bool IsHopeful =
        Run.Mode.IsSurvey ||
        (!Run.Mode.IsThorough && !ReturnsThroughMemory && !ReturnsPointer &&
         !Run.Part.relevance()->resultMatters(Id));
    Active.Variants.push_back(
        {.Id = Id,
         .Pattern = std::move(Pattern),
         .Entry = Invariant(Run, Callee, Active.Common, true),
         .IsHopeful = IsHopeful});
    Chosen = &Active.Variants.back();
    for (ir::Register Reg : movingParameters(Code, Id))
      Chosen->Entry.promote(Key::reg(Active.Depth, Reg));
    Chosen->Entry.suggestOwnFacts();
    // A later variant starts from a part of the interval, but may cover it all.
    if (const Variant &Outermost = Active.Variants.front();
        &Outermost != Chosen && Outermost.Id == Id)
      Chosen->Entry.suggestStartsOf(Outermost.Entry);
  }
  State Arriving = Callee;
  Active.HasChanged |=
      Chosen->Entry.widen(Arriving, Active.Round, Active.FirstHint);
  if (Chosen->EntryVersion != Chosen->Entry.version())
    Chosen->Exit.reset();
  return Chosen;
}

/// The state after the call, in the callee's names.
std::optional<State> Executor::afterReturn(Variant &Chosen,
                                           const State &Callee) {
  if (!Chosen.Exit && !Chosen.IsHopeful)
    return std::nullopt;
  std::vector<Symbol> Names = Chosen.Entry.variables();
  std::vector<Linear> Values = Chosen.Entry.valuesIn(Callee);
  if (Chosen.Exit)
    for (Symbol Each : Chosen.Exit->variables()) {
      Names.push_back(Each);
      Values.push_back(Linear::of(Run.Names.make(SymbolInfo(Run.Names[Each]))));
    }
  auto Substitute = [&](const Linear &Sum) {
    return Sum.substitute([&](Symbol Name) -> const Linear * {
      auto Found = llvm::find(Names, Name);
      return Found == Names.end() ? nullptr : &Values[Found - Names.begin()];
    });
  };

  State After = (Chosen.Exit ? *Chosen.Exit : Chosen.Entry).outline();
  After.Known = Callee.Known;
  After.Trail = Callee.Trail;
  for (Cell &Each : After.Cells)
    if (!Each.Held.Number.isConstant())
      Each.Held.Number = Substitute(Each.Held.Number);
  if (!Chosen.Exit)
    return After;
  Run.addPremise(After, Chosen.Exit->applied(Values));
  for (const Linear &Each : Chosen.Exit->conditions())
    if (Linear Condition = Substitute(Each);
        !After.Known.entails(Condition) && !After.Known.assume(Condition)) {
      Run.addLemma(After.Trail, {Linear(-1)});
      return std::nullopt;
    }
  return After;
}

/// \pre The arguments are in the registers of the next frame.
States Executor::recurse(State Path, ir::FunctionId Id, Recursion &Active) {
  if (Value Level = Path.get(Key::counter(Active.Depth, 0)); Level.isInteger())
    Path.set(Key::counter(Frames.size(), 0),
             Value::integer(Level.Number + 1, ir::OpaqueType));
  FrameSplit Lent = handOver(std::move(Path), Active);
  Variant &Chosen = *arrive(Active, Id, Lent.Callee);
  if (!Run.Mode.IsSurvey && Run.Mode.Judges) {
    auto IsChosen = [&](const Variant &Each) { return &Each == &Chosen; };
    auto To =
        llvm::find_if(Active.Variants, IsChosen) - Active.Variants.begin();
    Run.Log.add(event::Recursed{&Active, Active.Running,
                                static_cast<uint32_t>(To), Lent.Callee});
  }
  std::optional<State> After = afterReturn(Chosen, Lent.Callee);
  if (!After)
    return {};
  takeBack(*After, std::move(Lent), Active);
  States Returned;
  Returned.push_back(std::move(*After));
  return Returned;
}

void Executor::runVariant(Recursion &Active, Variant &Chosen) {
  unsigned Version = Chosen.Entry.version();
  llvm::SaveAndRestore Pinned(FirstUnpinned, Run.Names.next());
  States Returned = runBody(Chosen.Entry.instance(), Chosen.Id, Active.Context);
  if (Version != Chosen.Entry.version())
    return;
  auto StartExit = [&](State First) {
    Invariant::Ground Common = Active.Common;
    Common.Parameters = Chosen.Entry.variables();
    Chosen.Exit.emplace(Run, std::move(First), std::move(Common), true);
    Chosen.EntryVersion = Version;
  };
  if (!Chosen.Exit && Chosen.IsHopeful) {
    State Unchanged = Chosen.Entry.outline();
    llvm::erase_if(Unchanged.Cells, [&](const Cell &Each) {
      return Each.Name.depth() == Active.Depth;
    });
    StartExit(std::move(Unchanged));
  }
  for (State &Each : Returned) {
    retireInner(Each, Active, /*AlsoLocals=*/true);
    if (!Chosen.Exit) {
      StartExit(Each);
      Active.HasChanged = true;
    }
    Active.HasChanged |=
        Chosen.Exit->widen(Each, Active.Round, Active.FirstHint);
  }
}

/// Those that are part of the same recursion.
std::vector<ir::FunctionId>
Executor::intervalFunctionsAround(ir::FunctionId Id) const {
  std::vector<ir::FunctionId> Found;
  for (ir::FunctionId Each : Run.Part.functions())
    if (Run.Judged.find(Each) && Run.Part.areInOneCycle(Each, Id))
      Found.push_back(Each);
  return Found;
}

/// \param Mark Where the last round begins in the journal.
void Executor::checkTermination(Recursion &Active, const State &First,
                                size_t Mark) {
  std::vector<ir::FunctionId> Concerned = intervalFunctionsAround(Active.Id);
  if (Concerned.empty())
    return;
  std::vector<Transition> Steps;
  for (const event::Recursed *Each : Run.Log.all<event::Recursed>(Mark))
    if (Each->Recursion == &Active)
      Steps.push_back({Each->From, Each->To,
                       &Active.Variants[Each->From].Entry.outline(),
                       &Each->Callee});
  if (terminates(Run, Concerned.front(), First, std::move(Steps),
                 Active.Common.FirstPrivate))
    return;
  for (ir::FunctionId Id : Concerned)
    Run.Log.add(event::Termination{
        Id,
        "no width is shown to shrink on each recursive call, down to a floor",
        Run.Via});
}

States Executor::runRecursion(State Path, ir::FunctionId Id,
                              ContextId Context) {
  Heap(Run, Path).collect();
  // What an earlier call from this place has left is none of this one's.
  Recursion Active{.Id = Id,
                   .Depth = Frames.size(),
                   .Context = Context,
                   .Common = {.Known = Path.Known,
                              .Trail = Path.Trail,
                              .FirstPrivate = Run.Names.next(),
                              .Anchors = anchors()},
                   .FirstHint = Run.Hints.size()};
  retireInner(Path, Active, /*AlsoLocals=*/true);
  if (needsCounter(Id, 0, Code.Functions[Id].Body.size() - 1))
    Path.set(Key::counter(Frames.size(), 0), Value::integer(0, ir::OpaqueType));
  Recursions.push_back(&Active);
  llvm::SaveAndRestore Repeating(Run.RepetitionStart);
  Run.RepetitionStart = Run.RepetitionStart.value_or(Run.Clock);
  size_t Mark = Run.Log.mark();
  size_t FirstDisturbed = Run.Invalidated.size();
  arrive(Active, Id, Path);
  do {
    Active.HasChanged = false;
    Run.Log.cutAt(Mark);
    Run.Hints.resize(Active.FirstHint);
    // A call may add a variant, which this round must then run too.
    for (Active.Running = 0;
         Active.Running != Active.Variants.size() && !isExhausted();
         ++Active.Running)
      runVariant(Active, Active.Variants[Active.Running]);
    for (LocationId Each : llvm::drop_begin(Run.Invalidated, FirstDisturbed)) {
      LocationId Plain = Each == None ? None : Places[Each].Canonical;
      if (Plain == None || !isInner(Active, Plain) ||
          Places.rootOf(Plain).Kind != RootKind::Local)
        Active.HasChanged |= Active.Invalidated.insert(Plain).second;
    }
    Run.Invalidated.resize(FirstDisturbed);
    ++Active.Round;
  } while (Active.HasChanged && !isExhausted());
  Recursions.pop_back();
  if (isExhausted())
    return {};

  if (!Run.Mode.IsSurvey && Run.Mode.Judges)
    checkTermination(Active, Path, Mark);
  Variant &Outermost = Active.Variants.front();
  Outermost.Entry.certify(Path);
  for (Variant &Each : Active.Variants) {
    Each.Entry.define();
    if (Each.Exit)
      Each.Exit->define();
  }
  std::optional<State> After = afterReturn(Outermost, Path);
  if (!After)
    return {};
  takeBack(*After, {.Callee = Path, .Escaped = Path.Escaped}, Active);
  States Returned;
  Returned.push_back(std::move(*After));
  return Returned;
}

} // namespace vintv
