#include "formats/Picture.h"

#include "formats/PictureColumns.h"
#include "support/Console.h"

#include "llvm/Support/Unicode.h"

using Colors = llvm::raw_ostream::Colors;

namespace vintv::tool {
namespace {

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
  Picture(const Witness &Run, bool IsEndless)
      : Run(Run), IsEndless(IsEndless), Columns(columnsOf(Run)) {}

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
  static size_t roomFor(const PictureColumn &At) {
    return 2 + std::max(widthOf(At.heading()), widthOf(At.Value.value_or("")));
  }

  std::string drawHeadings() const {
    std::string Line;
    for (const PictureColumn &At : Columns)
      Line += ' ' + centered(At.heading(), roomFor(At));
    return Line;
  }

  std::string drawCells() const {
    if (*Run.Size == 0)
      return " (empty)";
    std::string Line;
    bool WasCell = false;
    for (const PictureColumn &At : Columns) {
      Line += WasCell || At.Value ? '|' : ' ';
      WasCell = At.Value.has_value();
      Line += centered(At.Value.value_or(""), roomFor(At));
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
      Line.append(roomFor(At), Fill);
      if (At.Last == Last)
        break;
    }
    return Line + ']';
  }

  std::string drawFault() const {
    std::string Line;
    for (const PictureColumn &At : Columns) {
      if (At.First == *Run.Index) {
        Line.append(1 + (roomFor(At) / 2), ' ');
        break;
      }
      Line.append(1 + roomFor(At), ' ');
    }
    return Line + "^ " + describeFault(Run);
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
