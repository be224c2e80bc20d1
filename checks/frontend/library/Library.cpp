#include "frontend/library/Library.h"

namespace vintv::frontend {

bool isInLibrary(const Decl *Declared) {
  const SourceLocation Where = Declared->getLocation();
  return Where.isInvalid() ||
         Declared->getASTContext().getSourceManager().isInSystemHeader(Where);
}

bool isLibraryFunction(const FunctionDecl *Function) {
  if (const FunctionDecl *Definition = Function->getDefinition())
    return isInLibrary(Definition);
  return Function->getBuiltinID() != 0 ||
         llvm::any_of(Function->redecls(), isInLibrary);
}

bool isStandard(const Decl *Declared) {
  for (const DeclContext *Outer = Declared->getDeclContext(); Outer;
       Outer = Outer->getParent())
    if (const auto *Space = dyn_cast<NamespaceDecl>(Outer))
      if (isOneOf(identifierOf(Space), {"std", "__gnu_cxx"}))
        return true;
  return false;
}

const ValueDecl *namedBy(const Stmt *Node) {
  if (const auto *Name = dyn_cast<DeclRefExpr>(Node))
    return Name->getDecl();
  if (const auto *Member = dyn_cast<MemberExpr>(Node))
    return Member->getMemberDecl();
  if (const auto *Made = dyn_cast<CXXConstructExpr>(Node))
    return Made->getConstructor();
  const auto *Lambda = dyn_cast<LambdaExpr>(Node);
  return Lambda ? Lambda->getCallOperator() : nullptr;
}

bool anyInHierarchy(const CXXRecordDecl *Class,
                    llvm::function_ref<bool(const CXXRecordDecl *)> Test) {
  if (!Class)
    return false;
  return Test(Class) ||
         (Class->hasDefinition() &&
          llvm::any_of(Class->bases(), [&](const CXXBaseSpecifier &Base) {
            return anyInHierarchy(Base.getType()->getAsCXXRecordDecl(), Test);
          }));
}

bool hasOperator(const CXXRecordDecl *Class, OverloadedOperatorKind Operator) {
  return anyInHierarchy(Class, [&](const CXXRecordDecl *Each) {
    DeclarationNameTable &Names = Each->getASTContext().DeclarationNames;
    return !Each->lookup(Names.getCXXOperatorName(Operator)).empty();
  });
}

StringRef classNameOf(QualType Type) {
  const RecordDecl *Record = Type->getAsRecordDecl();
  return Record ? identifierOf(Record) : StringRef();
}

static Family familyByName(StringRef Name) {
  static const llvm::StringMap<Family> Families = {
      {"vector", Family::Vector},
      {"deque", Family::Vector},
      {"stack", Family::Vector},
      {"queue", Family::Vector},
      {"optional", Family::Optional},
      {"uniform_int_distribution", Family::Distribution},
      {"shared_ptr", Family::SmartPointer},
      {"__shared_ptr", Family::SmartPointer},
      {"__shared_ptr_access", Family::SmartPointer},
      {"basic_string", Family::String},
      {"array", Family::Array},
      {"span", Family::Span},
      {"basic_string_view", Family::StringView},
      {"initializer_list", Family::InitializerList},
      {"pair", Family::Tuple},
      {"tuple", Family::Tuple},
      {"function", Family::Function},
      {"unique_ptr", Family::SmartPointer},
      {"__normal_iterator", Family::Iterator},
      {"_Deque_iterator", Family::Iterator},
      {"_Bit_iterator", Family::Iterator},
      {"_Bit_const_iterator", Family::Iterator},
      {"_Bit_iterator_base", Family::Iterator},
      {"__wrap_iter", Family::Iterator},
      {"__bounded_iter", Family::Iterator},
      {"__deque_iterator", Family::Iterator},
      {"__bit_iterator", Family::Iterator},
      {"reverse_iterator", Family::ReverseIterator},
      {"back_insert_iterator", Family::BackInserter},
      {"_Bit_reference", Family::BitReference},
      {"__bit_reference", Family::BitReference},
      {"__bit_const_reference", Family::BitReference},
      {"reference_wrapper", Family::ReferenceWrapper},
      {"strong_ordering", Family::Ordering},
      {"weak_ordering", Family::Ordering},
      {"partial_ordering", Family::Ordering},
      {"ios_base", Family::Stream},
      {"basic_ios", Family::Stream},
      {"basic_istream", Family::Stream},
      {"basic_ostream", Family::Stream},
      {"basic_iostream", Family::Stream},
      {"basic_ifstream", Family::Stream},
      {"basic_ofstream", Family::Stream},
      {"basic_fstream", Family::Stream},
      {"basic_istringstream", Family::Stream},
      {"basic_ostringstream", Family::Stream},
      {"basic_stringstream", Family::Stream},
      {"map", Family::Collection},
      {"multimap", Family::Collection},
      {"unordered_map", Family::Collection},
      {"unordered_multimap", Family::Collection},
      {"set", Family::Collection},
      {"multiset", Family::Collection},
      {"unordered_set", Family::Collection},
      {"unordered_multiset", Family::Collection},
      {"list", Family::Collection},
      {"forward_list", Family::Collection},
      {"priority_queue", Family::Collection}};
  if (auto Found = Families.find(Name); Found != Families.end())
    return Found->second;
  return Family::Other;
}

Family familyOf(QualType Type) {
  const CXXRecordDecl *Record = Type->getAsCXXRecordDecl();
  if (!Record || !isInLibrary(Record))
    return Family::None;
  if (!isStandard(Record))
    return Family::Other;
  const Family Kind = familyByName(identifierOf(Record));
  if (Kind == Family::ReverseIterator) {
    const QualType Base = typeArgumentsOf(Type).front();
    if (!Base->isPointerType() && familyOf(Base) != Family::Iterator)
      return Family::Other;
  }
  if (isAdaptor(Type) &&
      familyOf(typeArgumentsOf(Type).back()) != Family::Vector)
    return Family::Collection;
  if (Kind == Family::SmartPointer && !isShared(Type) &&
      classNameOf(typeArgumentsOf(Type).back()) != "default_delete")
    return Family::Other;
  if (Kind == Family::ReferenceWrapper &&
      typeArgumentsOf(Type).front()->isFunctionType())
    return Family::Other;
  return Kind;
}

static ArrayRef<TemplateArgument> argumentsOf(QualType Type) {
  if (const auto *Instance = dyn_cast_or_null<ClassTemplateSpecializationDecl>(
          Type->getAsCXXRecordDecl()))
    return Instance->getTemplateArgs().asArray();
  return {};
}

static void collectTypes(ArrayRef<TemplateArgument> Arguments,
                         SmallVectorImpl<QualType> &Types) {
  for (const TemplateArgument &Argument : Arguments) {
    if (Argument.getKind() == TemplateArgument::Type)
      Types.push_back(Argument.getAsType());
    else if (Argument.getKind() == TemplateArgument::Pack)
      collectTypes(Argument.pack_elements(), Types);
  }
}

SmallVector<QualType, 4> typeArgumentsOf(QualType Type) {
  SmallVector<QualType, 4> Types;
  collectTypes(argumentsOf(Type), Types);
  return Types;
}

std::optional<int64_t> fixedLengthOf(QualType Type) {
  const ArrayRef<TemplateArgument> Arguments = argumentsOf(Type);
  if (Arguments.size() < 2 ||
      Arguments[1].getKind() != TemplateArgument::Integral ||
      Arguments[1].getAsIntegral().isAllOnes())
    return std::nullopt;
  return Arguments[1].getAsIntegral().getExtValue();
}

static QualType elementOfIterator(QualType Type) {
  const ASTContext &Context = Type->getAsRecordDecl()->getASTContext();
  const StringRef Name = classNameOf(Type);
  if (Name.contains_insensitive("bit"))
    return Context.BoolTy;
  const SmallVector<QualType, 4> Arguments = typeArgumentsOf(Type);
  // A deque's iterator names the value first, then a pointer or a reference.
  if (Name.contains_insensitive("deque"))
    return Arguments[1]->getPointeeType();
  return elementOf(Arguments.front());
}

QualType elementOf(QualType Type) {
  if (Type->isPointerType())
    return Type->getPointeeType();
  if (const ArrayType *Array = Type->getAsArrayTypeUnsafe())
    return Array->getElementType();
  switch (familyOf(Type)) {
  case Family::Vector:
  case Family::String:
  case Family::Array:
  case Family::Span:
  case Family::ReferenceWrapper:
  case Family::BackInserter:
    return typeArgumentsOf(Type).front();
  case Family::StringView:
  case Family::InitializerList:
    return typeArgumentsOf(Type).front().withConst();
  case Family::SmartPointer: {
    const QualType Owned = typeArgumentsOf(Type).front();
    return Owned->isArrayType() ? elementOf(Owned) : Owned;
  }
  case Family::Iterator:
  case Family::ReverseIterator:
  case Family::BitReference:
    return elementOfIterator(Type);
  default:
    return {};
  }
}

void visitWithin(QualType Type, llvm::function_ref<void(QualType)> Visit) {
  Type = Type.getNonReferenceType();
  if (Type->isPointerType() || Type->isArrayType())
    return visitWithin(elementOf(Type), Visit);
  Visit(Type);
  if (familyOf(Type) != Family::None)
    for (const QualType Part : typeArgumentsOf(Type))
      visitWithin(Part, Visit);
}

static bool isMadeOfIntegers(QualType Key) {
  switch (familyOf(Key)) {
  case Family::Tuple:
    return llvm::all_of(typeArgumentsOf(Key), isMadeOfIntegers);
  case Family::Vector:
  case Family::String:
  case Family::Array:
    return isMadeOfIntegers(elementOf(Key));
  default:
    return Key->isIntegerType() && !Key->isEnumeralType();
  }
}

bool comparesAs(QualType Comparison, QualType Compared) {
  return llvm::all_of(typeArgumentsOf(Comparison), [&](QualType Taken) {
    return Taken->isVoidType() || Taken->getCanonicalTypeUnqualified() ==
                                      Compared->getCanonicalTypeUnqualified();
  });
}

QualType entryOfTable(QualType Type) {
  const StringRef Name = classNameOf(Type);
  if (familyOf(Type) != Family::Collection ||
      !isOneOf(Name, {"map", "set", "unordered_map", "unordered_set"}))
    return {};
  // The arguments end with the order or the equality, and the allocator.
  const SmallVector<QualType, 4> Parts = typeArgumentsOf(Type);
  const QualType Relation = Parts[Parts.size() - 2];
  const bool IsUsual =
      familyOf(Relation) == Family::Other &&
      isOneOf(classNameOf(Relation), {"less", "greater", "equal_to"}) &&
      comparesAs(Relation, Parts.front()) &&
      classNameOf(Parts.back()) == "allocator";
  return IsUsual && isMadeOfIntegers(Parts.front())
             ? typeArgumentsOf(Parts.back()).front()
             : QualType();
}

} // namespace vintv::frontend
