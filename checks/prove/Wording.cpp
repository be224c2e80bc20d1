#include "prove/Wording.h"

#include "ir/Flow.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace vintv::prove {

using Visits = std::vector<const event::Access *>;

static std::string sizeText(const ir::AccessSite &Site) {
  return Site.Container.empty() ? "the size"
                                : "the size of '" + Site.Container + "'";
}

static std::string provingFact(const ir::Program &Code, const Visits &Seen) {
  const ir::AccessSite &Site = Code.Accesses[Seen[0]->Site];
  const ir::Function &Owner = Code.Functions[Seen[0]->Owner];
  auto Always = [&](auto Condition) {
    return llvm::all_of(Seen, [&](const event::Access *Each) {
      return Each->Known.entails(Condition(*Each));
    });
  };
  using Visit = const event::Access &;
  if (llvm::any_of(Seen, std::mem_fn(&event::Access::Bytes)) ||
      !Always([](Visit At) { return At.Index; }) || Site.Index.empty() ||
      !llvm::StringRef(Site.Text).contains(Site.Index))
    return Site.described() + " lies in the sequence that it points into";
  bool IsStrict = Always([](Visit At) { return At.Size - At.Index - 1; });
  std::string Below = "0 <= ";
  std::string Above = IsStrict ? " < " : " <= ";
  std::vector<ir::Register> Assigned =
      ir::assignedIn(Owner, 0, static_cast<uint32_t>(Owner.Body.size() - 1));
  bool HasLow = false;
  bool HasHigh = !IsStrict;
  for (ir::Register Reg = 0; Reg < Owner.Parameters.size(); ++Reg) {
    const std::string &Name = Owner.Registers[Reg].Name;
    if (Name == Site.Index || llvm::binary_search(Assigned, Reg) ||
        !llvm::all_of(Seen, [&](const event::Access *Each) {
          return (*Each->Arguments)[Reg].isInteger();
        }))
      continue;
    auto End = [&](Visit At) { return (*At.Arguments)[Reg].Number; };
    if (!HasHigh && Always([&](Visit At) { return End(At) - At.Index; }) &&
        Always([&](Visit At) { return At.Size - End(At) - 1; })) {
      Above = " <= " + Name + " < ";
      HasHigh = true;
    } else if (!HasHigh &&
               Always([&](Visit At) { return End(At) - At.Index - 1; }) &&
               Always([&](Visit At) { return At.Size - End(At); })) {
      Above = " < " + Name + " <= ";
      HasHigh = true;
    } else if (!HasLow && Always(End) &&
               Always([&](Visit At) { return At.Index - End(At); })) {
      Below += Name + " <= ";
      HasLow = true;
    }
  }
  return Below + Site.Index + Above + sizeText(Site);
}

std::map<ir::AccessId, std::string> provingFacts(const Attempt &Made) {
  std::map<ir::AccessId, Visits> BySite;
  for (const event::Access *Each : Made.Run.Log.all<event::Access>())
    BySite[Each->Site].push_back(Each);
  std::map<ir::AccessId, std::string> Facts;
  for (const auto &[Site, Seen] : BySite)
    if (Made.Findings.at(Site).isInBounds() && !Made.Findings.at(Site).IsLatent)
      Facts[Site] = provingFact(Made.Run.Code, Seen);
  return Facts;
}

std::string whyOpen(const ir::AccessSite &Site, const AccessOutcome &Found) {
  const std::string &Index = Site.Index;
  std::string Fact = Index + " stays in the initial interval";
  if (!Found.IsAboveStart && !Found.IsBelowEnd)
    Fact = "0 <= " + Index + " < " + sizeText(Site);
  else if (!Found.IsAboveStart)
    Fact = Index + " >= 0";
  else if (!Found.IsBelowEnd)
    Fact = Index + " < " + sizeText(Site);
  if (Site.Index.empty())
    Fact = Site.described() + " lies in " +
           (Found.isInBounds() ? "the initial interval" : "its sequence");
  if (!Found.Why)
    return "no linear invariant over the indexes and sizes shows that " + Fact;
  return std::string("it depends on ") + Found.Why +
         "; it would be settled by knowing that " + Fact;
}

std::string whyConditional(const ir::Program &Code, ir::FunctionId Owner,
                           const Contract &Terms) {
  std::string Text = "'" + Code.Functions[Owner].Name + "'";
  std::vector<std::string> Conditions =
      describe(Code, Owner, {Terms.Conditions, Terms.EvenRows});
  if (!Conditions.empty())
    Text += " must be called with " + llvm::join(Conditions, ", ");
  if (!Terms.Assumptions.empty())
    Text += (Conditions.empty() ? "" : ", and") +
            std::string(" assumes that ") +
            llvm::join(describe(Terms.Assumptions), ", and that ");
  return Text;
}

} // namespace vintv::prove
