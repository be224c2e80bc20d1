// Single elements whose values are known, and that may stop a scan which tests
// no index:
//
//   while (text[i] != 0) ++i;        while (a[i] < pivot) ++i;
//
// A read is either of such an element, and then has its value, or of another.
// So the scan goes on only from the others, and never passes it. Positions and
// values are cells, as in ElementBounds.h: loops find invariants for them, and
// any write that may reach the elements makes them unknown, unless it is shown
// here to leave them standing.
#pragma once

#include "prove/domain/Heap.h"

namespace vintv::prove {

struct Sentinel {
  Linear Position;
  Linear Held;
};

/// What is known of one array of characters. Each number may also be the size
/// of the array, where a scan would be a fault of its own.
struct TextEnds {
  /// The position of the first zero.
  std::optional<Linear> Length;
  /// That of some zero, which outlasts writes before it.
  std::optional<Linear> Terminator;
};

/// A view of what one state knows of one sequence's elements.
class Sentinels {
public:
  /// \param Elements Any location. Nothing is known of one that does not stand
  /// for the integers of one sequence.
  Sentinels(AnalysisContext &Run, State &Path, LocationId Elements);

  bool isText() const;
  /// \param IsRelied Whether a proof is about to rest on it.
  TextEnds textEnds(bool IsRelied = true) const;
  void setTextEnds(const TextEnds &Known);
  /// How many characters there are from a position up to the next zero, or the
  /// end of the array. Gives the same symbol until one of them is written.
  Linear lengthFrom(const Linear &Position);
  /// After a write of so many elements, which has made the cells unknown.
  /// \param Zero A position at which it has written a zero.
  void keepText(const TextEnds &Before, const Linear &First,
                const Linear &Count, const std::optional<Linear> &Zero = {});

  /// Of the elements that were stored or taken for a pivot, the one with the
  /// lowest position, and the one with the highest.
  enum class End : uint8_t { Low, High };
  std::optional<Sentinel> get(End Which) const;
  void set(End Which, const Sentinel &Known);

private:
  std::optional<Linear> read(Aspect Which, bool IsRelied = true) const;
  void write(Aspect Which, const std::optional<Linear> &Number);

  AnalysisContext &Run;
  Locations &Places;
  State &Path;
  LocationId Elements;
  bool IsFollowed;
};

} // namespace vintv::prove
