#include "intervals/counts/CountDirective.h"

#include "intervals/counts/Findings.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace vintv::intervals::counts {

using ir::None;
using llvm::StringRef;

namespace {

/// What a name such as `list->items` stands for.
struct NamedVariable {
  /// If it is no parameter, it is the slot.
  uint32_t Parameter = None;
  Slot Held;
  ir::TypeId Type = ir::OpaqueType;
  /// Empty if the name was found.
  std::string Problem;
};

} // namespace

/// Takes `a`, `a->b` or `a.b.c` off the front of the text.
static llvm::SmallVector<StringRef> takePath(StringRef &Text) {
  llvm::SmallVector<StringRef> Names;
  do {
    Text = Text.ltrim();
    const StringRef Name = Text.take_while(
        [](char Each) { return llvm::isAlnum(Each) || Each == '_'; });
    if (Name.empty() || llvm::isDigit(Name[0]))
      return {};
    Names.push_back(Name);
    Text = Text.drop_front(Name.size()).ltrim();
  } while (Text.consume_front("->") || Text.consume_front("."));
  return Names;
}

static std::optional<NamedVariable>
memberNamed(const ir::Program &Code, ir::TypeId Record, StringRef Name) {
  if (Code.Types[Record].isPointer())
    Record = Code.Types[Record].Element;
  const std::vector<ir::Field> &Fields = Code.Types[Record].Fields;
  for (const auto [Index, Each] : llvm::enumerate(Fields))
    if (Each.Name == Name)
      return NamedVariable{None, {Record, uint32_t(Index)}, Each.Type};
  for (const ir::Field &Base : Fields)
    if (Base.Name.empty())
      if (auto Inherited = memberNamed(Code, Base.Type, Name))
        return Inherited;
  return std::nullopt;
}

static std::optional<NamedVariable> variableNamed(const ir::Program &Code,
                                                  const ir::Function &Owner,
                                                  StringRef Name) {
  for (uint32_t Index = 0; Index < Owner.Parameters.size(); ++Index)
    if (Owner.Registers[Index].Name == Name)
      return NamedVariable{Index, {}, Owner.Registers[Index].Type};
  if (Owner.takesObject())
    if (auto Member = memberNamed(Code, Owner.Registers[0].Type, Name))
      return Member;
  // A file's own global hides that of another.
  std::optional<NamedVariable> Found;
  for (const auto [Index, Each] : llvm::enumerate(Code.Globals))
    if (Each.Name == Name &&
        ((!Each.LinkName.empty() && !Found) ||
         (Each.Initializer != None &&
          Code.Functions[Each.Initializer].Unit == Owner.Unit)))
      Found = NamedVariable{None, {None, uint32_t(Index)}, Each.Type};
  return Found;
}

static NamedVariable resolvePath(const ir::Program &Code,
                                 const ir::Function &Owner,
                                 llvm::ArrayRef<StringRef> Path) {
  std::optional<NamedVariable> Found = variableNamed(Code, Owner, Path[0]);
  if (!Found)
    return {.Problem =
                "'" + Path[0].str() +
                "' is no parameter, field or global that is in use here"};
  for (size_t Next = 1; Next < Path.size(); ++Next)
    if (!(Found = memberNamed(Code, Found->Type, Path[Next])))
      return {.Problem = "'" + Path[Next - 1].str() + "' has no field '" +
                         Path[Next].str() + "'"};
  return *Found;
}

std::string applyCountDirective(const ir::Program &Code, ir::FunctionId Owner,
                                StringRef Text, const ir::Span &Where,
                                Counts &Found) {
  const llvm::SmallVector<StringRef> PointerPath = takePath(Text);
  const std::string Length = Text.trim().str();
  const llvm::SmallVector<StringRef> CounterPath = takePath(Text);
  if (PointerPath.empty() || CounterPath.empty())
    return "expected 'count', a pointer and its count, as in 'vintv: count "
           "items n'";
  uint32_t Extra = 0;
  if (!Text.empty() &&
      (!Text.consume_front("+") || Text.trim().getAsInteger(10, Extra)))
    return "expected a name or a name plus a whole number as the count, not '" +
           Length + "'";

  const ir::Function &Function = Code.Functions[Owner];
  const NamedVariable Pointer = resolvePath(Code, Function, PointerPath);
  const NamedVariable Counter = resolvePath(Code, Function, CounterPath);
  if (!Pointer.Problem.empty() || !Counter.Problem.empty())
    return Pointer.Problem.empty() ? Counter.Problem : Pointer.Problem;
  const std::string PointerName = "'" + PointerPath.back().str() + "'";
  const std::string CounterName = "'" + CounterPath.back().str() + "'";
  if (const ir::Type &Type = Code.Types[Pointer.Type];
      Type.Kind != ir::TypeKind::Pointer && !Type.isUnsizedArray())
    return PointerName + " is neither a pointer nor a flexible array member";
  if (!Code.Types[Counter.Type].isInteger())
    return CounterName + " is no integer";
  if ((Pointer.Parameter == None) != (Counter.Parameter == None) ||
      Pointer.Held.Record != Counter.Held.Record ||
      (PointerPath.size() > 1 && CounterPath.size() > 1 &&
       llvm::ArrayRef(PointerPath).drop_back() !=
           llvm::ArrayRef(CounterPath).drop_back()))
    return PointerName + " and " + CounterName +
           " must be two parameters, two fields of one object, or two globals";

  Count Made{.Counter = std::min(Counter.Parameter, Counter.Held.Index),
             .Extra = Extra,
             .Grade = CountGrade::Declared,
             .Evidence =
                 PointerName + " is declared to have '" + Length + "' elements",
             .Where = Where};
  if (Pointer.Parameter != None)
    Found.Parameters[{Owner, Pointer.Parameter}] = std::move(Made);
  else
    Findings{Found}.set(Pointer.Held, std::move(Made));
  return "";
}

} // namespace vintv::intervals::counts
