#include "frontend/Unit.h"

#include "frontend/lower/Lowering.h"

#include <numeric>

namespace vintv::frontend {

Unit::Unit(ASTContext &Context)
    : Context(Context), Source(Context, Code), Types(Context, Code),
      Mangler(Context) {}

uint32_t Unit::text(const Twine &Words) {
  auto [Entry, IsNew] = Texts.try_emplace(Words.str(), Code.Texts.size());
  if (IsNew)
    Code.Texts.emplace_back(Entry->first());
  return Entry->second;
}

void Unit::discoverFunction(const FunctionDecl *Function) {
  if (Function->isTemplated() || Function->isImplicit())
    return;
  Behaviour.noteFunction(Function);
  if (!Function->doesThisDeclarationHaveABody() || Function->isDefaulted())
    return;
  function(Function);
  if (Function->hasAttr<ConstructorAttr>() && Function->param_empty()) {
    Early.erase(hiddenGlobal(Function->getNameAsString(), ir::BoolType));
    Queue.back().Starter = Function;
  }
}

void Unit::discover(const Decl *Declared) {
  if (!Declared || Declared->isInvalidDecl() || isInLibrary(Declared))
    return;
  const auto DiscoverAll = [&](const auto &Declarations) {
    for (const Decl *Each : Declarations)
      discover(Each);
  };
  if (Declared->hasAttr<AliasAttr>())
    Aliases.push_back(cast<NamedDecl>(Declared));
  if (const auto *Function = dyn_cast<FunctionDecl>(Declared)) {
    discoverFunction(Function);
  } else if (const auto *Variable = dyn_cast<VarDecl>(Declared)) {
    if (!Variable->isTemplated() &&
        Variable->isThisDeclarationADefinition() != VarDecl::DeclarationOnly)
      global(Variable);
  } else if (const auto *Class = dyn_cast<CXXRecordDecl>(Declared)) {
    if (!Class->isThisDeclarationADefinition() || Class->isTemplated() ||
        Class->isLambda() || !SeenClasses.insert(Class).second)
      return;
    Classes.push_back(Class);
    DiscoverAll(Class->decls());
  } else if (const auto *Generic = dyn_cast<FunctionTemplateDecl>(Declared)) {
    DiscoverAll(Generic->specializations());
  } else if (const auto *Template = dyn_cast<ClassTemplateDecl>(Declared)) {
    DiscoverAll(Template->specializations());
  } else if (const auto *Friend = dyn_cast<FriendDecl>(Declared)) {
    discover(Friend->getFriendDecl());
  } else if (isa<NamespaceDecl, LinkageSpecDecl, ExportDecl>(Declared)) {
    DiscoverAll(cast<DeclContext>(Declared)->decls());
  }
}

std::string Unit::linkName(const NamedDecl *Declared) {
  return Declared->isExternallyVisible() ? Mangler.getName(Declared) : "";
}

bool takesObject(const FunctionDecl *Function) {
  const auto *Method = dyn_cast<CXXMethodDecl>(Function);
  return Method && Method->isInstance();
}

static ir::FunctionKind kindOf(const FunctionDecl *Function) {
  if (Function->isMain())
    return ir::FunctionKind::Main;
  if (isLambdaCallOperator(Function))
    return ir::FunctionKind::Lambda;
  if (isa<CXXConstructorDecl>(Function))
    return ir::FunctionKind::Constructor;
  if (isa<CXXDestructorDecl>(Function))
    return ir::FunctionKind::Destructor;
  return takesObject(Function) ? ir::FunctionKind::Method
                               : ir::FunctionKind::Free;
}

static std::string qualifiedName(const FunctionDecl *Function) {
  if (Function->getParentFunctionOrMethod() || isLambdaCallOperator(Function) ||
      Function->getAccess() == AS_private ||
      Function->getAccess() == AS_protected)
    return "";
  PrintingPolicy Policy = Function->getASTContext().getPrintingPolicy();
  Policy.SuppressUnwrittenScope = true;
  std::string Name;
  llvm::raw_string_ostream Out(Name);
  Function->getNameForDiagnostic(Out, Policy, /*Qualified=*/true);
  return StringRef(Name).contains("(lambda") ? "" : Name;
}

void Unit::describeParameters(const FunctionDecl *Declared,
                              ir::Function &Made) {
  const auto Add = [&](ir::ParameterRole Role, std::string Name, QualType Type,
                       bool IsIndirect) {
    const TypeId Id = Types.of(Type);
    const QualType Pointee = Type->getPointeeType();
    const bool IsMutable =
        Role == ir::ParameterRole::Object && IsIndirect
            ? !cast<CXXMethodDecl>(Declared)->isConst()
            : !Pointee.isNull() && !Pointee.isConstQualified();
    Made.Parameters.push_back(
        {Role, Types.spell(Type.getNonReferenceType()), IsMutable});
    Made.Registers.push_back(
        {std::move(Name),
         IsIndirect ? Types.pointerTo(Id, ir::TypeKind::Reference) : Id});
  };
  ArrayRef<ParmVarDecl *> Written = Declared->parameters();
  if (Declared->hasCXXExplicitFunctionObjectParameter()) {
    const QualType Type = Written.front()->getType();
    Add(ir::ParameterRole::Object, Written.front()->getNameAsString(), Type,
        Types.isAggregate(Type));
    Written = Written.drop_front();
  } else if (takesObject(Declared)) {
    Add(ir::ParameterRole::Object, "this",
        typeOfRecord(cast<CXXMethodDecl>(Declared)->getParent()), true);
  }
  if (Types.isAggregate(Declared->getReturnType()))
    Add(ir::ParameterRole::Result, "", Declared->getReturnType(), true);
  for (const ParmVarDecl *Parameter : Written) {
    const bool IsCopy = Types.isAggregate(Parameter->getType());
    Add(IsCopy ? ir::ParameterRole::Copy : ir::ParameterRole::Plain,
        Parameter->getNameAsString(), Parameter->getType(), IsCopy);
  }
}

ir::FunctionId Unit::function(const FunctionDecl *Declared) {
  const auto [Entry, IsNew] = Functions.try_emplace(
      Declared->getCanonicalDecl(), Code.Functions.size());
  const ir::FunctionId Id = Entry->second;
  if (!IsNew)
    return Id;
  const FunctionDecl *Definition = Declared->getDefinition();
  Declared = Definition ? Definition : Declared->getMostRecentDecl();
  ir::Function Made{.LinkName = Declared->isMain() ? "" : linkName(Declared),
                    .Name = Declared->getNameAsString(),
                    .QualifiedName = qualifiedName(Declared),
                    .Where = Source.span(Declared->getLocation()),
                    .Kind = kindOf(Declared)};
  describeParameters(Declared, Made);
  if (Made.Kind == ir::FunctionKind::Lambda)
    Lambdas.emplace_back(Id, cast<CXXMethodDecl>(Declared)->getParent());
  if (Definition && Definition->getBody() && !isInLibrary(Definition)) {
    if (!Definition->isImplicit())
      Made.Directives = Source.directives(
          {Definition->getOuterLocStart(), Definition->getEndLoc()});
    Queue.push_back({.Id = Id, .Function = Definition});
  }
  Code.Functions.push_back(std::move(Made));
  return Id;
}

ir::FunctionId Unit::defaultConstructor(const CXXRecordDecl *Class) {
  const QualType Type = typeOfRecord(Class);
  const auto [Entry, IsNew] =
      Functions.try_emplace(Class->getCanonicalDecl(), Code.Functions.size());
  const ir::FunctionId Id = Entry->second;
  if (!IsNew)
    return Id;
  Code.Functions.push_back(
      {.Name = Class->getNameAsString(),
       .Where = Source.span(Class->getLocation()),
       .Kind = ir::FunctionKind::Constructor,
       .Parameters = {{ir::ParameterRole::Object, Types.spell(Type)}},
       .Registers = {{"this", Types.pointerTo(Types.of(Type),
                                              ir::TypeKind::Reference)}}});
  Queue.push_back({.Id = Id, .Class = Class});
  return Id;
}

void Unit::queueInitializer(Job Work, SourceLocation Where) {
  Work.Id = Code.Functions.size();
  Code.Globals[Work.Global].Initializer = Work.Id;
  Code.Functions.push_back({.Name = Code.Globals[Work.Global].Name,
                            .Where = Source.span(Where),
                            .Kind = ir::FunctionKind::Initializer});
  Queue.push_back(Work);
}

bool isInitializedInPlace(const VarDecl *Variable) {
  const Expr *Value = Variable->getInit();
  if (!Variable->isStaticLocal() || !Value ||
      !Variable->getASTContext().getLangOpts().CPlusPlus)
    return false;
  // A container made of constants is the same whenever it is made.
  const auto IsFixed = [](const auto &Self, const Stmt *Part) -> bool {
    if (const auto *Name = dyn_cast_or_null<DeclRefExpr>(Part))
      return Name->isNonOdrUse() || isa<EnumConstantDecl>(Name->getDecl());
    if (const auto *Made = dyn_cast_or_null<CXXConstructExpr>(Part))
      if (!Made->getConstructor()->isTrivial() &&
          !isLibraryFunction(Made->getConstructor()))
        return false;
    return Part && !isa<CallExpr, CXXThisExpr, LambdaExpr>(Part) &&
           llvm::all_of(Part->children(),
                        [&](const Stmt *Child) { return Self(Self, Child); });
  };
  return !IsFixed(IsFixed, Value);
}

static bool hasMutablePart(QualType Type) {
  const auto *Class = Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  return Class && Class->hasDefinition() && !isInLibrary(Class) &&
         Class->hasMutableFields();
}

ir::GlobalId Unit::global(const VarDecl *Declared) {
  const auto [Entry, IsNew] =
      Globals.try_emplace(Declared->getCanonicalDecl(), Code.Globals.size());
  const ir::GlobalId Id = Entry->second;
  if (!IsNew)
    return Id;
  const VarDecl *Definition = Declared->getInitializingDeclaration();
  for (const VarDecl *Each : Declared->redecls())
    if (!Definition && Each->isThisDeclarationADefinition())
      Definition = Each;
  Declared = Definition ? Definition : Declared->getMostRecentDecl();
  const QualType Type = Declared->getType();
  const bool IsLate = isInitializedInPlace(Declared);
  Code.Globals.push_back(
      {.LinkName = linkName(Declared),
       .Name = Declared->getNameAsString(),
       .Type = Types.of(Type),
       .IsConstant = !IsLate && !hasMutablePart(Type) &&
                     (Type->isReferenceType() || Type.isConstant(Context))});
  if (Declared->isStaticLocal() || Declared->isConstexpr())
    Early.insert(Id);
  if (Definition && !isInLibrary(Definition))
    queueInitializer({.Global = Id, .Variable = IsLate ? nullptr : Definition},
                     Definition->getLocation());
  return Id;
}

ir::GlobalId Unit::hiddenGlobal(std::string Name, TypeId Type) {
  const ir::GlobalId Id = Code.Globals.size();
  Code.Globals.push_back({.Name = std::move(Name), .Type = Type});
  Early.insert(Id);
  queueInitializer({.Global = Id}, {});
  return Id;
}

ir::GlobalId Unit::literal(const StringLiteral *Text) {
  const TypeId Type = Types.of(Text->getType());
  const auto [Entry, IsNew] =
      Literals.try_emplace(Types[Type].Key + Text->getBytes().str());
  if (IsNew) {
    std::string Name;
    llvm::raw_string_ostream Out(Name);
    Text->outputString(Out);
    Entry->second = hiddenGlobal(Name, Type);
    Code.Globals.back().IsConstant = true;
    Queue.back().Text = Text;
  }
  return Entry->second;
}

/// The lambda that a value is made of, behind conversions and wrappers.
static const LambdaExpr *lambdaIn(const Expr *Value) {
  while (true) {
    Value = Value->IgnoreParenCasts()->IgnoreImplicit();
    if (const auto *Made = dyn_cast<CXXConstructExpr>(Value);
        Made && Made->getNumArgs() == 1)
      Value = Made->getArg(0);
    else if (const auto *List = dyn_cast<InitListExpr>(Value);
             List && List->getNumInits() == 1)
      Value = List->getInit(0);
    else if (const auto *Conversion = dyn_cast<CXXMemberCallExpr>(Value);
             Conversion &&
             isa_and_nonnull<CXXConversionDecl>(Conversion->getMethodDecl()))
      Value = Conversion->getImplicitObjectArgument();
    else if (const auto *Call = dyn_cast<CallExpr>(Value);
             Call && Call->getNumArgs() == 1 &&
             !isa<CXXOperatorCallExpr>(Call) && Call->getType()->isRecordType())
      Value = Call->getArg(0);
    else if (isa<ParenExpr, CastExpr>(Value))
      continue;
    else
      return dyn_cast<LambdaExpr>(Value);
  }
}

void Unit::nameLambda(const Expr *Value, const NamedDecl *Holder,
                      SourceLocation Where) {
  if (const LambdaExpr *Lambda = lambdaIn(Value))
    LambdaHolders.try_emplace(Lambda->getLambdaClass(), Holder, Where);
}

/// An alias lets any code name a function or a variable that is `static`.
void Unit::exportAliased() {
  for (const NamedDecl *Alias : Aliases) {
    const StringRef Symbol = Alias->getAttr<AliasAttr>()->getAliasee();
    const auto Export = [&](const auto &Ids, auto &Made) {
      for (const auto &[Declared, Id] : Ids)
        if (Made[Id].LinkName.empty() && Mangler.getName(Declared) == Symbol)
          Made[Id].LinkName = Mangler.getName(Alias);
    };
    Export(Functions, Code.Functions);
    Export(Globals, Code.Globals);
  }
}

void Unit::describeLambdas() {
  for (const auto &[Id, Closure] : Lambdas) {
    ir::Function &Lambda = Code.Functions[Id];
    const auto [Holder, Where] = LambdaHolders.lookup(Closure);
    Lambda.Name = Holder ? Holder->getNameAsString() : "lambda";
    Lambda.Where = Source.span(Holder ? Where : Closure->getLocation());
    if (isa_and_nonnull<VarDecl>(Holder) &&
        Holder->getDeclContext()->isFileContext())
      Lambda.QualifiedName = Holder->getQualifiedNameAsString();
    if (const Stmt *Body = Closure->getLambdaCallOperator()->getBody())
      Lambda.Directives = Source.directives(
          {Holder ? Where : Closure->getLocation(), Body->getEndLoc()});
  }
  // A directive belongs to the innermost function around it.
  llvm::DenseMap<std::pair<uint32_t, uint32_t>, uint32_t> Owners;
  for (const ir::Function &Each : Code.Functions)
    for (const ir::Directive &Found : Each.Directives) {
      uint32_t &Start = Owners[{Found.Where.File, Found.Where.Offset}];
      Start = std::max(Start, Each.Where.Offset);
    }
  for (ir::Function &Each : Code.Functions)
    std::erase_if(Each.Directives, [&](const ir::Directive &Found) {
      return Owners.lookup({Found.Where.File, Found.Where.Offset}) !=
             Each.Where.Offset;
    });
}

void Unit::putConstantsFirst() {
  std::vector<ir::GlobalId> Order(Code.Globals.size());
  std::iota(Order.begin(), Order.end(), 0);
  // Literals come before the static locals that are made from them.
  const auto Rank = [&](ir::GlobalId Id) {
    if (!Early.contains(Id))
      return 2;
    return StringRef(Code.Globals[Id].Name).ends_with("\"") ? 0 : 1;
  };
  llvm::stable_sort(Order, [&](ir::GlobalId Left, ir::GlobalId Right) {
    return Rank(Left) < Rank(Right);
  });
  std::vector<ir::Global> Sorted;
  std::vector<ir::GlobalId> Renumbered(Order.size());
  for (const ir::GlobalId Id : Order) {
    Renumbered[Id] = Sorted.size();
    Sorted.push_back(std::move(Code.Globals[Id]));
  }
  Code.Globals = std::move(Sorted);
  for (ir::Function &Each : Code.Functions)
    for (ir::Instruction &Step : Each.Body)
      if (Step.Code == ir::Op::GlobalAddress)
        Step.Target = Renumbered[Step.Target];
}

ir::Program Unit::finish() {
  size_t Described = 0;
  while (!Queue.empty() || Described < Classes.size()) {
    if (Queue.empty()) {
      const CXXRecordDecl *Class = Classes[Described++];
      if (Types[Types.of(typeOfRecord(Class))].Kind == ir::TypeKind::Class)
        Code.Classes.push_back(describeClass(*this, Class));
      continue;
    }
    const Job Work = Queue.front();
    Queue.pop_front();
    Lowering Body(*this, Work.Id);
    if (Work.Function)
      Body.lowerFunction(Work.Function);
    else if (Work.Class)
      Body.lowerDefaultConstructor(Work.Class);
    else if (Work.Starter)
      Body.lowerStart(Work.Starter);
    else
      Body.lowerInitializer(Work.Global, Work.Variable, Work.Text);
  }
  Targets.resolve(Code);
  exportAliased();
  describeLambdas();
  putConstantsFirst();
  return std::move(Code);
}

} // namespace vintv::frontend
