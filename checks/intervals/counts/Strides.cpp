#include "intervals/counts/Strides.h"

#include "intervals/counts/Names.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

namespace vintv::intervals::counts {

/// All the atoms that the offsets from the parameter are made from. A test that
/// stops a cursor counts too.
static llvm::SetVector<AtomId> ingredientsOf(const FunctionFacts &Facts,
                                             llvm::ArrayRef<Use> Uses) {
  llvm::SetVector<AtomId> Found;
  const auto Add = [&](const Linear &Sum) {
    for (const Linear::Term &Each : Sum.Terms)
      Found.insert(Each.Name);
  };
  for (const Use &Each : Uses)
    llvm::for_each(Each.Made->Ends, Add);
  for (size_t Next = 0; Next < Found.size(); ++Next) {
    const AtomId Name = Found[Next];
    for (const GuardedValue &Input : Facts.Atoms[Name].Inputs) {
      Add(Input.Number);
      if (Input.Guards != ir::None &&
          Facts.Guards[Input.Guards].NotNegative.factorOf(Name) != 0)
        Add(Facts.Guards[Input.Guards].NotNegative);
    }
  }
  return Found;
}

std::optional<Count> findStridedCount(const Survey &All, ir::FunctionId Id,
                                      uint32_t Pointer) {
  const ir::Program &Code = All.Code;
  const ir::Function &Owner = Code.Functions[Id];
  const ir::Type &Element =
      Code.Types[Code.Types[Owner.Registers[Pointer].Type].Element];
  const bool TakesCallback =
      llvm::is_contained(Owner.parameterTypes(), ir::CodeType);
  if (!Element.isByte() || (Element.isInteger() && !TakesCallback))
    return std::nullopt;

  const FunctionFacts &Facts = All.Facts[Id];
  const std::vector<Use> &Uses = All.ParameterUses[Id].at(Pointer);
  llvm::SmallVector<AtomId> Integers;
  llvm::SmallVector<const Atom *> Products;
  for (const AtomId Name : ingredientsOf(Facts, Uses)) {
    const Atom &Made = Facts.Atoms[Name];
    if (Made.Kind == AtomKind::Loaded)
      return std::nullopt;
    if (Made.Kind == AtomKind::Parameter)
      Integers.push_back(Name);
    else if (Made.Kind == AtomKind::Product)
      Products.push_back(&Made);
  }
  if (Integers.size() != 2 || Products.empty())
    return std::nullopt;
  llvm::sort(Integers);
  const std::string &Base = Owner.Registers[Pointer].Name;
  for (const auto &[Number, Size] : {std::pair(Integers[0], Integers[1]),
                                     std::pair(Integers[1], Integers[0])}) {
    const uint32_t Counter = Facts.Atoms[Number].Index;
    const uint32_t Stride = Facts.Atoms[Size].Index;
    const std::string &Name = Owner.Registers[Counter].Name;
    const Linear Factor = Linear::of(Size);
    if (rateName(Name, Base) != CountName::No &&
        llvm::all_of(Products, [&](const Atom *Each) {
          return Each->Inputs[0].Number == Factor ||
                 Each->Inputs[1].Number == Factor;
        }))
      return Count{.Counter = Counter,
                   .Stride = Stride,
                   .Evidence = "'" + Base + "' is used as '" + Name +
                               "' elements of '" +
                               Owner.Registers[Stride].Name + "' bytes",
                   .Where = Owner.Where};
  }
  return std::nullopt;
}

} // namespace vintv::intervals::counts
