// Records what the code works on, to compare it with a repair.
#include "refute/Machine.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

void Machine::surveyAccess(const Value &Element, bool IsOutside) {
  const Block &Cells = Heap[Element.Block];
  // Of the blocks made beneath the initial call, only copies of inputs count.
  if (Initial && Element.Block >= Initial->FirstOwnBlock &&
      !Cells.First.isDrawn())
    return;
  Result.HasResult |=
      Initial && Code.Accesses[here().in(Code).Target].IsWritten;
  auto WasInside = [&](const Range &Then) {
    return llvm::any_of(Then.Covers, [&](const Cover &Over) {
      return Heap[Over.Block].First.Name == Cells.First.Name &&
             Element.Number >= 0 &&
             Element.Number < Over.Offset + Over.Size.value_or(0);
    });
  };
  if (!IsOutside || (Initial && llvm::any_of(Initial->Ranges, WasInside)))
    Result.Touched.emplace_back(Cells.First.Name, Element.Number);
}

void Machine::surveyCall(const Activation &Call, bool IsInitial) {
  Result.Sites.insert(Call.Call);
  for (auto [Part, Now] : llvm::enumerate(Call.Ranges)) {
    if (!Now.isKnown())
      continue;
    if (Now.count() == 1 && llvm::none_of(Now.Covers, [&](const Cover &Over) {
          return Now.startsBefore(Over) || Now.endsAfter(Over);
        }))
      Result.Singled.emplace_back(mix(Call.Callee, Part), Now.First.Number);
    for (const Cover &Over : Now.Covers) {
      Int First = std::max<Int>(Now.First.Number, -Over.Offset);
      Int Last = std::min(Now.Last.Number, Over.Size.value_or(MaxSize) - 1);
      if (IsInitial && First <= Last)
        for (Int End : {First, Last})
          Result.Ends.emplace_back(Heap[Over.Block].First.Name,
                                   Over.Offset + End);
    }
  }
}

void Machine::surveyEffect(const Value &Returned) {
  if (Mode != Recording::Survey)
    return;
  auto Add = [&](const Value &Each) {
    if (Each.isNumber() || Each.isPointer())
      Result.Effect = mix(Result.Effect, Each.Number);
  };
  Add(Returned);
  Result.HasResult |= Returned.isNumber();
  constexpr int64_t MostCells = 64;
  for (const Range &Each : Initial->Ranges)
    for (const Cover &Over : Each.Covers)
      for (int64_t Slot = 0; Slot < MostCells; ++Slot)
        if (Heap.slotOf(Heap.pointerTo(Over.Block, Slot)))
          Add(Heap.get(Over.Block, Slot));
}

} // namespace vintv::refute
