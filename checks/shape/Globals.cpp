#include "shape/Globals.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

using ir::None;
using ir::Op;

namespace {

/// What may be done through a pointer, from the least to the most harmful.
enum class Harm : uint8_t { Nothing, Elements, Shape };

/// Follows each pointer forward to its uses, whatever the order of the code.
class HarmFinder {
public:
  explicit HarmFinder(const ir::Program &Code) : Code(Code) {}

  Harm harmThrough(ir::FunctionId Id, ir::Register Start);

private:
  using Use = std::pair<const ir::Instruction *, size_t>;
  using Node = std::pair<ir::FunctionId, ir::Register>;

  const std::vector<std::vector<Use>> &usesIn(ir::FunctionId Id);
  Harm harmOf(ir::FunctionId Id, Use Each, std::vector<Node> &Work) const;

  const ir::Program &Code;
  std::map<ir::FunctionId, std::vector<std::vector<Use>>> Uses;
};

} // namespace

static bool holdsSequence(const ir::Program &Code, ir::TypeId Id) {
  const ir::Type &Type = Code.Types[Id];
  if (Type.Kind == ir::TypeKind::Array)
    return holdsSequence(Code, Type.Element);
  return Type.isSequence() ||
         llvm::any_of(Type.Fields, [&](const ir::Field &Part) {
           return holdsSequence(Code, Part.Type);
         });
}

const std::vector<std::vector<HarmFinder::Use>> &
HarmFinder::usesIn(ir::FunctionId Id) {
  auto [Found, IsNew] = Uses.try_emplace(Id);
  if (IsNew) {
    Found->second.resize(Code.Functions[Id].Registers.size());
    for (const ir::Instruction &Each : Code.Functions[Id].Body)
      for (auto [Position, Arg] : llvm::enumerate(Each.Args))
        if (!Arg.isConstant())
          Found->second[Arg.Reg].emplace_back(&Each, Position);
  }
  return Found->second;
}

/// Adds the registers that the pointer goes on to.
Harm HarmFinder::harmOf(ir::FunctionId Id, Use Each,
                        std::vector<Node> &Work) const {
  auto [Step, Position] = Each;
  auto Follow = [&] {
    if (Step->Result != None)
      Work.emplace_back(Id, Step->Result);
    return Harm::Nothing;
  };
  switch (Step->Code) {
  case Op::Move:
  case Op::Field:
  case Op::Enclosing:
  case Op::Elements:
  case Op::Offset:
  case Op::Access:
    return Follow();
  case Op::Load:
  case Op::Size:
  case Op::Distance:
    return Harm::Nothing;
  case Op::Copy:
  case Op::Splice:
  case Op::Resize:
    return Position == 0 ? Harm::Shape : Harm::Nothing;
  case Op::Algorithm:
    return Step->kind<ir::AlgorithmKind>() > ir::AlgorithmKind::Copy
               ? Follow()
               : Harm::Shape;
  case Op::Call:
    if (const ir::Function &Callee = Code.Functions[Step->Target];
        Callee.isDefined() && Callee.Unmodelled.empty() &&
        Position < Callee.Parameters.size()) {
      Work.emplace_back(Step->Target, Position);
      return Harm::Nothing;
    }
    return Harm::Shape;
  default:
    return Step->isComparison() ? Harm::Nothing : Harm::Shape;
  }
}

Harm HarmFinder::harmThrough(ir::FunctionId Id, ir::Register Start) {
  // Elements that hold no sequence are no part of the shape.
  std::vector<Node> Work[2] = {{{Id, Start}}, {}};
  Harm Worst = Harm::Nothing;
  for (bool IsInElements : {false, true}) {
    std::set<Node> Seen;
    for (std::vector<Node> &Next = Work[IsInElements]; !Next.empty();) {
      Node At = Next.back();
      Next.pop_back();
      if (!Seen.insert(At).second)
        continue;
      for (Use Each : usesIn(At.first)[At.second]) {
        bool Enters =
            Each.first->Code == Op::Elements &&
            !holdsSequence(Code, Code.Types[Each.first->Type].Element);
        if (harmOf(At.first, Each, Work[IsInElements || Enters]) ==
            Harm::Nothing)
          continue;
        if (!IsInElements)
          return Harm::Shape;
        Worst = Harm::Elements;
      }
    }
  }
  return Worst;
}

void findSettledGlobals(const ir::Program &Code, Scope &Judged) {
  std::vector<Harm> Worst(Code.Globals.size());
  HarmFinder Finder(Code);
  for (ir::FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    for (const ir::Instruction &Each : Code.Functions[Id].Body) {
      if (Each.Code != Op::GlobalAddress || Each.Result == None)
        continue;
      const ir::Global &Named = Code.Globals[Each.Target];
      Harm &Known = Worst[Each.Target];
      // An initializer may write, but a constructor may also keep the address.
      bool IsOwn = Named.Initializer == Id && Judged.Calls.callees(Id).empty();
      if (IsOwn || Named.IsConstant || Known == Harm::Shape)
        continue;
      Known = Code.Functions[Id].Unmodelled.empty()
                  ? std::max(Known, Finder.harmThrough(Id, Each.Result))
                  : Harm::Shape;
    }
  for (auto [Named, Done] : llvm::zip(Code.Globals, Worst)) {
    bool IsKnown = Named.Initializer != None;
    Judged.KeepsShape.push_back(IsKnown && Done != Harm::Shape);
    Judged.IsUntouched.push_back(IsKnown && Done == Harm::Nothing);
  }
}

} // namespace vintv
