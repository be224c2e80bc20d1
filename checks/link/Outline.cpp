#include "link/Outline.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/Hashing.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/xxhash.h"

namespace vintv::link {

/// Never 0, and never one of the two keys that a DenseMap reserves.
static uint64_t hashOf(const llvm::Twine &Text) {
  return (llvm::xxh3_64bits(Text.str()) >> 1) | 1;
}

static uint64_t placeOf(const std::string &File, uint32_t Offset) {
  return hashOf(File + ":" + llvm::Twine(Offset));
}

static LinkSymbol declare(const std::string &LinkName) {
  return {.Name = LinkName.empty() ? 0 : hashOf(LinkName)};
}

static void define(LinkSymbol &Defined, const LoweredUnit &Lowered,
                   const ir::Span &Where, const llvm::Twine &Description) {
  const std::string &File =
      Where.File == ir::None ? Lowered.Source : Lowered.Code.Files[Where.File];
  Defined.IsInHeader = File != Lowered.Source;
  Defined.Place = placeOf(File, Where.Offset);
  Defined.Definition = hashOf(llvm::Twine(Defined.Place) + ":" +
                              llvm::Twine(Defined.Name) + ":" + Description);
}

static std::vector<uint32_t> usesOf(const ir::Program &Code,
                                    ir::FunctionId User) {
  std::vector<uint32_t> Uses;
  for (const ir::Instruction &Step : Code.Functions[User].Body) {
    ir::TargetTable Table = ir::targetTable(Step.Code);
    if (Table == ir::TargetTable::Function)
      Uses.push_back(Step.function());
    else if (Table == ir::TargetTable::Global)
      Uses.push_back(Code.Functions.size() + Step.global());
    if (Step.isCall() && Step.Site != ir::None)
      llvm::append_range(Uses, Code.Calls[Step.Site].Candidates);
  }
  llvm::sort(Uses);
  Uses.erase(std::unique(Uses.begin(), Uses.end()), Uses.end());
  llvm::erase(Uses, User);
  return Uses;
}

/// Leaves out the numbers that depend on what else the unit holds.
static uint64_t hashOfBody(const ir::Program &Code,
                           const ir::Function &Function) {
  llvm::hash_code Hash = 0;
  for (const ir::Instruction &Step : Function.Body) {
    Hash = llvm::hash_combine(Hash, Step.Code, Code.Types[Step.Type].Key);
    ir::TargetTable Table = ir::targetTable(Step.Code);
    if (Table == ir::TargetTable::Other)
      Hash = llvm::hash_combine(Hash, Step.Target);
    else if (Table == ir::TargetTable::Text && Step.Target != ir::None)
      Hash = llvm::hash_combine(Hash, Code.Texts[Step.text()]);
    else if (Table == ir::TargetTable::Function)
      Hash = llvm::hash_combine(Hash, Code.Functions[Step.function()].Name);
    else if (Table == ir::TargetTable::Global)
      Hash = llvm::hash_combine(Hash, Code.Globals[Step.global()].Name);
    for (const ir::Operand &Argument : Step.Args)
      Hash = llvm::hash_combine(Hash, static_cast<uint64_t>(Argument.Constant),
                                Argument.Reg);
  }
  return Hash;
}

Outline outlineOf(const LoweredUnit &Lowered) {
  const ir::Program &Code = Lowered.Code;
  Outline Result{.Source = Lowered.Source,
                 .Object = Lowered.Object,
                 .FunctionCount = static_cast<uint32_t>(Code.Functions.size()),
                 .Unchecked = Lowered.Unchecked};
  for (const auto &[Id, Function] : llvm::enumerate(Code.Functions)) {
    LinkSymbol &Added = Result.Symbols.emplace_back(declare(Function.LinkName));
    Added.ParameterCount = Function.Parameters.size();
    if (!Function.isDefined())
      continue;
    // The instantiations of a static template differ only in their types.
    std::string Description = Function.Name;
    for (size_t Index = 0; Index < Function.Parameters.size(); ++Index)
      Description += "," + Code.Types[Function.Registers[Index].Type].Key;
    define(Added, Lowered, Function.Where, Description);
    Added.IsGuess = !Function.GuessedArguments.empty();
    Added.Body = hashOfBody(Code, Function);
    Added.Uses = usesOf(Code, Id);
    Result.HasMain |= Function.Kind == ir::FunctionKind::Main;
  }
  for (const ir::Global &Global : Code.Globals) {
    LinkSymbol &Added = Result.Symbols.emplace_back(declare(Global.LinkName));
    if (Global.Initializer == ir::None)
      continue;
    define(Added, Lowered, Code.Functions[Global.Initializer].Where,
           Global.Name + ":" + Code.Types[Global.Type].Key);
    Added.Uses = {Global.Initializer};
  }
  return Result;
}

std::vector<ir::UncheckedTemplate>
uncheckedTemplates(llvm::ArrayRef<Outline> Units) {
  llvm::DenseSet<uint64_t> Seen;
  for (const Outline &Unit : Units)
    for (const LinkSymbol &Each : Unit.Symbols)
      Seen.insert(Each.Place);
  std::vector<ir::UncheckedTemplate> Found;
  for (const Outline &Unit : Units)
    for (const ir::UncheckedTemplate &Each : Unit.Unchecked)
      if (Seen.insert(placeOf(Each.File, Each.Offset)).second)
        Found.push_back(Each);
  llvm::sort(Found, [](const ir::UncheckedTemplate &A,
                       const ir::UncheckedTemplate &B) {
    return std::tie(A.File, A.Offset) < std::tie(B.File, B.Offset);
  });
  return Found;
}

} // namespace vintv::link
