// Each rule has a case of the same name in test/refute/trusted-callers.cpp.
#include "refute/triage/Unusual.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MathExtras.h"

namespace vintv::refute {

namespace {

class OddityFinder {
public:
  OddityFinder(Runner &Runs, const FailingRun &Failing);

  std::optional<UnusualInput> find();
  bool lacksCaseOrMatch() {
    return !ElementsByContainer.empty() &&
           (Found.Kind == FaultKind::NoProgress ? elementIsStray()
                                                : matchIsMissing());
  }

private:
  using Answer = std::optional<UnusualInput>;

  Answer containerIsEmpty();
  Answer objectIsEmpty() const;
  Answer lengthsDiffer() const;
  Answer lengthIsNoPowerOfTwo();
  Answer elementIsStray() const;
  Answer searchedInDisorder() const;
  Answer matchIsMissing();

  /// The same run with regular elements, and perhaps with one size for all.
  RunResult runWith(DataPattern Data, std::optional<Int> Size = std::nullopt);

  Runner &Runs;
  const FailingRun &Failing;
  const Fault &Found;
  const RunResult &Ran;
  /// Those that the caller chose.
  std::vector<Draw> Sizes;
  std::map<StableId, std::vector<Draw>> ElementsByContainer;
  /// The inputs behind the ends of the initial interval.
  TaintSet Ends = 0;
};

} // namespace

OddityFinder::OddityFinder(Runner &Runs, const FailingRun &Failing)
    : Runs(Runs), Failing(Failing), Found(Failing.fault()), Ran(Failing.Ran) {
  for (const Draw &Each : Failing.Drawn) {
    if (Each.Kind == InputRole::Size)
      Sizes.push_back(Each);
    else if (Each.Kind == InputRole::Element)
      ElementsByContainer[Each.Container].push_back(Each);
  }
  if (Found.Initial)
    for (const ConcreteInterval &Each : Found.Initial->Ranges)
      Ends |= Each.First.From | Each.Last.From;
}

RunResult OddityFinder::runWith(DataPattern Data, std::optional<Int> Size) {
  InputPlan Varied{.Data = Data,
                   .Scale = Size.value_or(Found.Size.value_or(0))};
  for (const Draw &Each : Failing.Drawn)
    if (!Each.isData() && !(Size && Each.isSize()))
      Varied.Fixed[Each.Name] = Each.Chosen;
  return Runs.run(Varied, Failing.steps() + budget::StepsAtOtherSize);
}

///   largest(v, 0, v.size() - 1)
OddityFinder::Answer OddityFinder::containerIsEmpty() {
  TaintSet Involved = Found.SizeFrom | Found.Index.From | Ends;
  for (const Draw &Each : Sizes)
    if (Each.Chosen == 0 && (Each.Mark & Involved) != 0)
      return UnusualInput{Oddity::Empty, Each.Mark};
  // A count from `strlen` or from a loop does not show where it came from.
  for (const Draw &Each : Sizes) {
    if (Each.Chosen != 0 || Involved != 0 || Sizes.size() > 1)
      continue;
    InputPlan Filled = Failing.pinned();
    Filled.Fixed[Each.Name] = 1;
    if (Runs.run(Filled, Failing.steps()).endsWell())
      return UnusualInput{Oddity::Empty, Each.Mark};
  }
  return std::nullopt;
}

/// A method is called before any that fills its object:
///
///   Samples().median()
OddityFinder::Answer OddityFinder::objectIsEmpty() const {
  const ir::Function &Start = Runs.Analyzed.Code.Functions[Runs.Entry];
  bool HasObject = Start.Kind == ir::FunctionKind::Client ||
                   Start.Kind == ir::FunctionKind::Method;
  bool CoversNothing =
      Found.Initial &&
      llvm::any_of(Found.Initial->Ranges, [](const ConcreteInterval &Each) {
        return !Each.Covers.empty() && Each.Covers.front().Size == 0;
      });
  if (HasObject && (Found.Size == 0 || CoversNothing))
    return UnusualInput{Oddity::Empty};
  return std::nullopt;
}

/// The code never measures the container, but goes by the length of another:
///
///   values[mid]   // after a search in `keys`
OddityFinder::Answer OddityFinder::lengthsDiffer() const {
  if (Found.Kind != FaultKind::OutOfBounds)
    return std::nullopt;
  TaintSet Measured = Found.Index.From | Ends | Ran.Bounding;
  bool MeasuresRow = llvm::any_of(Sizes, [&](const Draw &Each) {
    return Each.Container != 0 && (Each.Mark & Measured) != 0;
  });
  for (const Draw &Short : Sizes) {
    if ((Short.Mark & Found.SizeFrom) == 0 || (Short.Mark & Measured) != 0)
      continue;
    UnusualInput Odd{Oddity::Uneven, Short.Mark};
    bool Differs = false;
    for (const Draw &Other : Sizes) {
      // A table need not be square, unless the code takes it to be.
      bool IsAcross = Other.Container == Short.Name ||
                      (Short.Container == Other.Name && MeasuresRow);
      if (Other.Name == Short.Name || IsAcross ||
          (Other.Mark & (Measured | Found.Bounding)) == 0)
        continue;
      Odd.Others.push_back(Other.Mark);
      Differs |= Other.Chosen != Short.Chosen;
    }
    // The result of a merge must be as long as both its inputs together.
    if (Differs || (Odd.Others.size() > 1 && !MeasuresRow))
      return Odd;
  }
  return std::nullopt;
}

/// Both halves are taken to have one length:
///
///   for (int i = low; i <= mid; ++i) mix(v[i], v[i + half]);
OddityFinder::Answer OddityFinder::lengthIsNoPowerOfTwo() {
  const auto Own = llvm::find_if(Sizes, [&](const Draw &Each) {
    return (Each.Mark & Found.SizeFrom) != 0 &&
           !llvm::isPowerOf2_64(static_cast<uint64_t>(Each.Chosen));
  });
  if (Own == Sizes.end())
    return std::nullopt;
  constexpr DataPattern Patterns[] = {
      DataPattern::Simplest, DataPattern::Ascending, DataPattern::Descending};
  for (DataPattern Data : Patterns) {
    auto Fails = [&](Int Size) {
      return runWith(Data, Size).fault(Found.Kind) != nullptr;
    };
    auto Passes = [&](Int Size) { return runWith(Data, Size).endsWell(); };
    if (!llvm::all_of(budget::PowersOfTwo, Passes) ||
        llvm::none_of(budget::OtherEvenSizes, Fails))
      return std::nullopt;
  }
  return UnusualInput{Oddity::NoPowerOfTwo, Own->Mark};
}

///   switch (v[mid]) { case 0: ... case 1: ... }   // in a loop, with no
///   default weights[order[low]]
OddityFinder::Answer OddityFinder::elementIsStray() const {
  if (Found.Kind == FaultKind::NoProgress
          ? Ran.Elements.HasNoCase
          : ((Found.Index.From | Ends) & FromElement) != 0)
    return UnusualInput{Oddity::StrayElement};
  return std::nullopt;
}

/// A search goes left or right by a key, and leaves the elements as they are:
///
///   v[mid] < key ? find(v, key, mid + 1, high) : find(v, key, low, mid - 1)
OddityFinder::Answer OddityFinder::searchedInDisorder() const {
  const ElementUse &Use = Ran.Elements;
  if (!Use.IsOrderedAgainstKey || Use.IsOrderedAgainstElement || Use.IsWritten)
    return std::nullopt;
  for (auto [Container, Elements] : ElementsByContainer) {
    std::ranges::stable_sort(Elements, {}, &Draw::Position);
    if (std::ranges::is_sorted(Elements, {}, &Draw::Chosen))
      continue;
    auto Size = std::ranges::find(Sizes, Container, &Draw::Name);
    return UnusualInput{Oddity::Unsorted, Size == Sizes.end() ? 0 : Size->Mark};
  }
  return std::nullopt;
}

/// Only a match ends a scan, or two containers must hold the same elements:
///
///   int root = preorder[next++];   while (inorder[at] != root) ++at;
OddityFinder::Answer OddityFinder::matchIsMissing() {
  const ElementUse &Use = Ran.Elements;
  auto MustAgree = [&] {
    return Found.Kind == FaultKind::OutOfBounds &&
           ElementsByContainer.size() > 1 && !Use.IsOrderedAgainstElement &&
           !Use.IsOrderedAgainstKey &&
           llvm::all_equal(
               llvm::map_range(Sizes, std::mem_fn(&Draw::Chosen))) &&
           (Found.Index.From & Found.SizeFrom) == 0 &&
           runWith(DataPattern::Ascending).endsWell() &&
           runWith(DataPattern::Descending).endsWell();
  };
  bool OnlyMatchEnds = Found.Kind == FaultKind::NoProgress &&
                       Use.IsOrderedAgainstKey && Ran.Bounding == 0 &&
                       Found.Bounding == 0;
  if (Use.SeeksMatch || OnlyMatchEnds || MustAgree())
    return UnusualInput{Oddity::NoMatch};
  return std::nullopt;
}

std::optional<UnusualInput> OddityFinder::find() {
  Answer Odd = lengthsDiffer();
  Odd = Odd ? Odd : containerIsEmpty();
  Odd = Odd ? Odd : objectIsEmpty();
  // Random numbers and typed ones are marked as elements are.
  if (!ElementsByContainer.empty() &&
      llvm::all_of(Failing.Drawn, [](const Draw &Each) {
        return !Each.isData() || Each.Kind == InputRole::Element;
      })) {
    Odd = Odd ? Odd : elementIsStray();
    Odd = Odd ? Odd : searchedInDisorder();
    Odd = Odd ? Odd : matchIsMissing();
  }
  return Odd ? Odd : lengthIsNoPowerOfTwo();
}

std::optional<UnusualInput> findUnusualInput(Runner &Runs,
                                             const FailingRun &Failing) {
  return OddityFinder(Runs, Failing).find();
}

bool hasUnusualElements(Runner &Runs, const FailingRun &Failing) {
  return OddityFinder(Runs, Failing).lacksCaseOrMatch();
}

} // namespace vintv::refute
