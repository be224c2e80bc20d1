// A program in the integer language, the IR that every later stage reads. It is
// three-address code on registers, and not in SSA form. It is plain data, with
// no trace of an AST, so it can be stored and linked.
//
//   int last(int *a, int n) { return a[n - 1]; }
//
// is a Function with the parameters in registers 0 and 1, and this body:
//
//   0  %2 = sub<int> n, 1
//   1  %3 = access<int> a, %2 subscript 'a[n - 1]'
//   2  %4 = load<int> %3
//   3  return<int> %4
//
// Everything refers to everything else by its index in a table of Program. The
// `access` names an AccessSite, which has the text and the place that a warning
// needs. docs/ir.md defines the language, and Verify.h checks its form.
#pragma once

#include "ir/Instruction.h"

namespace vintv::ir {

using FunctionId = uint32_t;
using GlobalId = uint32_t;
using AccessId = uint32_t;

struct Variable {
  std::string Name; ///< Empty for a temporary.
  TypeId Type = OpaqueType;
};

enum class ParameterRole : uint8_t {
  Plain,
  Object, ///< `this`, or a lambda's captures.
  Result, ///< Points to where a record or a sequence is returned.
  Copy,   ///< Points to a record or a sequence that was passed by value.
};

struct Parameter {
  ParameterRole Role = ParameterRole::Plain;
  /// The declared type, without a reference, as a user would write it.
  std::string Spelling;
  /// A pointer or a reference to something that is not `const`.
  bool IsMutable = false;
  Enumerators Named;
  /// The parameter that its declaration names as its count, as in `int a[n]`.
  uint32_t DeclaredCount = None;
  /// Whether `alloc_size` makes it a factor of the bytes that are returned.
  bool SizesResult = false;
};

/// A `vintv:` comment on a function.
struct Directive {
  std::string Text;
  Span Where;
  /// What the front end found wrong with a `requires`.
  std::string Problem;
};

/// The order matters: from `Initializer` on, no source has such a function.
enum class FunctionKind : uint8_t {
  Free,
  Main,
  Lambda,
  Method,
  Constructor,
  Destructor,
  Initializer, ///< Gives a global its first value.
  Client,      ///< Stands for the unseen users of a class.
};

struct Function {
  /// Equal for two functions exactly when a linker takes them for one. Empty
  /// for a function that other files cannot name.
  std::string LinkName;
  std::string Name;
  /// How code at the end of the file would call it. Empty if it cannot.
  std::string QualifiedName;
  Span Where;
  FunctionKind Kind = FunctionKind::Free;
  /// Parameter N arrives in register N.
  std::vector<Parameter> Parameters;
  std::vector<Variable> Registers;
  /// Empty for a function that is only declared.
  std::vector<Instruction> Body;
  /// The construct that the body does not model faithfully, if there is one.
  std::string Unmodelled;
  std::vector<Directive> Directives;
  /// Tells the source files of a linked program apart.
  uint32_t Unit = 0;
  /// The first token of the definition, in the file of Where. The line is 0 if
  /// there is none.
  uint32_t StartLine = 0;
  uint32_t StartColumn = 0;
  uint32_t StartOffset = 0;
  /// For an instance of a template that only vintv has made, its arguments, as
  /// in `T = int`.
  std::string GuessedArguments;

  bool isDefined() const { return !Body.empty(); }
  bool hasAccess() const;
  std::vector<TypeId> parameterTypes() const;
  bool takesObject() const {
    return !Parameters.empty() && Parameters[0].Role == ParameterRole::Object;
  }
};

struct Global {
  std::string LinkName; ///< As for functions.
  std::string Name;
  TypeId Type = OpaqueType;
  /// None for a global that is only declared.
  FunctionId Initializer = None;
  bool IsConstant = false;
  Enumerators Named;
  /// The name of the global that a comment declares to be its count.
  std::string DeclaredCount;
};

/// A class whose objects come from its constructors.
struct Class {
  TypeId Type = OpaqueType;
  /// Whether nothing but the functions below can change its fields.
  bool IsSealed = false;
  std::vector<FunctionId> Constructors;
  std::vector<FunctionId> PublicMethods;
  /// As IsSealed, but those functions may also change other objects of the
  /// class that they are given, as `swap` does.
  bool IsEncapsulated = false;
};

enum class AccessKind : uint8_t {
  Subscript, ///< May read the terminator of a string.
  Element,   ///< May not: `front`, `back`, an iterator.
  Checked,   ///< `at`, which throws.
  Arrow,     ///< Counts only where it reaches into a sequence.
  Removal,   ///< Needs an element, and does not look at it.
  Range,     ///< The library goes through a number of elements.
  Search,    ///< The same, but it may pass some of them over.
  /// The library reads up to a terminator. It counts only in an array that the
  /// function has made itself: any other text is taken to have one.
  Text,
  /// No element is reached. The index is the exact result of some arithmetic,
  /// which must fit the instruction's type.
  Overflow,
};

struct AccessSite {
  Span Where;
  std::string Text;
  std::string Container;
  std::string Index;
  AccessKind Kind = AccessKind::Subscript;
  bool IsWritten = false;
  /// The offset of the statement, which tells what is read together.
  uint32_t Statement = 0;

  bool isRange() const {
    return Kind == AccessKind::Range || Kind == AccessKind::Search ||
           Kind == AccessKind::Text;
  }
  /// Whether it is listed whatever its pointer turns out to point to.
  bool alwaysCounts() const {
    return Kind != AccessKind::Arrow && Kind != AccessKind::Text;
  }
  bool mayReadTerminator() const {
    return Kind == AccessKind::Subscript || (isRange() && !IsWritten);
  }
  /// As the subject of a sentence.
  std::string described() const {
    return (isRange() ? "the range at '" : "'") + Text + "'";
  }
};

struct Argument {
  Span Where;
  std::string Text;
  /// The callee takes it by value, or as a pointer or a reference to `const`.
  /// No proof rests on this, since a callee may cast `const` away.
  bool IsReadOnly = false;
};

struct CallSite {
  Span Where;
  /// One for each parameter of the callee.
  std::vector<Argument> Arguments;
  /// For an indirect call, the functions that the source suggests. They guide
  /// the search for intervals and entries; no proof rests on them.
  std::vector<FunctionId> Candidates;
  /// For an indirect call, what is called, as it is written.
  std::string Callee;
};

enum class EditKind : uint8_t {
  /// The instruction is a move, and one may be added to its value. The span is
  /// the expression.
  Value,
  /// The same, where the expression needs parentheses first.
  LooseValue,
  /// The instruction adds or subtracts a literal. The span runs from the end
  /// of the left operand to the end of the literal.
  Addend,
  /// The instruction moves a literal that a pointer or an iterator is moved by.
  /// The span takes in the sign before it, with its spaces.
  Step,
  /// The instruction is a comparison. The span is its operator.
  Comparison,
  /// The instruction subtracts from a size, in a comparison that makes a signed
  /// number unsigned. The span is the size.
  SignedSize,
};

/// A place where a small change to the text has a known effect on the code.
struct EditSite {
  EditKind Kind = EditKind::Value;
  Span Where;
  std::string Text; ///< What the span holds.
  Span Expression;
  std::string ExpressionText;
  /// For SignedSize, the instruction that converts the signed number.
  uint32_t Conversion = None;
};

struct Program {
  Program();

  std::vector<std::string> Files;
  std::vector<std::string> Texts;
  std::vector<Type> Types;
  std::vector<Function> Functions;
  /// In the order of their initialization.
  std::vector<Global> Globals;
  std::vector<Class> Classes;
  std::vector<AccessSite> Accesses;
  std::vector<CallSite> Calls;
  std::vector<EditSite> Edits;
};

} // namespace vintv::ir
