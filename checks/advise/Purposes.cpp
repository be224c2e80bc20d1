#include "advise/Purposes.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

using Numbers = llvm::ArrayRef<Int>;
using Less = std::less<>;
using Greater = std::greater<>;

static Int sizeOf(const CallResult &Call) { return Call.Before.size(); }

static bool ascendsAround(Numbers All, size_t Cut) {
  return All.empty() || (llvm::is_sorted(All.take_front(Cut)) &&
                         llvm::is_sorted(All.drop_front(Cut)));
}

static bool isRotated(Numbers All) {
  size_t Falls = 0;
  for (size_t At = 0; At < All.size(); ++At)
    Falls += All[At] >= All[(At + 1) % All.size()] ? 1 : 0;
  return Falls <= 1;
}

bool isInDomain(Domain Inputs, const CallResult &Call) {
  Numbers All = Call.Before;
  switch (Inputs) {
  case Domain::Any:
    return true;
  case Domain::Ascending:
    return llvm::is_sorted(All) && llvm::all_of(Call.Sources, [](Numbers Each) {
             return llvm::is_sorted(Each);
           });
  case Domain::Descending:
    return llvm::is_sorted(All, Greater());
  case Domain::Rotated:
    return isRotated(All);
  case Domain::ShortFirstHalf:
    return ascendsAround(All, All.size() / 2);
  case Domain::LongFirstHalf:
    return ascendsAround(All, (All.size() + 1) / 2);
  case Domain::AllButFirst:
    return ascendsAround(All, 1);
  case Domain::AllButLast:
    break;
  }
  return ascendsAround(All, All.size() - 1);
}

// Purposes that move elements.

static bool keepsElements(const CallResult &Call) {
  return std::ranges::is_permutation(Call.Before, Call.After);
}

template <class Order> static bool sorts(const CallResult &Call) {
  return llvm::is_sorted(Call.After, Order()) && keepsElements(Call);
}

template <class Order> static bool sortsIntoOutput(const CallResult &Call) {
  std::vector<Int> All = Call.Before;
  for (Numbers Each : Call.Sources)
    llvm::append_range(All, Each);
  llvm::sort(All, Order());
  return All.empty() || llvm::is_contained(Call.Outputs, All);
}

template <class Order> static bool makesHeap(const CallResult &Call) {
  return std::ranges::is_heap(Call.After, Order()) && keepsElements(Call);
}

/// What was returned, as a place among the elements.
static std::optional<Int> placeOf(const CallResult &Call) {
  return Call.Returned ? std::optional(*Call.Returned - Call.Start)
                       : std::nullopt;
}

static bool returnsElement(const CallResult &Call) {
  std::optional<Int> At = placeOf(Call);
  return At && *At >= 0 && *At < sizeOf(Call);
}

/// Whether no element before the cut is greater than one after it.
static bool isCutAt(Numbers All, size_t Cut) {
  return Cut == 0 || Cut == All.size() ||
         *llvm::max_element(All.take_front(Cut)) <=
             *llvm::min_element(All.drop_front(Cut));
}

static bool placesPivot(const CallResult &Call) {
  return Call.Before.empty() ||
         (returnsElement(Call) && isCutAt(Call.After, *placeOf(Call)) &&
          isCutAt(Call.After, *placeOf(Call) + 1) && keepsElements(Call));
}

/// Neither part may be empty, or a recursion on them would not end.
static bool cutsInTwo(const CallResult &Call) {
  return sizeOf(Call) < 2 ||
         (returnsElement(Call) && *placeOf(Call) < sizeOf(Call) - 1 &&
          isCutAt(Call.After, *placeOf(Call) + 1) && keepsElements(Call));
}

template <class Order, int FirstRank>
static bool selects(const CallResult &Call) {
  std::vector<Int> All = Call.Before;
  llvm::sort(All, Order());
  Int At = Call.Rank - FirstRank;
  return At < 0 || At >= sizeOf(Call) || Call.Returned == All[At];
}

namespace {
template <int Rest> struct HasParity {
  bool operator()(Int Element, Int) const { return (Element & 1) == Rest; }
};
} // namespace

/// A number that is returned must tell where the parts meet.
template <class Test> static bool splits(const CallResult &Call) {
  auto GoesFirst = [&](Int Each) { return Test()(Each, Call.Key); };
  return std::ranges::is_partitioned(Call.After, GoesFirst) &&
         keepsElements(Call) &&
         (!Call.Returned ||
          placeOf(Call) == llvm::count_if(Call.After, GoesFirst));
}

static bool reverses(const CallResult &Call) {
  auto IsMirror = [&](Numbers Each) {
    return llvm::equal(Call.Before, llvm::reverse(Each));
  };
  return IsMirror(Call.After) || llvm::any_of(Call.Outputs, IsMirror);
}

/// Whether the outermost elements that moved have changed places.
static bool reversesPart(const CallResult &Call) {
  Numbers Old = Call.Before;
  Numbers New = Call.After;
  if (Old.size() != New.size())
    return false;
  while (!Old.empty() && Old.front() == New.front()) {
    Old = Old.drop_front();
    New = New.drop_front();
  }
  while (!Old.empty() && Old.back() == New.back()) {
    Old = Old.drop_back();
    New = New.drop_back();
  }
  auto IsMirrored = [&](size_t At) {
    return Old[At] == New[New.size() - 1 - At];
  };
  return Old.size() > 2 && IsMirrored(0) && IsMirrored(Old.size() - 1);
}

// Purposes that look up elements.

template <class Test> static Int countOf(const CallResult &Call) {
  return llvm::count_if(Call.Before,
                        [&](Int Each) { return Test()(Each, Call.Key); });
}

static bool findsAny(const CallResult &Call) {
  if (!llvm::is_contained(Call.Before, Call.Key))
    return Call.Returned && !returnsElement(Call);
  return returnsElement(Call) && Call.Before[*placeOf(Call)] == Call.Key;
}

bool findsFirst(const CallResult &Call) {
  return findsAny(Call) &&
         (!returnsElement(Call) ||
          !llvm::is_contained(Numbers(Call.Before).take_front(*placeOf(Call)),
                              Call.Key));
}

bool findsLast(const CallResult &Call) {
  return findsAny(Call) &&
         (!returnsElement(Call) ||
          !llvm::is_contained(
              Numbers(Call.Before).drop_front(*placeOf(Call) + 1), Call.Key));
}

static bool tellsPresence(const CallResult &Call) {
  return Call.Returned == (llvm::is_contained(Call.Before, Call.Key) ? 1 : 0);
}

/// The place after the elements that pass the test, or the one before that.
/// Where no element is there, -1 will do too.
template <class Test, int Back> static bool findsBound(const CallResult &Call) {
  Int At = countOf<Test>(Call) - Back;
  return placeOf(Call) == At ||
         ((At < 0 || At == sizeOf(Call)) && Call.Returned == -1);
}

static bool findsKeyOrGap(const CallResult &Call) {
  return llvm::is_contained(Call.Before, Call.Key) ? findsAny(Call)
                                                   : findsBound<Less, 0>(Call);
}

template <class Test> static bool counts(const CallResult &Call) {
  return Call.Returned == countOf<Test>(Call);
}

template <class Order> static bool givesExtreme(const CallResult &Call) {
  return Call.Before.empty() ||
         Call.Returned == *llvm::min_element(Call.Before, Order());
}

template <class Order> static bool findsExtreme(const CallResult &Call) {
  return Call.Before.empty() ||
         (returnsElement(Call) && Call.Before[*placeOf(Call)] ==
                                      *llvm::min_element(Call.Before, Order()));
}

static bool findsPeak(const CallResult &Call) {
  if (!returnsElement(Call))
    return Call.Before.empty();
  Numbers All = Call.Before;
  size_t At = *placeOf(Call);
  return (At == 0 || All[At - 1] <= All[At]) &&
         (At + 1 == All.size() || All[At] >= All[At + 1]);
}

llvm::ArrayRef<Purpose> allPurposes() {
  using enum PurposeKind;
  using enum Domain;
  using AtMost = std::less_equal<>;
  using AtLeast = std::greater_equal<>;
  static constexpr Purpose All[] = {
      {Sort, Any, sorts<Less>},
      {Sort, Any, sorts<Greater>},
      {Sort, Any, sortsIntoOutput<Less>},
      {Sort, Any, sortsIntoOutput<Greater>},
      {Merge, Ascending, sortsIntoOutput<Less>},
      {Merge, ShortFirstHalf, sorts<Less>},
      {Merge, LongFirstHalf, sorts<Less>},
      {Merge, AllButFirst, sorts<Less>},
      {Merge, AllButLast, sorts<Less>},
      {Arrange, Any, placesPivot},
      {Arrange, Any, cutsInTwo},
      {Arrange, Any, makesHeap<Less>},
      {Arrange, Any, makesHeap<Greater>},
      {Select, Any, selects<Less, 0>},
      {Select, Any, selects<Less, 1>},
      {Select, Any, selects<Greater, 1>},
      {Split, Any, splits<Less>},
      {Split, Any, splits<AtMost>},
      {Split, Any, splits<Greater>},
      {Split, Any, splits<AtLeast>},
      {Split, Any, splits<std::equal_to<>>},
      {Split, Any, splits<std::not_equal_to<>>},
      {Split, Any, splits<HasParity<0>>},
      {Split, Any, splits<HasParity<1>>},
      {Reverse, Any, reverses, reversesPart},
      {LookUp, Any, findsFirst},
      {LookUp, Any, findsLast},
      {LookUpAny, Any, findsAny},
      {LookUp, Any, tellsPresence},
      {LookUp, Any, counts<std::equal_to<>>},
      {LookUp, Any, counts<Less>},
      {LookUp, Any, counts<Greater>},
      {LookUp, Rotated, findsAny},
      {LookUp, Rotated, tellsPresence},
      {LookUp, Ascending, findsFirst},
      {LookUp, Ascending, findsLast},
      {LookUpAny, Ascending, findsAny},
      {LookUp, Ascending, tellsPresence},
      {LookUp, Ascending, counts<std::equal_to<>>},
      {LookUp, Ascending, findsBound<Less, 0>},
      {LookUp, Ascending, findsBound<Less, 1>},
      {LookUp, Ascending, findsBound<AtMost, 0>},
      {LookUp, Ascending, findsBound<AtMost, 1>},
      {LookUpAny, Ascending, findsKeyOrGap},
      {LookUp, Descending, findsFirst},
      {LookUp, Descending, findsLast},
      {LookUpAny, Descending, findsAny},
      {LookUp, Descending, tellsPresence},
      {Pick, Any, givesExtreme<Less>},
      {Pick, Any, givesExtreme<Greater>},
      {Pick, Any, findsExtreme<Less>},
      {Pick, Any, findsExtreme<Greater>},
      {Pick, Any, findsPeak},
      {Pick, Rotated, givesExtreme<Less>},
      {Pick, Rotated, findsExtreme<Less>},
  };
  static_assert(std::size(All) <= 64, "a set of purposes is one word");
  return All;
}

} // namespace vintv::advise
