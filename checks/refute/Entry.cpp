// The start of a run: the arguments and the objects that an entry is given.
#include "refute/Machine.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using ir::TypeKind;

static bool onlyFillsItsGlobal(const ir::Function &Initializer,
                               ir::GlobalId Id) {
  return llvm::none_of(Initializer.Body, [&](const ir::Instruction &Step) {
    return Step.isCall() || Step.Code == ir::Op::Unseen ||
           Step.Code == ir::Op::Input ||
           (Step.Code == ir::Op::GlobalAddress && Step.Target != Id);
  });
}

/// The program is run with no arguments. That is drawn like any input, since
/// unseen code that is shown it may turn it away.
static Value argumentCount(const ir::Function &Main, Inputs &Choices,
                           Key Name) {
  bool IsUsed = llvm::any_of(Main.Body, [](const ir::Instruction &Step) {
    return std::ranges::count(Step.Args, 0U, &ir::Operand::Reg) > 0;
  });
  return IsUsed
             ? Choices.draw(
                   {.Name = Name, .Kind = Role::Choice, .Least = 1, .Most = 1})
             : Value();
}

void Machine::runEntry() {
  const ir::Function &Start = Code.Functions[Entry];
  bool IsMain = Start.Kind == ir::FunctionKind::Main;
  // The other globals can wait until they are used.
  if (StartsAfresh)
    for (auto [Id, Each] : llvm::enumerate(Code.Globals))
      if (Each.Initializer != ir::None &&
          !onlyFillsItsGlobal(Code.Functions[Each.Initializer], Id))
        global(Id);

  for (uint32_t Index = 0; Index < Start.Parameters.size(); ++Index) {
    Key Name = mix(ParameterRoot, Index);
    if (IsMain) {
      EntryArguments.push_back(Index == 0 ? argumentCount(Start, Choices, Name)
                                          : Value());
    } else if (SharesWith[Index] == ir::None) {
      EntryArguments.push_back(giveArgument(Entry, Index, Name));
    } else {
      Value Earlier = EntryArguments[SharesWith[Index]];
      Heap[Earlier.Block].IsShared = true;
      EntryArguments.push_back(
          offset(Earlier, Choices.draw({.Name = mix(Name, Index),
                                        .Kind = Role::Argument,
                                        .Most = MaxSize})));
    }
  }
  if (!IsOver && !isAdmissible(EntryArguments))
    stop(Ending::Inadmissible);
  if (IsOver)
    return;
  if (Start.Kind != ir::FunctionKind::Client)
    recordRequest(Entry, EntryArguments);
  Value Returned = invoke(Entry, EntryArguments);
  if (Returned.isNumber())
    Result.Effect = mix(Result.Effect, Returned.Number);
}

Value Machine::giveArgument(ir::FunctionId Callee, uint32_t Index, Key Name) {
  const ir::Function &Target = Code.Functions[Callee];
  ir::TypeId Type = Target.Registers[Index].Type;
  ir::TypeId Pointee = Code.Types[Type].Element;
  ir::ParameterRole Part = Target.Parameters[Index].Role;
  bool IsObject = Part == ir::ParameterRole::Object;
  if (Part == ir::ParameterRole::Result ||
      (IsObject && Target.Kind == ir::FunctionKind::Constructor))
    return Heap.allocate(Pointee, {.Name = Name});
  Fill First{.Kind = IsObject ? Source::State : Source::Input, .Name = Name};
  if (Part == ir::ParameterRole::Plain ||
      Code.Types[Pointee].Kind == TypeKind::Class)
    return give(Type, First);
  return Heap.allocate(Pointee, First);
}

Value Machine::give(ir::TypeId Type, const Fill &First) {
  const ir::Type &Wanted = Code.Types[Type];
  if (Wanted.isPointer() && Code.Types[Wanted.Element].Kind == TypeKind::Class)
    return construct(Wanted.Element, First.Name);
  return Heap.make(Type, First);
}

/// Those that need no object of a class themselves.
static std::vector<ir::FunctionId> usableConstructors(const ir::Program &Code,
                                                      ir::TypeId Type) {
  std::vector<ir::FunctionId> Usable;
  for (const ir::Class &Each : Code.Classes) {
    if (Each.Type != Type)
      continue;
    for (ir::FunctionId Id : Each.Constructors) {
      const ir::Function &Maker = Code.Functions[Id];
      bool NeedsAClass = false;
      for (size_t Index = 1; Index < Maker.Parameters.size(); ++Index) {
        const ir::Type &Taken = Code.Types[Maker.Registers[Index].Type];
        NeedsAClass |= Taken.isPointer() &&
                       Code.Types[Taken.Element].Kind == TypeKind::Class;
      }
      if (Maker.isDefined() && !NeedsAClass)
        Usable.push_back(Id);
    }
  }
  return Usable;
}

Value Machine::construct(ir::TypeId Type, Key Name) {
  auto [Known, IsNew] = Constructors.try_emplace(Type);
  if (IsNew)
    Known->second = usableConstructors(Code, Type);
  const std::vector<ir::FunctionId> &Usable = Known->second;
  if (Usable.empty()) {
    // Its numbers may keep any rule, but its containers can be measured.
    Value Object = Heap.allocate(Type, {.Kind = Source::Unknown, .Name = Name});
    BlockId Fields = Heap.get(Object.Block, 0).Block;
    for (auto [Slot, Part] : llvm::enumerate(Code.Types[Type].Fields))
      if (Code.Types[Part.Type].isGrowable())
        Heap.set(Fields, Slot,
                 Heap.make(Part.Type,
                           {.Kind = Source::State, .Name = mix(Name, Slot)}));
    return Object;
  }

  Value Which = Choices.draw({.Name = mix(Name, ConstructorDraw),
                              .Kind = Role::Choice,
                              .Most = Usable.size() - 1});
  Result.Deciding |= Which.From;
  ir::FunctionId Maker = Usable[static_cast<size_t>(Which.Number)];
  const ir::Function &Target = Code.Functions[Maker];
  llvm::SmallVector<Value, 4> Arguments;
  Given Record{.Type = Type, .Constructor = Maker};
  for (uint32_t Index = 0; Index < Target.Parameters.size(); ++Index) {
    Arguments.push_back(giveArgument(Maker, Index, mix(Name + Maker, Index)));
    if (Mode == Recording::Detailed && Index > 0)
      Record.Parts.push_back(remember(Arguments.back(),
                                      Target.Registers[Index].Type,
                                      Target.Registers[Index].Name));
  }
  if (Mode == Recording::Detailed)
    Constructed[Arguments[0].Block] = std::move(Record);
  invoke(Maker, Arguments);
  return Arguments[0];
}

bool Machine::isAdmissible(llvm::ArrayRef<Value> Arguments) {
  if (auto Promised = Studied.Proved.Promises.find(Entry);
      Promised != Studied.Proved.Promises.end())
    for (const ir::Form &Each : Promised->second)
      if (Value Slack = evaluate(Each, Arguments);
          Slack.isInteger() && Slack.Number < 0)
        Result.Unpromised |= Slack.From;
  const IntervalFunction *Found = Studied.Judged.find(Entry);
  if (!Found)
    return true;
  bool TakesInterval = false;
  for (const Interval &Ends : Found->Intervals) {
    if (Ends.IsLocal)
      continue;
    TakesInterval = true;
    Range Now = rangeOf(Ends, Arguments);
    if (!Now.isKnown() || Now.count() < std::max<Int>(Ends.FewestElements, 1) ||
        llvm::any_of(Now.Covers, [&](const Cover &Over) {
          return Now.startsBefore(Over) || Now.endsAfter(Over);
        }))
      return false;
  }
  auto Needs = Studied.Needs.find(Entry);
  return !TakesInterval || Needs == Studied.Needs.end() ||
         !firstBroken(Needs->second, Arguments);
}

void Machine::relate(const Value &Left, const Value &Right) {
  auto LastInto = [&](BlockId Id) {
    uint32_t Last = ir::None;
    for (auto [Index, Each] : llvm::enumerate(EntryArguments))
      if (Each.isPointer() && Each.Block == Id && Heap[Id].IsUnbounded)
        Last = Index;
    return Last;
  };
  uint32_t One = LastInto(Left.Block);
  uint32_t Other = LastInto(Right.Block);
  if (One == ir::None || Other == ir::None || One == Other ||
      Heap[Left.Block].Element != Heap[Right.Block].Element)
    return;
  // Chain all the pointers into the two sequences, in the order of parameters.
  uint32_t Previous = ir::None;
  for (auto [Index, Each] : llvm::enumerate(EntryArguments))
    if (Each.isPointer() &&
        (Each.Block == Left.Block || Each.Block == Right.Block))
      SharesWith[Index] = std::exchange(Previous, Index);
  MustRestart = true;
  abandon();
}

} // namespace vintv::refute
