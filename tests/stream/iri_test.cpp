#include <gmock/gmock.h>

#include "yamlx/stream/iri.hpp"
#include "yamlx/stream/terms.hpp"

namespace yamlx::test {
namespace {

TEST(Iri, ResolvesReferences) {
  const std::vector<std::pair<std::string, std::string>> cases{{"x", "http://h/one/x"},
                                                               {"./x/", "http://h/one/x/"},
                                                               {"../../../x", "http://h/x"},
                                                               {"..", "http://h/"},
                                                               {"x/../y", "http://h/one/y"},
                                                               {"/x/./y", "http://h/x/y"},
                                                               {"//g/x", "http://g/x"},
                                                               {"", "http://h/one/two?q"},
                                                               {"?r", "http://h/one/two?r"},
                                                               {"#f", "http://h/one/two?q#f"},
                                                               {"urn:x", "urn:x"},
                                                               {"..x", "http://h/one/..x"},
                                                               {"a b<é>", "http://h/one/a%20b%3Cé%3E"},
                                                               {"a\n\"", "http://h/one/a%0A%22"}};
  for (const auto& [reference, iri] : cases) EXPECT_EQ(resolve_iri("http://h/one/two?q", reference), iri);
  EXPECT_EQ(resolve_iri("", "http://[::1]/[%zz%41#a#b"), "http://[::1]/%5B%25zz%41#a%23b");
  EXPECT_EQ(document_iri("http://h/", "é#f"), "http://h/%C3%A9");
  EXPECT_EQ(resolve_iri("http://h", "x"), "http://h/x");
  EXPECT_EQ(resolve_iri("urn:a", "#f"), "urn:a#f");
}

TEST(Iri, DecodesOnlyWhatIsEncoded) {
  EXPECT_EQ(percent_decoded("a%20b%2f%zz%2"), "a b/%zz%2");
}

TEST(Terms, AbbreviateOnlyWhatEverySyntaxReads) {
  Terms terms;
  terms.add_prefix("a", "t:one#");
  terms.add_prefix("a", "t:two#");
  terms.add_prefix("ü", "t:three#");
  terms.add_prefix("b", "t:one#");
  EXPECT_EQ(terms.abbreviated("t:one#x-1"), "a:x-1");
  EXPECT_EQ(terms.abbreviated("t:two#x"), "a2:x");
  EXPECT_EQ(terms.abbreviated("t:three#x"), "ns:x");
  EXPECT_EQ(terms.abbreviated("t:one#x."), "<t:one#x.>");
}

}  // namespace
}  // namespace yamlx::test
