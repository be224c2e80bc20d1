#include "intervals/Directives.h"

#include "intervals/counts/CountDirective.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace vintv::intervals {

/// Applies `END`, `END + N` or `END - N`. Gives what is wrong with it, if
/// anything.
static std::string applyReach(llvm::StringRef Text,
                              std::vector<Interval> &Intervals) {
  size_t Sign = Text.find_last_of("+-");
  if (Sign != llvm::StringRef::npos && Text.substr(Sign).starts_with("->"))
    Sign = llvm::StringRef::npos;
  llvm::StringRef Name = Text.take_front(Sign).trim();
  Int Offset = 0;
  if (Sign != llvm::StringRef::npos) {
    uint32_t Amount = 0;
    llvm::StringRef Digits = Text.drop_front(Sign + 1).trim();
    if (Digits.getAsInteger(10, Amount))
      return "expected a whole number after '" +
             Text.take_front(Sign + 1).trim().str() + "'";
    Offset = Text[Sign] == '-' ? -Int(Amount) : Int(Amount);
  }
  for (Interval &Each : Intervals) {
    if (Name == Each.HighName) {
      Int Beyond = Offset + (Each.Ends == Convention::Closed ? 0 : 1);
      Each.ReachAbove = std::max(Each.ReachAbove, Beyond);
      return Beyond > 0
                 ? ""
                 : "'" + Text.trim().str() + "' is not above the interval";
    }
    if (Name == Each.LowName) {
      Each.ReachBelow = std::max(Each.ReachBelow, -Offset);
      return Offset < 0
                 ? ""
                 : "'" + Text.trim().str() + "' is not below the interval";
    }
  }
  return "'" + Name.str() + "' is not an end of the interval; the ends are '" +
         Intervals[0].LowName + "' and '" + Intervals[0].HighName + "'";
}

static std::string apply(const ir::Program &Code, ir::FunctionId Id,
                         const ir::Directive &Written, Scope &Judged) {
  if (!Written.Problem.empty())
    return Written.Problem;
  auto [Word, Rest] = llvm::getToken(Written.Text);
  if (Word == "count")
    return counts::applyCountDirective(Code, Id, Rest, Written.Where,
                                       Judged.Counted);
  if (Word != "reach")
    return "expected 'reach' and an index, as in 'vintv: reach high + 1', "
           "'requires' and a condition, or 'count', a pointer and its count";
  if (Rest.trim().empty())
    return "expected 'reach' and an index, as in 'vintv: reach high + 1'";
  auto Found = Judged.Functions.find(Id);
  if (Found == Judged.Functions.end())
    return "'" + Code.Functions[Id].Name +
           "' has no interval that 'reach' could widen";
  // A directive counts whole, or not at all.
  std::vector<Interval> Widened = Found->second.Intervals;
  for (llvm::StringRef Part : llvm::split(Rest, ','))
    if (std::string Problem = applyReach(Part, Widened); !Problem.empty())
      return Problem;
  Found->second.Intervals = std::move(Widened);
  return "";
}

void applyDirectives(const ir::Program &Code, Scope &Judged) {
  for (ir::FunctionId Id = 0; Id < Code.Functions.size(); ++Id)
    for (const ir::Directive &Each : Code.Functions[Id].Directives) {
      std::string Problem = apply(Code, Id, Each, Judged);
      if (!Problem.empty())
        Judged.BadDirectives.push_back({Id, Each.Where, std::move(Problem)});
    }
}

} // namespace vintv::intervals
