// What the outside world gives a run: arguments, globals and standard input.
#include "refute/Machine.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using ir::InputKind;
using ir::TypeKind;

/// Keeps the names of inputs apart.
enum : Key { ParameterRoot = 1, GlobalRoot, PlaceRoot, ConstructorDraw };

static bool onlyFillsItsGlobal(const ir::Function &Initializer,
                               ir::GlobalId Id) {
  return llvm::none_of(Initializer.Body, [&](const ir::Instruction &Step) {
    return Step.isCall() || Step.Code == ir::Op::Unseen ||
           Step.Code == ir::Op::Input ||
           (Step.Code == ir::Op::GlobalAddress && Step.Target != Id);
  });
}

void Machine::runEntry() {
  const ir::Function &Start = Code.Functions[Entry];
  bool IsMain = Start.Kind == ir::FunctionKind::Main;
  // The other globals can wait until they are used.
  if (StartsAfresh)
    for (auto [Id, Each] : llvm::enumerate(Code.Globals))
      if (Each.Initializer != ir::None && !Each.IsConstant &&
          !onlyFillsItsGlobal(Code.Functions[Each.Initializer], Id))
        global(Id);

  for (uint32_t Index = 0; Index < Start.Parameters.size(); ++Index) {
    Key Name = mix(ParameterRoot, Index);
    if (IsMain) {
      EntryArguments.push_back({});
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

Value Machine::global(ir::GlobalId Id) {
  if (auto Found = Globals.find(Id); Found != Globals.end())
    return Found->second;
  const ir::Global &Declared = Code.Globals[Id];
  const Scope &Judged = Studied.Judged;
  bool IsAsInitialized = Declared.IsConstant || Judged.IsUntouched[Id];

  // Earlier calls may well have added nothing to a memo.
  bool IsMemo =
      Code.Types[Declared.Type].IsTable && Judged.IsPrivateToJudged[Id];

  Fill First{.Kind = Source::Zero, .Name = mix(GlobalRoot, Id)};
  if (Declared.Initializer == ir::None ||
      (Result.MetUnseenCode && !IsAsInitialized))
    First.Kind = Source::Unknown;
  else if (!IsAsInitialized && !StartsAfresh && !Judged.KeepsShape[Id] &&
           !IsMemo)
    First.Kind = Source::State;

  Value Pointer = named(Heap.allocate(Declared.Type, First), Declared.Name);
  Globals[Id] = Pointer;
  UsedGlobals.push_back(Id);
  if (First.Kind == Source::Zero)
    initialize(Id);
  Value Held = Heap.get(Pointer.Block, 0);
  if (First.Kind == Source::Zero && !IsAsInitialized && !StartsAfresh) {
    if (IsMemo) {
      Heap[Held.Block].IsSizeAssumed = true;
    } else {
      loosen(Held, First.Name);
      First.Kind = Source::State;
    }
  }
  if (First.Kind == Source::State && Mode == Recording::Detailed)
    Result.Globals.push_back(remember(Held, Declared.Type, Declared.Name));
  Heap[Pointer.Block].IsConstant = Declared.IsConstant;
  if (Held.isObject())
    Heap[Held.Block].IsConstant = Declared.IsConstant;
  return Pointer;
}

void Machine::initialize(ir::GlobalId Id) {
  if (IsOver)
    return;
  size_t Depth = Frames.size();
  size_t Height = Registers.size();
  invoke(Code.Globals[Id].Initializer, {});
  if (Result.End != Ending::Abandoned || MustRestart)
    return;
  // The rest of the program may do without this global.
  IsOver = false;
  Result.End = Ending::Returned;
  Frames.resize(Depth);
  Stack.resize(std::min(Depth, Stack.size()));
  Registers.resize(Height);
  Base = Frames.empty() ? 0 : Frames.back().Base;
  if (Initial && InitialDepth >= Depth) {
    Initial.reset();
    Frozen.clear();
  }
  runUnseen({});
  Heap.refillCells(Globals[Id].Block, Source::Unknown);
}

/// Keeps the sizes of a container, and lets its elements be any.
void Machine::loosen(Value Held, Key Name) {
  if (!Held.isObject())
    return;
  Block &Cells = Heap[Held.Block];
  if (Cells.Kind != BlockKind::Sequence) {
    Heap.forget(Held.Block);
    return;
  }
  if (Code.Types[Cells.Element].isGrowable()) {
    for (int64_t Row = 0; Row < Cells.Size && --Heap.Fuel >= 0; ++Row)
      loosen(Heap.get(Held.Block, Row), mix(Name, Row));
    return;
  }
  Fill Any{.Kind = Source::State, .Name = Name};
  Cells.Near.clear();
  Cells.Far.clear();
  Cells.First = Any;
  if (!Code.Types[Cells.Type].isGrowable())
    Cells.TextLength = Heap[Heap.make(Cells.Type, Any).Block].TextLength;
}

Draw Machine::nextDrawHere(Role Kind) {
  Key Place = mix(mix(PlaceRoot, here().Function), here().Index);
  int64_t Count = DrawsByPlace[Place]++;
  return {.Name = mix(Place, Count), .Kind = Kind, .Position = Count};
}

Value Machine::typeCharacter(ir::TypeId Type, bool IsInWord) {
  if (IsWidened || !Code.Types[Type].isInteger())
    return {};
  Draw Asked = nextDrawHere(Role::Typed);
  Asked.IsCharacter = true;
  Asked.Least = static_cast<unsigned char>(IsInWord ? '!' : '\n');
  Asked.Most = '~';
  Value Character = Choices.draw(Asked);
  if (Mode == Recording::Detailed)
    Result.StandardInput += static_cast<char>(Character.Number);
  return Character;
}

Value Machine::input(const Instruction &Step) {
  // A round that takes new input is no proof that all rounds are alike.
  if (IsWidened)
    return {};
  const ir::Type &Wanted = Code.Types[Step.Type];
  const ir::Type &Whole = Wanted.isInteger() ? Wanted : Code.Types[ir::IntType];
  auto Kind = Step.kind<InputKind>();
  if (Kind == InputKind::Character)
    return typeCharacter(Step.Type, /*IsInWord=*/false);
  Draw Asked = nextDrawHere(Role::Typed);
  Asked.Most = std::min(Whole.max(), MaxSize);
  switch (Kind) {
  case InputKind::Argument:
    return give(Step.Type, {.Kind = Source::Input, .Name = Asked.Name});
  case InputKind::Choice:
    Asked.Kind = Role::Choice;
    Asked.Most = 1;
    return Choices.draw(Asked);
  case InputKind::Length:
    Asked.Kind = Role::Size;
    Asked.Least = 1;
    return Choices.draw(Asked);
  case InputKind::LineLength: {
    Asked.Kind = Role::Size;
    Asked.Least = MayHaveSkippedSpace ? 1 : 0;
    Value Length = Choices.draw(Asked);
    if (Mode == Recording::Detailed && Length.Number == 0)
      Result.StandardInput += '\n';
    return Length;
  }
  case InputKind::Other:
    MayHaveSkippedSpace = true;
    return {};
  case InputKind::More: {
    Value Successes = Choices.draw(
        {.Name = mix(mix(PlaceRoot, here().Index), here().Function),
         .Kind = Role::Successes,
         .Most = MaxSize});
    HasInputEnded |= Asked.Position >= Successes.Number;
    return Value::integer(!HasInputEnded, Successes.From);
  }
  case InputKind::Chance:
    // The seed may be fixed, so these are data that no index may rest on.
    Asked.Kind = Role::StateElement;
    Result.TakesChances = true;
    return Choices.draw(Asked);
  case InputKind::Random:
    Asked.Kind = Role::Random;
    break;
  default:
    Asked.Least = Whole.min();
    Asked.Most = Whole.max();
  }
  Value Number = Choices.draw(Asked);
  if (Mode == Recording::Detailed && Kind == InputKind::Random)
    Result.RandomNumbers.push_back(Number.Number);
  else if (Mode == Recording::Detailed)
    Result.StandardInput += toString(Number.Number) + "\n";
  return Wanted.isInteger() ? Number
                            : Value::real(Number.asDouble(), Number.From);
}

} // namespace vintv::refute
