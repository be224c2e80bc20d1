// What an unseen caller passes: numbers, containers, and objects that one of
// their constructors has made.
#pragma once

#include "intervals/Scope.h"
#include "refute/interpreter/Interpreter.h"

#include <map>

namespace vintv::refute {

class EntryArguments {
public:
  EntryArguments(const intervals::Scope &Judged, ir::FunctionId Entry,
                 Inputs &Choices, MachineState &State, Interpreter &Executing)
      : Counted(Judged.Counted), Entry(Entry), Code(State.Code),
        Choices(Choices), Heap(State.Heap), Status(State.Status),
        Observers(State.Observers), Executing(Executing),
        SharesWith(Code.Functions[Entry].Parameters.size(), ir::None) {}

  void reset() { Arguments.clear(); }
  /// Makes the arguments of the entry. They stay until the next run.
  llvm::ArrayRef<ConcreteValue> makeAll();
  /// The name of the input that a parameter is, if that is a plain number.
  static StableId nameOf(uint32_t Parameter) {
    return mix(ParameterRoot, Parameter);
  }
  /// An input of that type, as for a plain parameter.
  ConcreteValue make(ir::TypeId Type, const Fill &First);

  /// If both point into what the entry was given, notes that they belong to one
  /// sequence, and ends the run so that it can start again.
  void relate(const ConcreteValue &Left, const ConcreteValue &Right);
  /// For each parameter, an earlier one with the same sequence, or None.
  llvm::ArrayRef<uint32_t> sharing() const { return SharesWith; }

private:
  ConcreteValue makeArgument(ir::FunctionId Callee, uint32_t Index,
                             StableId Name);
  bool isCount(uint32_t Parameter) const;
  void limitArrays();
  ConcreteValue construct(ir::TypeId Type, StableId Name);

  const intervals::Counts &Counted;
  const ir::FunctionId Entry;
  const ir::Program &Code;
  Inputs &Choices;
  Memory &Heap;
  RunStatus &Status;
  const ObserverLists &Observers;
  Interpreter &Executing;

  llvm::SmallVector<ConcreteValue, 8> Arguments;
  // These are kept from run to run.
  std::vector<uint32_t> SharesWith;
  std::map<ir::TypeId, std::vector<ir::FunctionId>> Constructors;
};

} // namespace vintv::refute
