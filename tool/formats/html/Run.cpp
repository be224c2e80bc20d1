// A failing run as a table: the cells, each call's interval, the access
// outside.
#include "formats/PictureColumns.h"
#include "formats/html/Markup.h"
#include "formats/html/Parts.h"
#include "support/Console.h"

#include "llvm/ADT/StringExtras.h"

namespace vintv::tool::html {

/// The elements shown of one input, which fit on a line.
static constexpr size_t ShownElements = 16;

static std::string describeInput(const InputValue &Value) {
  if (Value.Kind == InputValue::Form::Number)
    return toString(Value.Number);
  if (Value.Kind == InputValue::Form::Text)
    return '"' + Value.Text + '"';
  bool IsList = Value.Kind == InputValue::Form::List;
  std::vector<std::string> Parts;
  for (const InputValue &Part :
       llvm::ArrayRef(Value.Parts).take_front(ShownElements))
    Parts.push_back((IsList ? "" : Part.Name + " = ") + describeInput(Part));
  if (Parts.size() < Value.Parts.size())
    Parts.push_back("and " + std::to_string(Value.Parts.size() - Parts.size()) +
                    " more");
  return (IsList ? "[" : "{") + llvm::join(Parts, ", ") + (IsList ? "]" : "}");
}

namespace {

/// Each row has a label, the columns, and a remark.
class RunTable {
public:
  RunTable(const Witness &Run, const FileIndex &Index, llvm::raw_ostream &Out)
      : Run(Run), Index(Index), Out(Out), Columns(columnsOf(Run)) {}

  void print(bool IsEndless) {
    Out << "<div class=\"scrolls\"><table>\n";
    if (!Columns.empty())
      printHeadings();
    if (Run.Size)
      printCells();
    for (const WitnessCall &Call : Run.Calls)
      printCall(Call);
    if (Run.Index)
      printFault();
    else if (IsEndless)
      printRow("step endless", Index.link(Run.Fault, "and so on, for ever"),
               blank(Columns.size()), "");
    Out << "</table></div>\n";
  }

private:
  /// How many columns lie wholly before an index.
  size_t columnsBefore(Int Place) const {
    return std::ranges::count_if(
        Columns, [&](const PictureColumn &At) { return At.Last < Place; });
  }

  static std::string blank(size_t Count) {
    return Count == 0 ? ""
                      : "<td colspan=\"" + std::to_string(Count) + "\"></td>";
  }

  /// All columns, with one shape that spans some indexes.
  std::string across(Int First, Int Last, const std::string &Shape) const {
    size_t Begin = columnsBefore(First);
    size_t End = columnsBefore(Last) + 1;
    return blank(Begin) + "<td class=\"span\" data-column=\"" +
           std::to_string(Begin) + "\" colspan=\"" +
           std::to_string(End - Begin) + "\">" + Shape + "</td>" +
           blank(Columns.size() - End);
  }

  void printRow(const char *Class, const std::string &Label,
                const std::string &Cells, const std::string &Remark) {
    Out << "<tr class=\"" << Class << "\"><th scope=\"row\">" << Label
        << "</th>" << Cells << "<td class=\"remark\">" << Remark
        << "</td></tr>\n";
  }

  void printHeadings() {
    std::string Cells;
    for (const PictureColumn &At : Columns)
      Cells += "<td>" + At.heading() + "</td>";
    printRow("indexes", "index", Cells, "");
  }

  void printCells() {
    std::string Cells;
    for (const PictureColumn &At : Columns) {
      bool IsFault = Run.Index == At.First;
      Cells += std::string("<td class=\"") + (At.Value ? "cell" : "outside") +
               (IsFault ? " hit" : "") + "\">" +
               escaped(At.Value.value_or("")) + "</td>";
    }
    printRow("cells", escaped(Run.Container), Cells,
             toString(*Run.Size) + (*Run.Size == 1 ? " element" : " elements"));
  }

  void printCall(const WitnessCall &Call) {
    std::string Cells = blank(Columns.size());
    if (Call.Skipped != 0)
      printRow("skipped", counted(Call.Skipped, "more call", "more calls"),
               Cells, "");
    std::string Remark;
    if (Call.Interval) {
      auto [First, Last] = *Call.Interval;
      Remark = "[" + toString(First) + ".." + toString(Last) + "]";
      if (First <= Last)
        Cells = across(First, Last, "<i></i>");
      else
        Remark += ", empty";
    }
    printRow("step", Index.link(Call.Where, escaped(Call.Text)), Cells, Remark);
  }

  void printFault() {
    std::string Access = Run.Container + "[" + toString(*Run.Index) + "]";
    printRow("step fault", Index.link(Run.Fault, escaped(Access)),
             across(*Run.Index, *Run.Index, "&#9650;"), describeFault(Run));
  }

  const Witness &Run;
  const FileIndex &Index;
  llvm::raw_ostream &Out;
  std::vector<PictureColumn> Columns;
};

} // namespace

void printRun(const Diagnostic &Warning, const FileIndex &Index,
              llvm::raw_ostream &Out) {
  const Witness &Run = *Warning.Run;
  Out << "<h4>Failing run</h4>\n<figure class=\"run\"><figcaption><span>From "
      << code(Run.Entry);
  const char *Separator = " with ";
  for (const InputValue &Input : Run.Inputs)
    Out << std::exchange(Separator, ", ")
        << code(Input.Name + " = " + describeInput(Input));
  Out << "</span></figcaption>\n";
  RunTable(Run, Index, Out).print(Warning.Kind == Check::NoProgress);
  Out << "</figure>\n";
}

} // namespace vintv::tool::html
