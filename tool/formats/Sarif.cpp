#include "formats/Formats.h"
#include "formats/Rules.h"
#include "support/Json.h"
#include "support/Paths.h"
#include "vintv/Build.h"

#include "llvm/ADT/StringExtras.h"

namespace vintv::tool {
namespace {

constexpr const char *RootName = "%SRCROOT%";

std::string percentEncoded(llvm::StringRef Path) {
  std::string Encoded;
  for (char Byte : Path)
    if (llvm::isAlnum(Byte) || llvm::StringRef("/-._~").contains(Byte))
      Encoded += Byte;
    else
      Encoded += "%" + llvm::toHex(llvm::StringRef(&Byte, 1));
  return Encoded;
}

Json artifactOf(const std::string &File) {
  if (!isBeneath(File, projectRoot()))
    return {{"uri", "file://" + percentEncoded(File)}};
  return {{"uri", percentEncoded(projectPath(File))}, {"uriBaseId", RootName}};
}

/// In a SARIF message, braces mark placeholders and `[a](b)` is a link.
Json messageOf(llvm::StringRef Text) {
  bool LooksLinked = Text.contains("](");
  std::string Escaped;
  for (char Byte : Text) {
    if (Byte == '{' || Byte == '}')
      Escaped += Byte;
    else if (LooksLinked && llvm::StringRef("[]\\").contains(Byte))
      Escaped += '\\';
    Escaped += Byte;
  }
  return {{"text", Escaped}};
}

const char *levelOf(Check Kind) {
  return ruleOf(Kind).IsFault ? "error" : "warning";
}

Json describeRules() {
  Json Rules = Json::array();
  for (Check Kind : AllChecks) {
    Rule Described = ruleOf(Kind);
    Rules.push_back(
        {{"id", nameOf(Kind)},
         {"name", Described.Name},
         {"shortDescription", messageOf(Described.Summary)},
         {"fullDescription", messageOf(Described.Description)},
         {"help", messageOf(Described.Help)},
         {"defaultConfiguration", {{"level", levelOf(Kind)}}},
         {"properties",
          {{"tags", Json::array({"correctness"})},
           {"precision", Kind == Check::Unproved ? "low" : "very-high"}}}});
  }
  return Rules;
}

Json describeInvocation(const Results &Found) {
  Json Notifications = Json::array();
  auto Add = [&](const char *Level, const std::string &File,
                 const std::string &Message) {
    Json Notification = {{"level", Level}, {"message", messageOf(Message)}};
    if (!File.empty())
      Notification["locations"][0]["physicalLocation"]["artifactLocation"] =
          artifactOf(File);
    Notifications.push_back(std::move(Notification));
  };
  for (const auto &[File, Message] : Found.Failures)
    Add("error", File, Message);
  for (const auto &[File, Reason] : Found.omissions())
    Add("warning", File, "passed over: " + Reason);
  return {{"executionSuccessful", Found.Failures.empty()},
          {"toolExecutionNotifications", std::move(Notifications)}};
}

class ResultWriter {
public:
  explicit ResultWriter(SourceCache &Sources) : Sources(Sources) {}

  Json write(const ReportedWarning &Warning) {
    Json Result = {
        {"ruleId", nameOf(Warning.Kind)},
        {"ruleIndex", static_cast<int>(Warning.Kind)},
        {"level", levelOf(Warning.Kind)},
        {"message", messageOf(Warning.Message)},
        {"locations", Json::array({locationOf(Warning.Where)})},
        {"partialFingerprints", {{"vintvFinding/v1", Warning.Fingerprint}}}};
    for (size_t Index = 0; Index < Warning.Notes.size(); ++Index) {
      const Note &Remark = Warning.Notes[Index];
      Json Related = locationOf(Remark.Where, Remark.Message);
      Related["id"] = Index + 1;
      Result["relatedLocations"].push_back(std::move(Related));
    }
    if (Warning.Run)
      Result["codeFlows"][0]["threadFlows"][0]["locations"] =
          stepsOf(*Warning.Run);
    if (!Warning.Fixes.empty())
      Result["fixes"].push_back(fixOf(Warning.Fixes, "Apply the repair"));
    for (const Fix &Choice : Warning.Alternatives)
      Result["fixes"].push_back(fixOf(Choice, "One of several repairs"));
    return Result;
  }

private:
  Json regionOf(const Location &Where) {
    const SourceText &Text = Sources[Where.File];
    TextPosition Start = Text.positionOf(Where.Offset);
    TextPosition End = Text.positionOf(Where.Offset + Where.Length);
    return {{"startLine", Start.Line + 1},
            {"startColumn", Start.Column + 1},
            {"endLine", End.Line + 1},
            {"endColumn", End.Column + 1}};
  }

  Json locationOf(const Location &Where, llvm::StringRef Message = {}) {
    Json Place = {{"physicalLocation",
                   {{"artifactLocation", artifactOf(Where.File)},
                    {"region", regionOf(Where)}}}};
    if (!Message.empty())
      Place["message"] = messageOf(Message);
    return Place;
  }

  Json stepsOf(const Witness &Run) {
    Json Steps = Json::array();
    auto Add = [&](const Location &Where, const std::string &Message) {
      if (!Where.File.empty())
        Steps.push_back({{"location", locationOf(Where, Message)},
                         {"nestingLevel", Steps.size()}});
    };
    for (const WitnessCall &Call : Run.Calls)
      Add(Call.Where, Call.Skipped == 0
                          ? Call.Text
                          : "after " + std::to_string(Call.Skipped) +
                                " more calls, " + Call.Text);
    if (!Run.Index)
      Add(Run.Fault, "this repeats for ever");
    else
      Add(Run.Fault, "index " + toString(*Run.Index) + " of '" + Run.Container +
                         (Run.Size ? "', whose size is " + toString(*Run.Size)
                                   : std::string("'")));
    return Steps;
  }

  Json fixOf(llvm::ArrayRef<Fix> Edits, llvm::StringRef Description) {
    std::map<std::string, Json> ByFile;
    for (const Fix &Edit : Edits)
      ByFile[Edit.Where.File].push_back(
          {{"deletedRegion", regionOf(Edit.Where)},
           {"insertedContent", {{"text", Edit.Text}}}});
    Json Changes = Json::array();
    for (const auto &[File, Replacements] : ByFile)
      Changes.push_back({{"artifactLocation", artifactOf(File)},
                         {"replacements", Replacements}});
    return {{"description", messageOf(Description)},
            {"artifactChanges", std::move(Changes)}};
  }

  SourceCache &Sources;
};

} // namespace

void printSarif(const Results &Found, SourceCache &Sources,
                llvm::raw_ostream &Out) {
  Json Run;
  Run["tool"]["driver"] = {{"name", "vintv"},
                           {"semanticVersion", Version},
                           {"rules", describeRules()}};
  Run["invocations"].push_back(describeInvocation(Found));
  Run["originalUriBaseIds"][RootName]["uri"] =
      "file://" + percentEncoded(llvm::StringRef(projectRoot()).rtrim('/')) +
      "/";
  Run["columnKind"] = "utf16CodeUnits";
  Run["results"] = Json::array();
  for (const ReportedWarning &Warning : Found.Findings)
    Run["results"].push_back(ResultWriter(Sources).write(Warning));
  Out << toText({{"$schema", "https://docs.oasis-open.org/sarif/sarif/v2.1.0/"
                             "errata01/os/schemas/sarif-schema-2.1.0.json"},
                 {"version", "2.1.0"},
                 {"runs", Json::array({std::move(Run)})}});
}

} // namespace vintv::tool
