#include "ir/Program.h"

#include <algorithm>

namespace vintv::ir {

static Type integer(const char *Spelling, uint8_t Bits, bool IsSigned) {
  return {.Kind = TypeKind::Integer,
          .Key = Spelling,
          .Spelling = Spelling,
          .Bits = Bits,
          .IsSigned = IsSigned,
          .Size = (Bits + 7) / 8};
}

Program::Program()
    : Types{Type{.Key = "void", .Spelling = "void", .Size = 1},
            integer("bool", 1, false),
            integer("int", 32, true),
            integer("long long", 64, true),
            integer("unsigned long long", 64, false),
            Type{.Kind = TypeKind::Code, .Key = "code", .Spelling = "code"}} {}

std::vector<TypeId> Function::parameterTypes() const {
  std::vector<TypeId> Types;
  for (size_t Index = 0; Index < Parameters.size(); ++Index)
    Types.push_back(Registers[Index].Type);
  return Types;
}

bool Function::hasAccess() const {
  return std::ranges::find(Body, Op::Access, &Instruction::Code) != Body.end();
}

} // namespace vintv::ir
