// Tells the code that checks or reports from the code that does the work.
#pragma once

#include "intervals/Scope.h"
#include "refute/interpreter/RunStack.h"

namespace vintv::refute {

class CodeRoles {
public:
  CodeRoles(const ir::Program &Code, const intervals::Scope &Judged)
      : Code(Code), Judged(Judged) {}

  /// Whether the current call is on a path that a test leads to, and that does
  /// no more work, as in
  ///
  ///   if (v.empty()) { fail("no data"); ++errors; }
  ///
  /// Unseen code there may well not return, though it does not say so.
  bool isOnErrorPath(const RunStack &Stack);

  /// Whether the current function is one that an unseen caller has called, or
  /// a helper of it that leads to no interval function.
  bool speaksForEntry(const RunStack &Stack);

  /// Whether anything reads the result of the call.
  bool isResultUsed(Point Call);
  /// Whether the function neither indexes nor leads to an interval function.
  bool onlyChecks(ir::FunctionId Id);

private:
  enum class Path : uint8_t {
    Working,
    Error,
    /// Every call of the function comes here, and it then does no more work.
    AsCaller,
  };

  Path pathOf(Point Call);
  bool leadsToInterval(ir::FunctionId Id);
  bool isWork(const ir::Instruction &Step);

  const ir::Program &Code;
  const intervals::Scope &Judged;
  // These are filled when first needed.
  std::vector<bool> LeadsToInterval;
  std::map<Point, Path> Paths;
  std::map<Point, bool> IsUsed;
};

} // namespace vintv::refute
