// Every level of a recursion makes its objects under the same names. So a
// recursive call gets the ones that it can reach under new names, and the rest
// waits with the caller's registers until it returns.
#include "prove/symbolic/Recursion.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

using ir::None;
using Renaming = std::map<LocationId, LocationId>;

bool Executor::isInner(const Recursion &Active, LocationId Where) const {
  return Places.isBeneath(Places.rootOf(Where).Context, Active.Context);
}

void Executor::retireInner(State &Path, const Recursion &Active,
                           bool AlsoLocals) {
  auto MustGo = [&](LocationId Where) {
    RootKind Kind = Places.rootOf(Where).Kind;
    return isInner(Active, Where) && Kind != RootKind::Inherited &&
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
    Heap(Run, Path).retire(Top);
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

/// \pre The arguments are in the registers of the next frame.
Executor::FrameSplit Executor::handOver(State Path, const Recursion &Active) {
  constexpr size_t MostInherited = 12;
  Heap Memory(Run, Path);
  Memory.collect();
  retireInner(Path, Active, /*AlsoLocals=*/false);
  auto PointsInward = [&](const Value &Held) {
    return Held.isPointer() && isInner(Active, Held.Target);
  };
  auto Lose = [&](Value &Held) {
    Memory.escape(Held);
    Held = Value::unknown("a pointer to an object of another recursive call");
  };
  for (Cell &Each : Path.Cells)
    if (Each.Name.isMemory() && !isInner(Active, Each.Name.index()) &&
        PointsInward(Each.Held))
      Lose(Each.Held);

  Renaming CalleeNames;
  std::vector<LocationId> Lent;
  auto Lend = [&](Value &Held) {
    if (!PointsInward(Held) || CalleeNames.contains(Places[Held.Target].Top))
      return;
    if (Lent.size() == MostInherited)
      return Lose(Held);
    const Root &Origin = Places.rootOf(Held.Target);
    CalleeNames[Places[Held.Target].Top] =
        Places.root({.Kind = RootKind::Inherited,
                     .Context = Active.Context,
                     .Number = static_cast<uint32_t>(Lent.size()),
                     .Type = Origin.Type,
                     .IsBlock = Origin.IsBlock});
    Lent.push_back(Places[Held.Target].Top);
  };
  for (Cell &Each : Path.Cells)
    if (Each.Name.depth() == Frames.size())
      Lend(Each.Held);
  for (size_t Next = 0; Next != Lent.size();) {
    LocationId Top = Lent[Next++];
    for (Cell &Each : Path.Cells)
      if (Each.Name.isMemory() && Places[Each.Name.index()].Top == Top)
        Lend(Each.Held);
  }

  FrameSplit Split{.Callee = Path, .Escaped = Path.Escaped};
  auto StaysBehind = [&](LocationId Where) {
    return isInner(Active, Where) && !CalleeNames.contains(Places[Where].Top);
  };
  Split.Callee.Cells.clear();
  for (Cell &Each : Path.Cells) {
    if (Each.Name.depth() == Frames.size())
      Split.Callee.Cells.push_back(
          {Key::reg(Active.Depth, Each.Name.index()), std::move(Each.Held)});
    else if (Each.Name.isRegister() ? Each.Name.depth() >= Active.Depth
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

/// Leaves the result in Key::result(Frames.size()).
void Executor::takeBack(State &Path, FrameSplit Lent, const Recursion &Active) {
  Value Result = Path.get(Key::result(Active.Depth));
  auto IsStray = [&](LocationId Where) {
    return isInner(Active, Where) &&
           !Lent.CallerNames.contains(Places[Where].Top);
  };
  llvm::erase_if(Path.Cells, [&](const Cell &Each) {
    return Each.Name.isRegister() ? Each.Name.depth() >= Active.Depth
                                  : IsStray(Each.Name.index());
  });
  llvm::erase_if(Path.Escaped, IsStray);
  Path.set(Key::result(Frames.size()), std::move(Result));
  rename(Places, Lent.CallerNames, Path);
  for (LocationId Top : Lent.Escaped)
    Path.addEscaped(Top);

  Heap Memory(Run, Path);
  for (Cell &Each : Lent.Aside) {
    LocationId Where = Each.Name.index();
    if (Each.Name.isMemory() && Memory.isExposed(Where) &&
        !Places[Where].isBlock() && !Places[Where].IsConstant)
      Each.Held = Value::unknown("an object that a recursive call may change");
    Path.Cells.push_back(std::move(Each));
  }
  Path.sortCells();
  for (LocationId Each : Active.Invalidated)
    if (Each == None || Places.isOpen(Each) || !IsStray(Each))
      Memory.invalidate(Each == None ? None
                                     : renamed(Places, Lent.CallerNames, Each));
}

} // namespace vintv
