#include "prove/Contract.h"

#include "prove/Abduction.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv {

namespace {

class ContractSearch {
public:
  ContractSearch(Index &Shared, ir::FunctionId Entry, Settings Mode, Aim Wanted)
      : Shared(Shared), Entry(Entry), Mode(Mode), Wanted(Wanted) {}

  std::unique_ptr<Attempt> search();

private:
  using Conditions = std::vector<ir::Form>;

  size_t failures(const Attempt &Made) const {
    if (!Made.IsPossible)
      return SIZE_MAX;
    return Wanted == Aim::Needs ? Made.boundsFailures() : Made.failures();
  }
  bool canGoOn() const { return Spent < Budget; }
  std::unique_ptr<Attempt> attempt(Conditions Assumed);
  Conditions more(Attempt &Failed, bool Wishes) const;
  std::unique_ptr<Attempt> climb(std::unique_ptr<Attempt> From);
  std::unique_ptr<Attempt> relax(std::unique_ptr<Attempt> Best,
                                 const Conditions &Wishes);

  std::unique_ptr<Attempt> fromProperIntervals(const IntervalFunction &Found);

  static constexpr uint64_t Budget = 3'000'000;
  Index &Shared;
  ir::FunctionId Entry;
  Settings Mode;
  Aim Wanted;
  uint64_t Spent = 0;
  /// A contract must allow a call that keeps these: one on most of a container.
  Conditions Ordinary;
};

} // namespace

std::unique_ptr<Attempt> ContractSearch::attempt(Conditions Assumed) {
  auto Made = std::make_unique<Attempt>(Shared, Entry, Mode,
                                        withoutImplied(std::move(Assumed)));
  Spent += Made->Run.Names.Work;
  return Made;
}

ContractSearch::Conditions ContractSearch::more(Attempt &Failed,
                                                bool Wishes) const {
  return abduce(Failed, Wishes, Wanted == Aim::Promises);
}

/// Adds what the failed accesses ask for, for as long as that helps.
std::unique_ptr<Attempt> ContractSearch::climb(std::unique_ptr<Attempt> From) {
  while (failures(*From) > 0 && canGoOn()) {
    Conditions Next = more(*From, /*Wishes=*/false);
    if (Next.empty())
      break;
    Next.insert(Next.begin(), From->Conditions.begin(), From->Conditions.end());
    if (!canHoldTogether(
            llvm::to_vector(llvm::concat<ir::Form>(Next, Ordinary))))
      break;
    std::unique_ptr<Attempt> Better = attempt(std::move(Next));
    if (failures(*Better) >= failures(*From) ||
        (Better->Findings.size() < From->Findings.size() &&
         From->Run.Log.all<event::GiveUp>().empty()))
      break;
    From = std::move(Better);
  }
  return From;
}

/// Takes back the wishes that nothing turned out to need.
std::unique_ptr<Attempt> ContractSearch::relax(std::unique_ptr<Attempt> Best,
                                               const Conditions &Wishes) {
  for (const ir::Form &Wish : Wishes) {
    Conditions Fewer = Best->Conditions;
    llvm::erase(Fewer, Wish);
    if (Fewer.size() == Best->Conditions.size() || !canGoOn())
      continue;
    if (std::unique_ptr<Attempt> Other = attempt(std::move(Fewer));
        failures(*Other) <= failures(*Best))
      Best = std::move(Other);
  }
  return Best;
}

/// How many elements there are, from where the function's indexes count.
static ir::Form sizeOf(const ir::Program &Code, ir::FunctionId Owner,
                       const ir::Place &Container) {
  if (Code.Types[ir::typeAt(Code, Owner, Container)].isSequence())
    return ir::Form::of({Container, ir::Measure::Size});
  ir::Place Around = Container;
  if (!Around.Steps.empty())
    Around.Steps.pop_back();
  if (Code.Types[ir::typeAt(Code, Owner, Around)].Kind != ir::TypeKind::View)
    return ir::Form::of({Container, ir::Measure::Extent});
  return ir::Form::of({Around.then({ir::Step::Way::Field, ir::ViewCount})});
}

/// Most interval functions need just what their convention says, or a little
/// more. Null if its intervals run over no container.
std::unique_ptr<Attempt>
ContractSearch::fromProperIntervals(const IntervalFunction &Found) {
  const ir::Function &Owner = Shared.Code.Functions[Entry];
  Conditions Proper;
  Conditions Wishes;
  for (const Interval &Each : Found.Intervals) {
    if (Each.IsLocal || Each.Containers.empty())
      return nullptr;
    Proper.push_back(Each.First);
    Wishes.push_back(
        Each.Last.plus(Each.First, -1).plus(1 - Each.FewestElements));
    Proper.push_back(Wishes.back());
    Ordinary.push_back(Each.Last.plus(Each.First, -1).plus(Int(-5)));
    ir::Form Size = sizeOf(Shared.Code, Entry, Each.Containers[0]);
    Ordinary.push_back(Each.Last.plus(Size, -1).plus(Int(3)));
    Ordinary.push_back(ir::Form{.Constant = 64}.plus(Size, -1));
    for (const ir::Place &Container : Each.Containers)
      Proper.push_back(sizeOf(Shared.Code, Entry, Container)
                           .plus(Each.Last, -1)
                           .plus(Int(-1)));
  }
  std::unique_ptr<Attempt> Best = attempt(Proper);
  if (!canHoldTogether(
          llvm::to_vector(llvm::concat<ir::Form>(Proper, Ordinary))))
    Ordinary.clear();
  if (!Best->IsPossible || Best->gaveUp())
    return Best;

  // Another parameter may be a position that must lie in the interval.
  const Interval &Only = Found.Intervals.front();
  for (ir::Register Reg = 0;
       Reg < Owner.Parameters.size() && failures(*Best) > 0; ++Reg) {
    if (Found.Intervals.size() > 1 || Reg == Only.LowParameter ||
        Reg == Only.HighParameter || !Best->Begin.Arguments[Reg].isInteger())
      continue;
    ir::Form Position = ir::Form::of({{.Root = Reg}});
    Conditions Inside{Position.plus(Only.First, -1),
                      Only.Last.plus(Position, -1)};
    if (llvm::any_of(more(*Best, /*Wishes=*/false), [&](const ir::Form &Asked) {
          return Asked.Terms == Position.Terms;
        }))
      continue;
    llvm::append_range(Inside, Proper);
    if (std::unique_ptr<Attempt> Other = attempt(Inside); failures(*Other) == 0)
      Best = std::move(Other);
  }
  Best = climb(std::move(Best));
  if (failures(*Best) > 0)
    return Best;
  // Without an element, a function that needs one runs away.
  if (Only.FewestElements > 0 && Found.Intervals.size() == 1)
    return Best;
  return relax(std::move(Best), Wishes);
}

std::unique_ptr<Attempt> ContractSearch::search() {
  if (const IntervalFunction *Found = Shared.Judged.find(Entry))
    if (std::unique_ptr<Attempt> Best = fromProperIntervals(*Found);
        Best && Best->IsPossible)
      return Best;
  std::unique_ptr<Attempt> Plain = attempt({});
  if (failures(*Plain) == 0 || Plain->gaveUp())
    return Plain;
  // Some invariants hold only if the interval is a proper one to begin with.
  Conditions Wishes = more(*Plain, /*Wishes=*/true);
  std::unique_ptr<Attempt> Best = climb(std::move(Plain));
  if (failures(*Best) == 0 || Wishes.empty() || !canGoOn())
    return Best;
  std::unique_ptr<Attempt> Wishful = attempt(Wishes);
  if (!Wishful->IsPossible)
    return Best;
  Wishful = climb(std::move(Wishful));
  return failures(*Wishful) < failures(*Best)
             ? relax(std::move(Wishful), Wishes)
             : std::move(Best);
}

std::unique_ptr<Attempt> searchContract(Index &Shared, ir::FunctionId Entry,
                                        Settings Mode, Aim Wanted) {
  return ContractSearch(Shared, Entry, Mode, Wanted).search();
}

} // namespace vintv
