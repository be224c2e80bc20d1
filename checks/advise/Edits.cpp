#include "advise/Edits.h"

#include "advise/Midpoints.h"
#include "advise/Places.h"
#include "advise/RepairTemplates.h"
#include "advise/Temporaries.h"
#include "advise/Variants.h"
#include "analysis/Accessors.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

using ir::Op;
using refute::Point;

std::string castText(const ir::Program &Code, const ir::Span &Where,
                     const std::string &Type, const std::string &Operand) {
  // A header may be included from C.
  llvm::StringRef File = Code.Files[Where.File];
  if (File.ends_with(".c") || File.ends_with(".h"))
    return "(" + Type + ")" + Operand;
  return "static_cast<" + Type + ">(" + Operand + ")";
}

std::vector<ir::FunctionId> editedFunctions(const Proposal &Changes) {
  std::vector<ir::FunctionId> Edited;
  for (const Edit &Change : Changes)
    for (const Rewrite &Each : Change.Rewrites)
      Edited.push_back(Each.Where.Function);
  return Edited;
}

bool isEditedOutside(const refute::AnalyzedProgram &Analyzed,
                     const Proposal &Changes, ir::FunctionId Function) {
  std::vector<bool> IsBeneath = Analyzed.Judged.Calls.below({Function});
  // The other rewrites of a change are in other instances of its template.
  return llvm::any_of(Changes, [&](const Edit &Change) {
    return llvm::none_of(Change.Rewrites, [&](const Rewrite &Each) {
      return IsBeneath[Each.Where.Function];
    });
  });
}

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

namespace {

struct EditCandidate {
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

static ValueUse useInCall(const refute::AnalyzedProgram &Analyzed, Point Call,
                          size_t Position) {
  const ir::Program &Code = Analyzed.Code;
  const ir::Instruction &Step = Call.in(Code);
  for (ir::FunctionId Callee : ir::targetsOf(Code, Step)) {
    const intervals::IntervalFunction *Found = Analyzed.Judged.find(Callee);
    if (!Found || !Analyzed.Judged.Calls.isRecursive(Callee))
      continue;
    size_t Lead = Step.Args.size() - Code.Functions[Callee].Parameters.size();
    auto IsSteady = [&](uint32_t End) {
      return End == ir::None || (Call.Function == Callee &&
                                 isParameter(Code.Functions[Callee], Call.Index,
                                             Step.Args[Lead + End], End));
    };
    for (const intervals::Interval &Ends : Found->Intervals) {
      if (Position - Lead != Ends.LowParameter &&
          Position - Lead != Ends.HighParameter)
        continue;
      // Where neither end moves, the step was forgotten.
      bool IsStuck =
          IsSteady(Ends.LowParameter) && IsSteady(Ends.HighParameter);
      return IsSteady(Position - Lead) && !IsStuck ? ValueUse::SteadyEnd
                                                   : ValueUse::End;
    }
    // A number that is stepped, such as a place in a second table, may be
    // edited.
    return Call.Function == Callee && !IsSteady(Position - Lead)
               ? ValueUse::Other
               : ValueUse::OtherArgument;
  }
  return ValueUse::Other;
}

/// Follows the value to the first instruction that does more than convert or
/// test it.
static std::pair<ValueUse, Point> useOf(const refute::AnalyzedProgram &Analyzed,
                                        Point Where) {
  const ir::Function &Inside = Analyzed.Code.Functions[Where.Function];
  ir::Register Held = Inside.Body[Where.Index].Result;
  while (Held != ir::None && Inside.Registers[Held].Name.empty() &&
         ++Where.Index < Inside.Body.size()) {
    const ir::Instruction &Step = Inside.Body[Where.Index];
    const auto *Used = llvm::find_if(
        Step.Args, [&](const ir::Operand &Each) { return Each.Reg == Held; });
    if (Used == Step.Args.end() || Step.isComparison())
      continue;
    if (Step.Code == Op::Access)
      return {ValueUse::Index, Where};
    if (Step.Code == Op::Store && Step.Args[1].Reg == Held)
      if (std::optional<Point> Target =
              definitionOf(Analyzed.Code, operandAt(Analyzed.Code, Where, 0));
          Target && llvm::is_contained({Op::Access, Op::Elements, Op::Offset},
                                       Target->in(Analyzed.Code).Code))
        return {ValueUse::Element, Where};
    if (Step.Code == Op::Allocate)
      return {ValueUse::RawSize, Where};
    if (Step.Code == Op::Resize ||
        (Step.Code == Op::Splice && Step.Args[3].Reg == Held))
      return {ValueUse::Size, Where};
    if (Step.isCall())
      return {useInCall(Analyzed, Where, Used - Step.Args.begin()), Where};
    if (Step.Code != Op::Convert && Step.Code != Op::Move)
      break;
    Held = Step.Result;
  }
  return {ValueUse::Other, Where};
}

/// Whether the value goes into a variable that has several uses.
static bool setsSharedVariable(const ir::Function &Inside, Point Where) {
  ir::Register Held = Inside.Body[Where.Index].Result;
  bool IsVariable = Held != ir::None && !Inside.Registers[Held].Name.empty();
  while (!IsVariable && ++Where.Index < Inside.Body.size()) {
    const ir::Instruction &Step = Inside.Body[Where.Index];
    if (Step.Code == Op::Store && Step.Args[1].Reg == Held) {
      Held = Step.Args[0].Reg;
      IsVariable = true;
    } else if ((Step.Code == Op::Convert || Step.Code == Op::Move) &&
               Step.Args[0].Reg == Held && Step.Result != ir::None) {
      Held = Step.Result;
      IsVariable = !Inside.Registers[Held].Name.empty();
    }
  }
  auto Uses = [&](const ir::Instruction &Step) {
    return Step.Code != Op::Store && Step.Code != Op::Release &&
           std::ranges::count(Step.Args, Held, &ir::Operand::Reg) > 0;
  };
  return IsVariable && llvm::count_if(Inside.Body, Uses) > 1;
}

/// As in `v[i] < v[i]` or `exchange(v, i, i)`, which are safe and do nothing.
static bool makesDuplicate(const ir::Program &Code, ValueUse Feeds,
                           Point Edited, Point User, Int Shift) {
  const ir::Function &Inside = Code.Functions[User.Function];
  if (Shift == 0 || User.Index >= Inside.Body.size())
    return false;
  ShiftedValue New =
      splitAddend(Code, {User, ir::Operand::of(Edited.in(Code).Result)});
  auto IsNewValue = [&](const OperandUse &Use) {
    ShiftedValue Other = splitAddend(Code, Use);
    return Other.Addend == New.Addend + Shift &&
           isSameExpression(Code, Other.Base, New.Base);
  };
  const ir::Instruction &Using = User.in(Code);
  if (Feeds == ValueUse::Other && Using.isCall())
    return llvm::any_of(Using.Args, [&](const ir::Operand &Each) {
      return IsNewValue({User, Each});
    });
  if (Feeds != ValueUse::Index)
    return false;
  for (Point Other{User.Function, 0}; Other.Index < Inside.Body.size();
       ++Other.Index)
    if (Other.in(Code).Code == Op::Access &&
        Code.Accesses[Other.in(Code).access()].Statement ==
            Code.Accesses[Using.access()].Statement &&
        isSameExpression(Code, operandAt(Code, Other, 0),
                         operandAt(Code, User, 0)) &&
        IsNewValue(operandAt(Code, Other, 1)))
      return true;
  return false;
}

/// Whether an element is tested for equality. That is the program's logic,
/// which no fault of indexing calls into question.
static bool comparesElements(const ir::Function &Inside,
                             const ir::Instruction &Test) {
  auto MadeBy = [&](const ir::Operand &Used, Op Code) {
    auto Found = llvm::find_if(Inside.Body, [&](const ir::Instruction &Each) {
      return !Used.isConstant() && Each.Result == Used.Reg && Each.Code == Code;
    });
    return Found == Inside.Body.end() ? nullptr : &*Found;
  };
  return (Test.Code == Op::Equal || Test.Code == Op::NotEqual) &&
         llvm::any_of(Test.Args, [&](const ir::Operand &Side) {
           const ir::Instruction *Read = MadeBy(Side, Op::Load);
           return Read && MadeBy(Read->Args[0], Op::Access);
         });
}

static std::vector<EditCandidate> singleEdits(const refute::Runner &Runs) {
  const ir::Program &Code = Runs.Analyzed.Code;
  using SourceOffset = std::pair<uint32_t, uint32_t>;
  auto PositionOf = [&](ir::FunctionId Id) {
    return SourceOffset(Code.Functions[Id].Where.File,
                        Code.Functions[Id].Where.Offset);
  };
  std::set<SourceOffset> Wanted;
  for (ir::FunctionId Id : Runs.Below)
    Wanted.insert(PositionOf(Id));

  std::map<SourceOffset, size_t> Instances;
  std::vector<EditCandidate> All;
  std::map<std::tuple<uint32_t, uint32_t, uint32_t, std::string>, size_t> Known;
  for (ir::FunctionId Id = 0; Id < Code.Functions.size(); ++Id) {
    if (!Wanted.contains(PositionOf(Id)))
      continue;
    // To change what `size()` returns would change it for all its users.
    if (analysis::projectionOf(Code, Id))
      continue;
    Instances[PositionOf(Id)] += Code.Functions[Id].isDefined() ? 1 : 0;
    for (auto [Index, Step] : llvm::enumerate(Code.Functions[Id].Body)) {
      if (Step.isCall() || Step.Site == ir::None ||
          comparesElements(Code.Functions[Id], Step))
        continue;
      const ir::EditSite &Site = Code.Edits[Step.Site];
      Point Where{Id, static_cast<uint32_t>(Index)};
      auto [Feeds, User] = useOf(Runs.Analyzed, Where);
      if (Feeds == ValueUse::OtherArgument || Feeds == ValueUse::SteadyEnd ||
          Feeds == ValueUse::Element)
        continue;
      std::vector<EditVariant> Variants = midpointsAt(Code, Where);
      llvm::append_range(Variants, variantsAt(Code, Where));
      for (const EditVariant &Each : Variants) {
        Edit Change = editAt(Site, Each.Text);
        Change.Feeds = Feeds;
        Change.IsShared =
            Each.Shift != 0 && setsSharedVariable(Code.Functions[Id], Where);
        // Only a step can point the wrong way.
        if ((magnitude(Each.Shift) > 1 && Feeds != ValueUse::End) ||
            makesDuplicate(Code, Feeds, Where, User, Each.Shift))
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
  // In another instance of a template, such as for a list, it may not compile.
  llvm::erase_if(All, [&](const EditCandidate &Each) {
    std::set<ir::FunctionId> Edited;
    for (const Rewrite &Part : Each.Change.Rewrites)
      Edited.insert(Part.Where.Function);
    return Edited.size() < Instances[PositionOf(Each.Function)];
  });
  return All;
}

/// One slip that was made in several places, such as `a[i - 1]` in a swap.
static void addRepeatedEdits(llvm::ArrayRef<EditCandidate> Singles,
                             std::vector<Proposal> &All) {
  std::map<std::tuple<ir::FunctionId, std::string, std::string>, Proposal>
      Repeated;
  for (const EditCandidate &Each : Singles)
    if (Each.Change.Feeds == ValueUse::Index)
      Repeated[{Each.Function, Each.Change.Before, Each.Change.After}]
          .push_back(Each.Change);
  for (auto &[Same, Changes] : Repeated)
    if (Changes.size() > 1)
      All.push_back(std::move(Changes));
}

/// Both ends of the initial interval, moved the same way.
static void addShifts(const refute::AnalyzedProgram &Analyzed,
                      const refute::Fault &Found,
                      llvm::ArrayRef<EditCandidate> Singles,
                      std::vector<Proposal> &All) {
  if (!Found.Initial || !Found.Initial->Call.exists())
    return;
  const ir::Program &Code = Analyzed.Code;
  ir::FunctionId Callee = Found.Initial->Callee;
  auto Find = [&](uint32_t Parameter, Int Shift) -> const Edit * {
    const ir::Argument *Passed = argumentOf(Code, Found.Initial->Call.in(Code),
                                            Code.Functions[Callee], Parameter);
    for (const EditCandidate &Each : Singles)
      if (Passed && Each.Shift == Shift &&
          contains(Passed->Where, Each.Change.Where))
        return &Each.Change;
    return nullptr;
  };
  for (const intervals::Interval &Ends :
       Analyzed.Judged.find(Callee)->Intervals)
    for (Int Shift : {-1, 1})
      if (const Edit *Low = Find(Ends.LowParameter, Shift),
          *High = Find(Ends.HighParameter, Shift);
          Low && High && Low != High && Low->After != "-1")
        All.push_back({*Low, *High});
}

std::vector<Proposal> proposeOtherConvention(const refute::Runner &Runs,
                                             const BlamedFault &Reported) {
  const Blame &Culprit = Reported.Culprit;
  if (!isInvalidInterval(Culprit.Why))
    return {};
  const ir::Program &Code = Runs.Analyzed.Code;
  ir::Span Blamed = spanOf(Code, Culprit.Where.in(Code));
  ir::FunctionId Callee = Reported.Example.fault().Stack[*Culprit.Depth].Callee;
  std::vector<EditCandidate> Singles = singleEdits(Runs);
  std::vector<Proposal> All;
  for (const EditCandidate &End : Singles)
    if (End.Change.Feeds == ValueUse::End && contains(Blamed, End.Change.Where))
      for (const EditCandidate &Test : Singles)
        if (Test.Function == Callee &&
            Test.Change.Rewrites.front().New.isComparison())
          All.push_back({End.Change, Test.Change});
  return All;
}

std::vector<Proposal> proposeEdits(const refute::Runner &Runs,
                                   const BlamedFault &Reported) {
  const ir::Program &Code = Runs.Analyzed.Code;
  const refute::Fault &Found = Reported.Example.fault();
  std::vector<EditCandidate> Singles = singleEdits(Runs);
  std::vector<Proposal> All;
  // More room is no help to a read, unless the new elements have values.
  auto ReadsNothing = [&](const Edit &Change) {
    return Change.Feeds == ValueUse::RawSize && Found.Access != ir::None &&
           !Code.Accesses[Found.Access].IsWritten;
  };
  for (const EditCandidate &Each : Singles)
    if (!ReadsNothing(Each.Change))
      All.push_back({Each.Change});
  llvm::append_range(All, applyRepairTemplates(Runs.Analyzed, Reported));
  addRepeatedEdits(Singles, All);
  addShifts(Runs.Analyzed, Found, Singles, All);

  ir::Span Blamed = spanOf(Code, Reported.Culprit.Where.in(Code));
  auto Distance = [&](const Proposal &Changes) {
    const Edit &First = Changes.front();
    ir::FunctionId Inside = First.Rewrites.front().Where.Function;
    return std::tuple(Changes.size() > 1 && First.Feeds != ValueUse::Index,
                      !contains(Blamed, First.Where),
                      !First.Rewrites.front().New.isComparison(),
                      Inside != Reported.Culprit.Where.Function,
                      Inside != Found.Where.Function, Changes.size(),
                      First.After.size() > First.Before.size());
  };
  llvm::stable_sort(All, [&](const Proposal &Left, const Proposal &Right) {
    return Distance(Left) < Distance(Right);
  });
  return All;
}

} // namespace vintv::advise
