#include "advise/RepairTemplates.h"

#include "advise/GuardOrder.h"
#include "advise/LoopBounds.h"
#include "advise/Places.h"
#include "advise/Temporaries.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace vintv::advise {

using ir::Op;
using ir::Operand;
using llvm::StringRef;
using refute::Point;

static bool isNamePart(char Each) { return llvm::isAlnum(Each) || Each == '_'; }

/// Where the text has the word by itself, if it has so exactly once.
static std::optional<size_t> findWord(StringRef Text, StringRef Word) {
  std::optional<size_t> Found;
  for (size_t At = Text.find(Word); !Word.empty() && At != StringRef::npos;
       At = Text.find(Word, At + 1)) {
    size_t End = At + Word.size();
    if ((At > 0 && (isNamePart(Text[At - 1]) || Text[At - 1] == '.' ||
                    Text[At - 1] == '>')) ||
        (End < Text.size() && isNamePart(Text[End])))
      continue;
    if (Found)
      return std::nullopt;
    Found = At;
  }
  return Found;
}

namespace {

class RepairTemplateMatcher {
public:
  RepairTemplateMatcher(const refute::AnalyzedProgram &Analyzed,
                        const BlamedFault &Reported)
      : Analyzed(Analyzed), Code(Analyzed.Code), Culprit(Reported.Culprit),
        Found(Reported.Example.fault()) {}

  std::vector<Proposal> run() {
    if (blamesPassedEnd(Culprit.Why)) {
      ir::FunctionId Callee = Found.Stack[*Culprit.Depth].Callee;
      const intervals::Interval &Ends =
          Analyzed.Judged.find(Callee)->Intervals[Culprit.Part];
      for (uint32_t End : {Ends.LowParameter, Ends.HighParameter})
        if (const ir::Argument *Passed = argumentOf(
                Code, Culprit.Where.in(Code), Code.Functions[Callee], End))
          fixEnd(*Passed);
    }
    if (Culprit.Why == Cause::Access)
      rebaseIndex();
    if (Found.Access != ir::None) {
      stepBeforeEnd();
      add(swapGuards(Code, Found.Where));
      for (Proposal &Each : lowerLoopBounds(Code, Found.Where.Function))
        add(std::move(Each));
    }
    if (Found.MisleadingWrap)
      compareAsSigned(Found.MisleadingWrap->Where);
    return std::move(All);
  }

private:
  const ir::Function &blamedFunction() const {
    return Code.Functions[Culprit.Where.Function];
  }

  /// The instructions of the blamed function whose edit sites lie in the span.
  std::vector<Point> sitesIn(const ir::Span &Where) const {
    std::vector<Point> Sites;
    for (auto [Index, Step] : llvm::enumerate(blamedFunction().Body))
      if (!Step.isCall() && !Step.isComparison() && Step.Site != ir::None &&
          contains(Where, Code.Edits[Step.Site].Where))
        Sites.push_back({Culprit.Where.Function, static_cast<uint32_t>(Index)});
    return Sites;
  }

  void add(const ir::Span &Where, const std::string &Before,
           const std::string &After, std::vector<Rewrite> Rewrites) {
    if (Before.size() == Where.Length)
      add({Edit{Where, After, Where, Before, After, std::move(Rewrites)}});
  }

  void add(Proposal Changes) {
    if (Changes.empty())
      return;
    // The instantiations of a template would need the same change.
    ir::FunctionId Id = editedFunctions(Changes).front();
    const ir::Span &Home = Code.Functions[Id].Where;
    auto IsThere = [&](const ir::Function &Each) {
      return Each.Where.File == Home.File && Each.Where.Offset == Home.Offset &&
             Each.Kind == Code.Functions[Id].Kind;
    };
    if (llvm::count_if(Code.Functions, IsThere) == 1)
      All.push_back(std::move(Changes));
  }

  /// The variables that are surely in scope at the blamed call.
  std::vector<ir::Register> namesInCall(ir::TypeId Type) const {
    std::vector<ir::Register> Usable;
    std::set<ir::Register> Passed = variablesOf(Code, Culprit.Where);
    const ir::Function &Inside = blamedFunction();
    for (auto [Reg, Each] : llvm::enumerate(Inside.Registers)) {
      auto IsSameName = [&](const ir::Variable &Other) {
        return Other.Name == Each.Name;
      };
      if (Each.Type == Type && !Each.Name.empty() &&
          llvm::count_if(Inside.Registers, IsSameName) == 1 &&
          (Reg < Inside.Parameters.size() || Passed.contains(Reg)))
        Usable.push_back(Reg);
    }
    return Usable;
  }

  bool isOwnEnd(ir::Register Reg) const {
    const intervals::IntervalFunction *Own =
        Analyzed.Judged.find(Culprit.Where.Function);
    return Own &&
           llvm::any_of(Own->Intervals, [&](const intervals::Interval &Each) {
             return Each.LowParameter == Reg || Each.HighParameter == Reg;
           });
  }

  /// Puts other variables in the place of the instruction's first operand.
  void rename(const ir::Argument &Passed, Point Where, ir::TypeId Type) {
    ir::Instruction New = Where.in(Code);
    Operand Old = New.Args[0];
    std::string Word = Old.isConstant()
                           ? toString(Old.Constant)
                           : blamedFunction().Registers[Old.Reg].Name;
    std::optional<size_t> At = findWord(Passed.Text, Word);
    for (ir::Register Other : namesInCall(Type)) {
      if (!At || Other == Old.Reg ||
          (Culprit.Why == Cause::NotNested && !isOwnEnd(Other)))
        continue;
      New.Args[0] = Operand::of(Other);
      std::string After = Passed.Text;
      After.replace(*At, Word.size(), blamedFunction().Registers[Other].Name);
      add(Passed.Where, Passed.Text, After, {{Where, New}});
    }
  }

  void fixEnd(const ir::Argument &Passed) {
    std::vector<Point> Sites = sitesIn(Passed.Where);
    if (Sites.size() != 1)
      return;
    Point Where = Sites.front();
    countElements(Passed, Where);
    rename(Passed, Where, Where.in(Code).Type);
    // The size of the wrong container.
    while (Where.Index > 0 && !Where.in(Code).Args.empty() &&
           !Where.in(Code).Args[0].isConstant()) {
      ir::Register Source = Where.in(Code).Args[0].Reg;
      if (Where.in(Code).Code == Op::Size)
        return rename(Passed, Where, blamedFunction().Registers[Source].Type);
      --Where.Index;
      if (Where.in(Code).Result != Source ||
          !blamedFunction().Registers[Source].Name.empty())
        return;
    }
  }

  /// From `sizeof(a)`, which counts bytes, to the number of elements.
  void countElements(const ir::Argument &Passed, Point Where) {
    StringRef Text = Passed.Text;
    ir::Instruction New = Where.in(Code);
    bool IsLast = Text.consume_back(" - 1");
    StringRef Array = Text;
    if (!Array.consume_front("sizeof") || New.Code != Op::Move ||
        !New.Args[0].isConstant() || !Found.Size ||
        Array.trim(" ()") != Found.Owner)
      return;
    New.Args[0] = Operand::constant(*Found.Size - (IsLast ? 1 : 0));
    add(Passed.Where, Passed.Text,
        Text.str() + " / sizeof(" + Found.Owner + "[0])" +
            (IsLast ? " - 1" : ""),
        {{Where, New}});
  }

  /// From `*last`, where that is the end, to the element before it.
  void stepBeforeEnd() {
    const ir::AccessSite &Site = Code.Accesses[Found.Access];
    ir::Instruction New = Found.Where.in(Code);
    StringRef Name = Site.Text;
    if (!Name.consume_front("*") || !llvm::all_of(Name, isNamePart) ||
        !New.Args[1].isConstant())
      return;
    New.Args[1] = Operand::constant(-1);
    add(Site.Where, Site.Text, "*(" + Name.str() + " - 1)",
        {{Found.Where, New}});
  }

  /// From `buffer[k]` to `buffer[k - low]`.
  void rebaseIndex() {
    const ir::Function &Inside = blamedFunction();
    for (Point Where : sitesIn(Code.Accesses[Found.Access].Where)) {
      ir::Instruction New = Where.in(Code);
      const ir::EditSite &Site = Code.Edits[New.Site];
      if (Site.Kind != ir::EditKind::Value || Found.LeavesInterval ||
          New.Result != Found.Where.in(Code).Args[1].Reg)
        continue;
      New.Code = Op::Sub;
      New.Args.resize(2);
      for (ir::Register Reg = 0; Reg < Inside.Parameters.size(); ++Reg) {
        const ir::Variable &Start = Inside.Registers[Reg];
        auto IsSameName = [&](const ir::Variable &Other) {
          return Other.Name == Start.Name;
        };
        New.Args[1] = Operand::of(Reg);
        if (Start.Type == New.Type && Reg != New.Args[0].Reg &&
            llvm::count_if(Inside.Registers, IsSameName) == 1)
          add(Site.Where, Site.Text, Site.Text + " - " + Start.Name,
              {{Where, New}});
      }
    }
  }

  /// Casts the unsigned side of a comparison that made the other one wrap.
  void compareAsSigned(Point Conversion) {
    const ir::Function &Inside = Code.Functions[Conversion.Function];
    ir::Instruction Widened = Conversion.in(Code);
    Point Where{Conversion.Function, Conversion.Index + 1};
    ir::Instruction Test = Where.in(Code);
    if (Widened.Code != Op::Convert || !Test.isComparison() ||
        Test.Site == ir::None)
      return;
    const ir::EditSite &Site = Code.Edits[Test.Site];
    bool IsLeft = Test.Args[1].Reg == Widened.Result;
    const Operand &Unsigned = Test.Args[IsLeft ? 0 : 1];
    if (Unsigned.isConstant() ||
        Test.Args[IsLeft ? 1 : 0].Reg != Widened.Result)
      return;
    const std::string &Name = Inside.Registers[Unsigned.Reg].Name;
    std::optional<size_t> At = findWord(Site.ExpressionText, Name);
    if (!At)
      return;
    std::string After = Site.ExpressionText;
    After.replace(*At, Name.size(),
                  castText(Code, Site.Where, "long long", Name));
    Widened.Type = Test.Type = ir::LongType;
    add(Site.Expression, Site.ExpressionText, After,
        {{Where, Test}, {Conversion, Widened}});
  }

  const refute::AnalyzedProgram &Analyzed;
  const ir::Program &Code;
  const Blame &Culprit;
  const refute::Fault &Found;
  std::vector<Proposal> All;
};

} // namespace

std::vector<Proposal>
applyRepairTemplates(const refute::AnalyzedProgram &Analyzed,
                     const BlamedFault &Reported) {
  return RepairTemplateMatcher(Analyzed, Reported).run();
}

} // namespace vintv::advise
