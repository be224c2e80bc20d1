// Allocation, bytes, C strings, formatted input and output, and compiler hints.
#include "frontend/models/Models.h"

namespace vintv::frontend::models {

using ir::AlgorithmKind;

static StringRef plainName(const FunctionDecl *Callee) {
  StringRef Name = identifierOf(Callee);
  Name.consume_front("__builtin_");
  return isa<CXXMethodDecl>(Callee) ? StringRef() : Name;
}

static bool hasSize(QualType Type) {
  return !Type->isIncompleteType() && Type->isObjectType() &&
         Type->isConstantSizeType();
}

/// How many objects of the type fit in that many bytes.
static Operand countIn(Lowering &In, const Expr *Bytes, QualType Element) {
  const int64_t Size = In.Context.getTypeSizeInChars(Element).getQuantity();
  if (const auto *Product =
          dyn_cast<BinaryOperator>(Bytes->IgnoreParenImpCasts());
      Product && Product->getOpcode() == BO_Mul)
    for (const auto [Factor, Count] :
         {std::pair(Product->getRHS(), Product->getLHS()),
          std::pair(Product->getLHS(), Product->getRHS())})
      if (Expr::EvalResult Known;
          isa<UnaryExprOrTypeTraitExpr>(Factor->IgnoreParenImpCasts()) &&
          Factor->EvaluateAsInt(Known, In.Context) &&
          Known.Val.getInt() == Size)
        return In.index(Count);
  if (Size <= 1)
    return In.index(Bytes);
  return In.Out.arithmetic(Op::Div, ir::SizeType, In.value(Bytes),
                           number(Size));
}

Result allocation(Lowering &In, const CastExpr *Cast) {
  const auto *Call = dyn_cast<CallExpr>(Cast->getSubExpr()->IgnoreParens());
  const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
  if (!Callee || !isLibraryFunction(Callee) ||
      !Cast->getType()->isObjectPointerType() ||
      !hasSize(Cast->getType()->getPointeeType()))
    return std::nullopt;
  const StringRef Name = plainName(Callee);
  if (isOneOf(Name, {"malloc", "alloca"})
          ? Call->getNumArgs() != 1
          : !isOneOf(Name, {"calloc", "realloc"}) || Call->getNumArgs() != 2)
    return std::nullopt;
  Builder &Out = In.Out;
  const QualType Element = Cast->getType()->getPointeeType();
  const TypeId Held = In.Types.of(Element);
  const StringRef Holder = isa_and_nonnull<NamedDecl>(In.Holder)
                               ? identifierOf(cast<NamedDecl>(In.Holder))
                               : "";
  if (Name == "calloc") {
    Operand Count = In.index(Call->getArg(0));
    const Operand Each = countIn(In, Call->getArg(1), Element);
    const bool IsWhole =
        Call->getArg(1)->isEvaluatable(In.Context) && Each.isConstant() &&
        Each.Constant == 1 &&
        Call->getArg(1)->EvaluateKnownConstInt(In.Context) ==
            In.Context.getTypeSizeInChars(Element).getQuantity();
    if (!IsWhole && !Call->getArg(1)->HasSideEffects(In.Context))
      Count = Out.arithmetic(
          Op::Div, ir::SizeType,
          Out.arithmetic(Op::Mul, ir::SizeType,
                         Out.convert(Count, Out.typeOf(Count), ir::SizeType),
                         In.value(Call->getArg(1))),
          number(std::max<int64_t>(
              In.Context.getTypeSizeInChars(Element).getQuantity(), 1)));
    else if (!IsWhole)
      Count = Out.unknown(ir::SizeType, "the size given to 'calloc'");
    const Operand Block = Out.allocateMany(Held, Count, Holder);
    Out.perform(Op::Zero, In.Types.arrayOf(Held), {Block});
    return Block;
  }
  if (Name != "realloc")
    return Out.allocateMany(Held, countIn(In, Call->getArg(0), Element),
                            Holder);
  const Expr *Given = beforeVoid(Call->getArg(0));
  const Operand Old = In.value(Given);
  const Operand Count = countIn(In, Call->getArg(1), Element);
  Out.when(Out.isTrue(Old, In.typeOf(Given)), [&] {
    if (holdsPointers(Element))
      Out.forget(Old, ir::OpaqueType);
    Out.perform(Op::Release, ir::OpaqueType, {Old});
  });
  const Operand Block = Out.allocateMany(Held, Count, Holder);
  Out.clobber(In.Types.arrayOf(Held), Block, "what 'realloc' has kept");
  return Block;
}

/// Gives every integer in a run of objects the same value.
static void fillIntegers(Lowering &In, Range All, QualType Element, Int Value) {
  const TypeId Held = In.Types.of(Element);
  if (Element->isArrayType())
    return In.Out.repeat(All.Count, [&](Operand At, Label) {
      fillIntegers(In,
                   In.Out.contents(Held, In.Out.offset(Held, All.First, At)),
                   elementOf(Element), Value);
    });
  In.Out.algorithm(AlgorithmKind::Fill, Held,
                   {All.First, In.Out.offset(Held, All.First, All.Count),
                    In.Out.spill(Held, number(In.Types[Held].wrap(Value)))});
}

/// Whether the number of bytes is written as a multiple of the type's size.
static bool isWholeNumberOf(Lowering &In, const Expr *Bytes, QualType Element) {
  const int64_t Size = In.Context.getTypeSizeInChars(Element).getQuantity();
  Bytes = Bytes->IgnoreParenImpCasts();
  if (Expr::EvalResult Known; Bytes->EvaluateAsInt(Known, In.Context))
    return Size > 0 && Known.Val.getInt().getExtValue() % Size == 0;
  const auto *Product = dyn_cast<BinaryOperator>(Bytes);
  return Size == 1 || (Product && Product->getOpcode() == BO_Mul &&
                       (isWholeNumberOf(In, Product->getLHS(), Element) ||
                        isWholeNumberOf(In, Product->getRHS(), Element)));
}

static Result bytesCall(Lowering &In, const CallParts &Call, StringRef Name) {
  const Expr *To = beforeVoid(Call.Args[0]);
  const QualType Element = To->getType()->getPointeeType();
  if (!Call.IsDiscarded || Element.isNull() || !hasSize(Element) ||
      !isWholeNumberOf(In, Call.Args[2], Element))
    return std::nullopt;
  const TypeId Held = In.Types.of(Element);
  if (Name == "memset") {
    Expr::EvalResult Byte;
    if (!Call.Args[1]->EvaluateAsInt(Byte, In.Context) ||
        !In.Types[In.Types.of(In.Context.getBaseElementType(Element))]
             .isInteger() ||
        (Byte.Val.getInt() != 0 && Byte.Val.getInt() != -1))
      return std::nullopt;
    const Operand First = In.value(To);
    fillIntegers(In, {First, countIn(In, Call.Args[2], Element)}, Element,
                 Byte.Val.getInt().getExtValue());
    return done();
  }
  const Expr *From = beforeVoid(Call.Args[1]);
  if (!From->getType()->isPointerType() ||
      In.Types.of(From->getType()->getPointeeType()) != Held)
    return std::nullopt;
  const Operand Target = In.value(To);
  const Operand First = In.value(From);
  In.Out.algorithm(
      AlgorithmKind::Copy, Held,
      {First, In.Out.offset(Held, First, countIn(In, Call.Args[2], Element)),
       Target});
  return done();
}

static Result scan(Lowering &In, const CallParts &Call) {
  const auto *Format =
      dyn_cast<StringLiteral>(Call.Args[0]->IgnoreParenImpCasts());
  const ArrayRef<const Expr *> Targets = ArrayRef(Call.Args).drop_front();
  // Anything but plain numbers and white space could not be typed in at will.
  if (!Format || Format->getCharByteWidth() != 1 ||
      Format->getString().find_first_not_of("%diulhzf \n") != StringRef::npos ||
      Format->getString().count('%') != Targets.size() ||
      !llvm::all_of(Targets, [](const Expr *Each) {
        return Each->getType()->isPointerType() &&
               Each->getType()->getPointeeType()->isArithmeticType();
      }))
    return std::nullopt;
  Builder &Out = In.Out;
  for (const Expr *Each : Targets) {
    const TypeId Type = In.Types.of(Each->getType()->getPointeeType());
    const Operand Place = In.value(Each);
    Out.store(Type, Place, Out.input(Type, ir::InputKind::Number));
  }
  if (Call.IsDiscarded)
    return done();
  const Operand Fewer =
      Out.select(Out.maybe(), ir::IntType,
                 Out.unknown(ir::IntType, "a failed read"), number(-1));
  return Out.select(Out.input(ir::BoolType, ir::InputKind::More), ir::IntType,
                    number(Targets.size()), Fewer);
}

static bool onlyPrints(const CallParts &Call, StringRef Name) {
  return isOneOf(Name, {"printf", "fprintf", "puts", "fputs", "putchar",
                        "fputc", "fflush", "perror"}) &&
         llvm::none_of(Call.Args, [](const Expr *Each) {
           const auto *Text =
               dyn_cast<StringLiteral>(Each->IgnoreParenImpCasts());
           return Text && Text->getBytes().contains("%n");
         });
}

Result cLibraryCall(Lowering &In, const CallParts &Call) {
  const StringRef Name = plainName(Call.Callee);
  const size_t Count = Call.Args.size();
  if (Name.starts_with("expect") && Count >= 2 &&
      Call.Callee->getBuiltinID() != 0)
    return In.value(Call.Args[0]);
  if (Name.contains("setjmp") || Name.contains("longjmp") || Name == "vfork")
    In.Out.markUnmodelled("'" + Name + "'");
  if (onlyPrints(Call, Name) || Call.Callee->isNoReturn()) {
    for (const Expr *Each : Call.Args)
      In.discard(Each);
    if (Call.Callee->isNoReturn())
      In.Out.halt(ir::HaltKind::Guard);
    return In.Out.unknown(In.typeOf(Call.Whole),
                          "the result of '" + Name + "'");
  }
  if (isOneOf(Name, {"rand", "random"}) && Count == 0)
    return In.Out.input(In.typeOf(Call.Whole), ir::InputKind::Random);
  if (Name == "free" && Count == 1) {
    const Expr *Given = beforeVoid(Call.Args[0]);
    const Operand Block = In.value(Given);
    In.Out.when(In.Out.isTrue(Block, In.typeOf(Given)),
                [&] { In.Out.perform(Op::Release, ir::OpaqueType, {Block}); });
    return done();
  }
  if (Name == "strlen" && Count == 1 &&
      isRange(In, Call.Args, In.Context.CharTy))
    return rangeOf(In, Call.Args, In.Context.CharTy).Count;
  if (isOneOf(Name, {"memset", "memcpy", "memmove"}) && Count == 3)
    return bytesCall(In, Call, Name);
  if (Name == "scanf" && Count > 0)
    return scan(In, Call);
  return std::nullopt;
}

} // namespace vintv::frontend::models
