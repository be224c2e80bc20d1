// A statement or an expression that starts in a macro, with the checks that
// comments in the macros' definitions suppress there. All parts of one use have
// the same span, so a finding's place alone does not tell. It travels beside a
// program.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace vintv::ir {

struct MacroPart {
  enum class Form : uint8_t { Access, Call, Loop, Arithmetic, Other };

  std::string File;
  uint32_t Offset = 0;
  uint32_t Length = 0;
  Form Kind = Form::Other;
  /// What a message would call it: its text, or the name of its callee.
  std::string Name;
  std::vector<std::string> Suppressed;
};

} // namespace vintv::ir
