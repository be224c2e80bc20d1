#include "prove/fixpoint/InitialState.h"

#include "prove/domain/ConstantTables.h"
#include "prove/domain/Sentinels.h"
#include "prove/fixpoint/SpecialElements.h"
#include "prove/transfer/Elements.h"

#include "prove/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::Measure;
using ir::None;
using ir::Place;
using ir::TypeKind;
using Way = ir::Step::Way;

namespace {

class InitialStateBuilder {
public:
  InitialStateBuilder(AnalysisContext &Run, ProgramInfo &Shared,
                      const InputOptions &Options)
      : Run(Run), Shared(Shared), Options(Options), Code(Run.Code),
        Places(Run.Places), Entry(Run.Part.root()),
        Made{.Path = State(Run.Names)} {}

  InitialState build() {
    addGlobals();
    addArguments();
    Run.MayAssume = Run.Mode.Assumes;
    return std::move(Made);
  }

private:
  Linear given(Range Values, const Place &Where, Measure What, bool IsTrusted);
  LocationId newRoot(RootKind Kind, ir::TypeId Type, bool IsBlock);
  Value single(ir::TypeId Type, const Place &Where, RootKind Kind);
  Value block(ir::TypeId Element, const Place &Pointer,
              std::optional<Linear> Size);
  Value pointer(ir::TypeId Type, const Place &Where);
  void fill(LocationId Object, const Place &Where);
  void fillSequence(LocationId Sequence, const Place &Where);
  void fillElements(LocationId Sequence, const Place &Where, bool IsTrusted);
  void fillRecord(LocationId Record, const Place &Where);
  void fillCallable(LocationId Callable, const Place &Where);
  void initialize(ir::GlobalId Id);
  bool isWanted(ir::TypeId Record, uint32_t Field) const;
  RootKind kindOfNewObject(ir::Register Parameter) const;
  void addGlobals();
  void addArguments();

  void set(LocationId Where, Value Held) {
    Made.Path.set(CellKey::memory(Where), std::move(Held));
  }

  AnalysisContext &Run;
  ProgramInfo &Shared;
  const InputOptions &Options;
  const ir::Program &Code;
  Locations &Places;
  ir::FunctionId Entry;
  InitialState Made;
  uint32_t RootCount = 0;
  /// The types that are being filled, outermost first.
  std::vector<ir::TypeId> Open;
  /// The code that the callable being filled is likely to hold.
  ir::FunctionId Likely = None;
  /// Lambdas of one function share their closures and what they capture.
  std::map<ir::TypeId, LocationId> Closures;
  std::map<std::pair<std::string, ir::TypeId>, Value> Captures;
};

} // namespace

Linear InitialStateBuilder::given(Range Values, const Place &Where,
                                  Measure What, bool IsTrusted) {
  uint64_t Bit = uint64_t(1)
                 << std::min<size_t>(Made.SymbolicInputs.size(), 63);
  Symbol Name = Run.Names.make({.Values = Values, .Origins = Bit});
  Made.SymbolicInputs.push_back({Name, ir::Form::of({Where, What}), IsTrusted});
  if (What == Measure::Value || What == Measure::Most)
    Run.InputValues.push_back(Name);
  return Linear::of(Name);
}

LocationId InitialStateBuilder::newRoot(RootKind Kind, ir::TypeId Type,
                                        bool IsBlock) {
  return Places.root(
      {.Kind = Kind, .Number = RootCount++, .Type = Type, .IsBlock = IsBlock});
}

Value InitialStateBuilder::single(ir::TypeId Type, const Place &Where,
                                  RootKind Kind) {
  if (auto Found = Closures.find(Type);
      Found != Closures.end() &&
      (Type != Run.Mode.Watched ||
       (Kind == RootKind::External && Where.Steps.size() == 1)))
    return Value::pointer(Found->second);
  LocationId Top = newRoot(Kind, Type, /*IsBlock=*/false);
  if ((Run.Mode.GuessesCallees && Code.Types[Type].IsClosure) ||
      (Type == Run.Mode.Watched && Run.Mode.PassesOneObject &&
       Kind == RootKind::External && !Where.IsGlobal &&
       Where.Steps.size() == 1))
    Closures[Type] = Top;
  Places[Top].IsDistinct =
      Type == Run.Mode.Watched && !Where.IsGlobal && Where.Steps.size() == 1;
  fill(Top, Where);
  return Value::pointer(Top);
}

Value InitialStateBuilder::block(ir::TypeId Element, const Place &Pointer,
                                 std::optional<Linear> Size) {
  LocationId Top = newRoot(RootKind::External, Element, /*IsBlock=*/true);
  Places[Top].IsApart = Pointer.IsGlobal || !Pointer.Steps.empty();
  Made.Containers[Top] = Pointer;
  Linear Offset = Options.HasPositions ? given(Run.rangeOf(ir::LongType),
                                               Pointer, Measure::Offset, true)
                                       : Linear();
  // The array behind a view may go on after it.
  set(Top, Value::size(
               Size ? *Size + Run.fresh({0, LargestSize})
                    : given({0, LargestSize}, Pointer, Measure::Extent, true)));
  Value First = Value::pointer(Places.elements(Top), Offset);
  if (Size)
    Run.ViewedArrays.insert(Top);
  Run.InputPlaces[First.Target] = Pointer.then({Way::Row});
  if (!Size && Code.Types[Element].isGrowable() && Run.Mode.HasEvenRows)
    fill(First.Target, Pointer.then({Way::Row}));
  else if (LocationId Focus = Heap(Run, Made.Path).focus(First, 0, nullptr);
           Focus != First.Target && !Size)
    fill(Focus, Pointer.then({Way::Pointee}));
  if (Size)
    return First;
  fillElements(Top, Pointer, /*IsTrusted=*/true);
  if (Sentinels Text(Run, Made.Path, First.Target);
      followsTexts(Run) && Text.isText()) {
    Linear Length = given({0, LargestSize}, Pointer, Measure::Length, true);
    Run.addFact(Made.Path, Heap(Run, Made.Path).size(Top) - Length);
    Text.setTextEnds({Length, Length});
  }
  if (const Relevance *Relevant = Run.Part.relevance();
      Relevant && Code.Types[Element].isInteger())
    for (uint32_t Index : Relevant->fixedElementsOf(Element)) {
      // Each needs a site of its own, for which its place will do.
      const ir::Step *Site =
          &Run.FixedElements.emplace_back(ir::Step{Way::Pointee, Index});
      fill(Heap(Run, Made.Path)
               .focusScalar(Value::pointer(First.Target, Index), 0, Site),
           Pointer.then(*Site));
    }
  return First;
}

/// Gives the elements whose values matter bounds, which a contract may name.
void InitialStateBuilder::fillElements(LocationId Sequence, const Place &Where,
                                       bool IsTrusted) {
  ElementBounds Segments(Run, Made.Path);
  for (LocationId Part : followedParts(Run, Sequence)) {
    Place Each = Where.then({Way::Row});
    if (Places[Part].isField())
      Each = Each.then({Way::Field, Places[Part].Field});
    Run.InputPlaces.try_emplace(Part, Each);
    ElementBounds::Bounds Values = Segments.emptySegment(Part).Values;
    Range All = Run.rangeOf(Places[Part].Type);
    const ir::Type &Held = Places.typeOf(Part);
    if (Held.isPointer()) {
      // Texts have a length each.
      bool AreAlike =
          !Code.Types[Held.Element].isByte() && !hasSpecialElements(Run, Part);
      Values.Least = AreAlike ? given({0, LargestSize}, Each,
                                      Measure::LeastExtent, /*IsTrusted=*/true)
                              : Linear();
    } else if (Where.IsGlobal && Where.Steps.empty() &&
               Code.Globals[Where.Root].IsConstant &&
               Code.Globals[Where.Root].Initializer != None) {
      // No caller has a say in a constant table.
      Range Fixed =
          valuesInTable(Code, Where.Root,
                        Places[Part].isField() ? Places[Part].Field : None)
              .value_or(All);
      Values = {Fixed.Lower, Fixed.Upper};
    } else {
      if (All.Lower < 0)
        Values.Least = hasSpecialElements(Run, Part)
                           ? Linear(All.Lower)
                           : given(All, Each, Measure::Least, IsTrusted);
      Values.Most =
          given({All.Lower - 1, All.Upper}, Each, Measure::Most, IsTrusted);
    }
    Segments.set(Part, {Heap(Run, Made.Path).size(Sequence), Values});
  }
}

Value InitialStateBuilder::pointer(ir::TypeId Type, const Place &Where) {
  ir::TypeId Element = Code.Types[Type].Element;
  if (Code.Types[Element].Kind == TypeKind::Opaque &&
      Code.Types[Type].Kind == TypeKind::Reference) {
    LocationId Object = newRoot(RootKind::External, Element, /*IsBlock=*/false);
    Run.InputPlaces[Object] = Where.then({Way::Pointee});
    return Value::pointer(Object);
  }
  bool IsShared = Closures.contains(Element) ||
                  Code.Types[Element].Kind == TypeKind::Callable;
  if (Where.Steps.size() > budget::LongestPlace ||
      (llvm::is_contained(Open, Element) && !IsShared))
    return Value::unknown("a linked structure that an unseen caller has built");
  if (Code.Types[Type].Kind == TypeKind::Reference)
    return single(Element, Where.then({Way::Pointee}), RootKind::External);
  return block(Element, Where, std::nullopt);
}

void InitialStateBuilder::fillSequence(LocationId Sequence,
                                       const Place &Where) {
  const ir::Type &Type = Places.typeOf(Sequence);
  if (Places[Sequence].IsWeak && !Run.Mode.HasEvenRows)
    return;
  if (Type.Length < 0) {
    bool IsRow = Places[Sequence].IsWeak;
    // The language has no global array of no elements.
    Int Fewest = Where.IsGlobal && Where.Steps.empty() && !Type.isGrowable();
    set(Sequence, Value::size(given({Fewest, LargestSize}, Where, Measure::Size,
                                    IsRow || !Type.isGrowable())));
    if (IsRow)
      Made.EvenRows.push_back(Where);
  }
  if (!Places[Sequence].IsWeak)
    Made.Containers[Sequence] = Where;
  fillElements(Sequence, Where, /*IsTrusted=*/!Type.isGrowable());
  if (Code.Types[Type.Element].isSequence())
    fill(Places.elements(Sequence), Where.then({Way::Row}));
}

void InitialStateBuilder::fillCallable(LocationId Callable,
                                       const Place &Where) {
  ir::FunctionId Callee = std::exchange(Likely, None);
  if (Callee == None)
    return;
  const ir::Function &Held = Code.Functions[Callee];
  if (Held.Kind != ir::FunctionKind::Lambda && Held.takesObject())
    return;
  set(Places.field(Callable, ir::CallableCode),
      {.Kind = Value::Form::Code, .Target = Callee});
  if (!Held.takesObject())
    return;
  ir::TypeId Closure = Code.Types[Held.Registers[0].Type].Element;
  auto [Found, IsNew] = Closures.try_emplace(Closure);
  if (IsNew) {
    Found->second = newRoot(RootKind::External, Closure, /*IsBlock=*/false);
    fill(Found->second, Where.then({Way::Field, ir::CallableObject})
                            .then({.Kind = Way::Pointee, .Pointee = Closure}));
  }
  set(Places.field(Callable, ir::CallableObject),
      Value::pointer(Found->second));
}

bool InitialStateBuilder::isWanted(ir::TypeId Record, uint32_t Field) const {
  const Relevance *Relevant = Run.Part.relevance();
  return !Relevant || Record == Run.Mode.Watched ||
         Relevant->isWanted(Record, Field);
}

void InitialStateBuilder::fillRecord(LocationId Record, const Place &Where) {
  ir::TypeId Id = Places[Record].Type;
  const ir::Type &Type = Code.Types[Id];
  if (Type.Kind == TypeKind::Callable)
    return fillCallable(Record, Where);
  if (Type.Kind == TypeKind::View) {
    Made.Views.push_back(Where);
    Linear Count =
        given({0, LargestSize}, Where.then({Way::Field, ir::ViewCount}),
              Measure::Value, /*IsTrusted=*/false);
    LocationId Counted = Places.field(Record, ir::ViewCount);
    LocationId Data = Places.field(Record, ir::ViewData);
    set(Counted, Value::integer(Count, Places[Counted].Type));
    set(Data, block(Places.typeOf(Data).Element,
                    Where.then({Way::Field, ir::ViewData}), Count));
    return;
  }
  auto Shares = Closures.find(Id);
  bool IsClosure = Shares != Closures.end() && Shares->second == Record;
  for (uint32_t Index = 0; Index < Type.Fields.size(); ++Index) {
    const ir::Field &Part = Type.Fields[Index];
    LocationId Inner = Places.field(Record, Index);
    if (!isWanted(Id, Index))
      continue;
    bool IsShared = IsClosure && Code.Types[Part.Type].isPointer();
    if (auto Found = Captures.find({Part.Name, Part.Type});
        IsShared && Found != Captures.end()) {
      set(Inner, Found->second);
      continue;
    }
    const ir::Type &Held = Code.Types[Part.Type];
    bool MayBeCalled =
        (Held.isPointer() ? Code.Types[Held.Element] : Held).Kind ==
        TypeKind::Callable;
    Likely = Run.Mode.GuessesCallees && MayBeCalled
                 ? Shared.likelyCallee(Id, Index)
                 : None;
    fill(Inner, Where.then({Way::Field, Index}));
    if (IsShared)
      Captures[{Part.Name, Part.Type}] = Made.Path.get(CellKey::memory(Inner));
  }
}

void InitialStateBuilder::fill(LocationId Object, const Place &Where) {
  ir::TypeId Id = Places[Object].Type;
  const ir::Type &Type = Code.Types[Id];
  if (Made.Path.Cells.size() > budget::MostInputCells)
    return;
  Open.push_back(Id);
  Run.InputPlaces[Object] = Where;
  if (Type.isSequence())
    fillSequence(Object, Where);
  else if (Type.isRecord())
    fillRecord(Object, Where);
  else if (Type.isInteger())
    set(Object, Value::integer(
                    given(Run.rangeOf(Id), Where, Measure::Value, true), Id));
  else if (Type.isPointer())
    set(Object, pointer(Id, Where));
  Open.pop_back();
}

void InitialStateBuilder::initialize(ir::GlobalId Id) {
  ir::FunctionId Initializer = Code.Globals[Id].Initializer;
  size_t Mark = Run.Log.mark();
  States Done = Options.RunInitializer(Made.Path, Initializer);
  // An initializer that leads to a judged function is an entry of its own.
  if (Done.size() == 1) {
    Made.Path = std::move(Done.front());
    Made.Path.erase(CellKey::result(0));
    Run.Log.keepLemmasAfter(Mark);
  } else {
    Run.Log.cutAt(Mark);
    Heap(Run, Made.Path)
        .havoc(Places.global(Id), "the first value of a global");
    if (!Run.Judged.Calls.callees(Initializer).empty())
      Heap(Run, Made.Path)
          .havocExposed("what the initializer of a global does");
  }
}

void InitialStateBuilder::addGlobals() {
  llvm::ArrayRef<ir::GlobalId> Named = Run.Part.globals();
  bool IsMain =
      Run.Mode.OnlyInitializes ||
      (Code.Functions[Entry].Kind == ir::FunctionKind::Main &&
       !Run.Judged.Calls.isRecursive(Entry) && !Run.Mode.ChecksInvariant);
  // An initializer finds the later globals as yet without their values.
  ir::GlobalId FirstPending =
      Options.RunInitializer ? Shared.firstUninitialized(Entry) : 0;
  if (Run.Mode.OnlyInitializes)
    FirstPending = None;
  auto IsAsInitialized = [&](ir::GlobalId Id) {
    const ir::Global &Each = Code.Globals[Id];
    if (Each.Initializer == None || Id >= FirstPending)
      return false;
    return IsMain || (Run.Judged.KeepsShape[Id] &&
                      (Each.IsConstant || Each.LinkName.empty()));
  };
  std::set<ir::GlobalId> Initialized;
  for (ir::GlobalId Id : Named)
    if (IsAsInitialized(Id) && !Places.cellsOf(Places.global(Id)).empty()) {
      Heap(Run, Made.Path).reset(Places.global(Id), /*Zeroes=*/true);
      Initialized.insert(Id);
    }
  // Before `main`, the initializer of one global may change another.
  std::set<ir::GlobalId> ToRun = Initialized;
  if (IsMain && !Initialized.empty())
    for (ir::GlobalId Id = 0; Id < Code.Globals.size(); ++Id)
      if (IsAsInitialized(Id) &&
          llvm::any_of(
              Shared.globalsBeneath(Code.Globals[Id].Initializer),
              [&](ir::GlobalId Other) { return Initialized.contains(Other); }))
        ToRun.insert(Id);
  for (ir::GlobalId Id : ToRun)
    initialize(Id);

  if (!IsMain)
    llvm::erase_if(Made.Path.Cells, [&](const Cell &Each) {
      const LocationInfo &Where = Places[Each.Name.index()];
      const Root &Top = Places.rootOf(Each.Name.index());
      bool Stays = Where.isBlock() || (Top.Kind == RootKind::Global &&
                                       Initialized.contains(Top.Number));
      return !Stays;
    });
  for (ir::GlobalId Id : Named)
    if (!Initialized.contains(Id))
      fill(Places.global(Id), {.IsGlobal = true, .Root = Id});
}

/// Nothing else leads to an object that is being made, unless it is a global or
/// some caller has let it out.
RootKind InitialStateBuilder::kindOfNewObject(ir::Register Parameter) const {
  if (Options.IsolatesNewObjects)
    return RootKind::Local;
  if (Shared.newObjects().isShared(Entry, Parameter))
    return RootKind::External;
  const ir::Function &Owner = Code.Functions[Entry];
  ir::TypeId Type = Code.Types[Owner.Registers[Parameter].Type].Element;
  bool MayBeGlobal =
      Owner.Parameters[Parameter].Role != ir::ParameterRole::Copy &&
      Shared.firstUninitialized(Entry) != None &&
      llvm::any_of(Code.Globals, [&](const ir::Global &Each) {
        return Places.contains(Each.Type, Type) && !Each.IsConstant &&
               Code.Types[Each.Type].Kind != TypeKind::Opaque;
      });
  return MayBeGlobal ? RootKind::External : RootKind::Local;
}

void InitialStateBuilder::addArguments() {
  const ir::Function &Owner = Code.Functions[Entry];
  const std::vector<uint32_t> &Partners = Shared.pointerPartners(Entry);
  for (uint32_t Index = 0; Index < Owner.Parameters.size(); ++Index) {
    ir::TypeId Id = Owner.Registers[Index].Type;
    const ir::Type &Type = Code.Types[Id];
    ir::ParameterRole Role = Owner.Parameters[Index].Role;
    Place Where{.Root = Index};
    Value Passed = Value::unknown("an argument from an unseen caller");
    Likely = None;
    if (Role == ir::ParameterRole::Result) {
      Passed =
          Value::pointer(newRoot(kindOfNewObject(Index), Type.Element, false));
      Heap(Run, Made.Path).reset(Passed.Target, /*Zeroes=*/false);
    } else if (Role != ir::ParameterRole::Plain) {
      RootKind Kind = analysis::isNewObject(Owner, Index)
                          ? kindOfNewObject(Index)
                          : RootKind::External;
      Passed = single(Type.Element, Where.then({Way::Pointee}), Kind);
    } else if (Type.isInteger()) {
      if (Run.matters(Entry, Index))
        Passed = Value::integer(
            given(Run.rangeOf(Id), Where, Measure::Value, true), Id);
    } else if (uint32_t First = Partners[Index];
               First != Index && Made.Arguments[First].isPointer()) {
      Passed = Made.Arguments[First];
      Passed.Number =
          given({-LargestSize, LargestSize}, Where, Measure::Offset, true);
      ir::Form &Meaning = Made.SymbolicInputs.back().Meaning;
      if (Options.HasPositions)
        Run.Names[Made.SymbolicInputs.back().Name].Values =
            Run.rangeOf(ir::LongType);
      else
        Meaning =
            Meaning.plus(ir::Form::of({{.Root = First}, Measure::Offset}), -1);
    } else if (Type.isPointer()) {
      Passed = pointer(Id, Where);
    }
    Made.Arguments.push_back(std::move(Passed));
  }
  // The language promises `argv[argc]`.
  if (const std::vector<Value> &Passed = Made.Arguments;
      Owner.Kind == ir::FunctionKind::Main && Passed.size() > 1 &&
      Passed[1].isPointer()) {
    Linear Count = Passed[0].isInteger() ? Passed[0].Number
                                         : Run.fresh({0, LargestSize - 1});
    if (Run.assume(Made.Path, Count))
      set(Places[Passed[1].Target].Parent, Value::size(Count + 1));
  }
}

InitialState initialStateOf(AnalysisContext &Run, ProgramInfo &Shared,
                            const InputOptions &Options) {
  return InitialStateBuilder(Run, Shared, Options).build();
}

} // namespace vintv::prove
