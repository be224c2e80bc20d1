#include "prove/solver/Models.h"

namespace vintv::prove {

bool narrow(Facts &Known, const Linear &NotNegative) {
  Facts Narrower = Known;
  if (!Narrower.assume(NotNegative) || Narrower.entailsExactly(Linear(-1)))
    return false;
  Known = std::move(Narrower);
  return true;
}

/// Fixes a sum that is not negative at its least value. The rational minimum is
/// most often that value, so the search gallops up from there.
static std::optional<Int> fixAtLeast(Facts &Known, const Linear &Sum,
                                     llvm::function_ref<bool()> MayGoOn) {
  constexpr Int LongestStride = Int(1) << 65;
  Int Low = std::max<Int>(Known.least(Sum), 0);
  Int High = Low;
  for (Int Stride = 1; !narrow(Known, -Sum + High); Stride *= 2) {
    if (!MayGoOn() || Stride > LongestStride)
      return std::nullopt;
    Low = High + 1;
    High += Stride;
  }
  while (Low < High && MayGoOn())
    if (Int Middle = Low + ((High - Low) / 2); narrow(Known, -Sum + Middle))
      High = Middle;
    else
      Low = Middle + 1;
  if (Low < High || !Known.assume(Sum - Low))
    return std::nullopt;
  return Low;
}

std::optional<std::vector<Int>> smallModel(Facts Known,
                                           llvm::ArrayRef<Symbol> Wanted,
                                           llvm::function_ref<bool()> MayGoOn) {
  std::vector<Int> Values;
  for (Symbol Name : Wanted) {
    int64_t Sign = narrow(Known, Linear::of(Name)) ? 1 : -1;
    std::optional<Int> Least =
        MayGoOn() ? fixAtLeast(Known, Linear::of(Name) * Sign, MayGoOn)
                  : std::nullopt;
    if (!Least)
      return std::nullopt;
    Values.push_back(*Least * Sign);
  }
  return Values;
}

} // namespace vintv::prove
