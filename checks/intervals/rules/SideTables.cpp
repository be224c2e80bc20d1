#include "intervals/rules/SideTables.h"

#include "intervals/rules/FencePosts.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

/// Beside a flat container, one with rows is a table:
///
///   v[low] + cost[low][high]
static bool isTableBesideData(const TransitionSummary &Seen, uint32_t Container,
                              llvm::ArrayRef<uint32_t> Indexed) {
  auto HasRows = [&](uint32_t Each) { return Seen.Containers[Each].HasRows; };
  return HasRows(Container) && !llvm::all_of(Indexed, HasRows);
}

/// A container that is written is a buffer or a memo, if another is only read
/// or comes before it:
///
///   scratch[k] = v[k];
static bool isBuffer(uint32_t Container, llvm::ArrayRef<uint32_t> Read,
                     llvm::ArrayRef<uint32_t> Written) {
  return !Read.empty() || Container != *llvm::min_element(Written);
}

std::vector<uint32_t> mainContainers(const ir::Program &Code,
                                     const Pair &Ends) {
  if (Ends.isOfPointers()) {
    uint32_t Only = Ends.Steps->Ends[Ends.LowEnd].Container;
    return Only == ir::None ? std::vector<uint32_t>() : std::vector{Only};
  }
  std::vector<uint32_t> Indexed;
  for (const TransitionSummary::Touch &Use : Ends.Seen->Touches)
    if (Use.Container != ir::None &&
        !llvm::is_contained(Indexed, Use.Container) && Ends.isPositional(Use))
      Indexed.push_back(Use.Container);

  const std::vector<uint32_t> All = Indexed;
  llvm::erase_if(Indexed, [&](uint32_t Each) {
    return isTableBesideData(*Ends.Seen, Each, All);
  });

  std::vector<uint32_t> Read;
  std::vector<uint32_t> Written;
  for (uint32_t Container : Indexed) {
    std::vector<const TransitionSummary::Touch *> Uses;
    bool IsWritten = false;
    for (const TransitionSummary::Touch &Use : Ends.Seen->Touches)
      if (Use.Container == Container) {
        Uses.push_back(&Use);
        IsWritten |= Code.Accesses[Use.Site].IsWritten;
      }
    if (!holdsFencePosts(Code, Ends, Uses, Indexed.size() == 1))
      (IsWritten ? Written : Read).push_back(Container);
  }
  std::vector<uint32_t> Main = Read;
  for (uint32_t Container : Written)
    if (!isBuffer(Container, Read, Written))
      Main.push_back(Container);
  return Main;
}

} // namespace vintv::intervals
