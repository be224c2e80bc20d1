#include "intervals/rules/FencePosts.h"

#include "intervals/OperandReader.h"
#include "ir/Flow.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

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
    return Step && Step->Code == ir::Op::Access ? Step->access() : ir::None;
  };
  return llvm::any_of(Owner.Body, [&](const ir::Instruction &Step) {
    return Step.Code == ir::Op::Sub &&
           std::minmax({SiteOf(Step.Args[0]), SiteOf(Step.Args[1])}) ==
               std::minmax({One, Other});
  });
}

/// A table gives the sum of some stretch that may lie at an end:
///
///   sums[mid + 1] - sums[low]
static bool
subtractsInnerPosts(const ir::Program &Code, const Pair &Ends,
                    llvm::ArrayRef<const TransitionSummary::Touch *> Uses) {
  return llvm::any_of(Uses, [&](const TransitionSummary::Touch *Outer) {
    Linear Index = Ends.indexOf(*Outer);
    return (Outer->Least(Index - Ends.Low, Ends.width(0)) == -1 ||
            Outer->Least(Ends.High - Index, Ends.width(0)) == -1) &&
           llvm::any_of(Uses, [&](const TransitionSummary::Touch *Other) {
             return Other->Owner == Outer->Owner &&
                    Code.Accesses[Other->Site].Statement ==
                        Code.Accesses[Outer->Site].Statement &&
                    !(Ends.indexOf(*Other) - Index).isConstant() &&
                    areSubtracted(Code.Functions[Outer->Owner], Outer->Site,
                                  Other->Site);
           });
  });
}

namespace {

/// A read just outside an end.
struct OuterRead {
  Linear Index;
  bool IsBefore = false;
  /// It is in a base case, where one end may stand for the other.
  bool AreEndsEqual = false;
};

} // namespace

static std::optional<OuterRead> asOuterRead(const Pair &Ends,
                                            const TransitionSummary::Touch &Use,
                                            bool IsWritten) {
  Linear Index = Ends.indexOf(Use);
  if (!(Index - Ends.Low).isConstant() && !(Index - Ends.High).isConstant())
    return std::nullopt;
  bool AreEqual =
      !IsWritten && Use.Least(Ends.Low - Ends.High, Ends.width(0)) == 0;
  bool IsBefore = Index == Ends.Low - 1 || (AreEqual && Index == Ends.High - 1);
  bool IsAfter = Index == Ends.High + 1 || (AreEqual && Index == Ends.Low + 1);
  if (!IsBefore && !IsAfter)
    return std::nullopt;
  return OuterRead{Index, IsBefore, AreEqual};
}

/// The two posts of the one gap that is left:
///
///   if (i == j) return p[i - 1] * p[i];
static bool bracketsLastGap(const Pair &Ends, const OuterRead &Outer,
                            const Linear &Partner) {
  return Outer.AreEndsEqual && (Partner == Ends.Low || Partner == Ends.High);
}

/// The posts on both sides of a stretch. A table that is only read may also be
/// read from one end to a point in between.
///
///   sums[high + 1] - sums[low]
static bool bracketsStretch(const Pair &Ends, const OuterRead &Outer,
                            const Linear &Partner, bool IsWritten) {
  if (IsWritten)
    return (Partner - (Outer.IsBefore ? Ends.High : Ends.Low)).isConstant();
  return !(Partner - Outer.Index).isConstant();
}

bool holdsFencePosts(const ir::Program &Code, const Pair &Ends,
                     llvm::ArrayRef<const TransitionSummary::Touch *> Uses,
                     bool IsAlone) {
  auto SiteOf =
      [&](const TransitionSummary::Touch *Use) -> const ir::AccessSite & {
    return Code.Accesses[Use->Site];
  };
  bool IsWritten = llvm::any_of(Uses, [&](const TransitionSummary::Touch *Use) {
    return SiteOf(Use).IsWritten;
  });
  // For a table that is read beside another container, any two statements do.
  bool NeedsOneStatement = IsAlone || IsWritten;
  for (const TransitionSummary::Touch *Use : Uses) {
    std::optional<OuterRead> Outer = SiteOf(Use).IsWritten
                                         ? std::nullopt
                                         : asOuterRead(Ends, *Use, IsWritten);
    if (!Outer)
      continue;
    for (const TransitionSummary::Touch *Other : Uses) {
      if (Other->Owner != Use->Owner || SiteOf(Other).IsWritten ||
          (NeedsOneStatement &&
           SiteOf(Other).Statement != SiteOf(Use).Statement))
        continue;
      Linear Partner = Ends.indexOf(*Other);
      if (bracketsLastGap(Ends, *Outer, Partner) ||
          bracketsStretch(Ends, *Outer, Partner, IsWritten))
        return true;
    }
  }
  return !IsWritten && subtractsInnerPosts(Code, Ends, Uses);
}

bool readsBothEnds(const Pair &Ends,
                   llvm::ArrayRef<const TransitionSummary::Touch *> Uses) {
  auto IsRead = [&](const Linear &End) {
    return llvm::any_of(Uses, [&](const TransitionSummary::Touch *Use) {
      return !Use->IsOfRange && Ends.indexOf(*Use) == End;
    });
  };
  return IsRead(Ends.Low) && IsRead(Ends.High);
}

EndForms endsOf(const Interval &Ends) {
  assert(!Ends.IsLocal);
  return {Ends.First,
          Ends.Last.plus(Int(Ends.Ends == Convention::Closed ? 0 : 1))};
}

std::optional<EndForms> endsInCallee(const ir::Function &Caller,
                                     const ir::Instruction &Call,
                                     const ir::Function &Callee,
                                     const EndForms &Ends) {
  OperandReader Reader(Caller);
  // An indirect call has its code in front.
  llvm::ArrayRef<ir::Operand> Args = Call.Args;
  size_t Count = Callee.Parameters.size();
  Args = Call.Code == ir::Op::Call ? Args.take_front(Count)
                                   : Args.take_back(Count);
  auto Passed = [&](const ir::Form &End) -> std::optional<ir::Form> {
    for (auto [Index, Arg] : llvm::enumerate(Args))
      if (Reader.formOf(Arg) == End)
        return OperandReader::parameter(Index);
    return std::nullopt;
  };
  std::optional<ir::Form> Low = Passed(Ends.Low);
  std::optional<ir::Form> High = Passed(Ends.High);
  if (!Low || !High)
    return std::nullopt;
  return EndForms{*Low, *High};
}

bool readsOuterPosts(const ir::Program &Code, const ir::Function &Owner,
                     const ir::Instruction &Access, const EndForms &Ends) {
  OperandReader Reader(Owner);
  ir::Place Container = Reader.objectAt(Access.Args[0]);
  std::vector<ir::Form> Indexes;
  for (const ir::Instruction &Step : Owner.Body) {
    if (Step.Code != ir::Op::Access ||
        Reader.objectAt(Step.Args[0]) != Container)
      continue;
    const ir::AccessSite &Site = Code.Accesses[Step.access()];
    if (Site.IsWritten)
      return false;
    if (!Site.isRange())
      Indexes.push_back(Reader.formOf(Step.Args[1]));
  }
  auto Reads = [&](const ir::Form &End, Int Offset) {
    return llvm::is_contained(Indexes, End.plus(Offset));
  };
  return (Reads(Ends.Low, -1) &&
          (Reads(Ends.High, 0) || Reads(Ends.High, 1))) ||
         (Reads(Ends.Low, 0) && Reads(Ends.High, 1));
}

} // namespace vintv::intervals
