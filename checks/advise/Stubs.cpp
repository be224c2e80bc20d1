#include "advise/Stubs.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

namespace vintv::advise {

using namespace refute;

/// The shortest round that the later half of the answers keeps repeating.
static size_t periodOf(llvm::ArrayRef<std::string> Answers) {
  size_t Half = Answers.size() / 2;
  for (size_t Period = 1; Period <= Half; ++Period)
    if (Answers.take_back(Half) == Answers.drop_back(Period).take_back(Half))
      return Period;
  return 1;
}

/// It ignores its arguments, so one definition fits every signature.
static std::string defineStub(const std::string &Name,
                              llvm::ArrayRef<std::string> Answers) {
  return llvm::formatv(R"(long {0}(void) {{
  static const long answers[] = {{{1}};
  static unsigned next = 0;
  if (next == {2})
    next -= {3};
  return answers[next++];
}
)",
                       Name, llvm::join(Answers, ", "), Answers.size(),
                       periodOf(Answers));
}

std::optional<std::string> writeStubs(const ir::Program &Code,
                                      const Counterexample &Example, bool IsC) {
  std::string Text;
  std::vector<std::string> OfCallback;
  for (auto [Number, Given] : llvm::enumerate(Example.Ran.Recorded.Answers)) {
    const ir::Instruction &Call = Given.Call.in(Code);
    std::vector<std::string> Answers;
    for (const ConcreteValue &Each : Given.Results)
      Answers.push_back(toString(Each.isInteger() ? Each.Number : 0));
    if (Call.Result != ir::None && !Code.Types[Call.Type].isInteger())
      return std::nullopt;
    if (Given.Callee == ir::None) {
      if (!std::exchange(OfCallback, Answers).empty())
        return std::nullopt;
      continue;
    }
    const std::string &Symbol = Code.Functions[Given.Callee].LinkName;
    if (Symbol.empty() || !llvm::all_of(Symbol, [](char Each) {
          return llvm::isAlnum(Each) || Each == '_';
        }))
      return std::nullopt;
    std::string Name = "vintv_stub_" + std::to_string(Number);
    Text += "// What '" + Code.Functions[Given.Callee].Name +
            "' gave on the failing run.\nlong " + Name + "(void) __asm__(\"" +
            Symbol + "\");\n" + defineStub(Name, Answers) + "\n";
  }
  if (OfCallback.empty())
    OfCallback = {"0"};
  Text += "// What the callback gave on the failing run.\n" +
          defineStub("vintv_callback", OfCallback);
  if (!IsC)
    Text += "struct VintvCallback {\n  template <class Code> operator Code *() "
            "const { return (Code *)vintv_callback; }\n};\n";
  return Text + "#define " + CallbackStub +
         (IsC ? " ((void *)vintv_callback)\n\n" : " VintvCallback()\n\n");
}

} // namespace vintv::advise
