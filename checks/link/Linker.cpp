#include "link/Linker.h"

#include "ir/Verify.h"
#include "link/TypeMerger.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLExtras.h"

#include <map>

namespace vintv::link {
namespace {

uint32_t intern(const std::string &Text, std::vector<std::string> &Table,
                llvm::StringMap<uint32_t> &Ids) {
  auto [Entry, IsNew] = Ids.try_emplace(Text, Table.size());
  if (IsNew)
    Table.push_back(Text);
  return Entry->second;
}

class Linker {
public:
  Linker(llvm::ArrayRef<Outline> Units, const LinkPlan &Planned)
      : Units(Units), Planned(Planned), Types(Out.Types) {}

  /// Numbers the unit's definitions, which earlier units may refer to.
  void reserve(uint32_t Unit) {
    for (uint32_t Index = 0; Index < Units[Unit].Symbols.size(); ++Index)
      if (Planned[{Unit, Index}].IsKept)
        Ids[{Unit, Index}] = addSlot(Units[Unit].isGlobal(Index));
  }

  void add(uint32_t Unit, ir::Program Code) {
    In = {.Unit = Unit, .Code = std::move(Code)};
    In.Types = Types.add(In.Code.Types);
    for (uint32_t Index = 0; Index < Units[Unit].Symbols.size(); ++Index)
      if (Planned[{Unit, Index}].IsKept)
        copySymbol(Index, Ids.lookup({Unit, Index}));
      else if (Planned[{Unit, Index}].HasOtherVariants)
        Ambiguities.push_back(
            {symbolName(Index), Units[Unit].Source, /*HasOneVariant=*/true});
    for (const ir::Class &Class : In.Code.Classes)
      mergeClass(Class);
  }

  LinkedProgram finish() { return {std::move(Out), std::move(Ambiguities)}; }

private:
  uint32_t addSlot(bool IsGlobal) {
    if (IsGlobal) {
      Out.Globals.emplace_back();
      return Out.Globals.size() - 1;
    }
    Out.Functions.emplace_back();
    return Out.Functions.size() - 1;
  }

  /// The linked id of a symbol of the current unit, or None for a dropped copy.
  uint32_t idOf(uint32_t Index) {
    SymbolRef Target = Planned[{In.Unit, Index}].Target;
    if (auto Known = Ids.find({Target.Unit, Target.Index}); Known != Ids.end())
      return Known->second;
    if (Units[Target.Unit].Symbols[Target.Index].isDefined())
      return ir::None;
    uint32_t Id = declare(Index);
    Ids[{In.Unit, Index}] = Id;
    return Id;
  }

  const std::string &symbolName(uint32_t Index) const {
    const Outline &Unit = Units[In.Unit];
    return Unit.isGlobal(Index)
               ? In.Code.Globals[Index - Unit.FunctionCount].Name
               : In.Code.Functions[Index].Name;
  }

  /// All declarations of a name that nothing defines are one.
  uint32_t declare(uint32_t Index) {
    const Outline &Unit = Units[In.Unit];
    const LinkSymbol &Declared = Unit.Symbols[Index];
    bool IsGlobal = Unit.isGlobal(Index);
    if (Planned[{In.Unit, Index}].IsAmbiguous)
      Ambiguities.push_back({symbolName(Index), Unit.Source});
    auto Key = std::tuple(Declared.Name, IsGlobal, Declared.ParameterCount);
    if (auto Known = Declarations.find(Key); Known != Declarations.end())
      return Known->second;
    uint32_t Id = addSlot(IsGlobal);
    if (Declared.Name != 0)
      Declarations[Key] = Id;
    copySymbol(Index, Id);
    return Id;
  }

  void copySymbol(uint32_t Index, uint32_t Id) {
    if (!Units[In.Unit].isGlobal(Index)) {
      ir::Function Function = std::move(In.Code.Functions[Index]);
      renumber(Function);
      Function.Unit = In.Unit;
      Out.Functions[Id] = std::move(Function);
      return;
    }
    ir::Global Global = In.Code.Globals[Index - Units[In.Unit].FunctionCount];
    Global.Type = In.Types[Global.Type];
    if (Global.Initializer != ir::None)
      Global.Initializer = idOf(Global.Initializer);
    Out.Globals[Id] = std::move(Global);
  }

  void mergeClass(const ir::Class &Class) {
    // Without all its members, a class would seem to keep more than it does.
    for (ir::FunctionId Member : llvm::concat<const ir::FunctionId>(
             Class.Constructors, Class.PublicMethods))
      if (Planned[{In.Unit, Member}].IsNeedless)
        return;
    ir::TypeId Type = In.Types[Class.Type];
    auto [Entry, IsNew] = ClassIds.try_emplace(Type, Out.Classes.size());
    if (IsNew)
      Out.Classes.push_back(
          {.Type = Type, .IsSealed = true, .IsEncapsulated = true});
    ir::Class &Merged = Out.Classes[Entry->second];
    Merged.IsSealed &= Class.IsSealed;
    Merged.IsEncapsulated &= Class.IsEncapsulated;
    auto Merge = [&](const auto &From, auto &To) {
      for (ir::FunctionId Member : From)
        if (uint32_t Id = idOf(Member);
            Id != ir::None && !llvm::is_contained(To, Id))
          To.push_back(Id);
    };
    Merge(Class.Constructors, Merged.Constructors);
    Merge(Class.PublicMethods, Merged.PublicMethods);
  }

  /// Copies a site on its first use, so that dropped functions leave none.
  template <class Site>
  uint32_t siteId(uint32_t Id, std::vector<Site> ir::Program::*Table,
                  llvm::DenseMap<uint32_t, uint32_t> &Copied) {
    auto [Entry, IsNew] = Copied.try_emplace(Id, (Out.*Table).size());
    if (IsNew)
      renumber((Out.*Table).emplace_back(std::move((In.Code.*Table)[Id])));
    return Entry->second;
  }

  uint32_t targetOf(const ir::Instruction &Step) {
    switch (ir::targetTable(Step.Code)) {
    case ir::TargetTable::Text:
      return intern(In.Code.Texts[Step.Target], Out.Texts, TextIds);
    case ir::TargetTable::Type:
      return In.Types[Step.Target];
    case ir::TargetTable::Function:
      return idOf(Step.Target);
    case ir::TargetTable::Global:
      return idOf(Units[In.Unit].FunctionCount + Step.Target);
    case ir::TargetTable::Access:
      return siteId(Step.Target, &ir::Program::Accesses, In.Accesses);
    case ir::TargetTable::Other:
      break;
    }
    return Step.Target;
  }

  void renumber(ir::Span &Where) {
    if (Where.File == ir::None)
      return;
    auto [Entry, IsNew] = In.Files.try_emplace(Where.File);
    if (IsNew)
      Entry->second = intern(In.Code.Files[Where.File], Out.Files, FileIds);
    Where.File = Entry->second;
  }

  void renumber(ir::AccessSite &Site) { renumber(Site.Where); }

  void renumber(ir::EditSite &Site) {
    renumber(Site.Where);
    renumber(Site.Expression);
  }

  void renumber(ir::CallSite &Site) {
    renumber(Site.Where);
    for (ir::Argument &Argument : Site.Arguments)
      renumber(Argument.Where);
    for (ir::FunctionId &Candidate : Site.Candidates)
      Candidate = idOf(Candidate);
  }

  void renumber(ir::Instruction &Step) {
    renumber(Step.Where);
    Step.Type = In.Types[Step.Type];
    if (Step.Target != ir::None)
      Step.Target = targetOf(Step);
    if (Step.Site != ir::None)
      Step.Site = Step.isCall()
                      ? siteId(Step.Site, &ir::Program::Calls, In.Calls)
                      : siteId(Step.Site, &ir::Program::Edits, In.Edits);
  }

  void renumber(ir::Function &Function) {
    renumber(Function.Where);
    for (ir::Variable &Register : Function.Registers)
      Register.Type = In.Types[Register.Type];
    for (ir::Directive &Directive : Function.Directives)
      renumber(Directive.Where);
    for (ir::Instruction &Step : Function.Body)
      renumber(Step);
  }

  /// The unit being added, and what its ids have become.
  struct CurrentUnit {
    uint32_t Unit = 0;
    ir::Program Code;
    std::vector<ir::TypeId> Types;
    llvm::DenseMap<uint32_t, uint32_t> Files{}, Accesses{}, Calls{}, Edits{};
  };

  llvm::ArrayRef<Outline> Units;
  const LinkPlan &Planned;
  CurrentUnit In;
  ir::Program Out;
  std::vector<AmbiguousName> Ambiguities;
  TypeMerger Types;
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, uint32_t> Ids;
  std::map<std::tuple<uint64_t, bool, uint32_t>, uint32_t> Declarations;
  llvm::DenseMap<ir::TypeId, uint32_t> ClassIds;
  llvm::StringMap<uint32_t> FileIds, TextIds;
};

} // namespace

LinkedProgram linkGroup(llvm::ArrayRef<Outline> Units, const LinkPlan &Planned,
                        llvm::ArrayRef<uint32_t> Group,
                        llvm::function_ref<ir::Program(uint32_t)> Load) {
  Linker Joined(Units, Planned);
  for (uint32_t Unit : Group)
    Joined.reserve(Unit);
  for (uint32_t Unit : Group)
    Joined.add(Unit, Load(Unit));
  LinkedProgram Linked = Joined.finish();
  ir::verifyAfter("linking", Linked.Code);
  return Linked;
}

} // namespace vintv::link
