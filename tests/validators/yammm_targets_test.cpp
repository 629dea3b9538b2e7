#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/pipeline.hpp"
#include "support/rig.hpp"
#include "support/yammm.hpp"

namespace yamlx::test {
namespace {

using testing::HasSubstr;
using testing::Not;

std::string harbour(std::string_view expression) {
  return fmt::format(R"(type Yard {{ town String primary  size Integer }}
part type Mast {{ n Integer primary  height Float }}
type Boat {{ hull String primary  built Date  *-> HAS (many) Mast  --> FROM Yard }}
type Yacht extends Boat {{ pool Boolean }}
type Sailor {{ name String primary  --> OWNS Boat {{ since Date }}
  ! 'm' {} }})",
                     expression);
}

constexpr std::string_view boats =
    "Yachts: [{hull: B1, built: 2020-01-01, pool: true, HAS_Masts: [{n: 1, height: 9.5}], FROM_Yard: {Where: "
    "{town: Kiel}}}]\n";
constexpr std::string_view yards = "Yards: [{town: Kiel, size: 3}]\n";

std::string sailor(std::string_view where = "{hull: B1}") {
  return fmt::format("Sailors: [{{name: Ann, OWNS_Boat: {{since: 1999-01-01, Where: {}}}}}]\n", where);
}

TEST(YammmTargets, AreReadInWhateverOrderTheyCome) {
  const std::string boat(boats);
  const std::string yard(yards);
  const std::vector<std::vector<std::string>> orders{
      {yard + boat + sailor()}, {sailor() + boat + yard}, {boat, sailor(), yard}};
  for (const std::string expression :
       {"OWNS.since < OWNS.built", "OWNS_Boat.hull == 'B1'", "OWNS.Where.built == '2020-01-01'", "OWNS.pool",
        "OWNS.HAS_Masts->map { $0.height } == [9.5]", "OWNS.FROM.size == 3", "OWNS.id->len == 36",
        "'built'->with { OWNS.$0 } == '2020-01-01'", "[OWNS]->filter { true }->all { $0.pool }"}) {
    for (const std::vector<std::string>& files : orders) {
      EXPECT_EQ(yammm_findings(harbour(expression), files), "") << expression;
      EXPECT_THAT(yammm_findings(harbour("!(" + expression + ")"), files),
                  HasSubstr(" invariant /Sailors/0: m"))
          << expression;
    }
  }
}

TEST(YammmTargets, AreShownInTheFinding) {
  EXPECT_THAT(
      yammm_findings(harbour("OWNS.since >= OWNS.built"), {sailor(), std::string(boats), std::string(yards)}),
      HasSubstr(R"(, Yacht.built = "2020-01-01"))"));
}

TEST(YammmTargets, AreFoundByTheirIds) {
  const std::string model =
      "type Car { regNbr String primary country String primary seats Integer } type Van { seats Integer } "
      "type Driver { name String primary --> DRIVES Car --> RENTS Van ! 'm' DRIVES.seats + RENTS.seats == 7 "
      "}";
  const auto data = [](int seats) {
    return fmt::format(
        "Drivers: [{{name: a, DRIVES_Car: {{Where: {{id: cfede769-20fa-5b85-8d80-6b9da83d0876}}}}, "
        "RENTS_Van: {{Where: {{id: $$1}}}}}}]\n"
        "Cars: [{{regNbr: A1, country: SE, seats: 5}}]\nVans: [{{id: $$1, seats: {}}}]",
        seats);
  };
  EXPECT_EQ(yammm_findings(model, {data(2)}), "");
  EXPECT_THAT(yammm_findings(model, {data(3)}), HasSubstr("invariant /Drivers/0"));
}

TEST(YammmTargets, ThatAreMissingOrWrongAreOneFinding) {
  for (const std::string& data : {sailor(), sailor("{}"), sailor("5"), sailor("{hull: [x]}"),
                                  sailor() + "Boats: [{hull: B1, built: soon}]"}) {
    const std::string found = yammm_findings(harbour("OWNS.built == 'x'"), {data});
    EXPECT_EQ(std::ranges::count(found, '\n'), 1) << found;
    EXPECT_THAT(found, Not(HasSubstr("invariant")));
  }
}

TEST(YammmTargets, GiveTheSameFindingsPastTheBudget) {
  std::string data = "Items:\n";
  for (int number = 0; number < 3000; ++number)
    data += fmt::format("- {{code: {0}, text: t{0}, NEXT_Item: {{Where: {{code: {1}}}}}}}\n", number,
                        number * 7 % 3000);
  const std::string model =
      "type Item { code Integer primary text String --> NEXT Item ! 'm' NEXT.text != 't2999' && NEXT.text != "
      "'t7' }";
  const std::string found = yammm_findings(model, {data});
  EXPECT_EQ(std::ranges::count(found, '\n'), 2);
  EXPECT_EQ(yammm_findings(model, {data}, {.memory = 8192}), found);
}

TEST(YammmTargets, AreMissedInTheSameOrderPastTheBudget) {
  std::string data = "Items:\n";
  for (int number = 0; number < 3000; ++number)
    data += fmt::format("- {{code: {}, NEXT_Item: {{Where: {{code: {}}}}}}}\n", number, number * 7 % 3020);
  const std::string model = "type Item { code Integer primary --> NEXT Item }";
  const std::string found = yammm_findings(model, {data});
  EXPECT_THAT(found, HasSubstr("/Items/429/NEXT_Item/Where: expected an instance of Item with code 3003"));
  EXPECT_EQ(std::ranges::count(found, '\n'), 18);
  EXPECT_EQ(yammm_findings(model, {data}, {.memory = 8192}), found);
}

TEST(YammmJsonModels, MayHaveThePositionsOfTheirSource) {
  Rig rig;
  const std::string place = R"("line": 1, "column": 2, "source": "m.yammm")";
  rig.options.schemas_in_memory = {
      {"m.json",
       fmt::format(
           R"({{{0}, "name": "m", "types": [{{{0}, "name": "Cat", "properties": [{{{0}, "name": "a", "datatype": ["String"], "primary": true}}]}}]}})",
           place)}};
  EXPECT_THAT(rig.check({"Cats: [{a: Tom}, {}]"}), testing::StartsWith("1:18 missing-key"));
}

}  // namespace
}  // namespace yamlx::test
