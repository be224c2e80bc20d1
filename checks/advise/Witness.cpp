#include "advise/Witness.h"

#include "advise/Budgets.h"
#include "advise/Places.h"
#include "refute/inputs/Answers.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/FormatVariadic.h"

#include <cmath>

namespace vintv::advise {

using namespace refute;

std::string countOf(Int Count, const std::string &Noun) {
  return toString(Count) + " " + Noun + (Count == 1 ? "" : "s");
}

std::string literalOf(llvm::StringRef Text) {
  std::string Literal = "\"";
  for (unsigned char Each : Text) {
    if (Each == '\n')
      Literal += "\\n";
    else if (Each == '"' || Each == '\\')
      Literal += {'\\', static_cast<char>(Each)};
    else if (llvm::isPrint(Each))
      Literal += Each;
    else
      Literal +=
          llvm::formatv("\\{0}{1}{2}", Each / 64, Each / 8 % 8, Each % 8);
  }
  return Literal + "\"";
}

std::string realText(double Number) {
  if (std::isinf(Number))
    return Number < 0 ? "-inf" : "inf";
  std::string Text;
  llvm::raw_string_ostream(Text) << llvm::format("%.9g", Number);
  return Text;
}

static bool isList(const ir::Program &Code, const RecordedInput &Part) {
  return Part.Scalar.isPointer() ||
         (Part.Scalar.isObject() && !Code.Types[Part.Type].isRecord());
}

std::optional<std::string> textOf(const ir::Program &Code,
                                  const RecordedInput &Part) {
  const ir::Type &Whole = Code.Types[Part.Type];
  ir::TypeId Element = Whole.Kind == ir::TypeKind::View
                           ? Code.Types[Whole.Fields[ir::ViewData].Type].Element
                           : Whole.Element;
  if (!isList(Code, Part) || Code.Types[Element].Spelling != "char" ||
      Whole.Kind == ir::TypeKind::Vector)
    return std::nullopt;
  bool IsTerminated = Whole.isPointer() || Whole.Kind == ir::TypeKind::Array;
  std::string Text;
  for (const RecordedInput &Each : Part.Parts) {
    if (IsTerminated && Each.Scalar.Number == 0)
      break;
    Text += static_cast<char>(Each.Scalar.Number);
  }
  return Text;
}

static InputValue textValue(std::string Name, std::string Text) {
  return {.Kind = InputValue::Form::Text,
          .Name = std::move(Name),
          .Text = std::move(Text)};
}

/// Nothing for what the run did not choose.
static std::optional<InputValue> inputOf(const ir::Program &Code,
                                         const RecordedInput &Part) {
  if (double Real = Part.Scalar.isFloat() ? Part.Scalar.asDouble() : 0;
      Real != std::trunc(Real) || std::abs(Real) > static_cast<double>(MaxSize))
    return textValue(Part.Name, realText(Real));
  if (Part.Scalar.isNumber() || Part.SharesWith != ir::None)
    return InputValue{.Name = Part.Name,
                      .Number = Part.Scalar.isFloat()
                                    ? static_cast<Int>(Part.Scalar.asDouble())
                                    : Part.Scalar.Number};
  if (Part.Scalar.Kind == ValueKind::Null)
    return textValue(Part.Name, "null");
  if (auto Text = textOf(Code, Part);
      Text && Text->size() <= budget::MostReportedElements)
    return textValue(Part.Name, *Text);
  bool IsList = isList(Code, Part);
  InputValue Whole{.Kind = IsList ? InputValue::Form::List
                                  : InputValue::Form::Record,
                   .Name = Part.Name};
  for (const RecordedInput &Each :
       llvm::ArrayRef(Part.Parts).take_front(budget::MostReportedElements))
    if (auto Inner = inputOf(Code, Each); Inner || IsList)
      Whole.Parts.push_back(Inner.value_or(textValue("", "?")));
  if (Part.Parts.size() > budget::MostReportedElements || Part.Omitted != 0) {
    Whole.Name = "first";
    return InputValue{
        .Kind = InputValue::Form::Record,
        .Name = Part.Name,
        .Parts = {{.Name = "size", .Number = Part.Parts.size() + Part.Omitted},
                  Whole}};
  }
  if (!IsList && Whole.Parts.empty())
    return std::nullopt;
  return Whole;
}

/// The arguments and globals, with the fields of `this` as if they were such.
static std::vector<RecordedInput> recordedInputsOf(const ir::Program &Code,
                                                   const RunResult &Ran) {
  std::vector<RecordedInput> All;
  for (const RecordedCall &Call : Ran.Recorded.Calls) {
    const ir::Function &Callee = Code.Functions[Call.Callee];
    for (auto [Declared, Part] : llvm::zip(Callee.Parameters, Call.Arguments)) {
      if (Declared.Role == ir::ParameterRole::Object) {
        // A client's object is described by the calls that made it.
        if (Ran.Recorded.Calls.size() == 1 &&
            Callee.Kind != ir::FunctionKind::Constructor)
          llvm::append_range(All, Part.Parts);
      } else if (Declared.Role != ir::ParameterRole::Result) {
        All.push_back(Part);
      }
    }
  }
  llvm::append_range(All, Ran.Recorded.Globals);
  std::map<std::string, unsigned> Uses;
  for (RecordedInput &Each : All)
    if (unsigned Count = ++Uses[Each.Name]; Count > 1 || Each.Name.empty())
      Each.Name += "#" + std::to_string(Count);
  return All;
}

static std::string spell(const InputValue &Part) {
  if (Part.Kind == InputValue::Form::Number)
    return toString(Part.Number);
  if (Part.Kind == InputValue::Form::Text)
    return literalOf(Part.Text);
  std::vector<std::string> Parts;
  for (const InputValue &Each :
       llvm::ArrayRef(Part.Parts).take_front(budget::MostSpelledParts))
    Parts.push_back((Each.Name.empty() ? "" : Each.Name + " = ") + spell(Each));
  if (Part.Parts.size() > budget::MostSpelledParts)
    Parts.emplace_back("...");
  return "{" + llvm::join(Parts, ", ") + "}";
}

static std::string describeInput(const ir::Program &Code,
                                 const RecordedInput &Part,
                                 const RunResult &Ran) {
  std::optional<InputValue> Input = inputOf(Code, Part);
  if (!Input || (Part.Scalar.isNumber() && !(Part.Scalar.From & Ran.Deciding)))
    return "";
  std::string Name = quoted(Part.Name);
  if (Part.SharesWith != ir::None)
    return Name + " is " + countOf(Part.Scalar.Number, "element") + " on";
  if (!isList(Code, Part))
    return Name + " is " + spell(*Input);
  bool DataMatters = Ran.Deciding & (FromElement | FromState);
  const ir::Type &Whole = Code.Types[Part.Type];
  if (Input->Kind == InputValue::Form::Text &&
      (Whole.isPointer() || Whole.Kind == ir::TypeKind::Array))
    return Name + " is " + spell(*Input);
  if (Part.Parts.empty())
    return Name + " is empty";
  bool IsTable = isList(Code, Part.Parts.front());
  if ((DataMatters || IsTable) && Part.Parts.size() <= budget::MostSpelledParts)
    return Name + " is " + spell(*Input);
  if (Whole.isPointer() || Whole.Kind == ir::TypeKind::Array)
    return "";
  return Name + " has " + countOf(Part.Parts.size() + Part.Omitted, "element");
}

static bool holdsRecord(const ir::Program &Code, const RecordedInput &Part) {
  return (Part.Scalar.isObject() && Code.Types[Part.Type].isRecord()) ||
         Code.Types[Part.Type].Kind == ir::TypeKind::Code ||
         llvm::any_of(Part.Parts, [&](const RecordedInput &Each) {
           return holdsRecord(Code, Each);
         });
}

static std::string valueText(const Draw &Input) {
  if (Input.IsCharacter && ' ' <= Input.Chosen && Input.Chosen <= '~')
    return {'\'', static_cast<char>(Input.Chosen), '\''};
  return Input.IsReal ? realText(realOf(Input.Chosen)) : toString(Input.Chosen);
}

/// Whether the path starts with the name of that variable.
static bool startsAt(llvm::StringRef Path, llvm::StringRef Root) {
  Path.consume_front("strlen(");
  return Path.consume_front(Root) &&
         (Path.empty() ||
          (!llvm::isAlnum(Path.front()) && Path.front() != '_'));
}

/// The inputs that matter, but for those of the variables that are given whole.
static std::vector<NamedInput>
namedInputsOf(const RunResult &Ran, llvm::ArrayRef<std::string> Whole) {
  bool IsCompared =
      llvm::any_of(Ran.Recorded.Answers, [](const RecordedAnswers &Each) {
        return Each.Kind != AnswerKind::Other;
      });
  std::vector<NamedInput> Kept;
  for (const NamedInput &Each : Ran.Recorded.Named)
    // What a comparison says tells more than the elements that made it say so.
    if (Each.Matters && !Each.Drawn.IsEnumerator &&
        !(IsCompared && (Each.Drawn.isData() || Each.Drawn.IsLength)) &&
        llvm::none_of(Whole, [&](const std::string &Root) {
          return startsAt(Each.Path, Root);
        }))
      Kept.push_back(Each);
  std::ranges::stable_partition(
      Kept, [](const NamedInput &Each) { return !Each.Drawn.isData(); });
  return Kept;
}

/// Such as `"less"` or `1, 0, ...`. Empty if it has given no number.
static std::string answersText(const ir::Program &Code,
                               const RecordedAnswers &Given) {
  std::vector<std::string> Texts;
  for (const ConcreteValue &Each : Given.Results) {
    if (!Each.isInteger())
      return "";
    constexpr const char *Orders[] = {"\"less\"", "\"equal\"", "\"greater\""};
    if (Given.Kind == AnswerKind::Order)
      Texts.emplace_back(Orders[Each.Number + 1]);
    else if (Code.Types[Given.Call.in(Code).Type].Bits == 1)
      Texts.emplace_back(Each.Number != 0 ? "true" : "false");
    else
      Texts.push_back(toString(Each.Number));
  }
  Texts.erase(llvm::unique(Texts), Texts.end());
  if (Texts.size() > budget::MostSpelledAnswers) {
    Texts.resize(budget::MostSpelledAnswers);
    Texts.emplace_back("so on");
  }
  return llvm::join(Texts, ", then ");
}

static std::string shortened(llvm::StringRef Input) {
  std::string Line = Input.trim().take_front(budget::LongestQuotedInput).str();
  std::replace(Line.begin(), Line.end(), '\n', ' ');
  return Input.trim().size() > budget::LongestQuotedInput ? Line + "..." : Line;
}

/// The calls that made an object, and the one that fails.
static std::string describeCalls(const ir::Program &Code,
                                 llvm::ArrayRef<RecordedCall> Recorded) {
  std::vector<std::string> Calls;
  for (const RecordedCall &Call : Recorded) {
    const ir::Function &Callee = Code.Functions[Call.Callee];
    std::vector<std::string> Arguments;
    for (auto [Declared, Part] : llvm::zip(Callee.Parameters, Call.Arguments))
      if (Declared.Role != ir::ParameterRole::Object &&
          Declared.Role != ir::ParameterRole::Result) {
        std::optional<InputValue> Input = inputOf(Code, Part);
        Arguments.push_back(Input ? spell(*Input) : "_");
      }
    Calls.push_back(Callee.Name + "(" + llvm::join(Arguments, ", ") + ")");
  }
  return "a user calls " + llvm::join(Calls, ", ");
}

std::string describeInputs(const ir::Program &Code,
                           const Counterexample &Example) {
  const RunResult &Ran = Example.Ran;
  std::vector<std::string> Facts;
  bool ListsCalls = Ran.Recorded.Calls.size() > 2 &&
                    Ran.Recorded.Calls.size() <= budget::MostSpelledParts;
  if (ListsCalls)
    Facts.push_back(describeCalls(Code, Ran.Recorded.Calls));
  // A record is given by the few of its fields that matter.
  bool IsByPath = Example.From.IsUnderconstrained;
  std::vector<std::string> Whole;
  for (const RecordedInput &Part :
       ListsCalls ? Ran.Recorded.Globals : recordedInputsOf(Code, Ran)) {
    std::string Fact = describeInput(Code, Part, Ran);
    bool IsLong = Fact.size() > budget::LongestSpelledRecord &&
                  holdsRecord(Code, Part) && Ran.Recorded.Calls.size() == 1;
    IsByPath |= IsLong;
    if (Example.From.IsUnderconstrained || IsLong)
      continue;
    Whole.push_back(Part.Name);
    if (!Fact.empty())
      Facts.push_back(Fact);
  }
  // An overflow is a matter of sizes, and its run passes dozens of elements.
  bool TellsData = Example.Kind != refute::FaultKind::Overflow;
  if (IsByPath)
    for (const NamedInput &Each : namedInputsOf(Ran, Whole))
      if (Facts.size() < budget::MostSpelledParts &&
          (TellsData || !Each.Drawn.isData()))
        Facts.push_back((llvm::StringRef(Each.Path).contains(' ')
                             ? Each.Path
                             : quoted(Each.Path)) +
                        " is " + valueText(Each.Drawn));
  for (const RecordedAnswers &Each : Ran.Recorded.Answers)
    if (std::string Text = answersText(Code, Each);
        !Text.empty() && (Each.Results.front().From & FromAnyElement) != 0)
      Facts.push_back(quoted(calleeText(Code, Each.Call.in(Code))) + " says " +
                      Text);
  if (llvm::StringRef Input = Ran.Recorded.StandardInput; !Input.empty()) {
    // A buffer needs room for the end of a line too.
    const Fault &Found = Example.fault();
    bool TellsEnd = Found.hasAccess() &&
                    Code.Accesses[Found.Access].isRange() &&
                    Input.ends_with("\n");
    Facts.push_back("the input is " +
                    literalOf(shortened(Input) + (TellsEnd ? "\n" : "")));
  }
  if (llvm::any_of(Ran.Recorded.RandomNumbers,
                   [](Int Each) { return Each != 0; })) {
    std::string Numbers;
    for (Int Each : Ran.Recorded.RandomNumbers)
      Numbers += toString(Each) + " ";
    Facts.push_back("the random numbers are " + shortened(Numbers));
  }
  if (Facts.size() < 2)
    return Facts.empty() ? "" : Facts.front();
  return llvm::join(llvm::drop_end(Facts), ", ") + " and " + Facts.back();
}

static WitnessCall callOf(const ir::Program &Code, const Activation &Call) {
  const ir::Function &Callee = Code.Functions[Call.Callee];
  std::vector<std::string> Arguments;
  for (auto [Index, Passed] : llvm::enumerate(Call.Arguments)) {
    ir::ParameterRole Part = Callee.Parameters[Index].Role;
    if (Part == ir::ParameterRole::Object || Part == ir::ParameterRole::Result)
      continue;
    const ir::Variable &Parameter = Callee.Registers[Index];
    if (Passed.isInteger())
      Arguments.push_back(toString(Passed.Number));
    else if (Passed.isPointer() &&
             Code.Types[Parameter.Type].Kind != ir::TypeKind::Reference &&
             (Passed.Number != 0 ||
              Code.Types[Parameter.Type].Kind == ir::TypeKind::Iterator))
      Arguments.push_back("&[" + toString(Passed.Number) + "]");
    else
      Arguments.push_back(Parameter.Name.empty() ? "_" : Parameter.Name);
  }
  WitnessCall Made{.Where = locate(Code, Call.Call.exists()
                                             ? spanOf(Code, Call.Call.in(Code))
                                             : Callee.Where),
                   .Function = Callee.Name,
                   .Text =
                       Callee.Name + "(" + llvm::join(Arguments, ", ") + ")"};
  return Made;
}

/// In the terms of the failing index: from the start of the sequence.
static std::optional<std::pair<Int, Int>> intervalOf(const Activation &Call,
                                                     const Fault &Found) {
  std::optional<std::pair<Int, Int>> Best;
  for (const ConcreteInterval &Each : Call.Ranges) {
    const CoveredSequence *Over = Each.coverOf(Found.Block);
    if (!Each.isKnown() || (Best && !Over))
      continue;
    Int Offset = Each.Covers.empty() ? 0 : Each.Covers.front().Offset;
    if (Over)
      Offset = Over->Offset - (Found.Position - Found.Index.Number);
    Best = {Each.First.Number + Offset, Each.Last.Number + Offset};
  }
  return Best;
}

/// The calls of a run that never ends, up to the first that has been made
/// before.
static llvm::ArrayRef<Activation> firstRound(const Fault &Found) {
  llvm::ArrayRef<Activation> Stack = Found.Stack;
  if (Found.Diverges)
    return Stack.take_front(Found.InitialDepth + budget::CallsAtStart);
  auto AreAlike = [](const Activation &One, const Activation &Other) {
    return One.Callee == Other.Callee &&
           llvm::equal(
               One.Ranges, Other.Ranges,
               [](const ConcreteInterval &Left, const ConcreteInterval &Right) {
                 return Left.First.Number == Right.First.Number &&
                        Left.Last.Number == Right.Last.Number;
               });
  };
  for (size_t Size = Stack.size();
       Found.Period != 0 && Size >= Found.Period + 2 &&
       AreAlike(Stack[Size - 2], Stack[Size - 2 - Found.Period]);
       --Size)
    Stack = Stack.drop_back();
  return Stack;
}

static std::vector<WitnessCall> callsOf(const ir::Program &Code,
                                        const Fault &Found) {
  using budget::CallsAtEnd;
  using budget::CallsAtStart;
  llvm::ArrayRef<Activation> Stack = firstRound(Found);
  if (!Stack.empty() &&
      Code.Functions[Stack.front().Callee].Kind == ir::FunctionKind::Client)
    Stack = Stack.drop_front();
  std::vector<WitnessCall> Calls;
  uint64_t Skipped = 0;
  for (auto [Depth, Call] : llvm::enumerate(Stack)) {
    if (Stack.size() > CallsAtStart + CallsAtEnd + 1 && Depth >= CallsAtStart &&
        Depth + CallsAtEnd < Stack.size()) {
      ++Skipped;
      continue;
    }
    Calls.push_back(callOf(Code, Call));
    Calls.back().Interval = intervalOf(Call, Found);
    Calls.back().Skipped = std::exchange(Skipped, 0);
  }
  return Calls;
}

static std::string cellOf(const ConcreteValue &Held, bool IsCharacter) {
  if (Held.isFloat())
    return llvm::formatv("{0:F1}", Held.asDouble());
  if (!Held.isInteger())
    return "?";
  if (IsCharacter && ' ' < Held.Number && Held.Number <= '~')
    return {static_cast<char>(Held.Number)};
  return toString(Held.Number);
}

Witness witnessOf(const ir::Program &Code, const Counterexample &Example) {
  const Fault &Found = Example.fault();
  const RunResult &Ran = Example.Ran;
  Witness Made{.Entry = Code.Functions[Ran.Recorded.Calls.empty()
                                           ? Example.From.Function
                                           : Ran.Recorded.Calls.back().Callee]
                            .Name,
               .Calls = callsOf(Code, Found),
               .Fault = locate(Code, spanOf(Code, Found.Where.in(Code)))};
  std::vector<std::string> Whole;
  for (const RecordedInput &Part : recordedInputsOf(Code, Ran))
    if (std::optional<InputValue> Input = inputOf(Code, Part);
        Input &&
        !(Example.From.IsUnderconstrained && holdsRecord(Code, Part))) {
      Made.Inputs.push_back(std::move(*Input));
      Whole.push_back(Part.Name);
    }
  if (Example.From.IsUnderconstrained)
    for (const NamedInput &Each : namedInputsOf(Ran, Whole))
      Made.Inputs.push_back(
          Each.Drawn.IsReal
              ? textValue(Each.Path, valueText(Each.Drawn))
              : InputValue{.Name = Each.Path, .Number = Each.Drawn.Chosen});
  for (const RecordedAnswers &Each : Ran.Recorded.Answers)
    if (!answersText(Code, Each).empty()) {
      Made.Inputs.push_back(
          {.Kind = InputValue::Form::List,
           .Name = calleeText(Code, Each.Call.in(Code)) + "(...)"});
      for (const ConcreteValue &Result :
           llvm::ArrayRef(Each.Results)
               .take_front(budget::MostReportedElements))
        Made.Inputs.back().Parts.push_back({.Number = Result.Number});
    }
  for (WitnessCall &Each : Made.Calls)
    Each.Skipped += Each.Skipped != 0 ? Ran.LeaptCalls : 0;
  if (!Ran.Recorded.StandardInput.empty())
    Made.Inputs.push_back(textValue("stdin", Ran.Recorded.StandardInput));
  if (!Ran.Recorded.RandomNumbers.empty()) {
    Made.Inputs.push_back({.Kind = InputValue::Form::List, .Name = "rand"});
    for (Int Each : Ran.Recorded.RandomNumbers)
      Made.Inputs.back().Parts.push_back({.Number = Each});
  }
  if (!Found.hasAccess())
    return Made;
  Made.Index = Found.Index.Number;
  Made.Size = Found.Size;
  Made.Container = Code.Accesses[Found.Access].Container;
  for (const ConcreteValue &Held : Found.Cells)
    Made.Cells.push_back(cellOf(Held, Found.HasCharacters));
  return Made;
}

} // namespace vintv::advise
