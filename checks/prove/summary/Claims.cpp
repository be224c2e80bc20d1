#include "prove/summary/Claims.h"

#include "llvm/ADT/STLExtras.h"

#include <cstring>

namespace vintv::prove {

bool Claim::isBetterThan(const Claim &Other) const {
  auto Rank = [](const Claim &Each) {
    return std::tuple(Each.atEntry(), Each.OpenCalls.size(), Each.Status,
                      Each.Needs);
  };
  return Rank(*this) < Rank(Other);
}

void Claim::join(const Claim &Other) {
  RestsOnObject |= Other.RestsOnObject;
  if (Other.atEntry() > atEntry() || !Why) {
    Why = Other.Why;
    LacksCause = Other.LacksCause;
  }
  if (Other.Fact && (!Fact || std::strlen(Other.Fact) < std::strlen(Fact)))
    Fact = Other.Fact;
  if (Other.Needs > Needs || Holder == ir::None)
    Holder = Other.Holder;
  Status = std::max(Status, Other.Status);
  Needs = std::max(Needs, Other.Needs);
  IsLatent &= Other.IsLatent;
  BarelyOverrun = std::max(BarelyOverrun, Other.BarelyOverrun);
  for (const UnmetRequirement &Theirs : Other.OpenCalls)
    if (llvm::none_of(OpenCalls, [&](const UnmetRequirement &Ours) {
          return Ours.Call == Theirs.Call && Ours.Holder == Theirs.Holder &&
                 Ours.LateCallee == Theirs.LateCallee;
        }))
      OpenCalls.push_back(Theirs);
}

Claim Claim::withOpenCall(UnmetRequirement Unmet) const {
  Claim Seen = *this;
  if (Needs == Reliance::Nothing)
    return Seen;
  Unmet.Holder = Holder;
  Seen.Status = std::max(Status, ProofStatus::OpenCall);
  Seen.Needs = Reliance::Nothing;
  Seen.OpenCalls.push_back(Unmet);
  return Seen;
}

void join(Claims &All, ClaimId Id, const Claim &More) {
  if (auto [Known, IsNew] = All.emplace(Id, More); !IsNew)
    Known->second.join(More);
}

size_t keepBetter(Claims &Best, const Claims &Other, const Claim &IfUnreached) {
  size_t Improved = 0;
  for (auto &[Id, Mine] : Best) {
    auto Found = Other.find(Id);
    // Where the other run reaches the access and makes no such claim on it, it
    // says nothing.
    bool IsSilent = Found != Other.end()
                        ? Found->second.IsLatent && !Mine.IsLatent
                        : Id.Kind == ClaimId::Form::Interval &&
                              Other.contains(ClaimId::bounds(Id.Subject));
    const Claim &Theirs = Found == Other.end() ? IfUnreached : Found->second;
    if (Id.Kind == ClaimId::Form::NoEscape || Mine.IsLatent || IsSilent ||
        !Theirs.isBetterThan(Mine))
      continue;
    int64_t BarelyOverrun = Mine.BarelyOverrun;
    Mine = Theirs;
    Mine.BarelyOverrun = BarelyOverrun;
    ++Improved;
  }
  return Improved;
}

} // namespace vintv::prove
