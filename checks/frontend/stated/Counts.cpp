#include "frontend/stated/Counts.h"

#include "frontend/TranslationUnit.h"
#include "frontend/stated/Comments.h"

namespace vintv::frontend {

int32_t declaredCountOf(const FieldDecl *Field) {
  const auto *Counted = Field->getType()->getAs<CountAttributedType>();
  if (!Counted)
    return -1;
  const auto *Name =
      dyn_cast<DeclRefExpr>(Counted->getCountExpr()->IgnoreParenImpCasts());
  const auto *Count = Name ? dyn_cast<FieldDecl>(Name->getDecl()) : nullptr;
  if (!Count || Count->getParent() != Field->getParent() || Count->isBitField())
    return -1;
  // `sized_by` gives bytes, which are elements only if those are as small.
  const Type *Element = Field->getType()->getPointeeOrArrayElementType();
  if (Counted->isCountInBytes() && !Element->isVoidType() &&
      !Element->isCharType())
    return -1;
  return TypeTable::positionOf(Count);
}

/// The `n` and the 1 in `T a[n + 1]`.
static std::pair<const ParmVarDecl *, int64_t>
declaredLengthOf(const ParmVarDecl *Parameter) {
  const ASTContext &Context = Parameter->getASTContext();
  const VariableArrayType *Array =
      Context.getAsVariableArrayType(Parameter->getOriginalType());
  if (!Array || !Array->getSizeExpr())
    return {};
  const Expr *Length = Array->getSizeExpr()->IgnoreParenImpCasts();
  int64_t Extra = 0;
  if (const auto *Sum = dyn_cast<BinaryOperator>(Length);
      Sum && Sum->getOpcode() == BO_Add)
    if (const auto *Literal =
            dyn_cast<IntegerLiteral>(Sum->getRHS()->IgnoreParenImpCasts())) {
      Extra = Literal->getValue().getLimitedValue(MaxSize);
      Length = Sum->getLHS()->IgnoreParenImpCasts();
    }
  const auto *Name = dyn_cast<DeclRefExpr>(Length);
  return {Name ? dyn_cast<ParmVarDecl>(Name->getDecl()) : nullptr, Extra};
}

/// A prototype may name the parameters otherwise than the definition does.
static std::string withNamesOf(const FunctionDecl *Definition,
                               const FunctionDecl *Prototype, StringRef Text) {
  std::string Renamed = llvm::getToken(Text).first.str();
  for (Text = Text.drop_front(Renamed.size()); !Text.empty();) {
    StringRef Word = Text.take_while(
        [](char Each) { return llvm::isAlnum(Each) || Each == '_'; });
    Word = Word.empty() ? Text.take_front() : Word;
    Text = Text.drop_front(Word.size());
    const bool IsMember = Renamed.ends_with("->") || Renamed.ends_with(".");
    for (const auto [Theirs, Own] :
         llvm::zip(Prototype->parameters(), Definition->parameters()))
      if (!IsMember && identifierOf(Theirs) == Word &&
          !identifierOf(Own).empty()) {
        Word = identifierOf(Own);
        break;
      }
    Renamed += Word;
  }
  return Renamed;
}

void describeCounts(SourceMap &Source, const FunctionDecl *Function,
                    ir::Function &Made) {
  const size_t First = Made.Parameters.size() - Function->getNumParams();
  if (const auto *Size =
          Function->getMostRecentDecl()->getAttr<AllocSizeAttr>())
    for (const ParamIdx Each :
         {Size->getElemSizeParam(), Size->getNumElemsParam()})
      if (Each.isValid() && Each.getASTIndex() < Function->getNumParams())
        Made.Parameters[First + Each.getASTIndex()].SizesResult = true;
  if (!Function->doesThisDeclarationHaveABody() || isInLibrary(Function) ||
      Function->isImplicit())
    return;

  for (const FunctionDecl *Declared : Function->redecls()) {
    if (Declared->getNumParams() != Function->getNumParams() ||
        Declared->isImplicit())
      continue;
    for (const auto [Index, Each] : llvm::enumerate(Declared->parameters())) {
      const auto [Count, Extra] = declaredLengthOf(Each);
      if (!Count || !llvm::is_contained(Declared->parameters(), Count))
        continue;
      const size_t Counter = First + Count->getFunctionScopeIndex();
      const std::string &PointerName = Made.Registers[First + Index].Name;
      const std::string &CounterName = Made.Registers[Counter].Name;
      if (Extra == 0)
        Made.Parameters[First + Index].DeclaredCount = Counter;
      else if (!PointerName.empty() && !CounterName.empty())
        Made.Directives.push_back({"count " + PointerName + " " + CounterName +
                                       " + " + std::to_string(Extra),
                                   Source.span(Each->getSourceRange())});
    }
  }
  const FunctionDecl *Pattern = Function->getTemplateInstantiationPattern();
  for (const FunctionDecl *Declared : (Pattern ? Pattern : Function)->redecls())
    if (!Declared->doesThisDeclarationHaveABody() && !Declared->isImplicit() &&
        !isInLibrary(Declared))
      for (ir::Directive &Each :
           Source.directives({startOf(Declared), Declared->getEndLoc()}))
        if (llvm::getToken(Each.Text).first == "count") {
          Each.Text = withNamesOf(Function, Declared, Each.Text);
          Made.Directives.push_back(std::move(Each));
        }
}

static ir::Function &addCarrier(TranslationUnit &Unit, std::string Name,
                                std::vector<ir::Directive> Directives) {
  const ir::Span Where = Directives.front().Where;
  return Unit.Code.Functions.emplace_back(
      ir::Function{.Name = std::move(Name),
                   .Where = Where,
                   .Kind = ir::FunctionKind::Initializer,
                   .Body = {{.Code = ir::Op::Return}},
                   .Directives = std::move(Directives)});
}

void carryDirectives(TranslationUnit &Unit, const RecordDecl *Record) {
  const RecordDecl *Written = Record;
  if (const auto *Class = dyn_cast<CXXRecordDecl>(Record))
    if (const CXXRecordDecl *Pattern = Class->getTemplateInstantiationPattern())
      Written = Pattern;
  SourceRange Whole = Written->getSourceRange();
  Whole.setBegin(Written->getOuterLocStart());
  if (const TemplateDecl *Generic = Written->getDescribedTemplate())
    Whole.setBegin(Generic->getBeginLoc());
  std::vector<ir::Directive> Own = Unit.Source.directives(Whole);
  if (Own.empty())
    return;
  for (const Decl *Member : Written->decls()) {
    const auto *Field = dyn_cast<FieldDecl>(Member);
    if (Member->isImplicit() || isa<AccessSpecDecl>(Member) ||
        (Field && !Field->getType()->isRecordType()))
      continue;
    SourceRange Range = Member->getSourceRange();
    if (const FunctionDecl *Method = Member->getAsFunction())
      Range.setBegin(startOf(Method));
    for (const ir::Directive &Taken : Unit.Source.directives(Range))
      std::erase_if(Own, [&](const ir::Directive &Each) {
        return Each.Where.Offset == Taken.Where.Offset;
      });
  }
  if (Own.empty() || !TypeTable::hasLayout(Record))
    return;
  const TypeId Type = Unit.Types.of(typeOfRecord(Record));
  const TypeId Object = Unit.Types.pointerTo(Type, ir::TypeKind::Reference);
  ir::Function &Made =
      addCarrier(Unit, Unit.Types[Type].Spelling, std::move(Own));
  Made.Parameters = {{ir::ParameterRole::Object, Made.Name}};
  Made.Registers = {{"this", Object}};
}

void carryDirectives(TranslationUnit &Unit, const VarDecl *Global) {
  const QualType Type = Global->getType();
  if (!Type->isObjectPointerType() && !Type->isIntegerType() &&
      !Type->isIncompleteArrayType())
    return;
  std::vector<ir::Directive> Own =
      Unit.Source.directives({Global->getBeginLoc(), Global->getLocation()});
  // The rest are for a lambda in its initializer, or a function on its line.
  std::erase_if(Own, [](const ir::Directive &Each) {
    return llvm::getToken(Each.Text).first != "count";
  });
  if (!Own.empty())
    addCarrier(Unit, Global->getNameAsString(), std::move(Own));
}

} // namespace vintv::frontend
