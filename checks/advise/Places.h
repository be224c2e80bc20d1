// From the program's spans and names to those of a report.
#pragma once

#include "advise/Report.h"
#include "ir/Program.h"

#include <tuple>

namespace vintv::advise {

inline Location locate(const ir::Program &Code, const ir::Span &Where) {
  return {Where.File < Code.Files.size() ? Code.Files[Where.File] : "",
          Where.Line, Where.Column, Where.Offset, Where.Length};
}

inline bool contains(const ir::Span &Outer, const ir::Span &Inner) {
  return Outer.File == Inner.File && Outer.Offset <= Inner.Offset &&
         Inner.Offset + Inner.Length <= Outer.Offset + Outer.Length;
}

/// Where the user would look for the instruction.
inline ir::Span spanOf(const ir::Program &Code, const ir::Instruction &Step) {
  if (Step.Code == ir::Op::Access)
    return Code.Accesses[Step.access()].Where;
  if (Step.isCall() && Step.Site != ir::None)
    return Code.Calls[Step.Site].Where;
  return Step.Where;
}

/// What a call passes for a parameter, if the source spells that out.
inline const ir::Argument *argumentOf(const ir::Program &Code,
                                      const ir::Instruction &Call,
                                      const ir::Function &Callee,
                                      uint32_t Parameter) {
  if (Call.Site == ir::None || Parameter >= Callee.Parameters.size())
    return nullptr;
  const std::vector<ir::Argument> &Passed = Code.Calls[Call.Site].Arguments;
  // An indirect call and its callee may disagree on an object in front.
  size_t FromEnd = Callee.Parameters.size() - Parameter;
  if (FromEnd > Passed.size() || Passed[Passed.size() - FromEnd].Text.empty())
    return nullptr;
  return &Passed[Passed.size() - FromEnd];
}

/// Puts a comment on a line of its own, above the start of the definition.
/// Nothing where the source does not spell that out.
inline std::optional<Fix> commentOn(const ir::Program &Code,
                                    const ir::Function &Owner,
                                    const std::string &Text) {
  if (Owner.StartLine == 0)
    return std::nullopt;
  const uint32_t Indent = Owner.StartColumn - 1;
  return Fix{{locate(Code, Owner.Where).File, Owner.StartLine, 1,
              Owner.StartOffset - Indent},
             std::string(Indent, ' ') + "// " + Text + "\n"};
}

inline auto orderOf(const Location &Where) {
  return std::tie(Where.File, Where.Line, Where.Column);
}

inline std::string quoted(const std::string &Text) { return "'" + Text + "'"; }

} // namespace vintv::advise
