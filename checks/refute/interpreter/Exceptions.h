// Takes an exception to its handler, as ir/Exceptions.h describes it.
#pragma once

#include "refute/interpreter/MachineState.h"

namespace vintv::refute {

class Exceptions {
public:
  explicit Exceptions(MachineState &State) : State(State), Code(State.Code) {}

  void reset() { InFlight.clear(); }

  /// Runs a `Catches`.
  ConcreteValue catches(const ir::Instruction &Step);
  /// Runs a `Halt` that throws. False if no handler is known to take the
  /// exception.
  /// \param Floor So many frames belong to an outer invocation.
  bool unwind(size_t Floor);
  /// Throws for a checked access, if it is out of range and may be caught.
  /// False if it is left to run as any other access.
  bool throwsFor(const ir::Instruction &Access, size_t Floor);

private:
  enum class Match : uint8_t { No, Yes, Unknown };
  struct Flight {
    /// Indexes Program::Texts, or is None for the library's `out_of_range`.
    uint32_t Types = ir::None;
    /// Of the stack, while the top frame is the one that is being unwound.
    size_t Depth = 0;
  };

  Match matches(const Flight &Thrown, const ir::Instruction &Handler) const;
  Match findHandler(const Flight &Thrown, size_t Floor) const;
  /// Goes on to the next handlers, or to the next code that unwinds.
  void propagate();

  MachineState &State;
  const ir::Program &Code;
  /// A destructor that one exception runs may throw and catch another.
  llvm::SmallVector<Flight, 2> InFlight;
};

} // namespace vintv::refute
