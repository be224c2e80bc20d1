// What an analysis found: plain data, for any front end to print.
#pragma once

#include "ir/Integer.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace vintv::advise {

struct Location {
  std::string File;
  uint32_t Line = 0;
  uint32_t Column = 0; ///< In bytes, from 1.
  uint32_t Offset = 0;
  uint32_t Length = 0;
};

/// From best to worst.
enum class Verdict : uint8_t { Proved, Conditional, Unknown, Violated };

constexpr const char *nameOf(Verdict Answer) {
  constexpr const char *Names[] = {"proved", "conditional", "unknown",
                                   "violated"};
  return Names[static_cast<int>(Answer)];
}

enum class Check : uint8_t {
  OutOfBounds,
  IntervalEscape,
  NoProgress,
  Unproved,
  BadDirective,
  SuspiciousCount,
  IndexOverflow,
  /// Only the command can tell, from a baseline.
  ProofLost,
};

constexpr Check AllChecks[] = {Check::OutOfBounds,   Check::IntervalEscape,
                               Check::NoProgress,    Check::Unproved,
                               Check::BadDirective,  Check::SuspiciousCount,
                               Check::IndexOverflow, Check::ProofLost};

constexpr const char *nameOf(Check Kind) {
  constexpr const char *Names[] = {
      "vintv-out-of-bounds",  "vintv-interval-escape", "vintv-no-progress",
      "vintv-unproved",       "vintv-bad-directive",   "vintv-suspicious-count",
      "vintv-index-overflow", "vintv-proof-lost"};
  return Names[static_cast<int>(Kind)];
}

struct AccessReport {
  Location Where;
  std::string Text;
  Verdict Bounds = Verdict::Unknown;
  /// Empty where the claim does not apply.
  std::optional<Verdict> Interval;
  /// Why a verdict is unknown, or what it is conditional on.
  std::string Reason;
  /// The fact that proves the bounds, in source terms.
  std::string Proof;
};

struct IntervalReport {
  std::string Low;
  std::string High;
  std::string Shape;
  std::string Convention;
};

struct Note {
  Location Where;
  std::string Message;
};

struct FunctionReport {
  std::string Name;
  Location Where;
  /// Empty for a helper.
  std::vector<IntervalReport> Intervals;
  std::vector<std::string> Requires;
  /// Each message is the interval that the call sets, in source terms.
  std::vector<Note> InitialCalls;
  std::vector<AccessReport> Accesses;
  /// Whether its own recursion or loop ends. Empty for a helper.
  std::optional<Verdict> Termination;
  /// Why that is unknown, or what it is conditional on.
  std::string TerminationReason;
  /// The visible calls that are not shown to keep the contract.
  std::vector<Note> OpenCalls;
  /// For each instance that vintv has made of an unused template, as in
  /// `T = int`.
  std::vector<std::string> GuessedArguments;
  /// Whether only `--scope=all` judges it.
  bool IsPlain = false;
};

/// A number, a text, a list, or a list of named values.
struct InputValue {
  enum class Form : uint8_t { Number, Text, List, Record };
  Form Kind = Form::Number;
  std::string Name;
  Int Number = 0;
  std::string Text;
  std::vector<InputValue> Parts;
};

/// One call on the way to a fault.
struct WitnessCall {
  Location Where;
  std::string Function;
  /// With the ends as numbers, such as `sort(v, 0, 3)`.
  std::string Text;
  /// The first and last index of the callee's interval, if it has one.
  std::optional<std::pair<Int, Int>> Interval;
  /// How many calls were folded away just before this one.
  uint64_t Skipped = 0;
};

/// A failing run that was replayed.
struct Witness {
  std::string Entry;
  std::vector<InputValue> Inputs;
  /// The next three are empty for a run that never ends; the size also where
  /// only an unseen caller knows it.
  std::optional<Int> Index;
  std::optional<Int> Size;
  std::string Container;
  /// The first elements of the container at the fault, `?` where unknown.
  std::vector<std::string> Cells;
  /// Outermost first.
  std::vector<WitnessCall> Calls;
  /// The access that fails, or the call or loop that repeats.
  Location Fault;
};

struct Fix {
  Location Where;
  std::string Text;
};

/// An edit that a person may choose, and that is never applied unasked.
struct Action {
  std::string Title;
  std::vector<Fix> Edits;
};

struct NamedText {
  std::string Name; ///< A file name with no folder.
  std::string Text;
};

/// Shows a fault for real. The command runs in the folder of the files.
struct Reproducer {
  std::vector<NamedText> Files;
  std::string Command;
};

struct Diagnostic {
  Check Kind = Check::OutOfBounds;
  Location Where;
  /// The function that holds the location.
  std::string Function;
  std::string Message;
  /// The arguments at fault, to underline.
  std::vector<Location> Highlights;
  std::vector<Note> Notes;
  std::optional<Witness> Run;
  /// One verified repair, or nothing.
  std::vector<Fix> Fixes;
  /// Possible repairs that differ in meaning, which only a person may choose
  /// between. Each is also a note.
  std::vector<Fix> Alternatives;
  std::optional<Reproducer> Reproduction;
  std::vector<Action> Actions;
};

/// A function that only `--scope=all` would judge.
struct UnjudgedFunction {
  Location Where;
  uint32_t Accesses = 0;
};

/// A condition of a contract. It says that the sum and the constant make at
/// least 0.
struct RecordedTerm {
  std::string Text;
  /// Each quantity goes by positions and not by names, as in `extent(p0*.1)`.
  std::vector<std::pair<std::string, int64_t>> Sum;
  int64_t Constant = 0;
};

struct RecordedOpenCall {
  Location Where;
  /// The judged function whose contract is at stake.
  std::string Callee;
  std::string Message;
};

struct RecordedStatement {
  /// A chance match only moves a finding, so a few bits will do.
  static constexpr uint16_t Hashes = 1 << 12;

  uint16_t Hash = 0;
  uint32_t Line = 0;
  uint32_t Column = 0;
  uint32_t Offset = 0;
};

/// A function, as far as `--keep-proofs` looks at it.
struct ProofRecord {
  std::string Name;
  /// Such as `Tree::find(int, int)`.
  std::string Signature;
  Location Where;
  /// Those that change verdicts, as on the command line.
  std::string Options;
  bool IsJudged = false;
  bool HasAccess = false;
  std::vector<RecordedTerm> Terms;
  /// The rest of its contract, with one subject in each.
  std::vector<std::string> Assumptions;
  std::vector<AccessReport> Accesses;
  std::optional<Verdict> Termination;
  std::string TerminationReason;
  /// Those that it makes.
  std::vector<RecordedOpenCall> OpenCalls;
  std::vector<RecordedStatement> Statements;
  std::vector<Location> Callees;
};

/// Functions and diagnostics are sorted by file, line and column.
struct Report {
  std::vector<FunctionReport> Functions;
  std::vector<Diagnostic> Diagnostics;
  /// SMT-LIB scripts, in which every `check-sat` must answer `unsat`.
  std::vector<NamedText> Certificates;
  std::vector<UnjudgedFunction> Unjudged;
  /// Only if they are asked for.
  std::vector<ProofRecord> Records;
};

} // namespace vintv::advise
