#include "advise/MacroSuppression.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::advise {

using ir::MacroPart;

std::vector<llvm::StringRef> namesOfAllChecks() {
  std::vector<llvm::StringRef> Names;
  for (Check Kind : AllChecks)
    Names.emplace_back(nameOf(Kind));
  return Names;
}

static bool canHave(MacroPart::Form Part, Check Kind) {
  switch (Part) {
  case MacroPart::Form::Access:
    return Kind != Check::NoProgress && Kind != Check::IndexOverflow;
  case MacroPart::Form::Call:
    return true;
  case MacroPart::Form::Loop:
    return Kind == Check::NoProgress;
  case MacroPart::Form::Arithmetic:
    return Kind == Check::IndexOverflow;
  case MacroPart::Form::Other:
    break;
  }
  return false;
}

bool isSuppressedInMacro(const Diagnostic &Finding,
                         llvm::ArrayRef<MacroPart> Parts) {
  std::vector<const MacroPart *> Candidates;
  for (const MacroPart &Part : Parts)
    if (Part.Offset == Finding.Where.Offset &&
        Part.Length == Finding.Where.Length && Part.File == Finding.Where.File)
      Candidates.push_back(&Part);
  auto Prefer = [&](auto Fits) {
    if (llvm::any_of(Candidates, Fits))
      std::erase_if(Candidates, std::not_fn(Fits));
  };
  Prefer(
      [&](const MacroPart *Part) { return canHave(Part->Kind, Finding.Kind); });
  Prefer([&](const MacroPart *Part) {
    return llvm::StringRef(Finding.Message).contains("'" + Part->Name + "'");
  });
  return !Candidates.empty() &&
         llvm::all_of(Candidates, [&](const MacroPart *Part) {
           return llvm::is_contained(Part->Suppressed, nameOf(Finding.Kind));
         });
}

} // namespace vintv::advise
