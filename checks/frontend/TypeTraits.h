// Whether making, copying or destroying a value of a type runs the user's code.
#pragma once

#include "frontend/DeclCache.h"
#include "frontend/library/Library.h"

namespace vintv::frontend {

class PurityAnalysis;

class TypeTraits {
public:
  /// The two refer to each other, so `Purity` need not be constructed yet.
  explicit TypeTraits(PurityAnalysis *Purity) : Purity(Purity) {}

  /// Whether the `Copy` instruction does all that copying a value does.
  bool isPlainCopy(QualType Type);
  /// Whether a value made from no arguments is what `Zero` gives.
  bool startsAsZero(QualType Type);
  /// Whether destroying a value may run a destructor that the user wrote.
  bool runsDestructor(QualType Type);

  /// Whether the user has a stream buffer or a facet, which any stream may be
  /// given to run.
  bool streamsRunUserCode(const ASTContext &Context);
  /// Whether copying or destroying a `std::function` may run the user's code.
  bool functionsOwnUserCode(const ASTContext &Context);

  DeclCache Answers;

private:
  PurityAnalysis *Purity;
  std::optional<bool> StreamsRunUserCode;
  std::optional<bool> FunctionsOwnUserCode;
};

/// The class at the bottom of any arrays, as its definition if it has one.
const CXXRecordDecl *classIn(QualType Type);
/// The bases and fields of a user's class; the arguments of a library's.
SmallVector<QualType, 4> partsOf(const CXXRecordDecl *Class);
/// Whether it is a stream, its buffer or an iterator on one, or points to such.
bool isStreamLike(QualType Type);
/// Whether it is a class with an `operator new` or `delete` of its own.
bool allocatesItself(QualType Type);
/// Whether a value holds a pointer, or something like one, at any depth.
bool holdsPointers(QualType Type);

} // namespace vintv::frontend
