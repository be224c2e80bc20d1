// Finds the ways in which the users of a class can change its objects.
#pragma once

#include "frontend/TranslationUnit.h"

namespace vintv::frontend {

/// Lists a class's constructors and methods, and tells whether it is sealed.
ir::Class describeClass(TranslationUnit &Unit, const CXXRecordDecl *Class);

} // namespace vintv::frontend
