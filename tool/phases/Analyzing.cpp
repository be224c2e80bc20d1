#include "phases/Analyzing.h"

#include "ir/Printer.h"
#include "ir/Verify.h"
#include "link/Encoding.h"
#include "link/Linker.h"
#include "support/Child.h"
#include "support/Console.h"
#include "support/Paths.h"

#include "llvm/ADT/STLExtras.h"

#include <ctime>

namespace vintv::tool {
namespace {

/// What a child sends back.
struct GroupReport {
  Report Found;
  std::vector<link::AmbiguousName> Ambiguities;
  uint64_t Microseconds = 0;
};

link::LinkedProgram linkUnits(const UnitStore &Units,
                              const link::LinkPlan &Planned,
                              llvm::ArrayRef<uint32_t> Group) {
  // A lone file is analyzed exactly as the plugin and the editor see it.
  if (Units.outlines().size() == 1)
    return {.Code = Units.load(0)};
  return link::linkGroup(Units.outlines(), Planned, Group,
                         [&](uint32_t Unit) { return Units.load(Unit); });
}

GroupReport analyzeGroup(link::LinkedProgram Linked,
                         const AnalysisOptions &Wanted) {
  std::clock_t Start = std::clock();
  Report Found = analyze(std::move(Linked.Code), Wanted);
  uint64_t Ticks = std::clock() - Start;
  return {std::move(Found), std::move(Linked.Ambiguities),
          Ticks * 1000000 / CLOCKS_PER_SEC};
}

template <class Item>
void moveInto(std::vector<Item> &To, std::vector<Item> &From) {
  std::move(From.begin(), From.end(), std::back_inserter(To));
}

template <class Item> void sortByPlace(std::vector<Item> &Items) {
  llvm::stable_sort(Items, [](const Item &A, const Item &B) {
    return std::tie(A.Where.File, A.Where.Line, A.Where.Column) <
           std::tie(B.Where.File, B.Where.Line, B.Where.Column);
  });
}

} // namespace

ProjectReport analyzeProject(const UnitStore &Units,
                             const AnalysisOptions &Wanted, unsigned Processes,
                             std::vector<Failure> &Failures) {
  link::LinkPlan Planned = link::planLinking(Units.outlines());
  size_t Count = Planned.Groups.size();
  std::vector<std::optional<GroupReport>> Reports(Count);
  std::vector<std::string> Problems(Count, "was cut short");
  {
    Progress Counter("analyzing", Count);
    auto Work = [&](size_t Index) {
      return link::encode(analyzeGroup(
          linkUnits(Units, Planned, Planned.Groups[Index]), Wanted));
    };
    auto Done = [&](size_t Index, llvm::Expected<std::string> Bytes) {
      if (Bytes)
        Reports[Index] = link::decode<GroupReport>(*Bytes);
      else
        Problems[Index] = llvm::toString(Bytes.takeError());
      Counter.advance();
    };
    runInChildren(Count, Processes, Work, Done);
  }

  ProjectReport Project;
  for (auto [Got, Problem, Group] :
       llvm::zip(Reports, Problems, Planned.Groups)) {
    if (!Got) {
      for (uint32_t Unit : Group)
        Failures.push_back(
            {Units.outlines()[Unit].Source, "the analysis " + Problem});
      continue;
    }
    Project.WasAnalyzed = true;
    Project.Microseconds += Got->Microseconds;
    moveInto(Project.Whole.Functions, Got->Found.Functions);
    moveInto(Project.Whole.Diagnostics, Got->Found.Diagnostics);
    moveInto(Project.Whole.Certificates, Got->Found.Certificates);
    for (const link::AmbiguousName &Ambiguous : Got->Ambiguities)
      printRemark(displayPath(Ambiguous.Source) +
                  ": no single definition of '" + Ambiguous.Name +
                  "' fits, so its uses here are not checked");
  }
  sortByPlace(Project.Whole.Functions);
  sortByPlace(Project.Whole.Diagnostics);
  return Project;
}

void printLinkedPrograms(const UnitStore &Units, llvm::raw_ostream &Out) {
  link::LinkPlan Planned = link::planLinking(Units.outlines());
  for (const std::vector<uint32_t> &Group : Planned.Groups) {
    ir::Program Code = linkUnits(Units, Planned, Group).Code;
    for (std::string &File : Code.Files)
      File = displayPath(File);
    std::vector<std::string> Defects = ir::verify(Code);
    for (const std::string &Each : Defects)
      Out << "invalid IR: " << Each << '\n';
    if (Defects.empty())
      ir::print(Code, Out);
  }
}

} // namespace vintv::tool
