// Maps and sets, for a concrete run that looks keys up and adds them.
#include "frontend/library/Exact.h"

namespace vintv::frontend::library {

using ir::TableKind;

/// An iterator into a map or a set, in libstdc++ or libc++.
static bool isTableIterator(QualType Type) {
  return familyOf(Type) == Family::Other &&
         isOneOf(classNameOf(Type),
                 {"_Rb_tree_iterator", "_Rb_tree_const_iterator",
                  "_Node_iterator", "_Node_const_iterator",
                  "_Node_iterator_base", "__map_iterator",
                  "__map_const_iterator", "__hash_map_iterator",
                  "__hash_map_const_iterator", "__tree_const_iterator",
                  "__hash_const_iterator"});
}

static Operand askTable(Lowering &In, TableKind Kind, TypeId Result,
                        ArrayRef<Operand> Args) {
  return In.Out.compute(Op::Table, Result, Result, Args,
                        static_cast<uint32_t>(Kind));
}

static ExactModel exactIteratorCall(Lowering &In, const CallParts &Call) {
  const TypeId Any = In.Types.pointerTo(ir::OpaqueType);
  const auto EntryAt = [&In, Any](Operand Iterator) {
    return askTable(In, TableKind::Follow, Any, Iterator);
  };
  if ((Call.op() == OO_EqualEqual || Call.op() == OO_ExclaimEqual) &&
      isTableIterator(Call.Args.back()->getType()))
    return [&In, &Call, Any, EntryAt](Lowered Given) {
      return In.Out.compare(Call.op() == OO_EqualEqual ? Op::Equal
                                                       : Op::NotEqual,
                            Any, EntryAt(Given[0]), EntryAt(Given[1]));
    };
  if (classOf(Call).isNull() || !isTableIterator(classOf(Call)))
    return {};
  if (Call.op() == OO_Arrow || Call.op() == OO_Star)
    return [EntryAt](Lowered Given) { return EntryAt(Given[0]); };
  if (!isConstruction(Call) || Call.Args.size() != 1 ||
      !isTableIterator(Call.Args[0]->getType()))
    return {};
  return [&In, &Call, Any, EntryAt](Lowered Given) {
    In.Out.store(Any, Call.Place, EntryAt(Given[0]));
    return Call.Place;
  };
}

static ExactModel exactKeyCall(Lowering &In, const CallParts &Call) {
  const QualType Key = typeArgumentsOf(classOf(Call)).front();
  const TypeId Entry = In.Types[In.Types.of(classOf(Call))].Element;
  const StringRef Name = Call.name();
  const bool Adds = Call.op() == OO_Subscript ||
                    (Name == "insert" && Entry == In.Types.of(Key));
  const bool MakesValue = Call.op() == OO_Subscript;
  if (In.typeOf(Call.Args[0]) != In.Types.of(Key) ||
      (MakesValue && !In.Unit.Traits.startsAsZero(Call.Whole->getType())) ||
      (!Adds && !isOneOf(Name, {"find", "count", "contains", "at"})))
    return {};
  return [&In, &Call, Key, Entry, Name, Adds](Lowered Given) {
    Builder &Out = In.Out;
    const TypeId Pointer = In.Types.pointerTo(Entry);
    const Operand Sought = In.Types.isAggregate(Key)
                               ? Given[1]
                               : Out.spill(In.Types.of(Key), Given[1]);
    const Operand Found = askTable(In, Adds ? TableKind::Add : TableKind::Find,
                                   Pointer, {Given[0], Sought});
    if (Name == "find")
      Out.store(Pointer, Call.Place, Found);
    if (Name == "insert")
      Out.clobber(In.typeOf(Call.Whole), Call.Place, "the result of 'insert'");
    if (Name == "at")
      Out.require(Out.isTrue(Found, Pointer));
    return Call.Whole->isGLValue() ? Out.field(Entry, Found, 1)
                                   : Out.isTrue(Found, Pointer);
  };
}

ExactModel exactTableCall(Lowering &In, const CallParts &Call) {
  const QualType Class = classOf(Call);
  if (Class.isNull() || !In.Types[In.Types.of(Class)].IsTable)
    return exactIteratorCall(In, Call);
  if (Call.Args.size() == 1 && Call.Object)
    return exactKeyCall(In, Call);
  if (!Call.Args.empty())
    return {};
  const TypeId Type = In.Types.of(Class);
  if (isConstruction(Call) || Call.name() == "clear")
    return [&In, &Call, Type](Lowered Given) {
      In.Out.perform(Op::Zero, Type, {Given.empty() ? Call.Place : Given[0]});
      return number(0);
    };
  if (!isOneOf(Call.name(), {"end", "cend"}))
    return {};
  return [&In, &Call](Lowered) {
    const TypeId Any = In.Types.pointerTo(ir::OpaqueType);
    In.Out.store(Any, Call.Place, In.Out.zeroOf(Any));
    return Call.Place;
  };
}

} // namespace vintv::frontend::library
