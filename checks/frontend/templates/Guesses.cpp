#include "frontend/templates/Guesses.h"

#include "frontend/Budgets.h"
#include "frontend/library/Library.h"
#include "frontend/templates/Independence.h"
#include "frontend/templates/Instantiator.h"
#include "frontend/templates/Survey.h"

#include "llvm/ADT/MapVector.h"

namespace vintv::frontend {

namespace {

using Arguments = SmallVector<TemplateArgument, 4>;

/// A function, or a class that it is in.
struct Level {
  NamedDecl *Pattern = nullptr;
  /// For each of its own parameters that needs an argument.
  std::vector<Arguments> Options;
};

/// How an instance has come about.
struct Origin {
  /// Empty for a member of the user's own instance of a class.
  std::optional<Arguments> Chosen;
  bool IsDoubtful = false;

  bool
  hasChosen(llvm::function_ref<bool(const TemplateArgument &)> Test) const {
    return Chosen && llvm::any_of(*Chosen, Test);
  }
  bool hasChosen(QualType Type) const {
    return hasChosen([&](const TemplateArgument &Each) {
      return Each.getKind() == TemplateArgument::Type &&
             Each.getAsType() == Type;
    });
  }
};

class Guesser {
public:
  Guesser(ASTContext &Context, Sema &Actions, TemplateSurvey &Survey,
          const std::vector<FunctionDecl *> &Defined, GuessHistory &History)
      : Context(Context), Survey(Survey), Clang(Actions), Defined(Defined),
        History(History) {}

  std::optional<Guesses> run();

private:
  Arguments optionsFor(const NamedDecl *Parameter, const Decl *Owner);
  Level levelOf(NamedDecl *Pattern);
  /// \param Outer The instance of the class around the first level, if that is
  /// one.
  FunctionDecl *declare(ArrayRef<Level> Levels,
                        ArrayRef<TemplateArgument> Chosen, DeclContext *Outer);
  bool define(FunctionDecl *Instance, Origin From);
  bool tryChoices(FunctionDecl *Pattern, ArrayRef<Level> Levels,
                  CXXRecordDecl *Outer);
  void guess(FunctionDecl *Pattern);
  void addMissingMembers(const CXXRecordDecl *Class, const Origin &From);
  unsigned &failuresOf(const FunctionDecl *Function,
                       const CXXRecordDecl *Outer);
  std::string describe(const FunctionDecl *Instance) const;

  ASTContext &Context;
  TemplateSurvey &Survey;
  Instantiator Clang;
  const std::vector<FunctionDecl *> &Defined;
  GuessHistory &History;
  PlainTypes Types;
  Guesses Made;
  /// The classes that guesses have led to, each with the first such guess.
  llvm::MapVector<const CXXRecordDecl *, Origin> Incomplete;
  unsigned Attempts = 0;
};

} // namespace

const Guess *Guesses::find(const FunctionDecl *Function) const {
  for (const DeclContext *Outer = Function; Outer && !Instances.empty();
       Outer = Outer->getParent())
    if (const auto Found =
            Instances.find(cast<Decl>(Outer)->getCanonicalDecl());
        Found != Instances.end())
      return &Found->second;
  return nullptr;
}

Arguments Guesser::optionsFor(const NamedDecl *Parameter, const Decl *Owner) {
  Arguments Options;
  if (const auto *Type = dyn_cast<TemplateTypeParmDecl>(Parameter)) {
    for (const QualType Each : plainTypesFor(Type, Owner, Types))
      Options.emplace_back(Each);
  } else if (const auto *Value = dyn_cast<NonTypeTemplateParmDecl>(Parameter)) {
    const QualType Kind = Value->getType()->isIntegralOrEnumerationType()
                              ? Value->getType()
                              : QualType(Context.IntTy);
    const bool Counts = !Kind->isBooleanType() && !Kind->isEnumeralType();
    Options.emplace_back(
        Context, Context.MakeIntValue(Counts ? budget::GuessedNumber : 0, Kind),
        Kind);
  } else if (Types.Vector.isNull()) {
    Options.emplace_back(Types.Vector);
  } else {
    Options.emplace_back(TemplateName(cast<ClassTemplateSpecializationDecl>(
                                          Types.Vector->getAsCXXRecordDecl())
                                          ->getSpecializedTemplate()));
  }
  return Options;
}

/// Those at the end may have defaults, and a pack stays empty.
static bool needsArgument(const NamedDecl *Parameter) {
  if (Parameter->isTemplateParameterPack())
    return false;
  if (const auto *Type = dyn_cast<TemplateTypeParmDecl>(Parameter))
    return !Type->hasDefaultArgument();
  if (const auto *Value = dyn_cast<NonTypeTemplateParmDecl>(Parameter))
    return !Value->hasDefaultArgument();
  return !cast<TemplateTemplateParmDecl>(Parameter)->hasDefaultArgument();
}

Level Guesser::levelOf(NamedDecl *Pattern) {
  Level Own{Pattern};
  const TemplateDecl *Template =
      Pattern->getMostRecentDecl()->getDescribedTemplate();
  if (!Template)
    return Own;
  ArrayRef<const NamedDecl *> Parameters =
      Template->getTemplateParameters()->asArray();
  while (!Parameters.empty() && !needsArgument(Parameters.back()))
    Parameters = Parameters.drop_back();
  for (const NamedDecl *Each : Parameters)
    Own.Options.push_back(optionsFor(Each, Pattern));
  return Own;
}

/// What the instance of a class has made of a member of its template.
static NamedDecl *counterpartIn(const DeclContext *Outer,
                                const NamedDecl *Pattern) {
  for (Decl *Each : Outer->decls()) {
    const auto *Template = dyn_cast<TemplateDecl>(Each);
    NamedDecl *Member =
        Template ? Template->getTemplatedDecl() : dyn_cast<NamedDecl>(Each);
    if (Member && Member->getKind() == Pattern->getKind() &&
        !Member->isImplicit() &&
        llvm::any_of(Pattern->redecls(), [&](const Decl *Written) {
          return Written->getLocation() == Member->getLocation();
        }))
      return Member;
  }
  return nullptr;
}

FunctionDecl *Guesser::declare(ArrayRef<Level> Levels,
                               ArrayRef<TemplateArgument> Chosen,
                               DeclContext *Outer) {
  const Level &First = Levels.front();
  const ArrayRef<TemplateArgument> Own =
      Chosen.take_front(First.Options.size());
  NamedDecl *Member =
      Outer ? counterpartIn(Outer, First.Pattern) : First.Pattern;
  if (auto *Function = dyn_cast_or_null<FunctionDecl>(Member)) {
    FunctionTemplateDecl *Template = Function->getDescribedFunctionTemplate();
    if (Template)
      Function = Clang.instantiate(Template->getMostRecentDecl(), Own);
    return Function && !Function->isTemplated() ? Function : nullptr;
  }
  auto *Class = dyn_cast_or_null<CXXRecordDecl>(Member);
  if (Class && Class->getDescribedClassTemplate())
    Class = Clang.instantiate(
        Class->getDescribedClassTemplate()->getMostRecentDecl(), Own);
  if (!Class || !Clang.complete(Class))
    return nullptr;
  return declare(Levels.drop_front(), Chosen.drop_front(Own.size()),
                 Class->getDefinition());
}

std::string Guesser::describe(const FunctionDecl *Instance) const {
  std::vector<std::string> Parts;
  const auto Add = [&](const TemplateDecl *Template,
                       const TemplateArgumentList &Given) {
    for (unsigned At = Given.size(); At-- > 0;) {
      const NamedDecl *Parameter =
          Template->getTemplateParameters()->getParam(At);
      const TemplateArgument &Argument = Given[At];
      if (identifierOf(Parameter).empty())
        continue;
      llvm::raw_string_ostream Out(Parts.emplace_back());
      Out << identifierOf(Parameter) << " = ";
      if (Argument.getKind() == TemplateArgument::Type &&
          Argument.getAsType().getCanonicalType() == Types.Iterator)
        Out << "std::vector<int>::iterator";
      else
        Argument.print(Context.getPrintingPolicy(), Out, /*IncludeType=*/false);
    }
  };
  if (const FunctionTemplateDecl *Template = Instance->getPrimaryTemplate())
    Add(Template, *Instance->getTemplateSpecializationArgs());
  for (const DeclContext *Outer = Instance; Outer; Outer = Outer->getParent())
    if (const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(Outer))
      Add(Class->getSpecializedTemplate(), Class->getTemplateArgs());
  return llvm::join(llvm::reverse(Parts), ", ");
}

bool Guesser::define(FunctionDecl *Instance, Origin From) {
  const size_t Before = Defined.size();
  if (!Clang.define(Instance))
    return false;
  SmallVector<const FunctionDecl *> New;
  llvm::copy_if(llvm::drop_begin(Defined, Before), std::back_inserter(New),
                std::not_fn(isInLibrary));
  if (const auto *Wrong = llvm::find_if(New, misusesLess);
      Wrong != New.end() && From.hasChosen(Types.Less)) {
    Clang.reject(*Wrong);
    return false;
  }
  // A `size_t` that is guessed cannot be told from a size.
  From.IsDoubtful |=
      From.hasChosen(Context.getCanonicalType(Context.getSizeType())) ||
      From.hasChosen([](const TemplateArgument &Each) {
        return Each.getKind() != TemplateArgument::Type;
      }) ||
      (From.Chosen && !isIndependentOfGuess(Instance));
  Survey.noteInstance(Instance);
  for (const FunctionDecl *Each : New) {
    Survey.noteInstance(Each);
    if (Each->getParentFunctionOrMethod())
      continue;
    Made.Instances[Each->getCanonicalDecl()] = {
        From.Chosen ? describe(Each) : "", From.IsDoubtful};
    // What its objects can be like depends on all the members of a class.
    if (const auto *Method = dyn_cast<CXXMethodDecl>(Each))
      Incomplete.insert({Method->getParent(), From});
  }
  return true;
}

unsigned &Guesser::failuresOf(const FunctionDecl *Function,
                              const CXXRecordDecl *Outer) {
  // A member of an instance moves to its definition when it is defined.
  const FunctionDecl *Pattern = Function->getTemplateInstantiationPattern();
  const SourceLocation Where = (Pattern ? Pattern : Function)->getLocation();
  return History.Failures[Where.printToString(Context.getSourceManager()) +
                          Function->getNameAsString() +
                          (Outer ? typeOfRecord(Outer).getAsString() : "")];
}

void Guesser::addMissingMembers(const CXXRecordDecl *Class,
                                const Origin &From) {
  for (FunctionDecl *Member : missingMembersOf(Class)) {
    if (Member->hasBody() || ++Attempts > budget::MostInstantiations)
      continue;
    if (unsigned &Failures = failuresOf(Member, Class);
        Failures != 0 || !define(Member, From)) {
      Failures = 1;
      Made.Uncallable.insert(Member);
    }
  }
}

/// \param Outer Null, or the user's own instance of the class around the
/// levels.
bool Guesser::tryChoices(FunctionDecl *Pattern, ArrayRef<Level> Levels,
                         CXXRecordDecl *Outer) {
  SmallVector<ArrayRef<TemplateArgument>> Options;
  SmallVector<unsigned> Counts;
  for (const Level &Each : Levels)
    for (const Arguments &Own : Each.Options) {
      Options.emplace_back(Own);
      Counts.push_back(Own.size());
    }
  // No caller has led here, and those that could may never give it what an
  // entry can be given.
  const bool LacksCaller = Pattern->getAccess() == AS_private ||
                           Pattern->getAccess() == AS_protected ||
                           !Survey.callersOf(Pattern).empty();
  const bool IsOwn = Outer && !Pattern->getDescribedFunctionTemplate();
  const auto Choices = rankedChoices(Counts);
  for (unsigned &Next = failuresOf(Pattern, Outer);
       Next < Choices.size() && ++Attempts <= budget::MostInstantiations;
       ++Next) {
    Arguments Chosen;
    for (const auto [Own, Rank] : llvm::zip(Options, Choices[Next]))
      Chosen.push_back(Own[Rank]);
    if (llvm::any_of(Chosen, [](const TemplateArgument &Each) {
          return Each.getKind() == TemplateArgument::Type &&
                 Each.getAsType().isNull();
        })) {
      if (History.Vector > VectorHeader::Wanted)
        continue;
      History.Vector = VectorHeader::Wanted;
      return false;
    }
    if (FunctionDecl *Instance = declare(Levels, Chosen, Outer);
        Instance &&
        define(Instance,
               {IsOwn ? std::nullopt : std::optional(Chosen), LacksCaller}))
      return true;
  }
  return false;
}

void Guesser::guess(FunctionDecl *Pattern) {
  // The user's own arguments for its class are better than any guess.
  const auto *Own =
      llvm::find_if(Survey.classInstances(), [&](const CXXRecordDecl *Each) {
        return declaresSameEntity(Each->getTemplateInstantiationPattern(),
                                  cast<Decl>(Pattern->getDeclContext()));
      });
  if (Own != Survey.classInstances().end() &&
      tryChoices(Pattern, levelOf(Pattern), *Own))
    return;
  std::vector<Level> Levels = {levelOf(Pattern)};
  for (DeclContext *Outer = Pattern->getDeclContext();
       Outer->isDependentContext(); Outer = Outer->getParent()) {
    if (isa<ClassTemplatePartialSpecializationDecl>(Outer))
      return;
    Levels.insert(Levels.begin(), levelOf(cast<NamedDecl>(Outer)));
  }
  // A friend that is defined in a class template has no name to go by.
  if (Levels.size() > 1 ||
      !Pattern->getLexicalDeclContext()->isDependentContext())
    tryChoices(Pattern, Levels, nullptr);
}

std::optional<Guesses> Guesser::run() {
  for (const CXXRecordDecl *Class : Survey.classInstances())
    addMissingMembers(Class, {});
  const std::vector<FunctionDecl *> Patterns = Survey.worthInstantiating();
  if (!Patterns.empty())
    Types = Clang.plainTypes();
  for (FunctionDecl *Pattern : Patterns)
    if (!Survey.isUsed(Pattern) && History.Vector != VectorHeader::Wanted)
      guess(Pattern);
  for (size_t Next = 0; Next < Incomplete.size(); ++Next) {
    const auto [Class, From] = Incomplete.begin()[Next];
    addMissingMembers(Class, From);
  }
  if (Clang.hasFailed() || History.Vector == VectorHeader::Wanted)
    return std::nullopt;
  return std::move(Made);
}

static bool hasWork(const TemplateSurvey &Survey) {
  return !Survey.unchecked().empty() ||
         llvm::any_of(Survey.classInstances(), [](const CXXRecordDecl *Each) {
           return !missingMembersOf(Each).empty();
         });
}

bool hasUnusedTemplates(ASTContext &Context) {
  return hasWork(TemplateSurvey(Context));
}

std::optional<Guesses>
guessTemplates(ASTContext &Context, Sema &Actions,
               const std::vector<FunctionDecl *> &Defined,
               GuessHistory &History) {
  TemplateSurvey Survey(Context);
  return hasWork(Survey)
             ? Guesser(Context, Actions, Survey, Defined, History).run()
             : Guesses();
}

} // namespace vintv::frontend
