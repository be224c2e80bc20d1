// A library call with no model. It may do anything, unless the gate bounds its
// effects, and its arguments can neither hold nor run the user's code. It then
// writes only where its signature lets it.
#include "frontend/library/Buffers.h"
#include "frontend/library/Callback.h"
#include "frontend/library/KnownLibrary.h"
#include "frontend/library/LibraryEffects.h"

namespace vintv::frontend::library {

namespace {

struct PassedArgument {
  QualType Type;
  /// The address if IsPlace, and otherwise the value.
  Operand Given;
  bool IsPlace = false;
  /// The callee may change the object itself.
  bool IsWritable = false;
  /// What may be called, if it is a lambda, a functor or a function's name.
  SmallVector<const FunctionDecl *, 1> Code;
};

class Fallback {
public:
  Fallback(Lowering &In, const CallParts &Call, HookUse Hooks,
           std::optional<BoundedEffects> Gate)
      : In(In), Out(In.Out), Call(Call), Hooks(Hooks),
        IsBounded(Gate.has_value()),
        Effects(Gate.value_or(
            BoundedEffects{.Constructs = true, .MayThrow = true})),
        Purity(In.Unit.Purity),
        Cause("a call to '" +
              (Call.isInRanges() ? Call.name().str()
                                 : Call.Callee->getNameAsString()) +
              "'") {}

  Operand lower();

private:
  void pass(const Expr *Argument, QualType Parameter);
  /// The elements that a pointer, an iterator or a view leads to.
  std::optional<Operand> reach(const PassedArgument &Each);
  bool hasBoundedEffects(const PassedArgument &Each);
  void write(const PassedArgument &Each);
  void escapeArguments();
  void callBack(const PassedArgument &Each, const FunctionDecl *Code);
  std::optional<Operand> positionInRange();
  bool permutesIntegers() const;
  /// The type of the result, or of the object that is made.
  QualType madeType() const {
    return isConstruction(Call) ? classOf(Call) : Call.Whole->getType();
  }
  bool givesAggregate() const {
    return Call.Whole->isPRValue() && In.Types.isAggregate(madeType());
  }
  bool makesParts() const;
  void escapeUsersCode();
  bool staysWithinSignature();
  bool mayStoreArguments() const;
  void applySignature();
  void runUnseen();
  void maybeThrow();
  Operand unknownResult();
  Operand summarize();
  Operand summarizeOrRun(const ExactModel &Exact);
  Operand summarizeAround(const BufferModel &Model);

  Lowering &In;
  Builder &Out;
  const CallParts &Call;
  HookUse Hooks;
  bool IsBounded;
  BoundedEffects Effects;
  PurityAnalysis &Purity;
  std::string Cause;
  SmallVector<PassedArgument, 4> Arguments;
  /// The values of the pointers and iterators that the arguments start with.
  SmallVector<Operand, 5> Positions;
};

} // namespace

void Fallback::pass(const Expr *Argument, QualType Parameter) {
  if (libraryFunctionIn(Argument) ||
      (Parameter->isPointerType() && !isStandard(Call.Callee) &&
       Argument->IgnoreParenCasts()->isNullPointerConstant(
           In.Context, Expr::NPC_ValueDependentIsNotNull)))
    return;
  // The function is called as it was declared, whatever it is cast to.
  if (Argument->getType()->isFunctionPointerType() && !codeIn(Argument).empty())
    Argument = Argument->IgnoreParenCasts();
  Argument = beforeVoid(Argument);
  PassedArgument Each{.Type = Argument->getType(), .Code = codeIn(Argument)};
  Each.IsWritable = Parameter->isReferenceType() &&
                    !Parameter->getPointeeType().isConstQualified() &&
                    !Each.Type->isFunctionType() &&
                    !(Effects.OnlyForwards && Each.Type->isScalarType() &&
                      !keepsReferences(Call));
  Each.IsPlace = Each.IsWritable || In.Types.isAggregate(Each.Type);
  if (Parameter->isPointerType() && Each.Type->isPointerType() &&
      Parameter->getPointeeType().isConstQualified())
    Each.Type =
        In.Context.getPointerType(Each.Type->getPointeeType().withConst());
  Each.Given =
      Each.IsPlace ? In.address(Argument, Each.IsWritable) : In.value(Argument);
  Arguments.push_back(std::move(Each));
}

std::optional<Operand> Fallback::reach(const PassedArgument &Each) {
  const TypeId Type = In.Types.of(Each.Type);
  const Family Kind = familyOf(Each.Type);
  if (Kind == Family::ReverseIterator || Kind == Family::BackInserter)
    return Out.loadField(Type, Each.Given, 0);
  if (isView(Kind) || Each.Type->isConstantArrayType())
    return Out.elements(Type, Each.Given);
  if (!In.Types[Type].isPointer() || Each.Type->isNullPtrType())
    return std::nullopt;
  return Each.IsPlace ? Out.load(Type, Each.Given) : Each.Given;
}

bool Fallback::hasBoundedEffects(const PassedArgument &Each) {
  if (Each.Type->isFunctionType() || Each.Type->isFunctionPointerType() ||
      !Each.Code.empty())
    return !Each.Code.empty() && Effects.IsAlgorithm &&
           llvm::none_of(Each.Code, [&](const FunctionDecl *Code) {
             return Purity.hasImpureDefaults(Code);
           });
  const Family Kind = familyOf(Each.Type);
  const bool Leads = Each.Type->isPointerType() || Each.Type->isArrayType() ||
                     refersElsewhere(Kind);
  const QualType Seen = Leads ? elementOf(Each.Type) : Each.Type;
  // A container of the library keeps the pointers that it is given.
  if (Leads && Each.Type->isPointerType() && Call.Object &&
      holdsPointers(Call.objectType()) && familyOf(Call) != Family::Stream &&
      !isContiguous(familyOf(Call)))
    return false;
  // Code that is no template runs nothing of the user's on its own struct.
  const RecordDecl *Record = Seen->getAsRecordDecl();
  const bool IsOwnStruct = Record && isInLibrary(Record) &&
                           !isStandard(Record) && Seen.isPODType(In.Context) &&
                           !Call.Callee->isTemplateInstantiation();
  return Seen->isVoidType() || Seen->isNullPtrType() ||
         Seen->isIncompleteType() || familyOf(Seen) == Family::Stream ||
         isFile(In.Context, Seen) || IsOwnStruct ||
         Purity.hasPureOperations(Seen);
}

/// Whether it is an iterator whose elements are not followed, as a list's are.
static bool leadsToNodes(QualType Type) {
  return familyOf(Type) == Family::Other && !isStreamLike(Type) &&
         hasOperator(Type->getAsCXXRecordDecl(), OO_Star);
}

/// Whether it only puts the integers between two positions in another order,
/// and shows its callback nothing else.
bool Fallback::permutesIntegers() const {
  return isFreeStandard(Call) && !Call.isInRanges() && Positions.size() == 2 &&
         isOneOf(Call.name(),
                 {"sort", "stable_sort", "partition", "stable_partition",
                  "make_heap", "push_heap", "pop_heap", "sort_heap",
                  "next_permutation", "prev_permutation", "shuffle"}) &&
         elementOf(Arguments[0].Type)->isIntegerType() &&
         In.Types[In.Types.of(elementOf(Arguments[0].Type))].isInteger() &&
         llvm::all_of(Arguments, [&](const PassedArgument &Each) {
           return llvm::none_of(Each.Code, [&](const FunctionDecl *Code) {
             return Purity.isImpure(Code);
           });
         });
}

void Fallback::write(const PassedArgument &Each) {
  const TypeId Type = In.Types.of(Each.Type);
  const QualType Element = elementOf(Each.Type);
  const std::optional<Operand> Reached = reach(Each);
  // A callback may still write to the element that it is given.
  const bool IsOnlyRead =
      Effects.OnlyReads &&
      llvm::none_of(Arguments, [&](const PassedArgument &Other) {
        return llvm::any_of(Other.Code, [&](const FunctionDecl *Code) {
          return Purity.isImpure(Code);
        });
      });
  if (Reached && !Element.isConstQualified() && !IsOnlyRead &&
      !isFile(In.Context, Element))
    Out.clobber(familyOf(Each.Type) == Family::BackInserter
                    ? In.Types.of(Element)
                    : In.Types.arrayOf(In.Types.of(Element)),
                *Reached, Cause);
  if (Effects.IsAlgorithm && !IsOnlyRead && leadsToNodes(Each.Type))
    Out.clobber(In.Types.arrayOf(ir::OpaqueType),
                Out.unknownPointer(ir::OpaqueType, Cause), Cause);
  if (!Each.IsWritable || !Each.Code.empty())
    return;
  if (Reached)
    Out.escape(*Reached);
  if (Effects.IsAlgorithm && In.Types[Type].isSequence() && IsOnlyRead)
    return;
  if (Effects.IsAlgorithm && In.Types[Type].isSequence())
    Out.clobber(In.Types.arrayOf(In.Types[Type].Element),
                Out.elements(Type, Each.Given), Cause);
  else
    Out.clobber(Type, Each.Given, Cause);
}

/// An unknown pointer that the call yields may lead to any of the arguments.
void Fallback::escapeArguments() {
  for (const PassedArgument &Each : Arguments) {
    // A key is only looked at.
    if (!Each.Code.empty() || (familyOf(Call) == Family::Collection &&
                               &Each != Arguments.begin() && !Each.IsWritable))
      continue;
    if (const std::optional<Operand> Reached = reach(Each))
      Out.escape(*Reached);
    if (Each.IsPlace)
      Out.escape(Each.Given);
  }
}

void Fallback::callBack(const PassedArgument &Each, const FunctionDecl *Code) {
  const std::string Origin = "what " + Cause + " passes on";
  const bool HasEffects = Purity.isImpure(Code);
  if (HasEffects)
    escapeArguments();
  const Label Done = Out.newLabel();
  // A concrete run may skip only a callback that changes nothing.
  if (HasEffects)
    Out.jumpUnless(Out.unknown(ir::BoolType, Origin), Done);
  const Label Head = Out.startLoop();
  Out.jumpUnless(Out.maybe(), Done);
  SmallVector<Operand> Args;
  if (takesObject(Code))
    Args.push_back(Each.Given);
  if (In.Types.isAggregate(Code->getReturnType()))
    Args.push_back(Out.allocate(In.Types.of(Code->getReturnType())));
  for (const ParmVarDecl *Parameter : Code->parameters()) {
    const TypeId Type = In.Types.of(Parameter->getType());
    if (const TypeId Held =
            In.Types.of(Parameter->getType().getNonReferenceType());
        permutesIntegers() &&
        Held == In.Types.of(elementOf(Arguments[0].Type))) {
      const Operand Last = Out.subtract(
          Out.distance(Held, Positions[1], Positions[0]), number(1));
      const Operand Element = Out.load(
          Held, Out.offset(Held, Positions[0],
                           Out.unknownBetween(number(0), Last, Origin)));
      Args.push_back(Held == Type ? Element : Out.spill(Held, Element));
      continue;
    }
    Args.push_back(
        Out.unknown(In.Types.isAggregate(Parameter->getType())
                        ? In.Types.pointerTo(Type, ir::TypeKind::Reference)
                        : Type,
                    Origin));
  }
  In.Calls.callDirectly(Code, Args,
                        {In.Unit.Source.span(Call.Whole->getSourceRange()),
                         std::vector<ir::Argument>(Args.size())});
  Out.jump(Head);
  Out.bind(Done);
}

/// The result of an algorithm that gives a position in its first range.
std::optional<Operand> Fallback::positionInRange() {
  if (isFreeStandard(Call) && Call.name() == "rotate" &&
      Positions.size() == 3) {
    const TypeId Element = In.Types.of(elementOf(Arguments[0].Type));
    return Out.offset(Element, Positions[0],
                      Out.distance(Element, Positions[2], Positions[1]));
  }
  if (!isFreeStandard(Call) || Arguments.size() < 2 || Arguments[0].IsPlace ||
      Arguments[1].IsPlace || !isPosition(Arguments[0].Type) ||
      !isPosition(Arguments[1].Type) ||
      !isOneOf(Call.name(),
               {"find", "find_if", "find_if_not", "adjacent_find",
                "lower_bound", "upper_bound", "min_element", "max_element",
                "partition", "stable_partition", "partition_point", "remove",
                "remove_if", "unique", "is_sorted_until", "search"}))
    return std::nullopt;
  const TypeId Element = In.Types.of(elementOf(Arguments[0].Type));
  const Operand Width =
      Out.distance(Element, Arguments[1].Given, Arguments[0].Given);
  const Operand Steps = Out.newRegister(ir::LongType);
  Out.move(Steps, number(0));
  Out.when(Out.compareExactly(Op::Greater, Width, number(0)), [&] {
    const Operand Most =
        Out.subtract(Width, number(Call.name().ends_with("_element") ? 1 : 0));
    Out.move(Steps,
             Out.unknownBetween(number(0), Most, "the result of " + Cause));
  });
  return Out.offset(Element, Arguments[0].Given, Steps);
}

static std::optional<BufferModel> bufferModel(Lowering &In,
                                              const CallParts &Call) {
  std::optional<BufferModel> Model = transferModel(In, Call);
  return Model ? Model : formatModel(In, Call);
}

Operand Fallback::summarizeAround(const BufferModel &Model) {
  SmallVector<Operand> Given;
  for (const PassedArgument &Each : Arguments)
    Given.push_back(Each.Given);
  if (Model.Written != ir::None) {
    QualType &Type = Arguments[Model.Written].Type;
    Type = In.Context.getPointerType(Type->getPointeeType().withConst());
  }
  return Model.Lower({ArrayRef(Given), {}}, [&] { return summarize(); });
}

Operand Fallback::lower() {
  if (Call.Object) {
    const auto *Method = cast<CXXMethodDecl>(Call.Callee);
    const bool Writes =
        Method->isInstance() && !Method->isConst() && !isAccessor(Method);
    Arguments.push_back(
        {Call.objectType(), In.Calls.objectOf(Call, Writes), true, Writes});
  }
  for (const auto [At, Each] : llvm::enumerate(Call.Args)) {
    pass(Each, At < Call.Callee->getNumParams()
                   ? Call.Callee->getParamDecl(At)->getType()
                   : Each->getType());
    if (Positions.size() == At && Arguments.size() == At + 1 &&
        isPosition(Each->getType()) && !Arguments.back().IsPlace)
      Positions.push_back(Arguments.back().Given);
  }
  recordRangesOf(In, Call, Positions);
  if (const std::optional<BufferModel> Model = bufferModel(In, Call);
      Model && !Call.Object && Arguments.size() == Call.Args.size())
    return summarizeAround(*Model);
  // `invoke` calls nothing by name, though the gate does not know that.
  const bool UsesHooks = Hooks != HookUse::None &&
                         !(isFreeStandard(Call) && Call.name() == "invoke");
  if (Arguments.size() == Call.Args.size() + (Call.Object ? 1 : 0) &&
      !UsesHooks && !mayUseOwnOperator(In, Call))
    for (const auto Find :
         {exactAlgorithm, exactTableCall, exactTextCall, exactRandomCall,
          exactComparison, exactBitCall, exactMove, exactExceptionCall})
      if (const ExactModel Exact = Find(In, Call))
        return summarizeOrRun(Exact);
  return summarize();
}

/// A proof takes the summary, and a concrete run the exact model.
Operand Fallback::summarizeOrRun(const ExactModel &Exact) {
  const TypeId Type = In.typeOf(Call.Whole);
  const bool HasResult =
      !Call.IsDiscarded && !Call.Whole->getType()->isVoidType() &&
      (Call.Whole->isGLValue() || !In.Types.isAggregate(Call.Whole->getType()));
  const Operand Either =
      Out.newRegister(Call.Whole->isGLValue()
                          ? In.Types.pointerTo(Type, ir::TypeKind::Reference)
                          : Type);
  const auto Give = [&](Operand Made) {
    if (HasResult)
      Out.move(Either, Made);
  };
  SmallVector<Operand> Given;
  SmallVector<bool> AreAddresses;
  for (const PassedArgument &Each : Arguments) {
    Given.push_back(Each.Given);
    AreAddresses.push_back(Each.IsPlace);
  }
  proofOrRun(
      Out, [&] { Give(summarize()); },
      [&] { Give(Exact({ArrayRef(Given), AreAddresses})); });
  return HasResult ? Either : Call.Place;
}

/// Whether it makes the parts of its object even when it is given none.
bool Fallback::makesParts() const {
  const QualType Made = madeType();
  return isConstruction(Call) &&
         (familyOf(Made) == Family::Array || familyOf(Made) == Family::Tuple ||
          classNameOf(Made) == "variant" ||
          (isOneOf(classNameOf(Made), {"list", "forward_list"}) &&
           !Call.Args.empty()));
}

void Fallback::escapeUsersCode() {
  if (escapeConversions(In, Call))
    Hooks = HookUse::WithEffects;
  if (Effects.Constructs || makesParts())
    escapeMembers(In, madeType(), Effects.Constructs);
  for (const PassedArgument &Each : Arguments) {
    for (const FunctionDecl *Code : Each.Code)
      escapeDefaults(In, Code);
    if (Each.Code.empty())
      escapeMembers(In,
                    Each.Type->isPointerType() && isStandard(Call.Callee)
                        ? Each.Type->getPointeeType()
                        : Each.Type,
                    Effects.Constructs);
  }
}

bool Fallback::staysWithinSignature() {
  const bool MakesObject =
      (Effects.Constructs && !Call.Object) || makesParts() ||
      (isConstruction(Call) && !Arguments.empty() && holdsPointers(madeType()));
  return IsBounded && Hooks != HookUse::WithEffects &&
         (!MakesObject || Purity.hasPureOperations(madeType())) &&
         llvm::all_of(Arguments, [&](const PassedArgument &Each) {
           return hasBoundedEffects(Each);
         });
}

/// Whether it may leave a pointer to one argument in another, as `strtol` does.
bool Fallback::mayStoreArguments() const {
  return llvm::any_of(Arguments, [&](const PassedArgument &Each) {
    const QualType Element = elementOf(Each.Type);
    return (Each.IsWritable && Each.Code.empty() && holdsPointers(Each.Type)) ||
           (!Element.isNull() && !Element.isConstQualified() &&
            !isFile(In.Context, Element) && holdsPointers(Element));
  });
}

void Fallback::applySignature() {
  if (Effects.ExposesArguments || mayStoreArguments())
    escapeArguments();
  const auto WriteFrom = [&](size_t First) {
    for (const PassedArgument &Each : llvm::drop_begin(Arguments, First))
      write(Each);
  };
  if (permutesIntegers())
    proofOrRun(
        Out,
        [&] {
          Out.algorithm(ir::AlgorithmKind::Sort,
                        In.Types.of(elementOf(Arguments[0].Type)), Positions);
          WriteFrom(2);
        },
        [&] { WriteFrom(0); });
  else
    WriteFrom(0);
  for (const PassedArgument &Each : Arguments)
    for (const FunctionDecl *Code : Each.Code)
      callBack(Each, Code);
  if (Effects.WritesEarlierText) {
    const TypeId Character = In.Types.of(In.Context.CharTy);
    Out.clobber(In.Types.arrayOf(Character),
                Out.unknownPointer(Character, Cause), Cause);
  }
}

void Fallback::runUnseen() {
  SmallVector<Operand> All;
  for (const PassedArgument &Each : Arguments) {
    All.push_back(Each.Given);
    for (const FunctionDecl *Code : Each.Code)
      All.push_back(In.Calls.codeOf(Code));
  }
  if (isConstruction(Call) || givesAggregate())
    All.push_back(Call.Place);
  Out.unseen(All, Cause);
  Effects.MayThrow = true;
}

void Fallback::maybeThrow() {
  if (!Effects.MayThrow || !mayThrow(Call.Callee->getType(), In.Context))
    return;
  // A run keeps track of what makes standard input throw.
  Out.when(Effects.MayRefuseInput && !effectOnInput(Call)
               ? Out.unknown(ir::BoolType, "whether " + Cause + " throws")
               : Out.maybe(),
           [&] { Out.halt(ir::HaltKind::Library); });
}

Operand Fallback::summarize() {
  if (const std::optional<ir::InputKind> Effect = effectOnInput(Call))
    Out.input(ir::BoolType, *Effect);
  escapeUsersCode();
  if (staysWithinSignature())
    applySignature();
  else
    runUnseen();
  maybeThrow();
  return Call.IsDiscarded && !givesAggregate() ? number(0) : unknownResult();
}

Operand Fallback::unknownResult() {
  const QualType Given = madeType();
  if (const std::optional<Operand> Position = positionInRange())
    return *Position;
  if (Call.Whole->isGLValue() || holdsPointers(Given))
    escapeArguments();
  // An entry is a part of its collection, so writing it changes nothing else.
  if (Call.Whole->isGLValue() && familyOf(Call) == Family::Collection &&
      Call.Object)
    return Out.reinterpret(Arguments.front().Given, In.Types.of(Given));
  const std::string Origin = "the result of " + Cause;
  if (givesAggregate()) {
    Out.clobber(In.Types.of(Given), Call.Place, Origin);
    return Call.Place;
  }
  return Out.unknown(
      Call.Whole->isGLValue()
          ? In.Types.pointerTo(In.Types.of(Given), ir::TypeKind::Reference)
          : In.Types.of(Given),
      Origin);
}

Operand unmodelledCall(Lowering &In, const CallParts &Call, HookUse Hooks) {
  std::optional<BoundedEffects> Gate = Call.Effects;
  for (const Expr *Each : Call.Args)
    if (const FunctionDecl *Callback = libraryFunctionIn(Each);
        Callback && !effectsOf(Callback))
      Gate.reset();
  // Such a function is like one of another file: a contract can name it.
  const bool IsPlainFunction =
      !isa<CXXMethodDecl>(Call.Callee) && Call.Callee->getBuiltinID() == 0 &&
      !Call.Callee->isTemplateInstantiation() && !effectOnInput(Call);
  if (!Gate && IsPlainFunction && Hooks == HookUse::None &&
      !bufferModel(In, Call))
    return In.Calls.callUser(Call, std::nullopt);
  return Fallback(In, Call, Hooks, Gate).lower();
}

} // namespace vintv::frontend::library
