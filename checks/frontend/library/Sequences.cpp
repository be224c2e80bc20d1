// Looking at a vector, a deque, a string, an array or a view.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

using ir::AccessKind;

static Operand element(Lowering &In, const CallParts &Call, TypeId Type) {
  const StringRef Name = Call.name();
  const Operand Object = In.Calls.objectOf(Call, Call.IsWritten);
  const TypeId Element = In.Types[Type].Element;
  Operand Index = Call.Args.empty() ? number(0) : In.Values.index(Call.Args[0]);
  if (Name == "back" || Name == "top")
    Index = In.Out.subtract(In.Out.size(Type, Object), number(1));
  if (isAdaptor(Call.objectType()))
    return elementResult(
        In, Call, Element,
        In.Out.offset(Element, In.Out.elements(Type, Object), Index));
  AccessKind Kind =
      Call.Args.empty() ? AccessKind::Element : AccessKind::Subscript;
  if (Name == "at")
    Kind = AccessKind::Checked;
  std::optional<Operand> Limit;
  if (In.Types[Type].Kind == ir::TypeKind::View)
    Limit = In.Out.size(Type, Object);
  const bool IsWritten =
      Call.IsWritten && !Call.Whole->getType().isConstQualified();
  return elementResult(
      In, Call, Element,
      In.Accesses.access({Call.Whole, Call.Object,
                          Call.Args.empty() ? nullptr : Call.Args[0], Kind,
                          IsWritten},
                         Element, In.Out.elements(Type, Object), Index, Limit));
}

static Operand end(Lowering &In, const CallParts &Call, StringRef Name,
                   TypeId Type) {
  const Operand Object = In.Calls.objectOf(Call);
  const bool IsReverse = Name.starts_with("r") || Name.starts_with("cr");
  Operand Position = In.Out.elements(Type, Object);
  if (Name.ends_with("end") != IsReverse)
    Position = In.Out.offset(In.Types[Type].Element, Position,
                             In.Out.size(Type, Object));
  if (IsReverse)
    In.Out.storeField(In.typeOf(Call.Whole), Call.Place, 0, Position);
  return Position;
}

Result sequenceQuery(Lowering &In, const CallParts &Original) {
  CallParts Call = Original;
  const StringRef Name = Call.name();
  // `std::size(v)` is `v.size()`.
  if (isFreeStandard(Call) && Call.Args.size() == 1)
    Call.Object = Call.Args.pop_back_val();
  if (!Call.Object ||
      (Call.Object != Original.Object &&
       Call.Object->getType()->isPointerType()) ||
      (!isContiguous(familyOf(Call)) &&
       !Call.objectType()->isConstantArrayType()))
    return std::nullopt;
  const TypeId Type = In.Types.of(Call.objectType());
  const auto Size = [&] {
    return In.Out.size(Type, In.Calls.objectOf(Call, false));
  };

  if (Call.op() == OO_Subscript ||
      isOneOf(Name, {"at", "front", "back", "top"}))
    return element(In, Call, Type);
  if (isOneOf(Name, {"size", "length", "ssize"}))
    return In.Out.convert(Size(), ir::SizeType, In.typeOf(Call.Whole));
  if (Name == "empty")
    return In.Out.compare(Op::Equal, ir::SizeType, Size(), number(0));
  if (isOneOf(Name, {"begin", "cbegin", "end", "cend", "data", "c_str"}) ||
      (isOneOf(Name, {"rbegin", "crbegin", "rend", "crend"}) &&
       familyOf(Call.Whole->getType()) == Family::ReverseIterator))
    return end(In, Call, Name, Type);
  if (Name == "get" && familyOf(Call) == Family::Array &&
      Call.Object != Original.Object) {
    const TemplateArgument &Index =
        Call.Callee->getTemplateSpecializationArgs()->get(0);
    return In.Out.offset(In.Types[Type].Element,
                         In.Out.elements(Type, In.Calls.objectOf(Call)),
                         number(Index.getAsIntegral().getExtValue()));
  }
  return std::nullopt;
}

} // namespace vintv::frontend::library
