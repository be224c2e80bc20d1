#include "prove/domain/Locations.h"

#include "prove/Budgets.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using ir::None;

LocationId Locations::root(const Root &Origin) {
  auto [Found, IsNew] = Roots.emplace(Origin, Table.size());
  LocationId Id = Found->second;
  if (IsNew)
    Table.push_back({.Top = Id,
                     .Canonical = Origin.Summary == None
                                      ? Id
                                      : Table[Origin.Summary].Canonical,
                     .Type = Origin.IsBlock ? ir::OpaqueType : Origin.Type,
                     .Origin = Origin});
  return Id;
}

LocationId Locations::anyHeapBlock(ContextId Context, ir::TypeId Element) {
  LocationId Top = root({.Kind = RootKind::Foreign,
                         .Context = Context,
                         .Number = ++HeapBlockCount,
                         .Type = Element,
                         .IsBlock = true});
  Table[Top].IsApart = true;
  return Top;
}

bool Locations::isInHeapBlock(LocationId Target) const {
  if (!Table[Target].isElements())
    return false;
  const LocationInfo &Array = Table[Table[Target].Parent];
  return Array.isBlock() &&
         (Array.IsApart || Array.Origin.Kind == RootKind::Local);
}

bool Locations::fits(LocationId Where, ir::TypeId Type) const {
  const ir::Type &Held = typeOf(Where);
  const ir::Type &Wanted = Code.Types[Type];
  if (Table[Where].isBytes())
    return false;
  if (Table[Where].isElements() && Held.isByte() && Wanted.isByte())
    return true;
  if (Held.isInteger() && Wanted.isInteger())
    return Held.Bits == Wanted.Bits && Held.IsSigned == Wanted.IsSigned;
  return &Held == &Wanted || (Held.isPointer() && Wanted.isPointer());
}

bool Locations::mayBePointedTo(LocationId Scalar) const {
  const LocationInfo &Where = Table[Scalar];
  if (Where.isField())
    return Addresses->isFieldAddressTaken(Table[Where.Parent].Type,
                                          Where.Field);
  return Where.Parent != None || Where.Origin.Kind != RootKind::Global ||
         Addresses->isGlobalAddressTaken(Where.Origin.Number);
}

bool Locations::mayBeSeenAsBytes(LocationId Scalar) const {
  for (LocationId At = mayBePointedTo(Scalar) ? Scalar : Table[Scalar].Parent;
       At != None && !Table[At].isBlock(); At = Table[At].Parent)
    if (Addresses->isSeenAsBytes(Table[At].Type))
      return true;
  return false;
}

bool Locations::mayBeBytesOf(LocationId Elements, LocationId Scalar) const {
  const LocationInfo &Top = Table[Table[Elements].Top];
  const ir::Type &Held = typeOf(Elements);
  if (!Top.isBlock() || !isOpen(Elements) || isSequence(Scalar) ||
      (Held.Kind != ir::TypeKind::Opaque && Held.Bits != 8))
    return false;
  if (Top.IsFresh && rootOf(Scalar).Kind != RootKind::Foreign)
    return false;
  return (Top.Origin.Kind == RootKind::Foreign && !Top.IsApart) ||
         (HasVisibleCallers && mayBeSeenAsBytes(Scalar));
}

LocationId Locations::child(LocationId Parent, uint32_t Field,
                            ir::TypeId Type) {
  if (auto Found = Children.find({Parent, Field}); Found != Children.end())
    return Found->second;
  const LocationInfo &Above = Table[Parent];
  LocationInfo Kind{.Field = Field};
  LocationId Canonical = Above.Canonical;
  if (!Kind.isBytes())
    Canonical = Canonical == Parent ? None : child(Canonical, Field, Type);
  auto Id = static_cast<LocationId>(Table.size());
  // A new object may take the place of one that has `const` members, but no
  // code can name a closure's type or a slot to do that.
  bool IsConstant =
      Kind.isField() &&
      (Above.IsConstant || (typeOf(Parent).Fields[Field].IsConstant &&
                            (typeOf(Parent).IsClosure ||
                             typeOf(Parent).Kind == ir::TypeKind::Callable ||
                             Code.Types[Type].Kind == ir::TypeKind::Callable)));
  Table.push_back({.Parent = Parent,
                   .Top = Above.Top,
                   .Canonical = Canonical == None ? Id : Canonical,
                   .Field = Field,
                   .Type = Type,
                   .IsWeak = Above.IsWeak || Field == None,
                   .IsConstant = IsConstant && !Above.IsWeak});
  return Children[{Parent, Field}] = Id;
}

LocationId Locations::field(LocationId Record, uint32_t Index) {
  return child(Record, Index, typeOf(Record).Fields[Index].Type);
}

LocationId Locations::elements(LocationId Sequence) {
  const LocationInfo &Whole = Table[Sequence];
  return child(Sequence, None,
               Whole.isBlock() ? Whole.Origin.Type : typeOf(Sequence).Element);
}

LocationId Locations::aspect(LocationId Of, Aspect Which) {
  return child(Of, static_cast<uint32_t>(Which),
               Which == Aspect::Bytes ? ir::OpaqueType : ir::LongType);
}

LocationId Locations::rebase(LocationId Inner, LocationId From, LocationId To) {
  if (Inner == From)
    return To;
  const LocationInfo &Step = Table[Inner];
  return child(rebase(Step.Parent, From, To), Step.Field, Step.Type);
}

bool Locations::isWithin(LocationId Inner, LocationId Outer) const {
  while (Inner != None && Inner != Outer)
    Inner = Table[Inner].Parent;
  return Inner == Outer;
}

/// Whether nothing is known of what is around the object.
bool Locations::isOpenTop(LocationId Id) const {
  const LocationInfo &Here = Table[Id];
  return isOpen(Id) && (Here.Parent == None || Table[Here.Parent].isBlock());
}

static bool areAlikeScalars(const ir::Type &One, const ir::Type &Other) {
  return (One.isPointer() && Other.isPointer()) ||
         (One.isInteger() && Other.isInteger() && One.Bits == Other.Bits);
}

bool Locations::mayBeSame(LocationId First, LocationId Second) const {
  const ir::Type &Mine = typeOf(First);
  const ir::Type &Theirs = typeOf(Second);
  bool AreAlike =
      &Mine == &Theirs || areAlikeScalars(Mine, Theirs) ||
      (Mine.Kind == ir::TypeKind::Array && Theirs.Kind == Mine.Kind);
  const LocationInfo &One = Table[First];
  const LocationInfo &Other = Table[Second];
  if (!AreAlike || One.isBlock() || Other.isBlock() || One.isElementBound() ||
      Other.isElementBound())
    return false;
  auto Covers = [&](LocationId Open, LocationId Rival) {
    bool IsApart = Table[Table[Open].Top].IsApart && Mine.isScalar();
    return isOpenTop(Open) &&
           (!IsApart || Table[Rival].IsWeak ||
            (HasVisibleCallers && rootOf(Rival).Kind != RootKind::Local &&
             mayBePointedTo(Rival)));
  };
  if (Covers(First, Second) || Covers(Second, First))
    return true;
  return One.Parent != None && Other.Parent != None &&
         One.Field == Other.Field && mayBeSame(One.Parent, Other.Parent);
}

bool Locations::contains(ir::TypeId Outer, ir::TypeId Inner,
                         unsigned Depth) const {
  const ir::Type &Whole = Code.Types[Outer];
  if (Outer == Inner || Depth == 0 || areAlikeScalars(Whole, Code.Types[Inner]))
    return true;
  // Nothing is known of the parts of a library's own types, but for a table's.
  if (Whole.Kind == ir::TypeKind::Opaque && !Whole.IsTable)
    return true;
  if (Whole.isSequence() || Whole.IsTable)
    return contains(Whole.Element, Inner, Depth - 1);
  return llvm::any_of(Whole.Fields, [&](const ir::Field &Part) {
    return contains(Part.Type, Inner, Depth - 1);
  });
}

bool Locations::mayLieWithin(LocationId Inner, LocationId Outer) const {
  assert(Table[Inner].Canonical == Inner && Table[Outer].Canonical == Outer &&
         Table[Inner].Top != Table[Outer].Top);
  if (Table[Outer].isBlock() || (Table[Table[Inner].Top].IsDistinct &&
                                 Table[Table[Outer].Top].IsDistinct))
    return false;
  // What has been allocated since is no part of what the function was given.
  auto IsNew = [&](LocationId Id) {
    return Table[Table[Id].Top].IsFresh ||
           (rootOf(Id).IsBlock && rootOf(Id).Kind == RootKind::Local);
  };
  if ((IsNew(Inner) && rootOf(Outer).Kind == RootKind::External) ||
      (IsNew(Outer) && rootOf(Inner).Kind == RootKind::External))
    return false;
  for (LocationId Around = Inner; Around != None; Around = Table[Around].Parent)
    if (mayBeSame(Around, Outer))
      return true;
  const Root &Top = rootOf(Inner);
  // A block of bytes that stands by itself holds nothing that a caller names.
  if (Top.Kind == RootKind::External && !Table[Inner].IsWeak &&
      isInHeapBlock(Outer) && Table[Outer].Type == ir::OpaqueType)
    return false;
  return isOpen(Inner) && !typeOf(Outer).isScalar() &&
         contains(Table[Outer].Type, Top.Type);
}

void Locations::listCells(LocationId Id, unsigned Rows,
                          std::vector<LocationId> &Cells) {
  if (Cells.size() >= budget::MostCellsOfObject)
    return;
  const ir::Type &Held = typeOf(Id);
  if (isSequence(Id)) {
    if (Table[Id].isBlock() || Held.Length < 0)
      Cells.push_back(Id);
    if (Rows < budget::DeepestRows)
      listCells(elements(Id), Rows + 1, Cells);
  } else if (Held.isRecord()) {
    for (uint32_t Index = 0; Index < Held.Fields.size(); ++Index)
      listCells(field(Id, Index), Rows, Cells);
  } else if (Held.isScalar() && Held.Kind != ir::TypeKind::Float &&
             !Table[Id].IsWeak) {
    Cells.push_back(Id);
  }
}

std::vector<LocationId> Locations::cellsOf(LocationId Object) {
  std::vector<LocationId> Cells;
  listCells(Object, 0, Cells);
  return Cells;
}

ContextId Locations::context(ContextId Caller, const ir::Instruction *Call) {
  auto [Found, IsNew] = Contexts.try_emplace({Caller, Call}, Callers.size());
  if (IsNew)
    Callers.push_back(Caller);
  return Found->second;
}

bool Locations::isBeneath(ContextId Inner, ContextId Outer) const {
  while (Inner > Outer)
    Inner = Callers[Inner];
  return Inner == Outer;
}

} // namespace vintv::prove
