// The user's functions that the library calls by name, such as the `push_back`
// behind a `back_inserter` or the `swap` behind a `sort`.
#include "frontend/library/KnownLibrary.h"
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

namespace {

using Functions = SmallVector<const FunctionDecl *, 4>;
using NameTest = llvm::function_ref<bool(StringRef)>;

class HookFinder {
public:
  HookFinder(Lowering &In, const CallParts &Call);
  HookUse escapeAll();

private:
  void addTemplateArguments();
  void addHooksOf(QualType Type);
  void addHooksWithin(QualType Type);
  void addParts(QualType Type);
  bool callsOnObject(StringRef Name) const;
  bool swapsWithin(QualType Given) const;
  HookUse effectsOfHooks() const;

  Lowering &In;
  const CallParts &Call;
  const TypeUse Use;
  /// The one member that a call such as `std::size(v)` asks for, if any.
  StringRef Asked;
  /// All that the call is given.
  SmallVector<QualType, 4> Types;
  Functions Found;
  /// The members of allocators, which change nothing that a model describes.
  Functions Quiet;
};

} // namespace

static bool anyName(StringRef Name) { return !Name.empty(); }

static bool isRangeAccess(StringRef Name) {
  return isOneOf(Name,
                 {"begin", "end", "rbegin", "rend", "size", "empty", "data"});
}

static void addFree(Lowering &In, QualType Type, NameTest IsWanted,
                    Functions &Found) {
  for (const FunctionDecl *Each : In.Unit.Overloads.overloadsOn(Type))
    if (IsWanted(identifierOf(Each)))
      Found.push_back(Each);
}

/// Null for a class of the library, and for one that is only declared.
static const CXXRecordDecl *usersClass(QualType Type) {
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  return Class && !isInLibrary(Class) ? Class->getDefinition() : nullptr;
}

static void addMembers(const CXXRecordDecl *Class, NameTest IsWanted,
                       Functions &Found) {
  for (const Decl *Member : Class->decls()) {
    const FunctionDecl *Function = Member->getAsFunction();
    if (!Function || !IsWanted(identifierOf(Function)))
      continue;
    if (const auto *Generic = dyn_cast<FunctionTemplateDecl>(Member))
      llvm::append_range(Found, Generic->specializations());
    else
      Found.push_back(Function);
  }
  for (const CXXBaseSpecifier &Base : Class->bases())
    if (const CXXRecordDecl *Parent = usersClass(Base.getType()))
      addMembers(Parent, IsWanted, Found);
}

/// The standard library looks up few free functions, and another library any.
static void addHooks(Lowering &In, const CallParts &Call, QualType Type,
                     NameTest IsWanted, Functions &Found) {
  Functions Free;
  addFree(In, Type, IsWanted, Free);
  llvm::copy_if(Free, std::back_inserter(Found), [&](const FunctionDecl *Each) {
    return !isStandard(Call.Callee) || isFoundByOperand(Each) ||
           isa<CXXMethodDecl>(Each);
  });
  if (const CXXRecordDecl *Class = usersClass(Type))
    addMembers(Class, IsWanted, Found);
}

HookFinder::HookFinder(Lowering &In, const CallParts &Call)
    : In(In), Call(Call),
      Use(Call.Effects ? Call.Effects->Arguments : TypeUse::Freely) {
  StringRef Name = Call.name();
  if (isOneOf(Name, {"cbegin", "cend", "crbegin", "crend", "ssize"}))
    Name = Name.drop_front();
  if (Call.Effects && !Call.isInRanges() && isRangeAccess(Name))
    Asked = Name;
  if (const QualType Class = classOf(Call); !Class.isNull())
    Types.push_back(Class);
  for (const Expr *Each : Call.Args)
    Types.push_back(Each->getType());
}

void HookFinder::addHooksWithin(QualType Type) {
  visitWithin(Type,
              [&](QualType Part) { addHooks(In, Call, Part, anyName, Found); });
}

/// A container swaps only its pointers, and `swap` itself copies an object of
/// the user's. A heap swaps in every call.
bool HookFinder::swapsWithin(QualType Given) const {
  if (Call.name() == "swap" && !Call.isInRanges())
    return Given->isArrayType() ||
           !llvm::is_contained({Family::None, Family::Vector,
                                Family::Collection, Family::SmartPointer},
                               familyOf(Given));
  return Use != TypeUse::AsValue || classNameOf(Given) == "priority_queue";
}

/// What a class of the library calls on its template arguments.
void HookFinder::addParts(QualType Type) {
  const Family Kind = familyOf(Type);
  if (Kind == Family::None)
    return;
  if (!isSelfContained(Type))
    return addHooksWithin(Type);
  const StringRef Name = classNameOf(Type);
  const SmallVector<QualType, 4> Parts = typeArgumentsOf(Type);
  if (isOneOf(Name, {"istream_iterator", "ostream_iterator"}) &&
      !Parts.front()->isBuiltinType())
    return llvm::append_range(Found, In.Unit.Overloads.streamingOperators());
  const bool Wraps = Kind == Family::BackInserter;
  if (!Wraps &&
      !llvm::is_contained({Family::String, Family::StringView, Family::Vector,
                           Family::Collection, Family::Stream},
                          Kind))
    return;
  size_t Elements =
      isOneOf(Name, {"map", "multimap", "unordered_map", "unordered_multimap"})
          ? 2
          : 1;
  if (Wraps)
    Elements = 0;
  for (const QualType Part :
       ArrayRef(Parts).drop_front(std::min(Elements, Parts.size()))) {
    Functions Own;
    addHooks(In, Call, Part, anyName, Own);
    const bool IsAllocator = llvm::any_of(Own, [](const FunctionDecl *Each) {
      return identifierOf(Each) == "allocate";
    });
    (IsAllocator ? Quiet : Found).append(Own);
    if (Wraps || isAdaptor(Type))
      addParts(Part);
  }
}

void HookFinder::addTemplateArguments() {
  const TemplateArgumentList *Written =
      Call.Callee->getTemplateSpecializationArgs();
  if (!Written)
    return;
  for (const TemplateArgument &Each : Written->asArray()) {
    if (Each.getKind() == TemplateArgument::Type)
      Types.push_back(Each.getAsType());
    else if (Each.getKind() == TemplateArgument::Declaration &&
             isa<FunctionDecl>(Each.getAsDecl()))
      Found.push_back(cast<FunctionDecl>(Each.getAsDecl()));
  }
}

/// \pre The gate knows the call.
bool HookFinder::callsOnObject(StringRef Name) const {
  if (!Asked.empty())
    return Name == Asked;
  if (Use == TypeUse::Freely)
    return anyName(Name);
  return isRangeAccess(Name) ||
         isOneOf(Name, {"min", "max", "iter_swap", "iter_move"});
}

void HookFinder::addHooksOf(QualType Type) {
  addParts(Type);
  // An algorithm takes an object for a range, an iterator or a generator.
  const bool UsesObjects =
      Use == TypeUse::Freely || Call.isInRanges() ||
      (Use == TypeUse::AsSwappable && Call.Effects->IsAlgorithm);
  if (!Call.Effects)
    addHooksWithin(Type);
  else if (UsesObjects && !Type->isScalarType())
    addHooks(
        In, Call, Type, [&](StringRef Name) { return callsOnObject(Name); },
        Found);
  if (Asked.empty() && swapsWithin(Type))
    visitWithin(Type, [&](QualType Part) {
      addFree(
          In, Part,
          [](StringRef Name) { return isOneOf(Name, {"swap", "format"}); },
          Found);
    });
}

HookUse HookFinder::effectsOfHooks() const {
  if (llvm::any_of(Types, isStreamLike) &&
      In.Unit.Traits.streamsRunUserCode(In.Context))
    return HookUse::WithEffects;
  // The library may write through a pointer that a hook gives it.
  if (llvm::any_of(Found, [&](const FunctionDecl *Each) {
        return In.Unit.Purity.isImpure(Each) ||
               (Asked.empty() && holdsPointers(Each->getReturnType()));
      }))
    return HookUse::WithEffects;
  return Found.empty() ? HookUse::None : HookUse::WithoutEffects;
}

HookUse HookFinder::escapeAll() {
  if (!Call.Effects) {
    for (const FunctionDecl *Each : In.Unit.Overloads.definedForLibrary())
      escape(In, Each);
    addTemplateArguments();
  }
  // Code that is no template has never heard of the user's types.
  if (!Call.Callee->isTemplateInstantiation() && !isStandard(Call.Callee))
    return HookUse::None;
  for (const QualType Type : Types)
    addHooksOf(Type);
  for (const FunctionDecl *Each :
       llvm::concat<const FunctionDecl *>(Found, Quiet))
    escape(In, Each);
  return effectsOfHooks();
}

HookUse escapeHooks(Lowering &In, const CallParts &Call) {
  return HookFinder(In, Call).escapeAll();
}

} // namespace vintv::frontend::library
