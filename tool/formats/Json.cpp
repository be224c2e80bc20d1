#include "support/Json.h"
#include "formats/Formats.h"
#include "support/Paths.h"

namespace vintv::tool {
namespace {

Json numberOf(Int Value) {
  return Value < 0 ? Json(static_cast<int64_t>(Value))
                   : Json(static_cast<uint64_t>(Value));
}

Json numberOrNull(const std::optional<Int> &Value) {
  return Value ? numberOf(*Value) : Json();
}

Json textOrNull(const std::string &Text) {
  return Text.empty() ? Json() : Json(Text);
}

class JsonWriter {
public:
  explicit JsonWriter(SourceCache &Sources) : Sources(Sources) {}

  Json write(const Results &Found) {
    return {{"version", 1},
            {"functions", write(Found.Functions)},
            {"diagnostics", write(Found.Findings)},
            {"errors", write(Found.Failures)},
            {"passed_over", write(Found.omissions())},
            {"not_judged", Found.Unjudged}};
  }

private:
  template <class Item> Json write(const std::vector<Item> &Items) {
    Json List = Json::array();
    for (const Item &Element : Items)
      List.push_back(write(Element));
    return List;
  }

  /// An object with the members of \p Before, a place, and those of \p After.
  Json placed(Json Before, const Location &Where, const Json &After) {
    Before["file"] = displayPath(Where.File);
    Before["line"] = Where.Line;
    Before["column"] = Sources.columnOf(Where);
    Before.update(After);
    return Before;
  }

  Json write(const FunctionReport &Function) {
    return placed(
        {{"name", Function.Name}}, Function.Where,
        {{"intervals", write(Function.Intervals)},
         {"requires", Function.Requires},
         {"termination", write(Function.Termination)},
         {"termination_reason", textOrNull(Function.TerminationReason)},
         {"open_calls", write(Function.OpenCalls)},
         {"initial_calls", write(Function.InitialCalls)},
         {"guessed_arguments", Function.GuessedArguments},
         {"accesses", write(Function.Accesses)}});
  }

  static Json write(std::optional<Verdict> Answer) {
    return Answer ? Json(nameOf(*Answer)) : Json();
  }

  static Json write(const IntervalReport &Interval) {
    return {{"low", Interval.Low},
            {"high", Interval.High},
            {"shape", Interval.Shape},
            {"convention", Interval.Convention}};
  }

  Json write(const AccessReport &Access) {
    return placed({}, Access.Where,
                  {{"text", Access.Text},
                   {"bounds", nameOf(Access.Bounds)},
                   {"interval", write(Access.Interval)},
                   {"reason", textOrNull(Access.Reason)},
                   {"proof", textOrNull(Access.Proof)}});
  }

  Json write(const Note &Remark) {
    return placed({}, Remark.Where, {{"message", Remark.Message}});
  }

  Json write(const ReportedWarning &Warning) {
    return placed(
        {{"check", nameOf(Warning.Kind)}}, Warning.Where,
        {{"message", Warning.Message},
         {"notes", write(Warning.Notes)},
         {"witness", Warning.Run ? write(*Warning.Run) : Json()},
         {"fixes", write(Warning.Fixes)},
         {"alternatives", write(Warning.Alternatives)},
         {"fingerprint", Warning.Fingerprint},
         {"reproducer", textOrNull(displayPath(Warning.ReproducerScript))}});
  }

  Json write(const Witness &Run) {
    return {{"entry", Run.Entry},
            {"inputs", byName(Run.Inputs)},
            {"index", numberOrNull(Run.Index)},
            {"size", numberOrNull(Run.Size)},
            {"calls", write(Run.Calls)}};
  }

  Json write(const WitnessCall &Call) {
    return placed({}, Call.Where,
                  {{"text", Call.Text}, {"skipped", Call.Skipped}});
  }

  Json byName(const std::vector<InputValue> &Values) {
    Json Object = Json::object();
    for (const InputValue &Value : Values)
      Object[Value.Name] = write(Value);
    return Object;
  }

  Json write(const InputValue &Value) {
    switch (Value.Kind) {
    case InputValue::Form::Number:
      return numberOf(Value.Number);
    case InputValue::Form::Text:
      return Value.Text;
    case InputValue::Form::List:
      return write(Value.Parts);
    case InputValue::Form::Record:
      break;
    }
    return byName(Value.Parts);
  }

  static Json write(const Fix &Edit) {
    return {{"file", displayPath(Edit.Where.File)},
            {"offset", Edit.Where.Offset},
            {"length", Edit.Where.Length},
            {"text", Edit.Text}};
  }

  static Json write(const Failure &Problem) {
    return {{"file", textOrNull(displayPath(Problem.File))},
            {"message", Problem.Message}};
  }

  SourceCache &Sources;
};

} // namespace

void printJson(const Results &Found, SourceCache &Sources,
               llvm::raw_ostream &Out) {
  Out << toText(JsonWriter(Sources).write(Found));
}

} // namespace vintv::tool
