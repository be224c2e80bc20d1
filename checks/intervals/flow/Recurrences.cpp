#include "intervals/flow/Recurrences.h"

#include "intervals/Budgets.h"
#include "intervals/flow/Evaluator.h"
#include "intervals/flow/Exits.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals {

using ir::FunctionId;
using ir::None;
using ir::Op;

namespace {

/// Goes through one region in the order of its instructions.
class RegionPass {
public:
  RegionPass(Recurrences &All, const ir::CallGraph &Calls,
             FunctionId ComesBackTo, Region &Made);

  void run();

private:
  bool mayComeBack(const ir::Instruction &Step) const;
  Values substitute(const Region &From, const Affine &Sum,
                    llvm::function_ref<Values(Variable)> ValueOf,
                    std::map<Atom, Affine> &Renamed);
  void skipLaps(Region &Inner);
  void addTest(uint32_t At);
  void addLap();
  void addCall(const ir::Instruction &Call, FunctionId Target);
  void addCallsThrough(const ir::Instruction &Call, FunctionId Target);
  void addCallBack(std::vector<Values> Arguments, Changes InMemory = {});
  void jump(uint32_t At);

  Recurrences &All;
  const ir::CallGraph &Calls;
  const Variables &Names;
  const ir::Function &Owner;
  FunctionId Subject;
  Region &Made;
  uint32_t First;
  uint32_t Last;
  Exits Ways;
  Evaluator Path;
  /// The states that wait at the targets of jumps.
  std::map<uint32_t, Changes> Ahead;
};

} // namespace

RegionPass::RegionPass(Recurrences &All, const ir::CallGraph &Calls,
                       FunctionId ComesBackTo, Region &Made)
    : All(All), Calls(Calls), Names(All.Names), Owner(Names.Owner),
      Subject(ComesBackTo == None ? Names.Id : ComesBackTo), Made(Made),
      First(Made.isLoop() ? Made.Head : 0),
      Last(Made.isLoop() ? Made.Last : Owner.Body.size() - 1),
      Ways(Owner, First, Last,
           [&](const ir::Instruction &Step) {
             return Made.isLoop() ? Step.jumps() && Step.destination() == First
                                  : mayComeBack(Step);
           }),
      Path(Names, Made) {
  Made.FirstComputed = Names.count();
}

bool RegionPass::mayComeBack(const ir::Instruction &Step) const {
  return Step.isCall() && Calls.isRecursive(Subject) &&
         llvm::any_of(ir::targetsOf(Names.Code, Step), [&](FunctionId Target) {
           return Calls.areInOneCycle(Target, Subject);
         });
}

static void join(Changes &Into, const Changes &Other) {
  for (auto &[Which, Held] : Into)
    if (!Other.contains(Which))
      addValue(Held, Affine::of(Which));
  for (const auto &[Which, More] : Other) {
    Values &Held =
        Into.try_emplace(Which, Values{Affine::of(Which)}).first->second;
    for (const Affine &Each : More)
      addValue(Held, Each);
  }
}

/// 1 if the loop only ever adds to the variable, -1 if it only subtracts.
static int driftOf(const Region &Loop, Variable Which) {
  int Drift = 0;
  for (const Affine &Next : Loop.next(Which)) {
    Affine Change = Next - Affine::of(Which);
    if (Change == Affine())
      continue;
    if (Change.factorOf(Which) != 0 || Change.direction() == 0 ||
        Change.direction() == -Drift)
      return 0;
    Drift = Change.direction();
  }
  return Drift;
}

/// Gives each variable that an inner loop moves a value for any of its laps.
/// That comes from all that its steps and the loop's guards come from.
void RegionPass::skipLaps(Region &Inner) {
  if (!Made.isLoop()) {
    Inner.Arrival.Next = Path.State;
    for (const auto &[Which, Held] : Path.Defined)
      if (!Owner.Registers[Which].Name.empty())
        Inner.Arrival.Next.emplace(Which, Held);
  }
  Values Rooms;
  for (const Region::Guard &Each : Inner.Guards)
    Rooms.push_back(Each.Room);
  Changes After;
  for (Variable Which : Inner.moving()) {
    if (Names.isRegister(Which) && Names.definitionOf(Which))
      continue;
    Values Parts = Inner.next(Which);
    llvm::append_range(Parts, Rooms);
    Values Sources = Path.valueOf(Which);
    for (Atom Origin : Inner.derivedFrom(Parts).Origins)
      if (Inner.isVariable(Origin))
        llvm::append_range(Sources, Path.valueOf(Origin));
    AtomInfo Info = Made.derivedFrom(Sources);
    int Drift = driftOf(Inner, Which);
    Info.Kind = Drift == 0 ? AtomKind::Other : AtomKind::Steps;
    Affine Unknown = Made.add(std::move(Info));
    if (Drift == 0)
      After[Which] = {Unknown};
    else
      for (const Affine &Each : Path.valueOf(Which))
        After[Which].push_back(Each.plus(Unknown, Drift));
  }
  for (auto &[Which, Held] : After)
    Path.assign(Which, std::move(Held));
}

/// What holds if the relation is as given.
static Region::Guard guardOf(Op Relation, bool Holds,
                             const Affine &Difference) {
  if (Relation == Op::Equal || Relation == Op::NotEqual)
    return {Difference, Holds == (Relation == Op::Equal)
                            ? Region::Sign::Zero
                            : Region::Sign::NotZero};
  bool IsLess = Relation == Op::Less || Relation == Op::LessEqual;
  bool IsStrict = Relation == Op::Less || Relation == Op::Greater;
  Affine Room = Difference * (IsLess == Holds ? -1 : 1);
  Room.Constant -= IsStrict == Holds ? 1 : 0;
  return {Room, Region::Sign::NotNegative};
}

static bool isOpaque(const Region &Where, const Affine &Sum) {
  return llvm::any_of(Sum.Terms, [&](const Affine::Term &Each) {
    return !Where.isVariable(Each.Name) &&
           !Where.is(Each.Name, AtomKind::Steps);
  });
}

void RegionPass::addTest(uint32_t At) {
  if (isAssertion(Owner, At))
    return;
  const ir::Operand &Condition = Owner.Body[At].Args[0];
  // A comparison that lies further back may be of earlier values.
  const ir::Instruction *Test = Names.definitionOf(Condition.Reg);
  bool IsCompared = Test && Test + 1 == &Owner.Body[At] && Test->isComparison();
  std::optional<bool> GoesOn = Ways.goesOnIf(At);
  Values Tested =
      IsCompared ? Path.differenceOf(*Test) : Path.valueOf(Condition);
  for (const Affine &Each : Tested) {
    Made.Tests.push_back(Each);
    if (!GoesOn)
      continue;
    Region::Guard &Added = Made.Guards.emplace_back(
        guardOf(IsCompared ? Test->Code : Op::NotEqual, *GoesOn, Each));
    Added.IsLast = Made.isLoop() &&
                   llvm::all_of(llvm::ArrayRef(Owner.Body).slice(At, Last - At),
                                std::mem_fn(&ir::Instruction::jumps));
    Added.IsOpaque = isOpaque(Made, Each) ||
                     (Tested.size() > 1 &&
                      llvm::all_of(Tested, std::mem_fn(&Affine::isConstant)));
    Added.UsesBefore = Made.Uses.size();
  }
}

void RegionPass::addLap() {
  Changes Next = Path.State;
  for (const auto &[Which, Held] : Path.Defined)
    if (!Owner.Registers[Which].Name.empty())
      Next.emplace(Which, Held);
  if (Made.Moves.size() < budget::MostMoves)
    Made.Moves.push_back({std::move(Next)});
}

void RegionPass::addCallBack(std::vector<Values> Arguments, Changes InMemory) {
  if (Subject != Names.Id) {
    if (!Made.isLoop() && All.CallsBack.size() < budget::MostMoves)
      All.CallsBack.push_back(std::move(Arguments));
    return;
  }
  for (auto [Reg, Held] : llvm::enumerate(Arguments))
    InMemory[Reg] = Held;
  if (Made.Moves.size() < budget::MostMoves)
    Made.Moves.push_back({std::move(InMemory), /*IsCall=*/true});
}

void RegionPass::addCall(const ir::Instruction &Call, FunctionId Target) {
  llvm::ArrayRef<ir::Operand> Given =
      ir::argumentsFor(Names.Code.Functions[Target], Call);
  std::vector<Values> Arguments;
  for (const ir::Operand &Arg : Given)
    Arguments.push_back(Path.valueOf(Arg));
  Changes InMemory;
  for (Variable Cell = Owner.Registers.size();
       Target == Names.Id && Cell < Names.count(); ++Cell) {
    ir::Place Where = Names.quantityOf(Cell).Where;
    if (!Names.isPassed(Cell) || Where.Root >= Given.size())
      continue;
    ir::Place Passed = Names.objectAt(Given[Where.Root]);
    llvm::append_range(Passed.Steps, llvm::drop_begin(Where.Steps));
    InMemory[Cell] = Path.read(Passed, Given[Where.Root]);
  }
  addCallBack(std::move(Arguments), std::move(InMemory));
}

/// Says a sum of another function's region in the atoms of this one.
Values RegionPass::substitute(const Region &From, const Affine &Sum,
                              llvm::function_ref<Values(Variable)> ValueOf,
                              std::map<Atom, Affine> &Renamed) {
  Values Total{Affine{.Constant = Sum.Constant}};
  for (const auto &[Name, Factor] : Sum.Terms) {
    Values Part = From.isVariable(Name) ? ValueOf(Name) : Values();
    if (Part.empty() && !Renamed.contains(Name)) {
      Values Sources;
      for (Atom Origin : From.derivedFrom(Affine::of(Name)).Origins)
        if (From.isVariable(Origin))
          llvm::append_range(Sources, ValueOf(Origin));
      AtomInfo Info = Made.derivedFrom(Sources);
      if (From.is(Name, AtomKind::Steps))
        Info.Kind = AtomKind::Steps;
      Renamed[Name] = Made.add(std::move(Info));
    }
    if (Part.empty())
      Part = {Renamed[Name]};
    Values Longer;
    for (const Affine &One : Total)
      for (const Affine &Other : Part)
        addValue(Longer, One.plus(Other, Factor));
    Total = std::move(Longer);
  }
  return Total;
}

/// Adds the calls by which the callee comes straight back.
void RegionPass::addCallsThrough(const ir::Instruction &Call,
                                 FunctionId Target) {
  const ir::Function &Callee = Names.Code.Functions[Target];
  if (Subject != Names.Id || Made.Moves.size() == budget::MostMoves ||
      Callee.Body.size() > budget::LongestGoBetween ||
      !llvm::is_contained(Calls.callees(Target), Subject))
    return;
  Recurrences Between(Names.Code, Calls, Target, Subject);
  llvm::ArrayRef<ir::Operand> Given = ir::argumentsFor(Callee, Call);
  auto ValueOf = [&](Variable Which) {
    return Which < Given.size() ? Path.valueOf(Given[Which]) : Values();
  };
  std::map<Atom, Affine> Renamed;
  for (std::vector<Values> &Arguments : Between.CallsBack) {
    for (Values &Argument : Arguments)
      for (const Affine &Each : std::exchange(Argument, {}))
        for (const Affine &Here :
             substitute(Between.Whole, Each, ValueOf, Renamed))
          addValue(Argument, Here);
    addCallBack(std::move(Arguments));
  }
}

void RegionPass::jump(uint32_t At) {
  const ir::Instruction &Step = Owner.Body[At];
  if (Step.Code == Op::Branch)
    addTest(At);
  uint32_t To = Step.destination();
  if (To == Made.Head)
    return addLap();
  if (To <= At || To > Last)
    return;
  if (auto [Waiting, IsNew] = Ahead.try_emplace(To, Path.State); !IsNew)
    join(Waiting->second, Path.State);
}

void RegionPass::run() {
  bool IsReached = true;
  for (uint32_t At = First; At <= Last; ++At) {
    if (auto Waiting = Ahead.extract(At)) {
      if (IsReached)
        join(Path.State, Waiting.mapped());
      else
        Path.State = std::move(Waiting.mapped());
      IsReached = true;
    }
    if (!IsReached)
      continue;
    if (auto Inner = All.Loops.find(At);
        Inner != All.Loops.end() && At != Made.Head)
      skipLaps(Inner->second);
    const ir::Instruction &Step = Owner.Body[At];
    IsReached =
        !llvm::is_contained({Op::Jump, Op::Return, Op::Halt}, Step.Code);
    if (Step.jumps()) {
      jump(At);
      continue;
    }
    bool Recurses = false;
    if (mayComeBack(Step))
      for (FunctionId Target : ir::targetsOf(Names.Code, Step)) {
        Recurses |= Target == Subject;
        if (Target == Subject)
          addCall(Step, Target);
        else
          addCallsThrough(Step, Target);
      }
    if (Recurses)
      Path.executeBlindly(At);
    else
      Path.execute(At);
  }
}

Recurrences::Recurrences(const ir::Program &Code, const ir::CallGraph &Calls,
                         FunctionId Id, FunctionId ComesBackTo)
    : Names(Code, Id) {
  for (auto [At, Step] : llvm::enumerate(Names.Owner.Body))
    if (Step.jumps() && Step.destination() <= At) {
      Loops[Step.destination()].Head = Step.destination();
      Loops[Step.destination()].Last = At;
    }
  for (Region &Loop : llvm::make_second_range(llvm::reverse(Loops))) {
    RegionPass(*this, Calls, ComesBackTo, Loop).run();
    if (llvm::any_of(Loop.Moves, std::mem_fn(&Region::Move::IsCall)))
      RecursiveLoops.push_back(Loop);
    llvm::erase_if(Loop.Moves, std::mem_fn(&Region::Move::IsCall));
  }
  std::ranges::reverse(RecursiveLoops);
  RegionPass(*this, Calls, ComesBackTo, Whole).run();
}

} // namespace vintv::intervals
