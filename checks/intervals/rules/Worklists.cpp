#include "intervals/rules/Worklists.h"

#include "intervals/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

/// The elements that go back into their containers, in the order of the code.
static std::vector<Atom> putBack(const Region &Loop) {
  std::vector<Atom> Found;
  for (const Region::Put &Each : Loop.Puts)
    if (std::optional<Atom> Name = Each.Value.soleAtom();
        Name && Each.Value.Constant == 0 && Loop.is(*Name, AtomKind::Element) &&
        Loop.infoOf(*Name).Container == Each.Container &&
        !llvm::is_contained(Found, *Name) &&
        Found.size() < budget::MostMovingVariables)
      Found.push_back(*Name);
  return Found;
}

/// The cuts between two elements that go into the container of either.
static Values cutsBetween(const Region &Loop, Atom Low, Atom High) {
  Values Cuts;
  for (const Region::Put &Each : Loop.Puts)
    if ((Each.Container == Loop.infoOf(Low).Container ||
         Each.Container == Loop.infoOf(High).Container) &&
        Loop.follows(Each.Value, Low) && Loop.follows(Each.Value, High) &&
        (motionOf(Loop, Each.Value, Low, High, 1) & (Step | Cut)) != 0)
      addValue(Cuts, Each.Value);
  return Cuts;
}

/// Whether one end is tested against the other, or against a cut.
static bool areTested(const Region &Loop, Atom Low, Atom High) {
  return llvm::any_of(Loop.Tests, [&](const Affine &Test) {
    return Loop.follows(Test, Low) && Loop.follows(Test, High) &&
           (Test.factorOf(Low) != 0 || Test.factorOf(High) != 0 ||
            llvm::any_of(Test.Terms, [&](const Affine::Term &Each) {
              return Loop.is(Each.Name, AtomKind::Steps);
            }));
  });
}

/// Whether the parts leave out more than the cut, or the high end is an index.
static bool looksClosed(const Region &Loop, Atom High, const Values &Cuts) {
  return llvm::any_of(Cuts,
                      [&](const Affine &Each) {
                        return llvm::is_contained(Cuts,
                                                  Each + Affine{.Constant = 2});
                      }) ||
         llvm::any_of(Loop.Uses, [&](const Region::Use &Each) {
           return Each.isAccess() && Each.Position.factorOf(High) == 1 &&
                  Each.Position.Constant >= 0;
         });
}

std::optional<FlowPair> findWorklistPair(const Variables &Names,
                                         const Region &Loop) {
  std::vector<Atom> Kept = putBack(Loop);
  for (auto [Position, Later] : llvm::enumerate(Kept))
    for (Atom Earlier : llvm::ArrayRef(Kept).take_front(Position)) {
      // Records and stacks alike have the low end first.
      auto [Low, High] = std::pair(Earlier, Later);
      if (Loop.infoOf(Later).Field < Loop.infoOf(Earlier).Field)
        std::swap(Low, High);
      Values Cuts = cutsBetween(Loop, Low, High);
      FlowPair Ends{.Where = &Loop,
                    .Low = Loop.infoOf(Low).Holder,
                    .High = Loop.infoOf(High).Holder,
                    .OfLow = Cut,
                    .OfHigh = Cut};
      if (Cuts.empty() || !areTested(Loop, Low, High) ||
          !mayBeEnds(Names, Ends.Low, Ends.High))
        continue;
      Ends.Known = looksClosed(Loop, High, Cuts) ? Convention::Closed
                                                 : Convention::HalfOpen;
      return Ends;
    }
  return std::nullopt;
}

} // namespace vintv::intervals
