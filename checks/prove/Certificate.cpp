#include "prove/Certificate.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace vintv::prove {

namespace {

class CertificateWriter {
public:
  explicit CertificateWriter(const Attempt &Made) : Made(Made), Run(Made.Run) {}

  std::string write();

private:
  std::string text(const Linear &Sum);
  std::string text(const Statement &Says);
  std::string definition(const event::Definition &Each);
  std::string moveTo(const Premise *Trail);
  std::string check(const event::Lemma &Each);
  std::string declarations() const;

  const Attempt &Made;
  const AnalysisContext &Run;
  std::set<Symbol> Used;
  /// The premises that are asserted, each in a scope of its own.
  std::vector<const Premise *> Stack;
};

} // namespace

static std::string number(Int Value) {
  return Value < 0 ? "(- " + toString(-Value) + ")" : toString(Value);
}

static std::string nameOf(Symbol Name) { return "s" + std::to_string(Name); }

/// Users' text must not end the comment that it is in.
static std::string comment(llvm::StringRef Text) {
  std::string Line = "; ";
  for (char Each : Text)
    Line += llvm::isPrint(Each) ? Each : ' ';
  return Line + "\n";
}

std::string CertificateWriter::text(const Linear &Sum) {
  std::vector<std::string> Parts;
  for (auto [Name, Factor] : Sum.Terms) {
    Used.insert(Name);
    Parts.push_back(Factor == 1
                        ? nameOf(Name)
                        : "(* " + number(Factor) + " " + nameOf(Name) + ")");
  }
  if (Sum.Constant != 0 || Parts.empty())
    Parts.push_back(number(Sum.Constant));
  return Parts.size() == 1 ? Parts[0] : "(+ " + llvm::join(Parts, " ") + ")";
}

std::string CertificateWriter::text(const Statement &Says) {
  if (Says.Invariant == ir::None)
    return "(>= " + text(Says.Condition) + " 0)";
  std::string Call = "inv_" + std::to_string(Says.Invariant);
  for (const Linear &Each : Says.Arguments)
    Call += " " + text(Each);
  return Says.Arguments.empty() ? Call : "(" + Call + ")";
}

std::string CertificateWriter::definition(const event::Definition &Each) {
  std::vector<std::string> Parameters;
  for (Symbol Name : Each.Parameters)
    Parameters.push_back("(" + nameOf(Name) + " Int)");
  std::string Body = "(and true";
  for (const Linear &Condition : Each.Conditions)
    Body += " " + text(Statement{Condition});
  return "(define-fun inv_" + std::to_string(Each.Invariant) + " (" +
         llvm::join(Parameters, " ") + ") Bool " + Body + "))\n";
}

std::string CertificateWriter::moveTo(const Premise *Trail) {
  std::vector<const Premise *> Missing;
  for (; Trail &&
         (Trail->Length > Stack.size() || Stack[Trail->Length - 1] != Trail);
       Trail = Trail->Before)
    Missing.push_back(Trail);
  size_t Kept = Trail ? Trail->Length : 0;
  std::string Text;
  if (Kept < Stack.size())
    Text = "(pop " + std::to_string(Stack.size() - Kept) + ")\n";
  Stack.resize(Kept);
  for (const Premise *Each : llvm::reverse(Missing)) {
    Text += "(push 1) (assert " + text(Each->Says) + ")\n";
    Stack.push_back(Each);
  }
  return Text;
}

std::string CertificateWriter::check(const event::Lemma &Each) {
  std::string Text = moveTo(Each.Given);
  const LemmaSubject &About = Each.About;
  if (About.Callee != ir::None)
    Text += comment("call of " + Run.Code.Functions[About.Callee].Name);
  if (About.Terminating != ir::None)
    Text +=
        comment("termination of " + Run.Code.Functions[About.Terminating].Name);
  if (About.IsPostcondition)
    Text += comment("postcondition");
  if (About.IsFieldInvariant)
    Text += comment("invariant of fields");
  if (About.Access != ir::None) {
    const ir::AccessSite &Site = Run.Code.Accesses[About.Access];
    Text += comment("access " + std::to_string(Site.Where.Line) + ":" +
                    std::to_string(Site.Where.Column) + " " + Site.Text);
  }
  return Text + "(push 1) (assert (not " + text(Each.Follows) +
         ")) (check-sat) (pop 1)\n";
}

std::string CertificateWriter::declarations() const {
  std::string Text;
  for (Symbol Name : Used) {
    auto Found = std::ranges::find(Made.Begin.SymbolicInputs, Name,
                                   &SymbolicInput::Name);
    if (Found != Made.Begin.SymbolicInputs.end())
      Text += comment(ir::describe(Run.Code, Made.Entry, Found->Meaning) +
                      " on entry");
    const Range &Values = Run.Names[Name].Values;
    Text += "(declare-const " + nameOf(Name) +
            " Int) (assert (<= " + number(Values.Lower) + " " + nameOf(Name) +
            " " + number(Values.Upper) + "))\n";
  }
  return Text;
}

std::string CertificateWriter::write() {
  std::string Header = comment("The proofs from the start of '" +
                               Run.Code.Functions[Made.Entry].Name +
                               "'. Every check must answer unsat.");
  for (const std::string &Term :
       describe(Run.Code, Made.Entry, Made.contract()))
    Header += comment("Given " + Term);
  std::string Body;
  for (const event::Definition *Each : Run.Log.all<event::Definition>())
    Body += definition(*Each);
  for (const event::Lemma *Each : Run.Log.all<event::Lemma>())
    Body += check(*Each);
  return Header + "(set-logic QF_LIA)\n" + declarations() + Body;
}

std::string certificateOf(const Attempt &Made) {
  assert(Made.Run.Mode.KeepsTrail);
  return CertificateWriter(Made).write();
}

} // namespace vintv::prove
