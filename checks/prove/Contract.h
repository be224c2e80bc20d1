// What a function needs in order to keep its claims, in its own names.
#pragma once

#include "ir/Place.h"

#include <optional>

namespace vintv::prove {

/// Something that a proof cannot see, and takes on trust.
struct Assumption {
  enum class Form : uint8_t {
    /// The code called Actor leaves the subject as it is.
    Unchanged,
    /// What is written as Actor shares no memory with the subject.
    Apart,
    /// The subject is no element of the container Actor.
    NoElement,
    /// The function Actor gives as much memory as it is asked for.
    Allocates,
  };
  Form Kind = Form::Unchanged;
  std::string Actor;
  std::string Subject;
  /// Where the function's caller can find the two, if it can.
  std::optional<ir::Place> ActorPlace;
  std::optional<ir::Place> SubjectPlace;

  bool isCheckedAtCalls() const { return ActorPlace && SubjectPlace; }
  bool operator<(const Assumption &Other) const {
    return std::tie(Kind, Actor, Subject) <
           std::tie(Other.Kind, Other.Actor, Other.Subject);
  }
};

struct Contract {
  std::vector<ir::Form> Conditions;
  /// The rows that must have one length.
  std::vector<ir::Place> EvenRows;
  /// Sorted.
  std::vector<Assumption> Assumptions;

  bool isEmpty() const {
    return Conditions.empty() && EvenRows.empty() && Assumptions.empty();
  }
};

/// The parameter, if the condition asks for the extent of just one pointer, and
/// the function tests that for null. A null pointer keeps such a condition.
std::optional<ir::Quantity> nullableExtent(const ir::Program &Code,
                                           ir::FunctionId Owner,
                                           const ir::Form &Condition);

std::string describeTerm(const ir::Program &Code, ir::FunctionId Owner,
                         const ir::Form &Condition);
std::string describeEvenRows(const ir::Program &Code, ir::FunctionId Owner,
                             ir::Place Rows);
/// One text for each actor, such as `compare does not change n or items`.
/// \pre They are sorted.
std::vector<std::string> describe(const std::vector<Assumption> &Assumed);
/// One text for each term.
std::vector<std::string> describe(const ir::Program &Code, ir::FunctionId Owner,
                                  const Contract &Terms);

} // namespace vintv::prove
