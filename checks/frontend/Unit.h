// What the functions of one translation unit share while they are lowered.
#pragma once

#include "frontend/CallTargets.h"
#include "frontend/SourceText.h"
#include "frontend/Traits.h"
#include "frontend/TypeTable.h"

#include <deque>

namespace vintv::frontend {

class Unit {
public:
  explicit Unit(ASTContext &Context);

  /// Queues every definition in a declaration, at any depth.
  void discover(const Decl *Declared);
  /// Lowers what is queued, and all that it leads to.
  ir::Program finish();

  /// Queues the body too, if there is one.
  ir::FunctionId function(const FunctionDecl *Declared);
  /// Stands for one that nothing has made the compiler write.
  ir::FunctionId defaultConstructor(const CXXRecordDecl *Class);
  ir::GlobalId global(const VarDecl *Declared);
  ir::GlobalId literal(const StringLiteral *Text);
  /// A global that has no declaration, and starts as zero.
  ir::GlobalId hiddenGlobal(std::string Name, TypeId Type);
  uint32_t text(const Twine &Words);
  /// Names a lambda after the variable or the field that gets it.
  void nameLambda(const Expr *Value, const NamedDecl *Holder,
                  SourceLocation Where);

  ASTContext &Context;
  ir::Program Code;
  SourceText Source;
  TypeTable Types;
  Traits Behaviour;
  CallTargets Targets;

private:
  struct Job {
    ir::FunctionId Id;
    const FunctionDecl *Function = nullptr;
    ir::GlobalId Global = ir::None;
    const VarDecl *Variable = nullptr;
    const StringLiteral *Text = nullptr;
    /// A function that runs before `main`.
    const FunctionDecl *Starter = nullptr;
    /// The class to make a default constructor for.
    const CXXRecordDecl *Class = nullptr;
  };

  void discoverFunction(const FunctionDecl *Function);
  void describeParameters(const FunctionDecl *Declared, ir::Function &Made);
  std::string linkName(const NamedDecl *Declared);
  void queueInitializer(Job Work, SourceLocation Where);
  void exportAliased();
  void describeLambdas();
  void putConstantsFirst();

  ASTNameGenerator Mangler;
  std::deque<Job> Queue;
  llvm::DenseMap<const Decl *, ir::FunctionId> Functions;
  llvm::DenseMap<const Decl *, ir::GlobalId> Globals;
  llvm::StringMap<ir::GlobalId> Literals;
  llvm::StringMap<uint32_t> Texts;
  llvm::DenseSet<const Decl *> SeenClasses;
  std::vector<const CXXRecordDecl *> Classes;
  /// The declarations that are other names for a symbol.
  std::vector<const NamedDecl *> Aliases;
  std::vector<std::pair<ir::FunctionId, const CXXRecordDecl *>> Lambdas;
  llvm::DenseMap<const Decl *, std::pair<const NamedDecl *, SourceLocation>>
      LambdaHolders;
  /// Globals that have their value before any code runs.
  llvm::DenseSet<ir::GlobalId> Early;
};

/// Lists a class's constructors and methods, and tells whether it is sealed.
ir::Class describeClass(Unit &Shared, const CXXRecordDecl *Class);
/// Whether a static local gets its value when control first reaches it.
bool isInitializedInPlace(const VarDecl *Variable);
/// Whether the first parameter of the lowered function is the object.
bool takesObject(const FunctionDecl *Function);

} // namespace vintv::frontend
