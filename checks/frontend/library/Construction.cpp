// The conversions and constructions that happen inside the library.
#include "frontend/library/Callback.h"
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

static bool isNumber(QualType Type) {
  return Type->isArithmeticType() || Type->isEnumeralType();
}

static bool isText(QualType Type) {
  return familyOf(Type) == Family::String ||
         familyOf(Type) == Family::StringView;
}

bool isConvertible(Lowering &In, QualType To, QualType From) {
  if (To->isFunctionType() || From->isFunctionType() ||
      familyOf(To) == Family::BitReference)
    return false;
  if (familyOf(To) == Family::Tuple && familyOf(From) == Family::Tuple)
    return llvm::equal(typeArgumentsOf(To), typeArgumentsOf(From),
                       [&](QualType Part, QualType Source) {
                         return !Part->isReferenceType() &&
                                isConvertible(In, Part,
                                              Source.getNonReferenceType());
                       });
  if (In.Types.of(To) == In.Types.of(From))
    return In.Unit.Traits.isPlainCopy(To) && In.Unit.Traits.isPlainCopy(From);
  if (isText(To))
    return isText(From) ||
           ((From->isPointerType() || From->isConstantArrayType()) &&
            In.Types.of(elementOf(From)) == In.Types.of(elementOf(To)));
  if (From->isNullPtrType())
    return To->isPointerType();
  if (familyOf(To) == Family::Iterator)
    return familyOf(From) == Family::Iterator;
  return isNumber(To) &&
         (isNumber(From) || familyOf(From) == Family::BitReference);
}

Operand partOf(Lowering &In, QualType Tuple, Operand Place, uint32_t Position) {
  const TypeId Type = In.Types.of(Tuple);
  return typeArgumentsOf(Tuple)[Position]->isReferenceType()
             ? In.Out.loadField(Type, Place, Position)
             : In.Out.field(Type, Place, Position);
}

ElementRange textAt(Lowering &In, Object Text) {
  const auto [Place, Type] = Text;
  const TypeId Whole = In.Types.of(Type);
  if (isText(Type))
    return In.Out.contents(Whole, Place);
  const Operand First = Type->isArrayType() ? In.Out.elements(Whole, Place)
                                            : In.Out.load(Whole, Place);
  return {First, In.Out.query(ir::AlgorithmKind::StringLength,
                              In.Types[Whole].Element, ir::SizeType, {First})};
}

static void assignUnknown(Lowering &In, Object To, Object From) {
  const std::string Cause = "a conversion to '" + In.Types.spell(To.Type) + "'";
  escapeMembers(In, To.Type, /*Constructs=*/true);
  escapeMembers(In, From.Type);
  if (In.Unit.Purity.hasPureOperations(To.Type) &&
      In.Unit.Purity.hasPureOperations(From.Type) &&
      (!To.Type->isRecordType() || familyOf(To.Type) != Family::None) &&
      (!From.Type->isRecordType() || familyOf(From.Type) != Family::None))
    In.Out.escape(From.Place);
  else
    In.Out.unseen({To.Place, From.Place}, Cause);
  In.Out.clobber(In.Types.of(To.Type), To.Place, Cause);
}

void assignConverted(Lowering &In, Operand To, QualType ToType, Operand From,
                     QualType FromType) {
  Builder &Out = In.Out;
  const TypeId Wanted = In.Types.of(ToType);
  const TypeId Given = In.Types.of(FromType);
  if (Wanted == Given && familyOf(ToType) == familyOf(FromType) &&
      !FromType->isFunctionType()) {
    transfer(In, ToType, To, From, /*IsMove=*/false);
  } else if (FromType->isFunctionType() && Wanted == Given) {
    Out.store(Wanted, To, From);
  } else if (!isConvertible(In, ToType, FromType)) {
    assignUnknown(In, {To, ToType}, {From, FromType});
  } else if (familyOf(ToType) == Family::Tuple) {
    for (const auto [At, Part, Source] :
         llvm::enumerate(typeArgumentsOf(ToType), typeArgumentsOf(FromType)))
      assignConverted(In, partOf(In, ToType, To, At), Part,
                      partOf(In, FromType, From, At),
                      Source.getNonReferenceType());
  } else if (familyOf(ToType) == Family::StringView) {
    setView(In, Wanted, To, textAt(In, {From, FromType}));
  } else if (familyOf(ToType) == Family::String) {
    const ElementRange Text = textAt(In, {From, FromType});
    Out.splice(Wanted, To, number(0), Out.size(Wanted, To), Text.Count,
               ir::Filling::Range, Text.First);
  } else if (familyOf(FromType) == Family::BitReference) {
    const Operand Bit = Out.load(ir::BoolType, Out.load(Given, From));
    Out.store(Wanted, To, Out.convert(Bit, ir::BoolType, Wanted));
  } else if (FromType->isNullPtrType()) {
    Out.store(Wanted, To, Out.zeroOf(Wanted));
  } else {
    Out.store(Wanted, To, Out.convert(Out.load(Given, From), Given, Wanted));
  }
}

/// Marks an argument that was moved from, unless nothing can read it again.
static void noteMoved(Lowering &In, const Expr *Passed, Operand Place) {
  if (Passed->isXValue() && !isa<MaterializeTemporaryExpr>(Passed) &&
      In.Types.isAggregate(Passed->getType()) &&
      !Passed->getType().isConstQualified())
    In.Out.perform(Op::Drain, In.typeOf(Passed), {Place});
}

Operand asElement(Lowering &In, const Expr *Passed, QualType Element) {
  const TypeId Wanted = In.Types.of(Element);
  const QualType Type = Passed->getType();
  if ((isNumber(Element) && isNumber(Type)) ||
      (Element->isPointerType() && In.typeOf(Passed) == Wanted &&
       !Type->isRecordType()))
    return In.Out.spill(
        Wanted, In.Out.convert(In.value(Passed), In.typeOf(Passed), Wanted));
  const Operand Given = In.address(Passed, false);
  const bool IsSame = In.Context.hasSameUnqualifiedType(Type, Element);
  if (IsSame && !Passed->isXValue())
    return Given;
  const Operand Made = In.Out.allocate(Wanted);
  if (IsSame) {
    transfer(In, Element, Made, Given, /*IsMove=*/true);
  } else {
    assignConverted(In, Made, Element, Given, Type);
    noteMoved(In, Passed, Given);
  }
  return Made;
}

/// The types of the parts, if the object is made by giving each an argument.
static SmallVector<QualType, 4> aggregatePartsOf(QualType Type) {
  if (familyOf(Type) == Family::Tuple)
    return typeArgumentsOf(Type);
  SmallVector<QualType, 4> Parts;
  const CXXRecordDecl *Class = Type->getAsCXXRecordDecl();
  if (Class && TypeTable::hasLayout(Class) && Class->isAggregate() &&
      Class->getNumBases() == 0 &&
      llvm::none_of(Class->fields(),
                    [](const FieldDecl *Field) { return Field->isBitField(); }))
    for (const FieldDecl *Field : Class->fields())
      Parts.push_back(Field->getType());
  return Parts;
}

static void emplaceUnknown(Lowering &In, Object Made, ArrayRef<Object> Given) {
  const std::string Cause =
      "the constructor of '" + In.Types.spell(Made.Type) + "'";
  escapeMembers(In, Made.Type, /*Constructs=*/true);
  SmallVector<Operand> Known{Made.Place};
  for (const Object &Each : Given)
    Known.push_back(Each.Place);
  if (familyOf(Made.Type) == Family::None || holdsPointers(Made.Type) ||
      !In.Unit.Purity.hasPureOperations(Made.Type))
    In.Out.unseen(Known, Cause);
  In.Out.when(In.Out.unknown(ir::BoolType, "whether " + Cause + " throws"),
              [&] { In.Out.halt(ir::HaltKind::Library); });
  In.Out.clobber(In.Types.of(Made.Type), Made.Place, Cause);
}

Operand emplace(Lowering &In, const Expr *Whole, QualType Type,
                ArrayRef<const Expr *> Args) {
  Builder &Out = In.Out;
  SmallVector<QualType, 4> Given;
  for (const Expr *Each : Args)
    Given.push_back(Each->getType());
  const TypeId Id = In.Types.of(Type);
  const bool IsCopy = Args.size() == 1 && In.typeOf(Args[0]) == Id;
  std::optional<Callback> Constructor =
      IsCopy || Args.empty() ? std::nullopt
                             : Callback::constructorOf(In, Type, Given);
  const bool IsCounted = familyOf(Type) == Family::Vector && !Args.empty() &&
                         Args.size() <= 2 && Given[0]->isIntegerType() &&
                         In.Unit.Traits.isPlainCopy(Type) &&
                         In.Unit.Traits.startsAsZero(elementOf(Type));
  if (Args.size() == 1 && !Constructor && !IsCounted)
    return asElement(In, Args[0], Type);
  const Operand Made = Out.allocate(Id);
  if (Args.empty() && In.Initializers.initializeByDefault(Made, Type))
    return Made;
  if (IsCounted) {
    const Operand Count = In.Values.index(Args[0]);
    Out.requireNotNegative(Count);
    if (Args.size() == 1)
      Out.resize(Id, Made, Count, ir::Filling::Zero);
    else
      Out.resize(Id, Made, Count, ir::Filling::Repeat,
                 asElement(In, Args[1], elementOf(Type)));
    return Made;
  }
  if (const SmallVector<QualType, 4> Parts = aggregatePartsOf(Type);
      !Parts.empty() && Parts.size() == Args.size() &&
      llvm::none_of(Parts,
                    [](QualType Part) { return Part->isReferenceType(); })) {
    for (const auto [At, Part] : llvm::enumerate(Parts))
      transfer(In, Part, Out.field(Id, Made, At), asElement(In, Args[At], Part),
               /*IsMove=*/false);
    return Made;
  }
  SmallVector<Object, 4> Objects;
  for (const Expr *Each : Args)
    Objects.push_back({In.address(Each, false), Each->getType()});
  if (Constructor) {
    Constructor->bind(Made);
    Constructor->invoke(In, Whole, Objects);
  } else {
    emplaceUnknown(In, {Made, Type}, Objects);
  }
  for (const auto [Each, Passed] : llvm::zip(Args, Objects))
    noteMoved(In, Each, Passed.Place);
  return Made;
}

} // namespace vintv::frontend::library
