#include "frontend/library/KnownLibrary.h"

#include "frontend/CallTargets.h"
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

bool isSelfContained(QualType Class) {
  static const EffectsTable Known =
      tableOf({{known::Classes, {}}, {known::ImplementationClasses, {}}});
  const CXXRecordDecl *Record = Class->getAsCXXRecordDecl();
  if (familyOf(Class) != Family::Other)
    return true;
  // It has no code, and its fields say what it leads to.
  if (!isStandard(Record))
    return !Record->hasDefinition() || Record->isCLike();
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

static std::optional<BoundedEffects>
effectsOfMember(const CXXMethodDecl *Method) {
  static const EffectsTable Members = tableOf(
      {{known::ReadingMembers, {.OnlyReads = true}},
       {known::ForwardingMembers, {.OnlyReads = true, .OnlyForwards = true}},
       {known::ConstructingMembers, {.OnlyForwards = true, .Constructs = true}},
       {"swap", {.Arguments = TypeUse::AsSwappable}}});
  const QualType Class = typeOfRecord(Method->getParent());
  // A virtual method may be one of the user's.
  if (!isSelfContained(Class) ||
      (Method->isVirtual() && !isa<CXXDestructorDecl>(Method)) ||
      (!isStandard(Method) && !Method->isTrivial()))
    return std::nullopt;
  const Family Kind = familyOf(Class);
  BoundedEffects Effects =
      find(Members, identifierOf(Method)).value_or(BoundedEffects());
  if (isa<CXXConstructorDecl>(Method))
    Effects = {.OnlyReads = Kind != Family::Other,
               .OnlyForwards = true,
               .Arguments = isView(Kind) ? TypeUse::Freely : TypeUse::AsValue};
  Effects.OnlyForwards |= Method->getOverloadedOperator() == OO_Equal;
  // A distribution is given a generator.
  if (Method->getOverloadedOperator() == OO_Call &&
      Kind == Family::Distribution)
    Effects.Arguments = TypeUse::Freely;
  Effects.MayThrow = Kind != Family::Collection || identifierOf(Method) == "at";
  return Effects;
}

static std::optional<BoundedEffects> effectsOfStandard(StringRef Name) {
  static const EffectsTable Functions = tableOf(
      {{known::CFunctions, {}},
       {known::CAlgorithms, {.IsAlgorithm = true}},
       {known::ReadingAlgorithms, {.OnlyReads = true, .IsAlgorithm = true}},
       {known::WritingAlgorithms, {.IsAlgorithm = true}},
       {known::SwappingAlgorithms,
        {.IsAlgorithm = true, .Arguments = TypeUse::AsSwappable}},
       {known::Utilities, {}},
       {"swap", {.Arguments = TypeUse::AsSwappable}},
       {known::RangeAccessors, {.Arguments = TypeUse::Freely}},
       {known::CheckingUtilities, {.MayThrow = true}},
       {known::Factories, {.OnlyForwards = true, .Constructs = true}},
       {known::Formatters,
        {.OnlyForwards = true,
         .MayThrow = true,
         .Arguments = TypeUse::Freely}}});
  return find(Functions, Name);
}

static std::optional<BoundedEffects> effectsOfC(const FunctionDecl *Callee) {
  static const EffectsTable Functions = tableOf(
      {{known::CFunctions, {}}, {known::CAlgorithms, {.IsAlgorithm = true}}});
  const unsigned Builtin = Callee->getBuiltinID();
  const Builtin::Context &Builtins = Callee->getASTContext().BuiltinInfo;
  // The compiler's own operations, unlike its names for library functions.
  if (Builtin != 0 && !Builtins.isLibFunction(Builtin) &&
      !Builtins.isPredefinedLibFunction(Builtin))
    return BoundedEffects();
  StringRef Name = identifierOf(Callee);
  Name.consume_front("__builtin_");
  return Builtin != 0 || Callee->isExternC() ? find(Functions, Name)
                                             : std::nullopt;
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
  return Effects;
}

} // namespace vintv::frontend
