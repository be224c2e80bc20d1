#include "ir/Program.h"

#include <algorithm>

namespace vintv::ir {

static Type integer(const char *Spelling, uint8_t Bits, bool IsSigned) {
  return {.Kind = TypeKind::Integer,
          .Key = Spelling,
          .Spelling = Spelling,
          .Bits = Bits,
          .IsSigned = IsSigned};
}

Program::Program()
    : Types{Type{.Key = "void", .Spelling = "void"},
            integer("bool", 1, false),
            integer("int", 32, true),
            integer("long long", 64, true),
            integer("unsigned long long", 64, false),
            Type{.Kind = TypeKind::Code, .Key = "code", .Spelling = "code"}} {}

bool Function::hasAccess() const {
  return std::ranges::find(Body, Op::Access, &Instruction::Code) != Body.end();
}

} // namespace vintv::ir
