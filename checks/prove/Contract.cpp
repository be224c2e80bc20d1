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
  Conditions more(const Attempt &Failed, bool Wishes) const;
  std::unique_ptr<Attempt> climb(std::unique_ptr<Attempt> From);
  std::unique_ptr<Attempt> relax(std::unique_ptr<Attempt> Best,
                                 const Conditions &Wishes);

  static constexpr uint64_t Budget = 3'000'000;
  Index &Shared;
  ir::FunctionId Entry;
  Settings Mode;
  Aim Wanted;
  uint64_t Spent = 0;
};

} // namespace

std::unique_ptr<Attempt> ContractSearch::attempt(Conditions Assumed) {
  auto Made = std::make_unique<Attempt>(Shared, Entry, Mode,
                                        withoutImplied(std::move(Assumed)));
  Spent += Made->Run.Names.Work;
  return Made;
}

ContractSearch::Conditions ContractSearch::more(const Attempt &Failed,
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
    std::unique_ptr<Attempt> Better = attempt(std::move(Next));
    if (failures(*Better) >= failures(*From) ||
        Better->Findings.size() < From->Findings.size())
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

std::unique_ptr<Attempt> ContractSearch::search() {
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
