#include "analysis/Accessors.h"

#include "analysis/Budgets.h"
#include "ir/Flow.h"
#include "ir/Fold.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::analysis {

using ir::Op;

namespace {

/// Reads the values of a function as projections of its parameters.
class ProjectionReader {
public:
  ProjectionReader(const ir::Program &Code, ir::FunctionId Id,
                   unsigned Depth = 0)
      : Code(Code), Owner(Code.Functions[Id]),
        Definitions(ir::soleDefinitions(Owner)), Depth(Depth) {}

  /// Empty unless the value comes from that register, and from nothing else.
  std::optional<Projection> read(ir::Operand Value, ir::Register From) const;
  std::optional<Projection> readGetter() const;
  std::optional<Accessor> readAccessor() const;

private:
  std::optional<Projection> readCall(const ir::Instruction &Call) const;
  /// By instruction: whether the function may return after it.
  std::vector<bool> findReturning() const;
  bool readTest(const ir::Instruction &Test, Accessor &Found) const;
  std::optional<bool> admits(bool IsBelowCount) const;

  const ir::Program &Code;
  const ir::Function &Owner;
  std::vector<const ir::Instruction *> Definitions;
  unsigned Depth;
};

} // namespace

static bool onlyProjects(const ir::Instruction &Step) {
  return llvm::is_contained({Op::Field, Op::Load, Op::Elements, Op::Move,
                             Op::Convert, Op::Reinterpret},
                            Step.Code);
}

std::optional<Projection>
ProjectionReader::readCall(const ir::Instruction &Call) const {
  if (Call.Code != Op::Call || Call.Args.size() != 1 ||
      Depth == budget::DeepestGetter)
    return std::nullopt;
  return ProjectionReader(Code, Call.function(), Depth + 1).readGetter();
}

std::optional<Projection> ProjectionReader::read(ir::Operand Value,
                                                 ir::Register From) const {
  Projection Steps;
  while (Value.Reg != From) {
    const ir::Instruction *Step =
        Value.isConstant() ? nullptr : Definitions[Value.Reg];
    if (!Step || Value.Reg < Owner.Parameters.size() ||
        Steps.size() > budget::LargestAccessor)
      return std::nullopt;
    if (onlyProjects(*Step))
      Steps.insert(Steps.begin(), {*Step, Owner.Registers[Value.Reg].Type});
    else if (std::optional<Projection> Inner = readCall(*Step))
      Steps.insert(Steps.begin(), Inner->begin(), Inner->end());
    else
      return std::nullopt;
    Value = Step->Args[0];
  }
  return Steps;
}

static bool isSmallMethod(const ir::Function &Owner, size_t Parameters) {
  return Owner.isDefined() && Owner.Unmodelled.empty() &&
         Owner.Kind == ir::FunctionKind::Method && Owner.takesObject() &&
         Owner.Parameters.size() == Parameters &&
         Owner.Body.size() <= budget::LargestAccessor &&
         llvm::none_of(Owner.Body, [&](const ir::Instruction &Step) {
           return Step.Result < Parameters;
         });
}

std::optional<Projection> ProjectionReader::readGetter() const {
  if (!isSmallMethod(Owner, 1) || Owner.Body.back().Code != Op::Return ||
      Owner.Body.back().Args.empty() ||
      !llvm::all_of(llvm::drop_end(Owner.Body),
                    [&](const ir::Instruction &Step) {
                      return onlyProjects(Step) || readCall(Step);
                    }))
    return std::nullopt;
  return read(Owner.Body.back().Args[0], 0);
}

std::vector<bool> ProjectionReader::findReturning() const {
  std::vector<bool> Returns(Owner.Body.size() + 1);
  for (size_t At = Owner.Body.size(); At-- > 0;) {
    const ir::Instruction &Step = Owner.Body[At];
    bool GoesOn = Step.Code != Op::Jump && Step.Code != Op::Halt;
    Returns[At] = Step.Code == Op::Return || (GoesOn && Returns[At + 1]) ||
                  (Step.jumps() && Returns[Step.destination()]);
  }
  return Returns;
}

/// False unless it is `index < count` or `index < 0`, or the opposite of one.
bool ProjectionReader::readTest(const ir::Instruction &Test,
                                Accessor &Found) const {
  bool IsMirrored = Test.Code == Op::Greater || Test.Code == Op::LessEqual;
  const ir::Operand &Limit = Test.Args[IsMirrored ? 0 : 1];
  if (Test.Code == Op::Equal || Test.Code == Op::NotEqual ||
      !read(Test.Args[IsMirrored ? 1 : 0], 1))
    return false;
  if (Limit.isConstant())
    return Limit.Constant == 0;
  std::optional<Projection> Count = read(Limit, 0);
  if (!Count || std::exchange(Found.IsAsserted, true))
    return false;
  Found.Count = std::move(*Count);
  return true;
}

/// Whether the method returns for an index that is not negative. Empty where
/// that depends on more than the count.
std::optional<bool> ProjectionReader::admits(bool IsBelowCount) const {
  std::map<ir::Register, Int> Known;
  auto ValueOf = [&](const ir::Operand &Arg) -> std::optional<Int> {
    if (Arg.isConstant())
      return Arg.Constant;
    auto Found = Known.find(Arg.Reg);
    return Found == Known.end() ? std::nullopt : std::optional(Found->second);
  };
  std::vector<bool> Returns = findReturning();
  for (uint32_t At = 0; Returns[At] && Owner.Body[At].Code != Op::Return;) {
    const ir::Instruction &Step = Owner.Body[At++];
    std::optional<Int> First =
        Step.Args.empty() ? std::nullopt : ValueOf(Step.Args[0]);
    if (Step.isComparison() && Code.Types[Step.Type].Bits != 1) {
      // Any index and count will do that are in this order.
      auto Number = [&](const ir::Operand &Side) {
        if (Side.isConstant())
          return Side.Constant;
        return Int(read(Side, 1) && IsBelowCount ? 1 : 2);
      };
      Known[Step.Result] =
          ir::holds(Step.Code, Number(Step.Args[0]), Number(Step.Args[1]));
    } else if (Step.isComparison() && First) {
      Known[Step.Result] = ir::holds(Step.Code, *First, Step.Args[1].Constant);
    } else if ((Step.Code == Op::Move || Step.Code == Op::Convert) && First) {
      Known[Step.Result] = *First;
    } else if (Step.Code == Op::Branch || Step.Code == Op::Expect) {
      if (!First || (Step.Code == Op::Expect && *First == 0))
        return First ? std::optional(false) : std::nullopt;
      At = *First == 0 ? Step.destination() : At;
    } else if (Step.Code == Op::Jump) {
      At = Step.destination();
    }
    if (!Returns[At])
      return false;
  }
  return Returns[0];
}

std::optional<Accessor> ProjectionReader::readAccessor() const {
  if (!isSmallMethod(Owner, 2) ||
      !Code.Types[Owner.Registers[1].Type].isInteger())
    return std::nullopt;
  Accessor Found;
  const ir::Instruction *Access = nullptr;
  const ir::Instruction *Return = nullptr;
  std::vector<bool> Returns = findReturning();
  for (auto [At, Step] : llvm::enumerate(Owner.Body)) {
    bool IsPlain = true;
    // A method that throws is one whose callers may count on that.
    if (Step.Code == Op::Halt)
      IsPlain = Step.kind<ir::HaltKind>() == ir::HaltKind::Exit;
    else if (Step.jumps())
      IsPlain = Step.Code != Op::Try && Step.destination() > At;
    else if (!Returns[At])
      continue;
    else if (Step.Code == Op::Access || Step.Code == Op::Return)
      IsPlain =
          !std::exchange(Step.Code == Op::Access ? Access : Return, &Step);
    else if (Step.isComparison())
      IsPlain =
          (Step.Args[1].isConstant() && Code.Types[Step.Type].Bits == 1) ||
          readTest(Step, Found);
    else
      IsPlain = onlyProjects(Step) || Step.Code == Op::Expect || readCall(Step);
    if (!IsPlain)
      return std::nullopt;
  }
  if (!Access || !Return || Return->Args.empty() || Access->Args.size() != 2 ||
      Code.Accesses[Access->access()].Kind != ir::AccessKind::Subscript)
    return std::nullopt;

  if (admits(true) != true || admits(false) != !Found.IsAsserted)
    return std::nullopt;
  std::optional<Projection> Storage = read(Access->Args[0], 0);
  std::optional<Projection> Index = read(Access->Args[1], 1);
  std::optional<Projection> Result = read(Return->Args[0], Access->Result);
  if (!Storage || !Index || !Result)
    return std::nullopt;
  Found.Storage = std::move(*Storage);
  Found.Index = std::move(*Index);
  Found.Result = std::move(*Result);
  Found.Element = Access->Type;
  Found.ElementPointer = Owner.Registers[Access->Result].Type;
  return Found;
}

std::optional<Projection> projectionOf(const ir::Program &Code,
                                       ir::FunctionId Getter) {
  if (!isSmallMethod(Code.Functions[Getter], 1))
    return std::nullopt;
  return ProjectionReader(Code, Getter).readGetter();
}

std::map<ir::FunctionId, Accessor> findAccessors(const ir::Program &Code) {
  std::map<ir::FunctionId, Accessor> All;
  for (auto [Id, Owner] : llvm::enumerate(Code.Functions))
    if (isSmallMethod(Owner, 2) && Owner.hasAccess())
      if (std::optional<Accessor> Found =
              ProjectionReader(Code, Id).readAccessor())
        All.emplace(Id, std::move(*Found));
  return All;
}

} // namespace vintv::analysis
