#include "frontend/library/KnownLibrary.h"

#include "frontend/CallTargets.h"
#include "frontend/TypeTraits.h"
#include "frontend/library/KnownNames.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace vintv::frontend {

using EffectsTable = llvm::StringMap<BoundedEffects>;

static EffectsTable
tableOf(std::initializer_list<std::pair<StringRef, BoundedEffects>> Groups) {
  EffectsTable Table;
  for (const auto &[Names, Effects] : Groups)
    for (const StringRef Name : llvm::split(Names.rtrim(), ' '))
      Table[Name] = Effects;
  return Table;
}

static std::optional<BoundedEffects> find(const EffectsTable &Table,
                                          StringRef Name) {
  const auto Found = Table.find(Name);
  return Found == Table.end() ? std::nullopt : std::optional(Found->second);
}

/// The namespaces around it that a user would write, such as `std::ranges`.
static std::string namespaceOf(const Decl *Declared) {
  std::string Path;
  for (const DeclContext *Outer = Declared->getDeclContext(); Outer;
       Outer = Outer->getParent())
    if (const auto *Space = dyn_cast<NamespaceDecl>(Outer);
        Space && !Space->isInline())
      Path = identifierOf(Space).str() + (Path.empty() ? "" : "::") + Path;
  return Path;
}

static bool isInKnownNamespace(const Decl *Declared) {
  return isOneOf(namespaceOf(Declared),
                 {"std", "std::ranges", "std::chrono", "std::__detail",
                  "std::__cmp_cat", "__gnu_cxx"});
}

StringRef nameInRanges(const Expr *Call) {
  const auto *Written = dyn_cast<CXXOperatorCallExpr>(Call);
  const auto *Named =
      Written && Written->getOperator() == OO_Call
          ? dyn_cast_or_null<VarDecl>(holderOf(Written->getArg(0)))
          : nullptr;
  return Named && isInLibrary(Named) && namespaceOf(Named) == "std::ranges"
             ? identifierOf(Named)
             : StringRef();
}

/// An operator that another library has for its struct may go through a field.
static bool holdsOnlyNumbers(QualType Type) {
  const clang::Type *Element = Type->getBaseElementTypeUnsafe();
  const CXXRecordDecl *Record = Element->getAsCXXRecordDecl();
  if (!Record)
    return Element->isArithmeticType();
  return Record->isCLike() &&
         llvm::all_of(Record->fields(), [](const FieldDecl *Field) {
           return holdsOnlyNumbers(Field->getType());
         });
}

bool isSelfContained(QualType Class) {
  static const EffectsTable Known =
      tableOf({{known::Classes, {}},
               {known::RandomClasses, {}},
               {known::ImplementationClasses, {}}});
  const CXXRecordDecl *Record = Class->getAsCXXRecordDecl();
  if (familyOf(Class) != Family::Other)
    return true;
  if (!isStandard(Record))
    return !Record->hasDefinition() || holdsOnlyNumbers(Class);
  // A proxy, such as `bitset::reference`, is as good as its class.
  if (const auto *Outer = dyn_cast<CXXRecordDecl>(Record->getDeclContext()))
    return isOneOf(identifierOf(Record), {"reference", "param_type"}) &&
           isSelfContained(typeOfRecord(Outer));
  return Known.contains(identifierOf(Record)) && isInKnownNamespace(Record);
}

bool mayRunUserCode(QualType Type) {
  Type = Type.getNonReferenceType();
  if (Type->isPointerType() || Type->isArrayType())
    return mayRunUserCode(elementOf(Type));
  if (Type->isFunctionType() || Type->isMemberPointerType())
    return true;
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  if (!Class)
    return false;
  if (!isInLibrary(Class))
    return true;
  // These hide the type of what they hold.
  const SmallVector<QualType, 4> Parts = typeArgumentsOf(Type);
  return isOneOf(classNameOf(Type),
                 {"any", "thread", "jthread", "exception_ptr"}) ||
         llvm::any_of(Parts, mayRunUserCode);
}

static bool takesStream(const FunctionDecl *Callee) {
  return llvm::any_of(Callee->parameters(), [](const ParmVarDecl *Each) {
    return isStreamLike(Each->getType().getNonReferenceType());
  });
}

/// A stream throws only once it is told to, and a clock or a generator is given
/// nothing to refuse.
static bool mayRefuseInput(const CXXMethodDecl *Method, Family Kind) {
  if (Kind == Family::Stream)
    return identifierOf(Method) == "exceptions";
  const bool IsMadeOfNumbers =
      isa<CXXConstructorDecl>(Method) &&
      llvm::all_of(Method->parameters(), [](const ParmVarDecl *Each) {
        return Each->getType().getNonReferenceType()->isArithmeticType();
      });
  return Kind != Family::Other ||
         !(Method->getMinRequiredArguments() == 0 || IsMadeOfNumbers);
}

static std::optional<BoundedEffects>
effectsOfMember(const CXXMethodDecl *Method) {
  static const EffectsTable Members = tableOf(
      {{known::ReadingMembers, {.OnlyReads = true}},
       {known::ForwardingMembers, {.OnlyReads = true, .OnlyForwards = true}},
       {known::ConstructingMembers, {.OnlyForwards = true, .Constructs = true}},
       {"swap", {.Arguments = TypeUse::AsSwappable}}});
  static const EffectsTable Random = tableOf({{known::RandomClasses, {}}});
  const QualType Class = typeOfRecord(Method->getParent());
  // A virtual method may be one of the user's.
  if (!(isStandard(Method)
            ? isSelfContained(Class)
            : Method->isTrivial() && Method->getParent()->isCLike()) ||
      (Method->isVirtual() && !isa<CXXDestructorDecl>(Method)))
    return std::nullopt;
  const Family Kind = familyOf(Class);
  BoundedEffects Effects =
      find(Members, identifierOf(Method)).value_or(BoundedEffects());
  // It has no object, so what it changes is an argument: `char_traits::assign`.
  Effects.OnlyReads &= Method->isInstance();
  if (isa<CXXConstructorDecl>(Method))
    Effects = {.OnlyReads = Kind != Family::Other,
               .OnlyForwards = true,
               .Arguments = isView(Kind) ? TypeUse::Freely : TypeUse::AsValue};
  Effects.OnlyForwards |= Method->getOverloadedOperator() == OO_Equal;
  // These are given a generator or a sequence of seeds.
  if (Kind == Family::Distribution || Random.contains(classNameOf(Class)))
    Effects.Arguments = TypeUse::Freely;
  Effects.MayThrow = Kind != Family::Collection ||
                     identifierOf(Method) == "at" || Effects.Constructs;
  Effects.MayRefuseInput = Effects.MayThrow && mayRefuseInput(Method, Kind);
  return Effects;
}

static std::optional<BoundedEffects> effectsOfCFunction(StringRef Name) {
  static const EffectsTable Functions = tableOf(
      {{known::CFunctions, {}},
       {known::StandardStreamFunctions, {.UsesStream = true}},
       {known::CAlgorithms, {.IsAlgorithm = true}},
       {"strtok", {.ExposesArguments = true, .WritesEarlierText = true}}});
  return find(Functions, Name);
}

static std::optional<BoundedEffects> effectsOfStandard(StringRef Name) {
  static const EffectsTable Functions = tableOf(
      {{known::ReadingAlgorithms, {.OnlyReads = true, .IsAlgorithm = true}},
       {known::WritingAlgorithms, {.IsAlgorithm = true}},
       {known::SwappingAlgorithms,
        {.IsAlgorithm = true, .Arguments = TypeUse::AsSwappable}},
       {known::Utilities, {}},
       {"bit_cast", {.ExposesArguments = true}},
       {"swap", {.Arguments = TypeUse::AsSwappable}},
       {known::RangeAccessors, {.Arguments = TypeUse::Freely}},
       {known::CheckingUtilities, {.MayThrow = true, .MayRefuseInput = true}},
       {known::Factories,
        {.OnlyForwards = true,
         .Constructs = true,
         .MayThrow = true,
         .MayRefuseInput = true}},
       {known::Formatters,
        {.OnlyForwards = true,
         .MayThrow = true,
         .MayRefuseInput = true,
         .UsesStream = true,
         .Arguments = TypeUse::Freely}}});
  const std::optional<BoundedEffects> Found = find(Functions, Name);
  return Found ? Found : effectsOfCFunction(Name);
}

static std::optional<BoundedEffects> effectsOfC(const FunctionDecl *Callee) {
  const unsigned Builtin = Callee->getBuiltinID();
  const Builtin::Context &Builtins = Callee->getASTContext().BuiltinInfo;
  StringRef Name = identifierOf(Callee);
  Name.consume_front("__builtin_");
  // The compiler's own operations, unlike its names for library functions. Only
  // those on a coroutine, whose handle is a `void *`, run code behind a
  // pointer.
  if (Builtin != 0 && !Builtins.isLibFunction(Builtin) &&
      !Builtins.isPredefinedLibFunction(Builtin) && !Name.starts_with("coro_"))
    return BoundedEffects();
  if (llvm::is_contained(llvm::split(known::InlineCFunctions, ' '), Name))
    return BoundedEffects();
  return Builtin != 0 || Callee->isExternC() ? effectsOfCFunction(Name)
                                             : std::nullopt;
}

bool keepsNoArgument(const FunctionDecl *Callee) {
  return Callee->isExternC() &&
         llvm::is_contained(llvm::split(known::LineReaders, ' '),
                            Callee->getNameAsString());
}

std::optional<BoundedEffects> effectsOf(const FunctionDecl *Callee,
                                        StringRef InRanges) {
  std::optional<BoundedEffects> Effects;
  if (!InRanges.empty())
    Effects = effectsOfStandard(InRanges);
  else if (const auto *Method = dyn_cast<CXXMethodDecl>(Callee))
    Effects = effectsOfMember(Method);
  else if (!isStandard(Callee))
    Effects = effectsOfC(Callee);
  // What an operator does follows from the classes of its operands.
  else if (isInKnownNamespace(Callee))
    Effects = Callee->isOverloadedOperator()
                  ? BoundedEffects()
                  : effectsOfStandard(identifierOf(Callee));
  // The library says so itself.
  if (!Effects &&
      (Callee->hasAttr<ConstAttr>() || Callee->hasAttr<PureAttr>()) &&
      !isa<CXXMethodDecl>(Callee))
    Effects = {.OnlyReads = true};
  if (Effects && takesStream(Callee)) {
    Effects->MayThrow = true;
    Effects->MayRefuseInput = false;
  }
  return Effects;
}

} // namespace vintv::frontend
