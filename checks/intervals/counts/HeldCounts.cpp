#include "intervals/counts/HeldCounts.h"

#include "intervals/counts/HeldArrays.h"
#include "intervals/counts/Usage.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals::counts {

using ir::None;

namespace {

/// Weighs one integer as the count of one array.
class Candidate {
public:
  Candidate(const Survey &All, const HeldArrays &Held, Slot Array,
            uint32_t Counter);

  bool holdsMore() const;
  bool suggestsMore() const { return Used.suggestsMore(); }
  uint32_t capacity() const { return Capacity; }
  std::optional<Count> count() const;

private:
  std::optional<Int> surplusOver(uint32_t Sibling) const;
  std::optional<Int> thresholdAgainst(uint32_t Sibling) const;
  std::optional<Int> constantCapacity() const;
  uint32_t findCapacity() const;
  bool hasRival() const;
  std::optional<Count> asDeclared() const;
  std::optional<Count> asAllocated() const;
  std::optional<Count> asUsed() const;

  const Survey &All;
  const HeldArrays &Held;
  Slot Array;
  const HeldArray &Known;
  uint32_t Counter;
  Usage Used;
  /// If every allocation is made from the counter.
  std::optional<Int> Extra;
  uint32_t Capacity;
};

} // namespace

Candidate::Candidate(const Survey &All, const HeldArrays &Held, Slot Array,
                     uint32_t Counter)
    : All(All), Held(Held), Array(Array), Known(Held.Arrays.at(Array)),
      Counter(Counter),
      Used(All, Known.Uses, Counter,
           {Array.name(All.Code), Array.sibling(Counter).name(All.Code)}),
      Extra(surplusOver(Counter)), Capacity(findCapacity()) {}

/// The most that an allocation has beyond the sibling, if that sizes them all.
/// Beside those, a first one of a constant size may come with a count of 0.
std::optional<Int> Candidate::surplusOver(uint32_t Sibling) const {
  const bool AreAllConstant = constantCapacity().has_value();
  std::optional<Int> Most;
  for (const Allocation &Each : Known.Allocations)
    if (const auto Found = Each.Surplus.find(Sibling);
        Found != Each.Surplus.end())
      Most = std::max(Most, std::optional(Found->second));
    else if (!Each.Constant || AreAllConstant)
      return std::nullopt;
  return Most;
}

std::optional<Int> Candidate::thresholdAgainst(uint32_t Sibling) const {
  const auto Found = Held.Thresholds.find({Array.sibling(Counter), Sibling});
  return Found == Held.Thresholds.end() ? std::nullopt
                                        : std::optional(Found->second);
}

std::optional<Int> Candidate::constantCapacity() const {
  std::optional<Int> Least;
  for (const Allocation &Each : Known.Allocations) {
    if (!Each.Constant)
      return std::nullopt;
    Least = std::min(Least.value_or(MaxSize), *Each.Constant);
  }
  return Least;
}

/// For a count that grows, the sibling that sizes the allocations. Failing
/// that, for an array that is appended to, the only one that it is tested
/// against.
uint32_t Candidate::findCapacity() const {
  const bool Grows = Held.Growing.contains(Array.sibling(Counter));
  std::set<uint32_t> Found;
  for (const Allocation &Each : Known.Allocations)
    for (const uint32_t Sibling : llvm::make_first_range(Each.Surplus))
      Found.insert(Sibling);
  std::erase_if(Found, [&](uint32_t Sibling) {
    return Sibling == Counter || !surplusOver(Sibling);
  });
  for (const uint32_t Sibling : Found)
    if (thresholdAgainst(Sibling) && (Grows || Extra))
      return Sibling;
  if (!Found.empty())
    return Grows && !Extra && (Used.append() || Used.staysBelow())
               ? *Found.begin()
               : None;
  const Slot Own = Array.sibling(Counter);
  for (auto Next = Held.Thresholds.lower_bound({Own, 0});
       Next != Held.Thresholds.end() && Next->first.first == Own; ++Next)
    if (Next->first.second != Counter && Next->second <= 0)
      Found.insert(Next->first.second);
  return Used.append() && Found.size() == 1 ? *Found.begin() : None;
}

/// Another sibling steers an index, as the head of a ring does. A run would
/// have to invent how the two agree.
bool Candidate::hasRival() const {
  return llvm::any_of(Known.Uses, [&](const Use &Each) {
    if (Each.highFor(Counter).isCounted() ||
        (Capacity != None && Each.highFor(Capacity).isCounted()))
      return false;
    return llvm::any_of(Each.Counters, [&](const Against &Met) {
      return Met.Counter != Counter && Met.Counter != Capacity;
    });
  });
}

bool Candidate::holdsMore() const {
  if (Used.holdsMore() || Extra > 0)
    return true;
  // `n + 1 >= room` grows the array before it is full, and so does an
  // allocation of `room + 1`.
  if (Capacity != None)
    return thresholdAgainst(Capacity).value_or(0) < 0 ||
           surplusOver(Capacity) > 0;
  return !Extra && llvm::any_of(Known.Allocations, [&](const Allocation &Each) {
    const auto Found = Each.Surplus.find(Counter);
    return Found != Each.Surplus.end() && Found->second > 0;
  });
}

std::optional<Count> Candidate::asDeclared() const {
  const NamedPair &Names = Used.names();
  Count Made = Used.bare();
  Made.Grade = CountGrade::Declared;
  if (const Use *Shown = Used.assertion()) {
    Made.Evidence = "an index of '" + Names.Pointer +
                    "' is asserted to be below '" + Names.Counter + "'";
    Made.Where = All.placeOf(Shown->Owner, Shown->Made->At);
    return Made;
  }
  if (Array.isGlobal() ||
      Array.field(All.Code).CountedBy != static_cast<int32_t>(Counter))
    return std::nullopt;
  Made.Evidence = "the accessor of '" + Names.Pointer + "' goes by '" +
                  Names.Counter + "' as its size";
  return Made;
}

std::optional<Count> Candidate::asAllocated() const {
  if (Known.HasOtherSource || Known.Allocations.empty() || !Used.isRelated())
    return std::nullopt;
  const NamedPair &Names = Used.names();
  const std::string Start = "'" + Names.Pointer + "' is allocated with ";
  const std::string Reach =
      " elements, which '" + Names.Counter + "' can reach";
  const std::optional<Int> Constant = constantCapacity();
  Count Made = Used.bare();
  Made.Grade = CountGrade::Allocated;
  Made.Where = Known.Allocations.back().Where;
  if (Extra) {
    Made.Extra = *Extra;
    Made.Evidence = Start + "'" + Names.Counter +
                    (*Extra > 0 ? " + " + toString(*Extra) : "") + "' elements";
    return Made;
  }
  if (!Used.append() && !Used.staysBelow())
    return std::nullopt;
  if (Capacity != None && surplusOver(Capacity) && thresholdAgainst(Capacity))
    Made.Evidence =
        Start + "'" + Array.sibling(Capacity).name(All.Code) + "'" + Reach;
  else if (Constant && Used.append() &&
           Held.ConstantThresholds.contains(
               {Array.sibling(Counter), *Constant}))
    Made.Evidence = Start + toString(*Constant) + Reach;
  else
    return std::nullopt;
  return Made;
}

std::optional<Count> Candidate::asUsed() const {
  // An allocation of `n * width` or `n + pad` says more than a loop does.
  const bool IsExplained = Known.Allocations.empty() || Extra ||
                           Capacity != None || constantCapacity() ||
                           Used.append();
  // One loop may cover only a part of the array. So where others go by
  // something else, the count needs an append or a name in its favour.
  const bool IsContested =
      !Used.append() && !Extra && Capacity == None &&
      (Used.name() == CountName::No
           ? Used.hasForeignIndex()
           : Used.name() == CountName::Vague && Used.hasForeignSweep());
  return IsExplained && !IsContested ? Used.asUsed() : std::nullopt;
}

std::optional<Count> Candidate::count() const {
  if (Known.Moves || hasRival())
    return std::nullopt;
  std::optional<Count> Made = asAllocated();
  const bool IsExact = Made && Extra;
  if (IsExact && *Extra > 0)
    return Capacity == None ? Made : std::nullopt;
  if (holdsMore() || (!IsExact && isText(All.Code, Array.type(All.Code))))
    return std::nullopt;
  // An accessor hides what its own class may keep past the end.
  if (std::optional<Count> Declared = asDeclared();
      Declared && (Made || !Used.suggestsMore()))
    Made = std::move(Declared);
  if (!Made)
    Made = asUsed();
  if (!Made)
    return std::nullopt;
  Made->Capacity = Capacity;
  Made->FewestElements =
      std::max({Made->FewestElements, Int(Capacity != None),
                Known.HasOtherSource ? 0 : constantCapacity().value_or(0)});
  return Made;
}

/// Where one count is the capacity of another, the other is the count. Any
/// other two leave it in doubt.
static std::optional<Count> soleCountAmong(std::vector<Count> All) {
  const auto IsCapacity = [](const Count &Room, const Count &Other) {
    return Other.Capacity == Room.Counter && Room.Capacity != Other.Counter;
  };
  const Count *Best = nullptr;
  for (const Count &Each : All) {
    if (llvm::any_of(
            All, [&](const Count &Other) { return IsCapacity(Each, Other); }))
      continue;
    if (Best && Best->Capacity != Each.Counter)
      return std::nullopt;
    Best = Best ? Best : &Each;
  }
  return Best ? std::optional(*Best) : std::nullopt;
}

void inferHeldCounts(const Survey &All, Findings &Known) {
  const HeldArrays Held(All);
  for (const auto &[Array, Facts] : Held.Arrays) {
    const ir::Type &Type = All.Code.Types[Array.type(All.Code)];
    if ((Type.Kind != ir::TypeKind::Pointer && !Type.isUnsizedArray()) ||
        (!Array.isGlobal() &&
         All.Code.Types[Array.Record].Kind == ir::TypeKind::View))
      continue;
    if (Count *Declared = Known.find(Array)) {
      if (Declared->Extra == 0)
        Declared->Capacity =
            Candidate(All, Held, Array, Declared->Counter).capacity();
      Declared->FewestElements = Declared->Capacity != None;
      continue;
    }
    llvm::SmallVector<uint32_t> Counters = countersIn(Facts.Uses);
    if (!Array.isGlobal())
      if (const int32_t Size = Array.field(All.Code).CountedBy;
          Size >= 0 && !llvm::is_contained(Counters, Size))
        Counters.push_back(Size);
    std::vector<Count> Plausible;
    for (const uint32_t Counter : Counters) {
      const Candidate Next(All, Held, Array, Counter);
      if (std::optional<Count> Made = Next.count())
        Plausible.push_back(std::move(*Made));
      else if (Next.holdsMore() || Next.suggestsMore())
        Known.LongerSlots.emplace(Array, Counter);
    }
    if (std::optional<Count> Made = soleCountAmong(std::move(Plausible)))
      Known.set(Array, std::move(*Made));
  }
}

} // namespace vintv::intervals::counts
