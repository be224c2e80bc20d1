// Grants the conditions of a contract that hold whoever calls. In
//
//   class Array {
//     int *cells = nullptr; int count = 0, room = 0;
//   public:
//     void push(int x);   // grows `cells` with realloc
//     int find(int key);  // needs count <= extent(cells)
//   };
//
// every writer keeps `count <= room` and `room <= extent(cells)`, so `find`
// asks nothing of its callers. The same goes for the `static` globals of a
// file.
#pragma once

#include "prove/fields/InvariantCheck.h"

#include <deque>

namespace vintv::prove {

class FieldInvariants {
public:
  /// \param Certificates Gets those of the invariants that are used. May be
  /// null.
  FieldInvariants(ProgramInfo &Shared, std::vector<Certificate> *Certificates)
      : Shared(Shared), Certificates(Certificates) {}

  /// The invariant that makes the condition true at every call of the function.
  /// Null if none was found.
  const FieldInvariant *grant(ir::FunctionId Id, const ir::Form &Condition);

private:
  /// What is known of one class, or one set of globals, with one more guess.
  struct Entry {
    ir::TypeId Class = ir::None;
    ir::Form Wanted;
    std::set<ir::FunctionId> InnerWriters;
    std::optional<FieldInvariant> Found;
  };

  const Entry &entryFor(ir::TypeId Class, const ir::Form &Wanted);
  std::optional<InvariantSubject> subjectFor(ir::TypeId Class,
                                             const ir::Form &Wanted);
  std::optional<InvariantSubject> classSubject(ir::TypeId Class);
  std::optional<InvariantSubject> globalSubject(const ir::Form &Wanted);

  ProgramInfo &Shared;
  std::vector<Certificate> *Certificates;
  std::optional<analysis::WriterSearch> Search;
  std::deque<Entry> Entries;
};

} // namespace vintv::prove
