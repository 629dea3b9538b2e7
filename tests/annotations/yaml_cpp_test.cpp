#include "yamlx/annotations/yaml_cpp.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

namespace yamlx::test {
namespace {

class YamlCpp : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove(path_); }

  const std::string& file(std::string_view yaml) {
    std::ofstream(path_) << yaml;
    return path_;
  }

 private:
  std::string path_ = testing::TempDir() + "yamlx-" + std::to_string(::getpid()) + ".yaml";
};

TEST_F(YamlCpp, LoadsPlainYamlAsYamlCppDoes) {
  const std::string& path = file("a: [1, '1', text, ~]\n? [k]\n: !t {b: !u c}\nd:\n  - e\n");
  const YAML::Node ours = load_file(path);
  const YAML::Node theirs = YAML::LoadFile(path);
  EXPECT_EQ(YAML::Dump(ours), YAML::Dump(theirs));
  for (int index = 0; index < 4; ++index) EXPECT_EQ(ours["a"][index].Tag(), theirs["a"][index].Tag());
}

TEST_F(YamlCpp, ExpandsAnnotationsAndMerges) {
  const std::vector<YAML::Node> documents = load_all_from_file(
      file("--- @@vars\nbase: {a: 1}\n--- @@for(i, [2, 3]) {<<: *base, b: *i}\n--- !!str 4\n"));
  ASSERT_EQ(documents.size(), 2);
  EXPECT_EQ(YAML::Dump(documents[0]), "- {b: 2, a: 1}\n- {b: 3, a: 1}");
  EXPECT_EQ(documents[1].Tag(), "!");
  EXPECT_TRUE(load_file(file("")).IsNull());
}

TEST_F(YamlCpp, TakesNodesAsTheExternalScope) {
  const YAML::Node loaded = load_file(
      file("[@@for(h, *hosts) *h, *empty, *none]"),
      {{"hosts", YAML::Load("[{n: '8'}, !t 9]")}, {"empty", YAML::Node("")}, {"none", YAML::Node()}});
  EXPECT_EQ(loaded[0][0]["n"].Tag(), "!");
  EXPECT_EQ(loaded[0][1].Tag(), "!t");
  EXPECT_TRUE(loaded[1].IsScalar());
  EXPECT_TRUE(loaded[2].IsNull());
}

TEST_F(YamlCpp, ThrowsYamlCppsExceptions) {
  EXPECT_THROW(load_file("/no/such/file"), YAML::BadFile);
  EXPECT_THROW(load_file(file("{a: 1, a: 2}")), YAML::ParserException);
  EXPECT_THROW(load_file(file("1"), {{"cycle", YAML::Load("&a [*a]")}}), YAML::ParserException);
  EXPECT_THAT(
      [&] { load_file(file("a: @@for(i, [1]) *j")); },
      testing::ThrowsMessage<YAML::ParserException>(testing::ContainsRegex("line 1, column 18.*in turn 1")));
}

}  // namespace
}  // namespace yamlx::test
