#include "prove/fixpoint/Paths.h"

#include "prove/Budgets.h"
#include "prove/domain/Merge.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

void moveAll(States &From, States &To) {
  std::ranges::move(From, std::back_inserter(To));
}

void Worklist::takeAll(Worklist &Other) {
  for (auto &[At, Paths] : Other.Ahead)
    moveAll(Paths, Ahead[At]);
  for (auto &[At, Paths] : Other.Back)
    moveAll(Paths, Back[At]);
  moveAll(Other.Returned, Returned);
}

size_t PathLimiter::limit() const {
  if (Run.Mode.IsCoarse)
    return 1;
  if (Run.Mode.IsRough || Run.Mode.HasFewPaths)
    return budget::RoughPaths;
  return Run.Mode.IsThorough ? budget::ThoroughPaths : budget::Paths;
}

std::vector<Linear> PathLimiter::anchors() const {
  std::vector<Linear> Anchors;
  for (const Frame &Each :
       llvm::reverse(Stack.frames().take_back(budget::AnchoredFrames)))
    for (const Value &Argument : *Each.Given)
      Anchors.push_back(Argument.Number);
  Client.addAnchors(Anchors);
  return Anchors;
}

void PathLimiter::merge(States &Paths, size_t Most) {
  if (Budget.isExhausted())
    Paths.clear();
  // A rough run needs only some of the paths.
  if (Run.Mode.IsRough && Paths.size() > 2 * Most)
    Paths.erase(Paths.begin() + static_cast<ptrdiff_t>(Most),
                Paths.end() - static_cast<ptrdiff_t>(Most));
  else if (!Run.Mode.IsRough && Paths.size() > 1)
    mergePaths(Run, Paths, Most,
               Paths.size() > Most ? anchors() : std::vector<Linear>(),
               Stack.context());
}

void PathLimiter::prune(State &Path, uint32_t At) {
  llvm::erase_if(Path.Cells, [&](const Cell &Each) {
    return Each.Name.depth() == Stack.depth() && !Each.Name.isCounter() &&
           !Stack.top().Flow->isLive(At, Each.Name.index());
  });
  if (!Path.Known.isCrowded())
    return;
  llvm::DenseSet<Symbol> Live;
  auto Keep = [&](const Linear &Sum) {
    for (const Linear::Term &Term : Sum.Terms)
      Live.insert(Term.Name);
  };
  for (const Cell &Each : Path.Cells)
    Keep(Each.Held.Number);
  llvm::for_each(anchors(), Keep);
  auto IsLive = [&](Symbol Name) {
    return Name < FirstUnpinned || Live.contains(Name);
  };
  for (auto [Name, Factors] : Run.Monomials.all())
    if (IsLive(Factors.first) && IsLive(Factors.second))
      Live.insert(Name);
  Path.Known.project(IsLive);
}

} // namespace vintv::prove
