#include "prove/domain/Lifetimes.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

static void removeObject(Locations &Places, State &Path, LocationId Top,
                         Reason Why) {
  auto IsInside = [&](LocationId Where) { return Places[Where].Top == Top; };
  llvm::SmallVector<LocationId> Focuses;
  for (const Cell &Each : Path.Cells) {
    if (Each.Name.isRegister() && !Each.Held.isPointer())
      continue;
    for (LocationId Where : {Each.Name.isRegister() ? Top : Each.Name.index(),
                             Each.Held.isPointer() ? Each.Held.Target : Top})
      for (LocationId At = Where; Places.rootOf(At).Summary != ir::None;
           At = Places.rootOf(At).Summary)
        if (IsInside(Places.rootOf(At).Summary) &&
            !llvm::is_contained(Focuses, Places[At].Top))
          Focuses.push_back(Places[At].Top);
  }
  for (LocationId Focus : Focuses)
    removeObject(Places, Path, Focus, Why);

  llvm::erase_if(Path.Cells, [&](const Cell &Each) {
    return !Each.Name.isRegister() && IsInside(Each.Name.index());
  });
  LocationId Summary = Places.rootOf(Top).Summary;
  for (Cell &Each : Path.Cells) {
    Value &Held = Each.Held;
    if (!Held.isPointer() || !IsInside(Held.Target))
      continue;
    if (Summary == ir::None || Each.Name.isSource())
      Held = Value::unknown(Why);
    else
      Held.Target = Places.rebase(Held.Target, Top, Summary);
  }
  llvm::erase(Path.Escaped, Top);
}

void retireObject(AnalysisContext &Run, State &Path, LocationId Top) {
  Locations &Places = Run.Places;
  if (llvm::any_of(Path.Cells, [&](const Cell &Each) {
        return Each.Held.isPointer() && !Each.Name.isSource() &&
               Places[Places[Each.Held.Target].Canonical].Top == Top;
      }))
    Heap(Run, Path).escapeContents(Top);
  removeObject(Places, Path, Top,
               "a pointer to one of many objects that are made in one place");
}

void releaseObject(Locations &Places, State &Path, LocationId Top) {
  removeObject(Places, Path, Top,
               "a pointer to an object whose life has ended");
}

void collectGarbage(const Locations &Places, State &Path) {
  llvm::SmallDenseSet<LocationId, 16> Live;
  llvm::SmallDenseSet<Symbol, 16> LiveSymbols;
  bool Grew = false;
  auto Keep = [&](LocationId Where) {
    for (; Where != ir::None; Where = Places.rootOf(Where).Summary)
      Grew |= Live.insert(Places[Where].Top).second;
  };
  auto IsLive = [&](LocationId Where) {
    const Root &Top = Places.rootOf(Where);
    return Top.Context == 0 || Top.Kind == RootKind::Inherited ||
           Live.contains(Places[Where].Top);
  };
  for (const Cell &Each : Path.Cells)
    for (const Linear::Term &Term : Each.Held.Number.Terms)
      if (Each.Name.isRegister())
        LiveSymbols.insert(Term.Name);
  // A focus is of use for as long as the code can name its element again.
  auto CanBeNamed = [&](const Value &Element) {
    return IsLive(Element.Target) &&
           llvm::all_of(Element.Number.Terms, [&](const Linear::Term &Term) {
             return LiveSymbols.contains(Term.Name);
           });
  };
  do {
    Grew = false;
    for (const Cell &Each : Path.Cells) {
      if (!Each.Held.isPointer())
        continue;
      if (Each.Name.isSource() && CanBeNamed(Each.Held))
        Keep(Each.Name.index());
      else if (Each.Name.isRegister() || IsLive(Each.Name.index()))
        Keep(Each.Held.Target);
    }
  } while (Grew);
  llvm::erase_if(Path.Cells, [&](const Cell &Each) {
    return !Each.Name.isRegister() && !IsLive(Each.Name.index());
  });
  llvm::erase_if(Path.Escaped, [&](LocationId Top) { return !IsLive(Top); });
}

} // namespace vintv::prove
