#include "link/Plan.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/IntEqClasses.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

#include <algorithm>

namespace vintv::link {
namespace {

size_t countSharedFolders(llvm::StringRef First, llvm::StringRef Second) {
  const auto *End =
      std::mismatch(First.begin(), First.end(), Second.begin(), Second.end())
          .first;
  return std::count(First.begin(), End, '/');
}

class Planner {
public:
  explicit Planner(llvm::ArrayRef<Outline> Units) : Units(Units) {
    for (uint32_t Unit = 0; Unit < Units.size(); ++Unit) {
      std::vector<Binding> &Bindings = Result.Bindings.emplace_back();
      for (uint32_t Index = 0; Index < Units[Unit].Symbols.size(); ++Index)
        Bindings.push_back({.Target = {Unit, Index}});
    }
  }

  LinkPlan run() {
    collectDefinitions();
    forEachSymbol([&](SymbolRef Ref, const LinkSymbol &Found) {
      if (!Found.isDefined() && Found.Name != 0)
        resolve(Ref);
    });
    selectDefinitions();
    formGroups();
    return std::move(Result);
  }

private:
  const LinkSymbol &symbol(SymbolRef Ref) const {
    return Units[Ref.Unit].Symbols[Ref.Index];
  }

  template <class Visitor> void forEachSymbol(Visitor Visit) const {
    for (uint32_t Unit = 0; Unit < Units.size(); ++Unit)
      for (uint32_t Index = 0; Index < Units[Unit].Symbols.size(); ++Index)
        Visit(SymbolRef{Unit, Index}, Units[Unit].Symbols[Index]);
  }

  /// The copies of a header's global are one object. Those of a function stay
  /// apart, since macros can make them differ.
  void collectDefinitions() {
    llvm::DenseMap<uint64_t, SymbolRef> FirstCopies;
    forEachSymbol([&](SymbolRef Ref, const LinkSymbol &Found) {
      if (!Found.isDefined() || Found.Name == 0)
        return;
      Definitions[Found.Name].push_back(Ref);
      if (Found.IsInHeader && Units[Ref.Unit].isGlobal(Ref.Index))
        Result[Ref].Target =
            FirstCopies.try_emplace(Found.Definition, Ref).first->second;
    });
  }

  std::vector<SymbolRef> nearestDefinitions(SymbolRef Use) const {
    auto Named = Definitions.find(symbol(Use).Name);
    if (Named == Definitions.end())
      return {};
    const Outline &User = Units[Use.Unit];
    std::vector<SymbolRef> Nearest;
    std::pair<size_t, size_t> Best;
    for (SymbolRef Candidate : Named->second) {
      const Outline &Owner = Units[Candidate.Unit];
      if (User.HasMain && Owner.HasMain)
        continue;
      std::pair<size_t, size_t> Nearness = {
          countSharedFolders(User.Object, Owner.Object),
          countSharedFolders(User.Source, Owner.Source)};
      if (Nearness > Best) {
        Best = Nearness;
        Nearest.clear();
      }
      if (Nearness == Best)
        Nearest.push_back(Candidate);
    }
    return Nearest;
  }

  /// Equal for two variants of a definition if they do the same, along with all
  /// that they use of their own units.
  uint64_t behaviourOf(SymbolRef Root) {
    auto [Known, IsNew] = Behaviours.try_emplace({Root.Unit, Root.Index});
    if (!IsNew)
      return Known->second;
    llvm::SetVector<uint32_t> Reached;
    Reached.insert(Root.Index);
    for (size_t Next = 0; Next < Reached.size(); ++Next) {
      const LinkSymbol &Used = symbol({Root.Unit, Reached[Next]});
      Known->second += Used.Body;
      Reached.insert(Used.Uses.begin(), Used.Uses.end());
    }
    return Known->second;
  }

  bool areVariants(SymbolRef A, SymbolRef B) {
    return A != B && !symbol(A).IsInHeader &&
           symbol(A).Place == symbol(B).Place &&
           behaviourOf(A) != behaviourOf(B);
  }

  void resolve(SymbolRef Use) {
    std::vector<SymbolRef> Nearest = nearestDefinitions(Use);
    if (Nearest.empty())
      return;
    const LinkSymbol &Chosen = symbol(Nearest.front());
    bool IsOnePlace = llvm::all_of(Nearest, [&](SymbolRef Other) {
      return symbol(Other).Place == Chosen.Place;
    });
    if (!IsOnePlace || Chosen.ParameterCount != symbol(Use).ParameterCount) {
      Result[Use].IsAmbiguous = true;
      return;
    }
    Result[Use].Target = Result[Nearest.front()].Target;
    Result[Use].HasOtherVariants = llvm::any_of(Nearest, [&](SymbolRef Other) {
      return areVariants(Nearest.front(), Other);
    });
  }

  void keepWithAllItUses(SymbolRef Root) {
    std::vector<SymbolRef> Pending = {Root};
    while (!Pending.empty()) {
      SymbolRef Ref = Result[Pending.back()].Target;
      Pending.pop_back();
      if (Result[Ref].IsKept || !symbol(Ref).isDefined())
        continue;
      Result[Ref].IsKept = true;
      KeptDefinitions.insert(symbol(Ref).Definition);
      for (uint32_t Used : symbol(Ref).Uses)
        Pending.push_back({Ref.Unit, Used});
    }
  }

  /// A copy that nothing calls would pass for an entry, and be judged for any
  /// caller at all. So it is dropped if another copy has callers.
  void selectDefinitions() {
    llvm::DenseSet<uint64_t> RealPlaces;
    forEachSymbol([&](SymbolRef, const LinkSymbol &Found) {
      if (!Found.IsGuess)
        RealPlaces.insert(Found.Place);
    });
    // No guess is needed for a template that another unit instantiates.
    auto IsNeedless = [&](const LinkSymbol &Found) {
      return Found.IsGuess && RealPlaces.contains(Found.Place);
    };
    llvm::DenseSet<uint64_t> UsedDefinitions;
    forEachSymbol([&](SymbolRef Ref, const LinkSymbol &Found) {
      if (IsNeedless(Found))
        return;
      for (uint32_t Used : Found.Uses)
        UsedDefinitions.insert(
            symbol(Result[{Ref.Unit, Used}].Target).Definition);
    });
    auto IsMissing = [&](const LinkSymbol &Found) {
      return !KeptDefinitions.contains(Found.Definition) && !IsNeedless(Found);
    };
    forEachSymbol([&](SymbolRef Ref, const LinkSymbol &Found) {
      if (!UsedDefinitions.contains(Found.Definition) &&
          (!Found.IsInHeader || IsMissing(Found)))
        keepWithAllItUses(Ref);
    });
    // What is left is used only by a cycle that nothing enters.
    forEachSymbol([&](SymbolRef Ref, const LinkSymbol &Found) {
      if (IsMissing(Found))
        keepWithAllItUses(Ref);
    });
    forEachSymbol([&](SymbolRef Ref, const LinkSymbol &Found) {
      Result[Ref].IsNeedless =
          IsNeedless(Found) && !KeptDefinitions.contains(Found.Definition);
    });
    // A variant that does something else is checked even without callers.
    forEachSymbol([&](SymbolRef Ref, const LinkSymbol &Found) {
      if (Result[Ref].IsKept || !Found.isDefined() || Found.Name == 0 ||
          Found.IsInHeader)
        return;
      if (llvm::all_of(Definitions[Found.Name], [&](SymbolRef Other) {
            return !Result[Other].IsKept ||
                   symbol(Other).Place != Found.Place ||
                   areVariants(Ref, Other);
          }))
        keepWithAllItUses(Ref);
    });
  }

  /// Units that share a place go together, so that it is reported on once.
  void formGroups() {
    llvm::IntEqClasses Classes(Units.size());
    llvm::DenseMap<uint64_t, uint32_t> FirstUnits;
    forEachSymbol([&](SymbolRef Ref, const LinkSymbol &Found) {
      Classes.join(Ref.Unit, Result[Ref].Target.Unit);
      if (Found.isDefined())
        Classes.join(
            Ref.Unit,
            FirstUnits.try_emplace(Found.Place, Ref.Unit).first->second);
    });
    Classes.compress();
    Result.Groups.resize(Classes.getNumClasses());
    for (uint32_t Unit = 0; Unit < Units.size(); ++Unit)
      Result.Groups[Classes[Unit]].push_back(Unit);
  }

  llvm::ArrayRef<Outline> Units;
  LinkPlan Result;
  llvm::DenseMap<uint64_t, llvm::SmallVector<SymbolRef, 1>> Definitions;
  llvm::DenseSet<uint64_t> KeptDefinitions;
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, uint64_t> Behaviours;
};

} // namespace

LinkPlan planLinking(llvm::ArrayRef<Outline> Units) {
  return Planner(Units).run();
}

} // namespace vintv::link
