// Arithmetic that is not linear: its result is a new symbol with a few bounds.
#include "prove/transfer/Arithmetic.h"

#include "prove/Budgets.h"

namespace vintv::prove {

using ir::Op;

/// Adds facts that always hold, so that the path goes on.
static void addFacts(AnalysisContext &Run, State &Path,
                     llvm::ArrayRef<Linear> Facts) {
  for (const Linear &Each : Facts)
    Run.addFact(Path, Each);
}

/// Bounds a product of two numbers that are not negative by multiples of each.
static void boundProduct(AnalysisContext &Run, State &Path,
                         const Linear &Product, const Linear &Left,
                         const Linear &Right) {
  Range One = Run.bounds(Path, Left);
  Range Other = Run.bounds(Path, Right);
  if (One.Lower < 0 || Other.Lower < 0)
    return;
  Run.addFact(Path, Product);
  for (auto [Factor, Times] : {std::pair(&Left, Other), {&Right, One}}) {
    auto Least = static_cast<int64_t>(std::min<Int>(Times.Lower, 1024));
    Run.addFact(Path, Product - (*Factor * Least));
    if (Times.Upper <= 1024)
      Run.addFact(Path,
                  (*Factor * static_cast<int64_t>(Times.Upper)) - Product);
  }
}

/// Where a given stride is multiplied by what stays below another input, their
/// product is what a contract could bound.
static void suggestInputProducts(AnalysisContext &Run, const State &Path,
                                 const Linear &Stride, const Linear &Count) {
  if (Stride.Terms.size() != 1 ||
      !llvm::is_contained(Run.InputValues, Stride.Terms[0].Name))
    return;
  Linear Factor = Linear::of(Stride.Terms[0].Name);
  for (Symbol Input :
       llvm::ArrayRef(Run.InputValues).take_front(budget::MostContextInputs))
    if (Linear::of(Input) != Factor &&
        Path.Known.entails(Linear::of(Input) - Count + budget::NearMiss))
      if (std::optional<Linear> Product =
              Run.Monomials.multiply(Linear::of(Input), Factor);
          Product && !llvm::is_contained(Run.InputProducts, *Product))
        Run.InputProducts.push_back(*Product);
}

/// False, with the path untouched, if the product has too many terms.
bool ArithmeticTransfer::multiplyOut(State &Path, const ir::Instruction &Step,
                                     const Linear &Left, const Linear &Right,
                                     States &Out) {
  std::optional<Linear> Product = Run.Mode.HasIdealNumbers
                                      ? std::nullopt
                                      : Run.Monomials.multiply(Left, Right);
  if (!Product)
    return false;
  boundProduct(Run, Path, *Product, Left, Right);
  suggestInputProducts(Run, Path, Left, Right);
  suggestInputProducts(Run, Path, Right, Left);
  const ir::Type &Type = Code.Types[Step.Type];
  Value Result = Value::integer(*Product, Step.Type);
  if (!Type.IsSigned && !Run.holds(Path, -*Product + Type.max())) {
    // A larger product may be known to fit. To follow a wrap-around would cost
    // much, and prove nothing.
    State Multiplied = Path;
    addProductFacts(Run, Multiplied, *Product);
    if (Run.holds(Multiplied, -*Product + Type.max()))
      Run.addFact(Path, -*Product + Type.max());
    else
      Result =
          Value::unknown("a product of two variables, which may wrap around");
    if (Result.isUnknown() && Run.Mode.Judges && !Run.Names.reasonOf(*Product))
      Run.Log.add(event::Goal{-*Product + Type.max(), Multiplied.Known,
                              /*IsOptional=*/true});
  }
  Ops.finish(std::move(Path), Step, Result, Out);
  return true;
}

void ArithmeticTransfer::multiply(State Path, const ir::Instruction &Step,
                                  const Linear &Left, const Linear &Right,
                                  States &Out) {
  if (multiplyOut(Path, Step, Left, Right, Out))
    return;
  const ir::Type &Type = Code.Types[Step.Type];
  Range One = Run.bounds(Path, Left);
  Range Other = Run.bounds(Path, Right);
  constexpr Int Half = Int(1) << 62;
  bool CannotWrap = Type.IsSigned || (One.Upper < Half && Other.Upper < Half &&
                                      One.Upper * Other.Upper <= Type.max());
  Linear Product =
      Run.fresh(Run.rangeOf(Step.Type), "a product of two variables",
                Run.Names.originsOf(Left) | Run.Names.originsOf(Right));
  if (CannotWrap) {
    // With no wrap-around, the same product is the same number in every type.
    auto [Smaller, Larger] = std::minmax(Left, Right);
    auto [Found, IsNew] =
        Results.try_emplace({Smaller, Larger}, Product.Terms[0].Name);
    Range &Values = Run.Names[Found->second].Values;
    if (IsNew)
      Values = Run.rangeOf(ir::OpaqueType);
    Product = Linear::of(Found->second);
    addFacts(Run, Path, {Product - Type.min(), -Product + Type.max()});
    boundProduct(Run, Path, Product, Left, Right);
  }
  Ops.finish(std::move(Path), Step, Value::integer(Product, Step.Type), Out);
}

/// The remainder has the sign of the dividend, and is nearer to 0 than either
/// operand.
/// \param Right The magnitude of the divisor, which the path shows to be
/// positive.
void ArithmeticTransfer::remainder(State Path, const ir::Instruction &Step,
                                   const Linear &Left, const Linear &Right,
                                   States &Out) {
  auto Give = [&](State Side, const Linear &Rest) {
    Ops.finish(std::move(Side), Step, Value::integer(Rest, Step.Type), Out);
  };
  bool IsUpward = Run.holds(Path, Left);
  // One step round a ring is exact.
  if (IsUpward && Run.holds(Path, (Right * 2) - Left - 1)) {
    auto [Past, Before] = Run.split(std::move(Path), Left - Right);
    if (Before)
      Give(std::move(*Before), Left);
    if (Past)
      Give(std::move(*Past), Left - Right);
    return;
  }
  Linear Rest =
      Run.fresh(Run.rangeOf(Step.Type), Run.Names.reasonOf(Left),
                Run.Names.originsOf(Left) | Run.Names.originsOf(Right));
  addFacts(Run, Path, {Right - Rest - 1});
  // Nothing else would ever tell the sign of a value that is not modelled.
  if (!IsUpward && (Run.Mode.HasIdealNumbers || Run.Names.reasonOf(Left))) {
    addFacts(Run, Path, {Rest + Right - 1});
    return Give(std::move(Path), Rest);
  }
  auto [Up, Down] = Run.split(std::move(Path), Left);
  if (Up) {
    addFacts(Run, *Up, {Rest, Left - Rest});
    Give(std::move(*Up), Rest);
  }
  if (Down) {
    addFacts(Run, *Down, {Rest + Right - 1, -Rest, Rest - Left});
    Give(std::move(*Down), Rest);
  }
}

Linear ArithmeticTransfer::resultOf(const ir::Instruction &Step,
                                    const Linear &Left, const Linear &Right) {
  auto [Found, IsNew] = Outcomes.try_emplace(
      {Step.Code, Step.Type, Left, Right}, Run.Names.next());
  if (IsNew)
    Run.Names.make(
        {Run.rangeOf(Step.Type), Step.Code == Op::Div || Step.Code == Op::Rem
                                     ? "a division by a variable"
                                     : "a bitwise operation"});
  Run.Names[Found->second].Origins |=
      Run.Names.originsOf(Left) | Run.Names.originsOf(Right);
  return Linear::of(Found->second);
}

/// The least number that is all ones in binary, and no less than this one.
static Int withLowerBitsSet(Int Number) {
  Int Ones = 0;
  while (Ones < Number)
    Ones = (2 * Ones) + 1;
  return Ones;
}

/// What the ranges of two operands that are not negative leave for the result.
/// Nothing where that is all of its type, or a shift may go too far.
static std::optional<Range> rangeOfResult(Op Code, const ir::Type &Type,
                                          Range Left, Range Right) {
  if (Left.Lower < 0 || Right.Lower < 0 || Left.Upper > Type.max() ||
      Left.Upper < Left.Lower || Right.Upper < Right.Lower)
    return std::nullopt;
  bool IsValidShift = Right.Upper < Type.Bits;
  if (Code == Op::Shr && IsValidShift)
    return Range{Left.Lower >> Right.Upper, Left.Upper >> Right.Lower};
  if (Code == Op::Shl && IsValidShift &&
      Left.Upper <= Type.max() >> Right.Upper)
    return Range{Left.Lower << Right.Lower, Left.Upper << Right.Upper};
  if (Code == Op::Div && Right.Lower > 2)
    return Range{Left.Lower / Right.Upper, Left.Upper / Right.Lower};
  if (Int Ones = withLowerBitsSet(std::max(Left.Upper, Right.Upper));
      (Code == Op::Or || Code == Op::Xor) && Ones < Type.max() / 2)
    return Range{0, Ones};
  return std::nullopt;
}

/// Such as `size - 1`.
static bool isMask(const AnalysisContext &Run, const Linear &Side) {
  return Side.Constant == -1 && !Side.isConstant() && !Run.Names.reasonOf(Side);
}

static void boundResult(AnalysisContext &Run, State &Path,
                        const ir::Instruction &Step, const Linear &Result,
                        const Linear &Left, const Linear &Right) {
  if (Step.Code == Op::And) {
    // No contract should limit what a mask is there to limit.
    // Where neither looks like one, the mask is the second.
    const Linear *Mask =
        Left.Constant == -1 && Right.Constant != -1 ? &Left : &Right;
    for (const Linear *Side : {&Left, &Right})
      if (Run.holds(Path, *Side) &&
          (Side == Mask || Mask->isConstant() ||
           Run.holds(Path, -*Side + budget::LargestConstant)))
        addFacts(Run, Path, {Result, *Side - Result});
    return;
  }
  if (!Run.holds(Path, Left) || !Run.holds(Path, Right))
    return;
  if (std::optional<Range> Values =
          rangeOfResult(Step.Code, Run.Code.Types[Step.Type],
                        Run.bounds(Path, Left), Run.bounds(Path, Right));
      Values && !Run.Mode.HasIdealNumbers) {
    addFacts(Run, Path, {Result - Values->Lower, -Result + Values->Upper});
    if (Step.Code == Op::Shl)
      addFacts(Run, Path, {Result - Left});
  }
  if (Step.Code == Op::Div || Step.Code == Op::Shr) {
    bool Halves = Run.holds(Path, Right - (Step.Code == Op::Div ? 2 : 1));
    addFacts(Run, Path, {Result, Left - (Result * (Halves ? 2 : 1))});
  } else if (Step.Code == Op::Or || Step.Code == Op::Xor) {
    addFacts(Run, Path, {Result, Left + Right - Result});
    if (Step.Code == Op::Or)
      addFacts(Run, Path, {Result - Left, Result - Right});
  }
}

void ArithmeticTransfer::nonlinear(State Path, const ir::Instruction &Step,
                                   const Linear &Left, const Linear &Right,
                                   States &Out) {
  // The mask of a size of 0 has wrapped around. A contract should rule out that
  // size, and not limit what is masked.
  for (const Linear *Side : {&Right, &Left})
    if (const ir::Type &Type = Code.Types[Step.Type];
        Step.Code == Op::And && !Type.IsSigned && Run.Mode.Judges &&
        isMask(Run, *Side - Type.max() - 1)) {
      Run.Log.add(event::Goal{*Side - Type.max() - 1, Facts(Run.Names),
                              /*IsOptional=*/true});
      return Ops.finish(std::move(Path), Step,
                        Value::unknown("a mask that is made from a size of 0"),
                        Out);
    }
  // A variable may have only one value on this path.
  for (const Linear *Side : {&Right, &Left}) {
    if (Side->isConstant() || (Side == &Left && Step.Code != Op::Mul))
      continue;
    if (Range Values = Run.bounds(Path, *Side);
        Values.Lower == Values.Upper &&
        byConstant(Path, Step, Side == &Left ? Right : Left, Values.Lower, Out))
      return;
  }
  if (Step.Code == Op::Mul)
    return multiply(std::move(Path), Step, Left, Right, Out);
  bool IsDivision = Step.Code == Op::Div || Step.Code == Op::Rem;
  // A division by zero does not go on.
  if (IsDivision && Run.holds(Path, Right) && !Run.assume(Path, Right - 1))
    return;
  if (Step.Code == Op::Rem && Run.holds(Path, Right - 1))
    return remainder(std::move(Path), Step, Left, Right, Out);
  if (Step.Code == Op::Rem && !Run.Mode.HasIdealNumbers &&
      !Run.Names.reasonOf(Right)) {
    if (Run.Mode.Judges)
      Run.Log.add(event::Goal{Right, Path.Known, /*IsOptional=*/true});
    for (const Linear &Divisor : {Right, -Right})
      if (State Side = Path; Run.assume(Side, Divisor - 1))
        remainder(std::move(Side), Step, Left, Divisor, Out);
    return;
  }

  Linear Result = resultOf(Step, Left, Right);
  // A mask that is made from a size says nothing unless it is positive.
  if (Step.Code == Op::And && !Run.Mode.HasIdealNumbers)
    for (const Linear &Mask : {Right, Left})
      if (isMask(Run, Mask) && !Path.Known.entails(Mask) && Run.Mode.Judges)
        Run.Log.add(event::Goal{Mask, Path.Known, /*IsOptional=*/true});
  boundResult(Run, Path, Step, Result, Left, Right);
  Ops.finish(std::move(Path), Step, Value::integer(Result, Step.Type), Out);
}

} // namespace vintv::prove
