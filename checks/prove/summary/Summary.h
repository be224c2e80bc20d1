// What the callers of a function need to know of it, beside its effects.
#pragma once

#include "ir/Linear.h"
#include "prove/summary/Claims.h"

namespace vintv::prove {

/// What a function asserts of its inputs.
struct Assertion {
  ir::Form Condition;
  /// It is tested only where all of these hold.
  std::vector<ir::Form> Guards;
  /// Whether a run that breaks it ends there, so that proofs rest on it.
  bool Stops = false;
};

struct Summary {
  Contract Requires;
  /// What it also needs, and an invariant of fields makes true at every call.
  std::vector<ir::Form> Granted;
  /// The views that it is given.
  std::vector<ir::Place> Views;
  /// The claims that its callers still have a say in.
  Claims Pending;
  /// What a contract could speak of. Set only if some claim is unknown.
  std::vector<ir::Form> Inputs;
  /// The integer parameters that no index depends on. Set as Inputs is.
  std::vector<ir::Register> Flags;
  /// Whether the contract asks something of sizes alone, which an unseen
  /// caller is free to choose.
  bool LimitsSizes = false;

  Reliance needs() const {
    Reliance Most = Reliance::Nothing;
    for (const auto &Each : Pending)
      Most = std::max(Most, Each.second.Needs);
    return Most;
  }
};

/// What holds when a function returns, as a list of cases. The inputs are the
/// first symbols, and the symbols of each case's outputs follow.
struct Postcondition {
  struct Input {
    ir::Form Meaning;
    Range Values;
  };
  /// The result, or what a place holds afterwards.
  struct Output {
    enum class Form : uint8_t {
      Unchanged,
      Null,
      /// An integer, or the size of a sequence.
      Number,
      /// A position in the sequence that Base was, or pointed into.
      Position,
      /// The start of an array of that many elements, which overlaps no field.
      Block,
    };
    /// Empty for the result.
    std::optional<ir::Place> Where;
    Form Kind = Form::Number;
    Linear Number;
    ir::Place Base;
    /// What a block holds.
    ir::TypeId Element = ir::OpaqueType;
  };
  struct Case {
    std::vector<Output> Outputs;
    std::vector<SymbolInfo> OwnSymbols;
    std::vector<Linear> Conditions;
  };

  std::vector<Input> Inputs;
  std::vector<Case> Cases;
  /// As in Summary. The cases hold only if these are valid.
  std::vector<ir::Place> Views;
};

/// Where a symbolic run looks up the functions that it does not follow.
class SummaryTable {
public:
  virtual ~SummaryTable() = default;

  /// Null for a function that has none, or none yet.
  virtual const Summary *summaryOf(ir::FunctionId Id) const = 0;
  /// Null if none was found.
  /// \param KeepsContract Whether the call is known to keep its conditions.
  /// \param Given What else is known to hold at the call.
  virtual const Postcondition *postconditionOf(ir::FunctionId Id,
                                               bool KeepsContract,
                                               std::vector<ir::Form> Given) = 0;
};

} // namespace vintv::prove
