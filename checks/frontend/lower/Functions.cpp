// The start and the end of a function.
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

void Lowering::bindParameters(const FunctionDecl *Function) {
  ir::Register Next = 0;
  const auto Bind = [&](const ParmVarDecl *Parameter) {
    const QualType Type = Parameter->getType();
    const Operand Passed = Operand::of(Next++);
    Variables[Parameter] = Passed;
    if (Type->isReferenceType() || Types.isAggregate(Type))
      return;
    const Operand Place = Out.allocate(Types.of(Type), identifierOf(Parameter));
    Out.store(Types.of(Type), Place, Passed);
    Variables[Parameter] = Place;
    if (familyOf(Type) == Family::SmartPointer)
      own(Place, Type);
  };
  ArrayRef<ParmVarDecl *> Written = Function->parameters();
  if (Function->hasCXXExplicitFunctionObjectParameter()) {
    Bind(Written.front());
    Written = Written.drop_front();
  } else if (takesObject(Function)) {
    This = Operand::of(Next++);
  }
  if (Types.isAggregate(Function->getReturnType()))
    ResultPlace = Operand::of(Next++);
  llvm::for_each(Written, Bind);
  for (const ParmVarDecl *Parameter : Written)
    measure(Parameter->getType());

  if (!isLambdaCallOperator(Function))
    return;
  const CXXRecordDecl *Closure =
      llvm::cast<CXXMethodDecl>(Function)->getParent();
  FieldDecl *Outer = nullptr;
  Closure->getCaptureFields(Captures, Outer);
  if (Function->hasCXXExplicitFunctionObjectParameter() &&
      !Closure->field_empty() &&
      Function->getParamDecl(0)
              ->getType()
              .getNonReferenceType()
              ->getAsCXXRecordDecl() != Closure)
    Out.markUnmodelled("a lambda that is called on a class derived from it");
  This.reset();
  if (!Outer)
    return;
  const Operand Place = Out.field(Types.of(typeOfRecord(Closure)),
                                  Operand::of(0), TypeTable::positionOf(Outer));
  This = Outer->getType()->isPointerType()
             ? Out.load(Types.of(Outer->getType()), Place)
             : Place;
}

static bool overridesLibrary(const CXXMethodDecl *Method) {
  return llvm::any_of(Method->overridden_methods(),
                      [](const CXXMethodDecl *Base) {
                        return isInLibrary(Base) || overridesLibrary(Base);
                      });
}

void Lowering::fillSlots(const CXXRecordDecl *Whole, const CXXRecordDecl *Part,
                         Operand Place) {
  if (!Part->isPolymorphic() || isInLibrary(Part))
    return;
  const TypeId Record = Types.of(typeOfRecord(Part));
  for (const CXXBaseSpecifier &Base : Part->bases())
    fillSlots(Whole, Base.getType()->getAsCXXRecordDecl(),
              toBase(Place, typeOfRecord(Part), Base.getType()));
  // The library calls these through slots of its own.
  for (const CXXMethodDecl *Method : Part->methods())
    if (overridesLibrary(Method) && !isa<CXXDestructorDecl>(Method))
      Out.forget(codeOf(Method), ir::OpaqueType);
  for (const CXXMethodDecl *Slot : virtualSlotsOf(Part)) {
    const CXXMethodDecl *Method = Slot->getCorrespondingMethodInClass(Whole);
    if (!Method || Method->isPureVirtual() || isa<CXXDestructorDecl>(Method))
      continue;
    Operand Code = codeOf(Method);
    // A covariant result would need a conversion on its way back.
    if (!Types.hasLayout(Whole) ||
        Types.of(Method->getReturnType()) != Types.of(Slot->getReturnType())) {
      const std::string Cause = "the virtual '" + Slot->getNameAsString() + "'";
      Out.unseen({Code}, Cause);
      Code = Out.unknown(ir::CodeType, Cause);
    }
    if (!Types.hasLayout(Part))
      continue;
    const Operand Held =
        Out.field(Record, Place, TypeTable::positionOfSlot(Slot));
    Out.storeField(Types.callable(), Held, ir::CallableCode, Code);
    Out.storeField(Types.callable(), Held, ir::CallableObject,
                   toBase(Operand::of(0), typeOfRecord(Whole),
                          typeOfRecord(Method->getParent())));
  }
}

void Lowering::initializeMembers(const CXXConstructorDecl *Constructor) {
  const CXXRecordDecl *Class = Constructor->getParent();
  const QualType Own = typeOfRecord(Class);
  const Operand Object = Operand::of(0);
  bool HasSlots = Constructor->isDelegatingConstructor();
  for (const CXXCtorInitializer *Each : Constructor->inits()) {
    const size_t Depth = Temporaries.size();
    if (Each->isDelegatingInitializer()) {
      initialize(Object, Own, Each->getInit());
    } else if (Each->isBaseInitializer()) {
      const QualType Base(Each->getBaseClass(), 0);
      initialize(toBase(Object, Own, Base), Base, Each->getInit());
    } else {
      if (!std::exchange(HasSlots, true))
        fillSlots(Class, Class, Object);
      const FieldDecl *Field = Each->getAnyMember();
      const llvm::SaveAndRestore<const Decl *> Held(Holder, Field);
      Shared.nameLambda(stripped(Each->getInit()), Field, Field->getLocation());
      if (Field->isBitField())
        discard(Each->getInit());
      else
        initialize(
            Field->getParent() == Class && Types.hasLayout(Class)
                ? Out.field(Types.of(Own), Object, TypeTable::positionOf(Field))
                : Out.forget(Object, Types.of(Field->getType())),
            Field->getType(), Each->getInit());
    }
    endTemporaries(Depth);
  }
  if (!HasSlots)
    fillSlots(Class, Class, Object);
}

void Lowering::lowerFunction(const FunctionDecl *Function) {
  Owner = Function;
  Out.At = Function->getLocation();
  // The accesses of a member-wise copy are not the user's.
  ListsAccesses = !Function->isDefaulted();
  bindParameters(Function);
  if (const auto *Method = dyn_cast<CXXMethodDecl>(Function);
      Method && Method->isVirtual())
    Shared.Targets.noteAddress(Id, {}, slotOf(Method));
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Function))
    initializeMembers(Constructor);
  if (const auto *Destructor = dyn_cast<CXXDestructorDecl>(Function))
    fillSlots(Destructor->getParent(), Destructor->getParent(), Operand::of(0));
  Extent = Shared.Source.span(Function->getBody()->getSourceRange());
  if (llvm::any_of(Function->decls(), llvm::IsaPred<LabelDecl>))
    hoistVariables(Function->getBody());
  statement(Function->getBody());
  Out.At = Function->getEndLoc();
  closeScope(0);
  Out.perform(Op::Return, ir::OpaqueType);
  Out.finish();
}

void Lowering::lowerDefaultConstructor(const CXXRecordDecl *Class) {
  const TypeId Record = Types.of(typeOfRecord(Class));
  const Operand Object = Operand::of(0);
  const auto ByDefault = [&](uint32_t Position, QualType Type) {
    const Operand Place = Out.field(Record, Object, Position);
    // A number that nothing initializes may hold anything.
    if (((familyOf(Type) == Family::None || familyOf(Type) == Family::Array) &&
         Shared.Behaviour.startsAsZero(Type)) ||
        !initializeByDefault(Place, Type))
      Out.clobber(Types[Record].Fields[Position].Type, Place,
                  "a field that is given no value");
  };
  This = Object;
  Out.At = Class->getLocation();
  for (const auto [Position, Base] : llvm::enumerate(Class->bases()))
    ByDefault(Position, Base.getType());
  fillSlots(Class, Class, Object);
  for (const FieldDecl *Field : Class->fields()) {
    const uint32_t Position = TypeTable::positionOf(Field);
    if (Field->getInClassInitializer() && !Field->isBitField())
      initialize(Out.field(Record, Object, Position), Field->getType(),
                 Field->getInClassInitializer());
    else if (Field->hasInClassInitializer())
      Out.clobber(Types[Record].Fields[Position].Type,
                  Out.field(Record, Object, Position),
                  "the initializer of a template's field");
    else
      ByDefault(Position, Field->getType());
    endTemporaries(0);
  }
  Out.perform(Op::Return, ir::OpaqueType);
  Out.finish();
}

void Lowering::lowerStart(const FunctionDecl *Function) {
  Out.At = Function->getLocation();
  callDirectly(Function, {}, {Shared.Source.span(Out.At)});
  Out.perform(Op::Return, ir::OpaqueType);
  Out.finish();
}

void Lowering::lowerInitializer(ir::GlobalId Global, const VarDecl *Variable,
                                const StringLiteral *Text) {
  const TypeId Type = Shared.Code.Globals[Global].Type;
  if (Variable)
    Out.At = Variable->getLocation();
  const Operand Place = Out.addressOf(Global);
  if (Text) {
    storeText(Out.elements(Type, Place), Text, Types[Type].Length);
  } else if (Variable && Variable->getInit()) {
    Holder = Variable;
    Shared.nameLambda(Variable->getInit(), Variable, Variable->getLocation());
    initialize(Place, Variable->getType(), Variable->getInit());
    endTemporaries(0);
  }
  Out.perform(Op::Return, ir::OpaqueType);
  Out.finish();
}

} // namespace vintv::frontend
