#include "frontend/lower/FunctionLowering.h"

#include "frontend/lower/Lowering.h"
#include "frontend/stated/Comments.h"

namespace vintv::frontend {

void FunctionLowering::bindParameters(const FunctionDecl *Function) {
  ir::Register Next = 0;
  const auto Bind = [&](const ParmVarDecl *Parameter) {
    const QualType Type = Parameter->getType();
    const Operand Passed = Operand::of(Next++);
    In.Env.bind(Parameter, Passed);
    if (Type->isReferenceType() || Types.isAggregate(Type))
      return;
    const Operand Place = Out.allocate(Types.of(Type), identifierOf(Parameter));
    Out.store(Types.of(Type), Place, Passed);
    In.Env.bind(Parameter, Place);
    if (familyOf(Type) == Family::SmartPointer)
      In.Scopes.addCleanup(Place, Type);
  };
  ArrayRef<ParmVarDecl *> Written = Function->parameters();
  if (Function->hasCXXExplicitFunctionObjectParameter()) {
    Bind(Written.front());
    Written = Written.drop_front();
  } else if (takesObject(Function)) {
    In.Env.setThis(Operand::of(Next++));
  }
  if (Types.isAggregate(Function->getReturnType()))
    In.Env.setResultPlace(Operand::of(Next++));
  llvm::for_each(Written, Bind);
  for (const ParmVarDecl *Parameter : Written)
    In.Declarations.evaluateLengths(Parameter->getType());

  if (!isLambdaCallOperator(Function))
    return;
  const CXXRecordDecl *Closure = cast<CXXMethodDecl>(Function)->getParent();
  const FieldDecl *Outer = In.Env.bindCaptures(Closure);
  if (Function->hasCXXExplicitFunctionObjectParameter() &&
      !Closure->field_empty() &&
      Function->getParamDecl(0)
              ->getType()
              .getNonReferenceType()
              ->getAsCXXRecordDecl() != Closure)
    Out.markUnmodelled("a lambda that is called on a class derived from it");
  In.Env.setThis(std::nullopt);
  if (!Outer)
    return;
  const Operand Place = Out.field(Types.of(typeOfRecord(Closure)),
                                  Operand::of(0), TypeTable::positionOf(Outer));
  In.Env.setThis(Outer->getType()->isPointerType()
                     ? Out.load(Types.of(Outer->getType()), Place)
                     : Place);
}

static bool overridesLibrary(const CXXMethodDecl *Method) {
  return llvm::any_of(Method->overridden_methods(),
                      [](const CXXMethodDecl *Base) {
                        return isInLibrary(Base) || overridesLibrary(Base);
                      });
}

void FunctionLowering::initializeVirtualSlots(const CXXRecordDecl *Whole,
                                              const CXXRecordDecl *Part,
                                              Operand Place) {
  if (!Part->isPolymorphic() || isInLibrary(Part))
    return;
  const TypeId Record = Types.of(typeOfRecord(Part));
  for (const CXXBaseSpecifier &Base : Part->bases())
    initializeVirtualSlots(
        Whole, Base.getType()->getAsCXXRecordDecl(),
        In.Casts.toBase(Place, typeOfRecord(Part), Base.getType()));
  // The library calls these through slots of its own.
  for (const CXXMethodDecl *Method : Part->methods())
    if (overridesLibrary(Method) && !isa<CXXDestructorDecl>(Method))
      Out.escape(In.Calls.codeOf(Method));
  for (const CXXMethodDecl *Slot : virtualSlotsOf(Part)) {
    const CXXMethodDecl *Method = Slot->getCorrespondingMethodInClass(Whole);
    if (!Method || Method->isPureVirtual() || isa<CXXDestructorDecl>(Method))
      continue;
    Operand Code = In.Calls.codeOf(Method);
    // A covariant result would need a conversion on its way back.
    if (!TypeTable::hasLayout(Whole) ||
        Types.of(Method->getReturnType()) != Types.of(Slot->getReturnType())) {
      const std::string Cause = "the virtual '" + Slot->getNameAsString() + "'";
      Out.unseen({Code}, Cause);
      Code = Out.unknown(ir::CodeType, Cause);
    }
    if (!TypeTable::hasLayout(Part))
      continue;
    const Operand Held =
        Out.field(Record, Place, TypeTable::positionOfSlot(Slot));
    Out.storeField(Types.callable(), Held, ir::CallableCode, Code);
    Out.storeField(Types.callable(), Held, ir::CallableObject,
                   In.Casts.toBase(Operand::of(0), typeOfRecord(Whole),
                                   typeOfRecord(Method->getParent())));
  }
}

void FunctionLowering::initializeMembers(
    const CXXConstructorDecl *Constructor) {
  const CXXRecordDecl *Class = Constructor->getParent();
  const QualType Own = typeOfRecord(Class);
  const Operand Object = Operand::of(0);
  bool HasSlots = Constructor->isDelegatingConstructor();
  for (const CXXCtorInitializer *Each : Constructor->inits()) {
    const size_t Depth = In.Scopes.temporaryDepth();
    if (Each->isDelegatingInitializer()) {
      In.Initializers.initialize(Object, Own, Each->getInit());
    } else if (Each->isBaseInitializer()) {
      const QualType Base(Each->getBaseClass(), 0);
      In.Initializers.initialize(In.Casts.toBase(Object, Own, Base), Base,
                                 Each->getInit());
    } else {
      if (!std::exchange(HasSlots, true))
        initializeVirtualSlots(Class, Class, Object);
      const FieldDecl *Field = Each->getAnyMember();
      const auto Held = In.Env.assigningTo(Field);
      Unit.Lambdas.noteHolder(stripped(Each->getInit()), Field,
                              Field->getLocation());
      if (Field->isBitField())
        In.discard(Each->getInit());
      else
        In.Initializers.initialize(
            Field->getParent() == Class && TypeTable::hasLayout(Class)
                ? Out.field(Types.of(Own), Object, TypeTable::positionOf(Field))
                : Out.reinterpret(Object, Types.of(Field->getType())),
            Field->getType(), Each->getInit());
    }
    In.Scopes.endTemporaries(Depth);
  }
  if (!HasSlots)
    initializeVirtualSlots(Class, Class, Object);
}

void FunctionLowering::lowerFunction(const FunctionDecl *Function) {
  In.Env.setFunction(Function);
  Cursor.moveTo(Function->getLocation());
  // The accesses of a member-wise copy are not the user's.
  const auto Unlisted = In.Accesses.suspend(Function->isDefaulted());
  bindParameters(Function);
  lowerPreconditionComments(In, Function);
  // No run starts where a precondition cannot be evaluated.
  if (const Guess *Own = Unit.Guessed.find(Function); Own && Own->IsDoubtful)
    In.Conditions.onRunOnly([&] {
      Out.perform(Op::Expect, ir::BoolType,
                  {Out.unknown(ir::BoolType, "what a template is meant for")});
    });
  if (const auto *Method = dyn_cast<CXXMethodDecl>(Function);
      Method && Method->isVirtual())
    Unit.Targets.noteAddress(Out.function(), {}, slotOf(Method));
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Function))
    initializeMembers(Constructor);
  if (const auto *Destructor = dyn_cast<CXXDestructorDecl>(Function))
    initializeVirtualSlots(Destructor->getParent(), Destructor->getParent(),
                           Operand::of(0));
  In.Edits.allowWithin(Unit.Source.span(Function->getBody()->getSourceRange()));
  if (llvm::any_of(Function->decls(), llvm::IsaPred<LabelDecl>)) {
    In.Declarations.hoistVariables(Function->getBody());
    In.Gotos.survey(Function->getBody());
  }
  In.Statements.lower(Function->getBody());
  Cursor.moveTo(Function->getEndLoc());
  In.Scopes.closeScope(0);
  finish();
}

void FunctionLowering::lowerDefaultConstructor(const CXXRecordDecl *Class) {
  const TypeId Record = Types.of(typeOfRecord(Class));
  const Operand Object = Operand::of(0);
  const auto ByDefault = [&](uint32_t Position, QualType Type) {
    const Operand Place = Out.field(Record, Object, Position);
    // A number that nothing initializes may hold anything.
    if (((familyOf(Type) == Family::None || familyOf(Type) == Family::Array) &&
         Unit.Traits.startsAsZero(Type)) ||
        !In.Initializers.initializeByDefault(Place, Type))
      Out.clobber(Types[Record].Fields[Position].Type, Place,
                  "a field that is given no value");
  };
  In.Env.setThis(Object);
  Cursor.moveTo(Class->getLocation());
  for (const auto [Position, Base] : llvm::enumerate(Class->bases()))
    ByDefault(Position, Base.getType());
  initializeVirtualSlots(Class, Class, Object);
  for (const FieldDecl *Field : Class->fields()) {
    const uint32_t Position = TypeTable::positionOf(Field);
    if (Field->getInClassInitializer() && !Field->isBitField())
      In.Initializers.initialize(Out.field(Record, Object, Position),
                                 Field->getType(),
                                 Field->getInClassInitializer());
    else if (Field->hasInClassInitializer())
      Out.clobber(Types[Record].Fields[Position].Type,
                  Out.field(Record, Object, Position),
                  "the initializer of a template's field");
    else
      ByDefault(Position, Field->getType());
    In.Scopes.endTemporaries(0);
  }
  finish();
}

void FunctionLowering::lowerStartupCall(const FunctionDecl *Function) {
  Cursor.moveTo(Function->getLocation());
  In.Calls.callDirectly(Function, {}, {Unit.Source.span(Cursor.location())});
  finish();
}

void FunctionLowering::lowerInitializer(ir::GlobalId Global,
                                        const VarDecl *Variable,
                                        const StringLiteral *Text) {
  const TypeId Type = Unit.Code.Globals[Global].Type;
  if (Variable)
    Cursor.moveTo(Variable->getLocation());
  const Operand Place = Out.addressOf(Global);
  if (Text) {
    In.Initializers.storeText(Out.elements(Type, Place), Text,
                              Types[Type].Length);
  } else if (Variable && Variable->getInit()) {
    const auto Held = In.Env.assigningTo(Variable);
    Unit.Lambdas.noteHolder(Variable->getInit(), Variable,
                            Variable->getLocation());
    In.Initializers.initialize(Place, Variable->getType(), Variable->getInit());
    In.Scopes.endTemporaries(0);
  }
  finish();
}

void FunctionLowering::finish() {
  Out.perform(Op::Return, ir::OpaqueType);
  Out.finish();
}

} // namespace vintv::frontend
