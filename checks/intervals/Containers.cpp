#include "intervals/Containers.h"

#include "intervals/Classify.h"
#include "ir/Flow.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

/// Whether the function takes the one element from the other.
static bool areSubtracted(const ir::Function &Owner, ir::AccessId One,
                          ir::AccessId Other) {
  std::vector<const ir::Instruction *> Definitions = ir::soleDefinitions(Owner);
  auto SiteOf = [&](const ir::Operand &Read) {
    const ir::Instruction *Step =
        Read.isConstant() ? nullptr : Definitions[Read.Reg];
    while (Step &&
           llvm::is_contained({ir::Op::Load, ir::Op::Convert}, Step->Code) &&
           !Step->Args[0].isConstant())
      Step = Definitions[Step->Args[0].Reg];
    return Step && Step->Code == ir::Op::Access ? Step->Target : ir::None;
  };
  return llvm::any_of(Owner.Body, [&](const ir::Instruction &Step) {
    return Step.Code == ir::Op::Sub &&
           std::minmax({SiteOf(Step.Args[0]), SiteOf(Step.Args[1])}) ==
               std::minmax({One, Other});
  });
}

/// Whether a table that is only read gives the sum of some stretch that may
/// lie at an end, as the difference of its posts.
static bool hasInnerPosts(const ir::Program &Code, const Pair &Ends,
                          llvm::ArrayRef<const Survey::Touch *> Uses) {
  return llvm::any_of(Uses, [&](const Survey::Touch *Outer) {
    Linear Index = Ends.indexOf(*Outer);
    return (Outer->Least(Index - Ends.Low, Ends.width(0)) == -1 ||
            Outer->Least(Ends.High - Index, Ends.width(0)) == -1) &&
           llvm::any_of(Uses, [&](const Survey::Touch *Other) {
             return Other->Owner == Outer->Owner &&
                    Code.Accesses[Other->Site].Statement ==
                        Code.Accesses[Outer->Site].Statement &&
                    !(Ends.indexOf(*Other) - Index).isConstant() &&
                    areSubtracted(Code.Functions[Outer->Owner], Outer->Site,
                                  Other->Site);
           });
  });
}

/// Whether one statement reads the posts on both sides of a stretch. For a
/// table beside another container, any two statements will do.
static bool hasFencePosts(const ir::Program &Code, const Pair &Ends,
                          llvm::ArrayRef<const Survey::Touch *> Uses,
                          bool IsWritten, bool IsAlone) {
  for (const Survey::Touch *Outer : Uses) {
    Linear Index = Ends.indexOf(*Outer);
    const ir::AccessSite &Site = Code.Accesses[Outer->Site];
    if (Site.IsWritten ||
        !((Index - Ends.Low).isConstant() || (Index - Ends.High).isConstant()))
      continue;
    // In a base case, one end may stand for the other.
    bool AreOne =
        !IsWritten && Outer->Least(Ends.Low - Ends.High, Ends.width(0)) == 0;
    bool IsBefore = Index == Ends.Low - 1 || (AreOne && Index == Ends.High - 1);
    bool IsAfter = Index == Ends.High + 1 || (AreOne && Index == Ends.Low + 1);
    if (!IsBefore && !IsAfter)
      continue;
    for (const Survey::Touch *Other : Uses) {
      const ir::AccessSite &Beside = Code.Accesses[Other->Site];
      if (Other->Owner != Outer->Owner ||
          (Beside.Statement != Site.Statement && (IsAlone || IsWritten)) ||
          Beside.IsWritten)
        continue;
      Linear Partner = Ends.indexOf(*Other);
      if (AreOne && (Partner == Ends.Low || Partner == Ends.High))
        return true;
      // A table of sums is also read from one end to a point in between.
      if (IsWritten ? (Partner - (IsBefore ? Ends.High : Ends.Low)).isConstant()
                    : !(Partner - Index).isConstant())
        return true;
    }
  }
  return !IsWritten && hasInnerPosts(Code, Ends, Uses);
}

std::vector<uint32_t> mainContainers(const ir::Program &Code,
                                     const Pair &Ends) {
  if (Ends.isOfPointers()) {
    uint32_t Only = Ends.Steps->Ends[Ends.LowEnd].Container;
    return Only == ir::None ? std::vector<uint32_t>() : std::vector{Only};
  }
  std::vector<uint32_t> Indexed;
  for (const Survey::Touch &Use : Ends.Seen->Touches)
    if (Use.Container != ir::None &&
        !llvm::is_contained(Indexed, Use.Container) && Ends.isPositional(Use))
      Indexed.push_back(Use.Container);

  auto HasRows = [&](uint32_t Each) {
    return Ends.Seen->Containers[Each].HasRows;
  };
  if (!llvm::all_of(Indexed, HasRows))
    llvm::erase_if(Indexed, HasRows);

  std::vector<uint32_t> Read;
  std::vector<uint32_t> Written;
  for (uint32_t Container : Indexed) {
    std::vector<const Survey::Touch *> Uses;
    bool IsWritten = false;
    for (const Survey::Touch &Use : Ends.Seen->Touches)
      if (Use.Container == Container) {
        Uses.push_back(&Use);
        IsWritten |= Code.Accesses[Use.Site].IsWritten;
      }
    if (!hasFencePosts(Code, Ends, Uses, IsWritten, Indexed.size() == 1))
      (IsWritten ? Written : Read).push_back(Container);
  }
  // Beside the first, what is written is a buffer or a memo.
  if (Read.empty() && !Written.empty())
    Read.push_back(*std::ranges::min_element(Written));
  return Read;
}

bool isAside(const Pair &Ends, const Survey::Touch &Use, uint64_t EndBits) {
  const Survey &Seen = *Ends.Seen;
  Linear Index = Ends.indexOf(Use);
  uint64_t Origins = Seen.OriginsOf(Index);
  bool FollowsEnds = (Origins & EndBits) != 0;
  if ((Origins & Seen.IntegerBits & ~EndBits) != 0 ||
      (FollowsEnds && (Origins & Seen.SizeBits & ~EndBits) != 0))
    return true;
  // A range may run on to an end of its container, or to a terminator.
  if (Use.IsOfRange &&
      !(FollowsEnds && isBounded(Use.Least, Index - Ends.Low, Ends.width(0)) &&
        isBounded(Use.Least, Ends.High - Index, Ends.width(0))))
    return true;
  // Where the low end is a cursor, the function does not know where it started.
  // A loop back from it that stops at 0 means to cover all that came before.
  if (shapeOf(Ends) == Shape::Vintv2 && !Index.isConstant() &&
      Index.Terms.back().Name >= Seen.FirstComputed &&
      !isBounded(Use.Least, Index - Ends.Low, Ends.width(0)) &&
      llvm::any_of(Seen.Tests,
                   [&](const Linear &Test) {
                     return Test.Terms == Index.Terms ||
                            Test.Terms == (-Index).Terms;
                   }) &&
      isBounded(Use.Least, Ends.Low - Index, Ends.width(0)))
    return true;
  if (FollowsEnds || Index.isConstant())
    return false;
  // An element's value as an index, or a pass over the whole container.
  return Use.IsOpaque ||
         (Index.Terms.back().Name >= Seen.FirstComputed &&
          !isBounded(Use.Least, Ends.High - Index, Ends.High - Ends.Low));
}

} // namespace vintv
