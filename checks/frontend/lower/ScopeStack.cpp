#include "frontend/lower/ScopeStack.h"

#include "frontend/Budgets.h"
#include "frontend/lower/DestructorLowering.h"

namespace vintv::frontend {

ScopeStack::Cleanup ScopeStack::cleanupOf(Operand Place, QualType Type) const {
  return {.Place = Place,
          .Type = Type,
          .RunsUserCode = Traits.runsDestructor(Type),
          .IsOwner = familyOf(Type) == Family::SmartPointer};
}

void ScopeStack::addCleanup(Operand Place, QualType Type) {
  Cleanups.push_back(cleanupOf(Place, Type));
}

void ScopeStack::addCaughtException() {
  Cleanups.push_back({.RunsUserCode = true});
}

void ScopeStack::run(Cleanup Each, bool Releases) {
  if (Each.Type.isNull())
    return Out.useKept(ir::Keeper::Exceptions);
  if (Each.RunsUserCode || Each.IsOwner)
    Destructors.destroy(Each.Place, Each.Type);
  if (Releases)
    Out.perform(Op::Release, Types.of(Each.Type), {Each.Place});
}

void ScopeStack::runCleanups(size_t Depth, bool Releases) {
  for (size_t Next = Cleanups.size(); Next-- > Depth;)
    run(Cleanups[Next], Releases);
}

void ScopeStack::closeScope(size_t Depth) {
  while (Cleanups.size() > Depth) {
    const Cleanup Last = Cleanups.back();
    Cleanups.pop_back();
    run(Last);
    if (!Last.LandingPad)
      continue;
    const llvm::SaveAndRestore Unwinding(IsUnwinding, true);
    const Label Done = Out.newLabel();
    Out.jump(Done);
    Out.bind(*Last.LandingPad);
    run(Last, /*Releases=*/false);
    unwindFrom(Cleanups.size());
    Out.bind(Done);
  }
}

void ScopeStack::addTemporary(Operand Place, QualType Type) {
  // A pointer or a view into a container must not outlive it unnoticed.
  if (!Traits.runsDestructor(Type) && !Types[Types.of(Type)].isGrowable())
    return;
  Temporaries.push_back(cleanupOf(Place, Type));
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
      run(Each);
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

bool mayThrow(QualType Signature, const ASTContext &Context) {
  const auto *Prototype = Signature->getAs<FunctionProtoType>();
  return Context.getLangOpts().CXXExceptions &&
         (!Prototype ||
          isUnresolvedExceptionSpec(Prototype->getExceptionSpecType()) ||
          !Prototype->isNothrow());
}

const CXXRecordDecl *ScopeStack::classUnderConstruction() const {
  const auto *Constructor =
      dyn_cast_or_null<CXXConstructorDecl>(Env.function());
  const CXXRecordDecl *Class =
      Constructor && !TryDepth ? Constructor->getParent() : nullptr;
  return Class && TypeTable::hasLayout(Class) &&
                 llvm::any_of(
                     partsOf(Class),
                     [&](QualType Part) { return Traits.runsDestructor(Part); })
             ? Class
             : nullptr;
}

bool ScopeStack::hasCodeToUnwind() const {
  const auto RunsCode = [](const Cleanup &Each) { return Each.RunsUserCode; };
  return !IsUnwinding &&
         (llvm::any_of(llvm::drop_begin(Cleanups, TryDepth.value_or(0)),
                       RunsCode) ||
          llvm::any_of(Temporaries, RunsCode) || classUnderConstruction());
}

void ScopeStack::unwindFrom(size_t Depth) {
  for (size_t Next = Depth; Next-- > TryDepth.value_or(0);)
    if (Cleanup &Each = Cleanups[Next]; Each.RunsUserCode) {
      if (!Each.LandingPad)
        Each.LandingPad = Out.newLabel();
      return Out.jump(*Each.LandingPad);
    }
  // All its parts stand for those that have been made so far.
  if (const CXXRecordDecl *Class = classUnderConstruction();
      Class && Env.thisPointer())
    Destructors.destroyMembers(*Env.thisPointer(), Class);
  Out.halt(ir::HaltKind::Throw);
}

void ScopeStack::unwind() {
  if (!hasCodeToUnwind())
    return Out.halt(ir::HaltKind::Throw);
  const llvm::SaveAndRestore Unwinding(IsUnwinding, true);
  runTemporaryCleanups(0);
  unwindFrom(depth());
}

} // namespace vintv::frontend
