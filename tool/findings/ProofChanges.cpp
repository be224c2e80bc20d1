#include "findings/ProofChanges.h"

#include "advise/Records.h"
#include "findings/Results.h"
#include "support/Limits.h"
#include "support/Paths.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"

#include <map>
#include <set>

namespace vintv::tool {

static std::string codeOf(const ProofRecord &Record) {
  std::string Code;
  for (const RecordedStatement &Each : Record.Statements)
    Code += std::to_string(Each.Hash) + ' ';
  return Code;
}

std::vector<const ProofRecord *> matchRecords(llvm::ArrayRef<ProofRecord> Old,
                                              llvm::ArrayRef<ProofRecord> New) {
  std::vector<const ProofRecord *> Matched(New.size());
  std::set<const ProofRecord *> Taken;
  // Pairs off the functions of one key, where both sides have as many.
  auto MatchBy = [&](auto KeyOf) {
    std::map<std::string,
             std::pair<std::vector<const ProofRecord *>, std::vector<size_t>>>
        Groups;
    for (const ProofRecord &Each : Old)
      if (!Taken.contains(&Each))
        Groups[KeyOf(Each, Each.Where.File)].first.push_back(&Each);
    for (auto [Place, Each] : llvm::enumerate(New))
      if (!Matched[Place])
        Groups[KeyOf(Each, projectPath(Each.Where.File))].second.push_back(
            Place);
    for (const auto &[Before, Now] : llvm::make_second_range(Groups))
      if (Before.size() == Now.size())
        for (auto [Record, Place] : llvm::zip_equal(Before, Now)) {
          Matched[Place] = Record;
          Taken.insert(Record);
        }
  };
  using File = const std::string &;
  using Record = const ProofRecord &;
  MatchBy([](Record Each, File In) {
    return In + '\n' + Each.Signature + codeOf(Each);
  });
  // It has been renamed, and another may have taken its name.
  MatchBy([](Record Each, File In) {
    return In + '\n' + llvm::StringRef(Each.Signature).split('(').second.str() +
           codeOf(Each);
  });
  MatchBy([](Record Each, File In) { return In + '\n' + Each.Signature; });
  // Its parameters have changed.
  MatchBy([](Record Each, File In) {
    return In + '\n' + Each.Signature.substr(0, Each.Signature.find('('));
  });
  // It has moved from a file that is analyzed too, or that is gone.
  std::set<std::string> Present;
  for (Record Each : New)
    Present.insert(projectPath(Each.Where.File));
  for (Record Each : Old)
    if (!Present.contains(Each.Where.File) &&
        llvm::sys::fs::exists(canonicalPath(Each.Where.File, projectRoot())))
      Taken.insert(&Each);
  MatchBy([](Record Each, File) { return Each.Signature; });
  return Matched;
}

bool hasSameCode(const ProofRecord &Old, const ProofRecord &New) {
  return std::ranges::equal(Old.Statements, New.Statements, {},
                            &RecordedStatement::Hash, &RecordedStatement::Hash);
}

std::optional<Location> changedPlace(const ProofRecord &Old,
                                     const ProofRecord &New) {
  llvm::ArrayRef<RecordedStatement> Before = Old.Statements;
  llvm::ArrayRef<RecordedStatement> Now = New.Statements;
  while (!Before.empty() && Now.size() > 1 &&
         Before.front().Hash == Now.front().Hash) {
    Before = Before.drop_front();
    Now = Now.drop_front();
  }
  while (!Before.empty() && Now.size() > 1 &&
         Before.back().Hash == Now.back().Hash) {
    Before = Before.drop_back();
    Now = Now.drop_back();
  }
  if (hasSameCode(Old, New) || Now.empty() || Now.size() > limit::LongestChange)
    return std::nullopt;
  return Location{New.Where.File, Now[0].Line, Now[0].Column, Now[0].Offset};
}

static bool isSettled(Verdict Answer) { return Answer <= Verdict::Conditional; }

static size_t countUnsettled(const ProofRecord &Record) {
  return llvm::count_if(Record.Accesses, [](const AccessReport &Each) {
    return !isSettled(verdictOf(Each));
  });
}

static bool mayNotEnd(const ProofRecord &Record) {
  return Record.Termination && !isSettled(*Record.Termination);
}

bool hasGained(const ProofRecord &Old, const ProofRecord &New) {
  return countUnsettled(New) < countUnsettled(Old) ||
         (mayNotEnd(Old) && !mayNotEnd(New)) ||
         New.OpenCalls.size() < Old.OpenCalls.size() ||
         (New.IsJudged && !Old.IsJudged);
}

static std::string withoutSpaces(std::string Text) {
  llvm::erase_if(Text, llvm::isSpace);
  return Text;
}

static std::string nowIs(Verdict Answer, const std::string &Reason) {
  return std::string("; now it is ") + nameOf(Answer) +
         (Reason.empty() ? "" : ": " + Reason);
}

/// Accesses of one text cancel out, verdict by verdict. Of the rest, an
/// unsettled one stands for an old one that was unsettled too, if there is one
/// left, since either may have been renamed.
static std::vector<Note> lostAccesses(const ProofRecord &Old,
                                      const ProofRecord &New) {
  std::vector<AccessReport> Before = Old.Accesses;
  auto Take = [&](llvm::function_ref<bool(const AccessReport &)> Fits) {
    auto Found = llvm::find_if(Before, Fits);
    std::optional<AccessReport> Taken;
    if (Found != Before.end()) {
      Taken = *Found;
      Before.erase(Found);
    }
    return Taken;
  };
  std::vector<const AccessReport *> Unsettled;
  for (const AccessReport &Now : New.Accesses)
    if (!Take([&](const AccessReport &Each) {
          return withoutSpaces(Each.Text) == withoutSpaces(Now.Text) &&
                 isSettled(Each.Bounds) == isSettled(verdictOf(Now));
        }) &&
        !isSettled(verdictOf(Now)))
      Unsettled.push_back(&Now);

  // A new access that is unknown loses nothing in a function that had such
  // ones.
  bool WasWhole = countUnsettled(Old) == 0 && !Old.Accesses.empty();
  bool HasFewer = New.Accesses.size() - countUnsettled(New) <
                  Old.Accesses.size() - countUnsettled(Old);
  std::vector<Note> Lost;
  for (const AccessReport *Now : Unsettled) {
    if (Take([](const AccessReport &Each) { return !isSettled(Each.Bounds); }))
      continue;
    std::string Subject = "'" + Now->Text + "'";
    std::string Fate = nowIs(verdictOf(*Now), Now->Reason);
    if (auto Was = Take([&](const AccessReport &Each) {
          return withoutSpaces(Each.Text) == withoutSpaces(Now->Text);
        }))
      Lost.push_back(
          {Now->Where, Subject + " was " + nameOf(Was->Bounds) + Fate});
    else if (HasFewer && !Before.empty())
      Lost.push_back({Now->Where, Subject + " was " + nameOf(Before[0].Bounds) +
                                      " as '" + Before[0].Text + "'" + Fate});
    else if (WasWhole)
      Lost.push_back({Now->Where, "every access of '" + New.Name +
                                      "' was proved or conditional, but " +
                                      Subject + " is new" + Fate});
  }
  return Lost;
}

std::vector<Note> lostVerdicts(const ProofRecord &Old, const ProofRecord &New) {
  std::string Subject = "'" + New.Name + "'";
  // A helper comes and goes with its callers, but an interval is the function's
  // own.
  if (!New.IsJudged && Old.Termination && New.HasAccess &&
      !hasSameCode(Old, New) && countUnsettled(Old) < Old.Accesses.size())
    return {{New.Where,
             Subject + " had its accesses proved or conditional; now it is no "
                       "interval function, and they are not judged"}};
  std::vector<Note> Lost = lostAccesses(Old, New);
  if (Old.Termination && !mayNotEnd(Old) && mayNotEnd(New))
    Lost.push_back(
        {New.Where, "the termination of " + Subject + " was " +
                        nameOf(*Old.Termination) +
                        nowIs(*New.Termination, New.TerminationReason)});
  return Lost;
}

static std::string listOf(std::vector<std::string> Texts) {
  if (Texts.size() > limit::MostListedTerms) {
    Texts.resize(limit::MostListedTerms);
    Texts.emplace_back("and more");
  }
  return Texts.empty() ? "nothing" : llvm::join(Texts, ", ");
}

/// The summands and factors of each side, whose order follows the declarations.
static std::multiset<std::string> wordsOf(const RecordedTerm &Term) {
  std::multiset<std::string> Words;
  std::string Side;
  for (llvm::StringRef Each : llvm::split(Term.Text, ' ')) {
    if (llvm::is_contained({"<", "<=", ">="}, Each))
      Side = Each;
    Words.insert(Side + Each.str());
  }
  return Words;
}

std::optional<Note> stricterContract(const ProofRecord &Old,
                                     const ProofRecord &New) {
  auto Lacks = [](const ProofRecord &Record, const RecordedTerm &Term) {
    // The text survives a new order of parameters, and the sum new names.
    return llvm::none_of(Record.Terms,
                         [&](const RecordedTerm &Each) {
                           return wordsOf(Each) == wordsOf(Term);
                         }) &&
           !advise::implies(Record.Terms, Term);
  };
  // A new list of parameters may change both.
  auto AreAlike = [](const RecordedTerm &One, const RecordedTerm &Other) {
    auto Factor = &std::pair<std::string, int64_t>::second;
    return One.Constant == Other.Constant &&
           std::ranges::is_permutation(One.Sum, Other.Sum, {}, Factor, Factor);
  };
  bool IsRestated = Old.Signature != New.Signature &&
                    std::ranges::is_permutation(Old.Terms, New.Terms, AreAlike);
  std::vector<std::string> Needs;
  std::vector<std::string> Needed;
  for (const RecordedTerm &Each : New.Terms) {
    // A new pointer must point to something, which goes without saying.
    bool IsOfNewPointer =
        (Old.Signature != New.Signature ||
         llvm::StringRef(Each.Text).contains(" is null or ")) &&
        Each.Sum.size() == 1 && Each.Constant == -1 &&
        llvm::StringRef(Each.Sum[0].first).starts_with("extent");
    if (IsRestated || IsOfNewPointer || !Lacks(Old, Each))
      continue;
    Needs.push_back(Each.Text);
    for (const RecordedTerm &Earlier : Old.Terms)
      if (Earlier.Sum == Each.Sum)
        Needed.push_back(Earlier.Text);
  }
  // An assumption has no form but its text, in which anything may be renamed.
  if (New.Assumptions.size() > Old.Assumptions.size())
    llvm::copy_if(New.Assumptions, std::back_inserter(Needs),
                  [&](const std::string &Each) {
                    return !llvm::is_contained(Old.Assumptions, Each);
                  });
  if (Needs.empty())
    return std::nullopt;
  bool AddsTerm = Needed.empty();
  for (const RecordedTerm &Each :
       AddsTerm ? Old.Terms : std::vector<RecordedTerm>())
    Needed.push_back(Each.Text);
  if (AddsTerm)
    llvm::append_range(Needed, Old.Assumptions);
  bool KeepsAll = AddsTerm && !Needed.empty() &&
                  llvm::none_of(Old.Terms, [&](const RecordedTerm &Each) {
                    return Lacks(New, Each);
                  });
  return Note{New.Where,
              "'" + New.Name + "' needed " + listOf(Needed) +
                  (KeepsAll ? "; now it also needs " : "; now needs ") +
                  listOf(Needs)};
}

} // namespace vintv::tool
