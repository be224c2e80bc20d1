#include "refute/inputs/EntryArguments.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using ir::TypeKind;

/// The program is run with no arguments. That is drawn like any input, since
/// unseen code that is shown it may turn it away.
static ConcreteValue argumentCount(const ir::Function &Main, Inputs &Choices,
                                   StableId Name) {
  bool IsUsed = llvm::any_of(Main.Body, [](const ir::Instruction &Step) {
    return std::ranges::count(Step.Args, 0U, &ir::Operand::Reg) > 0;
  });
  return IsUsed ? Choices.draw({.Name = Name,
                                .Kind = InputRole::Choice,
                                .Least = 1,
                                .Most = 1})
                : ConcreteValue();
}

llvm::ArrayRef<ConcreteValue> EntryArguments::makeAll() {
  const ir::Function &Start = Code.Functions[Entry];
  bool IsMain = Start.Kind == ir::FunctionKind::Main;
  for (uint32_t Index = 0; Index < Start.Parameters.size(); ++Index) {
    StableId Name = nameOf(Index);
    if (Heap.Paths)
      Heap.Paths->name(Name,
                       Start.Parameters[Index].Role == ir::ParameterRole::Object
                           ? "this"
                           : Start.Registers[Index].Name);
    if (IsMain) {
      Arguments.push_back(Index == 0 ? argumentCount(Start, Choices, Name)
                                     : ConcreteValue());
    } else if (isCount(Index)) {
      Arguments.push_back(
          Heap.makeCount(Start.Registers[Index].Type,
                         {.Kind = FillKind::Input, .Name = Name}));
    } else if (SharesWith[Index] == ir::None) {
      Arguments.push_back(makeArgument(Entry, Index, Name));
    } else {
      ConcreteValue Earlier = Arguments[SharesWith[Index]];
      Heap[Earlier.Block].IsShared = true;
      Arguments.push_back(
          offsetBy(Earlier, Choices.draw({.Name = mix(Name, Index),
                                          .Kind = InputRole::Argument,
                                          .Most = MaxSize})));
    }
  }
  if (Heap.isUnderconstrained())
    limitArrays();
  return Arguments;
}

static auto countsOf(const intervals::Counts &Counted, ir::FunctionId Id) {
  return llvm::make_range(Counted.Parameters.lower_bound({Id, 0}),
                          Counted.Parameters.upper_bound({Id, ir::None}));
}

bool EntryArguments::isCount(uint32_t Parameter) const {
  return Heap.isUnderconstrained() &&
         llvm::any_of(countsOf(Counted, Entry), [&](const auto &Each) {
           return Each.second.Counter == Parameter;
         });
}

void EntryArguments::limitArrays() {
  for (const auto &[Which, Evidence] : countsOf(Counted, Entry))
    Heap.limit(Arguments[Which.second], Evidence, Arguments[Evidence.Counter],
               Evidence.Stride == ir::None ? ConcreteValue()
                                           : Arguments[Evidence.Stride],
               /*HasSpareRoom=*/Evidence.Capacity != ir::None);
}

ConcreteValue EntryArguments::makeArgument(ir::FunctionId Callee,
                                           uint32_t Index, StableId Name) {
  const ir::Function &Target = Code.Functions[Callee];
  ir::TypeId Type = Target.Registers[Index].Type;
  ir::TypeId Pointee = Code.Types[Type].Element;
  ir::ParameterRole Part = Target.Parameters[Index].Role;
  bool IsObject = Part == ir::ParameterRole::Object;
  if (Part == ir::ParameterRole::Result ||
      (IsObject && Target.Kind == ir::FunctionKind::Constructor))
    return Heap.allocate(Pointee, {.Name = Name});
  Fill First{.Kind = IsObject ? FillKind::State : FillKind::Input,
             .Name = Name,
             .Named = &Target.Parameters[Index].Named};
  if (Part == ir::ParameterRole::Plain ||
      (Code.Types[Pointee].Kind == TypeKind::Class &&
       !Heap.isUnderconstrained()))
    return make(Type, First);
  return Heap.allocate(Pointee, First);
}

ConcreteValue EntryArguments::make(ir::TypeId Type, const Fill &First) {
  const ir::Type &Wanted = Code.Types[Type];
  if (Wanted.isPointer() &&
      Code.Types[Wanted.Element].Kind == TypeKind::Class &&
      !Heap.isUnderconstrained())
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

ConcreteValue EntryArguments::construct(ir::TypeId Type, StableId Name) {
  auto [Known, IsNew] = Constructors.try_emplace(Type);
  if (IsNew)
    Known->second = usableConstructors(Code, Type);
  const std::vector<ir::FunctionId> &Usable = Known->second;
  if (Usable.empty()) {
    // Its numbers may keep an invariant that is not known, so only its
    // containers are inputs.
    ConcreteValue Object =
        Heap.allocate(Type, {.Kind = FillKind::Unknown, .Name = Name});
    BlockId Fields = Heap.get(Object.Block, 0).Block;
    for (auto [Slot, Part] : llvm::enumerate(Code.Types[Type].Fields))
      if (Code.Types[Part.Type].isGrowable())
        Heap.set(Fields, Slot,
                 Heap.make(Part.Type, {.Kind = FillKind::State,
                                       .Name = mix(Name, Slot),
                                       .Named = &Part.Named}));
    return Object;
  }

  ConcreteValue Which = Choices.draw({.Name = mix(Name, ConstructorDraw),
                                      .Kind = InputRole::Choice,
                                      .Most = Usable.size() - 1});
  Status.Deciding |= Which.From;
  ir::FunctionId Maker = Usable[static_cast<size_t>(Which.Number)];
  const ir::Function &Target = Code.Functions[Maker];
  llvm::SmallVector<ConcreteValue, 4> Passed;
  for (uint32_t Index = 0; Index < Target.Parameters.size(); ++Index)
    Passed.push_back(makeArgument(Maker, Index, mix(Name + Maker, Index)));
  for (InputObserver *Each : Observers.Inputs)
    Each->onConstruct(Type, Maker, Passed);
  Executing.invoke(Maker, Passed);
  return Passed[0];
}

void EntryArguments::relate(const ConcreteValue &Left,
                            const ConcreteValue &Right) {
  auto LastInto = [&](BlockId Id) {
    uint32_t Last = ir::None;
    for (auto [Index, Each] : llvm::enumerate(Arguments))
      if (Each.isPointer() && Each.Block == Id && Heap[Id].IsUnbounded &&
          !Heap[Id].Counted)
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
  for (auto [Index, Each] : llvm::enumerate(Arguments))
    if (Each.isPointer() &&
        (Each.Block == Left.Block || Each.Block == Right.Block))
      SharesWith[Index] = std::exchange(Previous, Index);
  Status.MustRestart = true;
  Status.abandon();
}

} // namespace vintv::refute
