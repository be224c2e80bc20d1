// Makes the atoms of one function, so that equal expressions are equal values.
#pragma once

#include "intervals/counts/Facts.h"

#include <map>

namespace vintv::intervals::counts {

class Expressions {
public:
  explicit Expressions(std::vector<Atom> &Atoms);

  /// An atom that is unlike all others.
  AtomId fresh(Atom Made = {});
  /// \pre It has at most two inputs, and they have no guards.
  AtomId shared(Atom Made);

  Linear unknown() { return Linear::of(fresh()); }
  /// An unknown in place of a sum that has grown too large.
  Linear modest(Linear Sum);
  Linear multiply(const Linear &Left, const Linear &Right);
  Linear divide(const Linear &Left, const Linear &Right);
  Linear arithmetic(ir::Op Code, const Linear &Left, const Linear &Right);

  /// The address that a pointer holds.
  AtomId objectAt(const Value &Pointer);
  AtomId member(AtomId Object, ir::TypeId Record, uint32_t Field) {
    return shared({AtomKind::Member, Field, Record, Object});
  }
  Value block(const Linear &Bytes) {
    return {fresh({.Kind = AtomKind::Block, .Inputs = {{Bytes}}})};
  }

private:
  using Key = std::tuple<AtomId, AtomKind, uint32_t, ir::TypeId>;

  std::vector<Atom> &Atoms;
  std::map<Key, AtomId> Leaves;
  std::map<std::tuple<Key, Linear, Linear>, AtomId> Compounds;
};

} // namespace vintv::intervals::counts
