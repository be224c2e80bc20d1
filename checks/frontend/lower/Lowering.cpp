#include "frontend/lower/Lowering.h"

namespace vintv::frontend {

Lowering::Lowering(TranslationUnit &Unit, ir::FunctionId Id)
    : Unit(Unit), Context(Unit.Context), Types(Unit.Types), Cursor(Unit.Source),
      Out(Unit.Code, Id, Types, Unit.Texts, [this] { return Cursor.span(); }),
      Accesses(Unit, Out, Cursor), Edits(Unit, Out, Accesses),
      Destructors(*this), Scopes(Types, Unit.Traits, Out, Env, Destructors),
      Statements(*this), Gotos(*this), Declarations(*this), Initializers(*this),
      Conditions(*this), Values(*this), Addresses(*this), Operators(*this),
      Casts(*this), Calls(*this) {
  Out.OnThrow = [this] {
    if (Scopes.hasCodeToUnwind())
      Out.when(Out.maybe(), [&] { Scopes.unwind(); });
  };
}

LoweringPart::LoweringPart(Lowering &In)
    : In(In), Unit(In.Unit), Context(In.Context), Types(In.Types),
      Cursor(In.Cursor), Out(In.Out) {}

} // namespace vintv::frontend
