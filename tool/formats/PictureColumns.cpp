#include "formats/PictureColumns.h"

#include "support/Console.h"
#include "support/Limits.h"

#include <set>

namespace vintv::tool {

static std::set<Int> indexesThatMatter(const Witness &Run) {
  std::set<Int> Indexes;
  if (Run.Size && *Run.Size > 0)
    Indexes = {0, *Run.Size - 1};
  if (Run.Index)
    Indexes.insert(*Run.Index);
  for (const WitnessCall &Call : Run.Calls)
    if (Call.Interval && Call.Interval->first <= Call.Interval->second)
      Indexes.insert({Call.Interval->first, Call.Interval->second});
  if (!Indexes.empty() &&
      *Indexes.rbegin() - *Indexes.begin() < limit::PictureIndexes)
    for (Int Index = *Indexes.begin(); Index < *Indexes.rbegin(); ++Index)
      Indexes.insert(Index);
  return Indexes;
}

static std::string valueOf(const PictureColumn &At, const Witness &Run) {
  if (At.isGap())
    return "...";
  return At.First < Int(Run.Cells.size())
             ? printable(Run.Cells[static_cast<size_t>(At.First)])
             : "?";
}

std::vector<PictureColumn> columnsOf(const Witness &Run) {
  std::vector<PictureColumn> Columns;
  for (Int Index : indexesThatMatter(Run)) {
    if (!Columns.empty() && Columns.back().Last + 1 < Index)
      Columns.push_back({Columns.back().Last + 1, Index - 1});
    Columns.push_back({Index, Index});
  }
  for (PictureColumn &At : Columns)
    if (Run.Size && At.First >= 0 && At.Last < *Run.Size)
      At.Value = valueOf(At, Run);
  return Columns;
}

const char *describeFault(const Witness &Run) {
  if (*Run.Index < 0)
    return "before the start";
  if (Run.Size && *Run.Index >= *Run.Size)
    return "past the end";
  return "outside the interval";
}

} // namespace vintv::tool
