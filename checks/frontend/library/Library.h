// The library is all that system headers declare. Its bodies are never read: it
// is modelled by its interface, so libstdc++ and libc++ give the same IR.
//
// This header tells the library from the user's code, and sorts its classes
// into families by name. lowerCall() in Models.h offers each call to the models
// in turn. For `v.push_back(7)` the family is Vector, and Growth.cpp emits
//
//   %1 = allocate<int> ""
//   store<int> %1, 7
//   %2 = size<std::vector<int>> v
//   splice<std::vector<int>> v, %2, 0, 1, %1 repeat
//
// A call that no model knows goes to Fallback.cpp. It may do anything, unless
// KnownLibrary.h says less of it. docs/library.md lists what is modelled.
#pragma once

#include "frontend/Clang.h"

namespace vintv::frontend {

/// The order matters: the predicates at the end of this file test for runs.
enum class Family : uint8_t {
  None, ///< Not a class of the library.
  Other,
  Vector,
  String,
  Array,
  Span,
  StringView,
  InitializerList,
  Tuple,
  Optional,
  Function,
  SmartPointer,
  Iterator,
  ReverseIterator,
  BackInserter,
  BitReference,
  ReferenceWrapper,
  Stream,
  Ordering,     ///< The result of `<=>`.
  Distribution, ///< Of integers between two ends.
  Collection,   ///< Owns elements that have no index: a map, a list, a stack.
};

bool isInLibrary(const Decl *Declared);
bool isLibraryFunction(const FunctionDecl *Function);
/// Whether it is declared in `std`, at any depth, or in a namespace of the
/// library's implementation.
bool isStandard(const Decl *Declared);
/// What a node names or, for a construction or a lambda, may call. Or null.
const ValueDecl *namedBy(const Stmt *Node);
/// Whether the class, or a base at any depth, passes the test. Null does not.
bool anyInHierarchy(const CXXRecordDecl *Class,
                    llvm::function_ref<bool(const CXXRecordDecl *)> Test);

/// Whether the class has the operator as a member, or inherits it.
bool hasOperator(const CXXRecordDecl *Class, OverloadedOperatorKind Operator);

Family familyOf(QualType Type);
/// The name of a class, or of its template.
StringRef classNameOf(QualType Type);
/// The types among a class's template arguments, with packs expanded.
SmallVector<QualType, 4> typeArgumentsOf(QualType Type);
/// The second template argument of an array or a span, unless it is dynamic.
std::optional<int64_t> fixedLengthOf(QualType Type);
/// What a container holds or what a pointer-like type points to. Null for
/// other types.
QualType elementOf(QualType Type);
/// Visits the type, or its elements, and all that the library holds in it.
void visitWithin(QualType Type, llvm::function_ref<void(QualType)> Visit);

/// Whether `std::less` or one of its kin takes values of the type unconverted.
bool comparesAs(QualType Comparison, QualType Compared);

/// What a map or a set holds, if its keys are unique and are equal only where
/// their integers are. Null for other types.
QualType entryOfTable(QualType Type);

/// Of the smart pointers, whether it leaves the object to its other owners.
inline bool isShared(QualType Type) {
  return isOneOf(classNameOf(Type),
                 {"shared_ptr", "__shared_ptr", "__shared_ptr_access"});
}
/// Of the vectors, whether it is a stack or a queue, which has no indexes.
inline bool isAdaptor(QualType Type) {
  return isOneOf(classNameOf(Type), {"stack", "queue"});
}

/// Whether it is a class of the library with a family of its own.
inline bool isModelled(Family Kind) {
  return Kind != Family::None && Kind != Family::Other;
}
inline bool isView(Family Kind) {
  return Family::Span <= Kind && Kind <= Family::InitializerList;
}
inline bool refersElsewhere(Family Kind) {
  return isView(Kind) ||
         (Family::Iterator <= Kind && Kind <= Family::ReferenceWrapper);
}
inline bool isContiguous(Family Kind) {
  return Family::Vector <= Kind && Kind <= Family::InitializerList;
}

} // namespace vintv::frontend
