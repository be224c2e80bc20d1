#include "phases/Analyzing.h"

#include "ir/Printer.h"
#include "ir/Verify.h"
#include "link/Encoding.h"
#include "link/Linker.h"
#include "support/Console.h"
#include "support/Paths.h"

#include "llvm/ADT/STLExtras.h"

#include <ctime>
#include <set>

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

std::string reasonFor(const link::AmbiguousName &Ambiguous) {
  if (Ambiguous.HasOneVariant)
    return "'" + Ambiguous.Name +
           "' is built in several ways, and its uses here are checked against "
           "only one";
  return "no single definition of '" + Ambiguous.Name +
         "' fits, so its uses here are not checked";
}

/// A policy holds for a whole program. So where the files disagree, the program
/// is analyzed under each, and each file gets the answers that it asked for.
Report analyzeByPolicy(ir::Program Code, AnalysisOptions Wanted,
                       const FilePolicies &Policies) {
  std::set<Policy> Asked;
  for (const std::string &File : Code.Files)
    if (auto Found = Policies.find(File); Found != Policies.end())
      Asked.insert(Found->second);
  if (Asked.size() <= 1) {
    Wanted.Asked = Asked.empty() ? Wanted.Asked : *Asked.begin();
    return analyze(std::move(Code), Wanted);
  }
  Report Whole;
  for (const Policy &Each : Asked) {
    Wanted.Asked = Each;
    Report Part = analyze(Code, Wanted);
    auto Merge = [&](auto &Kept, auto &Others) {
      llvm::erase_if(Others, [&](const auto &Item) {
        auto Found = Policies.find(Item.Where.File);
        return Found == Policies.end() || Found->second != Each;
      });
      moveInto(Kept, Others);
    };
    Merge(Whole.Functions, Part.Functions);
    Merge(Whole.Diagnostics, Part.Diagnostics);
    Merge(Whole.Unjudged, Part.Unjudged);
    Merge(Whole.Records, Part.Records);
    moveInto(Whole.Certificates, Part.Certificates);
  }
  return Whole;
}

GroupReport analyzeGroup(const UnitStore &Units, const link::LinkPlan &Planned,
                         llvm::ArrayRef<uint32_t> Group,
                         const AnalysisOptions &Wanted,
                         const FilePolicies &Policies, const Cache &Earlier) {
  link::LinkedProgram Linked = linkUnits(Units, Planned, Group);
  std::string Slot, Key;
  if (Earlier.isOn()) {
    // The analysis reads nothing but the program and its options.
    std::vector<std::optional<Policy>> ByFile;
    for (const std::string &File : Linked.Code.Files)
      ByFile.push_back(Policies.contains(File)
                           ? std::optional(Policies.at(File))
                           : std::nullopt);
    const link::Outline &First = Units.outlines()[Group.front()];
    Slot = link::encode(Wanted) + First.Source + '\0' + First.Object;
    Key =
        link::encode(Wanted) + link::encode(ByFile) + link::encode(Linked.Code);
  }
  if (std::optional<std::string> Bytes = Earlier.read(Slot, Key))
    if (std::optional<Report> Known = link::decode<Report>(*Bytes))
      return {std::move(*Known), std::move(Linked.Ambiguities)};
  std::clock_t Start = std::clock();
  Report Found = analyzeByPolicy(std::move(Linked.Code), Wanted, Policies);
  uint64_t Ticks = std::clock() - Start;
  if (Earlier.isOn())
    Earlier.write(Slot, Key, link::encode(Found));
  return {std::move(Found), std::move(Linked.Ambiguities),
          Ticks * 1000000 / CLOCKS_PER_SEC};
}

} // namespace

ProjectReport analyzeProject(const UnitStore &Units,
                             const AnalysisOptions &Wanted,
                             const FilePolicies &Policies, ChildLimits Limits,
                             const Cache &Earlier,
                             std::vector<Failure> &Failures) {
  link::LinkPlan Planned = link::planLinking(Units.outlines());
  size_t Count = Planned.Groups.size();
  std::vector<std::optional<GroupReport>> Reports(Count);
  std::vector<std::string> Problems(Count, "was cut short");
  {
    Progress Counter("analyzing", Count);
    auto Work = [&](size_t Index) {
      return link::encode(analyzeGroup(Units, Planned, Planned.Groups[Index],
                                       Wanted, Policies, Earlier));
    };
    auto Done = [&](size_t Index, llvm::Expected<std::string> Bytes) {
      if (Bytes)
        Reports[Index] = link::decode<GroupReport>(*Bytes);
      else
        Problems[Index] = llvm::toString(Bytes.takeError());
      Counter.advance();
    };
    runInChildren(
        Count, Limits,
        [&](size_t Index) { return Planned.Groups[Index].size(); }, Work, Done);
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
    moveInto(Project.Whole.Records, Got->Found.Records);
    moveInto(Project.Whole.Unjudged, Got->Found.Unjudged);
    for (const link::AmbiguousName &Ambiguous : Got->Ambiguities)
      Project.Unlinked.push_back({Ambiguous.Source, reasonFor(Ambiguous)});
  }
  llvm::sort(Project.Unlinked);
  Project.Unlinked.erase(llvm::unique(Project.Unlinked),
                         Project.Unlinked.end());
  for (const auto &[File, Reason] : Project.Unlinked)
    printRemark(displayPath(File) + ": " + Reason);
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
