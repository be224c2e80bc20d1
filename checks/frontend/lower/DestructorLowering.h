// What destroying an object does. ScopeStack decides when it happens.
#pragma once

#include "frontend/lower/LoweringPart.h"

namespace vintv::frontend {

class DestructorLowering : LoweringPart {
public:
  explicit DestructorLowering(Lowering &In) : LoweringPart(In) {}

  void destroy(Operand Place, QualType Type);
  void destroyMembers(Operand Place, const CXXRecordDecl *Class);
  /// Destroys and releases what a pointer owns, unless it is null.
  void dispose(Operand Pointer, QualType Type, bool IsArray);
  void deleteExpression(const CXXDeleteExpr *Delete);

private:
  void destroyUnseen(Operand Place, QualType Type);

  /// How many calls of destroy() are under way.
  unsigned Depth = 0;
};

} // namespace vintv::frontend
