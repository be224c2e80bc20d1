// Small changes to the text, each with its effect on the code.
#pragma once

#include "advise/Blame.h"
#include "advise/Report.h"

namespace vintv::advise {

struct Rewrite {
  refute::Point Where;
  ir::Instruction New;
};

/// What the edited value is for.
enum class ValueUse : uint8_t {
  Index,
  End,
  /// An end that a recursive call hands on as it is, while another one moves.
  SteadyEnd,
  /// An argument of an interval function that is no end, such as a key.
  OtherArgument,
  Element, ///< It is stored in a container.
  Size,    ///< Of a container.
  RawSize, ///< Of an array whose elements start with no value.
  Other,
};

/// One change to the text. In a template, it rewrites every instantiation.
struct Edit {
  ir::Span Where;
  std::string Text;
  /// The expression around the change, before and after it.
  ir::Span Expression;
  std::string Before;
  std::string After;
  std::vector<Rewrite> Rewrites;
  ValueUse Feeds = ValueUse::Other;
  /// It shifts the value of a variable that is put to several uses.
  bool IsShared = false;

  bool resizes() const {
    return Feeds == ValueUse::Size || Feeds == ValueUse::RawSize;
  }
};

/// Changes that only make sense together.
using Proposal = std::vector<Edit>;

std::vector<ir::FunctionId> editedFunctions(const Proposal &Changes);
/// Whether some change is neither in the function nor beneath it.
bool isEditedOutside(const refute::AnalyzedProgram &Analyzed,
                     const Proposal &Changes, ir::FunctionId Function);

/// The changes that people need, in the functions that the failing run could
/// have met. Those closest to the blamed place come first.
std::vector<Proposal> proposeEdits(const refute::Runner &Runs,
                                   const BlamedFault &Reported);

/// An end of the blamed call together with a test of its callee, which turns a
/// closed interval into a half-open one or the reverse.
std::vector<Proposal> proposeOtherConvention(const refute::Runner &Runs,
                                             const BlamedFault &Reported);

/// In the language of the file.
std::string castText(const ir::Program &Code, const ir::Span &Where,
                     const std::string &Type, const std::string &Operand);

/// Holds a program in its edited state.
class AppliedEdits {
public:
  AppliedEdits(ir::Program &Code, const Proposal &Changes);
  ~AppliedEdits();
  AppliedEdits(const AppliedEdits &) = delete;
  AppliedEdits &operator=(const AppliedEdits &) = delete;

private:
  ir::Program &Code;
  std::vector<Rewrite> Undo;
};

} // namespace vintv::advise
