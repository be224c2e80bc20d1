#include "findings/ProofFile.h"

#include "findings/Results.h"
#include "support/Paths.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <set>

namespace vintv::tool {

/// Two of these spell the hash of a statement.
constexpr llvm::StringLiteral Digits =
    "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_";
static_assert(Digits.size() * Digits.size() == RecordedStatement::Hashes);

static auto placeOf(const Location &Where) {
  return std::tie(Where.File, Where.Offset);
}

template <class Item, class Key>
static void addNew(std::vector<Item> &Into, std::vector<Item> More, Key KeyOf) {
  for (Item &Each : More)
    if (llvm::none_of(Into, [&](const Item &Known) {
          return KeyOf(Known) == KeyOf(Each);
        }))
      Into.push_back(std::move(Each));
}

static void merge(ProofRecord &Into, ProofRecord Other) {
  Into.IsJudged |= Other.IsJudged;
  if (Other.Termination > Into.Termination) {
    Into.Termination = Other.Termination;
    Into.TerminationReason = Other.TerminationReason;
  }
  auto AccessKey = [](const AccessReport &Each) {
    return std::tie(Each.Where.Offset, Each.Text);
  };
  for (AccessReport &Known : Into.Accesses)
    for (const AccessReport &Each : Other.Accesses)
      if (AccessKey(Known) == AccessKey(Each) &&
          verdictOf(Each) > verdictOf(Known))
        Known = Each;
  addNew(Into.Accesses, std::move(Other.Accesses), AccessKey);
  addNew(Into.Terms, std::move(Other.Terms), std::mem_fn(&RecordedTerm::Text));
  addNew(Into.Assumptions, std::move(Other.Assumptions), std::identity());
  addNew(Into.OpenCalls, std::move(Other.OpenCalls),
         [](const RecordedOpenCall &Each) {
           return std::tie(Each.Where.Offset, Each.Callee);
         });
  addNew(Into.Callees, std::move(Other.Callees), placeOf);
}

void mergeRecords(std::vector<ProofRecord> &Records) {
  llvm::stable_sort(Records, [](const ProofRecord &One,
                                const ProofRecord &Other) {
    return std::tie(One.Where.File, One.Where.Offset, One.Name, One.Signature) <
           std::tie(Other.Where.File, Other.Where.Offset, Other.Name,
                    Other.Signature);
  });
  std::vector<ProofRecord> Merged;
  for (ProofRecord &Each : Records) {
    if (Merged.empty() || placeOf(Merged.back().Where) != placeOf(Each.Where) ||
        Merged.back().Name != Each.Name) {
      ProofRecord &First = Merged.emplace_back(Each);
      First.OpenCalls.clear();
    }
    merge(Merged.back(), std::move(Each));
  }
  Records = std::move(Merged);
}

/// Such as `1 extent(p0) -1 value(p1) 0`.
static std::string spell(const RecordedTerm &Term) {
  std::string Text;
  for (const auto &[Key, Factor] : Term.Sum)
    Text += std::to_string(Factor) + " " + Key + " ";
  return Text + std::to_string(Term.Constant);
}

static std::string withPlainSpaces(llvm::StringRef Text) {
  llvm::SmallVector<llvm::StringRef> Words;
  llvm::SplitString(Text, Words);
  return llvm::join(Words, " ");
}

static Json write(const ProofRecord &Record) {
  Json Entry = {{"file", projectPath(Record.Where.File)},
                {"function", Record.Name},
                {"signature", Record.Signature}};
  if (!Record.Options.empty())
    Entry["options"] = Record.Options;
  for (const RecordedTerm &Each : Record.Terms)
    Entry["requires"][Each.Text] = spell(Each);
  if (!Record.Assumptions.empty())
    Entry["assumes"] = Record.Assumptions;
  if (Record.Termination)
    Entry["termination"] = nameOf(*Record.Termination);
  if (Record.IsJudged)
    Entry["accesses"] = Json::array();
  for (const AccessReport &Each : Record.Accesses)
    Entry["accesses"].push_back(nameOf(verdictOf(Each)) +
                                (": " + withPlainSpaces(Each.Text)));
  std::multiset<std::string> Callees;
  for (const RecordedOpenCall &Each : Record.OpenCalls)
    Callees.insert(Each.Callee);
  if (!Callees.empty())
    Entry["open_calls"] = Callees;
  std::string Code;
  for (const RecordedStatement &Each : Record.Statements)
    Code +=
        {Digits[Each.Hash / Digits.size()], Digits[Each.Hash % Digits.size()]};
  Entry["code"] = Code;
  return Entry;
}

Json writeProofs(llvm::ArrayRef<ProofRecord> Records) {
  // The caller of a function with a contract may come to break that.
  std::set<std::tuple<std::string, uint32_t>> Demanding;
  for (const ProofRecord &Each : Records)
    if (Each.IsJudged || !Each.Terms.empty() || !Each.Assumptions.empty())
      Demanding.insert(placeOf(Each.Where));
  auto IsDemanding = [&](const Location &Where) {
    return Demanding.contains(placeOf(Where));
  };
  std::vector<Json> Entries;
  for (const ProofRecord &Each : Records)
    if (IsDemanding(Each.Where) || !Each.OpenCalls.empty() ||
        llvm::any_of(Each.Callees, IsDemanding))
      Entries.push_back(write(Each));
  // By name, so that a function which is moved changes nothing.
  llvm::stable_sort(Entries, [](const Json &One, const Json &Other) {
    return std::tie(One["file"], One["function"], One["signature"]) <
           std::tie(Other["file"], Other["function"], Other["signature"]);
  });
  return Entries;
}

namespace {

/// Notes the first member that is not as it should be, and goes on.
class RecordReader {
public:
  explicit RecordReader(const Json &Entry) : Entry(Entry) {}

  ProofRecord read() {
    ProofRecord Made;
    Made.Where.File = text("file");
    Made.Name = text("function");
    Made.Signature = text("signature");
    Made.Options = Entry.contains("options") ? text("options") : "";
    Made.IsJudged = Entry.contains("accesses");
    Made.Assumptions = texts("assumes");
    if (Entry.contains("termination"))
      Made.Termination = verdict(text("termination"), "termination");
    for (llvm::StringRef Each : texts("accesses")) {
      auto [Name, Text] = Each.split(": ");
      Made.Accesses.push_back(
          {.Text = Text.str(), .Bounds = verdict(Name, "accesses")});
    }
    for (std::string &Each : texts("open_calls"))
      Made.OpenCalls.push_back({.Callee = std::move(Each)});
    if (Entry.contains("requires") &&
        check(Entry["requires"].is_object(), "requires"))
      for (const auto &[Text, Sum] : Entry["requires"].items())
        if (check(Sum.is_string(), "requires"))
          Made.Terms.push_back(term(Text, Sum.get<std::string>()));
    std::string Code = text("code");
    if (check(Code.size() % 2 == 0 &&
                  Code.find_first_not_of(Digits) == std::string::npos,
              "code"))
      for (size_t At = 0; At < Code.size(); At += 2)
        Made.Statements.push_back(
            {static_cast<uint16_t>((Digits.find(Code[At]) * Digits.size()) +
                                   Digits.find(Code[At + 1]))});
    return Made;
  }

  const char *Damaged = nullptr;

private:
  bool check(bool Holds, const char *Member) {
    Damaged = Damaged || Holds ? Damaged : Member;
    return Holds;
  }

  std::string text(const char *Member) {
    return check(Entry.contains(Member) && Entry[Member].is_string(), Member)
               ? Entry[Member].get<std::string>()
               : "";
  }

  std::vector<std::string> texts(const char *Member) {
    std::vector<std::string> All;
    if (Entry.contains(Member) && check(Entry[Member].is_array(), Member))
      for (const Json &Each : Entry[Member])
        if (check(Each.is_string(), Member))
          All.push_back(Each.get<std::string>());
    return All;
  }

  Verdict verdict(llvm::StringRef Name, const char *Member) {
    for (Verdict Each :
         {Verdict::Proved, Verdict::Conditional, Verdict::Violated})
      if (Name == nameOf(Each))
        return Each;
    check(Name == nameOf(Verdict::Unknown), Member);
    return Verdict::Unknown;
  }

  RecordedTerm term(const std::string &Text, llvm::StringRef Sum) {
    RecordedTerm Made{Text};
    llvm::SmallVector<llvm::StringRef> Words;
    llvm::SplitString(Sum, Words);
    if (!check(Words.size() % 2 == 1 &&
                   llvm::to_integer(Words.back(), Made.Constant, 10),
               "requires"))
      return Made;
    for (size_t At = 0; At + 1 < Words.size(); At += 2) {
      int32_t Factor = 0;
      if (check(llvm::to_integer(Words[At], Factor, 10) && Factor != 0,
                "requires"))
        Made.Sum.emplace_back(Words[At + 1], Factor);
    }
    return Made;
  }

  const Json &Entry;
};

} // namespace

llvm::Expected<std::vector<ProofRecord>> readProofs(const Json &Written) {
  if (!Written.is_array())
    return llvm::createStringError("it has no list of proofs");
  std::vector<ProofRecord> Records;
  for (const Json &Entry : Written) {
    RecordReader Reader(Entry);
    Records.push_back(Reader.read());
    if (Reader.Damaged)
      return llvm::createStringError(
          "'" + llvm::Twine(Reader.Damaged) + "' of proof " +
          llvm::Twine(Records.size()) + " is malformed");
  }
  return Records;
}

} // namespace vintv::tool
