// Turns the calls of a container's accessor into accesses.
#include "analysis/Accessors.h"

#include "ir/Flow.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::analysis {

using ir::None;
using ir::Op;

namespace {

class AccessorInliner {
public:
  AccessorInliner(ir::Program &Code, ir::Function &Owner,
                  const std::map<ir::FunctionId, Accessor> &Accessors)
      : Code(Code), Owner(Owner), Accessors(Accessors) {}

  void run();

private:
  const Accessor *accessorOf(const ir::Instruction &Step) const;
  ir::Operand emit(ir::Instruction Step, ir::TypeId ResultType,
                   const ir::Span &Where);
  ir::Operand project(ir::Operand From, const Projection &Steps,
                      const ir::Span &Where);
  /// Whether the pointer, or one to a field behind it, is that argument of
  /// such an instruction.
  bool isUsedBy(ir::Register Pointer, Op Code, size_t Position) const;
  bool isOnlyAnAddress(ir::Register Result) const;
  ir::AccessId addSite(const ir::Instruction &Call, bool IsWritten);
  void expand(const ir::Instruction &Call, const Accessor &Method);

  ir::Program &Code;
  ir::Function &Owner;
  const std::map<ir::FunctionId, Accessor> &Accessors;
  std::vector<ir::Instruction> Body;
};

} // namespace

const Accessor *AccessorInliner::accessorOf(const ir::Instruction &Step) const {
  if (Step.Code != Op::Call || Step.Site == None || Step.Args.size() != 2 ||
      Code.Calls[Step.Site].Arguments.size() != 2)
    return nullptr;
  auto Found = Accessors.find(Step.function());
  return Found == Accessors.end() || Found->second.Count.empty()
             ? nullptr
             : &Found->second;
}

ir::Operand AccessorInliner::emit(ir::Instruction Step, ir::TypeId ResultType,
                                  const ir::Span &Where) {
  Step.Result = Owner.Registers.size();
  Step.Where = Where;
  Step.Site = None;
  Owner.Registers.push_back({.Type = ResultType});
  return ir::Operand::of(Body.emplace_back(std::move(Step)).Result);
}

ir::Operand AccessorInliner::project(ir::Operand From, const Projection &Steps,
                                     const ir::Span &Where) {
  for (auto [Step, Type] : Steps) {
    Step.Args = {From};
    From = emit(std::move(Step), Type, Where);
  }
  return From;
}

bool AccessorInliner::isUsedBy(ir::Register Pointer, Op Wanted,
                               size_t Position) const {
  return Pointer != None &&
         llvm::any_of(Owner.Body, [&](const ir::Instruction &Step) {
           if (Step.Code == Op::Field)
             return Step.Args[0].Reg == Pointer && Step.Result > Pointer &&
                    isUsedBy(Step.Result, Wanted, Position);
           return Step.Code == Wanted && Step.Args[Position].Reg == Pointer;
         });
}

/// Whether the reference becomes a pointer, as in `&v[v.size()]`. What is read
/// through that is an access of its own.
bool AccessorInliner::isOnlyAnAddress(ir::Register Result) const {
  auto IsPointer = [&](const ir::Variable &Each) {
    return !Each.Name.empty() &&
           Code.Types[Each.Type].Kind == ir::TypeKind::Pointer;
  };
  if (Result == None || IsPointer(Owner.Registers[Result]))
    return Result != None;
  for (const ir::Instruction &Step : Owner.Body)
    for (auto [Position, Arg] : llvm::enumerate(Step.Args)) {
      bool IsFine =
          Arg.Reg != Result || Step.isComparison() || Step.Code == Op::Offset ||
          Step.Code == Op::Distance ||
          (Step.Code == Op::Move && IsPointer(Owner.Registers[Step.Result]));
      if (!IsFine && Step.Code == Op::Call) {
        const ir::Function &Callee = Code.Functions[Step.function()];
        IsFine = Position < Callee.Parameters.size() &&
                 Callee.Parameters[Position].Role == ir::ParameterRole::Plain &&
                 IsPointer(Callee.Registers[Position]);
      }
      if (!IsFine)
        return false;
    }
  return true;
}

ir::AccessId AccessorInliner::addSite(const ir::Instruction &Call,
                                      bool IsWritten) {
  const ir::CallSite &Site = Code.Calls[Call.Site];
  llvm::StringRef Name = Code.Functions[Call.function()].Name;
  const std::string &Index = Site.Arguments[1].Text;
  llvm::StringRef Container = Site.Callee;
  bool IsNamed = Container.consume_back(Name);
  std::string Text =
      Site.Callee +
      (IsNamed || Name != "operator[]" ? "(" + Index + ")" : "[" + Index + "]");
  if (IsNamed && !Container.consume_back("->"))
    Container.consume_back(".");
  Code.Accesses.push_back(
      {.Where = Site.Where,
       .Text = std::move(Text),
       .Container = Container.empty() ? "*this" : Container.str(),
       .Index = Index,
       .Kind = ir::AccessKind::Element,
       .IsWritten = IsWritten,
       .Statement = Site.Where.Offset - Site.Where.Column + 1});
  return Code.Accesses.size() - 1;
}

void AccessorInliner::expand(const ir::Instruction &Call,
                             const Accessor &Method) {
  bool IsRead = llvm::any_of(Method.Result, [](const auto &Each) {
    return Each.first.Code == Op::Load;
  });
  bool IsWritten = !IsRead && (isUsedBy(Call.Result, Op::Store, 0) ||
                               isUsedBy(Call.Result, Op::Copy, 0));
  bool IsAddress =
      !IsRead && !Method.IsAsserted && isOnlyAnAddress(Call.Result);
  IsRead = IsRead || isUsedBy(Call.Result, Op::Load, 0) ||
           isUsedBy(Call.Result, Op::Copy, 1);

  ir::Instruction Access{.Code = Op::Offset, .Type = Method.Element};
  if (!IsAddress)
    Access = {.Code = Op::Access,
              .Type = Method.Element,
              .Target = addSite(Call, IsWritten)};
  Access.Args.push_back(project(Call.Args[0], Method.Storage, Call.Where));
  Access.Args.push_back(project(Call.Args[1], Method.Index, Call.Where));
  // Unless the method forbids it, code may fill spare room before it counts it.
  if (Method.IsAsserted || (!IsAddress && (IsRead || !IsWritten))) {
    Access.Args.push_back(project(Call.Args[0], Method.Count, Call.Where));
    if (!Method.IsAsserted)
      Access.Args.push_back(ir::Operand::constant(IsRead ? 0 : 1));
  }
  ir::Operand Result =
      project(emit(std::move(Access), Method.ElementPointer, Call.Where),
              Method.Result, Call.Where);
  if (Call.Result != None)
    Body.push_back({.Code = Op::Move,
                    .Result = Call.Result,
                    .Type = Call.Type,
                    .Args = {Result},
                    .Where = Call.Where});
}

void AccessorInliner::run() {
  if (llvm::none_of(Owner.Body, [&](const ir::Instruction &Step) {
        return accessorOf(Step);
      }))
    return;
  std::vector<uint32_t> Moved;
  for (const ir::Instruction &Step : Owner.Body) {
    Moved.push_back(Body.size());
    if (const Accessor *Method = accessorOf(Step))
      expand(Step, *Method);
    else if (Step.Code == Op::Threw && !Body.back().isCall())
      Body.push_back({.Code = Op::Move,
                      .Result = Step.Result,
                      .Type = Step.Type,
                      .Args = {ir::Operand::constant(0)},
                      .Where = Step.Where});
    else
      Body.push_back(Step);
  }
  ir::replaceBody(Code, Owner, std::move(Body), Moved);
}

void inlineAccessors(ir::Program &Code,
                     const std::map<ir::FunctionId, Accessor> &Accessors) {
  if (Accessors.empty())
    return;
  for (ir::Function &Each : Code.Functions)
    AccessorInliner(Code, Each, Accessors).run();
}

} // namespace vintv::analysis
