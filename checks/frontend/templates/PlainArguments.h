// The arguments that are tried for a template, the likeliest first.
#pragma once

#include "frontend/Clang.h"

namespace vintv::frontend {

/// The types of the library are null in a file that does not include them.
struct PlainTypes {
  QualType Vector;   ///< Of `int`.
  QualType Rows;     ///< A vector of those.
  QualType Iterator; ///< Of the first.
  QualType Less;
};

/// A null type stands for one of the library that is missing.
/// \param Owner The function or the class whose code shows how the parameter is
/// used.
SmallVector<QualType> plainTypesFor(const TemplateTypeParmDecl *Parameter,
                                    const Decl *Owner, const PlainTypes &Types);

/// Ways to choose one of so many options for each parameter, by the sum of
/// their ranks, up to a budget.
std::vector<SmallVector<unsigned, 4>> rankedChoices(ArrayRef<unsigned> Counts);

/// Whether an instance takes the answer of `std::less` for a number, and so
/// wants another kind of function.
bool misusesLess(const FunctionDecl *Instance);

} // namespace vintv::frontend
