// For a fault that needs an entry's container to be unusual: the note that says
// so, and the precondition that would rule it out.
#include "advise/DiagnosticContext.h"

#include "llvm/ADT/StringExtras.h"

namespace vintv::advise {

using namespace refute;

namespace {

/// A container of the entry, as its own code would write it.
struct ContainerName {
  std::string Text;
  /// For a row, the container that holds it.
  std::string Table;
};

class PreconditionWriter : public DiagnosticContext {
public:
  explicit PreconditionWriter(const DiagnosticContext &Context)
      : DiagnosticContext(Context) {}

  void write();

private:
  const RecordedCall &lastCall() const {
    return Example.Ran.Recorded.Calls.back();
  }
  ContainerName nameOf(TaintSet Size) const;
  std::string emptyField() const;
  std::string condition(const UnusualInput &Odd,
                        const ContainerName &Own) const;
};

} // namespace

static ContainerName findBySize(const RecordedInput &Part, TaintSet Size,
                                const ContainerName &Name) {
  if (Part.Constructor != ir::None)
    return {};
  if (Part.SizeFrom == Size)
    return Name;
  for (auto [Index, Inner] : llvm::enumerate(Part.Parts)) {
    ContainerName Longer{Name.Text + "[" + std::to_string(Index) + "]",
                         Name.Text};
    if (!Inner.Name.empty())
      Longer = {Name.Text == "this" ? Inner.Name
                                    : Name.Text + "." + Inner.Name};
    if (ContainerName Found = findBySize(Inner, Size, Longer);
        !Found.Text.empty())
      return Found;
  }
  return {};
}

ContainerName PreconditionWriter::nameOf(TaintSet Size) const {
  if (Size == 0)
    return {};
  for (const RecordedInput &Each : lastCall().Arguments)
    if (ContainerName Name = findBySize(Each, Size, {Each.Name});
        !Each.Name.empty() && !Name.Text.empty())
      return Name;
  return {};
}

/// The container of the failing access, if it is a field of the entry's object.
std::string PreconditionWriter::emptyField() const {
  const ir::Function &Entry = Code.Functions[lastCall().Callee];
  if (!Entry.takesObject() || Found.Access == ir::None)
    return "";
  ir::TypeId Object = Code.Types[Entry.Registers[0].Type].Element;
  for (const ir::Field &Each : Code.Types[Object].Fields)
    if (Each.Name == site().Container && Code.Types[Each.Type].isGrowable())
      return Each.Name;
  return "";
}

/// Empty where no short expression says it.
std::string PreconditionWriter::condition(const UnusualInput &Odd,
                                          const ContainerName &Own) const {
  const std::string &Name = Own.Text;
  if (Name.empty())
    return "";
  switch (Odd.Kind) {
  case Oddity::Empty:
    if (Own.Table.empty())
      return "!" + Name + ".empty()";
    return llvm::StringRef(Name).ends_with("[0]")
               ? Own.Table + ".empty() || !" + Name + ".empty()"
               : "";
  case Oddity::Uneven: {
    std::vector<std::string> Terms;
    for (TaintSet Each : Odd.Others) {
      ContainerName Other = nameOf(Each);
      if (Other.Text.empty() || !Other.Table.empty() || !Own.Table.empty())
        return "";
      Terms.push_back(Other.Text + ".size()");
    }
    return llvm::join(Terms, " + ") + " <= " + Name + ".size()";
  }
  case Oddity::NoPowerOfTwo:
    return "(" + Name + ".size() & (" + Name + ".size() - 1)) == 0";
  case Oddity::Unsorted:
    return "std::is_sorted(" + Name + ".begin(), " + Name + ".end())";
  case Oddity::StrayElement:
  case Oddity::NoMatch:
    break;
  }
  return "";
}

static std::string describe(Oddity Kind, const std::string &Name) {
  std::string Subject = Name.empty() ? "a container" : quoted(Name);
  switch (Kind) {
  case Oddity::Empty:
    return Subject + " is empty";
  case Oddity::Uneven:
    return Subject + " is too short for the containers that go with it";
  case Oddity::NoPowerOfTwo:
    return "the length of " + Subject + " is no power of two";
  case Oddity::Unsorted:
    return Subject + " is not sorted";
  case Oddity::StrayElement:
    return "an element has a value that the code does not expect";
  case Oddity::NoMatch:
    break;
  }
  return "an element that the code looks for is missing";
}

void PreconditionWriter::write() {
  if (!Example.Unusual || Example.Ran.Recorded.Calls.empty())
    return;
  const UnusualInput &Odd = *Example.Unusual;
  const ir::Function &Entry = Code.Functions[lastCall().Callee];
  ContainerName Own = nameOf(Odd.Size);
  if (Own.Text.empty() && Odd.Kind == Oddity::Empty)
    Own.Text = emptyField();
  const std::string Condition = condition(Odd, Own);
  const std::string Directive = "vintv: requires " + Condition;
  Location Where = locate(Code, Entry.Where);
  Made.Notes.push_back(
      {Where, "this rests on a call of " + quoted(Entry.Name) + " in which " +
                  describe(Odd.Kind, Own.Text) + "; if there is none, " +
                  (Condition.empty()
                       ? "state a precondition"
                       : "say so with the comment " + quoted(Directive)) +
                  ", or use --trust-callers"});
  if (std::optional<Fix> Comment = commentOn(Code, Entry, Directive);
      Comment && !Condition.empty())
    Made.Actions.push_back(
        {"State this precondition: requires " + Condition, {*Comment}});
}

void offerPrecondition(const DiagnosticContext &Context) {
  PreconditionWriter(Context).write();
}

} // namespace vintv::advise
