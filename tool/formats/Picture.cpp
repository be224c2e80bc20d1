#include "formats/Picture.h"

#include "support/Console.h"
#include "support/Limits.h"

#include "llvm/Support/Unicode.h"

#include <set>

using Colors = llvm::raw_ostream::Colors;

namespace vintv::tool {
namespace {

/// One index, or a run of them that is left out.
struct PictureColumn {
  Int First = 0;
  Int Last = 0;
  size_t Width = 0;

  bool isGap() const { return First != Last; }
};

struct PictureRow {
  std::string Label;
  std::string Drawing;
  Colors Color = Colors::RESET;
};

size_t widthOf(const std::string &Text) {
  int Width = llvm::sys::unicode::columnWidthUTF8(Text);
  return Width < 0 ? Text.size() : Width;
}

std::string centered(const std::string &Text, size_t Width) {
  size_t Spare = Width - std::min(Width, widthOf(Text));
  return std::string(Spare - (Spare / 2), ' ') + Text +
         std::string(Spare / 2, ' ');
}

class Picture {
public:
  Picture(const Witness &Run, bool IsEndless) : Run(Run), IsEndless(IsEndless) {
    chooseColumns();
  }

  std::vector<PictureRow> rows() const {
    std::vector<PictureRow> Rows;
    if (!Columns.empty())
      Rows.push_back({"index", drawHeadings()});
    if (Run.Size)
      Rows.push_back({printable(Run.Container), drawCells()});
    for (const WitnessCall &Call : Run.Calls) {
      if (Call.Skipped != 0)
        Rows.push_back(
            {"(" + counted(Call.Skipped, "more call", "more calls") + ")"});
      Rows.push_back({printable(Call.Text), drawInterval(Call), Colors::GREEN});
    }
    if (Run.Index)
      Rows.push_back(
          {printable(Run.Container) + "[" + toString(*Run.Index) + "]",
           drawFault(), Colors::RED});
    else if (IsEndless)
      Rows.push_back({"and so on, for ever"});
    return Rows;
  }

private:
  bool isCell(const PictureColumn &At) const {
    return Run.Size && At.First >= 0 && At.Last < *Run.Size;
  }

  static std::string headingOf(const PictureColumn &At) {
    return At.isGap() ? "..." : toString(At.First);
  }

  std::string valueOf(const PictureColumn &At) const {
    if (At.isGap())
      return "...";
    return At.First < Int(Run.Cells.size())
               ? printable(Run.Cells[static_cast<size_t>(At.First)])
               : "?";
  }

  std::set<Int> indexesThatMatter() const {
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

  void chooseColumns() {
    for (Int Index : indexesThatMatter()) {
      if (!Columns.empty() && Columns.back().Last + 1 < Index)
        Columns.push_back({Columns.back().Last + 1, Index - 1});
      Columns.push_back({Index, Index});
    }
    for (PictureColumn &At : Columns)
      At.Width = 2 + std::max(widthOf(headingOf(At)),
                              isCell(At) ? widthOf(valueOf(At)) : 0);
  }

  std::string drawHeadings() const {
    std::string Line;
    for (const PictureColumn &At : Columns)
      Line += ' ' + centered(headingOf(At), At.Width);
    return Line;
  }

  std::string drawCells() const {
    if (*Run.Size == 0)
      return " (empty)";
    std::string Line;
    bool WasCell = false;
    for (const PictureColumn &At : Columns) {
      Line += WasCell || isCell(At) ? '|' : ' ';
      WasCell = isCell(At);
      Line += centered(WasCell ? valueOf(At) : "", At.Width);
    }
    return WasCell ? Line + '|' : Line;
  }

  std::string drawInterval(const WitnessCall &Call) const {
    if (!Call.Interval)
      return "";
    auto [First, Last] = *Call.Interval;
    if (First > Last)
      return " (empty)";
    std::string Line;
    for (const PictureColumn &At : Columns) {
      bool IsInside = First <= At.First && At.Last <= Last;
      char Fill = IsInside ? '=' : ' ';
      Line += At.First == First ? '[' : Fill;
      Line.append(At.Width, Fill);
      if (At.Last == Last)
        break;
    }
    return Line + ']';
  }

  std::string drawFault() const {
    std::string Line;
    for (const PictureColumn &At : Columns) {
      if (At.First == *Run.Index) {
        Line.append(1 + (At.Width / 2), ' ');
        break;
      }
      Line.append(1 + At.Width, ' ');
    }
    if (*Run.Index < 0)
      return Line + "^ before the start";
    if (Run.Size && *Run.Index >= *Run.Size)
      return Line + "^ past the end";
    return Line + "^ outside the interval";
  }

  const Witness &Run;
  bool IsEndless;
  std::vector<PictureColumn> Columns;
};

} // namespace

void printPicture(const Diagnostic &Warning, llvm::raw_ostream &Out) {
  assert(Warning.Run);
  std::vector<PictureRow> Rows =
      Picture(*Warning.Run, Warning.Kind == Check::NoProgress).rows();
  size_t LabelWidth = 0;
  for (const PictureRow &Line : Rows)
    LabelWidth = std::max(LabelWidth, widthOf(Line.Label));
  Out << '\n';
  for (const PictureRow &Line : Rows) {
    Out.indent(4) << Line.Label;
    llvm::StringRef Drawing = llvm::StringRef(Line.Drawing).rtrim();
    if (!Drawing.empty()) {
      Out.indent(2 + LabelWidth - widthOf(Line.Label));
      (Line.Color == Colors::RESET ? Out : Out.changeColor(Line.Color))
          << Drawing;
      Out.resetColor();
    }
    Out << '\n';
  }
  Out << '\n';
}

} // namespace vintv::tool
