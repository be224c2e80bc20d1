#include "advise/Records.h"

#include "advise/Places.h"
#include "prove/Abduction.h"
#include "refute/AnalyzedProgram.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/xxhash.h"

namespace vintv::advise {

using ir::None;
using ir::Op;

/// The number of the item, by its first appearance.
template <class Item>
static size_t ordinalOf(std::vector<Item> &Seen, const Item &Wanted) {
  size_t Place = llvm::find(Seen, Wanted) - Seen.begin();
  if (Place == Seen.size())
    Seen.push_back(Wanted);
  return Place;
}

/// Such as `p0*.2`, for the third field of what the first parameter points to.
static std::string keyOf(const ir::Place &Where,
                         std::vector<uint32_t> &Globals) {
  std::string Key = Where.IsGlobal
                        ? "g" + std::to_string(ordinalOf(Globals, Where.Root))
                        : "p" + std::to_string(Where.Root);
  for (const ir::Step &Each : Where.Steps) {
    constexpr const char *Signs[] = {"*", ".", "[]"};
    Key += Signs[static_cast<int>(Each.Kind)];
    if (Each.Kind == ir::Step::Way::Field || Each.Field != 0)
      Key += std::to_string(Each.Field);
  }
  return Key;
}

static std::string keyOf(const ir::Quantity &What,
                         std::vector<uint32_t> &Globals) {
  constexpr const char *Measures[] = {"value",  "size",   "offset",
                                      "extent", "before", "length",
                                      "least",  "most",   "least-extent"};
  std::string Key = Measures[static_cast<int>(What.What)] +
                    ("(" + keyOf(What.Where, Globals) + ")");
  return What.Times ? Key + "*" + keyOf(*What.Times, Globals) : Key;
}

static void addContract(const ir::Program &Code, ir::FunctionId Id,
                        const prove::Contract &Terms, ProofRecord &Made) {
  std::vector<uint32_t> Globals;
  for (const ir::Form &Each : Terms.Conditions) {
    RecordedTerm &Term = Made.Terms.emplace_back();
    Term.Text = prove::describeTerm(Code, Id, Each);
    Term.Constant = static_cast<int64_t>(
        std::clamp<Int>(Each.Constant, INT64_MIN, INT64_MAX));
    for (const auto &[Part, Factor] : Each.Terms)
      Term.Sum.emplace_back(keyOf(Part, Globals), Factor);
  }
  for (const ir::Place &Rows : Terms.EvenRows)
    Made.Assumptions.push_back(prove::describeEvenRows(Code, Id, Rows));
  for (const prove::Assumption &Each : Terms.Assumptions)
    Made.Assumptions.push_back(prove::describe({Each}).front());
}

/// The hashes leave out names, positions and layout.
static std::vector<RecordedStatement> statementsOf(const ir::Program &Code,
                                                   const ir::Function &Owner) {
  std::vector<RecordedStatement> Statements;
  std::vector<ir::Register> Variables;
  auto IsVariable = [&](ir::Register Reg) {
    return Reg != None && !Owner.Registers[Reg].Name.empty();
  };
  std::string Pending;
  llvm::raw_string_ostream Out(Pending);
  auto AddVariable = [&](ir::Register Reg) {
    if (Reg < Owner.Parameters.size())
      Out << 'p' << Reg;
    else if (IsVariable(Reg))
      Out << 'v' << ordinalOf(Variables, Reg);
  };
  ir::Span Where = Owner.Where;
  for (const ir::Instruction &Step : Owner.Body) {
    Out << ' ' << static_cast<int>(Step.Code);
    for (const ir::Operand &Arg : Step.Args)
      if (!Arg.isConstant())
        AddVariable(Arg.Reg);
      else if (Arg.Constant != Step.Where.Line) // It may be `__LINE__`.
        Out << '#' << toString(Arg.Constant);
    if (Step.Code == Op::Field)
      Out << '.' << Step.field();
    if (Step.Code == Op::Call)
      Out << Code.Functions[Step.function()].Name;
    AddVariable(Step.Result);
    if (ir::Span Own = spanOf(Code, Step);
        Own.File == Owner.Where.File && Own.Line != 0)
      Where = Own;
    if (IsVariable(Step.Result) || Step.isCall() ||
        llvm::is_contained({Op::Store, Op::Branch, Op::Return}, Step.Code)) {
      Statements.push_back({static_cast<uint16_t>(llvm::xxh3_64bits(Pending) %
                                                  RecordedStatement::Hashes),
                            Where.Line, Where.Column, Where.Offset});
      Pending.clear();
    }
  }
  return Statements;
}

static std::string optionsOf(const Policy &Asked) {
  llvm::SmallVector<llvm::StringRef, 3> Given;
  for (auto [IsOn, Name] : {std::pair(Asked.JudgesAll, "--scope=all"),
                            {Asked.JudgesOverflow, "--overflow"},
                            {Asked.TrustsCallers, "--trust-callers"}})
    if (IsOn)
      Given.push_back(Name);
  return llvm::join(Given, " ");
}

static void addVerdicts(const FunctionReport &Reported, ProofRecord &Made) {
  Made.IsJudged = true;
  Made.Termination = Reported.Termination;
  Made.TerminationReason = Reported.TerminationReason;
  for (const AccessReport &Each : Reported.Accesses)
    Made.Accesses.push_back(Each);
}

std::vector<ProofRecord> recordProofs(const refute::AnalyzedProgram &Analyzed,
                                      llvm::ArrayRef<FunctionReport> Reported) {
  const ir::Program &Code = Analyzed.Code;
  const prove::Proofs &Proved = Analyzed.Proved;
  std::map<ir::FunctionId, std::vector<RecordedOpenCall>> Open;
  for (const auto &[Holder, Calls] : Proved.OpenCalls)
    for (const prove::OpenCall &Each : Calls)
      Open[Each.Caller].push_back({locate(Code, Each.Where),
                                   Code.Functions[Holder].Name, Each.Message});
  std::map<std::tuple<std::string, uint32_t, uint32_t>, const FunctionReport *>
      Reports;
  for (const FunctionReport &Each : Reported)
    Reports[orderOf(Each.Where)] = &Each;

  std::vector<ProofRecord> Records;
  for (auto [Id, Owner] : llvm::enumerate(Code.Functions)) {
    if (!Owner.isDefined() || Owner.Where.File == None ||
        Owner.Kind >= ir::FunctionKind::Initializer)
      continue;
    ProofRecord &Made = Records.emplace_back();
    Made.Name = Owner.Name;
    Made.Where = locate(Code, Owner.Where);
    Made.Signature =
        (Owner.QualifiedName.empty() ? Owner.Name : Owner.QualifiedName) + "(";
    llvm::ListSeparator Comma;
    for (const ir::Parameter &Each : Owner.Parameters)
      if (Each.Role != ir::ParameterRole::Object &&
          Each.Role != ir::ParameterRole::Result)
        Made.Signature += llvm::StringRef(Comma).str() + Each.Spelling;
    Made.Signature += ")";
    Made.Options = optionsOf(Analyzed.Judged.Asked);
    Made.Statements = statementsOf(Code, Owner);
    Made.OpenCalls = std::move(Open[Id]);
    if (auto Found = Proved.Contracts.find(Id); Found != Proved.Contracts.end())
      addContract(Code, Id, Found->second, Made);
    if (auto Found = Reports.find(orderOf(Made.Where)); Found != Reports.end())
      addVerdicts(*Found->second, Made);
    Made.HasAccess = Owner.hasAccess();
    for (ir::FunctionId Callee : Analyzed.Judged.Calls.callees(Id))
      if (Code.Functions[Callee].isDefined() &&
          Code.Functions[Callee].Where.File != None)
        Made.Callees.push_back(locate(Code, Code.Functions[Callee].Where));
  }
  return Records;
}

bool implies(llvm::ArrayRef<RecordedTerm> Terms, const RecordedTerm &Other) {
  std::vector<std::string> Keys;
  auto FormOf = [&](const RecordedTerm &Term) {
    ir::Form Sum{.Constant = Term.Constant};
    for (const auto &[Key, Factor] : Term.Sum) {
      llvm::StringRef Measure = llvm::StringRef(Key).split('(').first;
      bool IsSize = llvm::is_contained({"size", "extent", "length"}, Measure) &&
                    llvm::StringRef(Key).ends_with(")");
      Sum = Sum.plus(
          ir::Form::of({{.Root = static_cast<uint32_t>(ordinalOf(Keys, Key))},
                        IsSize ? ir::Measure::Size : ir::Measure::Value}),
          Factor);
    }
    return Sum;
  };
  std::vector<ir::Form> Conditions;
  for (const RecordedTerm &Each : Terms)
    Conditions.push_back(FormOf(Each));
  return prove::implies(std::move(Conditions), FormOf(Other));
}

} // namespace vintv::advise
