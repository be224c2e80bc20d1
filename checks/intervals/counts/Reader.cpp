#include "intervals/counts/Reader.h"

#include "intervals/counts/Budgets.h"
#include "intervals/counts/Findings.h"
#include "intervals/counts/Paths.h"
#include "intervals/flow/Exits.h"

#include "llvm/ADT/STLExtras.h"

#include <set>

namespace vintv::intervals::counts {

using ir::None;
using ir::Op;

namespace {

class FactReader {
public:
  FactReader(const ir::Program &Code, ir::FunctionId Id, bool IsRecursive,
             llvm::ArrayRef<FunctionFacts> Known)
      : Code(Code), Id(Id), Owner(Code.Functions[Id]), IsRecursive(IsRecursive),
        Known(Known), Make(Facts.Atoms), Path(Code, Owner, Facts, Make) {}

  FunctionFacts read();

private:
  Value arg(size_t Position) {
    return Path.valueOf(Owner.Body[At].Args[Position]);
  }
  AtomId objectOfArg(size_t Position) { return Make.objectAt(arg(Position)); }
  Value valueOf(AtomId Name, ir::TypeId Type) const {
    return Code.Types[Type].isPointer() ? Value{Name}
                                        : Value{.Number = Linear::of(Name)};
  }
  Value moved(Value Pointer, const Linear &Count, ir::TypeId Element);
  Touch *touchOf(AtomId Address);
  /// The touch that the value was loaded through.
  Touch *sourceOf(const Value &Held);

  void step(const ir::Instruction &Step);
  std::optional<Value> evaluate(const ir::Instruction &Step);
  Linear compare(const ir::Instruction &Step);
  GuardId assume(Linear Condition, bool Holds, bool IsAsserted, bool EndsLoop);
  void branch(const ir::Instruction &Step);
  Value access(const ir::Instruction &Step);
  Value cast(const ir::Instruction &Step);
  void store(AtomId Address, const Value &Stored);
  void handOver(const Value &Pointer, bool IsSeen);
  std::optional<Value> call(const ir::Instruction &Step);
  std::optional<Value> import(const FunctionFacts &Callee, const Value &Theirs,
                              llvm::ArrayRef<Value> Arguments, unsigned Depth);
  std::optional<Value> importAtom(const FunctionFacts &Callee, AtomId Theirs,
                                  bool IsPointer,
                                  llvm::ArrayRef<Value> Arguments,
                                  unsigned Depth);
  void markNeighbours();

  const ir::Program &Code;
  ir::FunctionId Id;
  const ir::Function &Owner;
  bool IsRecursive;
  llvm::ArrayRef<FunctionFacts> Known;
  FunctionFacts Facts;
  Expressions Make;
  Paths Path;
  uint32_t At = 0;
  /// By address, the last touch of it.
  llvm::DenseMap<AtomId, uint32_t> Touched;
  bool ReturnsSeveral = false;
};

} // namespace

Value FactReader::moved(Value Pointer, const Linear &Count,
                        ir::TypeId Element) {
  Pointer.Number = Make.modest(Pointer.Number +
                               Make.multiply(Count, widthOf(Code, Element)));
  return Pointer;
}

Touch *FactReader::touchOf(AtomId Address) {
  while (Facts.Atoms[Address].Kind == AtomKind::Member)
    Address = Facts.Atoms[Address].Of;
  const auto Found = Touched.find(Address);
  return Found == Touched.end() ? nullptr : &Facts.Touches[Found->second];
}

Touch *FactReader::sourceOf(const Value &Held) {
  const AtomId Name = Held.isPointer() ? Held.Base : soleAtomOf(Held.Number);
  return Name != None && Held.Number.Constant == 0 &&
                 Facts.Atoms[Name].Kind == AtomKind::Loaded
             ? touchOf(Facts.Atoms[Name].Of)
             : nullptr;
}

Linear FactReader::compare(const ir::Instruction &Step) {
  const Value Left = arg(0);
  const Value Right = arg(1);
  const auto TestOf = [&](const Linear &Difference) {
    return Linear::of(Make.shared({.Kind = AtomKind::Test,
                                   .Index = static_cast<uint32_t>(Step.Code),
                                   .Inputs = {{Difference}}}));
  };
  if (Code.Types[Step.Type].Kind == ir::TypeKind::Float)
    return TestOf(Make.unknown());
  if (Step.Code >= Op::Equal && (Right == Value{NullAtom} || Right == Value()))
    if (Touch *Element = sourceOf(Left))
      Element->IsTestedForZero = true;
  if (Left.Base != Right.Base)
    return TestOf(Make.unknown());
  const Linear Difference = Make.modest(Left.Number - Right.Number);
  return TestOf(Left.isPointer() ? Difference.tightened() : Difference);
}

GuardId FactReader::assume(Linear Condition, bool Holds, bool IsAsserted,
                           bool EndsLoop) {
  Op Relation = Op::NotEqual;
  while (Relation >= Op::Equal && Condition.Constant == 0 &&
         soleAtomOf(Condition) != None &&
         Facts.Atoms[soleAtomOf(Condition)].Kind == AtomKind::Test) {
    const Atom &Test = Facts.Atoms[soleAtomOf(Condition)];
    Holds ^= Relation == Op::Equal;
    Relation = static_cast<Op>(Test.Index);
    Condition = Test.Inputs[0].Number;
  }
  const GuardId Outer = Path.guards();
  if (Condition.isConstant() ||
      llvm::all_of(Condition.Terms, [&](const Linear::Term &Each) {
        return Facts.Atoms[Each.Name].Kind == AtomKind::Opaque;
      }))
    return Outer;
  Guard Made{.Outer = Outer,
             .Depth = Outer == None ? 1 : Facts.Guards[Outer].Depth + 1,
             .IsAsserted = IsAsserted};
  if (Relation >= Op::Equal) {
    // `if (n)` says that a count is positive. `i != n` says which is the larger
    // only if it is what keeps a loop or a recursion going.
    Made.IsUnequal = Condition.Constant != 0 || soleAtomOf(Condition) == None;
    if (Holds == (Relation == Op::Equal) ||
        (Made.IsUnequal && !EndsLoop && !IsRecursive))
      return Outer;
    Made.NotNegative = Condition - 1;
  } else {
    const bool IsStrict = Relation == Op::Less || Relation == Op::Greater;
    const Linear Held =
        (Relation <= Op::LessEqual ? -Condition : Condition) - Int(IsStrict);
    Made.NotNegative = (Holds ? Held : Held.negated()).tightened();
  }
  Facts.Guards.push_back(std::move(Made));
  return Facts.Guards.size() - 1;
}

void FactReader::branch(const ir::Instruction &Step) {
  const Linear Condition = arg(0).Number;
  const uint32_t Target = Step.destination();
  if (Condition.isConstant()) {
    if (Condition.Constant == 0) {
      Path.fork(Target, Path.guards());
      Path.stop();
    }
    return;
  }
  const bool IsAsserted = isAssertion(Owner, At);
  const ir::Instruction &Next = Owner.Body[At + 1];
  const bool EndsLoop =
      Path.leavesLoop(Target) ||
      (Next.Code == Op::Jump && Path.leavesLoop(Next.destination()));
  Path.fork(Target, assume(Condition, false, IsAsserted, EndsLoop));
  Path.setGuards(assume(Condition, true, IsAsserted, EndsLoop));
}

Value FactReader::access(const ir::Instruction &Step) {
  const ir::AccessSite &Site = Code.Accesses[Step.access()];
  const Value Reached = moved(arg(0), arg(1).Number, Step.Type);
  // An access with a limit is held against that, whatever the array's length.
  if (!Facts.mayBeCounted(Code, Reached.Base) || Step.Args.size() > 2)
    return Reached;
  // Each `p->field` would be another touch of the first element.
  if (Site.Kind == ir::AccessKind::Arrow && Reached.Number == Linear() &&
      Touched.contains(Reached.Base))
    return Reached;
  if (!Site.isRange())
    Touched[Make.objectAt(Reached)] = Facts.Touches.size();
  Facts.Touches.push_back(
      {.Base = Reached.Base,
       .Starts = {Site.isRange() ? arg(0).Number : Reached.Number},
       .Ends = {Site.isRange() ? Reached.Number
                               : Reached.Number + widthOf(Code, Step.Type)},
       .Guards = Path.guards(),
       .At = At,
       .Accessor = Id,
       .IsRange = Site.isRange(),
       .IsWritten = Site.IsWritten});
  return Reached;
}

/// A fresh block that becomes a record allocates its flexible member.
Value FactReader::cast(const ir::Instruction &Step) {
  Value Pointer = arg(0);
  if (!Pointer.isPointer() || Step.Result == None ||
      Step.kind<ir::CastKind>() != ir::CastKind::SameAddress)
    return {Make.fresh()};
  const ir::TypeId Record =
      Code.Types[Owner.Registers[Step.Result].Type].Element;
  const std::vector<ir::Field> &Fields = Code.Types[Record].Fields;
  if (Facts.Atoms[Pointer.Base].Kind == AtomKind::Block &&
      Pointer.Number == Linear() && !Fields.empty() &&
      Code.Types[Fields.back().Type].isUnsizedArray() &&
      Fields.back().Offset >= 0) {
    const Linear Bytes = Facts.Atoms[Pointer.Base].Inputs[0].Number;
    Facts.Stores.push_back(
        {Make.member(Pointer.Base, Record, Fields.size() - 1),
         Make.block(Bytes - Fields.back().Offset), At});
  }
  return Pointer;
}

void FactReader::store(AtomId Address, const Value &Stored) {
  if (Touch *Element = touchOf(Address)) {
    Element->StoresZero |= Stored == Value() || Stored == Value{NullAtom};
    if (const Touch *Source = sourceOf(Stored))
      Element->StoresElement =
          Source->Base == Element->Base && Source->Ends != Element->Ends;
  }
  if (Facts.isNamed(Address))
    Facts.Stores.push_back({Address, Stored, At});
  if (Facts.isNamed(Address) || Facts.Atoms[Address].Kind == AtomKind::Block)
    Path.store(Address, Stored);
  Path.escape(Stored);
}

void FactReader::handOver(const Value &Pointer, bool IsSeen) {
  const AtomId Object = Make.objectAt(Pointer);
  Path.invalidate(Object);
  if (Facts.isNamed(Object)) {
    const ir::TypeId Type = Slot::at(Facts.Atoms[Object]).type(Code);
    if (Code.Types[Type].isScalar())
      Facts.Stores.push_back({Object, valueOf(Make.fresh(), Type), At});
  }
  if (IsSeen || Pointer.Number.isConstant() ||
      !Facts.mayBeCounted(Code, Pointer.Base))
    return;
  // `compare(&p[mid], key)` touches an element. `p + n` is an end.
  const bool IsEnd =
      llvm::all_of(Pointer.Number.Terms, [&](const Linear::Term &Each) {
        const AtomKind Kind = Facts.Atoms[Each.Name].Kind;
        return Kind == AtomKind::Parameter || Kind == AtomKind::Loaded;
      });
  Facts.Touches.push_back({.Base = Pointer.Base,
                           .Starts = {Pointer.Number},
                           .Ends = {Pointer.Number + Int(!IsEnd)},
                           .Guards = Path.guards(),
                           .At = At,
                           .Accessor = Id,
                           .IsLoose = IsEnd});
}

std::optional<Value> FactReader::importAtom(const FunctionFacts &Callee,
                                            AtomId Theirs, bool IsPointer,
                                            llvm::ArrayRef<Value> Arguments,
                                            unsigned Depth) {
  const Atom &Source = Callee.Atoms[Theirs];
  if (Source.Kind == AtomKind::Parameter && Source.Index < Arguments.size() &&
      Arguments[Source.Index].isPointer() == IsPointer)
    return Arguments[Source.Index];
  if (Source.Of != None) {
    const std::optional<Value> Whole =
        import(Callee, {Source.Of}, Arguments, Depth);
    if (!Whole || !Source.Inputs.empty() || Callee.WritesMemory)
      return std::nullopt;
    const AtomId Object = Make.objectAt(*Whole);
    if (Source.Kind == AtomKind::Loaded)
      return Path.load(Object, IsPointer);
    const AtomId Mine =
        Make.shared({Source.Kind, Source.Index, Source.Type, Object});
    return IsPointer ? Value{Mine} : Value{.Number = Linear::of(Mine)};
  }
  if (Source.Kind == AtomKind::Global)
    return Value{Make.shared(Source)};
  if (Source.Kind != AtomKind::Product && Source.Kind != AtomKind::Quotient &&
      Source.Kind != AtomKind::Block)
    return std::nullopt;
  llvm::SmallVector<Linear, 2> Inputs;
  for (const GuardedValue &Each : Source.Inputs) {
    const std::optional<Value> Mine =
        import(Callee, {.Number = Each.Number}, Arguments, Depth);
    if (!Mine)
      return std::nullopt;
    Inputs.push_back(Mine->Number);
  }
  if (Source.Kind == AtomKind::Block)
    return Make.block(Inputs[0]);
  return Value{.Number = Source.Kind == AtomKind::Product
                             ? Make.multiply(Inputs[0], Inputs[1])
                             : Make.divide(Inputs[0], Source.Index)};
}

std::optional<Value> FactReader::import(const FunctionFacts &Callee,
                                        const Value &Theirs,
                                        llvm::ArrayRef<Value> Arguments,
                                        unsigned Depth) {
  if (Depth == budget::ReturnedDepth)
    return std::nullopt;
  std::optional<Value> Mine =
      Theirs.isPointer()
          ? importAtom(Callee, Theirs.Base, true, Arguments, Depth + 1)
          : Value();
  if (!Mine)
    return std::nullopt;
  Mine->Number = Mine->Number + Theirs.Number.Constant;
  for (const Linear::Term &Each : Theirs.Number.Terms) {
    const std::optional<Value> Part =
        importAtom(Callee, Each.Name, false, Arguments, Depth + 1);
    if (!Part)
      return std::nullopt;
    Mine->Number = Make.modest(Mine->Number.plus(Part->Number, Each.Factor));
  }
  return Mine;
}

std::optional<Value> FactReader::call(const ir::Instruction &Step) {
  const ir::Function *Callee =
      Step.Code == Op::Call ? &Code.Functions[Step.function()] : nullptr;
  const bool IsSeen = Callee && Callee->isDefined();
  std::vector<Value> Arguments;
  Atom Result{AtomKind::Derived};
  std::optional<Linear> Bytes;
  for (size_t Position = 0; Position < Step.Args.size(); ++Position) {
    const Value &Given = Arguments.emplace_back(arg(Position));
    if (!Given.isPointer())
      Result.Inputs.push_back({Given.Number});
    if (Callee && Position < Callee->Parameters.size() &&
        Callee->Parameters[Position].SizesResult)
      Bytes = Make.multiply(Bytes.value_or(1), Given.Number);
  }
  std::optional<Value> Returned;
  if (Bytes)
    Returned = Make.block(*Bytes);
  else if (IsSeen && Known[Step.function()].Returned)
    Returned = import(Known[Step.function()], *Known[Step.function()].Returned,
                      Arguments, 0);
  for (const Value &Each : Arguments)
    if (Each.isPointer())
      handOver(Each, IsSeen);
  if (IsSeen && Result.Inputs.size() < Arguments.size())
    Facts.Calls.push_back(
        {Step.function(), std::move(Arguments), Path.guards(), At});
  if (!Returned && Step.Result != None && Code.Types[Step.Type].isInteger())
    return Value{.Number = Linear::of(Make.fresh(std::move(Result)))};
  return Returned;
}

/// Nothing for an instruction whose result is unknown, or that has none.
std::optional<Value> FactReader::evaluate(const ir::Instruction &Step) {
  const auto Integer = [](Linear Number) {
    return Value{.Number = std::move(Number)};
  };
  if (Step.isComparison())
    return Integer(compare(Step));
  if (Step.isArithmetic() && Code.Types[Step.Type].isInteger())
    return Integer(Make.arithmetic(Step.Code, arg(0).Number, arg(1).Number));
  switch (Step.Code) {
  case Op::Maybe:
  case Op::Threw:
  case Op::InProof:
    return Value();
  case Op::Move:
    return arg(0);
  case Op::Convert:
    if (!Code.Types[Step.Type].isInteger() ||
        !Code.Types[Step.sourceType()].isInteger())
      return std::nullopt;
    return arg(0);
  case Op::Null:
    return Value{NullAtom};
  case Op::GlobalAddress:
    return Value{Make.shared({AtomKind::Global, Step.global()})};
  case Op::Allocate:
    return Make.block(Make.multiply(Step.Args.empty() ? 1 : arg(0).Number,
                                    widthOf(Code, Step.Type)));
  case Op::Requested:
    if (Value Given = arg(0);
        Given.isPointer() && Facts.Atoms[Given.Base].Kind == AtomKind::Block)
      return Given;
    // What is asked for so many characters may well add a terminator.
    if (isText(Code, Step.Type))
      return std::nullopt;
    return Make.block(
        Make.multiply(arg(1).Number, elementWidthOf(Code, Step.Type)));
  case Op::Field:
    return Value{Make.member(objectOfArg(0), Step.Type, Step.field())};
  case Op::Elements:
    return Value{
        Make.shared({AtomKind::Elements, 0, Step.Type, objectOfArg(0)})};
  case Op::Size:
    if (Code.Types[Step.Type].Length >= 0)
      return Integer(Code.Types[Step.Type].Length);
    return Integer(Linear::of(
        Make.shared({AtomKind::Size, 0, Step.Type, objectOfArg(0)})));
  case Op::Offset:
    return moved(arg(0), arg(1).Number, Step.Type);
  case Op::Distance:
    if (arg(0).Base != arg(1).Base)
      return std::nullopt;
    return Integer(Make.divide(Make.modest(arg(0).Number - arg(1).Number),
                               widthOf(Code, Step.Type)));
  case Op::Reinterpret:
    return cast(Step);
  case Op::Access:
    return access(Step);
  case Op::Load:
    return Path.load(objectOfArg(0), Code.Types[Step.Type].isPointer());
  case Op::Call:
  case Op::CallIndirect:
    return call(Step);
  default:
    return std::nullopt;
  }
}

void FactReader::step(const ir::Instruction &Step) {
  switch (Step.Code) {
  case Op::Branch:
    return branch(Step);
  case Op::Jump:
    Path.fork(Step.destination(), Path.guards());
    return Path.stop();
  case Op::Try:
    return Path.fork(Step.destination(), Path.guards());
  case Op::Return:
    if (!Step.Args.empty() && arg(0).Base != NullAtom) {
      ReturnsSeveral |= Facts.Returned && *Facts.Returned != arg(0);
      Facts.Returned = arg(0);
    }
    return Path.stop();
  case Op::Halt:
    return Path.stop();
  case Op::Expect:
    return Path.setGuards(assume(arg(0).Number, true, true, false));
  case Op::Store:
    Facts.WritesMemory = true;
    return store(objectOfArg(0), arg(1));
  case Op::Zero:
    if (Touch *Element = touchOf(objectOfArg(0)))
      Element->StoresZero = true;
    [[fallthrough]];
  case Op::Copy:
  case Op::Clobber:
    return Path.invalidate(objectOfArg(0));
  case Op::Unknown:
    // A variable with no value yet adds nothing where paths meet.
    if (Code.Texts[Step.text()].starts_with("the uninitialized"))
      return;
    break;
  default:
    break;
  }
  const std::optional<Value> Result = evaluate(Step);
  if (Step.Result == None)
    return;
  const ir::TypeId Type = Owner.Registers[Step.Result].Type;
  Path.assign(Step.Result,
              Result && Result->isPointer() == Code.Types[Type].isPointer()
                  ? *Result
                  : valueOf(Make.fresh(), Type));
}

void FactReader::markNeighbours() {
  std::set<std::pair<AtomId, Linear>> Ends;
  const auto IsElement = [](const Touch &Each) {
    return !Each.IsRange && !Each.IsLoose && !Each.Ends[0].isConstant();
  };
  for (const Touch &Each : llvm::make_filter_range(Facts.Touches, IsElement))
    Ends.emplace(Each.Base, Each.Ends[0]);
  for (Touch &Each : llvm::make_filter_range(Facts.Touches, IsElement))
    Each.HasNeighbour = Ends.contains({Each.Base, Each.Starts[0]});
}

FunctionFacts FactReader::read() {
  if (Path.isTooLarge())
    return {};
  for (ir::Register Reg = 0; Reg < Owner.Parameters.size(); ++Reg)
    Path.assign(Reg, valueOf(Make.fresh({AtomKind::Parameter, Reg}),
                             Owner.Registers[Reg].Type));
  for (At = 0; At < Owner.Body.size(); ++At)
    if (Path.arriveAt(At))
      step(Owner.Body[At]);
  markNeighbours();
  if (ReturnsSeveral)
    Facts.Returned.reset();
  return std::move(Facts);
}

FunctionFacts readFacts(const ir::Program &Code, ir::FunctionId Id,
                        bool IsRecursive, llvm::ArrayRef<FunctionFacts> Known) {
  return FactReader(Code, Id, IsRecursive, Known).read();
}

} // namespace vintv::intervals::counts
