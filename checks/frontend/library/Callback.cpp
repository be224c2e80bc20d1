#include "frontend/library/Callback.h"

#include "frontend/library/Models.h"

namespace vintv::frontend::library {

SmallVector<const FunctionDecl *, 1> codeIn(const Expr *Argument) {
  SmallVector<const FunctionDecl *, 1> Code;
  const auto Add = [&](const FunctionDecl *Each) {
    if (Each && !isLibraryFunction(Each) &&
        (Each->isDefined() || !Each->isTemplateInstantiation()))
      Code.push_back(Each);
  };
  // A comparison for `qsort` is often cast to the type that it asks for.
  const Expr *Named = Argument->IgnoreParenCasts();
  if (const auto *Address = dyn_cast<UnaryOperator>(Named);
      Address && Address->getOpcode() == UO_AddrOf)
    Named = Address->getSubExpr();
  if (const auto *Function = dyn_cast_or_null<FunctionDecl>(holderOf(Named));
      Function && !takesObject(Function))
    Add(Function);
  const CXXRecordDecl *Class = Argument->getType()->getAsCXXRecordDecl();
  if (!Class || !Class->hasDefinition() || isInLibrary(Class))
    return Code;
  for (const NamedDecl *Each :
       Class->lookup(Class->getASTContext().DeclarationNames.getCXXOperatorName(
           OO_Call))) {
    Add(dyn_cast<FunctionDecl>(Each));
    if (const auto *Generic = dyn_cast<FunctionTemplateDecl>(Each))
      llvm::for_each(Generic->specializations(), Add);
  }
  return Code;
}

const FunctionDecl *soleCodeIn(Lowering &In, const Expr *Argument,
                               ArrayRef<QualType> Given) {
  SmallVector<const FunctionDecl *, 1> Code = codeIn(Argument);
  // The one instance of a template may have been made for another call.
  if (Code.size() > 1 || (!Code.empty() && Code[0]->getPrimaryTemplate() &&
                          isa<CXXMethodDecl>(Code[0])))
    llvm::erase_if(Code, [&](const FunctionDecl *Each) {
      return !llvm::equal(
          Each->parameters(), Given,
          [&](const ParmVarDecl *Parameter, QualType Type) {
            return In.Types.of(Parameter->getType().getNonReferenceType()) ==
                   In.Types.of(Type.getNonReferenceType());
          });
    });
  const auto *Method =
      Code.size() == 1 ? dyn_cast<CXXMethodDecl>(Code[0]) : nullptr;
  return Code.size() != 1 || Code[0]->isVariadic() ||
                 (Method && (Method->isVirtual() ||
                             Method->isExplicitObjectMemberFunction()))
             ? nullptr
             : Code[0];
}

std::optional<Callback> Callback::ifItTakes(Lowering &In,
                                            ArrayRef<QualType> Given) const {
  const auto Fits = [&](QualType Parameter, QualType Type) {
    // A reference to a value that is passed on may take it over.
    if (Parameter->isLValueReferenceType() && !Type->isFunctionType() &&
        In.Types.of(Parameter->getPointeeType()) == In.Types.of(Type))
      return true;
    return isConvertible(In, Parameter.getNonReferenceType(), Type);
  };
  if (!Signature->isFunctionProtoType() ||
      !llvm::equal(parameters(), Given, Fits))
    return std::nullopt;
  return *this;
}

std::optional<Callback> Callback::find(Lowering &In, const Expr *Argument,
                                       ArrayRef<QualType> Given) {
  const QualType Type = Argument->getType();
  if (const FunctionDecl *Function = soleCodeIn(In, Argument, Given))
    return Callback(Function, Function->getType()).ifItTakes(In, Given);
  if (familyOf(Type) == Family::Function)
    return Callback(nullptr, typeArgumentsOf(Type).front())
        .ifItTakes(In, Given);
  if (Type->isFunctionPointerType() &&
      isa_and_nonnull<VarDecl, FieldDecl>(holderOf(Argument)))
    return Callback(nullptr, Type->getPointeeType()).ifItTakes(In, Given);
  return std::nullopt;
}

std::optional<Callback> Callback::of(Lowering &In, const FunctionDecl *Function,
                                     ArrayRef<QualType> Given) {
  const auto *Method = dyn_cast<CXXMethodDecl>(Function);
  if (!Function->hasBody() || isLibraryFunction(Function) ||
      Function->isVariadic() ||
      (Method &&
       (Method->isVirtual() || Method->isExplicitObjectMemberFunction())))
    return std::nullopt;
  return Callback(Function, Function->getType()).ifItTakes(In, Given);
}

std::optional<Callback> Callback::constructorOf(Lowering &In, QualType Class,
                                                ArrayRef<QualType> Given) {
  const CXXRecordDecl *Record = Class->getAsCXXRecordDecl();
  if (!Record || isInLibrary(Record) || !Record->hasDefinition() ||
      llvm::any_of(Record->decls(), [](const Decl *Member) {
        return isa<UsingDecl>(Member) ||
               (isa<FunctionTemplateDecl>(Member) &&
                isa<CXXConstructorDecl>(Member->getAsFunction()));
      }))
    return std::nullopt;
  const CXXConstructorDecl *Found = nullptr;
  for (const CXXConstructorDecl *Each : Record->ctors()) {
    if (Each->isCopyOrMoveConstructor() ||
        Each->getNumParams() < Given.size() ||
        Each->getMinRequiredArguments() > Given.size())
      continue;
    if (std::exchange(Found, Each))
      return std::nullopt;
  }
  if (!Found || (!Found->hasBody() && Found->isTemplateInstantiation()))
    return std::nullopt;
  return Callback(Found, Found->getType()).ifItTakes(In, Given);
}

bool Callback::passesAsWritten(Lowering &In, ArrayRef<QualType> Given) const {
  const auto IsPlain = [&](QualType Type) {
    return Type->isReferenceType() || (In.Unit.Traits.isPlainCopy(Type) &&
                                       !In.Unit.Traits.runsDestructor(Type));
  };
  return IsPlain(resultType()) &&
         llvm::equal(parameters(), Given,
                     [&](QualType Parameter, QualType Type) {
                       return !Parameter->isRValueReferenceType() &&
                              IsPlain(Parameter) &&
                              (Type->isScalarType() ||
                               In.Types.of(Parameter.getNonReferenceType()) ==
                                   In.Types.of(Type));
                     });
}

void Callback::bind(Lowering &In, const Expr *Argument) {
  if (familyOf(Argument->getType()) == Family::Function) {
    const Operand Held = In.address(Argument, false);
    Code = In.Out.loadField(In.typeOf(Argument), Held, ir::CallableCode);
    Self = In.Out.loadField(In.typeOf(Argument), Held, ir::CallableObject);
  } else if (!Function) {
    Code = In.value(Argument);
    Holder = holderOf(Argument);
  } else if (takesObject(Function)) {
    Self = In.address(Argument);
  } else if (Argument->getType()->isRecordType()) {
    In.discard(Argument);
  }
}

Object Callback::invoke(Lowering &In, const Expr *Whole,
                        ArrayRef<Object> Given) const {
  Builder &Out = In.Out;
  const QualType Returned = resultType();
  const TypeId Result = In.Types.of(Returned);
  SmallVector<Operand> Args;
  if (!Function)
    Args = {Code,
            Self ? *Self : Out.zeroOf(In.Types.pointerTo(ir::OpaqueType))};
  else if (Self)
    Args = {*Self};
  size_t Count = Given.size() + (Self ? 1 : 0);
  std::optional<Operand> Made;
  if (In.Types.isAggregate(Returned)) {
    Made = Out.allocate(Result);
    Args.push_back(*Made);
    ++Count;
  }
  for (const auto [Parameter, From] : llvm::zip(parameters(), Given)) {
    const QualType Type = Parameter.getNonReferenceType();
    const TypeId Wanted = In.Types.of(Type);
    Operand Place = From.Place;
    if (!Parameter->isLValueReferenceType() ||
        Wanted != In.Types.of(From.Type)) {
      Place = Out.allocate(Wanted);
      assignConverted(In, Place, Type, From.Place, From.Type);
    }
    Args.push_back(Parameter->isReferenceType() || In.Types.isAggregate(Type)
                       ? Place
                       : Out.load(Wanted, Place));
  }
  ir::CallSite Site{In.Unit.Source.span(Whole->getSourceRange()),
                    std::vector<ir::Argument>(Count)};
  const Operand Value =
      Function ? In.Calls.callDirectly(Function, Args, std::move(Site))
               : In.Calls.callCode(Args, Signature, Holder, std::move(Site));
  if (Made || Returned->isVoidType() || Returned->isReferenceType())
    return {Made.value_or(Value), Returned.getNonReferenceType()};
  return {Out.spill(Result, Value), Returned};
}

} // namespace vintv::frontend::library
