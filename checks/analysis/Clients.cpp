#include "analysis/Clients.h"

#include "analysis/Modification.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::analysis {

using ir::FunctionId;
using ir::None;
using ir::Op;
using ir::Operand;

namespace {

class ClientBuilder {
public:
  ClientBuilder(ir::Program &Code, const ir::Class &Used)
      : Code(Code), Used(Used), Text(static_cast<uint32_t>(Code.Texts.size())) {
    Code.Texts.emplace_back("a reference that a method hands out");
    Code.Texts.emplace_back("object");
  }

  ir::Function build();

private:
  Operand emit(Op Step, ir::TypeId Type, uint32_t Target, ir::TypeId Result,
               llvm::ArrayRef<Operand> Args = {});
  uint32_t next() const { return static_cast<uint32_t>(Client.Body.size()); }
  std::optional<ir::TypeId> resultOf(const ir::Function &Method) const;
  /// Leaves the target of its last instruction, a jump, to the caller.
  void maybeCall(FunctionId Id, Operand Object);

  ir::Program &Code;
  const ir::Class &Used;
  uint32_t Text;
  ir::Function Client;
};

} // namespace

Operand ClientBuilder::emit(Op Step, ir::TypeId Type, uint32_t Target,
                            ir::TypeId Result, llvm::ArrayRef<Operand> Args) {
  ir::Instruction &Made = Client.Body.emplace_back(ir::Instruction{
      .Code = Step, .Type = Type, .Target = Target, .Where = Client.Where});
  Made.Args.assign(Args.begin(), Args.end());
  if (Result != None) {
    Made.Result = static_cast<ir::Register>(Client.Registers.size());
    Client.Registers.push_back({.Type = Result});
  }
  return Operand::of(Made.Result);
}

/// The type of the pointer into its object that a method may return.
std::optional<ir::TypeId>
ClientBuilder::resultOf(const ir::Function &Method) const {
  for (const ir::Instruction &Each : Method.Body)
    if (Each.Code == Op::Return && !Each.Args.empty() &&
        !Each.Args[0].isConstant())
      if (ir::TypeId Id = Method.Registers[Each.Args[0].Reg].Type;
          Code.Types[Id].isPointer() && Code.Types[Id].Element != Used.Type)
        return Id;
  return std::nullopt;
}

void ClientBuilder::maybeCall(FunctionId Id, Operand Object) {
  const ir::Function &Callee = Code.Functions[Id];
  auto Input = [&](ir::InputKind Kind, ir::TypeId Type) {
    return emit(Op::Input, Type, static_cast<uint32_t>(Kind), Type);
  };
  Operand Goes = Input(ir::InputKind::Choice, ir::BoolType);
  uint32_t Fork = next();
  emit(Op::Branch, ir::BoolType, None, None, Goes);
  std::vector<Operand> Args;
  for (auto [Reg, Each] : llvm::enumerate(Callee.Parameters)) {
    ir::TypeId Type = Callee.Registers[Reg].Type;
    if (Each.Role == ir::ParameterRole::Object) {
      Args.push_back(Object);
      continue;
    }
    Args.push_back(
        Each.Role == ir::ParameterRole::Result
            ? emit(Op::Allocate, Code.Types[Type].Element, Text + 1, Type)
            : Input(ir::InputKind::Argument, Type));
    Client.Registers.back().Name = Callee.Registers[Reg].Name;
  }
  std::optional<ir::TypeId> Handed = resultOf(Callee);
  Operand Result = emit(Op::Call, Handed.value_or(ir::OpaqueType), Id,
                        Handed.value_or(None), Args);
  Client.Body.back().Site = static_cast<uint32_t>(Code.Calls.size());
  Client.Body.back().Where = Callee.Where;
  Code.Calls.push_back({Callee.Where, std::vector<ir::Argument>(Args.size())});
  if (Handed)
    emit(Op::Clobber, Code.Types[*Handed].Element, Text, None, Result);
  emit(Op::Jump, ir::OpaqueType, None, None);
  Client.Body[Fork].Target = next();
}

ir::Function ClientBuilder::build() {
  const ir::Function &First = Code.Functions[Used.Constructors.front()];
  Client = {.Name = Code.Types[Used.Type].Spelling,
            .Where = First.Where,
            .Kind = ir::FunctionKind::Client};
  Operand Object =
      emit(Op::Allocate, Used.Type, Text + 1, First.Registers[0].Type);
  for (FunctionId Id : Used.Constructors)
    maybeCall(Id, Object);
  emit(Op::Return, ir::OpaqueType, None, None);
  uint32_t Head = next();
  for (FunctionId Id : Used.PublicMethods)
    maybeCall(Id, Object);
  emit(Op::Return, ir::OpaqueType, None, None);
  for (ir::Instruction &Each : Client.Body)
    if (Each.Code == Op::Jump)
      Each.Target = Head;
  return std::move(Client);
}

/// Whether an object could change when something that it points to does.
static bool borrows(const ir::Program &Code, ir::TypeId Id) {
  const ir::Type &Type = Code.Types[Id];
  // The constant slot of a virtual method points to the object itself.
  return Type.isPointer() ||
         llvm::any_of(Type.Fields, [&](const ir::Field &Part) {
           bool IsSlot = Part.IsConstant &&
                         Code.Types[Part.Type].Kind == ir::TypeKind::Callable;
           return !IsSlot && borrows(Code, Part.Type);
         });
}

static bool isOwnObject(const ir::Function &Owner, const Operand &Pointer) {
  return llvm::any_of(Owner.Body, [&](const ir::Instruction &Each) {
    return Each.Code == Op::Allocate && Each.Result == Pointer.Reg;
  });
}

/// Whether some code changes an object other than through its own `this`.
static bool isChangedFromOutside(const ir::Program &Code,
                                 const ir::Class &Used) {
  ModificationFinder Finder(Code);
  auto IsOwn = [&](const ir::Function &Each) {
    return Each.takesObject() &&
           Code.Types[Each.Registers[0].Type].Element == Used.Type;
  };
  for (FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    for (const ir::Instruction &Step : Code.Functions[Id].Body) {
      if (Step.Code != Op::CodeAddress &&
          (Step.Args.empty() ||
           (IsOwn(Code.Functions[Id]) && Step.Args[0].Reg == 0)))
        continue;
      // What is left of an object that was moved from may be used again.
      if (Step.Code == Op::Drain && Step.Type == Used.Type &&
          !isOwnObject(Code.Functions[Id], Step.Args[0]))
        return true;
      if (Step.Code == Op::Field && Step.Type == Used.Type &&
          Finder.modificationThrough(Id, Step.Result) == Modification::Shape)
        return true;
      if ((Step.Code == Op::Call || Step.Code == Op::CodeAddress) &&
          IsOwn(Code.Functions[Step.function()]) &&
          Code.Functions[Step.function()].Kind == ir::FunctionKind::Method &&
          !llvm::is_contained(Used.PublicMethods, Step.function()) &&
          Finder.modificationThrough(Step.function(), 0) == Modification::Shape)
        return true;
    }
  return false;
}

std::map<FunctionId, FunctionId>
addClients(ir::Program &Code, llvm::ArrayRef<FunctionId> Entries) {
  std::map<FunctionId, FunctionId> Clients;
  for (const ir::Class &Each : Code.Classes) {
    auto IsEntry = [&](FunctionId Id) {
      return Code.Functions[Id].takesObject() &&
             llvm::binary_search(Entries, Id);
    };
    auto IsDefined = [&](FunctionId Id) {
      return Code.Functions[Id].isDefined();
    };
    if (!Each.IsSealed || Each.Constructors.empty() ||
        !llvm::all_of(Each.Constructors, IsDefined) ||
        llvm::none_of(Each.PublicMethods, IsEntry) ||
        borrows(Code, Each.Type) || isChangedFromOutside(Code, Each))
      continue;
    for (FunctionId Method :
         llvm::make_filter_range(Each.PublicMethods, IsEntry))
      Clients[Method] = static_cast<FunctionId>(Code.Functions.size());
    ir::Function Client = ClientBuilder(Code, Each).build();
    Code.Functions.push_back(std::move(Client));
  }
  return Clients;
}
} // namespace vintv::analysis
