#include "analysis/PointerOrigins.h"

#include <optional>

namespace vintv::analysis {

using ir::Op;
using Base = PointerOrigin::Base;
using Selector = PointerOrigin::Selector;

static PointerOrigin originOfResult(const ir::Instruction &Step,
                                    const std::vector<PointerOrigin> &Known) {
  PointerOrigin Given;
  if (!Step.Args.empty() && !Step.Args[0].isConstant())
    Given = Known[Step.Args[0].Reg];
  switch (Step.Code) {
  case Op::Null:
  case Op::Allocate:
    return {};
  case Op::GlobalAddress:
    return {.From = Base::Global, .Root = Step.global()};
  case Op::Load:
    return {.From = Base::Loaded};
  case Op::Move:
  case Op::Offset:
  case Op::Access:
    return Given;
  case Op::Field:
    return {Given.From, Selector::Field, Given.Root, Step.Type, Step.field()};
  case Op::Elements:
    return {Given.From, Selector::Element, Given.Root};
  default:
    return {.From = Base::Unknown};
  }
}

static PointerOrigin join(const PointerOrigin &One,
                          const PointerOrigin &Other) {
  if (One == Other || Other.From == Base::Local)
    return One;
  return One.From == Base::Local ? Other : PointerOrigin{Base::Unknown};
}

std::vector<PointerOrigin> pointerOrigins(const ir::Function &Owner) {
  std::vector<PointerOrigin> Origins(Owner.Registers.size());
  for (ir::Register Reg = 0; Reg < Owner.Parameters.size(); ++Reg)
    Origins[Reg] = {.From = Base::Parameter, .Root = Reg};
  // A register changes at most twice, so few passes are needed.
  for (bool HasChanged = true; HasChanged;) {
    HasChanged = false;
    for (const ir::Instruction &Step : Owner.Body) {
      if (Step.Result == ir::None)
        continue;
      PointerOrigin &Known = Origins[Step.Result];
      PointerOrigin Joint = join(Known, originOfResult(Step, Origins));
      HasChanged |= Joint != Known;
      Known = Joint;
    }
  }
  return Origins;
}

} // namespace vintv::analysis
