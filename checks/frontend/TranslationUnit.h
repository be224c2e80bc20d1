// Numbers the functions and globals of one translation unit, queues their
// bodies for lowering, and holds the tables that those share.
#pragma once

#include "frontend/CallTargets.h"
#include "frontend/LambdaNames.h"
#include "frontend/MacroTexts.h"
#include "frontend/Purity.h"
#include "frontend/SourceMap.h"
#include "frontend/TextPool.h"
#include "frontend/TypeTable.h"
#include "frontend/templates/Guesses.h"

#include <deque>

namespace vintv::frontend {

class TranslationUnit {
public:
  TranslationUnit(ASTContext &Context, const Guesses &Guessed);

  /// Queues every definition in a declaration, at any depth.
  void discover(const Decl *Declared);
  /// Lowers what is queued, and all that it leads to.
  ir::Program finish();

  /// Queues the body too, if there is one.
  ir::FunctionId function(const FunctionDecl *Declared);
  /// Stands for an implicit one that Clang has not defined, for lack of a use.
  ir::FunctionId defaultConstructor(const CXXRecordDecl *Class);
  ir::GlobalId global(const VarDecl *Declared);
  ir::GlobalId literal(const StringLiteral *Text);
  /// The global whose address stands for that of the label.
  ir::GlobalId labelObject(const LabelDecl *Label);
  /// A global that has no declaration, and starts as zero.
  ir::GlobalId hiddenGlobal(std::string Name, TypeId Type);

  ASTContext &Context;
  const Guesses &Guessed;
  ir::Program Code;
  SourceMap Source;
  MacroTexts Macros;
  TypeTable Types;
  TextPool Texts;
  OverloadIndex Overloads;
  TypeTraits Traits;
  PurityAnalysis Purity;
  CallTargets Targets;
  LambdaNames Lambdas;
  /// Each `vintv: requires` that was read, with the function that it is on.
  std::vector<std::pair<ir::FunctionId, ir::Directive>> Requirements;

private:
  struct Job {
    ir::FunctionId Id;
    const FunctionDecl *Function = nullptr;
    ir::GlobalId Global = ir::None;
    const VarDecl *Variable = nullptr;
    const StringLiteral *Text = nullptr;
    /// A function that runs before `main`.
    const FunctionDecl *Startup = nullptr;
    /// The class to make a default constructor for.
    const CXXRecordDecl *Class = nullptr;
  };

  void discoverFunction(const FunctionDecl *Function);
  void describeParameters(const FunctionDecl *Declared, ir::Function &Made);
  std::string linkName(const NamedDecl *Declared);
  void queueInitializer(Job Work, SourceLocation Where);
  void exportAliased();
  void putConstantsFirst();

  ASTNameGenerator Mangler;
  std::deque<Job> Queue;
  llvm::DenseMap<const Decl *, ir::FunctionId> Functions;
  llvm::DenseMap<const Decl *, ir::GlobalId> Globals;
  llvm::StringMap<ir::GlobalId> Literals;
  llvm::DenseMap<const LabelDecl *, ir::GlobalId> LabelObjects;
  llvm::DenseSet<const Decl *> SeenClasses;
  std::vector<const CXXRecordDecl *> Classes;
  /// The declarations that are other names for a symbol.
  std::vector<const NamedDecl *> Aliases;
  /// Globals that have their value before any code runs.
  llvm::DenseSet<ir::GlobalId> Early;
};

/// Whether a static local gets its value when control first reaches it.
bool isInitializedInPlace(const VarDecl *Variable);
/// Whether the first parameter of the lowered function is the object.
bool takesObject(const FunctionDecl *Function);

} // namespace vintv::frontend
