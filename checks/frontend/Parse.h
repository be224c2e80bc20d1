// Has Clang parse a file for the front end alone, with its assertions on.
#pragma once

#include "frontend/Assertions.h"
#include "ir/Program.h"
#include "ir/UncheckedTemplate.h"

#include "llvm/ADT/IntrusiveRefCntPtr.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <optional>

namespace clang {
class ASTContext;
class CompilerInvocation;
class Decl;
class DiagnosticConsumer;
} // namespace clang

namespace llvm::vfs {
class FileSystem;
} // namespace llvm::vfs

namespace vintv::frontend {

/// The library is modelled by its interface, so its bodies are never read.
bool isLibraryCode(const clang::Decl &Function);

struct LoweringResult {
  /// Empty if the file does not compile.
  std::optional<ir::Program> Code;
  std::vector<ir::UncheckedTemplate> Unchecked;
  /// There is no code, because the skipped bodies may use the user's templates,
  /// or because a preamble stands in the way of a header that a guess needs.
  bool NeedsBodies = false;
  bool DefinesNdebug = false;
};

using AstReader = llvm::function_ref<void(clang::ASTContext &)>;

/// Skips the library's bodies, unless \p NeedsBodies. Instantiates unused
/// templates, which may take several parses. \p Read sees each AST that is
/// lowered, of which the last counts.
LoweringResult
parseAndLower(const clang::CompilerInvocation &Settings,
              const llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> &Files,
              NdebugHiding Hiding, bool NeedsBodies,
              clang::DiagnosticConsumer &Errors, AstReader Read);

/// A precompiled header may be missing, stale or another compiler's, and its
/// assertions are off, so its source is included instead. Changes
/// nothing if that source is not beside it.
void includeSourceOfPrecompiledHeader(clang::CompilerInvocation &Settings,
                                      llvm::vfs::FileSystem &Files);

} // namespace vintv::frontend
