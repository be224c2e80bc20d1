// Intervals and contracts, as they stand at a call of a run.
#include "refute/Machine.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

using Way = ir::Step::Way;

/// Conditions and intervals on the rows of a table look at this many.
static constexpr int64_t MostRows = 16;

static bool hasRows(const ir::Place &Where) {
  return llvm::any_of(
      Where.Steps, [](const ir::Step &Each) { return Each.Kind == Way::Row; });
}

Value Machine::resolve(const ir::Place &Where, llvm::ArrayRef<Value> Arguments,
                       int64_t Row) {
  auto Behind = [&](const Value &Pointer) {
    std::optional<int64_t> Slot = Heap.slotOf(Pointer);
    return Slot ? Heap.get(Pointer.Block, *Slot) : Value();
  };
  Value Current;
  if (Where.IsGlobal)
    Current = Behind(global(Where.Root));
  else if (Where.Root < Arguments.size())
    Current = Arguments[Where.Root];
  for (const ir::Step &Next : Where.Steps) {
    if (Next.Kind == Way::Pointee) {
      Current = Behind(Current);
    } else if (Next.Kind == Way::Row) {
      if (Current.isObject())
        Current = Heap.pointerTo(Current.Block, 0);
      Current = Behind(offset(Current, Value::integer(Row)));
    } else if (Current.isObject() && Next.Field < Heap[Current.Block].Size) {
      Current = Heap.get(Current.Block, Next.Field);
    } else {
      return {};
    }
  }
  return Current;
}

Value Machine::measure(const ir::Quantity &Part,
                       llvm::ArrayRef<Value> Arguments, int64_t Row) {
  Value Found = resolve(Part.Where, Arguments, Row);
  if (Part.What == ir::Measure::Value)
    return Found.isInteger() ? Found : Value();
  if (!Found.isPointer() && !Found.isObject())
    return {};
  if (Part.What == ir::Measure::Offset)
    return Value::integer(Found.Number, Found.From);
  const Block &Cells = Heap[Found.Block];
  if (Cells.IsUnbounded || !Cells.IsSizeKnown)
    return {};
  Int Size = Cells.Kind == BlockKind::Sequence ? Cells.Size : 1;
  return Value::integer(Size - Found.Number, Cells.SizeFrom | Found.From);
}

Value Machine::evaluate(const ir::Form &Sum, llvm::ArrayRef<Value> Arguments,
                        int64_t Row) {
  Value Total = Value::integer(Sum.Constant);
  for (const auto &[Part, Factor] : Sum.Terms) {
    Value Term = measure(Part, Arguments, Row);
    if (!Term.isInteger())
      return {};
    Total.Number += Term.Number * Factor;
    Total.From |= Term.From;
    Total.Tag = std::max(Total.Tag, Term.Tag);
  }
  Heap.Fuel -= Sum.Terms.size();
  return Total;
}

std::optional<size_t> Machine::firstBroken(llvm::ArrayRef<ir::Form> Conditions,
                                           llvm::ArrayRef<Value> Arguments) {
  for (auto [Index, Condition] : llvm::enumerate(Conditions)) {
    bool IsOnRows = llvm::any_of(Condition.Terms, [](const auto &Term) {
      return hasRows(Term.first.Where);
    });
    for (int64_t Row = 0; Row < (IsOnRows ? MostRows : 1); ++Row) {
      Value Slack = evaluate(Condition, Arguments, Row);
      if (!Slack.isInteger())
        break;
      if (Slack.Number < 0)
        return Index;
    }
  }
  return std::nullopt;
}

Range Machine::rangeOf(const Interval &Ends, llvm::ArrayRef<Value> Arguments) {
  if (Ends.IsLocal)
    return {};
  Range Made{evaluate(Ends.First, Arguments), evaluate(Ends.Last, Arguments)};
  for (auto [Index, Container] : llvm::enumerate(Ends.Containers)) {
    for (int64_t Row = 0; Row < (hasRows(Container) ? MostRows : 1); ++Row) {
      Value Found = resolve(Container, Arguments, Row);
      if ((!Found.isPointer() && !Found.isObject()) ||
          Heap[Found.Block].Kind != BlockKind::Sequence)
        break;
      const Block &Cells = Heap[Found.Block];
      Cover Over{.Container = static_cast<uint32_t>(Index),
                 .Block = Found.Block,
                 .Offset = Found.Number,
                 .SizeFrom = Cells.SizeFrom,
                 .HasTerminator =
                     Code.Types[Cells.Type].Kind == ir::TypeKind::String};
      if (Cells.IsSizeKnown && !Cells.IsUnbounded)
        Over.Size = Cells.Size - Found.Number;
      Made.Covers.push_back(Over);
    }
  }
  return Made;
}

Activation Machine::activate(ir::FunctionId Callee,
                             llvm::ArrayRef<Value> Arguments) {
  Activation Call{.Callee = Callee};
  if (Frames.size() > Floor)
    Call.Call = here();
  if (const IntervalFunction *Found = Studied.Judged.find(Callee))
    for (const Interval &Each : Found->Intervals)
      Call.Ranges.push_back(rangeOf(Each, Arguments));
  if (Mode == Recording::Detailed) {
    Call.Arguments = Arguments;
    if (auto Needs = Studied.Needs.find(Callee); Needs != Studied.Needs.end())
      Call.BrokenNeed = firstBroken(Needs->second, Arguments);
  }
  Call.FirstOwnBlock = Heap.count();
  return Call;
}

void Machine::freeze(const Activation &Call) {
  Initial = Call;
  InitialDepth = Frames.size();
  for (auto [Ends, Now] : llvm::zip_equal(
           Studied.Judged.find(Call.Callee)->Intervals, Call.Ranges)) {

    if (!Ends.IsClaimed)
      continue;
    // With an end that is not known, no access is known to be outside.
    for (const Cover &Over : Now.Covers)
      Frozen.push_back(
          Now.isKnown()
              ? FrozenRange{Over.Block,
                            Over.Offset + Now.First.Number - Ends.ReachBelow,
                            Over.Offset + Now.Last.Number + Ends.ReachAbove}
              : FrozenRange{Over.Block, -MaxSize, MaxSize});
  }
}

bool Machine::leavesInterval(ir::AccessId Id, BlockId Block, Int Position,
                             Int Index) const {
  bool IsClaimed = false;
  for (const FrozenRange &Each : Frozen) {
    if (Each.Block != Block)
      continue;
    if (Each.First <= Position && Position <= Each.Last)
      return false;
    IsClaimed = true;
  }
  if (!IsClaimed) {
    for (auto [Ends, Now] :
         llvm::zip_equal(Studied.Judged.find(Initial->Callee)->Intervals,
                         Initial->Ranges)) {
      if (!Ends.IsClaimed || !Now.isKnown() ||
          !Ends.AccessesToCopies.contains(Id))
        continue;
      if (Now.First.Number - Ends.ReachBelow <= Index &&
          Index <= Now.Last.Number + Ends.ReachAbove)
        return false;
      IsClaimed = true;
    }
  }
  return IsClaimed && !Studied.Judged.Exempt.contains(Id);
}

} // namespace vintv::refute
