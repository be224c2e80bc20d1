#include "lsp/BufferAnalysis.h"

#include "advise/MacroSuppression.h"
#include "ir/CallGraph.h"
#include "support/Limits.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::tool {

constexpr llvm::StringLiteral FarCode =
    "code that the open file does not lead to";

/// Spares the analysis the functions of other sources that no call from here
/// comes to. It then assumes the worst of them, as of syntax that it cannot
/// read.
static void setAsideFarCode(ir::Program &Code,
                            const std::set<std::string> &Own) {
  std::vector<bool> IsNear(Code.Functions.size());
  std::vector<ir::FunctionId> Level;
  for (auto [Id, Each] : llvm::enumerate(Code.Functions))
    if (Each.Kind >= ir::FunctionKind::Initializer ||
        Each.Where.File == ir::None ||
        Own.contains(Code.Files[Each.Where.File])) {
      IsNear[Id] = true;
      if (Each.Kind < ir::FunctionKind::Initializer)
        Level.push_back(Id);
    }
  for (unsigned Depth = 0; Depth < 2 * limit::DeepestForeignCall; ++Depth)
    for (ir::FunctionId Id : std::exchange(Level, {}))
      for (const ir::Instruction &Step : Code.Functions[Id].Body) {
        auto Targets = llvm::to_vector(ir::targetsOf(Code, Step));
        if (Step.Code == ir::Op::CodeAddress)
          Targets.push_back(Step.function());
        for (ir::FunctionId Callee : Targets)
          if (!IsNear[Callee]) {
            IsNear[Callee] = true;
            Level.push_back(Callee);
          }
      }
  for (auto [Id, Each] : llvm::enumerate(Code.Functions))
    if (!IsNear[Id] && Each.isDefined() && Each.Unmodelled.empty())
      Each.Unmodelled = FarCode;
}

static void keepOwn(Report &Found, const std::set<std::string> &Own) {
  auto IsForeign = [&](const auto &Item) {
    return !Own.contains(Item.Where.File);
  };
  std::erase_if(Found.Functions, IsForeign);
  std::erase_if(Found.Diagnostics, IsForeign);
  std::erase_if(Found.Unjudged, IsForeign);
  for (FunctionReport &Each : Found.Functions)
    std::erase_if(Each.OpenCalls, [](const Note &Call) {
      return llvm::StringRef(Call.Message).contains(FarCode);
    });
}

BufferReport analyzeBuffer(const CompileJob &Job, const OpenBuffers &Buffers,
                           const Preamble &Leading, const ProjectIndex &Index,
                           const AnalysisOptions &Wanted) {
  Clock::time_point Start = Clock::now();
  BufferReport Made;
  FileUse Used;
  llvm::Expected<ParsedFile> Parsed = parseFile(Job, Buffers, Leading, &Used);
  Made.Inputs = filesToWatch(Used, Job, static_cast<bool>(Parsed));
  if (!Parsed) {
    Made.Problem = llvm::toString(Parsed.takeError());
    return Made;
  }
  Made.WantsPreamble =
      Parsed->WantsPreamble && Clock::now() - Start < limit::PreambleTime;
  Made.NeedsBodies = Parsed->NeedsBodies;
  link::LoweredUnit Unit{.Source = Job.Source,
                         .Object = Job.Object,
                         .Code = std::move(Parsed->Code)};
  Made.Summary = link::outlineOf(Unit);
  std::set<ProjectIndex::Version> Others =
      Index.sourcesFor(Made.Summary, Wanted.Asked.JudgesAll);
  Made.Linked.assign(Others.begin(), Others.end());
  if (Others.empty()) {
    Made.Found = analyze(std::move(Unit.Code), Wanted);
  } else {
    std::set<std::string> Own(Unit.Code.Files.begin(), Unit.Code.Files.end());
    ir::Program Whole = Index.link(std::move(Unit.Code), Made.Summary, Others);
    setAsideFarCode(Whole, Own);
    Made.Found = analyze(std::move(Whole), Wanted);
    keepOwn(Made.Found, Own);
  }
  std::erase_if(Made.Found.Diagnostics, [&](const Diagnostic &Each) {
    return advise::isSuppressedInMacro(Each, Parsed->MacroParts);
  });
  return Made;
}

} // namespace vintv::tool
