#include "frontend/TypeTable.h"

#include "frontend/stated/Counts.h"

#include "clang/AST/RecordLayout.h"

namespace vintv::frontend {

using ir::TypeKind;

TypeTable::TypeTable(ASTContext &Context, ir::Program &Code)
    : TypePool(Code), Context(Context), Policy(Context.getPrintingPolicy()),
      Mangler(Context.createMangleContext()) {
  Policy.SuppressUnwrittenScope = true;
  Policy.AnonymousTagLocations = false;
  PointerSize = sizeOf(Context.VoidPtrTy);
  Code.Types[ir::CodeType].Size = PointerSize;
}

std::string TypeTable::spell(QualType Type) const {
  return Type.getAsString(Policy);
}

int64_t TypeTable::sizeOf(QualType Type) const {
  if (Type->isVoidType())
    return 1;
  const TagDecl *Declared = Type->getBaseElementTypeUnsafe()->getAsTagDecl();
  if (Type->isDependentType() || Type->isIncompleteType() ||
      !Type->isObjectType() || Type->isPlaceholderType() ||
      Type->isUndeducedType() || Type->isSizelessType() ||
      !Type->isConstantSizeType() || (Declared && Declared->isInvalidDecl()))
    return 0;
  return Context.getTypeSizeInChars(Type).getQuantity();
}

bool TypeTable::keepsSize(QualType Type) {
  const TypeId Id = of(Type);
  return Code.Types[Id].Size == sizeOf(Type);
}

TypeId TypeTable::of(QualType Type) {
  const clang::Type *Canonical = Type.getCanonicalType().getTypePtr();
  if (auto Found = Known.find(Canonical); Found != Known.end())
    return Found->second;
  const TypeId Id = make(QualType(Canonical, 0));
  Known[Canonical] = Id;
  return Id;
}

bool TypeTable::isAggregate(QualType Type) {
  return Type->isArrayType() ||
         (Type->isRecordType() && !Code.Types[of(Type)].isScalar());
}

TypeId TypeTable::make(QualType Type) {
  if (Type->isVoidType())
    return ir::OpaqueType;
  if (Type->isFunctionType() || Type->isFunctionPointerType() ||
      Type->isFunctionReferenceType())
    return ir::CodeType;
  if (Type->isNullPtrType())
    return pointerTo(ir::OpaqueType);
  if (Type->isPointerType())
    return pointerTo(of(Type->getPointeeType()));
  if (Type->isReferenceType())
    return pointerTo(of(Type->getPointeeType()), TypeKind::Reference);
  if (Type->isIntegralOrEnumerationType() && Context.getIntWidth(Type) <= 64)
    return makeInteger(Type);
  if (const auto *Array = dyn_cast<ConstantArrayType>(Type))
    return arrayOf(of(Array->getElementType()), Array->getSExtSize());
  if (const auto *Array = dyn_cast<IncompleteArrayType>(Type))
    return arrayOf(of(Array->getElementType()));
  // As a row of another array, which must carry its own length.
  if (const auto *Array = dyn_cast<VariableArrayType>(Type)) {
    const TypeId Element = of(Array->getElementType());
    return intern({.Kind = TypeKind::Vector,
                   .Key = Code.Types[Element].Key + "[*]",
                   .Spelling = spell(Type),
                   .IsRowOfArray = true,
                   .Element = Element});
  }
  if (Type->isRecordType())
    return makeRecord(Type);
  ir::Type Made{
      .Key = spell(Type), .Spelling = spell(Type), .Size = sizeOf(Type)};
  if (Type == Context.FloatTy || Type == Context.DoubleTy) {
    Made.Kind = TypeKind::Float;
    Made.Bits = Context.getTypeSize(Type);
  }
  return intern(std::move(Made));
}

TypeId TypeTable::makeInteger(QualType Type) {
  if (Type->isBooleanType())
    return ir::BoolType;
  if (Type->isEnumeralType())
    return of(cast<EnumDecl>(Type->getAsTagDecl())->getIntegerType());
  return intern({.Kind = TypeKind::Integer,
                 .Key = spell(Type),
                 .Spelling = spell(Type),
                 .Bits = static_cast<uint8_t>(Context.getIntWidth(Type)),
                 .IsSigned = Type->isSignedIntegerType(),
                 .Size = sizeOf(Type)});
}

/// In C, records of one name and layout are one type wherever they are written.
static bool mayBeSharedWithC(const RecordDecl *Declared) {
  return Declared->isExternallyVisible() &&
         !isa<ClassTemplateSpecializationDecl>(Declared) &&
         (Declared->isExternCContext() ||
          Declared->getDeclContext()->isTranslationUnit()) &&
         (Declared->getIdentifier() || Declared->getTypedefNameForAnonDecl());
}

std::string TypeTable::keyOf(QualType Record) {
  const RecordDecl *Declared = Record->getAsRecordDecl();
  const SourceManager &Sources = Context.getSourceManager();
  std::string Key;
  llvm::raw_string_ostream Out(Key);
  bool IsPrivate = false;
  if (Context.getLangOpts().CPlusPlus && !mayBeSharedWithC(Declared)) {
    Mangler->mangleCanonicalTypeName(Record, Out);
    IsPrivate = !Declared->isExternallyVisible();
  } else {
    Out << "struct " << identifierOf(Declared);
    if (const TypedefNameDecl *Alias = Declared->getTypedefNameForAnonDecl())
      Out << Alias->getName();
  }
  if (IsPrivate)
    Out << " in "
        << Sources.getBufferName(
               Sources.getLocForStartOfFile(Sources.getMainFileID()));
  // Unnamed and local types of one file may still be spelled alike.
  if (hasKey(Key))
    Out << " #" << Code.Types.size();
  return Key;
}

/// A class of the library may be complete in one file and not in the next, and
/// its bytes are none of the user's business.
static bool hasFixedLayout(QualType Type) {
  const RecordDecl *Record = Type->getAsRecordDecl();
  return !isStandard(Record) || familyOf(Type) == Family::Array;
}

TypeId TypeTable::declare(QualType Type, TypeKind Kind) {
  const TypeId Id = intern({.Kind = Kind,
                            .Key = keyOf(Type),
                            .Spelling = spell(Type),
                            .Size = hasFixedLayout(Type) ? sizeOf(Type) : 0});
  Known[Type.getTypePtr()] = Id;
  return Id;
}

bool TypeTable::hasLayout(const RecordDecl *Record) {
  Record = Record->getDefinition();
  if (!Record || Record->isUnion() || Record->isInvalidDecl())
    return false;
  const auto *Class = dyn_cast<CXXRecordDecl>(Record);
  if (!Class)
    return true;
  if (isInLibrary(Class))
    return Class->isCLike() && !isStandard(Class);
  return Class->getNumVBases() == 0;
}

static bool isOpenToAll(const RecordDecl *Record) {
  const auto *Class = dyn_cast<CXXRecordDecl>(Record);
  if (!Class)
    return true;
  return !Class->isLambda() && !Class->isPolymorphic() &&
         llvm::all_of(Class->fields(),
                      [](const FieldDecl *Field) {
                        return Field->getAccess() == AS_public;
                      }) &&
         (Class->isAggregate() ||
          // A constructor sets up what the methods rely on.
          (Class->getNumBases() == 0 &&
           llvm::all_of(Class->fields(), [](const FieldDecl *Field) {
             return Field->getType()->isArithmeticType();
           })));
}

TypeId TypeTable::makeRecord(QualType Type) {
  const RecordDecl *Record = Type->getAsRecordDecl();
  if (!hasLayout(Record))
    return makeLibraryClass(Type, familyOf(Type));
  Record = Record->getDefinition();
  const TypeId Id =
      declare(Type, isOpenToAll(Record) ? TypeKind::Struct : TypeKind::Class);
  std::vector<ir::Field> Fields = fieldsOf(Record);
  Code.Types[Id].Fields = std::move(Fields);
  Code.Types[Id].IsClosure = Record->isLambda();
  return Id;
}

bool TypeTable::isFlexible(const FieldDecl *Field) {
  const RecordDecl *Record = Field->getParent();
  const ArrayType *Array = Field->getType()->getAsArrayTypeUnsafe();
  if (!Array || !hasLayout(Record) || Record->isLambda() ||
      llvm::any_of(Record->fields(), [&](const FieldDecl *Each) {
        return Each->getFieldIndex() > Field->getFieldIndex();
      }))
    return false;
  // The length 1 of `T cells[N]` is meant as it stands.
  const auto *Fixed = dyn_cast<ConstantArrayType>(Array);
  return !Fixed || (Fixed->getZExtSize() <= 1 &&
                    !isa<ClassTemplateSpecializationDecl>(Record));
}

TypeId TypeTable::typeOfField(const FieldDecl *Field) {
  const QualType Type = Field->getType();
  // Its value is never read. Its width and its lack of a size set it apart from
  // all other integers.
  if (Field->isBitField())
    return intern({.Kind = TypeKind::Integer,
                   .Key = "bit-field",
                   .Spelling = "bit-field",
                   .Bits = 7});
  if (isFlexible(Field))
    return arrayOf(of(elementOf(Type)));
  // A captured variable-length array is known by its first element.
  if (Type->isReferenceType() && Type->getPointeeType()->isVariableArrayType())
    return pointerTo(of(elementOf(Type->getPointeeType())));
  return of(Type);
}

std::vector<ir::Field> TypeTable::fieldsOf(const RecordDecl *Record) {
  std::vector<ir::Field> Fields;
  const auto *Class = dyn_cast<CXXRecordDecl>(Record);
  const ASTRecordLayout *Layout = sizeOf(typeOfRecord(Record)) > 0
                                      ? &Context.getASTRecordLayout(Record)
                                      : nullptr;
  if (Class)
    for (const CXXBaseSpecifier &Base : Class->bases()) {
      Fields.push_back({"", of(Base.getType())});
      if (Layout)
        Fields.back().Offset =
            Layout->getBaseClassOffset(Base.getType()->getAsCXXRecordDecl())
                .getQuantity();
    }
  for (const FieldDecl *Field : Record->fields()) {
    const QualType Type = Field->getType();
    Fields.push_back(
        {Field->getIdentifier() ? Field->getNameAsString() : "(unnamed)",
         typeOfField(Field), Type->isReferenceType() || Type.isConstQualified(),
         enumeratorsIn(Type)});
    if (Layout && !Field->isBitField())
      Fields.back().Offset = Context
                                 .toCharUnitsFromBits(Layout->getFieldOffset(
                                     Field->getFieldIndex()))
                                 .getQuantity();
    if (const auto *Fixed = Context.getAsConstantArrayType(Type);
        Fixed && isFlexible(Field))
      Fields.back().DeclaredLength = Fixed->getSExtSize();
    Fields.back().DeclaredCount = declaredCountOf(Field);
  }
  if (!Class)
    return Fields;
  if (Class->isLambda()) {
    const bool IsFrozen = Class->getLambdaCallOperator()->isConst();
    for (auto [Field, Capture] : llvm::zip(Fields, Class->captures())) {
      if (Capture.capturesThis())
        Field.Name = "this";
      else if (Capture.capturesVariable())
        Field.Name = Capture.getCapturedVar()->getNameAsString();
      Field.IsConstant |= IsFrozen && Code.Types[Field.Type].isScalar();
    }
  }
  for (const CXXMethodDecl *Method : virtualSlotsOf(Class))
    Fields.push_back({Method->getNameAsString(), callable(), true});
  return Fields;
}

static TypeKind kindOf(Family Kind) {
  switch (Kind) {
  case Family::Vector:
    return TypeKind::Vector;
  case Family::String:
    return TypeKind::String;
  case Family::Array:
    return TypeKind::Array;
  case Family::Span:
  case Family::StringView:
  case Family::InitializerList:
    return TypeKind::View;
  case Family::Tuple:
  case Family::Optional:
    return TypeKind::Struct;
  case Family::Function:
    return TypeKind::Callable;
  case Family::Iterator:
    return TypeKind::Iterator;
  case Family::ReverseIterator:
  case Family::BackInserter:
  case Family::Distribution:
    return TypeKind::Class;
  default:
    return TypeKind::Opaque;
  }
}

TypeId TypeTable::makeLibraryClass(QualType Type, Family Kind) {
  if (Kind == Family::Ordering)
    return ir::IntType;
  if (Kind == Family::SmartPointer)
    return pointerTo(of(elementOf(Type)));
  if (Kind == Family::BitReference || Kind == Family::ReferenceWrapper)
    return pointerTo(of(elementOf(Type)), TypeKind::Reference);
  const TypeId Id = declare(Type, kindOf(Kind));
  const QualType Held = elementOf(Type);
  const QualType Entry = entryOfTable(Type);
  const TypeId Element = Held.isNull() && Entry.isNull()
                             ? ir::OpaqueType
                             : of(Held.isNull() ? Entry : Held);
  std::vector<ir::Field> Fields;
  if (isView(Kind)) {
    Fields = {{"data", pointerTo(Element)}, {"size", ir::SizeType}};
  } else if (Kind == Family::Function) {
    Fields = {{"code", ir::CodeType}, {"object", pointerTo(ir::OpaqueType)}};
  } else if (Kind == Family::ReverseIterator) {
    Fields = {{"base()", of(typeArgumentsOf(Type).front())}};
  } else if (Kind == Family::BackInserter) {
    Fields = {{"container", pointerTo(Element)}};
  } else if (Kind == Family::Optional) {
    Fields = {{"has_value()", ir::BoolType},
              {"value()", of(typeArgumentsOf(Type).front()), false,
               enumeratorsIn(typeArgumentsOf(Type).front())}};
  } else if (Kind == Family::Distribution) {
    const TypeId End = of(typeArgumentsOf(Type).front());
    Fields = {{"min()", End}, {"max()", End}};
  } else if (Kind == Family::Tuple) {
    const bool IsPair = classNameOf(Type) == "pair";
    for (const QualType Part : typeArgumentsOf(Type)) {
      const char *InPair = Fields.empty() ? "first" : "second";
      Fields.push_back(
          {IsPair ? InPair : "get<" + std::to_string(Fields.size()) + ">",
           of(Part), false, enumeratorsIn(Part)});
    }
  }
  ir::Type &Made = Code.Types[Id];
  Made.Element = Element;
  Made.Fields = std::move(Fields);
  Made.IsTable = !Entry.isNull();
  Made.IsMap = Made.IsTable && classNameOf(Type).ends_with("map");
  Made.IsNullWhenEmpty = classNameOf(Type) == "vector";
  if (Kind == Family::Array)
    Made.Length = fixedLengthOf(Type).value_or(0);
  return Id;
}

ir::Enumerators enumeratorsIn(QualType Type) {
  Type = Type.getNonReferenceType();
  while (!elementOf(Type).isNull())
    Type = elementOf(Type);
  ir::Enumerators Values;
  const auto *Declared = dyn_cast_or_null<EnumDecl>(Type->getAsTagDecl());
  if (!Declared || !Declared->getDefinition())
    return Values;
  for (const EnumConstantDecl *Each :
       Declared->getDefinition()->enumerators()) {
    const llvm::APSInt Value = Each->getInitVal();
    if (Value.getBitWidth() > 64)
      return {};
    Values.push_back(Value.isSigned() ? Int(Value.getSExtValue())
                                      : Int(Value.getZExtValue()));
  }
  llvm::sort(Values);
  Values.erase(llvm::unique(Values), Values.end());
  return Values;
}

uint32_t TypeTable::positionOf(const FieldDecl *Field) {
  assert(hasLayout(Field->getParent()));
  const auto *Class = dyn_cast<CXXRecordDecl>(Field->getParent());
  return (Class ? Class->getNumBases() : 0) + Field->getFieldIndex();
}

uint32_t TypeTable::positionOfBase(const CXXRecordDecl *Derived,
                                   QualType Base) {
  assert(hasLayout(Derived));
  const auto *Found =
      llvm::find_if(Derived->bases(), [&](const CXXBaseSpecifier &Each) {
        return Derived->getASTContext().hasSameUnqualifiedType(Each.getType(),
                                                               Base);
      });
  return Found - Derived->bases_begin();
}

uint32_t TypeTable::positionOfSlot(const CXXMethodDecl *Method) {
  const CXXRecordDecl *Class = Method->getParent();
  const auto Slots = virtualSlotsOf(Class);
  assert(hasLayout(Class) && llvm::is_contained(Slots, Method));
  return Class->getNumBases() +
         std::distance(Class->field_begin(), Class->field_end()) +
         (llvm::find(Slots, Method) - Slots.begin());
}

const CXXMethodDecl *slotOf(const CXXMethodDecl *Method) {
  for (const CXXMethodDecl *Overridden :
       Method->getCanonicalDecl()->overridden_methods())
    if (!isInLibrary(Overridden->getParent()))
      return slotOf(Overridden);
  return Method->getCanonicalDecl();
}

SmallVector<const CXXMethodDecl *, 4>
virtualSlotsOf(const CXXRecordDecl *Class) {
  SmallVector<const CXXMethodDecl *, 4> Slots;
  if (Class->isPolymorphic())
    for (const CXXMethodDecl *Method : Class->methods())
      if (Method->isVirtual() && slotOf(Method) == Method)
        Slots.push_back(Method);
  return Slots;
}

} // namespace vintv::frontend
