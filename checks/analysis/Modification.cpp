#include "analysis/Modification.h"

#include "analysis/TypeParts.h"

#include "llvm/ADT/STLExtras.h"

#include <set>

namespace vintv::analysis {

using ir::None;
using ir::Op;

static bool holdsContainer(const ir::Program &Code, ir::TypeId Id) {
  return anyPart(
      Code, Id, [&](ir::TypeId Part) { return Code.Types[Part].isGrowable(); });
}

const std::vector<std::vector<ModificationFinder::Use>> &
ModificationFinder::usesIn(ir::FunctionId Id) {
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
Modification ModificationFinder::modificationBy(ir::FunctionId Id, Use Each,
                                                std::vector<Node> &Work) const {
  auto [Step, Position] = Each;
  auto Follow = [&] {
    if (Step->Result != None)
      Work.emplace_back(Id, Step->Result);
    return Modification::Nothing;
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
    return Modification::Nothing;
  case Op::Copy:
  case Op::Splice:
  case Op::Resize:
    return Position == 0 ? Modification::Shape : Modification::Nothing;
  case Op::Algorithm:
    return !ir::writesElements(Step->kind<ir::AlgorithmKind>())
               ? Follow()
               : Modification::Shape;
  case Op::Call:
    if (const ir::Function &Callee = Code.Functions[Step->function()];
        Callee.isDefined() && Callee.Unmodelled.empty() &&
        Position < Callee.Parameters.size()) {
      Work.emplace_back(Step->function(), Position);
      return Modification::Nothing;
    }
    return Modification::Shape;
  default:
    return Step->isComparison() ? Modification::Nothing : Modification::Shape;
  }
}

Modification ModificationFinder::modificationThrough(ir::FunctionId Id,
                                                     ir::Register Start) {
  // Elements that hold no sequence are no part of the shape.
  std::vector<Node> Work[2] = {{{Id, Start}}, {}};
  Modification Worst = Modification::Nothing;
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
            !holdsContainer(Code, Code.Types[Each.first->Type].Element);
        if (modificationBy(At.first, Each, Work[IsInElements || Enters]) ==
            Modification::Nothing)
          continue;
        if (!IsInElements)
          return Modification::Shape;
        Worst = Modification::Elements;
      }
    }
  }
  return Worst;
}

} // namespace vintv::analysis
