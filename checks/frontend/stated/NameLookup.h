// What a name means at a place in a function, for text that the compiler never
// saw. It follows the scopes outward, and knows nothing of overloading.
#pragma once

#include "frontend/Clang.h"
#include "frontend/stated/ConditionParser.h"

namespace vintv::frontend {

using Declarations = SmallVector<const NamedDecl *, 2>;

struct NameScope {
  const FunctionDecl *Function = nullptr;
  /// The declaration whose names the parameters go by.
  const FunctionDecl *Declaration = nullptr;
  /// Local variables count if they are declared before this.
  SourceLocation Where;
};

/// The name may be qualified. Empty if nothing has it.
Declarations lookUpName(const NameScope &Scope, StringRef Name);
/// In a namespace, or in a class and its bases.
Declarations lookUpMember(const DeclContext *Owner, StringRef Name);
/// Whether it is a comparison, a logical operation or the call of a predicate.
bool isTest(const NameScope &Scope, const Phrase &Any);
/// The class that `this` points to, also in a lambda. Null if there is none.
const CXXRecordDecl *classOfThis(const FunctionDecl *Function);

} // namespace vintv::frontend
