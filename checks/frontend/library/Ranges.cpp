// The ranges that the library reads or writes for the user, as accesses.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

using ir::AccessKind;

/// The container or the pointer that a position is counted from.
static const Expr *originOf(const Expr *Position) {
  Position = Position->IgnoreUnlessSpelledInSource()->IgnoreParenCasts();
  if (const auto *Sum = dyn_cast<BinaryOperator>(Position);
      Sum && Sum->isAdditiveOp())
    return originOf(Sum->getLHS()->getType()->isIntegerType() ? Sum->getRHS()
                                                              : Sum->getLHS());
  if (const auto *Address = dyn_cast<UnaryOperator>(Position);
      Address && Address->getOpcode() == UO_AddrOf) {
    const Expr *Element = Address->getSubExpr()->IgnoreParens();
    if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(Element))
      return Subscript->getBase();
    const auto *Call = dyn_cast<CXXOperatorCallExpr>(Element);
    return Call ? Call->getArg(0) : Element;
  }
  const auto *Call = dyn_cast<CallExpr>(Position);
  const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr;
  if (!Callee || !isLibraryFunction(Callee) ||
      Callee->getOverloadedOperator() == OO_Subscript)
    return Position;
  if (const auto *Member = dyn_cast<CXXMemberCallExpr>(Call))
    return Member->getImplicitObjectArgument();
  return Call->getNumArgs() > 0 ? originOf(Call->getArg(0)) : Position;
}

/// `v.begin(), v.end()` and the like.
static bool isWholeContainer(ArrayRef<const Expr *> Written) {
  if (Written.size() == 1)
    return !isPosition(Written.front()->getType());
  const auto ObjectOf = [](const Expr *End, StringRef Name) -> const Expr * {
    const auto *Call =
        dyn_cast<CXXMemberCallExpr>(End->IgnoreUnlessSpelledInSource());
    return Call && Call->getMethodDecl() &&
                   isInLibrary(Call->getMethodDecl()) &&
                   identifierOf(Call->getMethodDecl()).ends_with(Name)
               ? Call->getImplicitObjectArgument()
               : nullptr;
  };
  const Expr *First = ObjectOf(Written.front(), "begin");
  const Expr *Last = ObjectOf(Written.back(), "end");
  return First && Last && Expr::isSameComparisonOperand(First, Last);
}

/// One variable needs no proof. A range from a field may be meant to take in
/// its neighbours, and one from a reference the rest of an array.
static bool staysInObject(const Expr *Start, Operand Count) {
  const auto *Address = dyn_cast<UnaryOperator>(Start->IgnoreParens());
  if (!Address || Address->getOpcode() != UO_AddrOf)
    return false;
  const Expr *Object = Address->getSubExpr()->IgnoreParens();
  const auto *Name = dyn_cast<DeclRefExpr>(Object);
  return isa<MemberExpr>(Object) ||
         (Name && (Name->getDecl()->getType()->isReferenceType() ||
                   (Count.isConstant() && Count.Constant <= 1)));
}

static AccessKind kindOf(RangeUse Use) {
  if (Use == RangeUse::Text)
    return AccessKind::Text;
  return Use == RangeUse::Search ? AccessKind::Search : AccessKind::Range;
}

void recordRange(Lowering &In, ArrayRef<const Expr *> Written,
                 ElementRange Cells, RangeUse Use) {
  const Expr *Start = Written.front();
  const QualType Element = elementOf(Start->getType());
  if (isWholeContainer(Written) || staysInObject(Start, Cells.Count))
    return;
  In.Accesses.accessRange(
      {.Whole = Start,
       .Container = originOf(Start),
       .Index = Written.size() > 1 ? Written.back() : nullptr,
       .Kind = kindOf(Use),
       .IsWritten = Use == RangeUse::Write},
      In.Types.of(Element), Cells);
}

ElementRange recordRangeBetween(Lowering &In, ArrayRef<const Expr *> Written,
                                Operand First, Operand Last, RangeUse Use) {
  const TypeId Element = In.Types.of(elementOf(Written.front()->getType()));
  const ElementRange Cells{First, In.Out.distance(Element, Last, First)};
  if (Written.size() > 1)
    recordRange(In, Written, Cells, Use);
  return Cells;
}

namespace {

/// What follows the first range among an algorithm's arguments. The order
/// matters: from `Partner` on there is a second start, and from `SecondRange`
/// on a second end.
enum class LaterRanges : uint8_t {
  Nothing,
  /// The end of a second range, which starts where the first one ends.
  End,
  /// The start of as many elements as the first range has.
  Partner,
  Output,
  /// Two more ends.
  SecondRange,
  /// The same, and the start of room for the elements of both.
  SecondRangeAndOutput,
};

struct RangeSignature {
  /// Separated by spaces.
  StringRef Names;
  RangeUse Use;
  LaterRanges Then = LaterRanges::Nothing;
};

} // namespace

constexpr RangeSignature RangeSignatures[] = {
    {"sort stable_sort reverse fill iota generate shuffle random_shuffle "
     "make_heap sort_heap",
     RangeUse::Write},
    {"accumulate reduce count count_if for_each min_element max_element "
     "minmax_element copy_if remove_copy remove_copy_if unique_copy "
     "partition_copy partition stable_partition remove remove_if replace "
     "replace_if unique",
     RangeUse::Read},
    {"find find_if find_if_not all_of any_of none_of adjacent_find is_sorted "
     "is_sorted_until is_partitioned lower_bound upper_bound equal_range "
     "binary_search partition_point next_permutation "
     "prev_permutation push_heap pop_heap",
     RangeUse::Search},
    {"inplace_merge nth_element partial_sort rotate", RangeUse::Write,
     LaterRanges::End},
    {"equal mismatch", RangeUse::Search, LaterRanges::Partner},
    {"inner_product", RangeUse::Read, LaterRanges::Partner},
    {"swap_ranges", RangeUse::Write, LaterRanges::Output},
    {"copy move reverse_copy partial_sum adjacent_difference transform",
     RangeUse::Read, LaterRanges::Output},
    {"search includes lexicographical_compare set_union set_intersection "
     "set_difference set_symmetric_difference",
     RangeUse::Search, LaterRanges::SecondRange},
    {"merge", RangeUse::Read, LaterRanges::SecondRangeAndOutput}};

static const RangeSignature *signatureOf(StringRef Name) {
  const auto *Found = llvm::find_if(RangeSignatures, [&](const auto &Each) {
    return llvm::is_contained(llvm::split(Each.Names, ' '), Name);
  });
  return Found == std::end(RangeSignatures) ? nullptr : Found;
}

RangeUse rangeUseOf(const CallParts &Call) {
  const RangeSignature *Found = signatureOf(Call.name());
  return Found ? Found->Use : RangeUse::Read;
}

void recordRangesOf(Lowering &In, const CallParts &Call,
                    ArrayRef<Operand> Positions) {
  const RangeSignature *Found =
      isFreeStandard(Call) ? signatureOf(Call.name()) : nullptr;
  const ArrayRef<const Expr *> Args = Call.Args;
  const auto Touch = [&](size_t From) -> std::optional<ElementRange> {
    const size_t To = From + 1;
    if (To >= Positions.size() ||
        In.Types.of(elementOf(Args[From]->getType())) !=
            In.Types.of(elementOf(Args[To]->getType())))
      return std::nullopt;
    return recordRangeBetween(In, Args.slice(From, 2), Positions[From],
                              Positions[To], Found->Use);
  };
  std::optional<ElementRange> Cells = Found ? Touch(0) : std::nullopt;
  if (Cells && Found->Then == LaterRanges::End)
    Touch(1);
  if (!Cells || Found->Then < LaterRanges::Partner)
    return;
  size_t Next = 2;
  // A partner may come with an end of its own, and in `std::ranges` it must.
  const bool HasOwnEnd =
      (Found->Then == LaterRanges::Partner || Call.isInRanges()) &&
      Positions.size() > 3;
  if (Found->Then >= LaterRanges::SecondRange || HasOwnEnd) {
    const std::optional<ElementRange> Second = Touch(2);
    if (!Second || Found->Then != LaterRanges::SecondRangeAndOutput)
      return;
    Cells->Count = In.Out.add(Cells->Count, Second->Count);
    Next = 4;
  }
  // Of a `transform` with two inputs, only the last position is written.
  for (; Next < Positions.size(); ++Next)
    recordRange(In, Args[Next], {Positions[Next], Cells->Count},
                Found->Then != LaterRanges::Partner &&
                        Next + 1 == Positions.size()
                    ? RangeUse::Write
                    : Found->Use);
}

} // namespace vintv::frontend::library
