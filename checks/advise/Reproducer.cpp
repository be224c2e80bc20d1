#include "advise/Reproducer.h"

#include "advise/Stubs.h"
#include "advise/Witness.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <cmath>

namespace vintv::advise {

using namespace refute;
using ir::TypeKind;

static std::string absolutePath(llvm::StringRef File) {
  llvm::SmallString<128> Path(File);
  if (llvm::sys::fs::make_absolute(Path))
    return File.str();
  llvm::sys::path::remove_dots(Path);
  return Path.str().str();
}

static std::string shellWord(llvm::StringRef Text) {
  return "'" + llvm::join(llvm::split(Text, '\''), "'\\''") + "'";
}

static std::string numberText(Int Number) {
  // The smallest number of a type has no literal.
  if (Number < -MaxSize)
    return "(" + toString(Number + 1) + " - 1)";
  return toString(Number) + (Number > INT64_MAX ? "U" : "");
}

static std::string braced(llvm::ArrayRef<std::string> Items) {
  constexpr size_t PerLine = 16;
  std::string Text = "{";
  for (auto [Index, Each] : llvm::enumerate(Items)) {
    if (Index != 0)
      Text += Index % PerLine == 0 ? ",\n      " : ", ";
    Text += Each;
  }
  return Text + "}";
}

namespace {

/// Writes the statements that make the calls of a failing run.
class DriverWriter {
public:
  DriverWriter(const ir::Program &Code, bool IsC) : Code(Code), IsC(IsC) {}

  std::optional<std::string> write(llvm::ArrayRef<RecordedCall> Recorded) {
    for (const RecordedCall &Each : Recorded)
      call(Each);
    return IsPossible ? std::optional(Statements) : std::nullopt;
  }

private:
  std::string impossible() {
    IsPossible = false;
    return "";
  }

  std::string freshName(const std::string &Wanted) {
    std::string Name = "the_" + (Wanted.empty() ? "argument" : Wanted);
    while (!Names.insert(Name).second)
      Name += "_2";
    return Name;
  }

  std::string initializer(const RecordedInput &Part) {
    const ir::Type &Whole = Code.Types[Part.Type];
    if (Part.Omitted != 0)
      return impossible();
    if (Part.Scalar.isFloat() && std::isinf(Part.Scalar.asDouble()))
      return Part.Scalar.asDouble() < 0 ? "-__builtin_inff()"
                                        : "__builtin_inff()";
    if (Part.Scalar.isFloat())
      return realText(Part.Scalar.asDouble());
    if (Part.Scalar.Kind == ValueKind::Code)
      return CallbackStub;
    if (Part.Scalar.isInteger())
      return numberText(Part.Scalar.Number);
    if (Part.Scalar.Kind == ValueKind::Null)
      return "0";
    if (Part.Scalar.isPointer() && Whole.Kind == TypeKind::Pointer)
      return buffer(Part);
    if (!Part.Scalar.isObject() || Whole.Kind == TypeKind::Class ||
        Whole.Kind == TypeKind::Callable || Whole.isUnsizedArray())
      return impossible();
    if (Whole.Kind == TypeKind::String)
      if (std::optional<std::string> Text = textOf(Code, Part))
        return "{" + literalOf(*Text) + ", " + std::to_string(Text->size()) +
               "}";
    return list(Part);
  }

  std::string list(const RecordedInput &Part) {
    const ir::Type &Whole = Code.Types[Part.Type];
    std::vector<std::string> Items;
    for (const RecordedInput &Each : Part.Parts)
      Items.push_back(initializer(Each));
    // `{{}}` could also be read as a copy of an empty list.
    if (Whole.isGrowable() && Items.size() == 1 && Items[0].front() == '{')
      Items[0] = Code.Types[Whole.Element].Spelling + Items[0];
    // A `std::array` wraps a plain one.
    bool IsWrapped = Whole.Kind == TypeKind::Array && !Items.empty() &&
                     !llvm::StringRef(Whole.Spelling).ends_with("]");
    return IsWrapped ? "{" + braced(Items) + "}" : braced(Items);
  }

  /// An array on the stack, where a sanitizer guards both ends.
  std::string buffer(const RecordedInput &Part) {
    const ir::Type &Whole = Code.Types[Part.Type];
    ir::TypeId Element =
        Whole.Kind == TypeKind::View
            ? Code.Types[Whole.Fields[ir::ViewData].Type].Element
            : Whole.Element;
    if (Code.Types[Element].Kind == TypeKind::Array)
      return impossible();
    std::vector<std::string> Items;
    for (const RecordedInput &Each : Part.Parts)
      Items.push_back(initializer(Each));
    std::string Name = freshName(Part.Name + "_elements");
    if (Element != ir::OpaqueType &&
        Code.Types[Element].Kind == TypeKind::Opaque)
      return "0";
    Statements += "  " +
                  (Element == ir::OpaqueType ? "unsigned char"
                                             : Code.Types[Element].Spelling) +
                  " " + Name +
                  (Items.empty() ? "[1];\n" : "[] = " + braced(Items) + ";\n");
    return Items.empty() ? "(" + Name + " + 1)" : Name;
  }

  std::string arguments(const ir::Function &Callee,
                        llvm::ArrayRef<RecordedInput> Parts) {
    size_t Skipped = Callee.Parameters.size() - Parts.size();
    std::vector<std::string> Texts(Callee.Parameters.size());
    std::vector<std::string> Passed;
    for (auto [Offset, Part] : llvm::enumerate(Parts)) {
      const ir::Parameter &Declared = Callee.Parameters[Skipped + Offset];
      if (Declared.Role == ir::ParameterRole::Object ||
          Declared.Role == ir::ParameterRole::Result)
        continue;
      std::string &Text = Texts[Skipped + Offset];
      if (Part.SharesWith == ir::None)
        Text = argument(Part, Declared.Spelling);
      else if (Code.Types[Part.Type].Kind == TypeKind::Pointer)
        Text =
            Texts[Part.SharesWith] + " + " +
            toString(Part.Scalar.Number - Parts[Part.SharesWith].Scalar.Number);
      else
        impossible();
      Passed.push_back(Text);
    }
    return llvm::join(Passed, ", ");
  }

  std::string argument(const RecordedInput &Part, const std::string &Spelling) {
    const ir::Type &Whole = Code.Types[Part.Type];
    if (Whole.Kind == TypeKind::Pointer || Whole.Kind == TypeKind::Code)
      return initializer(Part);
    llvm::StringRef Declared(Spelling);
    std::string Start = Declared.contains('[') ? "" : Spelling;
    if (Start.empty() || Whole.Kind == TypeKind::Iterator)
      return impossible();
    std::string Name = freshName(Part.Name);
    std::string Rest;
    if (Part.Constructor != ir::None)
      Rest = construction(Code.Functions[Part.Constructor], Part.Parts);
    else if (Whole.Kind == TypeKind::View && Part.Scalar.isPointer())
      Rest = "(" + buffer(Part) + ", size_t{" +
             std::to_string(Part.Parts.size()) + "})";
    else if (Part.Scalar.isInteger() && !IsC)
      Rest = " = " + cast(Declared, numberText(Part.Scalar.Number));
    else if (Whole.isRecord() && Whole.Fields.empty())
      Rest = "{}";
    else
      Rest = " = " + initializer(Part);
    bool IsPointer = Declared.ends_with("*");
    Statements +=
        "  " + (IsPointer ? Whole.Spelling : Start) + " " + Name + Rest + ";\n";
    return IsPointer ? "&" + Name : Name;
  }

  /// An enumeration takes no bare number.
  static std::string cast(llvm::StringRef Type, const std::string &Number) {
    for (const char *Word : {"int", "long", "short", "size_t", "unsigned"})
      if (Type.ends_with(Word))
        return Number;
    return "static_cast<" + Type.str() + ">(" + Number + ")";
  }

  std::string construction(const ir::Function &Maker,
                           llvm::ArrayRef<RecordedInput> Parts) {
    std::string Passed = arguments(Maker, Parts);
    return Passed.empty() ? "{}" : "(" + Passed + ")";
  }

  void call(const RecordedCall &Made) {
    const ir::Function &Callee = Code.Functions[Made.Callee];
    if (Callee.QualifiedName.empty()) {
      impossible();
      return;
    }
    if (!Callee.takesObject()) {
      std::string Passed = arguments(Callee, Made.Arguments);
      Statements += "  " + Callee.QualifiedName + "(" + Passed + ");\n";
      return;
    }
    const std::string &Class =
        Code.Types[Code.Types[Callee.Registers[0].Type].Element].Spelling;
    if (Callee.Kind == ir::FunctionKind::Constructor) {
      std::string Rest = construction(Callee, Made.Arguments);
      Object = freshName("object");
      Statements += "  " + Class + " " + Object + Rest + ";\n";
      return;
    }
    if (Callee.Kind != ir::FunctionKind::Method)
      impossible();
    if (Object.empty()) {
      RecordedInput Receiver = Made.Arguments.front();
      Receiver.Name = "object";
      Object = argument(Receiver, Class);
    }
    std::string Passed = arguments(Callee, Made.Arguments);
    Statements +=
        "  " + Object + "." + Callee.QualifiedName + "(" + Passed + ");\n";
  }

  const ir::Program &Code;
  const bool IsC;
  std::string Statements;
  std::set<std::string> Names;
  std::string Object;
  bool IsPossible = true;
};

} // namespace

static std::string fixedRandomNumbers(llvm::ArrayRef<Int> Numbers, bool IsC) {
  std::vector<std::string> Items;
  for (Int Each : Numbers)
    Items.push_back(toString(Each));
  return std::string("// The random numbers of the failing run.\n") +
         (IsC ? "int rand(void) {\n" : "extern \"C\" int rand() noexcept {\n") +
         "  static const int numbers[] = " + braced(Items) +
         ";\n  static unsigned next = 0;\n  return next < " +
         std::to_string(Items.size()) + " ? numbers[next++] : 0;\n}\n\n";
}

/// The other source files that hold code of the run.
static std::set<std::string> otherSources(const Runner &Runs,
                                          const std::string &Included) {
  const ir::Program &Code = Runs.Analyzed.Code;
  std::set<std::string> Files;
  for (ir::FunctionId Id : Runs.Below) {
    const ir::Function &Each = Code.Functions[Id];
    if (!Each.isDefined() || Each.Where.File == ir::None)
      continue;
    const std::string &File = Code.Files[Each.Where.File];
    if (File != Included && llvm::sys::path::extension(File).starts_with(".c"))
      Files.insert(absolutePath(File));
  }
  return Files;
}

std::optional<Reproducer> reproduce(const AnalyzedProgram &Analyzed,
                                    const Counterexample &Example) {
  const ir::Program &Code = Analyzed.Code;
  const RunResult &Ran = Example.Ran;
  const Fault &Found = Example.fault();
  // Only a stub can stand in for unseen code, and the calls that a run has left
  // out would fail first.
  bool HasStubs = Example.From.IsUnderconstrained;
  if (Found.Kind == FaultKind::Escape || Found.Kind == FaultKind::Overflow ||
      (Ran.MetUnseenCode && !HasStubs) || Ran.Recorded.HasGuess ||
      !Example.Inputs.LeftOut.empty() || Ran.UsesRandomEngine ||
      !Ran.Recorded.Globals.empty() || Ran.Recorded.Calls.empty() ||
      (Found.Kind == FaultKind::OutOfBounds && !Found.IsCaughtBySanitizer))
    return std::nullopt;
  const ir::Function &Entry = Code.Functions[Ran.Recorded.Calls.back().Callee];
  if (Entry.Where.File == ir::None)
    return std::nullopt;
  const std::string &File = Code.Files[Entry.Where.File];
  std::string Path = absolutePath(File);
  if (llvm::StringRef(Path).find_first_of("\"\n") != llvm::StringRef::npos)
    return std::nullopt;
  bool IsC = llvm::sys::path::extension(File) == ".c";
  bool IsMain = Entry.Kind == ir::FunctionKind::Main;

  std::string Text = "#include \"" + Path + "\"\n";
  if (!IsMain)
    Text = "#define main main_of_the_program\n" + Text + "#undef main\n";
  Text =
      "// Shows a fault that vintv found.\n#include <stddef.h>\n" + Text + "\n";
  if (!Ran.Recorded.RandomNumbers.empty())
    Text += fixedRandomNumbers(Ran.Recorded.RandomNumbers, IsC);
  if (HasStubs) {
    std::optional<std::string> Stubs = writeStubs(Code, Example, IsC);
    if (!Stubs)
      return std::nullopt;
    Text += *Stubs;
  }
  if (!IsMain) {
    std::optional<std::string> Calls =
        DriverWriter(Code, IsC).write(Ran.Recorded.Calls);
    if (!Calls)
      return std::nullopt;
    Text += "int main(void) {\n" + *Calls + "  return 0;\n}\n";
  }

  std::string Name = IsC ? "reproduce.c" : "reproduce.cpp";
  Reproducer Made{.Files = {{Name, Text}}};
  Made.Command = IsC ? "${CC:-cc} $CFLAGS"
                     : "${CXX:-c++} -std=c++20 $CXXFLAGS -D_GLIBCXX_ASSERTIONS "
                       "-D_GLIBCXX_SANITIZE_VECTOR";
  // Code that the run never reaches may call functions of other files.
  Made.Command +=
      std::string(" -w -g -fsanitize=address,bounds -fno-sanitize-recover=all "
                  "-ffunction-sections -Wl,--gc-sections ") +
      (HasStubs ? "-no-pie -Wl,--unresolved-symbols=ignore-all " : "") + Name;
  for (const std::string &Other :
       otherSources(Runner(Analyzed, {Example.From.Function}), File))
    Made.Command += " " + shellWord(Other);
  bool Spins =
      Found.Kind == FaultKind::NoProgress && !Found.Where.in(Code).isCall();
  Made.Command += std::string(" -lm -o reproduce && ") +
                  (Spins ? "timeout --verbose 5 " : "") + "./reproduce < ";
  Made.Command +=
      Ran.Recorded.StandardInput.empty() ? "/dev/null" : "input.txt";
  if (!Ran.Recorded.StandardInput.empty())
    Made.Files.push_back({"input.txt", Ran.Recorded.StandardInput});
  return Made;
}

} // namespace vintv::advise
