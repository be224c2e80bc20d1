#include "prove/fixpoint/FrameSplit.h"

#include "prove/Budgets.h"
#include "prove/domain/Heap.h"
#include "prove/domain/Lifetimes.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::None;

using Renaming = std::map<LocationId, LocationId>;

bool FrameSplitter::isInner(LocationId Where) const {
  return Places.isBeneath(Places.rootOf(Where).Context, Context);
}

void FrameSplitter::retireInner(State &Path, bool AlsoLocals) {
  auto MustGo = [&](LocationId Where) {
    RootKind Kind = Places.rootOf(Where).Kind;
    return isInner(Where) && Kind != RootKind::Inherited &&
           (AlsoLocals || Kind != RootKind::Local);
  };
  std::set<LocationId> Tops;
  for (const Cell &Each : Path.Cells) {
    if (!Each.Name.isRegister() && MustGo(Each.Name.index()))
      Tops.insert(Places[Each.Name.index()].Top);
    if (Each.Held.isPointer() && MustGo(Each.Held.Target))
      Tops.insert(Places[Each.Held.Target].Top);
  }
  for (LocationId Top : llvm::reverse(Tops))
    retireObject(Run, Path, Top);
  llvm::erase_if(Path.Escaped, MustGo);
}

static LocationId renamed(Locations &Places, const Renaming &Names,
                          LocationId Where) {
  auto Found = Names.find(Places[Where].Top);
  return Found == Names.end()
             ? Where
             : Places.rebase(Where, Found->first, Found->second);
}

static void rename(Locations &Places, const Renaming &Names, State &Path) {
  if (Names.empty())
    return;
  for (Cell &Each : Path.Cells) {
    if (Each.Name.isMemory())
      Each.Name =
          Each.Name.withIndex(renamed(Places, Names, Each.Name.index()));
    if (Each.Held.isPointer())
      Each.Held.Target = renamed(Places, Names, Each.Held.Target);
  }
  for (LocationId &Top : Path.Escaped)
    Top = renamed(Places, Names, Top);
  llvm::sort(Path.Escaped);
}

FrameSplit FrameSplitter::split(State Path, size_t CallDepth) {
  Heap Memory(Run, Path);
  collectGarbage(Places, Path);
  retireInner(Path, /*AlsoLocals=*/false);
  auto PointsInward = [&](const Value &Held) {
    return Held.isPointer() && isInner(Held.Target);
  };
  auto Escape = [&](Value &Held) {
    Memory.escape(Held);
    Held = Value::unknown("a pointer to an object of another recursive call");
  };
  for (Cell &Each : Path.Cells)
    if (Each.Name.isMemory() && !isInner(Each.Name.index()) &&
        PointsInward(Each.Held))
      Escape(Each.Held);

  Renaming CalleeNames;
  std::vector<LocationId> Lent;
  auto Lend = [&](Value &Held) {
    if (!PointsInward(Held) || CalleeNames.contains(Places[Held.Target].Top))
      return;
    if (Lent.size() == budget::MostInherited)
      return Escape(Held);
    const Root &Origin = Places.rootOf(Held.Target);
    CalleeNames[Places[Held.Target].Top] =
        Places.root({.Kind = RootKind::Inherited,
                     .Context = Context,
                     .Number = static_cast<uint32_t>(Lent.size()),
                     .Type = Origin.Type,
                     .IsBlock = Origin.IsBlock});
    Lent.push_back(Places[Held.Target].Top);
  };
  for (Cell &Each : Path.Cells)
    if (Each.Name.depth() == CallDepth)
      Lend(Each.Held);
  for (size_t Next = 0; Next != Lent.size();) {
    LocationId Top = Lent[Next++];
    for (Cell &Each : Path.Cells)
      if (Each.Name.isMemory() && Places[Each.Name.index()].Top == Top)
        Lend(Each.Held);
  }

  FrameSplit Split{.Callee = Path, .Escaped = Path.Escaped};
  auto StaysBehind = [&](LocationId Where) {
    return isInner(Where) && !CalleeNames.contains(Places[Where].Top);
  };
  Split.Callee.Cells.clear();
  for (Cell &Each : Path.Cells) {
    if (Each.Name.depth() == CallDepth)
      Split.Callee.Cells.push_back(
          {CellKey::reg(Depth, Each.Name.index()), std::move(Each.Held)});
    else if (Each.Name.isRegister() ? Each.Name.depth() >= Depth
                                    : StaysBehind(Each.Name.index()))
      Split.Aside.push_back(std::move(Each));
    else
      Split.Callee.Cells.push_back(std::move(Each));
  }
  llvm::erase_if(Split.Callee.Escaped, StaysBehind);
  rename(Places, CalleeNames, Split.Callee);
  Split.Callee.sortCells();
  for (auto [Old, New] : CalleeNames)
    Split.CallerNames[New] = Old;
  return Split;
}

void FrameSplitter::rejoin(State &Path, FrameSplit Lent, size_t CallDepth) {
  Value Result = Path.get(CellKey::result(Depth));
  auto IsStray = [&](LocationId Where) {
    return isInner(Where) && !Lent.CallerNames.contains(Places[Where].Top);
  };
  llvm::erase_if(Path.Cells, [&](const Cell &Each) {
    return Each.Name.isRegister() ? Each.Name.depth() >= Depth
                                  : IsStray(Each.Name.index());
  });
  llvm::erase_if(Path.Escaped, IsStray);
  Path.set(CellKey::result(CallDepth), std::move(Result));
  rename(Places, Lent.CallerNames, Path);
  for (LocationId Top : Lent.Escaped)
    Path.addEscaped(Top);

  Heap Memory(Run, Path);
  for (Cell &Each : Lent.Aside) {
    LocationId Where = Each.Name.index();
    if (Each.Name.isMemory() && Memory.isExposed(Where) &&
        !Places.hasLastingSize(Where) && !Places[Where].IsConstant)
      Each.Held = Value::unknown("an object that a recursive call may change");
    Path.Cells.push_back(std::move(Each));
  }
  Path.sortCells();
  for (LocationId Each : Invalidated)
    if (Each == None || Places.isOpen(Each) || !IsStray(Each))
      Memory.invalidate(Each == None ? None
                                     : renamed(Places, Lent.CallerNames, Each));
}

bool FrameSplitter::noteInvalidated(LocationId Object) {
  LocationId Plain = Object == None ? None : Places[Object].Canonical;
  bool IsOwnLocal = Plain != None && isInner(Plain) &&
                    Places.rootOf(Plain).Kind == RootKind::Local;
  return !IsOwnLocal && Invalidated.insert(Plain).second;
}

} // namespace vintv::prove
