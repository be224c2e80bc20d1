// Where the lowering of a function starts and ends. Each public method writes
// one whole body, so a Lowering serves for one of them.
#pragma once

#include "frontend/lower/LoweringPart.h"

namespace vintv::frontend {

class FunctionLowering : LoweringPart {
public:
  explicit FunctionLowering(Lowering &In) : LoweringPart(In) {}

  void lowerFunction(const FunctionDecl *Function);
  void lowerDefaultConstructor(const CXXRecordDecl *Class);
  /// An initializer that calls a function with the `constructor` attribute.
  void lowerStartupCall(const FunctionDecl *Function);
  void lowerInitializer(ir::GlobalId Global, const VarDecl *Variable,
                        const StringLiteral *Text);

private:
  void bindParameters(const FunctionDecl *Function);
  void initializeMembers(const CXXConstructorDecl *Constructor);
  void initializeVirtualSlots(const CXXRecordDecl *Whole,
                              const CXXRecordDecl *Part, Operand Place);
  void finish();
};

} // namespace vintv::frontend
