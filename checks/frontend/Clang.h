// All that the front end needs of Clang, in one header that can be precompiled.
#pragma once

// IWYU pragma: begin_exports
#include "clang/AST/ASTContext.h"
#include "clang/AST/ASTLambda.h"
#include "clang/AST/Attr.h"
#include "clang/AST/DeclCXX.h"
#include "clang/AST/DeclFriend.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/Mangle.h"
#include "clang/AST/StmtCXX.h"
#include "clang/Basic/Builtins.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Basic/Version.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/SaveAndRestore.h"
// IWYU pragma: end_exports

namespace vintv::frontend {

// Nearly every line of the front end names a node of the AST.
using namespace clang; // NOLINT(google-build-using-namespace)

inline QualType typeOfRecord(const RecordDecl *Record) {
#if CLANG_VERSION_MAJOR >= 22
  return Record->getASTContext().getCanonicalTagType(Record);
#else
  return Record->getASTContext().getRecordType(Record);
#endif
}

/// Empty for operators, constructors and whatever else has no identifier.
inline StringRef identifierOf(const NamedDecl *Named) {
  return Named->getIdentifier() ? Named->getName() : StringRef();
}

inline bool isOneOf(StringRef Name, std::initializer_list<StringRef> Names) {
  return llvm::is_contained(Names, Name);
}

} // namespace vintv::frontend
