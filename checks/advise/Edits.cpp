#include "advise/Edits.h"

#include "advise/Places.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

using ir::EditKind;
using ir::Op;
using refute::Point;

AppliedEdits::AppliedEdits(ir::Program &Code, const Proposal &Changes)
    : Code(Code) {
  for (const Edit &Change : Changes)
    for (const auto &[Where, New] : Change.Rewrites)
      Undo.push_back(
          {Where, std::exchange(
                      Code.Functions[Where.Function].Body[Where.Index], New)});
}

AppliedEdits::~AppliedEdits() {
  for (auto &[Where, Old] : llvm::reverse(Undo))
    Code.Functions[Where.Function].Body[Where.Index] = std::move(Old);
}

static std::string addendText(Int Addend) {
  if (Addend == 0)
    return "";
  return (Addend < 0 ? " - " : " + ") + toString(magnitude(Addend));
}

namespace {

/// An edit of one instruction, and how far it moves a value.
struct Variant {
  std::string Text;
  std::vector<Rewrite> Rewrites;
  Int Shift = 0;
};

class VariantMaker {
public:
  VariantMaker(const ir::Program &Code, Point Where)
      : Code(Code), Where(Where), Step(Where.in(Code)),
        Site(Code.Edits[Step.Site]), Type(Code.Types[Step.Type]) {}

  std::vector<Variant> make() const {
    switch (Site.Kind) {
    case EditKind::Value:
    case EditKind::LooseValue:
      return moves();
    case EditKind::Addend:
      return addends();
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
  std::optional<Variant> withoutIncrement() const {
    if (Where.Index == 0)
      return std::nullopt;
    Point Before{Where.Function, Where.Index - 1};
    const ir::Instruction &Update = Before.in(Code);
    if (!Update.isArithmetic())
      return std::nullopt;
    const std::string &Name =
        Code.Functions[Where.Function].Registers[Update.Result].Name;
    if (Site.Text != Name + "++" && Site.Text != Name + "--")
      return std::nullopt;
    Int Shift = Site.Text.back() == '+' ? 1 : -1;
    return Variant{
        Name + addendText(Shift), {adding(Shift), {Before, {}}}, Shift};
  }

  std::vector<Variant> moves() const {
    if (Step.Code != Op::Move || (!Type.isInteger() && !Type.isPointer()))
      return {};
    if (std::optional<Variant> Pure = withoutIncrement())
      return {*Pure};
    std::vector<Variant> All;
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

  std::vector<Variant> addends() const {
    if (Step.Args.size() != 2 || !Step.Args[1].isConstant() ||
        (Step.Code != Op::Add && Step.Code != Op::Sub &&
         Step.Code != Op::Offset))
      return {};
    Int Old = Step.Args[1].Constant * (Step.Code == Op::Sub ? -1 : 1);
    std::vector<Int> Tried{Old - 1, Old + 1};
    if (Old != 0)
      Tried.push_back(-Old);
    std::vector<Variant> All;
    for (Int New : Tried)
      All.push_back({addendText(New), {adding(New)}, New - Old});
    return All;
  }

  std::vector<Variant> comparisons() const {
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
                              {Op::NotEqual, Op::Less, "<"},
                              {Op::NotEqual, Op::Greater, ">"}};
    std::vector<Variant> All;
    for (const Swap &Each : Swaps) {
      if (Each.Old != Step.Code)
        continue;
      ir::Instruction New = Step;
      New.Code = Each.New;
      All.push_back({Each.Text, {{Where, New}}});
    }
    return All;
  }

  /// Makes the size signed, and with it the subtraction and the comparison.
  std::vector<Variant> casts() const {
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
    Variant Cast{(llvm::StringRef(Code.Files[Site.Where.File]).ends_with(".c")
                      ? "(int)" + Site.Text
                      : "static_cast<int>(" + Site.Text + ")")};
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

struct Candidate {
  Edit Change;
  Int Shift = 0;
  ir::FunctionId Function = ir::None;
};

} // namespace

static Edit editAt(const ir::EditSite &Site, const std::string &Text) {
  Edit Change{Site.Where, Text, Site.Where, Site.Text, Text};
  if (contains(Site.Expression, Site.Where) &&
      Site.ExpressionText.size() == Site.Expression.Length) {
    Change.Expression = Site.Expression;
    Change.Before = Change.After = Site.ExpressionText;
    Change.After.replace(Site.Where.Offset - Site.Expression.Offset,
                         Site.Where.Length, Text);
  }
  return Change;
}

/// Whether the operand of the instruction is the parameter, at most copied.
static bool isParameter(const ir::Function &Inside, size_t At,
                        ir::Operand Passed, uint32_t Parameter) {
  while (At-- > 0 && !Passed.isConstant() && Passed.Reg != Parameter)
    if (const ir::Instruction &Step = Inside.Body[At];
        Step.Result == Passed.Reg) {
      if (Step.Code != Op::Move)
        return false;
      Passed = Step.Args[0];
    }
  return !Passed.isConstant() && Passed.Reg == Parameter;
}

static Use useInCall(const refute::Subject &Studied, Point Call,
                     size_t Position) {
  const ir::Program &Code = Studied.Code;
  const ir::Instruction &Step = Call.in(Code);
  for (ir::FunctionId Callee : ir::targetsOf(Code, Step)) {
    const IntervalFunction *Found = Studied.Judged.find(Callee);
    if (!Found || !Studied.Judged.Calls.isRecursive(Callee))
      continue;
    size_t Lead = Step.Args.size() - Code.Functions[Callee].Parameters.size();
    auto IsSteady = [&](uint32_t End) {
      return End == ir::None || (Call.Function == Callee &&
                                 isParameter(Code.Functions[Callee], Call.Index,
                                             Step.Args[Lead + End], End));
    };
    for (const Interval &Ends : Found->Intervals) {
      if (Position - Lead != Ends.LowParameter &&
          Position - Lead != Ends.HighParameter)
        continue;
      // Where neither end moves, the step was forgotten.
      bool IsStuck =
          IsSteady(Ends.LowParameter) && IsSteady(Ends.HighParameter);
      return IsSteady(Position - Lead) && !IsStuck ? Use::SteadyEnd : Use::End;
    }
    // A number that is stepped, such as a place in a second table, is no cargo.
    return Call.Function == Callee && !IsSteady(Position - Lead) ? Use::Other
                                                                 : Use::Cargo;
  }
  return Use::Other;
}

/// Follows the value to the first instruction that does more than convert or
/// test it.
static std::pair<Use, Point> useOf(const refute::Subject &Studied,
                                   Point Where) {
  const ir::Function &Inside = Studied.Code.Functions[Where.Function];
  ir::Register Held = Inside.Body[Where.Index].Result;
  while (Held != ir::None && Inside.Registers[Held].Name.empty() &&
         ++Where.Index < Inside.Body.size()) {
    const ir::Instruction &Step = Inside.Body[Where.Index];
    const auto *Used = llvm::find_if(
        Step.Args, [&](const ir::Operand &Each) { return Each.Reg == Held; });
    if (Used == Step.Args.end() || Step.isComparison())
      continue;
    if (Step.Code == Op::Access)
      return {Use::Index, Where};
    if (Step.Code == Op::Allocate || Step.Code == Op::Resize)
      return {Use::Size, Where};
    if (Step.isCall())
      return {useInCall(Studied, Where, Used - Step.Args.begin()), Where};
    if (Step.Code != Op::Convert && Step.Code != Op::Move)
      break;
    Held = Step.Result;
  }
  return {Use::Other, Where};
}

/// As in `v[i] < v[i]`, which is safe and does nothing.
static bool makesTwinAccess(const ir::Program &Code, Point Access,
                            const Edit &Change) {
  const ir::AccessSite &Edited = Code.Accesses[Access.in(Code).Target];
  return llvm::any_of(
      Code.Functions[Access.Function].Body, [&](const ir::Instruction &Step) {
        if (Step.Code != Op::Access)
          return false;
        const ir::AccessSite &Other = Code.Accesses[Step.Target];
        return Other.Statement == Edited.Statement &&
               Other.Container == Edited.Container &&
               Other.Index == Change.After;
      });
}

static std::vector<Candidate> singleEdits(const refute::Runner &Runs) {
  const ir::Program &Code = Runs.Studied.Code;
  using Position = std::pair<uint32_t, uint32_t>;
  auto PositionOf = [&](ir::FunctionId Id) {
    return Position(Code.Functions[Id].Where.File,
                    Code.Functions[Id].Where.Offset);
  };
  std::set<Position> Wanted;
  for (ir::FunctionId Id : Runs.Below)
    Wanted.insert(PositionOf(Id));

  std::vector<Candidate> All;
  std::map<std::tuple<uint32_t, uint32_t, uint32_t, std::string>, size_t> Known;
  for (ir::FunctionId Id = 0; Id < Code.Functions.size(); ++Id) {
    if (!Wanted.contains(PositionOf(Id)))
      continue;
    for (auto [Index, Step] : llvm::enumerate(Code.Functions[Id].Body)) {
      if (Step.isCall() || Step.Site == ir::None)
        continue;
      const ir::EditSite &Site = Code.Edits[Step.Site];
      Point Where{Id, static_cast<uint32_t>(Index)};
      auto [Feeds, User] = useOf(Runs.Studied, Where);
      if (Feeds == Use::Cargo || Feeds == Use::SteadyEnd)
        continue;
      for (const Variant &Each : VariantMaker(Code, Where).make()) {
        Edit Change = editAt(Site, Each.Text);
        Change.Feeds = Feeds;
        // Only a step can point the wrong way.
        if ((magnitude(Each.Shift) > 1 && Feeds != Use::End) ||
            (Feeds == Use::Index && makesTwinAccess(Code, User, Change)))
          continue;
        auto [Place, IsNew] = Known.try_emplace(
            {Site.Where.File, Site.Where.Offset, Site.Where.Length, Each.Text},
            All.size());
        if (IsNew)
          All.push_back({std::move(Change), Each.Shift, Id});
        llvm::append_range(All[Place->second].Change.Rewrites, Each.Rewrites);
      }
    }
  }
  return All;
}

/// One slip that was made in several places, such as `a[i - 1]` in a swap.
static void addTwins(llvm::ArrayRef<Candidate> Singles,
                     std::vector<Proposal> &All) {
  std::map<std::tuple<ir::FunctionId, std::string, std::string>, Proposal>
      Twins;
  for (const Candidate &Each : Singles)
    if (Each.Change.Feeds == Use::Index)
      Twins[{Each.Function, Each.Change.Before, Each.Change.After}].push_back(
          Each.Change);
  for (auto &[Same, Changes] : Twins)
    if (Changes.size() > 1)
      All.push_back(std::move(Changes));
}

/// Both ends of the initial interval, moved the same way.
static void addShifts(const refute::Subject &Studied,
                      const refute::Fault &Found,
                      llvm::ArrayRef<Candidate> Singles,
                      std::vector<Proposal> &All) {
  if (!Found.Initial || !Found.Initial->Call.exists())
    return;
  const ir::Program &Code = Studied.Code;
  ir::FunctionId Callee = Found.Initial->Callee;
  auto Find = [&](uint32_t Parameter, Int Shift) -> const Edit * {
    const ir::Argument *Passed = argumentOf(Code, Found.Initial->Call.in(Code),
                                            Code.Functions[Callee], Parameter);
    for (const Candidate &Each : Singles)
      if (Passed && Each.Shift == Shift &&
          contains(Passed->Where, Each.Change.Where))
        return &Each.Change;
    return nullptr;
  };
  for (const Interval &Ends : Studied.Judged.find(Callee)->Intervals)
    for (Int Shift : {-1, 1})
      if (const Edit *Low = Find(Ends.LowParameter, Shift),
          *High = Find(Ends.HighParameter, Shift);
          Low && High && Low != High)
        All.push_back({*Low, *High});
}

std::vector<Proposal> proposeEdits(const refute::Runner &Runs,
                                   const Finding &Reported) {
  const ir::Program &Code = Runs.Studied.Code;
  const refute::Fault &Found = Reported.Shown.fault();
  std::vector<Candidate> Singles = singleEdits(Runs);
  std::vector<Proposal> All;
  for (const Candidate &Each : Singles)
    All.push_back({Each.Change});
  addTwins(Singles, All);
  addShifts(Runs.Studied, Found, Singles, All);

  ir::Span Blamed = spanOf(Code, Reported.Culprit.Where.in(Code));
  auto Distance = [&](const Proposal &Changes) {
    const Edit &First = Changes.front();
    ir::FunctionId Inside = First.Rewrites.front().Where.Function;
    return std::tuple(!contains(Blamed, First.Where),
                      Inside != Reported.Culprit.Where.Function,
                      Inside != Found.Where.Function, Changes.size(),
                      First.After.size() > First.Before.size());
  };
  llvm::stable_sort(All, [&](const Proposal &Left, const Proposal &Right) {
    return Distance(Left) < Distance(Right);
  });
  return All;
}

} // namespace vintv
