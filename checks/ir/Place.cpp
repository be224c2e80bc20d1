#include "ir/Place.h"

#include "llvm/ADT/STLExtras.h"

#include <map>

namespace vintv::ir {

Form Form::plus(const Form &Other, int64_t Factor) const {
  std::map<Quantity, int64_t> Sums(Terms.begin(), Terms.end());
  for (const auto &[Part, Times] : Other.Terms)
    Sums[Part] += Times * Factor;
  Form Sum{.Constant = Constant + (Other.Constant * Factor)};
  for (const auto &Term : Sums)
    if (Term.second != 0)
      Sum.Terms.emplace_back(Term);
  return Sum;
}

static TypeId rootType(const Program &Code, FunctionId Owner,
                       const Place &Where) {
  return Where.IsGlobal ? Code.Globals[Where.Root].Type
                        : Code.Functions[Owner].Registers[Where.Root].Type;
}

static TypeId typeAfter(const Program &Code, TypeId From, const Step &Next) {
  const Type &Outer = Code.Types[From];
  if (Next.Kind != Step::Way::Field)
    return Next.Pointee != OpaqueType ? Next.Pointee : Outer.Element;
  return Next.Field < Outer.Fields.size() ? Outer.Fields[Next.Field].Type
                                          : OpaqueType;
}

TypeId typeAt(const Program &Code, FunctionId Owner, const Place &Where) {
  TypeId Current = rootType(Code, Owner, Where);
  for (const Step &Next : Where.Steps)
    Current = typeAfter(Code, Current, Next);
  return Current;
}

std::string describe(const Program &Code, FunctionId Owner,
                     const Place &Where) {
  const Function &Inside = Code.Functions[Owner];
  bool IsObject = !Where.IsGlobal && Where.Root == 0 && Inside.takesObject();
  std::string Text;
  if (Where.IsGlobal)
    Text = Code.Globals[Where.Root].Name;
  else if (!IsObject)
    Text = Inside.Registers[Where.Root].Name;

  TypeId Current = rootType(Code, Owner, Where);
  bool IsPointedTo = false;
  for (const Step &Next : Where.Steps) {
    const Type &Outer = Code.Types[Current];
    if (Next.Kind == Step::Way::Pointee) {
      IsPointedTo = Outer.Kind != TypeKind::Reference && !Text.empty();
      if (Next.Field != 0 ||
          (IsPointedTo && Code.Types[Outer.Element].isInteger())) {
        Text += "[" + std::to_string(Next.Field) + "]";
        IsPointedTo = false;
      }
    } else if (Next.Kind == Step::Way::Row) {
      Text += "[]";
    } else if (Outer.Kind == TypeKind::View) {
      Text += Next.Field == ViewCount ? ".size()" : "";
    } else if (Next.Field < Outer.Fields.size() &&
               !Outer.Fields[Next.Field].Name.empty()) {
      // A capture goes by its own name, whatever lambda holds it.
      if (Text.empty() || Outer.IsClosure)
        Text.clear();
      else
        Text += IsPointedTo ? "->" : ".";
      const Field &Part = Outer.Fields[Next.Field];
      Text += Part.Getter.empty() || Text.empty() ? Part.Name : Part.Getter;
      IsPointedTo = false;
    }
    Current = typeAfter(Code, Current, Next);
  }
  if (Text.empty())
    return IsObject ? "*this" : "argument " + std::to_string(Where.Root + 1);
  return IsPointedTo ? "(*" + Text + ")" : Text;
}

static std::string describe(const Program &Code, FunctionId Owner,
                            const Quantity &Part) {
  std::string Text = describe(Code, Owner, Part.Where);
  // A built-in array has no member to ask.
  if (Part.What == Measure::Size &&
      !Code.Types[typeAt(Code, Owner, Part.Where)].Spelling.ends_with(']'))
    Text = (Text == "*this" ? "this->" : Text + ".") + "size()";
  else if (Part.What == Measure::Extent || Part.What == Measure::Size ||
           Part.What == Measure::LeastExtent)
    Text = "extent(" + Text + ")";
  else if (Part.What == Measure::Before)
    Text = "offset(" + Text + ")";
  else if (Part.What == Measure::Length)
    Text = "strlen(" + Text + ")";
  return Part.Times ? Text + " * " + describe(Code, Owner, *Part.Times) : Text;
}

std::string describe(const Program &Code, FunctionId Owner, const Form &Sum) {
  auto Terms = Sum.Terms;
  llvm::stable_sort(Terms, [](const auto &Left, const auto &Right) {
    return Left.second > 0 && Right.second < 0;
  });
  std::string Text;
  for (const auto &[Part, Factor] : Terms) {
    if (Factor < 0)
      Text += Text.empty() ? "-" : " - ";
    else if (!Text.empty())
      Text += " + ";
    if (magnitude(Factor) != 1)
      Text += toString(magnitude(Factor)) + " * ";
    Text += describe(Code, Owner, Part);
  }
  if (Text.empty())
    return toString(Sum.Constant);
  if (Sum.Constant != 0)
    Text +=
        (Sum.Constant < 0 ? " - " : " + ") + toString(magnitude(Sum.Constant));
  return Text;
}

Form isTerminated(const Place &Text) {
  return Form::of({Text, Measure::Extent})
      .plus(Form::of({Text, Measure::Length}), -1)
      .plus(-1);
}

std::string describeCondition(const Program &Code, FunctionId Owner,
                              const Form &NotNegative) {
  if (!NotNegative.Terms.empty())
    if (const Place &Text = NotNegative.Terms[0].first.Where;
        NotNegative == isTerminated(Text))
      return "a terminator in '" + describe(Code, Owner, Text) + "'";
  Form Small;
  Form Large;
  bool HasExtent = llvm::any_of(NotNegative.Terms, [](const auto &Term) {
    return Term.first.What == Measure::Extent;
  });
  for (const auto &[Part, Factor] : NotNegative.Terms) {
    // Beside an extent, `last - first` reads better in one piece.
    if (Factor < 0 || (HasExtent && Part.What == Measure::Offset))
      Small.Terms.emplace_back(Part, -Factor);
    else
      Large.Terms.emplace_back(Part, Factor);
  }
  Int Slack = NotNegative.Constant;
  auto Join = [&](const Form &Left, const char *Sign, const Form &Right) {
    return describe(Code, Owner, Left) + Sign + describe(Code, Owner, Right);
  };
  if (Small.Terms.empty())
    return Join(Large, " >= ", Small.plus(-Slack));
  if (Slack < 0 && !Large.Terms.empty())
    return Join(Small.plus(-Slack - 1), " < ", Large);
  return Join(Small, " <= ", Large.plus(Slack));
}

} // namespace vintv::ir
