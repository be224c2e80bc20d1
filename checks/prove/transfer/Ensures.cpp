#include "prove/transfer/Ensures.h"

#include "prove/domain/PlaceReader.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::prove {

using Output = Postcondition::Output;

namespace {

/// What the places of a postcondition are before the call.
struct BoundPlace {
  LocationId Cell = ir::None;
  Value Before;
};

class PostconditionUser {
public:
  PostconditionUser(AnalysisContext &Run, ProgramInfo &Shared,
                    const OpaqueCall &Call, const Postcondition &Ensures)
      : Run(Run), Shared(Shared), Places(Run.Places), Call(Call),
        Ensures(Ensures) {}

  void bind(State &Before);
  std::optional<CallOutcome> apply(State After, const Postcondition::Case &Way);

private:
  /// Whether the pointer survives the call.
  bool isStable(const Value &Pointer) const;
  Value valueOf(State &After, const Output &Made, const Linear &Number,
                ir::TypeId Type);

  AnalysisContext &Run;
  ProgramInfo &Shared;
  Locations &Places;
  const OpaqueCall &Call;
  const Postcondition &Ensures;
  std::vector<Linear> Inputs;
  std::map<ir::Place, BoundPlace> Cells;
  std::map<ir::Place, Value> Bases;
};

} // namespace

bool PostconditionUser::isStable(const Value &Pointer) const {
  if (!Pointer.isPointer())
    return true;
  if (Places.rootOf(Pointer.Target).Kind == RootKind::Focus)
    return false;
  for (LocationId At = Pointer.Target; Places[At].Parent != ir::None;
       At = Places[At].Parent)
    if (Places.typeOf(Places[At].Parent).isGrowable() &&
        mayChange(Run, Shared, Call.Callee, Places[At].Parent))
      return false;
  return true;
}

void PostconditionUser::bind(State &Before) {
  PlaceReader Reader(Run, Before, Call.Arguments, Call.Context, Call.Callee);
  for (const Postcondition::Input &Each : Ensures.Inputs) {
    std::optional<Linear> Number = Reader.valueOf(Each.Meaning);
    // The cases were found for inputs within these bounds.
    bool IsExtent = Each.Meaning.Terms[0].first.What == ir::Measure::Extent;
    Inputs.push_back(Number && (!IsExtent || Run.holds(Before, *Number))
                         ? *Number
                         : Run.fresh(Each.Values, Call.Why));
  }
  for (const Postcondition::Case &Way : Ensures.Cases)
    for (const Output &Made : Way.Outputs) {
      if (Made.Kind == Output::Form::Position)
        if (std::optional<Value> Start = Reader.startOf(Made.Base);
            Start && isStable(*Start))
          Bases[Made.Base] = *Start;
      if (!Made.Where || Cells.contains(*Made.Where))
        continue;
      std::optional<LocationId> Cell = Reader.objectAt(*Made.Where);
      if (Cell && !Places[*Cell].IsWeak)
        Cells[*Made.Where] = {*Cell, Before.get(CellKey::memory(*Cell))};
    }
}

Value PostconditionUser::valueOf(State &After, const Output &Made,
                                 const Linear &Number, ir::TypeId Type) {
  switch (Made.Kind) {
  case Output::Form::Unchanged: {
    const Value &Before = Cells.at(*Made.Where).Before;
    return isStable(Before) ? Before : Value::unknown(Call.Why);
  }
  case Output::Form::Null:
    return {.Kind = Value::Form::Null};
  case Output::Form::Number:
    return Run.Code.Types[Type].isSequence() ? Value::size(Number)
                                             : Value::integer(Number, Type);
  case Output::Form::Position: {
    auto Found = Bases.find(Made.Base);
    return Found == Bases.end() ? Value::unknown(Call.Why)
                                : Value::pointer(Found->second.Target,
                                                 Found->second.Number + Number);
  }
  case Output::Form::Block:
    break;
  }
  LocationId Block = Places.anyHeapBlock(Call.Context, Made.Element);
  After.set(CellKey::memory(Block), Value::size(Number));
  return Value::pointer(Places.elements(Block));
}

std::optional<CallOutcome>
PostconditionUser::apply(State After, const Postcondition::Case &Way) {
  std::vector<Linear> Values = Inputs;
  for (const SymbolInfo &Each : Way.OwnSymbols)
    Values.push_back(Run.fresh(Each.Values, Each.Why));
  auto Substitute = [&](const Linear &Sum) {
    return Sum.substitute([&](Symbol Name) { return &Values[Name]; });
  };
  for (const Linear &Each : Way.Conditions)
    if (Linear Condition = Substitute(Each);
        Condition.isModest() && !Run.assume(After, Condition))
      return std::nullopt;

  Value Result = Value::unknown(Call.Why);
  for (const Output &Made : Way.Outputs) {
    Linear Number = Substitute(Made.Number);
    if (!Number.isModest())
      continue;
    if (!Made.Where) {
      if (Call.Step.Result != ir::None)
        Result = valueOf(After, Made, Number, Call.Step.Type);
    } else if (auto Found = Cells.find(*Made.Where); Found != Cells.end()) {
      LocationId Cell = Found->second.Cell;
      Value Held = valueOf(After, Made, Number, Places[Cell].Type);
      Heap Memory(Run, After);
      if (Memory.isExposed(Cell))
        Memory.escape(Held);
      After.set(CellKey::memory(Cell), std::move(Held));
    }
  }
  return CallOutcome{std::move(After), std::move(Result)};
}

std::vector<CallOutcome> returnFrom(AnalysisContext &Run, ProgramInfo &Shared,
                                    State Path, const OpaqueCall &Call,
                                    const Postcondition *Ensures) {
  std::optional<PostconditionUser> User;
  if (Ensures) {
    User.emplace(Run, Shared, Call, *Ensures);
    User->bind(Path);
  }
  passArguments(Run, Shared, Path, Call);
  applyEffects(Run, Shared, Path, Call);
  std::vector<CallOutcome> Outcomes;
  if (!User) {
    Outcomes.push_back({std::move(Path), Value::unknown(Call.Why)});
    return Outcomes;
  }
  for (const Postcondition::Case &Way : Ensures->Cases)
    if (std::optional<CallOutcome> Made = User->apply(Path, Way))
      Outcomes.push_back(std::move(*Made));
  return Outcomes;
}

} // namespace vintv::prove
