#include "advise/Variants.h"

#include "advise/Places.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

using ir::EditKind;
using ir::Op;
using refute::Point;

static std::string addendText(Int Addend) {
  if (Addend == 0)
    return "";
  return (Addend < 0 ? " - " : " + ") + toString(magnitude(Addend));
}

namespace {

class VariantMaker {
public:
  VariantMaker(const ir::Program &Code, Point Where)
      : Code(Code), Where(Where), Step(Where.in(Code)),
        Site(Code.Edits[Step.Site]), Type(Code.Types[Step.Type]) {}

  std::vector<EditVariant> make() const {
    switch (Site.Kind) {
    case EditKind::Value:
    case EditKind::LooseValue:
      return moves();
    case EditKind::Addend:
      return addends();
    case EditKind::Step:
      return steps();
    case EditKind::Comparison:
      return comparisons();
    case EditKind::SignedSize:
      break;
    }
    return casts();
  }

private:
  /// The instruction that adds a number to the first operand.
  Rewrite adding(Int Addend) const {
    ir::Instruction New = Step;
    New.Args.resize(1);
    if (Step.Code == Op::Offset || Type.isPointer()) {
      New.Code = Op::Offset;
      New.Type = Step.Code == Op::Offset ? Step.Type : Type.Element;
      New.Args.push_back(ir::Operand::constant(Addend));
    } else {
      New.Code = Addend < 0 ? Op::Sub : Op::Add;
      New.Args.push_back(ir::Operand::constant(magnitude(Addend)));
    }
    return {Where, New};
  }

  /// From `i++`, which passes the old value, to `i + 1`.
  std::optional<EditVariant> withoutIncrement() const {
    if (Where.Index == 0)
      return std::nullopt;
    Point Before{Where.Function, Where.Index - 1};
    const ir::Instruction &Update = Before.in(Code);
    if (!Update.isArithmetic())
      return std::nullopt;
    const ir::Function &Inside = Code.Functions[Where.Function];
    const std::string &Name = Inside.Registers[Update.Result].Name;
    if (Site.Text != Name + "++" && Site.Text != Name + "--")
      return std::nullopt;
    // Later code may count on the new value of a local variable.
    auto Reads = [&](const ir::Instruction &Later) {
      return llvm::any_of(Later.Args, [&](const ir::Operand &Each) {
        return Each.Reg == Update.Result;
      });
    };
    if (Update.Result >= Inside.Parameters.size() &&
        llvm::any_of(llvm::drop_begin(Inside.Body, Where.Index + 1), Reads))
      return std::nullopt;
    Int Shift = Site.Text.back() == '+' ? 1 : -1;
    return EditVariant{
        Name + addendText(Shift), {adding(Shift), {Before, {}}}, Shift};
  }

  std::vector<EditVariant> moves() const {
    if (Step.Code != Op::Move || (!Type.isInteger() && !Type.isPointer()))
      return {};
    if (std::optional<EditVariant> Pure = withoutIncrement())
      return {*Pure};
    std::vector<EditVariant> All;
    int64_t Literal = 0;
    bool IsLiteral = !llvm::StringRef(Site.Text).getAsInteger(10, Literal) &&
                     toString(Literal) == Site.Text;
    for (Int Shift : {-1, 1}) {
      std::string Text =
          Site.Kind == EditKind::Value ? Site.Text : "(" + Site.Text + ")";
      All.push_back(
          {IsLiteral ? toString(Literal + Shift) : Text + addendText(Shift),
           {adding(Shift)},
           Shift});
    }
    return All;
  }

  std::vector<EditVariant> steps() const {
    if (Step.Code != Op::Move || !Step.Args[0].isConstant())
      return {};
    Int Sign = Site.Text.find('-') == std::string::npos ? 1 : -1;
    std::vector<EditVariant> All;
    for (Int Shift : {-1, 1})
      if (Int New = Step.Args[0].Constant + Shift; New >= 0)
        All.push_back({addendText(Sign * New), {adding(Shift)}, Shift});
    return All;
  }

  std::vector<EditVariant> addends() const {
    if (Step.Args.size() != 2 || !Step.Args[1].isConstant() ||
        (Step.Code != Op::Add && Step.Code != Op::Sub &&
         Step.Code != Op::Offset))
      return {};
    Int Old = Step.Args[1].Constant * (Step.Code == Op::Sub ? -1 : 1);
    std::vector<Int> Tried{Old - 1, Old + 1};
    if (Old != 0)
      Tried.push_back(-Old);
    std::vector<EditVariant> All;
    for (Int New : Tried)
      All.push_back({addendText(New), {adding(New)}, New - Old});
    return All;
  }

  std::vector<EditVariant> comparisons() const {
    struct Swap {
      Op Old;
      Op New;
      const char *Text;
    };
    constexpr Swap Swaps[] = {{Op::Less, Op::LessEqual, "<="},
                              {Op::LessEqual, Op::Less, "<"},
                              {Op::Greater, Op::GreaterEqual, ">="},
                              {Op::GreaterEqual, Op::Greater, ">"},
                              {Op::Equal, Op::GreaterEqual, ">="},
                              {Op::Equal, Op::LessEqual, "<="},
                              {Op::Equal, Op::Greater, ">"},
                              {Op::Equal, Op::Less, "<"},
                              {Op::NotEqual, Op::Less, "<"},
                              {Op::NotEqual, Op::Greater, ">"}};
    std::vector<EditVariant> All;
    for (const Swap &Each : Swaps) {
      if (Each.Old != Step.Code)
        continue;
      // Two ends may be meant to cross. With a literal, as in `i % 2 < 0`, the
      // test would only never hold.
      if (Step.Code == Op::Equal &&
          (Each.New == Op::Less || Each.New == Op::Greater) &&
          (Step.Args[0].isConstant() || Step.Args[1].isConstant()))
        continue;
      ir::Instruction New = Step;
      New.Code = Each.New;
      All.push_back({Each.Text, {{Where, New}}});
    }
    return All;
  }

  /// Makes the size signed, and with it the subtraction and the comparison.
  std::vector<EditVariant> casts() const {
    const std::vector<ir::Instruction> &Body =
        Code.Functions[Where.Function].Body;
    const auto *Test = std::find_if(
        Body.data() + Where.Index, Body.data() + Body.size(),
        [&](const ir::Instruction &Each) {
          return Each.isComparison() &&
                 llvm::any_of(Each.Args, [&](const ir::Operand &Compared) {
                   return Compared.Reg == Step.Result;
                 });
        });
    if (Site.Conversion >= Body.size() || Test == Body.data() + Body.size() ||
        Body[Site.Conversion].Code != Op::Convert)
      return {};
    EditVariant Cast{castText(Code, Site.Where, "int", Site.Text)};
    for (uint32_t Index : {Where.Index, Site.Conversion,
                           static_cast<uint32_t>(Test - Body.data())}) {
      Cast.Rewrites.push_back({{Where.Function, Index}, Body[Index]});
      Cast.Rewrites.back().New.Type = ir::LongType;
    }
    return {Cast};
  }

  const ir::Program &Code;
  const Point Where;
  const ir::Instruction &Step;
  const ir::EditSite &Site;
  const ir::Type &Type;
};

} // namespace

std::vector<EditVariant> variantsAt(const ir::Program &Code, Point Where) {
  assert(!Where.in(Code).isCall() && Where.in(Code).Site != ir::None);
  return VariantMaker(Code, Where).make();
}

} // namespace vintv::advise
