#include "advise/TrialData.h"

#include "advise/Budgets.h"
#include "refute/ConcreteValue.h"

#include "llvm/ADT/STLExtras.h"

#include <numeric>
#include <set>

namespace vintv::advise {

using List = std::vector<Int>;

/// Every list of -1, 0 and 1, and every order of distinct numbers.
static void addAllOrders(size_t Length, std::set<List> &All) {
  List Next(Length, -1);
  for (size_t Digit = 0; Digit < Length;) {
    All.insert(Next);
    for (Digit = 0; Digit < Length && ++Next[Digit] > 1; ++Digit)
      Next[Digit] = -1;
  }
  std::iota(Next.begin(), Next.end(), -Int(Length / 2));
  do
    All.insert(Next);
  while (std::ranges::next_permutation(Next).found);
}

static void addBothWays(const List &Ascending, std::set<List> &All) {
  All.insert(Ascending);
  All.emplace(Ascending.rbegin(), Ascending.rend());
}

/// Sorted lists with 0 at each place, in each gap, and as each run of equals.
static void addKeyPlaces(size_t Length, std::set<List> &All) {
  bool IsShort = Length <= budget::LongestRotatedTrial;
  List Next(Length);
  for (size_t Below = 0; Below <= Length; ++Below)
    for (size_t Equal = 0; Below + Equal <= Length && (IsShort || Equal < 3);
         ++Equal) {
      std::iota(Next.begin(), Next.begin() + Below, -Int(Below));
      std::fill_n(Next.begin() + Below, Equal, 0);
      std::iota(Next.begin() + Below + Equal, Next.end(), 1);
      addBothWays(Next, All);
      for (size_t Turn = 1; Turn < Length && Equal < 2 && IsShort; ++Turn) {
        std::ranges::rotate(Next, Next.begin() + 1);
        All.insert(Next);
      }
    }
}

/// An even seed gives distinct numbers, and an odd one many ties.
static List randomList(size_t Length, uint64_t Seed) {
  List Made(Length);
  for (size_t At = 0; At < Length; ++At) {
    uint64_t Random = refute::mix(Seed, At);
    Made[At] = Seed % 2 == 0 ? Int(At) - Int(Length / 2) : Int(Random % 4) - 1;
    std::swap(Made[At], Made[(Random / 4) % (At + 1)]);
  }
  return Made;
}

/// Each random list also comes sorted, and as the two runs of a merge.
static void addSamples(size_t Length, unsigned Count, std::set<List> &All) {
  const size_t Cuts[] = {0, Length / 2, (Length + 1) / 2, 1, Length - 1};
  for (unsigned Seed = 0; Seed < Count; ++Seed) {
    List Next = randomList(Length, Seed);
    All.insert(Next);
    auto Cut = Next.begin() + Cuts[Seed % std::size(Cuts)];
    std::sort(Next.begin(), Cut);
    std::sort(Cut, Next.end());
    All.insert(Next);
    llvm::sort(Next);
    addBothWays(Next, All);
  }
}

std::vector<TrialData> trialData(size_t Length, Int Middle, bool IsKey,
                                 unsigned Samples) {
  Length = std::max<size_t>(Length, 1);
  std::set<List> Lists;
  if (Length <= budget::LongestExhaustiveTrial)
    addAllOrders(Length, Lists);
  else
    addSamples(Length, Samples, Lists);
  if (IsKey)
    addKeyPlaces(Length, Lists);
  std::vector<TrialData> All;
  for (const List &First : Lists) {
    List Second = randomList(Length + 1, All.size());
    // A merge needs both of its inputs sorted.
    if (llvm::is_sorted(First))
      llvm::sort(Second);
    All.push_back({First, std::move(Second)});
    for (List &Each : All.back())
      for (Int &Element : Each)
        Element += Middle;
  }
  return All;
}

} // namespace vintv::advise
