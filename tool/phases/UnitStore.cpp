#include "phases/UnitStore.h"

#include "link/Encoding.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/xxhash.h"

#include <set>

namespace vintv::tool {

PackedUnit pack(const link::LoweredUnit &Lowered) {
  return {.Summary = link::outlineOf(Lowered),
          .CodeFiles = Lowered.Code.Files,
          .IncludingFlags = Lowered.IncludingFlags,
          .MacroParts = Lowered.MacroParts,
          .Code = link::encode(Lowered.Code)};
}

void UnitStore::addInputs(llvm::ArrayRef<link::InputFile> Inputs) {
  for (const auto &[File, Hash] : Inputs)
    if (uint64_t &Known = FileHashes.emplace(File, Hash).first->second;
        Known != Hash)
      Known = 0;
}

llvm::Error UnitStore::add(PackedUnit Added) {
  llvm::Expected<Spool::Chunk> Code = Disk.append(Added.Code);
  if (!Code)
    return Code.takeError();
  const link::Outline &Unit = Added.Summary;
  for (const std::string &File : Added.CodeFiles) {
    auto Rank = std::tuple(File != Unit.Source, Unit.Source, Unit.Object);
    if (auto [Known, IsNew] = Includers.try_emplace(File);
        IsNew || Rank < Known->second.Rank)
      Known->second = {std::move(Rank), Added.IncludingFlags};
  }
  for (ir::MacroPart &Part : Added.MacroParts)
    if (PartHashes.insert(llvm::xxh3_64bits(link::encode(Part))).second)
      MacroParts.push_back(std::move(Part));
  Pending.push_back(
      {std::move(Added.Summary), llvm::xxh3_64bits(Added.Code), *Code});
  return llvm::Error::success();
}

void UnitStore::sortAndDeduplicate() {
  llvm::sort(Pending, [](const PendingUnit &A, const PendingUnit &B) {
    return std::tie(A.Summary.Source, A.Summary.Object, A.CodeHash) <
           std::tie(B.Summary.Source, B.Summary.Object, B.CodeHash);
  });
  std::set<std::pair<std::string, uint64_t>> Seen;
  for (PendingUnit &Unit : Pending)
    if (Seen.emplace(Unit.Summary.Source, Unit.CodeHash).second) {
      Outlines.push_back(std::move(Unit.Summary));
      Chunks.push_back(Unit.Code);
    }
  Pending.clear();
}

llvm::ArrayRef<std::string>
UnitStore::includingFlags(const std::string &File) const {
  auto Known = Includers.find(File);
  if (Known == Includers.end())
    return {};
  return Known->second.Flags;
}

ir::Program UnitStore::load(uint32_t Unit) const {
  auto Code = link::decode<ir::Program>(Disk.read(Chunks[Unit]));
  if (!Code)
    llvm::report_fatal_error("cannot read back a temporary file",
                             /*gen_crash_diag=*/false);
  return std::move(*Code);
}

} // namespace vintv::tool
