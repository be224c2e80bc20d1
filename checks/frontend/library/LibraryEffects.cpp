#include "frontend/library/LibraryEffects.h"

#include "frontend/library/Models.h"

namespace vintv::frontend::library {

bool keepsReferences(const CallParts &Call) {
  const QualType Class = classOf(Call);
  return holdsPointers(Class.isNull() ? Call.Whole->getType() : Class);
}

bool mayUseOwnOperator(Lowering &In, const CallParts &Call) {
  const bool OnlyMoves =
      isOneOf(Call.name(), {"swap", "move", "forward", "get", "tie", "begin",
                            "end", "size", "make_pair", "make_tuple"});
  return (CXXOperatorCallExpr::isComparisonOp(Call.op()) ||
          Call.op() == OO_Call || (isFreeStandard(Call) && !OnlyMoves)) &&
         llvm::any_of(Call.Args, [&](const Expr *Each) {
           // An operator on iterators does not look at their elements.
           return (Call.op() == OO_None || Call.isInRanges() ||
                   !isPosition(Each->getType())) &&
                  !In.Unit.Overloads.operatorsOnEnumerationsIn(Each->getType())
                       .empty();
         });
}

static bool usesStandardInput(const CallParts &Call) {
  return (Call.Object && isStandardInput(Call.Object) &&
          Call.name() != "tie") ||
         isOneOf(Call.name(), {"scanf", "getchar"}) ||
         llvm::any_of(Call.Args, [](const Expr *Each) {
           return isStdin(Each) || isStandardInput(Each);
         });
}

/// The class of an object, or of what it points to, before any conversion.
static StringRef writtenClassOf(const Expr *Object) {
  const QualType Type = Object->IgnoreParenImpCasts()->getType();
  return classNameOf(Type->isPointerType() ? Type->getPointeeType() : Type);
}

/// Whether the stream that it works on could be `cin` under another name.
static bool mayUseStandardInput(const CallParts &Call) {
  const Expr *Stream =
      Call.Object || Call.Args.empty() ? Call.Object : Call.Args.front();
  return Stream && isOneOf(writtenClassOf(Stream),
                           {"basic_istream", "basic_ios", "ios_base"});
}

/// A file can hold any input, so redirecting `cin` to one changes nothing.
static bool changesStreamState(const CallParts &Call) {
  return !Call.Args.empty() &&
         (isOneOf(Call.name(), {"setstate", "clear", "copyfmt"}) ||
          (Call.name() == "rdbuf" &&
           writtenClassOf(Call.Args.front()) != "basic_filebuf"));
}

static bool setsWidth(const CallParts &Call) {
  return Call.name() == "width" ||
         llvm::any_of(Call.Args, [](const Expr *Each) {
           const StringRef Name = classNameOf(Each->getType());
           return Name == "_Setw" || Name == "__iom_t6";
         });
}

std::optional<ir::InputKind> effectOnInput(const CallParts &Call) {
  const bool IsCertain = usesStandardInput(Call);
  if (!IsCertain && !mayUseStandardInput(Call))
    return std::nullopt;
  if (changesStreamState(Call))
    return ir::InputKind::Upset;
  if (Call.name() == "exceptions")
    return ir::InputKind::Strict;
  if (setsWidth(Call))
    return ir::InputKind::Width;
  return IsCertain ? std::optional(ir::InputKind::Other) : std::nullopt;
}

} // namespace vintv::frontend::library
