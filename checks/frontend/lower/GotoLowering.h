// Labels, and the jumps to them: `goto`, computed `goto` and `asm goto`.
// ir/NestLoops.cpp makes loops of whatever cycles these form.
#pragma once

#include "frontend/lower/LoweringPart.h"

#include "llvm/ADT/SetVector.h"

namespace vintv::frontend {

class GotoLowering : LoweringPart {
public:
  explicit GotoLowering(Lowering &In) : LoweringPart(In) {}

  /// Finds the labels of a function, before its body is lowered.
  void survey(const Stmt *Body);
  /// Brackets the lowering of each statement.
  void enter(const Stmt *Any);
  void leave() { Open.pop_back(); }

  void bind(const LabelDecl *Target);
  /// Ends the lives of the objects whose scopes it leaves.
  void jump(const LabelDecl *Target);
  void jumpIndirectly(const IndirectGotoStmt *Goto);

private:
  struct Destination {
    Label Start;
    /// The statements that it is in.
    llvm::SmallPtrSet<const Stmt *, 8> Around;
    /// The depth of the scopes there, once it is bound.
    size_t Depth = SIZE_MAX;
  };

  void survey(const Stmt *Any, SmallVectorImpl<const Stmt *> &Around);

  llvm::DenseMap<const LabelDecl *, Destination> Destinations;
  llvm::SetVector<const LabelDecl *> AddressTaken;
  /// The statements that are being lowered, with the depth of the scopes at
  /// the start of each.
  std::vector<std::pair<const Stmt *, size_t>> Open;
  /// All computed gotos share one run of tests, on one register.
  std::optional<std::pair<Label, Operand>> Dispatch;
};

} // namespace vintv::frontend
