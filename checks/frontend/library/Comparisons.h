// How the library compares two objects: by the built-in operators, by those of
// the user's, or part by part. Only a concrete run comes to this code.
#pragma once

#include "frontend/lower/Lowering.h"

#include <functional>

namespace vintv::frontend::library {

/// Emits a comparison of the objects at two addresses. It is empty where the
/// comparison is not known, or may have effects.
using Comparison = std::function<Operand(Operand, Operand)>;

/// Gives `a < b`, or another relation.
/// \param Whole The call of the library that compares.
Comparison findRelation(Lowering &In, const Expr *Whole, Op Relation,
                        QualType Left, QualType Right);
/// Gives `a <=> b`, as in Orderings.cpp.
Comparison findOrder(Lowering &In, const Expr *Whole, QualType Left,
                     QualType Right);
/// The same for a call of `std::less` or one of its kin.
Comparison findRelationOf(Lowering &In, const Expr *Whole, QualType Functor,
                          QualType Left, QualType Right);

/// Gives -1, 0 or 1, from two ways to ask whether one object is less.
Comparison orderByLess(Builder &Out, Comparison Forward, Comparison Backward);
/// The first answer for a pair of elements that is not 0, or else the order of
/// the lengths.
Operand orderOfRanges(Builder &Out, TypeId Element, ElementRange Left,
                      ElementRange Right, const Comparison &Order);

} // namespace vintv::frontend::library
