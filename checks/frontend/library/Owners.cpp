// Classes that stand for one pointer: the smart pointers, `reference_wrapper`
// and the reference to a bit of a `vector<bool>`.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

/// The pointer that a `unique_ptr` is given.
static Operand takeOver(Lowering &In, ArrayRef<const Expr *> Args,
                        QualType Class) {
  const TypeId Type = In.Types.of(Class);
  if (Args.empty() || Args[0]->getType()->isNullPtrType())
    return In.Out.zeroOf(Type);
  const QualType Given = Args[0]->getType();
  Operand Pointer;
  if (familyOf(Given) == Family::SmartPointer) {
    const Operand Source = In.address(Args[0], Args[0]->isXValue());
    Pointer = In.Out.load(In.Types.of(Given), Source);
    if (!isShared(Given) || (Args[0]->isXValue() && !Given.isConstQualified()))
      In.Out.store(In.Types.of(Given), Source,
                   In.Out.zeroOf(In.Types.of(Given)));
  } else {
    Pointer = position(In, Args[0]);
  }
  return Given->isIntegerType()
             ? In.Out.zeroOf(Type)
             : In.Casts.toBase(Pointer, elementOf(Given), elementOf(Class));
}

static Result makeUnique(Lowering &In, const CallParts &Call) {
  const QualType Class = Call.Whole->getType();
  const QualType Element = elementOf(Class);
  const TypeId Held = In.Types.of(Element);
  const bool IsArray = typeArgumentsOf(Class).front()->isArrayType();
  if (allocatesItself(Element))
    return std::nullopt;
  if (!IsArray) {
    const Operand Made = emplace(In, Call.Whole, Element, Call.Args);
    // One argument may come back as itself.
    if (Call.Args.size() != 1 || In.typeOf(Call.Args[0]) != Held)
      return Made;
    const Operand Copy = In.Out.allocate(Held);
    transfer(In, Element, Copy, Made, /*IsMove=*/false);
    return Copy;
  }
  if (!In.Unit.Traits.startsAsZero(Element))
    return std::nullopt;
  const Operand Made = In.Out.allocateMany(Held, In.Values.index(Call.Args[0]),
                                           In.Env.holderName());
  if (Call.name() == "make_unique" || Element->isRecordType())
    In.Out.perform(Op::Zero, In.Types.arrayOf(Held), {Made});
  return Made;
}

static Result uniqueCall(Lowering &In, const CallParts &Call) {
  Builder &Out = In.Out;
  const QualType Class = classOf(Call);
  const TypeId Type = In.Types.of(Class);
  const StringRef Name = Call.name();
  if (isShared(Class) && Call.Args.size() > 1 &&
      familyOf(Call.Args[0]->getType()) != Family::SmartPointer)
    Out.markUnmodelled("a 'shared_ptr' with a deleter");
  if (!Call.Args.empty() && Call.op() != OO_Subscript &&
      ((isShared(Class) && Call.Args.size() > 1) ||
       (Call.Args[0]->getType()->isRecordType() &&
        familyOf(Call.Args[0]->getType()) != Family::SmartPointer)))
    return std::nullopt;
  if (isConstruction(Call))
    return takeOver(In, Call.Args, Class);
  const auto Read = [&] {
    return Out.load(Type, In.Calls.objectOf(Call, false));
  };
  if (Name == "get" || Call.op() == OO_Arrow)
    return Read();
  if (isa<CXXConversionDecl>(Call.Callee))
    return Out.isTrue(Read(), Type);
  if (Call.op() == OO_Star || Call.op() == OO_Subscript) {
    const Operand Pointer = Read();
    const Expr *Index = Call.Args.empty() ? nullptr : Call.Args[0];
    return In.Accesses.access(
        {Call.Whole, Call.Object, Index,
         Index ? ir::AccessKind::Subscript : ir::AccessKind::Arrow,
         Call.IsWritten},
        In.Types[Type].Element, Pointer,
        Index ? In.Values.index(Index) : number(0));
  }
  if (Name != "release" && Name != "reset" && Call.op() != OO_Equal)
    return std::nullopt;
  const Operand New = takeOver(In, Call.Args, Class);
  const Operand Object = In.Calls.objectOf(Call);
  const Operand Old = Out.load(Type, Object);
  Out.store(Type, Object, New);
  if (Name == "release")
    return Old;
  if (isShared(Class))
    In.Destructors.destroy(Out.spill(Type, Old), Class);
  else
    In.Destructors.dispose(Old, elementOf(Class),
                           typeArgumentsOf(Class).front()->isArrayType());
  return Object;
}

static Result referenceCall(Lowering &In, const CallParts &Call) {
  const QualType Class = classOf(Call);
  const TypeId Held = In.Types.of(elementOf(Class));
  const auto IsSame = [&](const Expr *Each) {
    return familyOf(Each->getType()) == familyOf(Class);
  };
  if (isConstruction(Call) && Call.Args.size() == 1)
    return IsSame(Call.Args[0]) ? In.value(Call.Args[0])
                                : In.address(Call.Args[0]);
  if (!Call.Object || Call.Object->getType()->isPointerType())
    return std::nullopt;
  if (isa<CXXConversionDecl>(Call.Callee) || Call.name() == "get")
    return elementResult(In, Call, Held, In.value(Call.Object));
  if (Call.op() != OO_Equal || familyOf(Class) != Family::BitReference)
    return std::nullopt;
  Operand Bit = In.value(Call.Args[0]);
  if (IsSame(Call.Args[0]))
    Bit = In.Out.load(Held, Bit);
  const Operand Place = In.value(Call.Object);
  In.Out.store(Held, Place, Bit);
  return In.Out.spill(In.Types.of(Class), Place);
}

Result ownerCall(Lowering &In, const CallParts &Call) {
  const Family Kind = familyOf(Call);
  if (Kind == Family::SmartPointer)
    return uniqueCall(In, Call);
  if (Kind == Family::BitReference || Kind == Family::ReferenceWrapper)
    return referenceCall(In, Call);
  if (!isFreeStandard(Call))
    return std::nullopt;
  const Family Made = familyOf(Call.Whole->getType());
  if ((Call.name().starts_with("make_unique") ||
       (Call.name() == "make_shared" &&
        !typeArgumentsOf(Call.Whole->getType()).front()->isArrayType())) &&
      Made == Family::SmartPointer)
    return makeUnique(In, Call);
  if (isOneOf(Call.name(), {"ref", "cref"}) &&
      Made == Family::ReferenceWrapper &&
      familyOf(Call.Args[0]->getType()) != Made)
    return In.address(Call.Args[0]);
  if ((Call.op() == OO_EqualEqual || Call.op() == OO_ExclaimEqual) &&
      familyOf(Call.Args[0]->getType()) == Family::SmartPointer) {
    const Operand Left = In.value(Call.Args[0]);
    return In.Out.compare(Call.op() == OO_EqualEqual ? Op::Equal : Op::NotEqual,
                          In.typeOf(Call.Args[0]), Left,
                          In.value(Call.Args[1]));
  }
  return std::nullopt;
}

} // namespace vintv::frontend::library
