#include "refute/inputs/SafeCalls.h"

#include "ir/Flow.h"
#include "refute/observers/FormEvaluator.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

namespace vintv::refute {

using ir::Op;

void SafeCalls::addWrites(const ir::Function &Owner, Writes &Found) const {
  Found.MayDoMore |= !Owner.isDefined() || !Owner.Unmodelled.empty();
  if (Found.MayDoMore)
    return;
  std::vector<const ir::Instruction *> Definitions = ir::soleDefinitions(Owner);
  auto NoteWrite = [&](const ir::Operand &Target, const ir::Type &Type,
                       bool IsRange) {
    bool IsElement = IsRange;
    const ir::Instruction *From =
        Target.isConstant() ? nullptr : Definitions[Target.Reg];
    while (From &&
           llvm::is_contained(
               {Op::Access, Op::Offset, Op::Elements, Op::Field, Op::Move},
               From->Code) &&
           !From->Args[0].isConstant()) {
      IsElement |= From->Code == Op::Access && !From->Args[1].isConstant();
      From = Definitions[From->Args[0].Reg];
    }
    if (From && From->Code == Op::Allocate)
      return;
    Found.MayDoMore |= !Type.isInteger() && Type.Kind != ir::TypeKind::Float;
    Found.Elements = true;
    Found.Variables |= !IsElement;
  };
  for (const ir::Instruction &Step : Owner.Body) {
    const ir::Type &Type = Code.Types[Step.Type];
    switch (Step.Code) {
    case Op::GlobalAddress:
      Found.Globals.insert(Step.global());
      break;
    case Op::Algorithm:
      if (auto Kind = Step.kind<ir::AlgorithmKind>(); ir::writesElements(Kind))
        NoteWrite(Step.Args[Kind == ir::AlgorithmKind::Copy ? 2 : 0], Type,
                  true);
      break;
    case Op::Store:
    case Op::Zero:
    case Op::Copy:
    case Op::Drain:
    case Op::Splice:
    case Op::Resize:
    case Op::Clobber:
    case Op::Release:
      NoteWrite(Step.Args[0], Type, false);
      break;
    case Op::Halt:
      Found.MayStop |= Step.kind<ir::HaltKind>() != ir::HaltKind::Library;
      break;
    case Op::Unseen:
    case Op::CallIndirect:
    case Op::Input:
    case Op::Table:
    case Op::Reinterpret:
      Found.MayDoMore = true;
      break;
    default:
      break;
    }
  }
}

const SafeCalls::Writes &SafeCalls::writesOf(ir::FunctionId Callee) {
  auto [Found, IsNew] = Known.try_emplace(Callee);
  if (!IsNew)
    return Found->second;
  for (auto [Id, IsBeneath] :
       llvm::enumerate(Analyzed.Judged.Calls.below({Callee})))
    if (IsBeneath) {
      addWrites(Code.Functions[Id], Found->second);
      auto Ends = Analyzed.Proved.Terminations.find(Id);
      Found->second.MayStop |=
          Ends != Analyzed.Proved.Terminations.end() &&
          Ends->second.Status == prove::ProofStatus::Unknown;
    }
  return Found->second;
}

bool SafeCalls::isProvedSafe(ir::FunctionId Callee,
                             llvm::ArrayRef<ConcreteValue> Arguments) {
  auto Terms = Analyzed.Proved.Contracts.find(Callee);
  if (!Analyzed.Preconditions.contains(Callee) ||
      Terms == Analyzed.Proved.Contracts.end() ||
      !Terms->second.EvenRows.empty() || writesOf(Callee).MayStop)
    return false;
  FormEvaluator AtCall(Code, Heap, Outside, Arguments);
  return llvm::all_of(Terms->second.Conditions, [&](const ir::Form &Each) {
    ConcreteValue Slack = AtCall.evaluate(Each);
    return Slack.isInteger() && Slack.Number >= 0;
  });
}

bool SafeCalls::haveEffects(ir::FunctionId Callee,
                            llvm::ArrayRef<ConcreteValue> Arguments) {
  const Writes &May = writesOf(Callee);
  if (May.MayDoMore || !May.Elements)
    return !May.MayDoMore;
  llvm::SmallSetVector<BlockId, 8> Reached;
  auto Reach = [&](const ConcreteValue &Held) {
    if (Held.refersToBlock() && !Heap[Held.Block].IsConstant)
      Reached.insert(Held.Block);
  };
  llvm::for_each(Arguments, Reach);
  for (ir::GlobalId Id : May.Globals)
    Reach(Outside.global(Id));
  for (size_t Next = 0; Next < Reached.size() && Heap.Fuel >= 0; ++Next) {
    BlockId Id = Reached[Next];
    bool IsSequence = Heap[Id].Kind == BlockKind::Sequence;
    const ir::Type &Element = Code.Types[Heap[Id].Element];
    if (IsSequence && Element.isScalar() && !Element.isPointer()) {
      Heap.refillCells(Id, FillKind::Unknown);
      continue;
    }
    // Rows and records that are not made yet would miss the writes.
    if (Heap[Id].IsUnbounded)
      Heap.refillCells(Id, FillKind::Unknown);
    bool IsInElement = !IsSequence && Heap[Id].Owner != ir::None &&
                       Heap[Heap[Id].Owner].Kind != BlockKind::Single;
    for (int64_t Slot = 0; Slot < Heap[Id].Size && --Heap.Fuel >= 0; ++Slot) {
      ConcreteValue Held = Heap.get(Id, Slot);
      Reach(Held);
      if (Held.isNumber() && (May.Variables || IsInElement))
        Heap.set(Id, Slot, {});
    }
  }
  return true;
}

} // namespace vintv::refute
