// The user's functions that the library calls by name, such as the `push_back`
// behind a `back_inserter` or the `swap` behind a `sort`.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

namespace {

using Functions = SmallVector<const FunctionDecl *, 4>;
using NameTest = llvm::function_ref<bool(StringRef)>;

} // namespace

static bool isRangeAccess(StringRef Name) {
  return isOneOf(Name,
                 {"begin", "end", "rbegin", "rend", "size", "empty", "data"});
}

/// Whether the standard asks a container, a mutex, an allocator, a generator
/// or the traits of a character for a member of that name.
static bool isRequirement(StringRef Name) {
  return isRangeAccess(Name) || Name.starts_with("push_") ||
         Name.starts_with("pop_") || Name.starts_with("emplace") ||
         Name.contains("lock") || Name.contains("allocate") ||
         isOneOf(Name, {"insert",  "front",     "back",      "reserve",
                        "swap",    "construct", "destroy",   "max_size",
                        "min",     "max",       "eq",        "lt",
                        "compare", "find",      "length",    "assign",
                        "copy",    "move",      "iter_swap", "iter_move"});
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

static void addHooks(Lowering &In, QualType Type, NameTest IsWanted,
                     Functions &Found) {
  if (const CXXRecordDecl *Class = usersClass(Type)) {
    addFree(In, Type, IsWanted, Found);
    addMembers(Class, IsWanted, Found);
  }
}

/// The free functions for the type, or for what the library holds in it.
static void addFreeWithin(Lowering &In, QualType Type, NameTest IsWanted,
                          Functions &Found) {
  Type = Type.getNonReferenceType();
  if (Type->isPointerType() || Type->isArrayType())
    return addFreeWithin(In, elementOf(Type), IsWanted, Found);
  addFree(In, Type, IsWanted, Found);
  if (familyOf(Type) != Family::None)
    for (const QualType Part : typeArgumentsOf(Type))
      addFreeWithin(In, Part, IsWanted, Found);
}

/// Whether it may take an object of the user's for a range, a mutex or a
/// generator, and not only for a value.
static bool usesItsArguments(const CallParts &Call) {
  const StringRef Name = Call.name();
  if (isFreeStandard(Call))
    return Call.isInRanges() ||
           !(Name.starts_with("make_") || Name.starts_with("forward") ||
             CXXOperatorCallExpr::isComparisonOp(Call.op()) ||
             isOneOf(Name, {"move", "as_const", "addressof", "ref", "cref",
                            "min", "max", "minmax", "clamp", "swap", "exchange",
                            "tie", "get", "fill", "find", "count"}));
  if (Call.op() == OO_Call)
    return familyOf(Call) == Family::Other &&
           relationOf(classOf(Call)) == Op::Nop;
  return Name.ends_with("_range") || Name.starts_with("wait") ||
         (isConstruction(Call) && isView(familyOf(Call)));
}

static bool swapsWithin(const CallParts &Call, QualType Given) {
  const StringRef Name = Call.name();
  if (Name == "swap" && !Call.isInRanges())
    return Given->isArrayType() ||
           !llvm::is_contained({Family::None, Family::Vector,
                                Family::Collection, Family::SmartPointer},
                               familyOf(Given));
  if (classNameOf(Given) == "priority_queue")
    return true;
  return isFreeStandard(Call) && !Name.starts_with("is_") &&
         llvm::any_of(
             std::initializer_list<StringRef>{"swap", "sort", "reverse",
                                              "rotate", "partition", "shuffle",
                                              "permutation", "nth_element",
                                              "inplace_merge", "heap", "shift"},
             [&](StringRef Part) { return Name.contains(Part); });
}

/// The function that the call looks up by the type of an operand, if any.
static StringRef nameLookedUp(const CallParts &Call, QualType Given) {
  const QualType Class = classOf(Call);
  if (!Class.isNull() && classNameOf(Class).starts_with("error_"))
    return classNameOf(Class) == "error_code" ? "make_error_code"
                                              : "make_error_condition";
  if (Call.name().contains("format") || Call.name().starts_with("print"))
    return "format";
  return swapsWithin(Call, Given) ? "swap" : "";
}

/// What a class of the library calls on its template arguments. An allocator's
/// members go to `Quiet`, since they change nothing that a model describes.
static void addParts(Lowering &In, const CallParts &Call, QualType Type,
                     Functions &Found, Functions &Quiet) {
  const Family Kind = familyOf(Type);
  if (Kind == Family::None)
    return;
  const StringRef Name = classNameOf(Type);
  const SmallVector<QualType, 4> Parts = typeArgumentsOf(Type);
  if (Name.ends_with("stream_iterator") && !Parts.empty() &&
      !Parts.front()->isBuiltinType())
    return llvm::append_range(Found, In.Unit.Overloads.streamingOperators());
  const bool Wraps = Name.ends_with("insert_iterator") ||
                     Name.contains("lock") ||
                     (Kind == Family::Other && Name.ends_with("_view"));
  const bool IsText = Kind == Family::String || Kind == Family::StringView;
  if (!Wraps && !IsText && Kind != Family::Vector &&
      Kind != Family::Collection && Kind != Family::Stream && !isAdaptor(Type))
    return;
  const bool Compares = CXXOperatorCallExpr::isComparisonOp(Call.op()) ||
                        isFreeStandard(Call) || Call.name().contains("find") ||
                        Call.name().ends_with("_with") ||
                        isOneOf(Call.name(), {"compare", "contains"});
  size_t Elements = Name.ends_with("map") ? 2 : 1;
  if (Wraps)
    Elements = 0;
  for (const QualType Part :
       ArrayRef(Parts).drop_front(std::min(Elements, Parts.size()))) {
    Functions Own;
    addHooks(In, Part, isRequirement, Own);
    const bool IsAllocator = llvm::any_of(Own, [](const FunctionDecl *Each) {
      return identifierOf(Each) == "allocate";
    });
    (IsAllocator || (IsText && !Compares) ? Quiet : Found).append(Own);
    if (Wraps)
      addParts(In, Call, Part, Found, Quiet);
  }
}

HookUse escapeHooks(Lowering &In, const CallParts &Call) {
  StringRef Asked = Call.name();
  if (isOneOf(Asked, {"cbegin", "cend", "crbegin", "crend", "ssize"}))
    Asked = Asked.drop_front();
  const bool OnlyAsks = !Call.isInRanges() && isRangeAccess(Asked);
  Functions Found;
  Functions Quiet;
  SmallVector<QualType, 4> Types;
  if (const QualType Class = classOf(Call); !Class.isNull())
    Types.push_back(Class);
  for (const Expr *Each : Call.Args)
    Types.push_back(Each->getType());
  for (const QualType Type : Types) {
    addParts(In, Call, Type, Found, Quiet);
    if (!Type->isScalarType() && usesItsArguments(Call))
      addHooks(
          In, Type,
          [&](StringRef Name) {
            return OnlyAsks ? Name == Asked : isRequirement(Name);
          },
          Found);
    if (!In.Unit.Overloads.hasOverloads())
      continue;
    if (const StringRef Wanted = nameLookedUp(Call, Type); !Wanted.empty())
      addFreeWithin(
          In, Type, [&](StringRef Name) { return Name == Wanted; }, Found);
  }
  for (const FunctionDecl *Each :
       llvm::concat<const FunctionDecl *>(Found, Quiet))
    escape(In, Each);
  if (llvm::any_of(Types, isStreamLike) &&
      In.Unit.Traits.streamsRunUserCode(In.Context))
    return HookUse::WithEffects;
  // The library may write through a pointer that a hook gives it.
  if (llvm::any_of(Found, [&](const FunctionDecl *Each) {
        return In.Unit.Purity.isImpure(Each) ||
               (!OnlyAsks && holdsPointers(Each->getReturnType()));
      }))
    return HookUse::WithEffects;
  return Found.empty() ? HookUse::None : HookUse::WithoutEffects;
}

} // namespace vintv::frontend::library
