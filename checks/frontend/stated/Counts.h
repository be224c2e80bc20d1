// Counts that the source declares: `counted_by`, `T a[n]`, `alloc_size`, and
// `vintv: count` comments that are not on a function's definition.
#pragma once

#include "frontend/Clang.h"
#include "ir/Program.h"

namespace vintv::frontend {

class SourceMap;
class TranslationUnit;

/// The position of the field that an attribute names as its count, or -1.
int32_t declaredCountOf(const FieldDecl *Field);

/// Takes them from all the declarations of the function.
/// \pre The parameters and the definition's own directives are described.
void describeCounts(SourceMap &Source, const FunctionDecl *Function,
                    ir::Function &Made);

/// Directives belong to functions. So those on a record or a global go to one
/// that is made for them: it is empty, and for a record it takes the object.
void carryDirectives(TranslationUnit &Unit, const RecordDecl *Record);
void carryDirectives(TranslationUnit &Unit, const VarDecl *Global);

} // namespace vintv::frontend
