// Hides that Clang's diagnostic options were once counted references.
#pragma once

#include "clang/Basic/DiagnosticOptions.h"
#include "clang/Basic/Version.h"

namespace vintv::tool {

class DisplayOptions {
public:
  clang::DiagnosticOptions *operator->() { return &*Options; }

#if CLANG_VERSION_MAJOR >= 21
  /// In the form that Clang's constructors take.
  clang::DiagnosticOptions &get() { return *Options; }

private:
  std::unique_ptr<clang::DiagnosticOptions> Options{
      new clang::DiagnosticOptions};
#else
  clang::DiagnosticOptions *get() { return Options.get(); }

private:
  llvm::IntrusiveRefCntPtr<clang::DiagnosticOptions> Options{
      new clang::DiagnosticOptions};
#endif
};

} // namespace vintv::tool
