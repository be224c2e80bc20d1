#include "ir/Exceptions.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::ir::exceptions {

static bool isMark(const Program &Code, const Instruction &Step) {
  return Step.Code == Op::Catches && Step.Result == None &&
         Code.Texts[Step.text()] == Unfollowed;
}

void moveMarkToReturn(const Program &Code, Function &Owner) {
  const auto Mark = llvm::find_if(
      Owner.Body, [&](const Instruction &Step) { return isMark(Code, Step); });
  const auto Return =
      std::ranges::find(Owner.Body, Op::Return, &Instruction::Code);
  if (Mark == Owner.Body.end() || Return == Owner.Body.end())
    return;
  *Mark = {};
  Return->Target = 0;
}

bool stopsExceptions(const Program &Code, const Function &Owner) {
  return llvm::any_of(Owner.Body, [&](const Instruction &Step) {
    return isMark(Code, Step) ||
           (Step.Code == Op::Return && Step.Target != None);
  });
}

} // namespace vintv::ir::exceptions
