// The instructions on numbers. An unknown operand gives an unknown result, and
// an undefined result abandons the run.
#pragma once

#include "refute/interpreter/Observer.h"
#include "refute/interpreter/RunStatus.h"

#include <cmath>

namespace vintv::refute {

/// \param Observers Are told of each wrap-around.
ConcreteValue calculate(ir::Op Code, const ir::Type &In,
                        const ConcreteValue &Left, const ConcreteValue &Right,
                        RunStatus &Status, const ObserverLists &Observers);
ConcreteValue convert(const ConcreteValue &Source, const ir::Type &Into,
                      RunStatus &Status, const ObserverLists &Observers);
/// A function of one number looks only at the first.
ConcreteValue applyMath(ir::MathKind Kind, const ConcreteValue &First,
                        const ConcreteValue &Second);

/// Unknown unless all the integers that the two may be give one answer.
/// \pre One of them is only known not to be 0.
ConcreteValue compareBySign(ir::Op Code, const ConcreteValue &Left,
                            const ConcreteValue &Right);

/// -1, 0 or 1.
template <class Number> int threeWay(Number Left, Number Right) {
  return static_cast<int>(Left > Right) - static_cast<int>(Left < Right);
}

/// NaN is neither less than, equal to nor greater than any number.
inline bool isNaN(const ConcreteValue &Number) {
  return Number.isFloat() && std::isnan(Number.asDouble());
}

/// \pre Neither is NaN.
inline int compareNumbers(const ConcreteValue &Left,
                          const ConcreteValue &Right) {
  return Left.isInteger() && Right.isInteger()
             ? threeWay(Left.Number, Right.Number)
             : threeWay(Left.asDouble(), Right.asDouble());
}

} // namespace vintv::refute
