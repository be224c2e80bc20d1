// `malloc` and its kin, and numbers of bytes as numbers of elements.
#include "frontend/Budgets.h"
#include "frontend/library/Models.h"

#include <map>

namespace vintv::frontend::library {

bool hasSize(QualType Type) {
  return !Type->isIncompleteType() && Type->isObjectType() &&
         Type->isConstantSizeType();
}

bool isWholeNumberOf(Lowering &In, const Expr *Bytes, QualType Element) {
  const int64_t Size = In.Context.getTypeSizeInChars(Element).getQuantity();
  Bytes = Bytes->IgnoreParenImpCasts();
  if (Expr::EvalResult Known; Bytes->EvaluateAsInt(Known, In.Context))
    return Size > 0 && Known.Val.getInt().getExtValue() % Size == 0;
  const auto *Product = dyn_cast<BinaryOperator>(Bytes);
  return Size == 1 || (Product && Product->getOpcode() == BO_Mul &&
                       (isWholeNumberOf(In, Product->getLHS(), Element) ||
                        isWholeNumberOf(In, Product->getRHS(), Element)));
}

Operand countIn(Lowering &In, const Expr *Bytes, QualType Element) {
  const int64_t Size = In.Context.getTypeSizeInChars(Element).getQuantity();
  const auto *Product = dyn_cast<BinaryOperator>(Bytes->IgnoreParenImpCasts());
  // A product that could wrap in a narrow type must be computed as written.
  if (Product && Product->getOpcode() == BO_Mul &&
      isWholeNumberOf(In, Bytes, Element) &&
      (Product->getType()->isSignedIntegerType() ||
       In.Types[In.typeOf(Product)].Bits == 64)) {
    const bool IsLeft = isWholeNumberOf(In, Product->getLHS(), Element);
    const QualType Byte = In.Context.CharTy;
    const Operand Left =
        countIn(In, Product->getLHS(), IsLeft ? Element : Byte);
    return In.Out.multiply(
        Left, countIn(In, Product->getRHS(), IsLeft ? Byte : Element));
  }
  if (Size <= 1)
    return In.Values.index(Bytes);
  return In.Out.arithmetic(Op::Div, ir::SizeType, In.value(Bytes),
                           number(Size));
}

namespace {

/// Follows the uses of a function's variables, to tell whether it only passes
/// its parameters to an allocator and returns the block, perhaps after a test.
class WrapperReader {
public:
  explicit WrapperReader(const FunctionDecl *Wrapper) : Wrapper(Wrapper) {}

  /// The allocator's name, or nothing.
  StringRef read() {
    return hasBoundedEffects(Wrapper->getBody()) ? Allocator : "";
  }

private:
  bool isAllocation(const Expr *Value);
  bool isBlock(const Expr *Value) const {
    const auto *Name = dyn_cast<DeclRefExpr>(Value->IgnoreParenCasts());
    return Name && Name->getDecl() == Block;
  }
  bool hasBoundedEffects(const Stmt *Code);

  const FunctionDecl *Wrapper;
  const Decl *Block = nullptr;
  StringRef Allocator;
};

} // namespace

static StringRef allocatorOf(const FunctionDecl *Callee, unsigned Count);

bool WrapperReader::isAllocation(const Expr *Value) {
  const auto *Call = dyn_cast<CallExpr>(Value->IgnoreParenCasts());
  const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
  if (!Callee || !isLibraryFunction(Callee) || !Allocator.empty() ||
      !llvm::equal(Call->arguments(), Wrapper->parameters(),
                   [](const Expr *Passed, const ParmVarDecl *Parameter) {
                     const auto *Name =
                         dyn_cast<DeclRefExpr>(Passed->IgnoreParenImpCasts());
                     return Name && Name->getDecl() == Parameter;
                   }))
    return false;
  Allocator = allocatorOf(Callee, Call->getNumArgs());
  return isOneOf(Allocator, {"malloc", "calloc"});
}

bool WrapperReader::hasBoundedEffects(const Stmt *Code) {
  if (const auto *Return = dyn_cast_or_null<ReturnStmt>(Code))
    return Return->getRetValue() && (isBlock(Return->getRetValue()) ||
                                     isAllocation(Return->getRetValue()));
  // Only at the top is the block sure to be made before it is returned.
  if (Code == Wrapper->getBody())
    return llvm::all_of(Code->children(), [&](const Stmt *Each) {
      const auto *Group = dyn_cast<DeclStmt>(Each);
      const auto *Variable = Group && Group->isSingleDecl()
                                 ? dyn_cast<VarDecl>(Group->getSingleDecl())
                                 : nullptr;
      if (!Variable || !Variable->hasLocalStorage() || !Variable->getInit() ||
          !Allocator.empty() || !isAllocation(Variable->getInit()))
        return hasBoundedEffects(Each);
      Block = Variable;
      return true;
    });
  if (const auto *Cast = dyn_cast_or_null<CastExpr>(Code);
      Cast && (isBlock(Cast)
                   ? Cast->getCastKind() == CK_PointerToBoolean
                   : Cast->getCastKind() == CK_LValueToRValue &&
                         isa<DeclRefExpr>(Cast->getSubExpr()->IgnoreParens())))
    return true;
  if (const auto *Not = dyn_cast_or_null<UnaryOperator>(Code);
      Not && Not->getOpcode() == UO_LNot && isBlock(Not->getSubExpr()))
    return true;
  if (const auto *Test = dyn_cast_or_null<BinaryOperator>(Code);
      Test && Test->isEqualityOp() &&
      (isBlock(Test->getLHS()) || isBlock(Test->getRHS())))
    return hasBoundedEffects(isBlock(Test->getLHS()) ? Test->getRHS()
                                                     : Test->getLHS());
  if (const auto *Name = dyn_cast_or_null<DeclRefExpr>(Code))
    return Name->getDecl() != Block && !isa<ParmVarDecl>(Name->getDecl());
  return !Code || (!isa<GotoStmt>(Code) &&
                   llvm::all_of(Code->children(), [&](const Stmt *Each) {
                     return hasBoundedEffects(Each);
                   }));
}

/// "malloc", "alloca", "calloc" or "realloc", for that function or for a user's
/// wrapper of it. Empty for any other.
static StringRef allocatorOf(const FunctionDecl *Callee, unsigned Count) {
  if (isLibraryFunction(Callee)) {
    const StringRef Name = plainName(Callee);
    return (Count == 1 && isOneOf(Name, {"malloc", "alloca"})) ||
                   (Count == 2 && isOneOf(Name, {"calloc", "realloc"}))
               ? Name
               : "";
  }
  const FunctionDecl *Wrapper = Callee->getDefinition();
  const ASTContext &Context = Callee->getASTContext();
  return Wrapper && Wrapper->getBody() && !isa<CXXMethodDecl>(Wrapper) &&
                 Wrapper->getNumParams() == Count &&
                 llvm::all_of(Wrapper->parameters(),
                              [&](const ParmVarDecl *Each) {
                                return Context.hasSameUnqualifiedType(
                                    Each->getType(), Context.getSizeType());
                              })
             ? WrapperReader(Wrapper).read()
             : "";
}

/// Extra bytes behind such a record are meant for its last field.
static bool endsInFlexibleArray(QualType Type) {
  const RecordDecl *Record = Type->getAsRecordDecl();
  return Record && llvm::any_of(Record->fields(), TypeTable::isFlexible);
}

/// Whether the bytes may be meant for more than whole objects of the type: for
/// a flexible member, or for what follows a header.
static bool hasTrailer(Lowering &In, const Expr *Bytes, QualType Element) {
  return endsInFlexibleArray(Element) ||
         (Element->isRecordType() && !isWholeNumberOf(In, Bytes, Element) &&
          !isa<DeclRefExpr>(Bytes->IgnoreParenImpCasts()));
}

static bool hasSizeOf(const Stmt *Code) {
  const auto *Trait = dyn_cast_or_null<UnaryExprOrTypeTraitExpr>(Code);
  return Trait ? Trait->getKind() == UETT_SizeOf
               : Code && llvm::any_of(Code->children(), hasSizeOf);
}

namespace {

/// Tells whether a function with a body returns what another gives for the size
/// that it was itself asked for.
class ForwardingReader {
public:
  ForwardingReader(const FunctionDecl *Definition, unsigned Position,
                   unsigned Depth)
      : Context(Definition->getASTContext()),
        Size(Definition->getParamDecl(Position)), Depth(Depth) {
    collect(Definition->getBody());
  }

  bool forwards() const {
    return !Changed.contains(Size) && Values.count(Size) == 0 &&
           llvm::all_of(Returned,
                        [&](const Expr *Each) { return isBlock(Each); });
  }

private:
  static const Decl *variableIn(const Expr *Value) {
    const auto *Name = dyn_cast<DeclRefExpr>(Value->IgnoreParenCasts());
    return Name ? Name->getDecl() : nullptr;
  }
  void collect(const Stmt *Code);
  bool isBlock(const Expr *Value, bool MayBeVariable = true) const;

  ASTContext &Context;
  const ParmVarDecl *Size;
  unsigned Depth;
  SmallVector<const Expr *> Returned;
  std::multimap<const Decl *, const Expr *> Values;
  /// The variables that are used other than by reading or assigning them.
  llvm::SmallPtrSet<const Decl *, 4> Changed;
};

} // namespace

static bool mayAllocate(const FunctionDecl *Callee, unsigned Position,
                        unsigned Depth = 0) {
  if (Callee && isLibraryFunction(Callee))
    return !allocatorOf(Callee, Callee->getNumParams()).empty();
  const FunctionDecl *Definition = Callee ? Callee->getDefinition() : nullptr;
  return !Definition || !Definition->getBody() ||
         (Depth < budget::AllocatorWrapperDepth &&
          Position < Definition->getNumParams() &&
          ForwardingReader(Definition, Position, Depth + 1).forwards());
}

void ForwardingReader::collect(const Stmt *Code) {
  if (!Code)
    return;
  if (const auto *Cast = dyn_cast<ImplicitCastExpr>(Code);
      Cast && Cast->getCastKind() == CK_LValueToRValue &&
      isa<DeclRefExpr>(Cast->getSubExpr()->IgnoreParens()))
    return;
  if (const auto *Binary = dyn_cast<BinaryOperator>(Code);
      Binary && Binary->getOpcode() == BO_Assign &&
      variableIn(Binary->getLHS())) {
    Values.emplace(variableIn(Binary->getLHS()), Binary->getRHS());
    return collect(Binary->getRHS());
  }
  if (const auto *Name = dyn_cast<DeclRefExpr>(Code))
    Changed.insert(Name->getDecl());
  if (const auto *Return = dyn_cast<ReturnStmt>(Code);
      Return && Return->getRetValue())
    Returned.push_back(Return->getRetValue());
  if (const auto *Group = dyn_cast<DeclStmt>(Code))
    for (const Decl *Each : Group->decls())
      if (const auto *Variable = dyn_cast<VarDecl>(Each);
          Variable && Variable->getInit())
        Values.emplace(Variable, Variable->getInit());
  for (const Stmt *Each : Code->children())
    collect(Each);
}

bool ForwardingReader::isBlock(const Expr *Value, bool MayBeVariable) const {
  Value = Value->IgnoreParenCasts();
  if (Value->isNullPointerConstant(Context, Expr::NPC_ValueDependentIsNotNull))
    return true;
  if (const auto *Choice = dyn_cast<ConditionalOperator>(Value))
    return isBlock(Choice->getTrueExpr(), MayBeVariable) &&
           isBlock(Choice->getFalseExpr(), MayBeVariable);
  if (const auto *Call = dyn_cast<CallExpr>(Value))
    for (unsigned At = 0; At < Call->getNumArgs(); ++At)
      if (variableIn(Call->getArg(At)) == Size)
        return mayAllocate(Call->getDirectCallee(), At, Depth);
  const auto *Variable = dyn_cast_or_null<VarDecl>(variableIn(Value));
  return Variable && MayBeVariable && Variable->hasLocalStorage() &&
         !Changed.contains(Variable) && Values.count(Variable) > 0 &&
         llvm::all_of(
             llvm::make_range(Values.equal_range(Variable)),
             [&](const auto &Each) { return isBlock(Each.second, false); });
}

/// A call that gives a `void *` for a number of bytes, and may be to an
/// allocator. A proof can only assume that, and must then say so.
static Result requestedBlock(Lowering &In, const CallExpr *Call,
                             QualType Element) {
  SmallVector<unsigned, 2> Numbers;
  std::optional<unsigned> Bytes;
  for (unsigned At = 0; At < Call->getNumArgs(); ++At) {
    if (!Call->getArg(At)->getType()->isIntegerType())
      continue;
    Numbers.push_back(At);
    // Where a hook is told the old size too, the new one comes last.
    if (hasSizeOf(Call->getArg(At)))
      Bytes = At;
  }
  if (!Bytes && Numbers.size() == 1 &&
      In.Context.hasSameUnqualifiedType(Call->getArg(Numbers[0])->getType(),
                                        In.Context.getSizeType()))
    Bytes = Numbers[0];
  const FunctionDecl *Callee = Call->getDirectCallee();
  if (!Bytes || In.Types.sizeOf(Element) == 0 ||
      !Call->getType()->isVoidPointerType() ||
      (Callee && Callee->isVariadic()) || !mayAllocate(Callee, *Bytes))
    return std::nullopt;

  Builder &Out = In.Out;
  const QualType Unit = hasTrailer(In, Call->getArg(*Bytes), Element)
                            ? In.Context.VoidTy
                            : Element;
  const int64_t Size = In.Types.sizeOf(Unit);
  const Operand Block = In.value(Call);
  if (!Out.last().isCall() || Out.last().Args.size() < Call->getNumArgs())
    return In.Casts.retype(Block, In.Context.VoidTy, Element);
  const auto Passed =
      llvm::to_vector(ArrayRef(Out.last().Args).take_back(Call->getNumArgs()));
  Operand Total = Out.convert(Passed[*Bytes], In.typeOf(Call->getArg(*Bytes)),
                              ir::SizeType);
  // `calloc` and its kin take a count, and then the size of one element.
  if (Numbers.size() == 2 && Bytes == Numbers[1] &&
      isa<UnaryExprOrTypeTraitExpr>(Call->getArg(*Bytes)->IgnoreParenCasts()) &&
      !hasSizeOf(Call->getArg(Numbers[0])))
    Total = Out.multiply(Passed[Numbers[0]], Total);
  const Operand Count =
      Out.arithmetic(Op::Div, Out.typeOf(Total), Total, number(Size));
  const TypeId Type = In.Types.pointerTo(In.Types.of(Unit));
  const Operand Sized =
      Out.compute(Op::Requested, Type, Type, {Block, Count},
                  In.Unit.Texts.intern(In.Unit.Source.text(
                      Call->getCallee()->IgnoreParenImpCasts())));
  return In.Casts.retype(Sized, Unit, Element);
}

/// The same as countIn(), for a number of bytes that may have wrapped around.
static Operand allocatedCount(Lowering &In, const Expr *Bytes,
                              QualType Element) {
  const int64_t Size = In.Context.getTypeSizeInChars(Element).getQuantity();
  if (Size <= 1)
    return In.Values.index(Bytes);
  return In.Out.arithmetic(Op::Div, ir::SizeType, In.value(Bytes),
                           number(Size));
}

Result allocation(Lowering &In, const CastExpr *Cast) {
  const auto *Call = dyn_cast<CallExpr>(Cast->getSubExpr()->IgnoreParens());
  const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
  if (!Call || !Cast->getType()->isObjectPointerType() ||
      !hasSize(Cast->getType()->getPointeeType()))
    return std::nullopt;
  const StringRef Name = Callee ? allocatorOf(Callee, Call->getNumArgs()) : "";
  if (Name.empty() && !(Callee && isLibraryFunction(Callee)))
    return requestedBlock(In, Call, Cast->getType()->getPointeeType());
  // A wrapper is also called for its effects, so its arguments are read twice.
  const bool IsWrapper = !isLibraryFunction(Callee);
  if (Name.empty() ||
      (IsWrapper &&
       (In.Unit.Purity.isImpure(Call->getArg(0)) ||
        In.Unit.Purity.isImpure(Call->getArg(Call->getNumArgs() - 1)))))
    return std::nullopt;
  Builder &Out = In.Out;
  const QualType Element = Cast->getType()->getPointeeType();
  const TypeId Held = In.Types.of(Element);
  const StringRef Holder = In.Env.holderName();
  const Expr *Bytes = Call->getArg(Call->getNumArgs() - 1);
  const bool IsSwapped =
      Name == "calloc" && !isWholeNumberOf(In, Bytes, Element);
  const bool IsWhole =
      isWholeNumberOf(In, IsSwapped ? Call->getArg(0) : Bytes, Element);
  if (hasTrailer(In, IsSwapped && IsWhole ? Call->getArg(0) : Bytes, Element) ||
      !Element.isTriviallyCopyableType(In.Context))
    return std::nullopt;
  const auto Finish = [&](Operand Block) {
    if (IsWrapper)
      In.discard(Call);
    return Block;
  };
  if (Name == "calloc") {
    const QualType Byte = In.Context.CharTy;
    const Operand First = allocatedCount(In, Call->getArg(0),
                                         IsWhole && IsSwapped ? Element : Byte);
    Operand Count = Out.multiply(
        First, allocatedCount(In, Bytes, IsSwapped ? Byte : Element));
    if (!IsWhole)
      Count = Out.arithmetic(
          Op::Div, ir::LongType, Count,
          number(In.Context.getTypeSizeInChars(Element).getQuantity()));
    const Operand Block = Out.allocateMany(Held, Count, Holder);
    Out.perform(Op::Zero, In.Types.arrayOf(Held), {Block});
    return Finish(Block);
  }
  if (Name != "realloc")
    return Finish(Out.allocateMany(
        Held, allocatedCount(In, Call->getArg(0), Element), Holder));
  const Expr *Given = beforeVoid(Call->getArg(0));
  const Operand Old = In.value(Given);
  const Operand Count = allocatedCount(In, Call->getArg(1), Element);
  Out.when(Out.isTrue(Old, In.typeOf(Given)), [&] {
    if (holdsPointers(Element))
      Out.escape(Old);
    Out.perform(Op::Release, ir::OpaqueType, {Old});
  });
  const Operand Block = Out.allocateMany(Held, Count, Holder);
  Out.clobber(In.Types.arrayOf(Held), Block, "what 'realloc' has kept");
  return Block;
}

/// The functions that take an alignment, and those that copy a text.
static Result specialAllocation(Lowering &In, const CallParts &Call) {
  Builder &Out = In.Out;
  const StringRef Name = plainName(Call.Callee);
  if (Name == "strdup" && Call.Args.size() == 1 &&
      isRange(In, Call.Args[0], In.Context.CharTy)) {
    const TypeId Character = In.Types.of(In.Context.CharTy);
    const Operand Text = In.value(Call.Args[0]);
    const ElementRange All{
        Text, Out.add(measureText(In, Call.Args[0], Text), number(1))};
    const Operand Block =
        Out.allocateMany(Character, All.Count, In.Env.holderName());
    Out.algorithm(ir::AlgorithmKind::Copy, Character,
                  {Text, Out.end(Character, All), Block});
    Out.store(Character,
              Out.offset(Character, Block, Out.subtract(All.Count, number(1))),
              number(0));
    return Block;
  }
  const bool Stores = Name == "posix_memalign" && Call.Args.size() == 3;
  if (!Stores &&
      !(isOneOf(Name, {"aligned_alloc", "memalign"}) && Call.Args.size() == 2))
    return std::nullopt;
  // A pointer of another type is often passed as a `void **`.
  const Expr *Target = Call.Args[0]->IgnoreParenCasts();
  const QualType Held =
      Stores ? Target->getType()->getPointeeType() : QualType();
  if (Stores &&
      (!Target->isPRValue() || Held.isNull() || !Held->isObjectPointerType()))
    return std::nullopt;
  const Operand Place = Stores ? In.value(Target) : number(0);
  In.discard(Call.Args[Call.Args.size() - 2]);
  const Operand Block = Out.allocateMany(
      ir::OpaqueType, In.value(Call.Args.back()), In.Env.holderName());
  if (!Stores)
    return Block;
  Out.store(In.Types.of(Held), Place,
            In.Casts.retype(Block, In.Context.VoidTy, Held->getPointeeType()));
  return number(0);
}

Result untypedAllocation(Lowering &In, const CallParts &Call) {
  if (const Result Special = specialAllocation(In, Call))
    return Special;
  const StringRef Name = allocatorOf(Call.Callee, Call.Args.size());
  if (Name.empty() || !isLibraryFunction(Call.Callee))
    return std::nullopt;
  Builder &Out = In.Out;
  const Operand First = In.value(Call.Args.front());
  Operand Bytes = Call.Args.size() == 1 ? First : In.value(Call.Args.back());
  if (Name == "calloc")
    Bytes = Out.multiply(First, Bytes);
  if (Name == "realloc")
    Out.when(Out.isTrue(First, In.typeOf(Call.Args.front())), [&] {
      Out.escape(First);
      Out.perform(Op::Release, ir::OpaqueType, {First});
    });
  const Operand Block =
      Out.allocateMany(ir::OpaqueType, Bytes, In.Env.holderName());
  const TypeId All = In.Types.arrayOf(ir::OpaqueType);
  if (Name == "calloc")
    Out.perform(Op::Zero, All, {Block});
  else if (Name == "realloc")
    Out.clobber(All, Block, "what 'realloc' has kept");
  return Block;
}

} // namespace vintv::frontend::library
