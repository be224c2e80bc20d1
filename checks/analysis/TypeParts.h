// Questions about what an object holds within its own bytes.
#pragma once

#include "ir/Program.h"

#include "llvm/ADT/STLExtras.h"

namespace vintv::analysis {

/// Whether the type, or that of a field or an array's element within it, passes
/// the test. What a container or a pointer leads to is no part.
inline bool anyPart(const ir::Program &Code, ir::TypeId Id,
                    llvm::function_ref<bool(ir::TypeId)> Test) {
  const ir::Type &Whole = Code.Types[Id];
  return Test(Id) ||
         (Whole.Kind == ir::TypeKind::Array &&
          anyPart(Code, Whole.Element, Test)) ||
         llvm::any_of(Whole.Fields, [&](const ir::Field &Part) {
           return anyPart(Code, Part.Type, Test);
         });
}

inline bool hasPart(const ir::Program &Code, ir::TypeId Outer,
                    ir::TypeId Inner) {
  return anyPart(Code, Outer, [&](ir::TypeId Part) { return Part == Inner; });
}

} // namespace vintv::analysis
