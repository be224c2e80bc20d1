#include "prove/fixpoint/Recursion.h"

#include "prove/Budgets.h"
#include "prove/domain/Lifetimes.h"
#include "prove/fixpoint/Loops.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::None;

/// All calls of one function that pass pointers to the same objects.
struct RecursionSolver::Variant {
  ir::FunctionId Id;
  std::vector<Value> Pattern;
  Invariant Entry;
  /// Empty until a path has returned.
  std::optional<Invariant> Exit;
  /// The version of the entry that the exit speaks of.
  unsigned EntryVersion = 0;
  /// Until shown otherwise, a call is taken to return and to change nothing.
  bool IsOptimistic = false;
};

struct RecursionSolver::Recursion {
  ir::FunctionId Id;
  size_t Depth;
  ContextId Context;
  Invariant::CommonGround Common;
  FrameSplitter Splitter;
  std::deque<Variant> Variants;
  /// The variant whose body is being run.
  uint32_t Running = 0;
  unsigned Round = 1;
  size_t FirstHint = 0;
  bool HasChanged = false;
};

RecursionSolver::Recursion *
RecursionSolver::recursionOf(ir::FunctionId Id) const {
  const Slice &Calls = Run.Part;
  auto Found = llvm::find_if(Recursions, [&](const Recursion *Each) {
    return Each->Id == Id ||
           (Calls.cycleSize(Id) > budget::LargestFollowedCycle &&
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
RecursionSolver::Variant *RecursionSolver::arrive(Recursion &Active,
                                                  ir::FunctionId Id,
                                                  const State &Callee) {
  const ir::Function &Owner = Code.Functions[Id];
  std::vector<Value> Pattern;
  bool ReturnsThroughMemory = false;
  for (auto [Reg, Each] : llvm::enumerate(Owner.Parameters)) {
    Value Passed = Callee.get(CellKey::reg(Active.Depth, Reg));
    Pattern.push_back(Passed.isInteger() ? Value()
                                         : Value{.Kind = Passed.Kind,
                                                 .Target = Passed.Target});
    ReturnsThroughMemory |= Each.Role == ir::ParameterRole::Result;
  }
  Variant *Chosen = nullptr;
  size_t Count = 0;
  for (Variant &Each : Active.Variants)
    if (Each.Id == Id && !Chosen &&
        (++Count == budget::MostVariants || Each.Pattern == Pattern))
      Chosen = &Each;
  if (!Chosen) {
    bool ReturnsPointer =
        llvm::any_of(Owner.Body, [&](const ir::Instruction &Each) {
          if (Each.Code != ir::Op::Return || Each.Args.empty() ||
              Each.Args[0].isConstant())
            return false;
          const ir::Type &Type =
              Code.Types[Owner.Registers[Each.Args[0].Reg].Type];
          return Type.isPointer() && !Code.Types[Type.Element].isRecord();
        });
    bool IsOptimistic =
        Options.IsOptimistic ||
        (!Run.Mode.IsThorough && !ReturnsThroughMemory && !ReturnsPointer &&
         !Run.Part.isWhole() && !Run.Part.relevance()->resultMatters(Id));
    Active.Variants.push_back(
        {.Id = Id,
         .Pattern = std::move(Pattern),
         .Entry = Invariant(Run, Callee, Active.Common, true),
         .IsOptimistic = IsOptimistic});
    Chosen = &Active.Variants.back();
    for (ir::Register Reg : movingParameters(Code, Id))
      Chosen->Entry.promote(CellKey::reg(Active.Depth, Reg));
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
std::optional<State> RecursionSolver::afterReturn(Variant &Chosen,
                                                  const State &Callee) {
  if (!Chosen.Exit && !Chosen.IsOptimistic)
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

States RecursionSolver::recurse(State Path, ir::FunctionId Id) {
  assert(isSolving(Id));
  Recursion &Active = *recursionOf(Id);
  if (Value Level = Path.get(CellKey::counter(Active.Depth, 0));
      Level.isInteger())
    Path.set(CellKey::counter(Stack.size(), 0),
             Value::integer(Level.Number + 1, ir::OpaqueType));
  FrameSplit Lent = Active.Splitter.split(std::move(Path), Stack.size());
  Variant &Chosen = *arrive(Active, Id, Lent.Callee);
  if (Options.RecordsRecursion) {
    auto IsChosen = [&](const Variant &Each) { return &Each == &Chosen; };
    auto To =
        llvm::find_if(Active.Variants, IsChosen) - Active.Variants.begin();
    Run.Log.add(event::Recursed{&Active, Active.Running,
                                static_cast<uint32_t>(To), Lent.Callee});
  }
  std::optional<State> After = afterReturn(Chosen, Lent.Callee);
  if (!After)
    return {};
  Active.Splitter.rejoin(*After, std::move(Lent), Stack.size());
  States Returned;
  Returned.push_back(std::move(*After));
  return Returned;
}

void RecursionSolver::runVariant(Recursion &Active, Variant &Chosen) {
  unsigned Version = Chosen.Entry.version();
  auto Pinned = Limiter.pinSymbols();
  States Returned = RunBody(Chosen.Entry.instance(), Chosen.Id, Active.Context);
  if (Version != Chosen.Entry.version())
    return;
  auto StartExit = [&](State First) {
    Invariant::CommonGround Common = Active.Common;
    Common.Parameters = Chosen.Entry.variables();
    Chosen.Exit.emplace(Run, std::move(First), std::move(Common), true);
    Chosen.EntryVersion = Version;
  };
  if (!Chosen.Exit && Chosen.IsOptimistic) {
    State Unchanged = Chosen.Entry.outline();
    llvm::erase_if(Unchanged.Cells, [&](const Cell &Each) {
      return Each.Name.depth() == Active.Depth;
    });
    StartExit(std::move(Unchanged));
  }
  for (State &Each : Returned) {
    Active.Splitter.retireInner(Each, /*AlsoLocals=*/true);
    if (!Chosen.Exit) {
      StartExit(Each);
      Active.HasChanged = true;
    }
    Active.HasChanged |=
        Chosen.Exit->widen(Each, Active.Round, Active.FirstHint);
  }
}

/// \param Mark Where the last round begins in the journal.
std::vector<Transition> RecursionSolver::transitionsOf(const Recursion &Active,
                                                       size_t Mark) const {
  std::vector<Transition> Steps;
  for (const event::Recursed *Each : Run.Log.all<event::Recursed>(Mark))
    if (Each->Recursion == &Active)
      Steps.push_back({Each->From, Each->To,
                       &Active.Variants[Each->From].Entry.outline(),
                       &Each->Callee});
  return Steps;
}

States RecursionSolver::solve(State Path, ir::FunctionId Id,
                              ContextId Context) {
  collectGarbage(Run.Places, Path);
  // What an earlier call from this place has left is none of this one's.
  Recursion Active{.Id = Id,
                   .Depth = Stack.size(),
                   .Context = Context,
                   .Common = {.Known = Path.Known,
                              .Trail = Path.Trail,
                              .FirstPrivate = Run.Names.next(),
                              .Anchors = Limiter.anchors()},
                   .Splitter = {Run, Stack.size(), Context},
                   .FirstHint = Run.Hints.size()};
  Active.Splitter.retireInner(Path, /*AlsoLocals=*/true);
  if (needsCounter(Run.Mode, Code.Functions[Id].Body))
    Path.set(CellKey::counter(Stack.size(), 0),
             Value::integer(0, ir::OpaqueType));
  Recursions.push_back(&Active);
  llvm::SaveAndRestore Repeating(Run.RepetitionStart);
  Run.RepetitionStart = Run.RepetitionStart.value_or(Run.Clock);
  size_t Mark = Run.Log.mark();
  size_t FirstInvalidated = Run.Invalidated.size();
  arrive(Active, Id, Path);
  do {
    Active.HasChanged = false;
    Run.Log.cutAt(Mark);
    Run.Hints.resize(Active.FirstHint);
    // A call may add a variant, which this round must then run too.
    for (Active.Running = 0;
         Active.Running != Active.Variants.size() && !Budget.isExhausted();
         ++Active.Running)
      runVariant(Active, Active.Variants[Active.Running]);
    for (LocationId Each : llvm::drop_begin(Run.Invalidated, FirstInvalidated))
      Active.HasChanged |= Active.Splitter.noteInvalidated(Each);
    Run.Invalidated.resize(FirstInvalidated);
    ++Active.Round;
  } while (Active.HasChanged && !Budget.isExhausted());
  Recursions.pop_back();
  if (Budget.isExhausted())
    return {};

  if (Options.RecordsRecursion)
    Client.solvedRecursion(
        {Id, Path, transitionsOf(Active, Mark), Active.Common.FirstPrivate});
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
  Active.Splitter.rejoin(*After, {.Callee = Path, .Escaped = Path.Escaped},
                         Stack.size());
  States Returned;
  Returned.push_back(std::move(*After));
  return Returned;
}

} // namespace vintv::prove
