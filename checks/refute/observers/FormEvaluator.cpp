#include "refute/observers/FormEvaluator.h"

#include "refute/Budgets.h"
#include "refute/interpreter/MemoryOperations.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::refute {

static bool hasRows(const ir::Place &Where) {
  return llvm::any_of(Where.Steps, [](const ir::Step &Each) {
    return Each.Kind == ir::Step::Way::Row;
  });
}

ConcreteValue FormEvaluator::resolve(const ir::Place &Where, int64_t Row) {
  auto Behind = [&](const ConcreteValue &Pointer) {
    std::optional<int64_t> Slot = Heap.slotOf(Pointer);
    return Slot ? Heap.get(Pointer.Block, *Slot) : ConcreteValue();
  };
  ConcreteValue Current;
  if (Where.IsGlobal)
    Current = Behind(Outside.global(Where.Root));
  else if (Where.Root < Arguments.size())
    Current = Arguments[Where.Root];
  for (const ir::Step &Next : Where.Steps) {
    if (Next.Kind == ir::Step::Way::Pointee) {
      Current = Behind(offsetBy(Current, ConcreteValue::integer(Next.Field)));
    } else if (Next.Kind == ir::Step::Way::Row) {
      if (Current.isObject())
        Current = Heap.pointerTo(Current.Block, 0);
      Current = Behind(offsetBy(Current, ConcreteValue::integer(Row)));
    } else if (Current.isObject() && Next.Field < Heap[Current.Block].Size) {
      Current = Heap.get(Current.Block, Next.Field);
    } else {
      return {};
    }
  }
  return Current;
}

ConcreteValue FormEvaluator::measure(const ir::Quantity &Part, int64_t Row) {
  ConcreteValue Found = resolve(Part.Where, Row);
  if (Part.Times) {
    ConcreteValue Product = measure({Part.Where, Part.What}, Row);
    ConcreteValue Factor = measure({*Part.Times}, Row);
    if (!Product.isInteger() || !Factor.isInteger() ||
        magnitude(Product.Number) > MaxSize)
      return {};
    return ConcreteValue::integer(Product.Number * Factor.Number,
                                  Product.From | Factor.From);
  }
  if (Part.What == ir::Measure::Value || Part.What == ir::Measure::Least ||
      Part.What == ir::Measure::Most)
    return Found.isInteger() ? Found : ConcreteValue();
  if (!Found.isPointer() && !Found.isObject())
    return {};
  if (Part.What == ir::Measure::Offset)
    return ConcreteValue::integer(Found.Number, Found.From);
  const Block &Cells = Heap[Found.Block];
  if (Part.What == ir::Measure::Length)
    return Cells.TextLength && Found.Number == 0 && !Cells.Counted
               ? ConcreteValue::integer(*Cells.TextLength)
               : ConcreteValue();
  if (!Cells.hasEnd())
    return {};
  if (Part.What == ir::Measure::Before)
    return Cells.IsUnbounded ? ConcreteValue()
                             : ConcreteValue::integer(Found.Number, Found.From);
  Int Size = Cells.Kind == BlockKind::Sequence ? Cells.Size : 1;
  return ConcreteValue::integer(Size - Found.Number,
                                Cells.SizeFrom | Found.From);
}

ConcreteValue FormEvaluator::evaluate(const ir::Form &Sum, int64_t Row) {
  ConcreteValue Total = ConcreteValue::integer(Sum.Constant);
  for (const auto &[Part, Factor] : Sum.Terms) {
    ConcreteValue Term = measure(Part, Row);
    if (!Term.isInteger())
      return {};
    Total.Number += Term.Number * Factor;
    Total.From |= Term.From;
    Total.Tag = std::max(Total.Tag, Term.Tag);
  }
  Heap.Fuel -= Sum.Terms.size();
  return Total;
}

std::optional<size_t>
FormEvaluator::firstBroken(llvm::ArrayRef<ir::Form> Conditions) {
  for (auto [Index, Condition] : llvm::enumerate(Conditions)) {
    bool IsOnRows = llvm::any_of(Condition.Terms, [](const auto &Term) {
      return hasRows(Term.first.Where);
    });
    for (int64_t Row = 0; Row < (IsOnRows ? budget::MostRows : 1); ++Row) {
      ConcreteValue Slack = evaluate(Condition, Row);
      if (!Slack.isInteger())
        break;
      if (Slack.Number < 0)
        return Index;
    }
  }
  return std::nullopt;
}

ConcreteInterval FormEvaluator::evaluate(const intervals::Interval &Ends) {
  if (Ends.IsLocal)
    return {};
  ConcreteInterval Made{evaluate(Ends.First), evaluate(Ends.Last)};
  for (auto [Index, Container] : llvm::enumerate(Ends.Containers)) {
    for (int64_t Row = 0; Row < (hasRows(Container) ? budget::MostRows : 1);
         ++Row) {
      ConcreteValue Found = resolve(Container, Row);
      if ((!Found.isPointer() && !Found.isObject()) ||
          Heap[Found.Block].Kind != BlockKind::Sequence)
        break;
      const Block &Cells = Heap[Found.Block];
      CoveredSequence Over{.Container = static_cast<uint32_t>(Index),
                           .Block = Found.Block,
                           .Offset = Found.Number,
                           .SizeFrom = Cells.SizeFrom,
                           .HasTerminator = Code.Types[Cells.Type].Kind ==
                                            ir::TypeKind::String};
      if (Cells.hasEnd())
        Over.Size = Cells.Size - Found.Number;
      Made.Covers.push_back(Over);
    }
  }
  return Made;
}

} // namespace vintv::refute
