// Spans, string views and initializer lists: a pointer and a count.
#include "frontend/library/Models.h"

namespace vintv::frontend::library {

static Result makeView(Lowering &In, const CallParts &Call, TypeId Type) {
  const QualType Element = elementOf(classOf(Call));
  const ArrayRef<const Expr *> Args = Call.Args;
  ElementRange Seen;
  if (Args.empty())
    Seen = {In.Out.zeroOf(In.Types.pointerTo(In.Types[Type].Element)),
            number(0)};
  else if (Args.size() == 1 && Args[0]->getType()->isConstantArrayType() &&
           familyOf(Call) == Family::Span)
    Seen = In.Out.contents(In.typeOf(Args[0]), In.address(Args[0]));
  else if (isRange(In, Args, Element))
    Seen = rangeOf(In, Args, Element);
  else
    return std::nullopt;
  const Operand Place =
      isConstruction(Call) ? Call.Place : In.Calls.objectOf(Call);
  setView(In, Type, Place, Seen);
  return Place;
}

/// The arguments of a method, which a span also takes as template arguments.
static SmallVector<Operand, 2> countsOf(Lowering &In, const CallParts &Call) {
  SmallVector<Operand, 2> Counts;
  for (const Expr *Each : Call.Args)
    Counts.push_back(In.value(Each));
  if (const TemplateArgumentList *Fixed =
          Call.Callee->getTemplateSpecializationArgs())
    for (const TemplateArgument &Each : Fixed->asArray())
      if (Each.getKind() == TemplateArgument::Integral)
        Counts.push_back(number(Each.getAsIntegral().getZExtValue()));
  if (Counts.size() == 2 && Counts[1].isConstant() &&
      Counts[1].Constant > MaxSize)
    Counts.pop_back();
  return Counts;
}

Result viewCall(Lowering &In, const CallParts &Call) {
  if (!isView(familyOf(Call)))
    return std::nullopt;
  const TypeId Type = In.Types.of(classOf(Call));
  if (isConstruction(Call) || Call.op() == OO_Equal)
    return makeView(In, Call, Type);
  const StringRef Name = Call.name();
  if (!isOneOf(Name, {"subspan", "substr", "first", "last", "remove_prefix",
                      "remove_suffix"}))
    return std::nullopt;

  Builder &Out = In.Out;
  const Operand Object = In.Calls.objectOf(Call, false);
  const SmallVector<Operand, 2> Counts = countsOf(In, Call);
  const ElementRange All = Out.contents(Type, Object);
  const Operand Given = Counts.empty() ? number(0) : Counts[0];
  if (Name == "substr")
    Out.require(Out.compare(Op::LessEqual, ir::SizeType, Given, All.Count));
  // Too large a count is not checked: it wraps, as it does in the library.
  const Operand Rest = Out.arithmetic(Op::Sub, ir::SizeType, All.Count, Given);
  Operand Start = Given;
  Operand Count = Counts.size() > 1 ? Counts[1] : Rest;
  if (Name == "substr" && Counts.size() > 1)
    Count = smallerOf(In, ir::SizeType, Count, Rest);
  // The largest count asks for all the rest.
  if (Name == "subspan" && Counts.size() > 1)
    Count =
        Out.select(Out.compare(Op::Equal, ir::SizeType, Count, largestSize(In)),
                   ir::SizeType, Rest, Count);
  if (Name == "first" || Name == "remove_suffix")
    Start = number(0);
  if (Name == "last")
    Start = Rest;
  if (Name == "first" || Name == "last")
    Count = Given;
  const bool IsInPlace = Name.starts_with("remove");
  setView(In, IsInPlace ? Type : In.typeOf(Call.Whole),
          IsInPlace ? Object : Call.Place,
          {Out.offset(In.Types[Type].Element, All.First, Start), Count});
  return done();
}

} // namespace vintv::frontend::library
