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
};

constexpr Check AllChecks[] = {Check::OutOfBounds,  Check::IntervalEscape,
                               Check::NoProgress,   Check::Unproved,
                               Check::BadDirective, Check::SuspiciousCount,
                               Check::IndexOverflow};

constexpr const char *nameOf(Check Kind) {
  constexpr const char *Names[] = {
      "vintv-out-of-bounds", "vintv-interval-escape", "vintv-no-progress",
      "vintv-unproved",      "vintv-bad-directive",   "vintv-suspicious-count",
      "vintv-index-overflow"};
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

/// Functions and diagnostics are sorted by file, line and column.
struct Report {
  std::vector<FunctionReport> Functions;
  std::vector<Diagnostic> Diagnostics;
  /// SMT-LIB scripts, in which every `check-sat` must answer `unsat`.
  std::vector<NamedText> Certificates;
  std::vector<UnjudgedFunction> Unjudged;
};

} // namespace vintv::advise
