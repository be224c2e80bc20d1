// Caches the answers to one question about declarations.
#pragma once

#include "frontend/Clang.h"

namespace vintv::frontend {

class DeclCache {
public:
  /// A question that leads back to itself gets the answer `OnCycle` there.
  bool lookup(const Decl *Subject, bool OnCycle,
              llvm::function_ref<bool()> Compute) {
    const auto [Entry, IsNew] = Answers.try_emplace(Subject, OnCycle);
    if (!IsNew)
      return Entry->second;
    const bool Answer = Compute();
    Answers[Subject] = Answer;
    return Answer;
  }
  void clear() { Answers.clear(); }

private:
  llvm::DenseMap<const Decl *, bool> Answers;
};

} // namespace vintv::frontend
