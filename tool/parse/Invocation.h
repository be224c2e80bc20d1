// Clang's settings for one file.
#pragma once

#include "project/CompileJob.h"

#include "clang/Frontend/CompilerInvocation.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/VirtualFileSystem.h"

namespace vintv::tool {

struct Invocation {
  std::shared_ptr<clang::CompilerInvocation> Settings;
  /// Has the job's working directory.
  llvm::IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files;
  /// The flags that Clang refused, which are another compiler's.
  std::vector<std::string> DroppedFlags;
  /// The target that is used because Clang lacks the compiler's own, if any.
  std::string StandIn;
  std::vector<std::unique_ptr<llvm::MemoryBuffer>> Replacements;

  /// Makes the parser read this text in place of the file.
  llvm::MemoryBuffer &replaceFile(llvm::StringRef Path, llvm::StringRef Text);
};

llvm::Expected<Invocation> invocationOf(const CompileJob &Job);

} // namespace vintv::tool
