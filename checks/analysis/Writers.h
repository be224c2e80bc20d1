// The functions that write some private fields or globals, where no other code
// can: what an invariant of those has to be checked against.
#pragma once

#include "analysis/Effects.h"

#include <optional>
#include <set>

namespace vintv::analysis {

struct Writers {
  /// Any code may call these.
  std::vector<ir::FunctionId> Outer;
  /// Only other writers call these, perhaps in the middle of an update.
  std::set<ir::FunctionId> Inner;
};

class WriterSearch {
public:
  /// \param AllEffects By function, for the whole program.
  WriterSearch(const ir::Program &Code, const ir::CallGraph &Calls,
               const std::vector<Effects> &AllEffects);

  /// Each is empty if a pointer to them escapes, or unseen code may write them.
  std::optional<Writers> ofFields(const ir::Class &Owner,
                                  const std::set<uint32_t> &Fields) const;
  std::optional<Writers> ofGlobals(const std::set<ir::GlobalId> &Globals) const;

private:
  enum class Use : uint8_t { Read, Write, Escape };

  Use useOf(const ir::Function &Owner, ir::Register Pointer) const;
  Use useAt(const ir::Instruction &Step, size_t Position) const;
  bool isChangedWhole(ir::TypeId Type) const;
  Writers classify(const std::set<ir::FunctionId> &All, ir::TypeId Type) const;

  const ir::Program &Code;
  const ir::CallGraph &Calls;
  const std::vector<Effects> &AllEffects;
  std::vector<bool> IsAddressTaken;
};

} // namespace vintv::analysis
