#include "ir/Printer.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/raw_ostream.h"

#include <bit>

namespace vintv::ir {

/// The word at a position in a list that follows the order of an enumeration.
template <class Kind>
static llvm::StringRef word(llvm::StringRef List, Kind At) {
  for (auto Skipped = static_cast<unsigned>(At); Skipped > 0; --Skipped)
    List = List.split(' ').second;
  return List.split(' ').first;
}

constexpr llvm::StringRef OpNames =
    "nop move unknown maybe threw catches in-proof input float add sub mul div "
    "rem shl "
    "shr "
    "and or xor "
    "less less-equal greater greater-equal equal not-equal math convert null "
    "code-address global-address allocate release field enclosing elements "
    "offset distance reinterpret requested access load store zero copy drain "
    "size "
    "splice "
    "resize algorithm table expect clobber unseen keep use-kept call "
    "call-indirect jump branch try "
    "return "
    "halt";

namespace {

class FunctionPrinter {
public:
  FunctionPrinter(const Program &Code, const Function &Owner,
                  llvm::raw_ostream &Out);
  void print();

private:
  void printSignature();
  void printInstruction(const Instruction &Step);
  void printTarget(const Instruction &Step);
  void printSite(const Instruction &Step);

  const Program &Code;
  const Function &Owner;
  llvm::raw_ostream &Out;
  std::vector<std::string> Names;
};

} // namespace

FunctionPrinter::FunctionPrinter(const Program &Code, const Function &Owner,
                                 llvm::raw_ostream &Out)
    : Code(Code), Owner(Owner), Out(Out) {
  llvm::StringSet<> Taken;
  for (const Variable &Each : Owner.Registers) {
    const bool IsClear = !Each.Name.empty() && Taken.insert(Each.Name).second;
    Names.push_back(IsClear ? Each.Name
                            : Each.Name + "%" + std::to_string(Names.size()));
  }
}

void FunctionPrinter::printSignature() {
  Out << word("function main lambda method constructor destructor initializer "
              "client",
              Owner.Kind)
      << ' ' << Owner.Name << '(';
  llvm::ListSeparator Comma;
  for (const auto [Number, Each] : llvm::enumerate(Owner.Parameters)) {
    Out << Comma;
    if (Each.Role != ParameterRole::Plain)
      Out << word("plain object result copy", Each.Role) << ' ';
    Out << Names[Number] << ": "
        << Code.Types[Owner.Registers[Number].Type].Spelling;
  }
  Out << ")\n";
}

void FunctionPrinter::printTarget(const Instruction &Step) {
  switch (targetTable(Step.Code)) {
  case TargetTable::Text:
    Out << " \"" << Code.Texts[Step.text()] << '"';
    return;
  case TargetTable::Type:
    Out << " from " << Code.Types[Step.sourceType()].Spelling;
    return;
  case TargetTable::Function:
    Out << " @" << Code.Functions[Step.function()].Name;
    return;
  case TargetTable::Global:
    Out << " @" << Code.Globals[Step.global()].Name;
    return;
  case TargetTable::Access:
    Out << ' '
        << word("subscript element checked arrow removal range search text "
                "overflow",
                Code.Accesses[Step.access()].Kind)
        << (Code.Accesses[Step.access()].IsWritten ? " written '" : " '")
        << Code.Accesses[Step.access()].Text << '\'';
    return;
  case TargetTable::Other:
    break;
  }
  if (Step.jumps()) {
    Out << " -> " << Step.destination();
  } else if (Step.Code == Op::Field) {
    const std::string &Name = Code.Types[Step.Type].Fields[Step.field()].Name;
    Out << " ." << (Name.empty() ? std::to_string(Step.field()) : Name);
  } else if (Step.Code == Op::Input) {
    Out << ' '
        << word("number character letter length line-length rest-length width "
                "strict upset more attempt good other random chance argument "
                "choice",
                Step.kind<InputKind>());
  } else if (Step.Code == Op::Splice || Step.Code == Op::Resize) {
    Out << ' ' << word("zero repeat range unknown input", Step.kind<Filling>());
  } else if (Step.Code == Op::Reinterpret) {
    Out << ' ' << word("same-address within", Step.kind<CastKind>());
  } else if (Step.Code == Op::Halt) {
    Out << ' ' << word("exit throw library", Step.kind<HaltKind>());
  } else if (Step.Code == Op::Return && Step.Target != None) {
    Out << " stops-exceptions";
  } else if (takesKind(Step.Code, Keeper{})) {
    Out << ' ' << word("streams exceptions", Step.kind<Keeper>());
  } else if (Step.Code == Op::Math) {
    Out << ' '
        << word(
               "sqrt log log2 log10 round pow exp sin cos acos atan2 modulo "
               "hypot truth swap-bytes leading-zeros trailing-zeros count-ones",
               Step.kind<MathKind>());
  } else if (Step.Code == Op::Table) {
    Out << ' ' << word("find add follow", Step.kind<TableKind>());
  } else if (Step.Code == Op::Algorithm) {
    Out << ' '
        << word("sort reverse fill iota copy find lower-bound upper-bound "
                "min-element max-element count string-length string-order",
                Step.kind<AlgorithmKind>());
  }
}

void FunctionPrinter::printSite(const Instruction &Step) {
  if (Step.Site == None)
    return;
  if (Step.isCall()) {
    for (const FunctionId Candidate : Code.Calls[Step.Site].Candidates)
      Out << " ?" << Code.Functions[Candidate].Name;
    return;
  }
  const EditSite &Edit = Code.Edits[Step.Site];
  Out << "  ; "
      << word("value loose-value addend step comparison signed-size", Edit.Kind)
      << " '" << Edit.Text << '\'';
  if (Edit.Conversion != None)
    Out << " converted at " << Edit.Conversion;
}

void FunctionPrinter::printInstruction(const Instruction &Step) {
  if (Step.Result != None)
    Out << Names[Step.Result] << " = ";
  Out << word(OpNames, Step.Code);
  if (Step.Type != OpaqueType && !Step.jumps())
    Out << '<' << Code.Types[Step.Type].Spelling << '>';
  llvm::ListSeparator Comma(",");
  for (const Operand &Argument : Step.Args) {
    Out << Comma << ' ';
    if (Step.Code == Op::Float)
      Out << llvm::format("%g", std::bit_cast<double>(
                                    static_cast<uint64_t>(Argument.Constant)));
    else
      Out << (Argument.isConstant() ? toString(Argument.Constant)
                                    : Names[Argument.Reg]);
  }
  printTarget(Step);
  printSite(Step);
}

void FunctionPrinter::print() {
  printSignature();
  if (!Owner.Unmodelled.empty())
    Out << "  unmodelled: " << Owner.Unmodelled << '\n';
  for (const Directive &Each : Owner.Directives)
    Out << "  directive: " << Each.Text << '\n';
  for (const auto [At, Step] : llvm::enumerate(Owner.Body)) {
    Out << llvm::format_decimal(static_cast<int64_t>(At), 4) << "  ";
    printInstruction(Step);
    Out << '\n';
  }
}

void print(const Program &Code, llvm::raw_ostream &Out) {
  for (const Global &Each : Code.Globals)
    Out << (Each.IsConstant ? "constant " : "global ") << Each.Name << ": "
        << Code.Types[Each.Type].Spelling
        << (Each.Initializer == None ? ", only declared\n" : "\n");
  for (const Class &Each : Code.Classes)
    Out << (Each.IsSealed ? "sealed class " : "class ")
        << Code.Types[Each.Type].Spelling << '\n';
  for (const Function &Each : Code.Functions) {
    Out << '\n';
    FunctionPrinter(Code, Each, Out).print();
  }
}

} // namespace vintv::ir
