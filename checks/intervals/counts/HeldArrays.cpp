#include "intervals/counts/HeldArrays.h"

#include "intervals/counts/Budgets.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals::counts {

using ir::None;
using ir::Op;

namespace {

/// Adds what one function does.
class HeldArrayReader {
public:
  HeldArrayReader(const Survey &All, ir::FunctionId Id, HeldArrays &Held)
      : All(All), Code(All.Code), Id(Id), Facts(All.Facts[Id]), Held(Held) {}

  void read();

private:
  const Atom &atom(AtomId Name) const { return Facts.Atoms[Name]; }
  bool isCounter(AtomId Address) const;
  /// The address of the counter that the atom was loaded from, or None.
  AtomId loadedFrom(AtomId Name) const;
  uint32_t counterBeside(AtomId Array, AtomId Name) const;
  llvm::ArrayRef<const Store *> updatesBeside(AtomId Array) const;

  /// As `n++` and `n += k` do.
  bool addsToCounter(const Store &Update) const;

  void addSource(const Store &Each);
  Allocation allocationOf(const Store &Each, const Linear &Length) const;
  void addUse(AtomId Array, const Touch &Made);
  void weighUpdates(AtomId Array, const Use &Found, Against &Met) const;
  bool isAsserted(AtomId Array, const Use &Found, uint32_t Counter) const;
  void addTest(const Atom &Test);

  const Survey &All;
  const ir::Program &Code;
  ir::FunctionId Id;
  const FunctionFacts &Facts;
  HeldArrays &Held;
  /// By object, the stores to its counters, in order. NullAtom stands for the
  /// globals.
  llvm::DenseMap<AtomId, llvm::SmallVector<const Store *>> Updates;
  /// By atom, the fields and globals that are set to it.
  llvm::DenseMap<AtomId, llvm::SmallVector<AtomId, 1>> Holders;
};

} // namespace

static AtomId objectOfAddress(const Atom &Address) {
  return Address.Of == None ? NullAtom : Address.Of;
}

bool HeldArrayReader::isCounter(AtomId Address) const {
  const Slot Place = Slot::at(atom(Address));
  return Facts.isNamed(Address) &&
         mayCount(Code, Place.type(Code), Place.enumerators(Code));
}

AtomId HeldArrayReader::loadedFrom(AtomId Name) const {
  return atom(Name).Kind == AtomKind::Loaded && isCounter(atom(Name).Of)
             ? atom(Name).Of
             : None;
}

uint32_t HeldArrayReader::counterBeside(AtomId Array, AtomId Name) const {
  if (const AtomId Address = loadedFrom(Name);
      Address != None && areSiblings(atom(Address), atom(Array)))
    return atom(Address).Index;
  if (const auto Found = Holders.find(Name); Found != Holders.end())
    for (const AtomId Address : Found->second)
      if (areSiblings(atom(Address), atom(Array)))
        return atom(Address).Index;
  return None;
}

llvm::ArrayRef<const Store *>
HeldArrayReader::updatesBeside(AtomId Array) const {
  const auto Found = Updates.find(objectOfAddress(atom(Array)));
  if (Found == Updates.end())
    return {};
  return llvm::ArrayRef(Found->second).take_back(budget::MostUpdates);
}

bool HeldArrayReader::addsToCounter(const Store &Update) const {
  const Linear &Stored = Update.Stored.Number;
  return (Stored.Constant > 0 || Stored.Terms.size() > 1) &&
         llvm::all_of(
             Stored.Terms,
             [](const Linear::Term &Each) { return Each.Factor > 0; }) &&
         llvm::any_of(Stored.Terms, [&](const Linear::Term &Each) {
           return Each.Factor == 1 && loadedFrom(Each.Name) == Update.Address;
         });
}

Allocation HeldArrayReader::allocationOf(const Store &Each,
                                         const Linear &Length) const {
  Allocation Made{All.placeOf(Id, Each.At)};
  if (Length.isConstant())
    Made.Constant = Length.Constant;
  for (const Store *Update : updatesBeside(Each.Address)) {
    const Linear Surplus = Length - Update->Stored.Number;
    if (!areSiblings(atom(Update->Address), atom(Each.Address)) ||
        !Surplus.isConstant() || Surplus.Constant < 0 ||
        (Made.Constant && Surplus.Constant != 0))
      continue;
    Int &Least =
        Made.Surplus.try_emplace(atom(Update->Address).Index, Surplus.Constant)
            .first->second;
    Least = std::min(Least, Surplus.Constant);
  }
  if (const AtomId Sole = soleAtomOf(Length);
      Sole != None && Length.Constant >= 0 && loadedFrom(Sole) != None &&
      areSiblings(atom(loadedFrom(Sole)), atom(Each.Address)))
    Made.Surplus.try_emplace(atom(loadedFrom(Sole)).Index, Length.Constant);
  return Made;
}

void HeldArrayReader::addSource(const Store &Each) {
  const Slot Array = Slot::at(atom(Each.Address));
  const AtomId Base = Each.Stored.Base;
  if (Base == NullAtom)
    return;
  HeldArray &Known = Held.Arrays[Array];
  const AtomId Holder = Facts.holderOf(Base);
  const bool IsOwn = Holder != None && Slot::at(atom(Holder)) == Array;
  const bool IsFresh = atom(Base).Kind == AtomKind::Block;
  if (Each.Stored.Number != Linear()) {
    (IsOwn || IsFresh ? Known.Moves : Known.HasOtherSource) = true;
    return;
  }
  if (IsOwn)
    return;
  const std::optional<Linear> Bytes = Facts.bytesOf(Code, Base);
  if (!Bytes) {
    Known.HasOtherSource = true;
    return;
  }
  const std::optional<Linear> Length =
      dividedBy(*Bytes, elementWidthOf(Code, Array.type(Code)));
  Known.Allocations.push_back(Length ? allocationOf(Each, *Length)
                                     : Allocation{All.placeOf(Id, Each.At)});
}

void HeldArrayReader::weighUpdates(AtomId Array, const Use &Found,
                                   Against &Met) const {
  const Touch &Made = *Found.Made;
  const Linear &Last = Found.Lasts[0];
  bool Grows = false;
  bool IsCovered = false;
  for (const Store *Update : updatesBeside(Array)) {
    if (atom(Update->Address).Index != Met.Counter)
      continue;
    const Linear &Stored = Update->Stored.Number;
    const Linear Margin = Stored - Last;
    Met.IsUpdated = true;
    Grows |= addsToCounter(*Update);
    // An insertion may count its element first: `++n; p[place] = x;`.
    IsCovered |= Margin.isConstant()
                     ? Margin.Constant > 0
                     : Update->At > Made.At ||
                           (Grows && !Met.IsExact && !Made.StoresZero);
  }
  // `p[n + i] = x; ... n += k;` appends several.
  if (Grows && Met.High.Exceeds)
    Met.High = {.IsForeign = true};
  const bool IsWrittenBeyond =
      Made.IsWritten && Met.High.isCounted() && *Met.High.Counted >= 0;
  Met.IsAppend =
      IsWrittenBeyond && IsCovered && Grows && *Met.High.Counted == 0;
  // A sort that is started one too far writes there too, and is no sentinel.
  Met.IsUncounted =
      IsWrittenBeyond && !IsCovered && (Met.IsExact || Met.IsUpdated);
}

bool HeldArrayReader::isAsserted(AtomId Array, const Use &Found,
                                 uint32_t Counter) const {
  const Linear &Last = Found.Lasts[0];
  const AtomId Index = soleAtomOf(Last);
  if (!Found.isOwn() || Index == None || Last.Constant != 0 ||
      atom(Index).Kind != AtomKind::Parameter)
    return false;
  GuardId Next = Found.Made->Guards;
  for (unsigned Seen = 0; Next != None && Seen < budget::NearestGuards;
       ++Seen, Next = Facts.Guards[Next].Outer) {
    const Guard &Test = Facts.Guards[Next];
    const Linear Limit = Test.NotNegative + Last + 1;
    if (Test.IsAsserted && !Test.IsUnequal && Limit.Constant == 0 &&
        soleAtomOf(Limit) != None &&
        counterBeside(Array, soleAtomOf(Limit)) == Counter)
      return true;
  }
  return false;
}

void HeldArrayReader::addUse(AtomId Array, const Touch &Made) {
  const Slot Place = Slot::at(atom(Array));
  Use Found = measure(Facts, Id, Made, elementWidthOf(Code, Place.type(Code)),
                      [&](AtomId Name) { return counterBeside(Array, Name); });
  for (Against &Met : Found.Counters) {
    weighUpdates(Array, Found, Met);
    Met.IsAsserted = isAsserted(Array, Found, Met.Counter);
  }
  // `p[k] = 0; n = k;` ends the elements, wherever `k` comes from.
  if (Made.StoresZero && !Found.Lasts.empty() && !Found.Lasts[0].isConstant())
    for (const Store *Update : updatesBeside(Array))
      if (Update->Stored.Number == Found.Lasts[0] &&
          !Found.against(atom(Update->Address).Index))
        Found.Counters.push_back({.Counter = atom(Update->Address).Index,
                                  .High = {.Counted = 0},
                                  .IsUncounted = true});
  Held.Arrays[Place].Uses.push_back(std::move(Found));
}

void HeldArrayReader::addTest(const Atom &Test) {
  const Linear &Difference = Test.Inputs[0].Number;
  const auto Relation = static_cast<Op>(Test.Index);
  for (const auto [Name, Sign] : Difference.Terms) {
    const AtomId Own = loadedFrom(Name);
    if (Own == None || magnitude(Sign) != 1)
      continue;
    const Linear Rest = Difference * Sign - Linear::of(Name);
    const bool IsStrict =
        Relation < Op::Equal &&
        (Relation == Op::Greater || Relation == Op::LessEqual) == (Sign > 0);
    Int Threshold = Int(IsStrict) - Rest.Constant;
    AtomId Other = None;
    bool IsPlain = true;
    for (const auto [Next, Factor] : Rest.Terms)
      if (Factor == 1 && Relation < Op::Equal)
        --Threshold; // `n + added > room`, where at least one is added.
      else if (Factor == -1 && Other == None && loadedFrom(Next) != None)
        Other = loadedFrom(Next);
      else
        IsPlain = false;
    if (Rest.isConstant())
      Held.ConstantThresholds.emplace(Slot::at(atom(Own)), Threshold);
    if (!IsPlain || Other == None || !areSiblings(atom(Own), atom(Other)))
      continue;
    Int &Least =
        Held.Thresholds
            .try_emplace({Slot::at(atom(Own)), atom(Other).Index}, Threshold)
            .first->second;
    Least = std::min(Least, Threshold);
  }
}

void HeldArrayReader::read() {
  for (const Store &Each : Facts.Stores) {
    AtomId Stored = Each.Stored.Number == Linear() ? Each.Stored.Base : None;
    if (!Each.Stored.isPointer() && isCounter(Each.Address)) {
      Updates[objectOfAddress(atom(Each.Address))].push_back(&Each);
      if (addsToCounter(Each))
        Held.Growing.insert(Slot::at(atom(Each.Address)));
      // A loop's variable is the count only once the loop has ended.
      const AtomId Sole = soleAtomOf(Each.Stored.Number);
      if (Sole != None && Each.Stored.Number.Constant == 0 &&
          atom(Sole).Kind != AtomKind::Loop)
        Stored = Sole;
    }
    if (Stored != None && Holders[Stored].size() < budget::MostHolders &&
        !llvm::is_contained(Holders[Stored], Each.Address))
      Holders[Stored].push_back(Each.Address);
  }
  for (const Store &Each : Facts.Stores)
    if (Each.Stored.isPointer())
      addSource(Each);
  for (const Touch &Each : Facts.Touches) {
    const AtomId Own = Facts.holderOf(Each.Base);
    if (Own != None)
      addUse(Own, Each);
    for (const AtomId Holder : Holders.lookup(Each.Base))
      if (Holder != Own)
        addUse(Holder, Each);
  }
  for (const Atom &Each : Facts.Atoms)
    if (Each.Kind == AtomKind::Test)
      addTest(Each);
}

HeldArrays::HeldArrays(const Survey &All) {
  for (ir::FunctionId Id = 0; Id < All.Facts.size(); ++Id)
    HeldArrayReader(All, Id, *this).read();
}

} // namespace vintv::intervals::counts
