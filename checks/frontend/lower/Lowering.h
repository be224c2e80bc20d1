// Lowers the body of one function. Every variable starts out in memory; the
// clean-up passes turn the scalars into registers.
#pragma once

#include "frontend/library/Library.h"
#include "frontend/lower/Builder.h"

namespace vintv::frontend {

/// A call or a construction, with the object apart from the arguments.
struct CallParts {
  const Expr *Whole = nullptr;
  const FunctionDecl *Callee = nullptr;
  /// A pointer to the object, if the call goes through `->`.
  const Expr *Object = nullptr;
  SmallVector<const Expr *, 4> Args;
  /// Where an aggregate result goes.
  Operand Place;
  /// Whether a reference that the call gives may be written through.
  bool IsWritten = true;
  bool IsDiscarded = false;

  /// The algorithms of `std::ranges` are objects, and go by their names.
  StringRef InRanges;

  bool isInRanges() const { return !InRanges.empty(); }
  StringRef name() const {
    return isInRanges() ? InRanges : identifierOf(Callee);
  }
  OverloadedOperatorKind op() const {
    return isInRanges() ? OO_None : Callee->getOverloadedOperator();
  }
  QualType objectType() const {
    const QualType Type = Object->getType();
    return Type->isPointerType() ? Type->getPointeeType() : Type;
  }
};

class Lowering {
public:
  Lowering(Unit &Shared, ir::FunctionId Id)
      : Shared(Shared), Context(Shared.Context), Types(Shared.Types),
        Out(Shared, Id), Id(Id) {}

  void lowerFunction(const FunctionDecl *Function);
  void lowerDefaultConstructor(const CXXRecordDecl *Class);
  /// An initializer that calls a function with the `constructor` attribute.
  void lowerStart(const FunctionDecl *Function);
  void lowerInitializer(ir::GlobalId Global, const VarDecl *Variable,
                        const StringLiteral *Text);

  Unit &Shared;
  ASTContext &Context;
  TypeTable &Types;
  Builder Out;

  TypeId typeOf(const Expr *Typed) { return Types.of(Typed->getType()); }

  // Values.cpp
  /// Of an expression that is no aggregate; one with an address is read.
  Operand value(const Expr *Any);
  void discard(const Expr *Any);
  /// As address(), for a scalar that is only loaded: it may point to a copy.
  Operand readable(const Expr *Any);
  std::optional<Operand> constant(const Expr *Any);
  /// Jumps if the condition comes out as given, and otherwise goes on.
  void jumpWhen(const Expr *Condition, bool Outcome, Label To);

  // Addresses.cpp
  /// An expression with no address gets a temporary.
  Operand address(const Expr *Any, bool IsWritten = true);
  struct AccessParts {
    const Expr *Whole;
    const Expr *Container;
    const Expr *Index;
    ir::AccessKind Kind;
    bool IsWritten;
  };
  Operand access(const AccessParts &Site, TypeId Element, Operand Pointer,
                 Operand Index, std::optional<Operand> Limit = {});
  /// The site's Whole is the start, and its Index the end or the count, if that
  /// is written next to the start.
  void accessRange(const AccessParts &Site, TypeId Element, Range Cells);
  /// `&Any`, which touches no element.
  Operand addressOnly(const Expr *Any);
  Operand toBase(Operand Pointer, QualType Derived, QualType Base);

  // Initializers.cpp
  /// Makes an object of the type, which may be a reference, from a value.
  void initialize(Operand Place, QualType Type, const Expr *From);
  /// A new object that lives to the end of the full expression.
  Operand temporary(QualType Type, const Expr *From);
  void construct(Operand Place, const CXXConstructorDecl *Constructor,
                 const Expr *Whole, ArrayRef<const Expr *> Args);
  /// Gives a fresh object the value that `T()` has. False, having done nothing,
  /// if it cannot.
  bool initializeByDefault(Operand Place, QualType Type);
  void storeText(Operand First, const StringLiteral *Text, uint64_t Room);

  // Edits.cpp
  /// As value(), where a repair may add one.
  Operand editable(const Expr *Any, bool IsIndex = false);
  /// A signed number keeps its sign on the way to `size_t`.
  Operand index(const Expr *Number);
  /// Lets a repair change the comparison that gave the result.
  void noteComparison(Operand Result, const Expr *Whole, SourceLocation Sign);

  // Calls.cpp
  /// Gives the result, or its address if it has one.
  Operand call(const CallExpr *Call, Operand Place, bool IsWritten = true,
               bool IsDiscarded = false);
  Operand objectOf(const CallParts &Call, bool IsWritten = true);
  Operand callDirectly(const FunctionDecl *Callee, ArrayRef<Operand> Args,
                       ir::CallSite Site);
  Operand callIndirectly(const CallParts &Call, Operand Code, Operand Object,
                         QualType Signature, const Decl *Holder);
  Operand codeOf(const FunctionDecl *Function);
  /// For the calls that the library makes: the arguments are already lowered.
  Operand callCode(ArrayRef<Operand> Args, QualType Signature,
                   const Decl *Through, ir::CallSite Site);
  /// The variable or the field that the value being lowered goes to.
  const Decl *Holder = nullptr;
  StringRef holderName() const {
    return Holder ? identifierOf(llvm::cast<NamedDecl>(Holder)) : StringRef();
  }

  // Lifetimes.cpp
  void destroy(Operand Place, QualType Type);
  /// Destroys and releases what a pointer owns, unless it is null.
  void dispose(Operand Pointer, QualType Type, bool IsArray);
  void ownTemporary(Operand Place, QualType Type);

private:
  struct Cleanup {
    Operand Place;
    QualType Type;
    /// Set for a temporary that is made on some paths only.
    std::optional<Operand> WasMade;
    /// Whether there is more to do than to release it.
    bool RunsCode = false;
  };
  struct Exit {
    Label To;
    size_t Depth = 0;
  };

  // Functions.cpp
  void bindParameters(const FunctionDecl *Function);
  void initializeMembers(const CXXConstructorDecl *Constructor);
  void fillSlots(const CXXRecordDecl *Whole, const CXXRecordDecl *Part,
                 Operand Place);

  // Statements.cpp
  void statement(const Stmt *Any);
  void scoped(const Stmt *Any);
  void fullExpression(const Expr *Any);
  void test(const Expr *Condition, Label IfFalse);
  void ifStatement(const IfStmt *If);
  void loop(const Stmt *Declaration, const Expr *Condition, const Stmt *Each,
            const Stmt *Body, const Expr *Step);
  void doStatement(const DoStmt *Do);
  void switchStatement(const SwitchStmt *Switch);
  void returnStatement(const ReturnStmt *Return);
  void tryStatement(const CXXTryStmt *Try);
  void jumpStatement(const Stmt *Jump);
  Label labelOf(const void *Target);
  void assume(const Expr *Condition);

  // Variables.cpp
  void declare(const Decl *Declared);
  void declareVariable(const VarDecl *Variable);
  void declareStatic(const VarDecl *Variable);
  void declareBindings(const DecompositionDecl *Whole);
  /// Allocates the variables whose declarations a jump may pass over.
  void hoistVariables(const Stmt *Within);
  void measure(QualType Type);
  Operand allocateVariableArray(const VariableArrayType *Array, StringRef Name);

  // Lifetimes.cpp
  void destroyUnseen(Operand Place, QualType Type);
  void destroyMembers(Operand Place, const CXXRecordDecl *Class);
  /// Ends the object's life with the innermost scope.
  void own(Operand Place, QualType Type);
  void runCleanups(size_t Depth, bool Releases = true);
  void closeScope(size_t Depth);
  void endTemporaries(size_t Depth);
  Operand newExpression(const CXXNewExpr *New);
  void deleteExpression(const CXXDeleteExpr *Delete);

  // Values.cpp
  Operand read(const Expr *Object);
  Operand compute(const Expr *Any);
  Operand byteSize(QualType Type);
  void throwException(const CXXThrowExpr *Throw);
  Operand unmodelled(const Expr *Any, TypeId Result);
  void choose(const AbstractConditionalOperator *Choice,
              llvm::function_ref<void(const Expr *)> Each);
  void statementExpression(const StmtExpr *Block,
                           llvm::function_ref<void(const Expr *)> Last);

  // Casts.cpp
  Operand cast(const CastExpr *Cast);
  Operand castClassPointer(const CastExpr *Cast);
  Operand alongBases(Operand Pointer, const CastExpr *Cast);
  Operand reinterpret(const CastExpr *Cast);
  Operand toDerived(Operand Pointer, const CastExpr *Cast);

  // Fractions.cpp
  /// A floating-point value, cut to an integer, if integers alone can give it.
  std::optional<Operand> wholePart(const Expr *Real);

  // Operators.cpp
  Operand unary(const UnaryOperator *Unary);
  Operand binary(const BinaryOperator *Binary);
  Operand comparison(const BinaryOperator *Binary);
  Operand combine(BinaryOperatorKind Kind, QualType Type, Operand Left,
                  Operand Right);
  struct Change {
    Operand Place;
    Operand Before;
    Operand After;
  };
  /// An assignment of any kind, an increment or a decrement.
  Change change(const Expr *Any);
  Change assign(const BinaryOperator *Assignment);
  /// `(c ? a : b) = x`, with no address taken. False, having done nothing, for
  /// anything else.
  bool assignEither(const BinaryOperator *Assignment);

  // Addresses.cpp
  Operand variable(const ValueDecl *Named);
  Operand member(const MemberExpr *Member, bool IsWritten);
  Operand castAddress(const CastExpr *Cast, bool IsWritten);
  Operand materialize(const MaterializeTemporaryExpr *Made);
  Operand decay(const Expr *Array, bool IsWritten);
  Operand pointerValue(const Expr *Pointer, bool IsWritten);

  // Initializers.cpp
  void initializeAggregate(Operand Place, QualType Type, const Expr *From);
  void initializeList(Operand Place, QualType Type, ArrayRef<Expr *> Parts,
                      const Expr *Filler);
  void initializeElements(Range All, QualType Element, ArrayRef<Expr *> Parts,
                          const Expr *Filler);
  void initializeClosure(Operand Place, const LambdaExpr *Lambda);
  void constructObject(Operand Place, QualType Type,
                       const CXXConstructExpr *Construction);

  // Edits.cpp
  bool isWrittenOut(const Expr *Any, unsigned Depth = 0);
  void noteEdit(ir::EditKind Kind, ir::Span Where, const Expr *Whole);
  void noteAddend(const BinaryOperator *Sum, Operand Result);

  // Calls.cpp
  Operand argument(const Expr *Passed, QualType Parameter);
  Operand callUser(const CallParts &Call, std::optional<Operand> Object);
  Operand callMethod(const CallParts &Call);
  void addArguments(const CallParts &Call, QualType Signature,
                    SmallVectorImpl<Operand> &Args, ir::CallSite &Site);
  Operand emitCall(Op Code, QualType Result, ArrayRef<Operand> Args,
                   uint32_t Target, ir::CallSite Site);

  ir::FunctionId Id;
  const FunctionDecl *Owner = nullptr;
  std::optional<Operand> This;
  Operand ResultPlace;
  /// Edits lie in here, so that none changes what other functions share.
  ir::Span Extent;
  llvm::DenseSet<const Decl *> Hoisted;
  /// The cleanups that a `throw` leaves alone.
  size_t TryDepth = 0;
  unsigned DestructionDepth = 0;
  /// The address of each variable; for a reference, of what it is bound to.
  llvm::DenseMap<const ValueDecl *, Operand> Variables;
  llvm::DenseMap<const ValueDecl *, FieldDecl *> Captures;
  /// The values of opaque expressions, and of the lengths of arrays.
  llvm::DenseMap<const Expr *, Operand> Evaluated;
  llvm::DenseMap<const void *, Label> Labels;
  std::vector<Cleanup> Cleanups;
  std::vector<Cleanup> Temporaries;
  Exit Break;
  Exit Continue;
  Operand ArrayIndex;
  uint32_t StatementOffset = 0;
  /// Set in code that the user did not write, and under `&`.
  const Expr *Untouched = nullptr;
  bool ListsAccesses = true;
  /// Set in a part of an expression that may not be evaluated.
  bool IsConditional = false;
};

/// The expression behind the nodes that mean nothing here.
const Expr *stripped(const Expr *Any);
std::optional<Op> operationOf(BinaryOperatorKind Kind);

} // namespace vintv::frontend
