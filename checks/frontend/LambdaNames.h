// Names each lambda after the variable or the field that gets it, as `search`
// in `auto search = [](...) {...}`. That may be seen only after its body.
#pragma once

#include "frontend/SourceMap.h"

namespace vintv::frontend {

class LambdaNames {
public:
  void noteLambda(ir::FunctionId Id, const CXXRecordDecl *Closure) {
    Lambdas.emplace_back(Id, Closure);
  }
  /// Does nothing unless the value is a lambda that has no holder yet.
  void noteHolder(const Expr *Value, const NamedDecl *Holder,
                  SourceLocation Where);
  /// Gives every lambda its name, its place and its `vintv:` comments.
  void resolve(ir::Program &Code, SourceMap &Source) const;

private:
  std::vector<std::pair<ir::FunctionId, const CXXRecordDecl *>> Lambdas;
  /// By closure type.
  llvm::DenseMap<const Decl *, std::pair<const NamedDecl *, SourceLocation>>
      Holders;
};

} // namespace vintv::frontend
