#include "advise/Report.h"
#include "link/Encoding.h"
#include "link/Linker.h"
#include "link/TypeMerger.h"

#include <gtest/gtest.h>

namespace vintv::link {
namespace {

/// Builds a unit out of functions that only call each other.
class UnitBuilder {
public:
  explicit UnitBuilder(std::string Source) { Made.Source = std::move(Source); }

  UnitBuilder &declare(const std::string &Name) {
    Made.Code.Functions.push_back({.LinkName = Name, .Name = Name});
    return *this;
  }

  /// The callees are the positions of functions in this unit.
  UnitBuilder &define(const std::string &Name,
                      const std::vector<ir::FunctionId> &Callees = {},
                      const std::string &Header = "") {
    ir::Function &Added = declare(Name).Made.Code.Functions.back();
    Added.Where = {.File = static_cast<uint32_t>(Made.Code.Files.size()),
                   .Offset = static_cast<uint32_t>(Name.front())};
    Made.Code.Files.push_back(Header.empty() ? Made.Source : Header);
    if (Name == "main")
      Added.Kind = ir::FunctionKind::Main;
    for (ir::FunctionId Callee : Callees)
      Added.Body.push_back({.Code = ir::Op::Call, .Target = Callee});
    Added.Body.push_back({.Code = ir::Op::Return});
    return *this;
  }

  LoweredUnit Made;
};

/// A line for each program: its definitions, and the files of their callees.
std::string linkAll(const std::vector<UnitBuilder> &Units) {
  std::vector<Outline> Outlines;
  for (const UnitBuilder &Each : Units)
    Outlines.push_back(outlineOf(Each.Made));
  LinkPlan Planned = planLinking(Outlines);
  std::string Text;
  for (const std::vector<uint32_t> &Group : Planned.Groups) {
    auto [Code, Ambiguities] =
        linkGroup(Outlines, Planned, Group,
                  [&](uint32_t Id) { return Units[Id].Made.Code; });
    for (const ir::Function &Function : Code.Functions) {
      Text += Function.isDefined() ? Function.Name : "";
      for (const ir::Instruction &Step : Function.Body)
        if (!Step.isCall())
          Text += " ";
        else if (const auto &Callee = Code.Functions[Step.Target];
                 Callee.isDefined())
          Text += ">" + Code.Files[Callee.Where.File];
        else
          Text += ">nowhere";
    }
    for (const AmbiguousName &Ambiguous : Ambiguities)
      Text += Ambiguous.Name + "? ";
    Text.back() = '\n';
  }
  return Text;
}

UnitBuilder mainCallingSort(std::string Source) {
  return UnitBuilder(std::move(Source)).declare("sort").define("main", {0});
}

TEST(Link, ACallReachesTheDefinitionInAnotherUnit) {
  EXPECT_EQ(linkAll({mainCallingSort("/main.c"),
                     UnitBuilder("/sort.c").define("sort")}),
            "main>/sort.c sort\n");
}

TEST(Link, EachProgramGetsItsNearestDefinition) {
  EXPECT_EQ(linkAll({mainCallingSort("/a/main.c"), mainCallingSort("/b/main.c"),
                     UnitBuilder("/b/sort.c").define("sort"),
                     UnitBuilder("/a/sort.c").define("sort")}),
            "main>/a/sort.c sort\nmain>/b/sort.c sort\n");
}

TEST(Link, EquallyNearDefinitionsAreNotGuessedBetween) {
  EXPECT_EQ(
      linkAll({mainCallingSort("/main.c"), UnitBuilder("/a.c").define("sort"),
               UnitBuilder("/b.c").define("sort")}),
      "main>nowhere sort?\nsort\nsort\n");
}

TEST(Link, OneProgramNeverCallsIntoAnother) {
  EXPECT_EQ(linkAll({mainCallingSort("/a.c"),
                     UnitBuilder("/b.c").define("sort").define("main")}),
            "main>nowhere\nsort main\n");
}

TEST(Link, AnUncalledCopyOfAHeadersFunctionIsDropped) {
  EXPECT_EQ(
      linkAll({UnitBuilder("/a.c").define("sort", {0}, "/s.h").define("other"),
               UnitBuilder("/b.c")
                   .define("sort", {0}, "/s.h")
                   .define("user", {0})}),
      "other sort>/s.h user>/s.h\n");
}

TEST(Link, ACycleThatNothingEntersIsKeptOnce) {
  auto Includer = [](const char *Source) {
    return UnitBuilder(Source)
        .define("even", {1}, "/s.h")
        .define("odd", {0}, "/s.h");
  };
  EXPECT_EQ(linkAll({Includer("/a.c"), Includer("/b.c")}),
            "even>/s.h odd>/s.h\n");
}

/// The usual table, then `Node` and a pointer to it.
std::vector<ir::Type> typesWithNode(std::vector<ir::Field> Fields) {
  std::vector<ir::Type> Types = ir::Program().Types;
  auto Node = static_cast<ir::TypeId>(Types.size());
  Types.push_back(
      {.Kind = Fields.empty() ? ir::TypeKind::Opaque : ir::TypeKind::Struct,
       .Key = "Node",
       .Fields = std::move(Fields)});
  Types.push_back(
      {.Kind = ir::TypeKind::Pointer, .Key = "Node*", .Element = Node});
  return Types;
}

TEST(Link, TypesAreOneOnlyIfTheirLayoutsAgree) {
  std::vector<ir::Type> Merged = ir::Program().Types;
  TypeMerger Merger(Merged);
  ir::TypeId Declared = Merger.add(typesWithNode({})).back();
  ir::TypeId First = Merger.add(typesWithNode({{"size", ir::IntType}})).back();
  ir::TypeId Other = Merger.add(typesWithNode({{"next", ir::LongType}})).back();
  EXPECT_EQ(Declared, First);
  EXPECT_EQ(Merged[Merged[First].Element].Fields.at(0).Name, "size");
  EXPECT_EQ(Merged[Merged[Other].Element].Fields.at(0).Name, "next");
  EXPECT_EQ(Merger.add(typesWithNode({{"next", ir::LongType}})).back(), Other);
}

TEST(Encoding, KeepsWideNumbersAndNestedValues) {
  advise::Witness Run = {.Inputs = {{.Name = "v", .Parts = {{.Number = -7}}}},
                         .Index = (Int(1) << 64) - 1,
                         .Calls = {{.Interval = {{-1, 3}}}}};
  std::optional<advise::Witness> Copy = decode<advise::Witness>(encode(Run));
  ASSERT_TRUE(Copy);
  EXPECT_EQ(toString(Copy->Inputs.at(0).Parts.at(0).Number), "-7");
  EXPECT_EQ(toString(Copy->Index.value()), "18446744073709551615");
  EXPECT_FALSE(Copy->Size);
  EXPECT_EQ(toString(Copy->Calls.at(0).Interval.value().first), "-1");
}

TEST(Encoding, EveryCutOrChangedUnitFileIsRefused) {
  std::string Whole = toFileContents({mainCallingSort("/main.c").Made});
  auto IsRead = [](llvm::StringRef Contents) {
    return llvm::expectedToOptional(fromFileContents(Contents)).has_value();
  };
  ASSERT_TRUE(IsRead(Whole));
  for (size_t Offset = 0; Offset < Whole.size(); ++Offset) {
    std::string Changed = Whole;
    Changed[Offset] ^= 1;
    ASSERT_FALSE(IsRead(Changed)) << Offset;
    ASSERT_FALSE(IsRead(Whole.substr(0, Offset))) << Offset;
  }
}

} // namespace
} // namespace vintv::link
