#include "intervals/counts/Gather.h"

#include "intervals/counts/HeldCounts.h"
#include "intervals/counts/ParameterCounts.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::intervals::counts {

static Count declaredCount(uint32_t Counter, const std::string &PointerName,
                           const std::string &CounterName, ir::Span Where) {
  return {.Counter = Counter,
          .Grade = CountGrade::Declared,
          .Evidence = "'" + PointerName + "' is declared to have '" +
                      CounterName + "' elements",
          .Where = Where};
}

static void addDeclaredCounts(const ir::Program &Code, Counts &Found) {
  for (const auto [Id, Owner] : llvm::enumerate(Code.Functions))
    for (const auto [Index, Each] : llvm::enumerate(Owner.Parameters))
      if (Each.DeclaredCount != ir::None)
        Found.Parameters.try_emplace(
            {Id, Index},
            declaredCount(Each.DeclaredCount, Owner.Registers[Index].Name,
                          Owner.Registers[Each.DeclaredCount].Name,
                          Owner.Where));
  for (const auto [Id, Record] : llvm::enumerate(Code.Types))
    for (const auto [Index, Each] : llvm::enumerate(Record.Fields))
      if (Each.DeclaredCount >= 0)
        Found.Fields.try_emplace(
            {Id, Index},
            declaredCount(Each.DeclaredCount, Each.Name,
                          Record.Fields[Each.DeclaredCount].Name, {}));
}

void gatherCounts(const ir::Program &Code, Scope &Judged) {
  addDeclaredCounts(Code, Judged.Counted);
  const Survey All(Code, Judged);
  Findings Known{Judged.Counted};
  inferHeldCounts(All, Known);
  inferParameterCounts(All, Known);
}

} // namespace vintv::intervals::counts
