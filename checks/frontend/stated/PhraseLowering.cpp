#include "frontend/stated/PhraseLowering.h"

#include "frontend/Budgets.h"
#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

using Form = Phrase::Form;

namespace {

/// A value, or for a record or a sequence its address. One with no type is
/// unknown.
struct Term {
  QualType Type;
  Operand Held;

  bool isKnown() const { return !Type.isNull(); }
};

class PhraseLowering {
public:
  PhraseLowering(Lowering &In, const NameScope &Scope)
      : In(In), Out(In.Out), Context(In.Context), Scope(Scope) {}

  /// Goes to the label once a part of the condition is false.
  void state(const Phrase &Condition, Label Fails);

  /// The first thing that was found wrong.
  std::string Problem;
  bool HasUnknown = false;

private:
  using Terms = ArrayRef<Term>;

  Term fail(const Twine &Why) {
    if (Problem.empty())
      Problem = Why.str();
    return {};
  }
  Term integer(Operand Value) const { return {Context.LongLongTy, Value}; }
  Term flag(Operand Value) const { return {Context.BoolTy, Value}; }
  const ir::Type &typeOf(const Term &Of) {
    return In.Types[In.Types.of(Of.Type)];
  }
  bool isInteger(const Term &Of) {
    return Of.isKnown() && typeOf(Of).isInteger();
  }
  bool isNumber(const Term &Of) {
    return isInteger(Of) ||
           (Of.isKnown() && typeOf(Of).Kind == ir::TypeKind::Float);
  }
  bool isPointer(const Term &Of) {
    return Of.isKnown() && typeOf(Of).isPointer();
  }
  static bool isSequence(const Term &Of) {
    return Of.isKnown() &&
           (isContiguous(familyOf(Of.Type)) || Of.Type->isConstantArrayType());
  }

  Term lower(const Phrase &Any);
  Term test(const Phrase &Any);
  Term literal(StringRef Digits);
  Term at(QualType Type, Operand Place);
  Term self();
  Term macro(StringRef Name);
  Term name(StringRef Name);
  Operand partOf(const Term &Object, const RecordDecl *Part);
  Term field(const Term &Object, const FieldDecl *Field);
  Term member(const Term &Object, StringRef Name);
  Term start(const Term &Of);
  Term moved(const Term &Pointer, const Term &Count);
  Term pointee(const Term &Pointer);
  Term unary(const Phrase &Any);
  Term choose(const Term &Condition, llvm::function_ref<Term()> Yes,
              llvm::function_ref<Term()> No);
  Term onPointers(Op Code, const Term &Left, const Term &Right);
  Term calculate(Op Code, const Term &Left, const Term &Right);
  Term binary(const Phrase &Any);
  Term query(const Term &Sequence, StringRef Name, Terms Args);
  Term isSorted(const Term &First, const Term &Last);
  Term callLibrary(StringRef Name, Terms Args);
  Term callUser(const Declarations &Overloads, const Term &Object, Terms Args);
  Term call(const Phrase &Any);

  Lowering &In;
  Builder &Out;
  ASTContext &Context;
  const NameScope &Scope;
  unsigned Expansions = 0;
};

} // namespace

Term PhraseLowering::literal(StringRef Digits) {
  std::string Plain = Digits.str();
  llvm::erase(Plain, '\'');
  if (uint64_t Whole = 0;
      !StringRef(Plain).rtrim("uUlLzZ").getAsInteger(0, Whole))
    return integer(number(Whole));
  if (double Real = 0; !StringRef(Plain).rtrim("fFlL").getAsDouble(Real))
    return {Context.DoubleTy,
            Out.floating(In.Types.of(Context.DoubleTy), Real)};
  return fail("'" + Digits + "' is no number");
}

Term PhraseLowering::at(QualType Type, Operand Place) {
  if (Type->isReferenceType())
    return at(Type->getPointeeType(), Out.load(In.Types.of(Type), Place));
  if (Type->isVariablyModifiedType() || Type->isVoidType())
    return {};
  const TypeId Held = In.Types.of(Type);
  return {Type, In.Types[Held].isScalar() ? Out.load(Held, Place) : Place};
}

Term PhraseLowering::self() {
  const CXXRecordDecl *Class = classOfThis(Scope.Function);
  const std::optional<Operand> This = In.Env.thisPointer();
  return Class && This ? Term{typeOfRecord(Class), *This} : Term();
}

Term PhraseLowering::macro(StringRef Name) {
  const std::optional<StringRef> Body =
      ++Expansions <= budget::MostMacrosInCondition
          ? In.Unit.Macros.soleBodyOf(Name)
          : std::nullopt;
  const std::optional<Phrase> Meaning = parseCondition(Body.value_or(""));
  // What the macro holds is no mistake of the condition's.
  const llvm::SaveAndRestore Kept(Problem);
  return Meaning ? lower(*Meaning) : Term();
}

Term PhraseLowering::name(StringRef Name) {
  if (isOneOf(Name, {"true", "false"}))
    return flag(number(Name == "true" ? 1 : 0));
  if (isOneOf(Name, {"nullptr", "NULL"}))
    return {Context.NullPtrTy, Out.zeroOf(In.Types.of(Context.NullPtrTy))};
  if (const Term Object = self(); Name == "this" && Object.isKnown())
    return {Context.getPointerType(Object.Type), Object.Held};
  const Declarations Found = lookUpName(Scope, Name);
  if (Found.empty())
    return Context.Idents.get(Name).hadMacroDefinition()
               ? macro(Name)
               : fail("'" + Name + "' is not declared here");
  if (const auto *Field = dyn_cast<FieldDecl>(Found.front()))
    return field(self(), Field);
  if (!isa<VarDecl, EnumConstantDecl>(Found.front()))
    return {};
  // Clang asks for a declaration that it may change, but leaves it as it is.
  auto *Named = const_cast<ValueDecl *>(cast<ValueDecl>(Found.front()));
  const QualType Type = Named->getType().getNonReferenceType();
  if (Type->isVariablyModifiedType())
    return {};
  const Expr *Use = new (Context) DeclRefExpr(
      Context, Named, /*RefersToEnclosingVariableOrCapture=*/false, Type,
      isa<VarDecl>(Named) ? VK_LValue : VK_PRValue, Scope.Where);
  return {Type,
          In.Types.isAggregate(Type) ? In.address(Use, false) : In.value(Use)};
}

/// The object itself, or the base that the member was declared in.
Operand PhraseLowering::partOf(const Term &Object, const RecordDecl *Part) {
  return declaresSameEntity(Object.Type->getAsRecordDecl(), Part)
             ? Object.Held
             : In.Casts.toBase(Object.Held, Object.Type, typeOfRecord(Part));
}

static bool hasPart(QualType Whole, const RecordDecl *Part) {
  const auto *Class = Whole->getAsCXXRecordDecl();
  const auto *Base = dyn_cast<CXXRecordDecl>(Part);
  return declaresSameEntity(Whole->getAsRecordDecl(), Part) ||
         (Class && Base && Class->isDerivedFrom(Base));
}

Term PhraseLowering::field(const Term &Object, const FieldDecl *Field) {
  const RecordDecl *Owner = Field->getParent();
  if (!Object.isKnown() || Field->isBitField() ||
      !TypeTable::hasLayout(Owner) || !hasPart(Object.Type, Owner))
    return {};
  return at(Field->getType(),
            Out.field(In.Types.of(typeOfRecord(Owner)), partOf(Object, Owner),
                      TypeTable::positionOf(Field)));
}

Term PhraseLowering::member(const Term &Object, StringRef Name) {
  if (!Object.isKnown())
    return {};
  const RecordDecl *Record = Object.Type->getAsRecordDecl();
  if (Record && !Record->getDefinition())
    return {};
  const Declarations Found =
      Record ? lookUpMember(Record->getDefinition(), Name) : Declarations();
  if (Found.empty())
    return fail("'" + In.Types.spell(Object.Type) + "' has no member '" + Name +
                "'");
  const auto *Field = dyn_cast<FieldDecl>(Found.front());
  if (Field && familyOf(Object.Type) == Family::Tuple &&
      isOneOf(Name, {"first", "second"}))
    return at(Field->getType(), Out.field(In.Types.of(Object.Type), Object.Held,
                                          Name == "first" ? 0 : 1));
  return Field ? field(Object, Field) : Term();
}

/// A sequence as a pointer to its first element. Anything else stays as it is.
Term PhraseLowering::start(const Term &Of) {
  if (!isSequence(Of))
    return Of;
  return {Context.getPointerType(elementOf(Of.Type)),
          Out.elements(In.Types.of(Of.Type), Of.Held)};
}

Term PhraseLowering::moved(const Term &Pointer, const Term &Count) {
  if (!isPointer(Pointer) || !isInteger(Count))
    return {};
  return {Pointer.Type,
          Out.offset(typeOf(Pointer).Element, Pointer.Held, Count.Held)};
}

Term PhraseLowering::pointee(const Term &Pointer) {
  if (isNumber(Pointer))
    return fail("a number is used as a pointer");
  return isPointer(Pointer) && !elementOf(Pointer.Type).isNull()
             ? at(elementOf(Pointer.Type), Pointer.Held)
             : Term();
}

Term PhraseLowering::test(const Phrase &Any) {
  // As in `assert(n > 0 && "too few")`.
  if (Any.Kind == Form::Text)
    return flag(number(1));
  const Term Value = lower(Any);
  if (isSequence(Value))
    return fail("a container is no condition");
  return Value.isKnown() && typeOf(Value).isScalar()
             ? flag(Out.isTrue(Value.Held, In.Types.of(Value.Type)))
             : Term();
}

Term PhraseLowering::unary(const Phrase &Any) {
  const Term Zero = integer(number(0));
  if (Any.Text == "!")
    return calculate(Op::Equal, test(Any.Parts[0]), Zero);
  const Term Value = lower(Any.Parts[0]);
  if (Any.Text == "*")
    return pointee(start(Value));
  if (Any.Text == "-")
    return calculate(Op::Sub, Zero, Value);
  return Any.Text == "+" ? Value : Term();
}

/// Evaluates only the side that is chosen, as an integer.
Term PhraseLowering::choose(const Term &Condition,
                            llvm::function_ref<Term()> Yes,
                            llvm::function_ref<Term()> No) {
  const Operand Result = Out.newRegister(ir::LongType);
  const auto Take = [&](const Term &Side) {
    Out.move(Result, isInteger(Side)
                         ? Side.Held
                         : Out.unknown(ir::LongType, "a precondition"));
  };
  const Label Otherwise = Out.newLabel();
  const Label Done = Out.newLabel();
  // The sides of an unknown choice are still looked at, for their mistakes.
  if (Condition.isKnown())
    Out.jumpUnless(Condition.Held, Otherwise);
  else
    Out.jump(Done);
  Take(Yes());
  Out.jump(Done);
  Out.bind(Otherwise);
  Take(No());
  Out.bind(Done);
  return Condition.isKnown() ? integer(Result) : Term();
}

static bool isComparison(Op Code) {
  return ir::Instruction{.Code = Code}.isComparison();
}

Term PhraseLowering::onPointers(Op Code, const Term &Left, const Term &Right) {
  const TypeId Type = In.Types.of(Left.Type);
  if (isInteger(Right) && (Code == Op::Add || Code == Op::Sub))
    return moved(Left, calculate(Code, integer(number(0)), Right));
  if (isInteger(Right) && isComparison(Code) && Right.Held.isConstant() &&
      Right.Held.Constant == 0)
    return flag(Out.compare(Code, Type, Left.Held, Out.zeroOf(Type)));
  if (!isPointer(Right))
    return {};
  if (Code == Op::Sub)
    return integer(Out.distance(typeOf(Left).Element, Left.Held, Right.Held));
  return isComparison(Code)
             ? flag(Out.compare(Code, Type, Left.Held, Right.Held))
             : Term();
}

Term PhraseLowering::calculate(Op Code, const Term &Left, const Term &Right) {
  if (isPointer(Left))
    return onPointers(Code, Left, Right);
  if (!isNumber(Left) || !isNumber(Right))
    return {};
  if (isInteger(Left) && isInteger(Right))
    return isComparison(Code)
               ? flag(Out.compareExactly(Code, Left.Held, Right.Held))
               : integer(
                     Out.arithmetic(Code, ir::LongType, Left.Held, Right.Held));
  const TypeId Real = In.Types.of(Context.DoubleTy);
  const Operand One = Out.convert(Left.Held, In.Types.of(Left.Type), Real);
  const Operand Other = Out.convert(Right.Held, In.Types.of(Right.Type), Real);
  return isComparison(Code)
             ? flag(Out.compare(Code, Real, One, Other))
             : Term{Context.DoubleTy, Out.arithmetic(Code, Real, One, Other)};
}

Term PhraseLowering::binary(const Phrase &Any) {
  const auto Second = [&] { return test(Any.Parts[1]); };
  const auto Settled = [&] { return flag(number(Any.Text == "||" ? 1 : 0)); };
  if (Any.Text == "&&")
    return choose(test(Any.Parts[0]), Second, Settled);
  if (Any.Text == "||")
    return choose(test(Any.Parts[0]), Settled, Second);
  const auto Side = [&](const Phrase &Part) {
    const Term Value = lower(Part);
    return Value.isKnown() && Value.Type->isArrayType() ? start(Value) : Value;
  };
  const Term Left = Side(Any.Parts[0]);
  const Term Right = Side(Any.Parts[1]);
  for (int Each = BO_Mul; Each <= BO_Or; ++Each)
    if (const auto Kind = static_cast<BinaryOperatorKind>(Each);
        BinaryOperator::getOpcodeStr(Kind) == Any.Text)
      return calculate(operationOf(Kind).value_or(Op::Nop), Left, Right);
  return {};
}

Term PhraseLowering::query(const Term &Sequence, StringRef Name, Terms Args) {
  const Term Size =
      integer(Out.size(In.Types.of(Sequence.Type), Sequence.Held));
  const Term First = start(Sequence);
  if (Name == "at" && Args.size() == 1)
    return pointee(moved(First, Args[0]));
  if (!Args.empty())
    return {};
  if (isOneOf(Name, {"size", "length", "ssize"}))
    return Size;
  if (Name == "empty")
    return calculate(Op::Equal, Size, integer(number(0)));
  if (isOneOf(Name, {"begin", "cbegin", "data", "c_str"}))
    return First;
  if (isOneOf(Name, {"end", "cend"}))
    return moved(First, Size);
  if (Name == "back")
    return pointee(moved(First, calculate(Op::Sub, Size, integer(number(1)))));
  return Name == "front" ? pointee(First) : Term();
}

Term PhraseLowering::isSorted(const Term &First, const Term &Last) {
  const Term Count = calculate(Op::Sub, Last, First);
  if (!isPointer(First) || !isInteger(Count))
    return {};
  const Operand Result = Out.newRegister(ir::BoolType);
  bool IsKnown = true;
  Out.move(Result, number(1));
  Out.repeat(Out.subtract(Count.Held, number(1)), [&](Operand At, Label Leave) {
    const Term Here = moved(First, integer(At));
    const Term Falls = calculate(
        Op::Less, pointee(moved(Here, integer(number(1)))), pointee(Here));
    IsKnown = Falls.isKnown();
    Out.when(Falls.Held, [&] {
      Out.move(Result, number(0));
      Out.jump(Leave);
    });
  });
  return IsKnown ? flag(Result) : Term();
}

Term PhraseLowering::callLibrary(StringRef Name, Terms Args) {
  if (Args.size() == 2 && Name == "is_sorted")
    return isSorted(start(Args[0]), Args[1]);
  if (Args.size() == 2 && Name == "distance")
    return calculate(Op::Sub, Args[1], start(Args[0]));
  if (Args.size() == 2 && isOneOf(Name, {"min", "max"}))
    return choose(
        calculate(Name == "min" ? Op::Less : Op::Greater, Args[0], Args[1]),
        [&] { return Args[0]; }, [&] { return Args[1]; });
  if (Args.size() != 1)
    return {};
  if (const Term Text = start(Args[0]); Name == "strlen" && isPointer(Text))
    return integer(Out.query(ir::AlgorithmKind::StringLength,
                             typeOf(Text).Element, ir::SizeType, Text.Held));
  if (!isSequence(Args[0]))
    return {};
  return Name == "is_sorted"
             ? isSorted(start(Args[0]), query(Args[0], "end", {}))
             : query(Args[0], Name, {});
}

/// Only a function that changes nothing, and has no overload to be mistaken
/// for.
Term PhraseLowering::callUser(const Declarations &Overloads, const Term &Object,
                              Terms Args) {
  const FunctionDecl *Callee = nullptr;
  for (const NamedDecl *Each : Overloads) {
    const auto *Function = dyn_cast<FunctionDecl>(Each);
    if (!Function || Function->getNumParams() != Args.size())
      continue;
    if (std::exchange(Callee, Function))
      return {};
  }
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Callee);
  if (!Callee || !Callee->isDefined() || isLibraryFunction(Callee) ||
      In.Unit.Purity.isImpure(Callee) ||
      !Callee->getReturnType()->isScalarType() ||
      (Method && Method->isVirtual()))
    return {};
  SmallVector<Operand> Passed;
  if (Method && Method->isInstance()) {
    if (!Object.isKnown() || !hasPart(Object.Type, Method->getParent()))
      return {};
    Passed.push_back(partOf(Object, Method->getParent()));
  }
  for (const auto [Parameter, Given] : llvm::zip(Callee->parameters(), Args)) {
    const bool IsReference = Parameter->getType()->isReferenceType();
    const Term Wanted{Parameter->getType().getNonReferenceType(), {}};
    const TypeId Type = In.Types.of(Wanted.Type);
    Operand Value = Given.Held;
    if (isNumber(Wanted) && isNumber(Given))
      Value = Out.convert(Value, In.Types.of(Given.Type), Type);
    else if (!Given.isKnown() || In.Types.of(Given.Type) != Type ||
             (In.Types.isAggregate(Wanted.Type) && !IsReference))
      return {};
    Passed.push_back(IsReference && In.Types[Type].isScalar()
                         ? Out.spill(Type, Value)
                         : Value);
  }
  return {Callee->getReturnType(),
          In.Calls.callDirectly(Callee, Passed,
                                {In.Unit.Source.span(Scope.Where),
                                 std::vector<ir::Argument>(Passed.size())})};
}

Term PhraseLowering::call(const Phrase &Any) {
  const Phrase &Callee = Any.Parts.front();
  SmallVector<Term, 3> Args;
  for (const Phrase &Each : llvm::drop_begin(Any.Parts))
    Args.push_back(lower(Each));
  if (Callee.Kind == Form::Member) {
    const Term Object = lower(Callee.Parts[0]);
    if (!Object.isKnown() || member(Object, Callee.Text).isKnown() ||
        !Problem.empty())
      return {};
    if (isSequence(Object))
      return query(Object, Callee.Text, Args);
    const RecordDecl *Record = Object.Type->getAsRecordDecl()->getDefinition();
    return Record ? callUser(lookUpMember(Record, Callee.Text), Object, Args)
                  : Term();
  }
  if (Callee.Kind != Form::Name)
    return {};
  Declarations Found = lookUpName(Scope, Callee.Text);
  // As a printed contract has it. An entry's array is as long as a run needs.
  if (Found.empty() && Callee.Text == "extent")
    return integer(number(MaxSize));
  // An argument from the library brings its functions into scope.
  if (Found.empty())
    Found = lookUpName(Scope, "std::" + Callee.Text);
  if (Found.empty())
    return Context.Idents.get(Callee.Text).hadMacroDefinition()
               ? Term()
               : name(Callee.Text);
  if (!isInLibrary(Found.front()))
    return callUser(Found, self(), Args);
  return isStandard(Found.front()) || Callee.Text == "strlen" ||
                 Callee.Text == "std::strlen"
             ? callLibrary(identifierOf(Found.front()), Args)
             : Term();
}

Term PhraseLowering::lower(const Phrase &Any) {
  const auto Part = [&](size_t Position) { return lower(Any.Parts[Position]); };
  switch (Any.Kind) {
  case Form::Number:
    return literal(Any.Text);
  case Form::Name:
    return name(Any.Text);
  case Form::Member:
    return member(Part(0), Any.Text);
  case Form::Call:
    return call(Any);
  case Form::Index: {
    const Term First = start(Part(0));
    return pointee(moved(First, Part(1)));
  }
  case Form::Unary:
    return unary(Any);
  case Form::Binary:
    return binary(Any);
  case Form::Choice:
    return choose(
        test(Any.Parts[0]), [&] { return Part(1); }, [&] { return Part(2); });
  case Form::Cast:
    if (const Term Value = Part(0); isInteger(Value))
      return Any.Text == "signed"
                 ? Value
                 : integer(Out.convert(Value.Held, ir::LongType, ir::SizeType));
    break;
  case Form::Text:
  case Form::Opaque:
    break;
  }
  return {};
}

void PhraseLowering::state(const Phrase &Condition, Label Fails) {
  if (Condition.isBinary("&&")) {
    state(Condition.Parts[0], Fails);
    return state(Condition.Parts[1], Fails);
  }
  const Term Holds = test(Condition);
  HasUnknown |= !Holds.isKnown();
  Out.perform(Op::Expect, ir::BoolType,
              {Holds.isKnown() ? Holds.Held
                               : Out.unknown(ir::BoolType, "a precondition")});
  if (Holds.isKnown())
    Out.jumpUnless(Holds.Held, Fails);
}

std::string lowerPrecondition(Lowering &In, const NameScope &Scope,
                              const Phrase &Condition, Enforcement Enforced) {
  const bool IsEnforced = Enforced != Enforcement::None;
  Builder &Out = In.Out;
  PhraseLowering Parts(In, Scope);
  const Label Fails = Out.newLabel();
  const Label Done = Out.newLabel();
  // A mistake shows only once code is written, which this jump then passes by.
  const size_t Bypass = Out.count();
  Out.jump(Done);
  In.Conditions.onRunOnly([&] {
    Parts.state(Condition, IsEnforced ? Fails : Done);
    if (!IsEnforced)
      return;
    Out.jump(Done);
    Out.bind(Fails);
    Out.halt(ir::HaltKind::Exit);
  });
  Out.bind(Done);
  if (Parts.Problem.empty() &&
      (Enforced != Enforcement::ByCode || !Parts.HasUnknown))
    Out.at(Bypass) = {};
  return Parts.Problem;
}

} // namespace vintv::frontend
