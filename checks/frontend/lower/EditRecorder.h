// Lists in Program::Edits the places where a repair may change the text, and
// ties each to the instruction that would change with it. A repair can then be
// tried on the IR, without parsing again.
#pragma once

#include "frontend/lower/AccessRecorder.h"

namespace vintv::frontend {

class EditRecorder {
public:
  EditRecorder(TranslationUnit &Unit, Builder &Out,
               const AccessRecorder &Accesses)
      : Context(Unit.Context), Code(Unit.Code), Source(Unit.Source),
        Types(Unit.Types), Out(Out), Accesses(Accesses) {}

  /// Edits lie in the function's body, so that none changes what other
  /// functions share. Until this is called there are none.
  void allowWithin(ir::Span FunctionBody) { Body = FunctionBody; }
  /// Whether the expression stands in that body, outside macros.
  bool isWrittenOut(const Expr *Any, unsigned Depth = 0);

  /// Lets a repair add one to the expression. Gives what to use in place of its
  /// value.
  Operand noteValue(const Expr *Any, Operand Number);
  /// Lets a repair change or drop the literal in `x + 1`.
  void noteAddend(const BinaryOperator *Sum, Operand Result);
  /// Lets a repair change the comparison that gave the result.
  void noteComparison(Operand Result, const Expr *Whole, SourceLocation Sign);
  /// Lets a repair make the size signed in `i < v.size() - 1`.
  /// \param Values, Last For each side, its value and its last instruction.
  void noteSignedSize(const BinaryOperator *Binary, ArrayRef<Operand> Values,
                      ArrayRef<size_t> Last);

private:
  void noteEdit(ir::EditKind Kind, ir::Span Where, const Expr *Whole);

  const ASTContext &Context;
  ir::Program &Code;
  SourceMap &Source;
  TypeTable &Types;
  Builder &Out;
  const AccessRecorder &Accesses;
  ir::Span Body;
};

} // namespace vintv::frontend
