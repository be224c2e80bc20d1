#include "frontend/lower/ScopeStack.h"

#include "frontend/Budgets.h"
#include "frontend/lower/DestructorLowering.h"

namespace vintv::frontend {

void ScopeStack::addCleanup(Operand Place, QualType Type) {
  Cleanups.push_back({.Place = Place,
                      .Type = Type,
                      .RunsCode = familyOf(Type) == Family::SmartPointer ||
                                  Traits.runsDestructor(Type)});
}

void ScopeStack::runCleanups(size_t Depth, bool Releases) {
  for (size_t Next = Cleanups.size(); Next-- > Depth;) {
    const Cleanup &Each = Cleanups[Next];
    if (Each.RunsCode)
      Destructors.destroy(Each.Place, Each.Type);
    if (Releases)
      Out.perform(Op::Release, Types.of(Each.Type), {Each.Place});
  }
}

void ScopeStack::closeScope(size_t Depth) {
  runCleanups(Depth);
  Cleanups.resize(std::min(Depth, Cleanups.size()));
}

void ScopeStack::addTemporary(Operand Place, QualType Type) {
  // A pointer or a view into a container must not outlive it unnoticed.
  if (!Traits.runsDestructor(Type) && !Types[Types.of(Type)].isGrowable())
    return;
  Temporaries.push_back({Place, Type});
  if (!IsConditional)
    return;
  const Operand WasMade = Out.newFlag();
  Out.move(WasMade, number(1));
  Temporaries.back().WasMade = WasMade;
}

void ScopeStack::runTemporaryCleanups(size_t Depth) {
  for (const Cleanup &Each : llvm::reverse(
           llvm::drop_begin(Temporaries, std::min(Depth, Temporaries.size()))))
    Out.when(Each.WasMade.value_or(number(1)), [&] {
      Destructors.destroy(Each.Place, Each.Type);
      Out.perform(Op::Release, Types.of(Each.Type), {Each.Place});
      if (Each.WasMade)
        Out.move(*Each.WasMade, number(0));
    });
}

void ScopeStack::endTemporaries(size_t Depth) {
  runTemporaryCleanups(Depth);
  Temporaries.resize(std::min(Depth, Temporaries.size()));
}

void ScopeStack::unwindForReturn() {
  runCleanups(0, Cleanups.size() <= budget::ReleasesAtReturn);
}

void ScopeStack::unwindForThrow() { runCleanups(TryDepth, /*Releases=*/false); }

bool ScopeStack::hasPendingDestructor() const {
  return llvm::any_of(Cleanups, [&](const Cleanup &Each) {
    return Traits.runsDestructor(Each.Type);
  });
}

} // namespace vintv::frontend
