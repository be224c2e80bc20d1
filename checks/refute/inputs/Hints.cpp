#include "refute/inputs/Hints.h"

#include "refute/Budgets.h"

#include <set>

namespace vintv::refute {

using ir::Op;

namespace {

class HintCollector {
public:
  explicit HintCollector(const ir::Program &Code) : Code(Code) {}

  void scan(const ir::Function &Scanned) {
    for (const ir::Instruction &Step : Scanned.Body)
      scan(Step);
  }

  Hints finish() {
    Characters.insert({'c', '0'});
    // A search of a constant table may have to run off either end.
    if (!Values.empty())
      Values.insert({*Values.begin() - 1, *Values.rbegin() + 1});
    return {spread(Values, budget::MostHintedValues),
            spread(Characters, budget::MostHintedValues),
            spread(Sizes, budget::MostHintedSizes)};
  }

private:
  void scan(const ir::Instruction &Step) {
    const ir::Type &Type = Code.Types[Step.Type];
    if (Step.Code == Op::GlobalAddress &&
        Globals.insert(Step.global()).second) {
      const ir::Global &Used = Code.Globals[Step.global()];
      addLengths(Used.Type);
      if (Used.Initializer != ir::None)
        scan(Code.Functions[Used.Initializer]);
    }
    if (Step.Code == Op::Allocate || Step.Code == Op::Elements)
      addLengths(Step.Type);
    if (Step.Code == Op::Convert && Type.isInteger() &&
        (Type.Bits == 8 || Type.Bits == 16) && Type.Spelling != "char") {
      // The sum of two ends overflows from half of the range on.
      addSize(Type.max());
      Sizes.insert({Type.max() + 2, (Type.max() / 2) + 3, Type.max() * 3 / 4});
    }
    bool Sizing = Step.Code == Op::Allocate || Step.Code == Op::Resize;
    if (!Step.isComparison() && !Sizing && Step.Code != Op::Store &&
        Step.Code != Op::Move)
      return;
    for (const ir::Operand &Each : Step.Args) {
      if (!Each.isConstant() || magnitude(Each.Constant) >= MaxSize)
        continue;
      if (Sizing)
        addCapacity(Each.Constant);
      else
        Values.insert(Each.Constant);
      if (Step.isComparison()) {
        Values.insert({Each.Constant - 1, Each.Constant + 1});
        addSize(Each.Constant);
        if (' ' <= Each.Constant && Each.Constant <= '~')
          Characters.insert(Each.Constant);
        // What lies just outside a class of characters.
        if (Step.Code == Op::GreaterEqual && '!' < Each.Constant &&
            Each.Constant <= '~')
          Characters.insert(Each.Constant - 1);
      }
    }
  }

  void addLengths(ir::TypeId Id) {
    for (; Code.Types[Id].Kind == ir::TypeKind::Array;
         Id = Code.Types[Id].Element)
      addCapacity(Code.Types[Id].Length);
  }

  /// A buffer may hold the whole, or a half, or a tree over it.
  void addCapacity(Int Length) {
    addSize(Length);
    if (Length > 2 && Length < budget::LargestHintedSize)
      Sizes.insert({(Length / 2) + 1, (2 * Length) + 2});
  }

  void addSize(Int Size) {
    if (Size > 4 && Size < budget::LargestHintedSize)
      Sizes.insert({Size - 1, Size, Size + 1});
  }

  /// Evenly chosen, if there are too many.
  static std::vector<Int> spread(const std::set<Int> &All, size_t Most) {
    std::vector<Int> Sorted(All.begin(), All.end());
    if (Sorted.size() <= Most)
      return Sorted;
    std::vector<Int> Chosen;
    for (size_t Index = 0; Index < Most; ++Index)
      Chosen.push_back(Sorted[Index * (Sorted.size() - 1) / (Most - 1)]);
    return Chosen;
  }

  const ir::Program &Code;
  std::set<ir::GlobalId> Globals;
  std::set<Int> Values;
  std::set<Int> Characters;
  std::set<Int> Sizes;
};

} // namespace

Hints hintsFrom(const ir::Program &Code,
                llvm::ArrayRef<ir::FunctionId> Functions) {
  HintCollector Collector(Code);
  for (ir::FunctionId Id : Functions)
    Collector.scan(Code.Functions[Id]);
  return Collector.finish();
}

} // namespace vintv::refute
