#include "refute/triage/DuringRun.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using ir::Op;

bool indexesContainerItself(const ir::Program &Code, Point Access) {
  const ir::Instruction &Step = Access.in(Code);
  if (Code.Accesses[Step.access()].isRange())
    return false;
  const ir::Function &Inside = Code.Functions[Access.Function];
  return llvm::any_of(Inside.Body, [&](const ir::Instruction &Each) {
    return Each.Code == Op::Elements && Each.Result == Step.Args[0].Reg &&
           Inside.Registers[Each.Result].Name.empty();
  });
}

/// The struct was allocated with extra room for its last member:
///
///   struct Packet { int count; int items[1]; };   p->items[5]
static bool isFlexibleMember(const Block &Array, const Block &Outer) {
  return Outer.Kind == BlockKind::Record && Array.Size <= 1 &&
         Array.OwnerSlot == Outer.Size - 1;
}

/// A whole table is walked from a pointer into its first row:
///
///   int table[2][3];   sum(&table[0][0], 0, 5)
static bool walksTableAsOneRow(const MachineState &State, const Block &Row,
                               const Block &Outer, Int Position) {
  Int InTable = (Int{Row.OwnerSlot} * Row.Size) + Position;
  return Outer.Kind == BlockKind::Sequence &&
         !indexesContainerItself(State.Code, State.Stack.here()) &&
         InTable >= 0 &&
         (Outer.IsUnbounded || InTable < Int{Outer.Size} * Row.Size);
}

bool isIdiomaticOverrun(const MachineState &State, const AccessEvent &Access) {
  const Block &Cells = State.Heap[Access.Pointer.Block];
  if (State.Code.Types[Cells.Type].Kind != ir::TypeKind::Array ||
      Cells.Owner == ir::None)
    return false;
  const Block &Outer = State.Heap[Cells.Owner];
  return isFlexibleMember(Cells, Outer) ||
         walksTableAsOneRow(State, Cells, Outer, Access.position());
}

} // namespace vintv::refute
