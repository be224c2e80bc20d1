#include "frontend/TranslationUnit.h"

#include "frontend/Classes.h"
#include "frontend/lower/FunctionLowering.h"
#include "frontend/lower/Lowering.h"
#include "frontend/stated/Comments.h"
#include "frontend/stated/Counts.h"
#include "ir/Verify.h"

#include <numeric>

namespace vintv::frontend {

TranslationUnit::TranslationUnit(ASTContext &Context, const Guesses &Guessed)
    : Context(Context), Guessed(Guessed), Source(Context, Code),
      Macros(Context.getSourceManager()), Types(Context, Code), Texts(Code),
      Traits(&Purity), Purity(Traits, Overloads), Mangler(Context) {}

void TranslationUnit::discoverFunction(const FunctionDecl *Function) {
  if (Function->isTemplated() || Function->isImplicit())
    return;
  Overloads.noteFunction(Function);
  if (!Function->doesThisDeclarationHaveABody() || Function->isDefaulted())
    return;
  function(Function);
  if (Function->hasAttr<ConstructorAttr>() && Function->param_empty()) {
    Early.erase(hiddenGlobal(Function->getNameAsString(), ir::BoolType));
    Queue.back().Startup = Function;
  }
}

void TranslationUnit::discover(const Decl *Declared) {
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
    if (!Variable->isTemplated())
      carryDirectives(*this, Variable);
  } else if (const auto *Class = dyn_cast<CXXRecordDecl>(Declared)) {
    if (!Class->isThisDeclarationADefinition() || Class->isTemplated() ||
        Class->isLambda() || !SeenClasses.insert(Class).second)
      return;
    Classes.push_back(Class);
    carryDirectives(*this, Class);
    DiscoverAll(Class->decls());
  } else if (const auto *Record = dyn_cast<RecordDecl>(Declared)) {
    if (!Record->isThisDeclarationADefinition())
      return;
    carryDirectives(*this, Record);
    DiscoverAll(Record->decls());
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

std::string TranslationUnit::linkName(const NamedDecl *Declared) {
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

void TranslationUnit::describeParameters(const FunctionDecl *Declared,
                                         ir::Function &Made) {
  const auto Add = [&](ir::ParameterRole Role, std::string Name, QualType Type,
                       bool IsIndirect) {
    const TypeId Id = Types.of(Type);
    const QualType Pointee = Type->getPointeeType();
    const bool IsMutable =
        Role == ir::ParameterRole::Object && IsIndirect
            ? !cast<CXXMethodDecl>(Declared)->isConst()
            : !Pointee.isNull() && !Pointee.isConstQualified();
    Made.Parameters.push_back({Role, Types.spell(Type.getNonReferenceType()),
                               IsMutable, enumeratorsIn(Type)});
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

ir::FunctionId TranslationUnit::function(const FunctionDecl *Declared) {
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
  if (const Guess *Own = Guessed.find(Declared))
    Made.GuessedArguments = Own->Arguments;
  if (Made.Kind == ir::FunctionKind::Lambda)
    Lambdas.noteLambda(Id, cast<CXXMethodDecl>(Declared)->getParent());
  // The assembly of a naked function reaches its parameters with no operands.
  if (Definition && Definition->getBody() && !isInLibrary(Definition) &&
      !Definition->hasAttr<NakedAttr>()) {
    if (!Definition->isImplicit())
      Made.Directives =
          Source.directives({startOf(Definition), Definition->getEndLoc()});
    if (const ir::Span Start = Source.span(startOf(Definition));
        Start.File == Made.Where.File && Definition->getLocation().isFileID()) {
      Made.StartLine = Start.Line;
      Made.StartColumn = Start.Column;
      Made.StartOffset = Start.Offset;
    }
    Queue.push_back({.Id = Id, .Function = Definition});
  }
  describeCounts(Source, Declared, Made);
  Code.Functions.push_back(std::move(Made));
  return Id;
}

ir::FunctionId TranslationUnit::defaultConstructor(const CXXRecordDecl *Class) {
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

void TranslationUnit::queueInitializer(Job Work, SourceLocation Where) {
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

ir::GlobalId TranslationUnit::global(const VarDecl *Declared) {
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
                     (Type->isReferenceType() || Type.isConstant(Context)),
       .Named = enumeratorsIn(Type)});
  if (Declared->isStaticLocal() || Declared->isConstexpr())
    Early.insert(Id);
  if (Definition && !isInLibrary(Definition))
    queueInitializer({.Global = Id, .Variable = IsLate ? nullptr : Definition},
                     Definition->getLocation());
  return Id;
}

ir::GlobalId TranslationUnit::hiddenGlobal(std::string Name, TypeId Type) {
  const ir::GlobalId Id = Code.Globals.size();
  Code.Globals.push_back({.Name = std::move(Name), .Type = Type});
  Early.insert(Id);
  queueInitializer({.Global = Id}, {});
  return Id;
}

ir::GlobalId TranslationUnit::literal(const StringLiteral *Text) {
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

ir::GlobalId TranslationUnit::labelObject(const LabelDecl *Label) {
  const auto [Entry, IsNew] = LabelObjects.try_emplace(Label);
  if (IsNew)
    Entry->second = hiddenGlobal(Label->getNameAsString(), ir::BoolType);
  return Entry->second;
}

/// An alias lets any code name a function or a variable that is `static`.
void TranslationUnit::exportAliased() {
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

void TranslationUnit::putConstantsFirst() {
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

ir::Program TranslationUnit::finish() {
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
    Lowering Parts(*this, Work.Id);
    FunctionLowering Body(Parts);
    if (Work.Function)
      Body.lowerFunction(Work.Function);
    else if (Work.Class)
      Body.lowerDefaultConstructor(Work.Class);
    else if (Work.Startup)
      Body.lowerStartupCall(Work.Startup);
    else
      Body.lowerInitializer(Work.Global, Work.Variable, Work.Text);
  }
  Targets.resolve(Code);
  exportAliased();
  Lambdas.resolve(Code, Source);
  reportBadRequirements(*this);
  putConstantsFirst();
  ir::verifyAfter("the front end", Code);
  return std::move(Code);
}

} // namespace vintv::frontend
