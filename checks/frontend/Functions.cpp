// The start and the end of a function.
#include "frontend/Lowering.h"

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
  This.reset();
  if (!Outer)
    return;
  const Operand Place = Out.field(Types.of(typeOfRecord(Closure)),
                                  Operand::of(0), TypeTable::positionOf(Outer));
  This = Outer->getType()->isPointerType()
             ? Out.load(Types.of(Outer->getType()), Place)
             : Place;
}

void Lowering::fillSlots(const CXXRecordDecl *Whole, const CXXRecordDecl *Part,
                         Operand Place) {
  if (!Part->isPolymorphic() || !Types.hasLayout(Part))
    return;
  const TypeId Record = Types.of(typeOfRecord(Part));
  for (const auto [Position, Base] : llvm::enumerate(Part->bases()))
    fillSlots(Whole, Base.getType()->getAsCXXRecordDecl(),
              Out.field(Record, Place, Position));
  for (const CXXMethodDecl *Slot : virtualSlotsOf(Part)) {
    const CXXMethodDecl *Method = Slot->getCorrespondingMethodInClass(Whole);
    if (!Method || Method->isPureVirtual() || isa<CXXDestructorDecl>(Method))
      continue;
    const Operand Held =
        Out.field(Record, Place, TypeTable::positionOfSlot(Slot));
    Out.storeField(Types.callable(), Held, ir::CallableCode, codeOf(Method));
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
  statement(Function->getBody());
  Out.At = Function->getEndLoc();
  Out.perform(Op::Return, ir::OpaqueType);
  Out.finish();
}

void Lowering::lowerInitializer(ir::GlobalId Global, const VarDecl *Variable,
                                const StringLiteral *Text) {
  const TypeId Type = Shared.Code.Globals[Global].Type;
  if (Variable)
    Out.At = Variable->getLocation();
  const Operand Place =
      Out.compute(Op::GlobalAddress, Type, Types.pointerTo(Type), {}, Global);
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
