#include "intervals/flow/Variables.h"

#include "intervals/Budgets.h"
#include "ir/CallGraph.h"
#include "ir/Flow.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

using ir::None;
using ir::Op;
using Way = ir::Step::Way;

Variables::Variables(const ir::Program &Code, ir::FunctionId Id)
    : Code(Code), Id(Id), Owner(Code.Functions[Id]),
      Definitions(ir::soleDefinitions(Owner)), IsAssigned(registerCount()) {
  for (const ir::Instruction &Step : Owner.Body)
    if (Step.Result != None)
      IsAssigned[Step.Result] = true;
  for (uint32_t At = 0; At < Owner.Body.size(); ++At)
    addCellsOf(At);
}

bool Variables::isElement(const ir::Place &Where) {
  return llvm::any_of(
      Where.Steps, [](const ir::Step &Each) { return Each.Kind == Way::Row; });
}

ir::Place Variables::containerOf(ir::Place Where) {
  Where.Steps.erase(std::ranges::find(Where.Steps, Way::Row, &ir::Step::Kind),
                    Where.Steps.end());
  return Where;
}

ir::Place Variables::objectAt(const ir::Operand &Pointer) const {
  return objectAt(Pointer, budget::OperandDepth);
}

/// The element that a pointer to the object reaches when it is moved.
static ir::Place neighbourOf(ir::Place Object) {
  if (!Object.Steps.empty() && Object.Steps.back().Kind != Way::Field)
    Object.Steps.pop_back();
  return Object.then({.Kind = Way::Row});
}

ir::Place Variables::objectAt(const ir::Operand &Pointer,
                              unsigned Depth) const {
  if (Pointer.isConstant())
    return {.Root = 0, .Steps = {{.Kind = Way::Row}}};
  const ir::Instruction *Made = Depth > 0 ? Definitions[Pointer.Reg] : nullptr;
  auto Outer = [&] { return objectAt(Made->Args[0], Depth - 1); };
  switch (Made ? Made->Code : Op::Nop) {
  case Op::Move:
  case Op::Convert:
    return Outer();
  case Op::Elements:
    return Outer().then({.Kind = Way::Row});
  case Op::Field:
    return Outer().then({.Kind = Way::Field, .Field = Made->field()});
  case Op::Access:
    if (Made->Args[1].isConstant() && Made->Args[1].Constant == 0)
      return Outer();
    return neighbourOf(Outer());
  case Op::Offset:
  case Op::Reinterpret:
    return neighbourOf(Outer());
  case Op::Load:
    return Outer().then({.Kind = Way::Pointee});
  case Op::GlobalAddress:
    return {.IsGlobal = true, .Root = Made->global()};
  default:
    break;
  }
  // What any other pointer leads to may be another object on each lap.
  bool IsSteady = !IsAssigned[Pointer.Reg] ||
                  (Made && Made->Code == Op::Allocate && Made->Args.empty());
  return {.Root = Pointer.Reg,
          .Steps = {{.Kind = IsSteady ? Way::Pointee : Way::Row}}};
}

/// \returns False if there are too many.
static bool addScalars(const ir::Program &Code, const ir::Place &Object,
                       ir::TypeId Id, std::vector<ir::Place> &All) {
  const ir::Type &Type = Code.Types[Id];
  if (Type.isInteger() || Type.isPointer())
    All.push_back(Object);
  for (auto [Position, Part] : llvm::enumerate(Type.Fields))
    if (!addScalars(Code,
                    Object.then({.Kind = Way::Field,
                                 .Field = static_cast<uint32_t>(Position)}),
                    Part.Type, All))
      return false;
  return All.size() <= budget::MostScalarsOfObject;
}

std::vector<ir::Place> Variables::scalarsIn(const ir::Place &Object) const {
  std::vector<ir::Place> All;
  if (Owner.Registers.empty() ||
      !addScalars(Code, Object, ir::typeAt(Code, Id, Object), All))
    return {};
  return All;
}

void Variables::addCell(const ir::Quantity &What, uint32_t WrittenAt) {
  if (isElement(What.Where))
    return;
  auto [Found, IsNew] = Numbers.try_emplace(What, count());
  if (IsNew)
    Cells.push_back(What);
  if (WrittenAt != None)
    Written[WrittenAt].push_back(Found->second);
}

void Variables::addCellsOf(uint32_t At) {
  const ir::Instruction &Step = Owner.Body[At];
  auto AddScalars = [&](const ir::Operand &Pointer, uint32_t WrittenAt) {
    for (const ir::Place &Each : scalarsIn(objectAt(Pointer)))
      addCell({Each}, WrittenAt);
  };
  switch (Step.Code) {
  case Op::Load:
  case Op::Store:
    if (Code.Types[Step.Type].isInteger() || Code.Types[Step.Type].isPointer())
      addCell({objectAt(Step.Args[0])}, Step.Code == Op::Store ? At : None);
    return;
  case Op::Size:
  case Op::Splice:
  case Op::Resize:
    return addCell({objectAt(Step.Args[0]), ir::Measure::Size},
                   Step.Code == Op::Size ? None : At);
  case Op::Copy:
    AddScalars(Step.Args[1], None);
    [[fallthrough]];
  case Op::Zero:
  case Op::Clobber:
    return AddScalars(Step.Args[0], At);
  default:
    break;
  }
  if (!Step.isCall())
    return;
  // Of what a callee may write, only the out-parameters are followed.
  for (ir::FunctionId Target : ir::targetsOf(Code, Step)) {
    const ir::Function &Callee = Code.Functions[Target];
    for (auto [Passed, Arg] :
         llvm::zip(Callee.Parameters, ir::argumentsFor(Callee, Step))) {
      if (Arg.isConstant() || !isPointer(Arg.Reg))
        continue;
      bool IsOut = Passed.Role == ir::ParameterRole::Result ||
                   (Passed.IsMutable && Passed.Role != ir::ParameterRole::Copy);
      AddScalars(Arg, IsOut ? At : None);
    }
  }
}

llvm::ArrayRef<Variable> Variables::writtenAt(uint32_t At) const {
  auto Found = Written.find(At);
  if (Found == Written.end())
    return {};
  return Found->second;
}

ir::Quantity Variables::quantityOf(Variable Which) const {
  return isRegister(Which) ? ir::Quantity{{.Root = Which}}
                           : Cells[Which - registerCount()];
}

Variable Variables::find(const ir::Quantity &What) const {
  if (!What.Where.IsGlobal && What.Where.Steps.empty())
    return What.Where.Root;
  auto Found = Numbers.find(What);
  return Found == Numbers.end() ? None : Found->second;
}

const ir::Type &Variables::typeOf(Variable Which) const {
  if (isRegister(Which))
    return Code.Types[Owner.Registers[Which].Type];
  const ir::Quantity &What = Cells[Which - registerCount()];
  return Code
      .Types[What.What == ir::Measure::Size ? ir::SizeType
                                            : ir::typeAt(Code, Id, What.Where)];
}

std::string Variables::nameOf(Variable Which) const {
  if (isRegister(Which))
    return Owner.Registers[Which].Name;
  ir::Quantity What = quantityOf(Which);
  const ir::Instruction *Made =
      What.Where.IsGlobal ? nullptr : Definitions[What.Where.Root];
  if (!Made)
    return ir::describe(Code, Id, ir::Form::of(What));
  // A local object has its name where it is made.
  std::string Name = Code.Texts[Made->text()];
  if (Name.empty())
    return Name;
  ir::TypeId Outer = Made->Type;
  const char *Joint = ".";
  for (const ir::Step &Next : llvm::drop_begin(What.Where.Steps)) {
    const ir::Type &Type = Code.Types[Outer];
    bool IsField = Next.Kind == Way::Field && Next.Field < Type.Fields.size();
    if (IsField && !Type.Fields[Next.Field].Name.empty())
      Name += Joint + Type.Fields[Next.Field].Name;
    Joint = IsField ? "." : "->";
    Outer = IsField ? Type.Fields[Next.Field].Type : Type.Element;
  }
  return What.What == ir::Measure::Size ? Name + Joint + "size()" : Name;
}

bool Variables::mayBeEnd(Variable Which) const {
  if (Which >= count())
    return false;
  const ir::Type &Type = typeOf(Which);
  return ((Type.isInteger() && Type.Bits > 1) ||
          (Type.isPointer() && Type.Kind != ir::TypeKind::Reference)) &&
         !nameOf(Which).empty();
}

/// Whether it lies in the object that its root points to.
static bool isDirect(const ir::Quantity &What) {
  return !What.Where.IsGlobal && What.What == ir::Measure::Value &&
         llvm::count(What.Where.Steps, ir::Step()) <= 1;
}

bool Variables::isPassed(Variable Which) const {
  return Which < count() && isPassed(quantityOf(Which));
}

bool Variables::isPassed(const ir::Quantity &What) const {
  uint32_t Root = What.Where.Root;
  if (!isDirect(What) || Root >= Owner.Parameters.size())
    return false;
  const ir::Parameter &Holder = Owner.Parameters[Root];
  if (Holder.Role == ir::ParameterRole::Object ||
      Holder.Role == ir::ParameterRole::Result)
    return false;
  bool IsShared = Holder.IsMutable && Holder.Role != ir::ParameterRole::Copy;
  return What.Where.Steps.size() <= 1 ||
         Code.Types[Code.Types[Owner.Registers[Root].Type].Element]
                 .Fields.size() <= (IsShared ? budget::MostFieldsOfPair
                                             : budget::MostScalarsOfObject);
}

bool Variables::isOwn(Variable Which) const {
  ir::Quantity What = quantityOf(Which);
  return isPassed(Which) ||
         (isDirect(What) && What.Where.Root >= Owner.Parameters.size());
}

Variable Variables::sourceOf(const ir::Operand &Arg) const {
  ir::Register Reg = Arg.Reg;
  for (unsigned Depth = 0; Depth < budget::OperandDepth; ++Depth) {
    const ir::Instruction *Made = definitionOf(Reg);
    if (!Made || !Owner.Registers[Reg].Name.empty())
      return Reg;
    if (Made->Code == Op::Load)
      return find({objectAt(Made->Args[0])});
    bool IsShifted =
        llvm::is_contained({Op::Add, Op::Sub, Op::Offset}, Made->Code) &&
        Made->Args[1].isConstant();
    if (Made->Code != Op::Move && Made->Code != Op::Convert && !IsShifted)
      break;
    Reg = Made->Args[0].Reg;
  }
  return None;
}

std::vector<ir::Register> Variables::holdersOf(Variable Which) const {
  if (isRegister(Which))
    return {Which};
  std::vector<ir::Register> Holders;
  for (const ir::Instruction &Step : Owner.Body)
    if (Step.Code == Op::Load && Step.Result != None &&
        find({objectAt(Step.Args[0])}) == Which)
      Holders.push_back(Step.Result);
  return Holders;
}

} // namespace vintv::intervals
