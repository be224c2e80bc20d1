// Lists the accesses that the user wrote in Program::Accesses, and emits the
// instructions that later stages judge.
#pragma once

#include "frontend/TranslationUnit.h"
#include "frontend/lower/Builder.h"
#include "frontend/lower/SourceCursor.h"

namespace vintv::frontend {

/// An access as it is written.
struct AccessParts {
  const Expr *Whole;
  const Expr *Container;
  const Expr *Index;
  ir::AccessKind Kind;
  bool IsWritten;
};

class AccessRecorder {
public:
  AccessRecorder(TranslationUnit &Unit, Builder &Out, SourceCursor &Cursor)
      : Context(Unit.Context), Code(Unit.Code), Source(Unit.Source),
        Types(Unit.Types), Out(Out), Cursor(Cursor) {}

  /// Gives a pointer to the element, also where the access is not listed.
  Operand access(const AccessParts &Site, TypeId Element, Operand Pointer,
                 Operand Index, std::optional<Operand> Limit = {});
  /// The site's Whole is the start, and its Index the end or the count, if that
  /// is written next to the start.
  void accessRange(const AccessParts &Site, TypeId Element, ElementRange Cells);

  bool isEnabled() const { return IsEnabled; }
  /// Lists nothing while the result lives: for code that the user did not
  /// write.
  [[nodiscard]] llvm::SaveAndRestore<bool> suspend(bool Condition = true) {
    return {IsEnabled, IsEnabled && !Condition};
  }
  /// While the result lives, the expression is no access: `&v[i]` reads
  /// nothing.
  [[nodiscard]] llvm::SaveAndRestore<const Expr *>
  takingAddressOf(const Expr *Object) {
    return {AddressTaken, Object};
  }

  /// See AccessSite::Statement.
  uint32_t statement() const { return StatementOffset; }
  void setStatement(uint32_t Offset) { StatementOffset = Offset; }

private:
  const ASTContext &Context;
  ir::Program &Code;
  SourceMap &Source;
  TypeTable &Types;
  Builder &Out;
  SourceCursor &Cursor;
  bool IsEnabled = true;
  const Expr *AddressTaken = nullptr;
  uint32_t StatementOffset = 0;
};

} // namespace vintv::frontend
